//! A property-based conformance suite for LED backlight drivers.
//!
//! ```
//! use ledproof::{AdapterSource, Suite};
//!
//! let report = Suite::load("sgm3756")?.seed(1).cases(50).test_device(&AdapterSource::parse("sim")?)?;
//! report.assert_passed();
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod case_file;
pub mod describe;
mod design;
mod device;
mod error;
mod files;
mod fuzz;
mod generate;
mod host;
mod lint;
mod merge;
pub mod report;
#[cfg(feature = "hw")]
mod rig;
mod run;
mod suite;
mod tour;
#[cfg(feature = "captures")]
pub mod trace;

pub use case_file::SavedCase;
pub use design::design;
pub use error::Error;
pub use fuzz::Fuzzer;
pub use generate::{Choices, Generator};
pub use ledproof_adapters::{self as adapters, AdapterSource, hal};
pub use ledproof_oracle as oracle;
pub use ledproof_spec::{self as spec, Board};
pub use lint::lint;
pub use merge::{Mismatch, merge};
pub use report::{Report, Verdict};
pub use run::{Shard, ShardError};
pub use suite::{Suite, reference_boards};
