//! What a bench holds, and how it reads the part.

use ledproof_oracle::{Corner, Model, ModelError, Nanos, Observation, Part, Step};
use ledproof_spec::chip::Polarity;

use super::input::Pin;
use super::port::BusPort;
use crate::host::record::{Disturbances, Entry, Happening, Light};

/// A timer's or the bus's times are exact, but rounded to a nanosecond.
pub(super) const ROUNDING: Nanos = Nanos(1);
/// How often the light is noted during a fade.
const FADE_SAMPLE: Nanos = Nanos::millis(1);
/// Making a part compiles the spec, so this many are kept.
const KEPT_PARTS: usize = 16;

/// Plays the chip for a host, and records what happens. It judges nothing.
#[derive(Clone, Debug)]
pub struct Bench {
    pub(super) model: Model,
    corner: Corner,
    pub(super) part: Part,
    spare_parts: Vec<(Corner, Part)>,
    /// The part's own clock catches up with this only when it has to.
    pub(super) now: Nanos,
    /// When the part must next be looked at.
    pub(super) part_due: Nanos,
    pub(super) pins: Vec<Pin>,
    pub(super) bus: BusPort,
    /// Disturbances to come, the soonest last.
    pub(super) scheduled: Vec<(Nanos, Step)>,
    pub(super) disturbances: Disturbances,
    pub(super) last_disturbance: Nanos,
    fault_level: Option<bool>,
    /// The light as last recorded, and when it last changed or was observed.
    pub(super) light: Option<(Nanos, Option<Light>)>,
    /// When the host last changed a pin or a register.
    pub(super) stirred: Nanos,
    /// `None` in a stand-in.
    record: Option<Vec<Entry>>,
}

impl Bench {
    pub fn new(model: &Model) -> Result<Self, ModelError> {
        let mut bench = Self {
            model: model.clone(),
            corner: Corner::Typ,
            part: Part::new(model, Corner::Typ)?,
            spare_parts: Vec::new(),
            now: Nanos::ZERO,
            part_due: Nanos::NEVER,
            pins: Vec::new(),
            bus: BusPort::default(),
            scheduled: Vec::new(),
            disturbances: Disturbances::default(),
            last_disturbance: Nanos::ZERO,
            fault_level: None,
            light: None,
            stirred: Nanos::ZERO,
            record: Some(Vec::new()),
        };
        bench.reset(Corner::Typ).map(|()| bench)
    }

    /// A copy that keeps no record, for calls that belong to no case.
    pub(crate) fn stand_in(&self) -> Self {
        Self { record: None, ..self.clone() }
    }

    /// Goes back to the start of a [`Case`](ledproof_oracle::Case), with a part at `corner` and a new record.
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
        (self.corner, self.now, self.stirred, self.bus) = (corner, Nanos::ZERO, Nanos::ZERO, BusPort::default());
        self.pins = self.model.inputs().iter().map(Pin::new).collect();
        self.scheduled.clear();
        self.disturbances = Disturbances::default();
        self.last_disturbance = Nanos::ZERO;
        (self.fault_level, self.light) = (None, None);
        self.record.iter_mut().for_each(Vec::clear);
        self.look();
        Ok(())
    }

    pub fn model(&self) -> &Model {
        &self.model
    }

    pub fn now(&self) -> Nanos {
        self.now
    }

    /// The level that a host reads on the fault pin. Where the datasheet does not say, the pull-up has its way.
    pub fn fault_level(&self) -> bool {
        self.fault_level.unwrap_or(true)
    }

    /// As [`Part::states`].
    pub fn states(&self) -> impl Iterator<Item = (&str, &str)> {
        self.part.states()
    }

    /// All that has happened since the last reset.
    pub fn record(&self) -> &[Entry] {
        self.record.as_deref().unwrap_or_default()
    }

    /// Adds to the record, at the present time. From outside, this is for what a bench cannot see: how a request or
    /// the main loop ended.
    pub fn note(&mut self, happening: Happening) {
        if let Some(record) = &mut self.record {
            record.push((self.now, happening));
        }
    }

    /// `None` where the datasheet does not say what the light is.
    pub(super) fn light(&self) -> Option<Light> {
        self.light?.1
    }

    pub(super) fn catch_up(&mut self) {
        self.part.apply(&Step::Wait(self.now - self.part.now()));
    }

    pub(super) fn apply(&mut self, step: &Step) -> Option<Observation> {
        self.catch_up();
        self.part.apply(step)
    }

    /// Notes what the part shows now, and when it will next change.
    pub(super) fn look(&mut self) {
        let seen = self.apply(&Step::Observe(Nanos::ZERO)).unwrap_or_default();
        let fault_level = seen.fault.map(|level| level.lo > 0.5);
        if std::mem::replace(&mut self.fault_level, fault_level) != fault_level {
            let active_level = self.model.spec().fault_pin().map(|(_, polarity)| polarity == Polarity::High);
            self.note(Happening::SignalsFault(fault_level.zip(active_level).map(|(level, active)| level == active)));
        }
        let pulses = self.model.spec().led_period().is_some();
        let duty = self.pins.iter().find_map(Pin::dimming_duty).filter(|_| self.model.spec().i2c.is_none());
        let light = Light::of(&seen, pulses, duty, self.pins.iter().map(Pin::doubt).sum());
        if self.light.is_none_or(|(_, last)| last != light) {
            self.light = Some((self.now, light));
            self.note(Happening::Light(light));
        }
        // A ramp may be slow, or move nothing that can be seen, so the looks thin out while the light stays the same.
        let steady = self.now - self.light.map_or(self.now, |(since, _)| self.stirred.max(since));
        let fade = Some(self.part.ramping_for().min(FADE_SAMPLE.max(steady))).filter(|time| *time > Nanos::ZERO);
        let next = self.part.next_change().into_iter().chain(fade).min();
        self.part_due = next.map_or(Nanos::NEVER, |time| self.now + time.max(Nanos(1)));
    }
}
