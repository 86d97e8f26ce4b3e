//! How many periods of a pulsing signal each step may have drawn.

use std::collections::HashMap;

use ledproof_oracle::{Drive, Moment, Nanos, Step, Telling};

/// The periods of one signal that a file may hold, shared among the steps that take time.
const PERIODS: u64 = 100_000;
const FEWEST: u64 = 16;

/// What the short steps do not need goes to the long ones.
pub(super) fn periods_per_step(moments: &[Moment]) -> u64 {
    let mut needs = needs(moments);
    needs.sort_unstable();
    let mut left = PERIODS;
    for (place, need) in needs.iter().enumerate() {
        // The time after the last step takes a share too.
        let share = left / (needs.len() - place + 1) as u64;
        if *need > share {
            return share.max(FEWEST);
        }
        left -= need;
    }
    left
}

/// For each step that takes time, the periods of the fastest signal in it.
fn needs(moments: &[Moment]) -> Vec<u64> {
    let (mut needs, mut pins) = (Vec::new(), HashMap::new());
    for Moment { step, seen, .. } in moments.iter().filter(|moment| moment.telling != Telling::Bounds) {
        if let Step::Pin(pin, drive) = step {
            pins.insert(*pin, if let Drive::Pwm { period, .. } = drive { 1.0 / period.seconds() } else { 0.0 });
        }
        if step.duration() > Nanos::ZERO {
            let strings = seen.iter().flat_map(|seen| &seen.strings).filter_map(|string| Some(string.frequency?.hi));
            let hertz = strings.chain(pins.values().copied()).fold(0.0, f64::max);
            // A step may begin and end in the middle of a period, and half of its share is drawn at each end.
            needs.push(((hertz * step.duration().seconds()) as u64).saturating_add(3));
        }
    }
    needs
}
