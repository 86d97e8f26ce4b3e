//! The firmware's side of a test.
//!
//! A [`Host`] drives the pins and the bus of a [`Bench`], on which a part plays the chip. `docs/firmware.md` describes
//! the hosts that come with ledproof.

mod bench;
mod calls;
// It is public, though this module is hidden, which would turn the lint off.
#[warn(missing_docs)]
pub mod hal;
mod halt;
mod in_process;
pub(crate) mod mcu;
pub(crate) mod native;
pub(crate) mod program;
mod record;
pub(crate) mod traits;

pub use bench::{Bench, Nack, Wire};
pub use hal::{Answer, Claims, Request};
pub use halt::{Halt, Hang};
pub use in_process::InProcess;
pub use native::C_HEADER;
pub use record::{Disturbances, Entry, Exchange, Happening, Light};
pub use traits::Host;

pub use crate::support::time::nanos;
