//! `ledproof calc`

use std::io::Write;

use ledproof::describe::columns;
use ledproof::oracle::design::{Design, Input, Origin, SettingError, Unavailable, Value};
use ledproof::spec::board::Spread;
use ledproof::spec::text::printable;
use ledproof::spec::{Quantity, Unit};
use serde_json::json;

use crate::output::{Failure, Format, print};
use crate::show::Chip;

/// Evaluate one of a chip's formulas.
#[derive(clap::Args)]
pub struct Arguments {
    /// A chip's name, whose reference board gives whatever is not set; or a board or spec file.
    chip: String,
    /// The formula's name; `ledproof show CHIP` lists them.
    formula: String,
    /// Values to use, such as r_set=4k32, "l=10uH ±20%", vin=9V..16V or variant=B.
    #[arg(value_name = "NAME=VALUE")]
    settings: Vec<String>,
    /// How to print the result.
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

#[derive(Debug, thiserror::Error)]
enum Error {
    #[error("`{}` is not of the form NAME=VALUE; quote a value that has spaces", printable(.0))]
    NoValue(String),
    #[error("`{}` is set twice", printable(.0))]
    Repeated(String),
    #[error("{}: {cause}", printable(.setting))]
    Setting { setting: String, cause: SettingError },
    #[error("{} {}", printable(.formula), printable(&.cause.to_string()))]
    Unavailable { formula: String, cause: Unavailable },
}

/// `base` with each NAME and VALUE set.
fn with<'a>(base: &Design, settings: impl IntoIterator<Item = &'a (&'a str, &'a str)>) -> Result<Design, Error> {
    let mut design = base.clone();
    for (name, text) in settings {
        design.set(name, text).map_err(|cause| Error::Setting { setting: format!("{name}={text}"), cause })?;
    }
    Ok(design)
}

pub fn run(arguments: &Arguments) -> Result<u8, Failure> {
    let base = match Chip::load(&arguments.chip)? {
        Chip::OnBoard(board) => Design::new(&board),
        Chip::Alone(spec) => Design::without_board(spec),
    };
    let mut settings: Vec<(&str, &str)> = Vec::new();
    for setting in &arguments.settings {
        let (name, text) = setting.split_once('=').ok_or_else(|| Error::NoValue(setting.clone()))?;
        if settings.iter().any(|(earlier, _)| earlier.eq_ignore_ascii_case(name.trim())) {
            return Err(Error::Repeated(name.to_owned()).into());
        }
        settings.push((name.trim(), text.trim()));
    }
    let design = with(&base, &settings)?;
    let value = design.value(&arguments.formula).map_err(|cause| match cause {
        Unavailable::Unknown(unknown) => Failure::from(unknown),
        cause => Error::Unavailable { formula: arguments.formula.clone(), cause }.into(),
    })?;
    let inputs = value.inputs.iter().filter(|input| input.origin != Origin::Formula);
    let inputs: Vec<_> = inputs.map(|input| (input, origin(input, &settings))).collect();
    for (name, _) in &settings {
        let without = with(&base, settings.iter().filter(|(other, _)| other != name))?.value(&value.name);
        if without.as_ref() == Ok(&value) && !value.inputs.iter().any(|input| comes_from(input, name)) {
            _ = writeln!(std::io::stderr(), "note: setting {} does not change the result", printable(name));
        }
    }
    match arguments.format {
        Format::Text => print(text(&design, &value, &inputs))?,
        Format::Json => print(format_args!("{:#}\n", json(&design, &value, &inputs)))?,
    }
    Ok(0)
}

fn comes_from(input: &Input, setting: &str) -> bool {
    let source = match input.name.split('.').next().unwrap_or_default() {
        "supply" => "vin",
        "ambient" => "temperature",
        "leds" if input.name.starts_with("leds.forward") => "leds.forward",
        "leds" => &input.name,
        head => head,
    };
    source.eq_ignore_ascii_case(setting)
}

fn origin(input: &Input, settings: &[(&str, &str)]) -> &'static str {
    match input.origin {
        Origin::Board if settings.iter().any(|(name, _)| comes_from(input, name)) => "set",
        Origin::Board => "board",
        Origin::Default => "default",
        Origin::Typical => "typical",
        Origin::Assumed => "assumed",
        Origin::Datasheet | Origin::Formula => "datasheet",
    }
}

fn text(design: &Design, value: &Value, inputs: &[(&Input, &str)]) -> String {
    let formula = &design.board().spec.formulas[&value.name];
    let row = |name: &str, Spread { min, typ, max }: Spread, unit: Unit, from: &str| {
        let numbers = [min, typ, max].map(|number| Quantity::new(number, unit).to_string());
        [name.to_owned()].into_iter().chain(numbers).chain([from.to_owned()]).collect()
    };
    let mut rows = vec![["", "Min", "Typ", "Max", "From"].map(str::to_owned).to_vec()];
    rows.push(row(&value.name, value.spread, value.unit, ""));
    rows.extend(inputs.iter().map(|(input, from)| row(&input.name, input.spread, input.unit, from)));
    let heading = [
        format!("{} = {}", value.name, Quantity::new(value.spread.typ, value.unit)),
        format!("{} ({}): {}", formula.text, formula.source, formula.expr.node),
    ];
    let [result, meaning] = heading.each_ref().map(|line| printable(line));
    let caveat =
        if value.is_tight { "" } else { "\nMin and max are safe, but may be wider than the formula can go.\n" };
    format!("{result}\n{meaning}\n\n{}{caveat}", columns(&rows))
}

fn json(design: &Design, value: &Value, inputs: &[(&Input, &str)]) -> serde_json::Value {
    let inputs = inputs.iter().map(|(Input { name, unit, spread, .. }, from)| {
        json!({ "id": name, "unit": unit.to_string(), "min": spread.min, "typ": spread.typ, "max": spread.max, "from": from })
    });
    json!({
        "format": 1,
        "chip": design.board().spec.chip,
        "formula": value.name,
        "unit": value.unit.to_string(),
        "min": value.spread.min,
        "typ": value.spread.typ,
        "max": value.spread.max,
        "tight": value.is_tight,
        "inputs": inputs.collect::<Vec<_>>(),
    })
}
