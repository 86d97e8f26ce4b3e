//! The one result of `test`, `replay`, `trace`, `design` and `merge`, and the ways to show it.
//!
//! These types are the JSON of `--format json`; `docs/reports.md` lists the keys.

mod basis;
mod build;
mod contents;
mod derived;
mod diagram;
mod finding;
mod gaps;
#[cfg(feature = "reports")]
mod html;
#[cfg(feature = "reports")]
mod junit;
mod measured;
mod required;
mod rule_result;
mod target;
mod terms;
mod text;
mod waivers;
mod words;
mod write;

pub use ledproof_adapters::{Measurement, Printed};

pub use basis::{Assumption, Basis, Erratum};
pub use contents::{Report, Stats};
pub use derived::Derived;
pub(crate) use diagram::Sketch;
pub use diagram::{Cell, Column, Diagram, Lane, LaneKind};
#[cfg(feature = "captures")]
pub(crate) use finding::TRUNCATED;
pub(crate) use finding::drop_outweighed;
pub use finding::{Finding, Intermittent, PartlyShrunk};
pub use measured::{Measured, Value};
pub use rule_result::RuleResult;
pub use target::{CorpusSize, LightSeen, Share, Target, Transition};
pub use terms::{Level, Role, Status, Verdict};
pub(crate) use waivers::unknown_waivers;
