//! The timing of seeded faults that are over before a chip has settled.

use ledproof_oracle::Nanos;

use super::surroundings::Surroundings;

const LENGTH: Nanos = Nanos::micros(50);

/// A short time after an event, in which a faulty part shows something wrong.
#[derive(Clone, Copy, Default)]
pub(super) struct GlitchTimer {
    until: Nanos,
}

impl GlitchTimer {
    /// Starts it if it is `triggered`, and asks for an update at its end.
    pub fn update(&mut self, outside: &Surroundings, triggered: bool) {
        if triggered {
            self.until = outside.now + LENGTH;
        }
        outside.wake_at(self.until);
    }

    pub fn is_on(self, outside: &Surroundings) -> bool {
        outside.now < self.until
    }
}
