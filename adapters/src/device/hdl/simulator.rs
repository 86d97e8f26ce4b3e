//! The simulators, and which of them runs a model.

use std::env;

use ledproof_spec::UnknownName;
use serde::Deserialize;

use crate::support::process::Tool;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Language {
    Verilog,
    Vhdl,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Simulator {
    Icarus,
    Verilator,
    Ghdl,
}

impl Simulator {
    pub(super) fn language(self) -> Language {
        if self == Self::Ghdl { Language::Vhdl } else { Language::Verilog }
    }

    pub(super) fn tool(self) -> Tool {
        match self {
            Self::Icarus => Tool { program: "iverilog", package: "iverilog" },
            Self::Verilator => Tool { program: "verilator", package: "verilator" },
            Self::Ghdl => Tool { program: "ghdl", package: "ghdl" },
        }
    }
}

/// The environment overrides the file, so that one file can be run on both Verilog simulators.
pub(super) fn choose(named: Option<Simulator>, language: Language) -> Result<Simulator, UnknownName> {
    match env::var("LEDPROOF_VERILOG").unwrap_or_default().to_lowercase().as_str() {
        _ if language == Language::Vhdl => Ok(Simulator::Ghdl),
        "" => Ok(named.unwrap_or(Simulator::Icarus)),
        "icarus" => Ok(Simulator::Icarus),
        "verilator" => Ok(Simulator::Verilator),
        other => Err(UnknownName::new("simulator in LEDPROOF_VERILOG", other, ["icarus", "verilator"])),
    }
}
