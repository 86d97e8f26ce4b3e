//! A property-based conformance suite for LED backlight drivers.
//!
//! ```
//! use ledproof::{AdapterSource, Suite};
//!
//! let report = Suite::load("sgm3756")?.seed(1).cases(50).test_device(&AdapterSource::parse("sim")?)?;
//! report.assert_passed();
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | To test | Start at |
//! |---|---|
//! | A Rust driver, in a `#[test]` | [`Suite::test_driver`] |
//! | Other firmware | [`Suite::test_host`] |
//! | A model of the chip, or the chip itself | [`Suite::test_device`], [`Suite::test_device_with`] |
//! | Component values | [`design()`] |
//! | A capture | `trace::Trace` |
//! | With proptest, quickcheck or libFuzzer | [`Generator`], [`Fuzzer`] |
//!
//! Each gives a [`Report`], or cases to make one from.
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | `cli` (the default) | The command, with `captures` and `reports` |
//! | `captures` | The module `trace`, and the readers of VCD, FST, sigrok and CSV files |
//! | `reports` | Reports as JUnit XML and HTML |
//! | `hw` | Rigs: adapters for physical boards |
//!
//! As a dev-dependency, take it with `default-features = false`.

#![warn(missing_docs)]

mod case_file;
mod contract_rules;
mod derived;
#[doc(hidden)]
pub mod describe;
mod design;
mod device;
mod error;
mod files;
mod fuzz;
mod generate;
mod host;
mod host_step;
mod judge;
mod lint;
mod merge;
pub mod report;
#[cfg(feature = "hw")]
mod rig;
mod run;
pub mod score;
mod shard;
mod suite;
mod tour;
#[cfg(feature = "captures")]
pub mod trace;

pub use case_file::SavedCase;
pub use design::design;
pub use error::{Error, Mismatch};
pub use fuzz::Fuzzer;
pub use generate::{Choices, Generator};
pub use ledproof_adapters::{self as adapters, AdapterSource, hal};
pub use ledproof_oracle as oracle;
pub use ledproof_spec::{self as spec, Board};
pub use lint::lint;
pub use merge::merge;
pub use report::{Report, Verdict};
pub use shard::{Shard, ShardError};
pub use suite::{Suite, reference_boards};
