//! A board at its worst corner: the range of each formula, and the margin of each board rule.
//!
//! Every tolerance varies at once: the supply, the ambient, the LEDs, the components and the chip. A name has one
//! value wherever it appears, through other formulas and on both sides of a check, so the bounds are tight as well as
//! sound. `docs/design.md` gives the semantics.
//!
//! ```
//! use ledproof_oracle::design::Design;
//! # let board = ledproof_spec::Board::load(ledproof_spec::Spec::bundled_names()[0])?;
//!
//! let design = Design::new(&board);
//! let current = design.value("led_current")?.spread;
//! assert!(current.min < current.typ && current.typ < current.max);
//! assert!(design.checks().iter().all(|check| check.level.is_none()));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod board;
mod check;
mod compile;
mod example;
mod input;
mod lookup;
mod search;
mod setting;
mod suggest;
mod tape;
mod unavailable;
mod value;

pub use board::Design;
pub use check::{Breach, Check, Limit};
pub use example::{ExampleError, check_example};
pub use input::{Input, Origin};
pub use search::TOLERANCE;
pub use setting::SettingError;
pub use suggest::Suggestion;
pub use unavailable::Unavailable;
pub use value::Value;
