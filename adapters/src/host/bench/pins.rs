//! The chip's input pins, driven edge by edge or by a timer.

use ledproof_oracle::{Drive, Nanos, Step};
use ledproof_spec::UnknownName;
use ledproof_spec::chip::Role;

use super::input::Edges;
use super::state::{Bench, ROUNDING};
use crate::host::record::Happening;
use crate::support::meter::{Onset, PwmDater};

/// What a pin of the host is connected to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wire {
    /// The pin at this place in [`Model::inputs`](ledproof_oracle::Model::inputs).
    Input(usize),
    Fault,
    /// A role that this chip does not have.
    Unconnected,
}

impl Bench {
    /// The pin with this name in the spec, or with this role: `enable`, `dim` or `fault`.
    pub fn wire(&self, name: &str) -> Result<Wire, UnknownName> {
        let fault = self.model.spec().fault_pin().map(|(name, _)| name);
        let is = |other: &str| name.eq_ignore_ascii_case(other);
        let with_role = |role| self.pins.iter().position(|pin| pin.role == role).map_or(Wire::Unconnected, Wire::Input);
        match self.pins.iter().position(|pin| is(pin.name.as_str())) {
            Some(index) => Ok(Wire::Input(index)),
            None if is("enable") => Ok(with_role(Role::Enable)),
            None if is("dim") => Ok(with_role(Role::Dim)),
            None if is("fault") || fault.is_some_and(is) => Ok(fault.map_or(Wire::Unconnected, |_| Wire::Fault)),
            None => {
                let names = self.pins.iter().map(|pin| pin.name.as_str()).chain(fault);
                Err(UnknownName::new("pin", name, names.chain(["enable", "dim", "fault"])))
            }
        }
    }

    /// The host sets a pin's level now. A time between two such edges may be off by `jitter`.
    pub fn set(&mut self, wire: Wire, high: bool, jitter: Nanos) {
        let Wire::Input(index) = wire else { return };
        let (pin, now, jitter) = (&mut self.pins[index], self.now, jitter.max(ROUNDING));
        let level = Drive::held(high);
        pin.timer = None;
        if pin.drive == level {
            return;
        }
        // Two restarts at an even pace are no PWM.
        if !matches!(pin.role, Role::Dim | Role::Clock) {
            return self.drive(index, level, jitter);
        }
        let edges = pin.edges.get_or_insert_with(|| {
            let mut dater = PwmDater::new(jitter);
            dater.start_from(now, !high);
            Edges { dater, jitter, last: now }
        });
        edges.last = now;
        let Some(Onset { drive, lead_in, .. }) = edges.dater.edge(now, high) else { return };
        if let Some(since) = lead_in {
            // The pulses that it took to recognise the PWM were no flashes.
            self.light = Some((since, None));
            self.note(Happening::LightUnknownSince(since));
        }
        self.drive(index, drive, jitter);
    }

    /// A timer drives a pin from now on, with exact times. It is held low if `high` is 0, and high if that is `period`.
    pub fn pwm(&mut self, wire: Wire, period: Nanos, high: Nanos) {
        let Wire::Input(index) = wire else { return };
        self.pins[index].edges = None;
        self.pins[index].timer = Some(match high {
            Nanos::ZERO => Drive::Low,
            _ if high >= period => Drive::High,
            _ => Drive::Pwm { period, high },
        });
    }

    pub(super) fn start_timers(&mut self) {
        for index in 0..self.pins.len() {
            if let Some(drive) = self.pins[index].timer.take() {
                self.drive(index, drive, ROUNDING);
            }
        }
    }

    pub(super) fn end_lapsed_pwm(&mut self) {
        for index in 0..self.pins.len() {
            if let Some(edges) = &mut self.pins[index].edges
                && edges.dater.deadline().is_some_and(|deadline| deadline <= self.now)
                && let Some(level) = edges.dater.expire()
            {
                let jitter = edges.jitter;
                self.drive(index, level, jitter);
            }
        }
    }

    fn drive(&mut self, index: usize, drive: Drive, jitter: Nanos) {
        if std::mem::replace(&mut self.pins[index].drive, drive) != drive {
            let pin = self.pins[index].name;
            self.apply(&Step::Pin(pin, drive));
            self.note(Happening::Drove { pin, drive, jitter });
            self.stirred = self.now;
            self.look();
        }
    }
}
