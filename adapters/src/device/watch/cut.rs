//! A case with its waits and ramps cut into observations.

use ledproof_oracle::{Case, Corner, Nanos, Step};

use crate::device::capabilities::Capabilities;
use crate::device::sampling::Sampling;

#[derive(Clone, Debug)]
pub(super) struct Cut {
    pub case: Case,
    /// One for each of its steps.
    pub origins: Vec<Origin>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Origin {
    /// The step of the whole case that it is part of.
    pub step: usize,
    /// It is an observation that stands for a part of a wait.
    pub is_sample: bool,
}

struct Cutter<'a> {
    cut: Cut,
    capabilities: &'a Capabilities,
    sampling: Sampling,
    /// When the first observation after a stimulus ends, in seconds.
    first_end: f64,
    since_stimulus: Nanos,
    supply: f64,
}

impl Cut {
    /// `supply` is the voltage that the case starts with.
    pub fn of(case: &Case, supply: f64, capabilities: &Capabilities, sampling: Sampling) -> Self {
        let cut = Self { case: Case { corner: case.corner, steps: Vec::new() }, origins: Vec::new() };
        let first_end = sampling.shortest.seconds() * sampling.ratio.powf(offset(case.corner));
        let mut cutter = Cutter { cut, capabilities, sampling, first_end, since_stimulus: Nanos::ZERO, supply };
        case.steps.iter().enumerate().for_each(|(index, step)| cutter.add(index, step));
        cutter.cut
    }
}

/// A fraction that shifts the samples, so that what falls between those of one case is hit in another. It depends on
/// the corner alone, which keeps the samples where they are while a case is shrunk and replayed.
fn offset(corner: Corner) -> f64 {
    const GOLDEN_RATIO: f64 = 0.618_033_988_749_895;
    let number = match corner {
        Corner::Typ => 0.0,
        Corner::Min => 1.0,
        Corner::Max => 2.0,
        Corner::Mixed(seed) => 3.0 + f64::from(seed),
    };
    (number * GOLDEN_RATIO).fract()
}

impl Cutter<'_> {
    fn add(&mut self, index: usize, step: &Step) {
        match *step {
            Step::Wait(time) => return self.cut_wait(index, time),
            Step::Supply { volts, ramp } => self.cut_ramp(index, volts, ramp),
            _ => self.push(index, step.clone(), false),
        }
        let only_looks = match step {
            Step::I2c(transfer) => transfer.write.len() <= 1,
            _ => step.is_observed(),
        };
        self.since_stimulus = if only_looks { self.since_stimulus + step.duration() } else { Nanos::ZERO };
    }

    fn cut_wait(&mut self, index: usize, time: Nanos) {
        let (end, shortest) = (self.since_stimulus + time, self.sampling.shortest);
        if time < shortest {
            self.since_stimulus = end;
            return self.push(index, Step::Wait(time), false);
        }
        let mut next_end = self.first_end;
        while self.since_stimulus < end {
            let length = self.on_tick(Nanos::from_seconds(next_end) - self.since_stimulus);
            next_end *= self.sampling.ratio;
            if length >= shortest {
                let left = end - self.since_stimulus;
                let length = if length + shortest > left { left } else { length };
                self.push(index, Step::Observe(length), true);
                self.since_stimulus += length;
            }
        }
    }

    /// A voltage on the way that the adapter cannot be set to is passed without a stop.
    fn cut_ramp(&mut self, index: usize, to: f64, ramp: Nanos) {
        let from = std::mem::replace(&mut self.supply, to);
        let parts = self.sampling.ramp_parts.min(ramp.0 / self.sampling.shortest.0);
        let mut elapsed = Nanos::ZERO;
        for part in 1..parts {
            let at = self.on_tick(Nanos(ramp.0 / parts * part));
            // The line protocol counts in microvolts.
            let volts = ((from + (to - from) * at.seconds() / ramp.seconds()) * 1e6).round() / 1e6;
            let step = Step::Supply { volts, ramp: at - elapsed };
            if at > elapsed && self.capabilities.permits(&step) {
                self.push(index, step, false);
                self.push(index, Step::Observe(Nanos::ZERO), false);
                elapsed = at;
            }
        }
        self.push(index, Step::Supply { volts: to, ramp: ramp - elapsed }, false);
    }

    fn on_tick(&self, time: Nanos) -> Nanos {
        Nanos(time.0 - time.0 % self.capabilities.tick.0.max(1))
    }

    fn push(&mut self, index: usize, step: Step, is_sample: bool) {
        self.cut.case.steps.push(step);
        self.cut.origins.push(Origin { step: index, is_sample });
    }
}
