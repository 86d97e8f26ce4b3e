//! A part wired to a host, on one virtual clock.
//!
//! The part gets everything that happens. The oracle, which judges the duties that the datasheet puts on the host,
//! gets only what the host does: firmware cannot be blamed for a brown-out that it could not know of.

mod bus;
mod light;
mod pins;
mod referee;

use bus::Bus;
pub use bus::Nack;
use ledproof_oracle::{Corner, Coverage, Model, ModelError, Nanos, Observation, Part, Step, Violation};
use ledproof_spec::chip::Polarity;
pub use light::Light;
use pins::Pin;
pub use pins::Wire;
use referee::Referee;

/// How often the light is noted during a fade.
const FADE_SAMPLE: Nanos = Nanos::millis(1);
/// Making a part compiles the spec, so this many are kept.
const KEPT_PARTS: usize = 16;

/// An entry in a bench's record.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Happening {
    /// The host drove a pin or began a transfer, which has its reply; or the chip was disturbed.
    Step(Step, Option<Observation>),
    /// The mean LED current changed; `None` where the datasheet does not say what it is.
    Light(Option<f64>),
}

#[derive(Clone, Debug)]
pub struct Bench {
    model: Model,
    corner: Corner,
    part: Part,
    spare_parts: Vec<(Corner, Part)>,
    referee: Referee,
    /// The part's own clock catches up with this only when it has to.
    now: Nanos,
    /// When the part must next be looked at.
    part_due: Nanos,
    pins: Vec<Pin>,
    bus: Bus,
    /// Disturbances to come, the soonest last.
    scheduled: Vec<(Nanos, Step)>,
    disturbances: Vec<Step>,
    last_disturbance: Nanos,
    fault_level: Option<bool>,
    trace: Vec<(Nanos, Option<Light>)>,
    /// When the host last changed a pin or a register.
    stirred: Nanos,
    record: Option<Vec<(Nanos, Happening)>>,
}

impl Bench {
    pub fn new(model: &Model) -> Result<Self, ModelError> {
        let mut bench = Self {
            model: model.clone(),
            corner: Corner::Typ,
            part: Part::new(model, Corner::Typ)?,
            spare_parts: Vec::new(),
            referee: Referee::new(model),
            now: Nanos::ZERO,
            part_due: Nanos::NEVER,
            pins: Vec::new(),
            bus: Bus::default(),
            scheduled: Vec::new(),
            disturbances: Vec::new(),
            last_disturbance: Nanos::ZERO,
            fault_level: None,
            trace: Vec::new(),
            stirred: Nanos::ZERO,
            record: None,
        };
        bench.reset(Corner::Typ).map(|()| bench)
    }

    /// Goes back to the start of a [`Case`](ledproof_oracle::Case), with a part at `corner`. The coverage is kept.
    pub fn reset(&mut self, corner: Corner) -> Result<(), ModelError> {
        if corner != self.corner {
            let part = match self.spare_parts.iter().position(|(kept, _)| *kept == corner) {
                Some(index) => self.spare_parts.remove(index).1,
                None => Part::new(&self.model, corner)?,
            };
            self.spare_parts.insert(0, (self.corner, std::mem::replace(&mut self.part, part)));
            self.spare_parts.truncate(KEPT_PARTS);
        }
        self.part.reset();
        self.referee.reset();
        (self.corner, self.now, self.stirred, self.bus) = (corner, Nanos::ZERO, Nanos::ZERO, Bus::default());
        self.pins = self.model.inputs().iter().map(Pin::new).collect();
        self.scheduled.clear();
        self.disturbances.clear();
        self.last_disturbance = Nanos::ZERO;
        self.trace.clear();
        self.look();
        Ok(())
    }

    pub fn model(&self) -> &Model {
        &self.model
    }

    pub fn now(&self) -> Nanos {
        self.now
    }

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

    fn happen(&mut self) {
        while let Some((_, step)) = self.scheduled.pop_if(|(due, _)| *due <= self.now) {
            self.apply(&step);
            self.note(self.now, || Happening::Step(step.clone(), None));
            self.disturbances.push(step);
        }
        self.look();
    }

    /// Those that have happened, in order.
    pub fn disturbances(&self) -> &[Step] {
        &self.disturbances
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

    /// Whether the chip's fault pin reports a fault; `None` if it has none, or the datasheet does not say.
    pub fn signals_fault(&self) -> Option<bool> {
        let (_, polarity) = self.model.spec().fault_pin()?;
        Some(self.fault_level? == (polarity == Polarity::High))
    }

    /// The level that a host reads on the fault pin. Where the datasheet does not say, the pull-up has its way.
    pub fn fault_level(&self) -> bool {
        self.fault_level.unwrap_or(true)
    }

    /// `None` where the datasheet does not say what the light is.
    pub fn light(&self) -> Option<Light> {
        self.trace.last()?.1
    }

    /// The light since the last call, each value with the time from which it held.
    pub fn take_trace(&mut self) -> Vec<(Nanos, Option<Light>)> {
        let present = vec![(self.now, self.light())];
        std::mem::replace(&mut self.trace, present)
    }

    pub fn has_violations(&self) -> bool {
        !self.referee.violations.is_empty()
    }

    /// The datasheet's rules that the host has broken since the last call.
    pub fn take_violations(&mut self) -> Vec<Violation> {
        self.start_timers();
        std::mem::take(&mut self.referee.violations)
    }

    /// As [`Part::states`].
    pub fn states(&self) -> impl Iterator<Item = (&str, &str)> {
        self.part.states()
    }

    pub fn coverage(&self) -> &Coverage {
        self.referee.oracle.coverage()
    }

    pub fn take_coverage(&mut self) -> Coverage {
        self.referee.oracle.take_coverage()
    }

    /// Starts to keep a record of all that happens.
    pub fn start_record(&mut self) {
        self.record = Some(Vec::new());
    }

    /// Ends the record, and returns it in order of time.
    pub fn take_record(&mut self) -> Vec<(Nanos, Happening)> {
        let mut record = self.record.take().unwrap_or_default();
        record.sort_by_key(|(at, _)| *at);
        record
    }

    fn note(&mut self, at: Nanos, happening: impl FnOnce() -> Happening) {
        if let Some(record) = &mut self.record {
            record.push((at, happening()));
        }
    }

    fn catch_up(&mut self) {
        self.part.apply(&Step::Wait(self.now - self.part.now()));
    }

    fn apply(&mut self, step: &Step) -> Option<Observation> {
        self.catch_up();
        self.part.apply(step)
    }

    /// Notes what the part shows now, and when it will next change.
    fn look(&mut self) {
        let seen = self.apply(&Step::Observe(Nanos::ZERO)).unwrap_or_default();
        self.fault_level = seen.fault.map(|level| level.lo > 0.5);
        let pulses = self.model.spec().signals.contains_key("led_period");
        let duty = self.pins.iter().find_map(Pin::dimming_duty).filter(|_| self.model.spec().i2c.is_none());
        let light = Light::of(&seen, pulses, duty, self.pins.iter().map(Pin::doubt).sum());
        if self.trace.last().is_none_or(|(_, last)| *last != light) {
            self.trace.push((self.now, light));
            self.note(self.now, || Happening::Light(light.map(|light| light.mean)));
        }
        // A ramp may be slow, or move nothing that can be seen, so the looks thin out while the light stays the same.
        let steady = self.now - self.trace.last().map_or(self.now, |(since, _)| self.stirred.max(*since));
        let fade = Some(self.part.ramping_for().min(FADE_SAMPLE.max(steady))).filter(|time| *time > Nanos::ZERO);
        let next = self.part.next_change().into_iter().chain(fade).min();
        self.part_due = next.map_or(Nanos::NEVER, |time| self.now + time.max(Nanos(1)));
    }
}
