//! The passing of time, and the disturbances that come with it.

use ledproof_oracle::{Nanos, Step};

use super::input::Pin;
use super::state::Bench;
use crate::host::record::Happening;

impl Bench {
    /// Lets time pass until `end`, unless that is in the past.
    pub fn advance(&mut self, end: Nanos) {
        if end <= self.now {
            return;
        }
        self.start_timers();
        loop {
            let next = self.pins.iter().filter_map(Pin::deadline).fold(self.next_change(), Nanos::min);
            if next > end || next == Nanos::NEVER {
                break;
            }
            self.now = self.now.max(next);
            self.end_lapsed_pwm();
            self.happen();
        }
        self.now = end;
    }

    /// When the chip next changes, unless the host changes it first.
    pub fn next_change(&self) -> Nanos {
        self.scheduled.last().map_or(self.part_due, |(due, _)| self.part_due.min(*due))
    }

    /// Makes a step that takes no time, such as a fault, happen to the part `after` from now.
    pub fn disturb(&mut self, step: Step, after: Nanos) {
        let due = self.now + after;
        self.scheduled.insert(self.scheduled.partition_point(|(later, _)| *later > due), (due, step));
        self.last_disturbance = self.last_disturbance.max(due);
        self.happen();
    }

    /// When the last of them happened, or will.
    pub fn last_disturbance(&self) -> Nanos {
        self.last_disturbance
    }

    /// Whether every disturbance that has happened has also ended.
    pub fn is_calm(&self) -> bool {
        self.disturbances.have_ended()
    }

    fn happen(&mut self) {
        while let Some((_, step)) = self.scheduled.pop_if(|(due, _)| *due <= self.now) {
            self.apply(&step);
            self.disturbances.note(self.model.board(), &step);
            self.note(Happening::Disturbed(step));
        }
        self.look();
    }

    /// How long to wait before asking again whether all is at rest; zero if it is. For a host that runs in the
    /// background, `quiet` is how long it must have left the light alone.
    pub fn unsettled_for(&mut self, quiet: Option<Nanos>) -> Nanos {
        self.start_timers();
        self.catch_up();
        let chip = self.part.next_change().map_or(Nanos::ZERO, |time| time.max(Nanos(1))).max(self.part.ramping_for());
        let stirred = self.stirred.max(self.last_disturbance);
        let host =
            quiet.map(|quiet| self.pins.iter().map(|pin| pin.known_at(stirred)).fold(stirred + quiet, Nanos::max));
        chip.max(host.unwrap_or(self.last_disturbance) - self.now)
    }
}
