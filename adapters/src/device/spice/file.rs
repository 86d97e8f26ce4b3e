//! The adapter kind `spice`.

use std::fs;
use std::num::NonZeroU64;
use std::path::PathBuf;

use indexmap::IndexMap;
use ledproof_oracle::Nanos;
use ledproof_spec::{Error, Quantity, Unit};
use serde::Deserialize;

use crate::device::model::{self, Budget, Misfit, Parameters};
use crate::support::adapter_file::AdapterFile;

const BUDGET: Budget = Budget { cases: 40, case_time: Some(Nanos::millis(50)) };

/// A checked adapter file of kind `spice`.
#[derive(Clone, Debug)]
pub(crate) struct Spice {
    pub(super) file: String,
    pub(super) folder: PathBuf,
    pub(super) sources: Vec<PathBuf>,
    pub(super) subcircuit: String,
    pub(super) nodes: Vec<String>,
    pub(super) parts: IndexMap<String, (String, String)>,
    pub(super) parameters: Parameters,
    pub(super) without: Vec<Feature>,
    pub(super) longest_step: Nanos,
    pub(super) shortest_period: Nanos,
    pub(super) budget: Budget,
}

/// What the board's circuit always has, but a model may not be ready for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Feature {
    Supply,
    Volts,
    Open,
    Short,
    Ground,
    Overload,
    Vout,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Keys {
    sources: Vec<PathBuf>,
    subcircuit: String,
    nodes: Vec<String>,
    #[serde(default)]
    parts: IndexMap<String, (String, String)>,
    #[serde(default)]
    parameters: Parameters,
    #[serde(default)]
    without: Vec<Feature>,
    step: Option<Quantity>,
    fastest: Option<Quantity>,
    cases: Option<NonZeroU64>,
    case_time: Option<Quantity>,
}

impl Spice {
    pub(crate) fn read(file: &AdapterFile) -> Result<Self, Error> {
        let keys: Keys = file.keys()?;
        keys.check(file)?;
        let fastest = keys.fastest.map_or(Ok(100e3), |fastest| file.positive(&["fastest"], fastest, Unit::HERTZ))?;
        let lower = |(name, (from, to)): (&String, &(String, String))| {
            (name.to_lowercase(), (from.to_lowercase(), to.to_lowercase()))
        };
        Ok(Self {
            file: file.document.name().to_owned(),
            folder: file.folder.clone(),
            nodes: keys.nodes.iter().map(|node| node.to_lowercase()).collect(),
            parts: keys.parts.iter().map(lower).collect(),
            longest_step: keys.step.map_or(Ok(Nanos::micros(20)), |step| model::time(file, &["step"], step))?,
            shortest_period: Nanos::from_seconds(1.0 / fastest),
            budget: BUDGET.read(file, keys.cases, keys.case_time)?,
            sources: keys.sources,
            without: keys.without,
            subcircuit: keys.subcircuit,
            parameters: keys.parameters,
        })
    }

    /// ngspice ignores a parameter that the subcircuit lacks. One that the sources never mention is surely such,
    /// unless they include others.
    pub(super) fn check_parameters(&self) -> Result<(), Misfit> {
        let read = |source| fs::read(self.folder.join(source)).unwrap_or_default();
        let text =
            String::from_utf8_lossy(&self.sources.iter().map(read).collect::<Vec<_>>().join(&b'\n')).to_lowercase();
        let code = || text.lines().map(str::trim_start).filter(|line| !line.starts_with('*'));
        if code().any(|line| line.starts_with(".inc") || line.starts_with(".lib")) {
            return Ok(());
        }
        let words = || code().flat_map(|line| line.split(|c: char| !c.is_alphanumeric() && c != '_'));
        let unknown = self.parameters.names().find(|name| !words().any(|word| word.eq_ignore_ascii_case(name)));
        unknown.map_or(Ok(()), |name| Err(Misfit::NoParameter(name.clone())))
    }
}

impl Keys {
    fn check(&self, file: &AdapterFile) -> Result<(), Error> {
        // A netlist has no way to escape these.
        let unsafe_letter = |letter: char| letter.is_control() || "\"';$".contains(letter);
        if let Some(index) = self.sources.iter().position(|path| path.to_string_lossy().contains(unsafe_letter)) {
            let complaint = "ngspice cannot include a path with a quote, `;` or `$` in it";
            return Err(file.document.error_at(&["sources", &index.to_string()], complaint));
        }
        file.sources(&self.sources)?;
        model::check_identifier(file, &["subcircuit"], &self.subcircuit)?;
        for (index, node) in self.nodes.iter().enumerate() {
            model::check_identifier(file, &["nodes", &index.to_string()], node)?;
        }
        for (name, (from, to)) in &self.parts {
            [name, from, to].iter().try_for_each(|word| model::check_identifier(file, &["parts", name], word))?;
        }
        self.parameters.check(file)
    }
}
