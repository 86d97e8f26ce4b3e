//! What a datasheet allows.

mod observation;
mod step;
mod time;

pub use observation::{Observation, Reply, StringReading};
pub use step::{Case, Corner, Drive, Fault, PinName, Step, Transfer};
pub use time::Nanos;
