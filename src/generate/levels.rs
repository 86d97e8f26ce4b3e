//! Moves on an analog input: the supply, the temperature, a pin that takes a voltage, or the width of a pulse.

use ledproof_oracle::{Drive, Landmarks, Nanos, PinName, ROOM_TEMPERATURE, Step};
use ledproof_spec::Interval;

use super::choose::Choose;
use super::script::Script;

const MOST_STAIRS: u32 = 8;

#[derive(Clone, Copy)]
pub(super) enum Input {
    Supply,
    Temperature,
    Pin(PinName),
    /// The high time of a PWM with this period.
    Width(PinName, Nanos),
}

pub(super) struct Level<'a> {
    pub input: Input,
    pub landmarks: &'a Landmarks,
    /// Where it normally stands.
    pub home: f64,
    /// The smallest change worth making.
    pub grain: f64,
}

impl Script<'_, '_> {
    pub(super) fn vary_supply(&mut self) {
        let plan = self.plan;
        self.vary_level(&Level {
            input: Input::Supply,
            landmarks: &plan.supply,
            home: plan.model.board().supply.typ,
            grain: 0.001,
        });
    }

    pub(super) fn vary_temperature(&mut self) {
        self.vary_level(&Level {
            input: Input::Temperature,
            landmarks: &self.plan.temperature,
            home: ROOM_TEMPERATURE,
            grain: 0.1,
        });
    }

    pub(super) fn vary_level(&mut self, level: &Level) {
        let thresholds = &level.landmarks.thresholds;
        if thresholds.is_empty() || self.choices.one_in(3) {
            let value = self.working_value(level);
            self.set_level(level, value);
            return self.look();
        }
        let [rising, falling] = *self.choices.pick(thresholds);
        let is_voltage = matches!(level.input, Input::Supply | Input::Pin(_));
        let margin = 2.0 * (level.grain + if is_voltage { self.plan.capabilities.voltage_error } else { 0.0 });
        let (below, above) = (falling.lo - margin, rising.hi + margin);
        let is_above = level.home > rising.hi;
        match self.choices.below(4) {
            0 => {
                let far =
                    if is_above { self.choices.between(0.0, below) } else { above + self.choices.between(0.0, 10.0) };
                self.set_level(level, far);
                self.dwell();
            }
            1 => self.sweep(level, rising, falling, below),
            // Up to each edge of the two ranges, then over the other.
            _ => {
                let (fall, rise) = ([falling.hi + margin, below], [rising.lo - margin, above]);
                for value in if is_above { [fall, rise] } else { [rise, fall] }.into_iter().flatten() {
                    if !self.choices.one_in(5) {
                        self.set_level(level, value);
                        self.look();
                    }
                }
            }
        }
        if !self.choices.one_in(6) {
            self.set_level(level, level.home);
            self.look();
        }
    }

    /// Climbs through a threshold in stairs smaller than its hysteresis, stepping back after each. Wherever this
    /// part's threshold lies, the step back must not undo the crossing.
    fn sweep(&mut self, level: &Level, rising: Interval, falling: Interval, below: f64) {
        let stair = (0.9 * (rising.hi - falling.hi)).max(5.0 * level.grain);
        let stairs = ((rising.hi - rising.lo) / stair) as u32 + 1;
        let first = self.choices.below(stairs.saturating_sub(MOST_STAIRS) + 1);
        let value = |stair_number: u32| rising.lo - 2.0 * level.grain + stair * f64::from(stair_number);
        let climb =
            (first..(first + MOST_STAIRS).min(stairs + 1)).flat_map(|number| [value(number + 1), value(number)]);
        for value in [below, value(first)].into_iter().chain(climb) {
            if !self.is_spent() {
                self.set_level(level, value);
                self.settle(true);
                self.observe();
            }
        }
    }

    /// A limit that the spec compares the input with, or any value between the outermost two.
    fn working_value(&mut self, level: &Level) -> f64 {
        let limits = &level.landmarks.limits;
        let (Some(lo), Some(hi)) = (limits.first(), limits.last()) else { return level.home };
        match self.choices.below(4) {
            0 => level.home,
            1 => *self.choices.pick(limits),
            _ => self.choices.between(*lo, *hi),
        }
    }

    pub(super) fn set_level(&mut self, level: &Level, value: f64) {
        let capabilities = &self.plan.capabilities;
        let per_unit = (1.0 / level.grain).round();
        let within = |range: Option<Interval>| {
            let value = (value * per_unit).round() / per_unit;
            range.map_or(value, |range| value.max(range.lo).min(range.hi))
        };
        let step = match level.input {
            Input::Temperature => Step::Temperature(within(capabilities.temperature)),
            Input::Pin(pin) => Step::Pin(pin, Drive::Volts(within(capabilities.pin(pin).and_then(|pin| pin.volts)))),
            Input::Width(pin, period) => {
                Step::Pin(pin, Drive::Pwm { period, high: self.on_tick(Nanos::from_seconds(within(None))) })
            }
            Input::Supply => {
                // Where the adapter cannot go that low, switching off is the nearest thing to a brown-out.
                let is_too_low = capabilities.supply.is_some_and(|range| value < range.lo - 0.5);
                let volts = if is_too_low { 0.0 } else { within(capabilities.supply) };
                let ramps = capabilities.supply_ramps && self.choices.one_in(6);
                let ramp =
                    if ramps { Nanos::micros(self.choices.log_between(10.0, 20_000.0) as u64) } else { Nanos::ZERO };
                Step::Supply { volts, ramp: self.on_tick(ramp.min(self.time_left())) }
            }
        };
        self.emit(step);
    }
}
