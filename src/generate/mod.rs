//! The one generator of device cases, for the runner, proptest, quickcheck and libFuzzer alike.
//!
//! 1. Each case draws a corner and its own mix of moves, with some left out altogether (swarm testing).
//! 2. A move is a few steps with a purpose: sweep a threshold, make a fault and mend it, stop just short of a timer,
//!    upset a start-up, make a fault under short pulses.
//! 3. A forecast follows the steps, so that a move knows which timers are running, how long the chip takes to settle,
//!    and which inputs guard a transition that this case has not taken yet.
//! 4. A step that the adapter does not permit is left out.

mod bus;
mod choose;
mod faults;
mod fixed;
mod frameworks;
mod generator;
mod inquiry;
mod levels;
mod moves;
mod patience;
mod pinch;
mod pins;
mod plan;
mod script;
mod simpler;
mod times;
mod timing;

pub(crate) use choose::{CHOICES_A_CASE, Choose};
pub use frameworks::Choices;
pub use generator::Generator;
pub(crate) use simpler::simpler;
pub(crate) use times::affords;
