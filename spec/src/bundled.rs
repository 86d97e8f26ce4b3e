//! The specs and reference boards that are compiled in.

use std::sync::{Arc, OnceLock};

use crate::{Error, Spec, UnknownName};

include!(concat!(env!("OUT_DIR"), "/bundled.rs"));

fn position(names: &[&str], name: &str) -> Option<usize> {
    names.iter().position(|known| known.eq_ignore_ascii_case(name))
}

impl Spec {
    /// The bundled chips, in alphabetical order.
    pub fn bundled_names() -> &'static [&'static str] {
        &CHIP_NAMES
    }

    /// The YAML of a bundled chip, named in any letter case.
    pub fn bundled_text(name: &str) -> Option<&'static str> {
        CHIP_TEXTS.get(position(&CHIP_NAMES, name)?).copied()
    }

    /// A bundled chip, named in any letter case. Each is parsed once.
    pub fn bundled(name: &str) -> Result<Arc<Self>, Error> {
        static PARSED: OnceLock<Vec<OnceLock<Arc<Spec>>>> = OnceLock::new();
        let index = position(&CHIP_NAMES, name).ok_or_else(|| UnknownName::new("chip", name, CHIP_NAMES))?;
        let slot = &PARSED.get_or_init(|| vec![OnceLock::new(); CHIP_NAMES.len()])[index];
        if let Some(spec) = slot.get() {
            return Ok(spec.clone());
        }
        let text = Self::bundled_text(name).unwrap_or_default();
        let spec = Self::parse(text, &format!("chips/{}.yaml", name.to_ascii_lowercase()))?;
        Ok(slot.get_or_init(|| Arc::new(spec)).clone())
    }
}

pub(crate) fn board_text(chip: &str) -> Option<&'static str> {
    BOARD_TEXTS.get(position(&BOARD_NAMES, chip)?).copied()
}
