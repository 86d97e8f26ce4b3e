//! From steps to the leaves that expressions read.

use ledproof_spec::chip::Role;
use ledproof_spec::symbol::{PinLevel, PinMeasure};
use ledproof_spec::{Board, Interval};

use super::Tracker;
use crate::program::{Deps, Layout, PinSlot, Program, StringSlot, Truth};
use crate::step::ROOM_TEMPERATURE;
use crate::time::Span;
use crate::{Drive, Fault, Nanos, PinName, Start};

const FOREVER: Interval = Interval::point(f64::INFINITY);
/// One part climbs a supply ramp in this many stairs.
const STAIRS: u64 = 64;
/// A set follows a straight ramp in this many stretches.
const STRETCHES: u64 = 4;
/// How far a device's supply may be ahead of the line or behind it, as a share of the ramp. It may be a staircase.
const RAMP_SLACK: f64 = 0.05;
/// In volts. A shorter ramp may be a single stair.
const SHORTEST_STRAIGHT: f64 = 0.5;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Level {
    Low,
    High,
    Pwm {
        period: Nanos,
        high: Nanos,
    },
    /// Between the thresholds, or not recorded.
    Unknown,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct PinHistory {
    level: Level,
    since: Nanos,
    /// The time of the edge that began the level, if one did.
    edge: Option<Nanos>,
}

impl Tracker {
    pub(super) fn start_inputs(&mut self, program: &Program, board: &Board) {
        let unknown = self.options.start == Start::Unknown;
        let (vin, temperature, fault) = match unknown {
            true => (board.supply.interval(), board.ambient.interval(), Truth::Maybe),
            false => (
                Interval::around(board.supply.typ, self.options.voltage_error),
                Interval::point(ROOM_TEMPERATURE),
                Truth::No,
            ),
        };
        if unknown {
            self.hidden = Deps::FAULTS | Deps::OVERLOAD;
        }
        self.values.set(Layout::VIN, vin);
        self.values.set(Layout::SLEW, FOREVER);
        self.values.set(Layout::TEMPERATURE, temperature);
        self.values.set(Layout::OVERLOAD, fault.interval());
        for string in 0..program.layout.strings {
            let shorted = fault.interval() * Interval::point(board.leds.per_string as f64);
            self.show_fault(program, string, fault, fault, shorted);
        }
        for (pin, thresholds) in program.pins.iter().enumerate() {
            let (level, volts) = if unknown && thresholds.wired {
                self.hidden |= Deps::pin(pin);
                (Level::Unknown, Interval::ALL)
            } else {
                (Level::Low, Interval::ZERO)
            };
            self.pins.push(PinHistory { level, since: Nanos::ZERO, edge: None });
            self.show_pin(pin, level, volts, FOREVER);
        }
    }

    pub(super) fn move_supply(&mut self, program: &Program, volts: f64, ramp: Nanos) {
        let (from, start) = (self.get(program, Layout::VIN), self.now);
        let to = Interval::around(volts, self.options.voltage_error);
        let mut during = Span { lo: start, hi: start + ramp };
        let slew = if ramp == Nanos::ZERO { FOREVER } else { (to - from).abs() / Interval::point(ramp.seconds()) };
        if from == to {
            return self.advance(program, during.hi);
        }
        self.values.set(Layout::SLEW, slew);
        let part_way =
            |part: u64, of: u64| start + Nanos((u128::from(ramp.0) * u128::from(part) / u128::from(of)) as u64);
        if ramp != Nanos::ZERO && Self::is_one_part(program) {
            for stair in 1..=STAIRS {
                self.advance(program, part_way(stair, STAIRS));
                let reached = from.lo + (volts - from.lo) * stair as f64 / STAIRS as f64;
                self.values.set(Layout::VIN, Interval::point(if stair == STAIRS { volts } else { reached }));
                self.stimulate(program, true, Deps::SUPPLY, Span::at(self.now));
            }
            return;
        }
        self.values.set(Layout::VIN, to);
        self.check_host(program, Deps::SUPPLY);
        if ramp != Nanos::ZERO {
            // Each threshold on the way is crossed at some time during its stretch.
            let is_straight = self.options.straight_ramps && (to - from).abs().lo >= SHORTEST_STRAIGHT;
            let stretches = if is_straight { STRETCHES } else { 1 };
            let level = |stretch: u64, slack: f64| match stretch as f64 / stretches as f64 + slack {
                ..=0.0 => from,
                1.0.. => to,
                share => from * Interval::point(1.0 - share) + to * Interval::point(share),
            };
            for stretch in 1..=stretches {
                during = Span { lo: self.now, hi: part_way(stretch, stretches) };
                self.values.set(Layout::VIN, level(stretch - 1, -RAMP_SLACK).hull(level(stretch, RAMP_SLACK)));
                self.react_all(program, Deps::SUPPLY, during);
                self.advance(program, during.hi);
            }
            self.values.set(Layout::VIN, to);
        }
        self.disturbed = during.hi;
        self.react_all(program, Deps::SUPPLY, during);
    }

    pub(super) fn set_fault(&mut self, program: &Program, string: usize, fault: Option<Fault>) {
        if string < program.layout.strings {
            let shorted = Interval::point(if let Some(Fault::Short(leds)) = fault { leds as f64 } else { 0.0 });
            let (open, grounded) = (fault == Some(Fault::Open), fault == Some(Fault::Ground));
            let changed = self.show_fault(program, string, open.into(), grounded.into(), shorted);
            self.stimulate(program, changed, Deps::FAULTS, Span::at(self.now));
        }
    }

    fn show_fault(
        &mut self,
        program: &Program,
        string: usize,
        open: Truth,
        grounded: Truth,
        shorted: Interval,
    ) -> bool {
        let slots = [
            (StringSlot::Open, open.interval()),
            (StringSlot::Grounded, grounded.interval()),
            (StringSlot::Shorted, shorted),
        ];
        slots
            .into_iter()
            .fold(false, |changed, (slot, value)| self.values.set(program.layout.string(string, slot), value) | changed)
    }

    pub(super) fn drive(&mut self, program: &Program, name: PinName, drive: Drive) {
        let Some(pin) = self.pin_names.iter().position(|other| *other == name) else { return };
        let thresholds = &program.pins[pin];
        let volts = match drive {
            Drive::Low => Interval::ZERO,
            Drive::High | Drive::Pwm { .. } => Interval::point(thresholds.driven),
            Drive::Volts(volts) => Interval::around(volts, self.options.voltage_error),
        };
        if thresholds.role == Role::Enable && matches!(drive, Drive::Pwm { .. }) && !Self::is_one_part(program) {
            // No datasheet says what a chip does while its enable pin pulses.
            self.worlds.iter_mut().for_each(|world| world.forget_everything());
            self.pins[pin] = PinHistory { level: Level::Unknown, since: self.now, edge: None };
            self.show_pin(pin, Level::Unknown, volts, FOREVER);
            return self.stimulate(program, true, Deps::pin(pin), Span::at(self.now));
        }
        let level = match drive {
            _ if volts.hi <= thresholds.low => Level::Low,
            // Between its thresholds, one part switches halfway.
            Drive::Volts(at) if Self::is_one_part(program) => {
                if at >= thresholds.low.midpoint(thresholds.high) {
                    Level::High
                } else {
                    Level::Low
                }
            }
            _ if volts.lo < thresholds.high && !Self::is_one_part(program) => Level::Unknown,
            Drive::Pwm { high: Nanos::ZERO, .. } => Level::Low,
            Drive::Pwm { period, high } if high < period => Level::Pwm { period, high },
            _ => Level::High,
        };
        let before = self.pins[pin];
        if level == before.level && matches!(level, Level::Low | Level::High) {
            let changed = self.values.set(Layout::pin(pin, PinSlot::Measure(PinMeasure::Voltage)), volts);
            return self.stimulate(program, changed, Deps::pin(pin), Span::at(self.now));
        }
        let is_edge = matches!((before.level, level), (Level::Low, Level::High) | (Level::High, Level::Low));
        let lasted = before.edge.filter(|_| is_edge).map_or(FOREVER, |edge| self.measured(self.now - edge));
        self.pins[pin] = PinHistory { level, since: self.now, edge: is_edge.then_some(self.now) };
        if let (Level::Pwm { period, high: old }, Level::Pwm { high: new, .. }) = (before.level, level)
            && !(self.is_sketch || Self::is_one_part(program))
        {
            // The last pulse of the old pattern may run into the first of the new.
            self.show_pin(pin, level, volts, lasted);
            let joined = self.measured(new).hull(self.measured(old + new));
            self.values.set(Layout::pin(pin, PinSlot::Measure(PinMeasure::HighTime)), joined);
            // A pattern that is cut this short leaves two odd cycles in a row, which may pass for a duty cycle.
            if before.since < self.now && self.now - before.since < period + period {
                self.values.set(Layout::pin(pin, PinSlot::Measure(PinMeasure::Duty)), Interval::new(0.0, 1.0));
            }
            self.react_all(program, Deps::pin(pin), Span::at(self.now));
            self.advance(program, self.now);
        }
        self.show_pin(pin, level, volts, lasted);
        // A level that takes over from PWM may have begun with the last edge.
        let head_start = match (before.level, level) {
            _ if Self::is_one_part(program) => Nanos::ZERO,
            (Level::Pwm { period, high }, Level::Low) => period - high,
            (Level::Pwm { high, .. }, _) => high,
            _ => Nanos::ZERO,
        };
        self.stimulate(program, true, Deps::pin(pin), Span { lo: self.now - head_start, hi: self.now });
    }

    /// Checks the host rules against a voltage that a pin was found at, and leaves its drive as it was.
    pub fn measure(&mut self, program: &Program, name: PinName, volts: Interval) {
        let Some(pin) = self.pin_names.iter().position(|other| *other == name) else { return };
        let before: Vec<_> = Layout::pin_leaves(pin).map(|leaf| (leaf, self.get(program, leaf))).collect();
        // With all else about the pin unknown, only the rules on its voltage speak.
        self.show_pin(pin, Level::Unknown, volts, FOREVER);
        self.check_host(program, Deps::pin(pin));
        before.into_iter().for_each(|(leaf, value)| _ = self.values.set(leaf, value));
    }

    /// A time between two edges, in seconds.
    pub(super) fn measured(&self, time: Nanos) -> Interval {
        Interval::new((time - self.options.jitter).seconds(), (time + self.options.jitter).seconds())
    }

    /// A time that has passed from one clock to another: the chip's, and the one that times the steps.
    #[inline]
    pub(super) fn by_clock(&self, seconds: Interval) -> Interval {
        self.options.clock_error.map_or(seconds, |error| seconds * Interval::around(1.0, error))
    }

    /// `lasted` is the length of the level before, if it ended in an edge just now.
    fn show_pin(&mut self, pin: usize, level: Level, volts: Interval, lasted: Interval) {
        const ANY: Interval = Interval::POSITIVE;
        const ONE: Interval = Interval::point(1.0);
        const ZERO: Interval = Interval::ZERO;
        let [duty, frequency, high_time, low_time, pulse, gap] = match level {
            Level::Low => [ZERO, ZERO, ZERO, FOREVER, lasted, FOREVER],
            Level::High => [ONE, ZERO, FOREVER, ZERO, FOREVER, lasted],
            Level::Unknown => [ZERO.hull(ONE), ANY, ANY, ANY, ANY, ANY],
            Level::Pwm { period, high } => {
                let is_timed = self.options.clock_error.is_some();
                let seconds =
                    |time: Nanos| if is_timed { Interval::point(time.seconds()) } else { self.measured(time) };
                let duty = (seconds(high) / seconds(period)).min(ONE);
                let [period, high, low] = [period, high, period - high].map(|time| self.by_clock(seconds(time)));
                [duty, ONE / period, high, low, high, low]
            }
        };
        let is = |holds: bool| if level == Level::Unknown { Truth::Maybe } else { holds.into() }.interval();
        for (slot, value) in [
            (PinSlot::Level(PinLevel::Low), is(level == Level::Low)),
            (PinSlot::Level(PinLevel::High), is(level == Level::High)),
            (PinSlot::Level(PinLevel::Pwm), is(matches!(level, Level::Pwm { .. }))),
            (PinSlot::Measure(PinMeasure::Duty), duty),
            (PinSlot::Measure(PinMeasure::Frequency), frequency),
            (PinSlot::Measure(PinMeasure::HighTime), high_time),
            (PinSlot::Measure(PinMeasure::LowTime), low_time),
            (PinSlot::Measure(PinMeasure::Pulse), pulse),
            (PinSlot::Measure(PinMeasure::Gap), gap),
            (PinSlot::Measure(PinMeasure::Voltage), volts),
        ] {
            self.values.set(Layout::pin(pin, slot), value);
        }
    }
}
