//! A part wired to a host, on one virtual clock. It plays the chip, and makes the record that the host is judged by.

mod bus;
mod clock;
mod input;
mod light;
mod pins;
mod port;
mod state;

pub use pins::Wire;
pub use port::Nack;
pub use state::Bench;

use super::record::Happening;
use crate::host::hal::Request;
use input::Pin;

/// The marks that a test puts in the record as it takes a case's steps.
impl Bench {
    /// The host is being asked for something. The pace of the requests is not taken for a PWM of the host's.
    pub fn note_request(&mut self, request: Request) {
        self.stirred = self.now;
        self.pins.iter_mut().for_each(Pin::forget_single_edges);
        self.note(Happening::Asked(request));
    }

    /// The light is to be judged as it is now. `is_settled` if all came to rest in time.
    pub fn note_observation(&mut self, is_settled: bool) {
        self.light = Some((self.now, self.light()));
        self.note(Happening::Observed { is_settled });
    }

    /// The step at this place in the case is over, so a timer that was set in it has started.
    pub fn note_end_of_step(&mut self, index: usize) {
        self.start_timers();
        self.note(Happening::StepEnded(index));
    }
}
