//! Writes a board back as a file.

use super::checked::{Board, Fitted, Spread};
use crate::chip::Map;
use crate::yaml::{FORMAT, quoted};
use crate::{Quantity, Spec, Unit};

impl Board {
    /// A file that reads back as this very board.
    pub fn to_yaml(&self) -> String {
        let volts = |value| Quantity::new(value, Unit::VOLT).exact();
        let chip = self.spec_file.as_ref().map_or(self.spec.chip.as_str().into(), |path| path.to_string_lossy());
        let mut lines = vec![format!("format: {FORMAT}"), format!("chip: {}", quoted(&chip))];
        lines.extend(self.variant.iter().map(|variant| format!("variant: {}", quoted(variant))));
        lines.extend(section("options", &self.options));
        lines.extend([
            format!("supply: {}", spread(self.supply, Unit::VOLT)),
            format!("ambient: {}", spread(self.ambient, Unit::CELSIUS)),
            format!("logic: {}", volts(self.logic)),
            "leds:".to_owned(),
            format!("  strings: {}", self.leds.strings),
            format!("  per_string: {}", self.leds.per_string),
            format!("  forward: {}", spread(self.leds.forward, Unit::VOLT)),
            format!("  mismatch: {}", volts(self.leds.mismatch)),
        ]);
        let parts = self.parts.iter().map(|(name, fitted)| (name.clone(), part_text(&self.spec, name, fitted)));
        lines.extend(section("parts", &parts.collect()));
        lines.extend(section("readings", &self.readings));
        lines.extend(section("waivers", &self.waivers));
        lines.join("\n") + "\n"
    }
}

pub(super) fn part_text(spec: &Spec, name: &str, fitted: &Fitted) -> String {
    let unit = spec.components.get(name).map_or(Unit::NONE, |component| component.unit);
    match *fitted {
        Fitted::Tie(ref tie) => tie.clone(),
        Fitted::Value { nominal, tolerance: 0.0 } => Quantity::new(nominal, unit).exact(),
        Fitted::Value { nominal, tolerance } => {
            format!("{} ±{}", Quantity::new(nominal, unit).exact(), Quantity::exact_percent(tolerance))
        }
    }
}

fn spread(spread: Spread, unit: Unit) -> String {
    let [min, typ, max] = [spread.min, spread.typ, spread.max].map(|value| Quantity::new(value, unit).exact());
    format!("{{ min: {min}, typ: {typ}, max: {max} }}")
}

fn section(name: &str, entries: &Map<String>) -> Vec<String> {
    let heading = (!entries.is_empty()).then(|| format!("{name}:"));
    heading
        .into_iter()
        .chain(entries.iter().map(|(key, value)| format!("  {}: {}", quoted(key), quoted(value))))
        .collect()
}
