//! Moves on the chip's input pins.

use ledproof_oracle::{Drive, Nanos, PinName, Step};
use ledproof_spec::Interval;
use ledproof_spec::chip::Role;

use super::choose::Choose;
use super::levels::{Input, Level};
use super::plan::PinPlan;
use super::script::Script;

/// Where the spec gives a pin no range of frequencies, or one that starts at DC.
const USUAL_FREQUENCIES: Interval = Interval::new(50.0, 50_000.0);

impl Script<'_, '_> {
    /// Does all that it takes to light the strings, in either order.
    pub(super) fn light(&mut self) {
        let (pins, backwards) = (&self.plan.pins, self.choices.one_in(2));
        for index in 0..pins.len() {
            let plan = &pins[if backwards { pins.len() - 1 - index } else { index }];
            match plan.pin.role {
                Role::Dim if self.choices.one_in(2) => self.pulse_pin(plan),
                Role::Dim | Role::Enable | Role::Supply => self.emit(Step::Pin(plan.pin.name, Drive::High)),
                _ => continue,
            }
            if index + 1 < pins.len() && self.choices.one_in(10) {
                self.look();
            }
        }
        if !self.choices.one_in(6) {
            self.look();
        }
    }

    /// Switches the chip off and on again.
    pub(super) fn restart(&mut self) {
        let on = self.switch_off();
        self.dwell();
        self.emit(on);
        self.look();
    }

    /// By a pin or by the supply. Returns the step that switches the chip on again.
    pub(super) fn switch_off(&mut self) -> Step {
        let plan = self.plan;
        let with_role = |role| plan.pins.iter().find(|plan| plan.pin.role == role);
        let pin = with_role(Role::Supply)
            .filter(|_| self.choices.one_in(3))
            .or(with_role(Role::Enable))
            .or(with_role(Role::Dim));
        match pin.filter(|_| plan.capabilities.supply.is_none() || !self.choices.one_in(3)) {
            Some(PinPlan { pin, .. }) => {
                let before = self.last_drive(pin.name).filter(|drive| *drive != Drive::Low).unwrap_or(Drive::High);
                self.emit(Step::Pin(pin.name, Drive::Low));
                Step::Pin(pin.name, before)
            }
            None => {
                self.emit(Step::Supply { volts: 0.0, ramp: Nanos::ZERO });
                let slowly = plan.capabilities.supply_ramps && self.choices.one_in(3);
                let ramp = Nanos::millis(if slowly { 1 << self.choices.below(8) } else { 0 });
                Step::Supply { volts: plan.model.board().supply.typ, ramp: self.on_tick(ramp.min(self.time_left())) }
            }
        }
    }

    pub(super) fn vary_pin(&mut self, name: PinName) {
        let Some(plan) = self.plan.pins.iter().find(|plan| plan.pin.name == name) else { return };
        let pin = plan.pin;
        match (pin.role, self.choices.below(12)) {
            (Role::Supply | Role::Analog, _) => {
                let home = if pin.role == Role::Supply { pin.range.map_or(0.0, |range| range.at(0.5)) } else { 0.0 };
                return self.vary_level(&Level {
                    input: Input::Pin(name),
                    landmarks: &plan.voltages,
                    home,
                    grain: 0.001,
                });
            }
            (Role::Clock, 0..=2) => self.emit(Step::Pin(name, Drive::Low)),
            (Role::Clock, _) | (Role::Dim, 4..=9) => self.pulse_pin(plan),
            (Role::Dim, 10..) => return self.nudge_duty(name),
            (_, 0) | (Role::Enable, 4..=7) => self.emit(Step::Pin(name, Drive::High)),
            (_, 1) => {
                let error = self.plan.capabilities.voltage_error;
                for volts in [pin.low - error, pin.high + error] {
                    self.emit(Step::Pin(name, Drive::Volts(volts)));
                    self.look();
                }
                return;
            }
            _ => {
                let before = self.last_drive(name).unwrap_or(Drive::High);
                self.emit(Step::Pin(name, Drive::Low));
                self.dwell();
                if !self.choices.one_in(4) {
                    self.emit(Step::Pin(name, before));
                }
            }
        }
        self.look();
    }

    pub(super) fn last_drive(&self, name: PinName) -> Option<Drive> {
        self.steps.iter().rev().find_map(|step| match step {
            Step::Pin(pin, drive) if *pin == name => Some(*drive),
            _ => None,
        })
    }

    /// Changes the duty cycle a little at a time, as far as a filter against jitter might ignore.
    fn nudge_duty(&mut self, name: PinName) {
        let Some(Drive::Pwm { period, mut high }) = self.last_drive(name) else { return };
        for _ in 0..3 {
            self.settle(true);
            let fraction = self.choices.between(0.0, 0.01);
            let nudge = self.on_tick(Nanos((period.0 as f64 * fraction) as u64));
            high = if self.choices.one_in(2) { high - nudge } else { high + nudge };
            self.emit(Step::Pin(name, Drive::Pwm { period, high }));
            self.look();
        }
    }

    fn pulse_pin(&mut self, plan: &PinPlan) {
        let period = self.period_for(plan);
        let seconds = period.seconds();
        let high = match self.choices.below(8) {
            _ if !plan.dims() => seconds / 2.0,
            0 | 1 if !plan.duties.is_empty() => seconds * self.choices.pick(&plan.duties),
            2 | 3 if !plan.high_times.is_empty() => self.near(&plan.high_times),
            4 if !plan.low_times.is_empty() => seconds - self.near(&plan.low_times),
            5 => seconds * self.choices.log_between(0.001, 1.0),
            _ => seconds * f64::from(1 + (49 + self.choices.below(99)) % 99) / 100.0,
        };
        let high = self.on_tick(Nanos::from_seconds(high));
        let high = if Nanos::ZERO < high && high < period { high } else { self.on_tick(Nanos(period.0 / 2)) };
        let step = Step::Pin(plan.pin.name, Drive::Pwm { period, high });
        // A pin that cannot pulse can still light the strings.
        self.emit(if plan.dims() && !self.plan.capabilities.permits(&step) {
            Step::Pin(plan.pin.name, Drive::High)
        } else {
            step
        });
    }

    pub(super) fn period_for(&mut self, plan: &PinPlan) -> Nanos {
        let range = plan.pin.range.filter(|range| range.hi.is_finite() && range.hi > 0.0).unwrap_or(USUAL_FREQUENCIES);
        let slowest = if range.lo > 0.0 { range.lo } else { USUAL_FREQUENCIES.lo.min(range.hi) };
        // Where time is dear, a period must be short enough to be seen several times over.
        let affordable = slowest.max(20.0 / self.time_left().seconds()).min(range.hi);
        let limits = &plan.frequencies;
        let (frequency, digits) = match self.choices.below(16) {
            0..=3 if !limits.is_empty() => (self.choices.pick(limits).max(affordable), 9),
            15 => (self.choices.log_between(affordable / 5.0, range.hi * 2.0), 3),
            _ => (self.choices.log_between(affordable, range.hi), if plan.dims() { 2 } else { 3 }),
        };
        // Towards the middle of the range, so that a limit stays legal.
        let exact = 1e9 / frequency;
        let step = 10_f64.powi((exact.log10() as i32 + 1 - digits).max(0)).max(self.plan.capabilities.tick.0 as f64);
        let steps = if frequency * frequency > slowest * range.hi {
            (exact / step - 1e-9).ceil()
        } else {
            (exact / step + 1e-9).floor()
        };
        self.on_tick(Nanos((steps * step) as u64))
    }

    /// One of `limits`, or a hair to either side.
    fn near(&mut self, limits: &[f64]) -> f64 {
        let limit = *self.choices.pick(limits);
        let hair = (limit * 0.002).max(self.plan.capabilities.tick.seconds());
        limit + hair * self.choices.pick(&[0.0, -1.0, 1.0])
    }
}
