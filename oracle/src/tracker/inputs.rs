//! From steps to the leaves that expressions read.

use ledproof_spec::symbol::{PinLevel, PinMeasure};
use ledproof_spec::{Board, Interval};

use super::Tracker;
use super::change::Change;
use super::doubt::Doubt;
use super::pin::{Level, PinHistory};
use crate::options::Start;
use crate::program::{Deps, Layout, PinSlot, Program, StringSlot, Truth};
use crate::step::{Drive, Fault, PinName, RAMP_SLACK, ROOM_TEMPERATURE, Step};
use crate::time::{Nanos, Span};

const FOREVER: Interval = Interval::point(f64::INFINITY);
/// A straight ramp is followed in this many stretches.
const STRETCHES: u64 = 4;
/// In volts. A shorter ramp may be a single stair.
const SHORTEST_STRAIGHT: f64 = 0.5;

impl<D: Doubt> Tracker<D> {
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

    /// The first half of a step. It returns the step's change of the inputs, to be [followed](Self::follow), while the
    /// states are still those from before it. A step that changes no input only takes its time.
    pub fn begin(&mut self, program: &Program, step: &Step) -> Option<Change> {
        if matches!(step, Step::Wait(_) | Step::Observe(_) | Step::I2c(_)) {
            self.advance(program, self.now + step.duration());
            return None;
        }
        // Even where no time has passed since the last step, a part may already have reacted to it.
        self.advance(program, self.now);
        match *step {
            Step::Supply { volts, ramp } => self.move_supply(program, volts, ramp),
            Step::Temperature(celsius) => {
                let changed = self.values.set(Layout::TEMPERATURE, Interval::point(celsius));
                self.reveal(Deps::TEMPERATURE, changed)
            }
            Step::Overload(on) => {
                let changed = self.values.set(Layout::OVERLOAD, Truth::from(on).interval());
                self.reveal(Deps::OVERLOAD, changed)
            }
            Step::Fault(string, fault) => self.set_fault(program, string, fault),
            Step::Pin(name, drive) => self.drive(program, name, drive),
            Step::Wait(_) | Step::Observe(_) | Step::I2c(_) => None,
        }
    }

    /// The second half of a step: the machines react.
    pub fn follow(&mut self, program: &Program, Change { inputs, mut at, ramps_from }: Change) {
        if let Some(from) = ramps_from {
            at = self.follow_ramp(program, from, at);
        }
        self.disturbed = at.hi;
        self.react_all(program, inputs, at);
    }

    /// Notes that a step has just set `inputs`, which a capture may not have shown before.
    fn reveal(&mut self, inputs: Deps, changed: bool) -> Option<Change> {
        self.hidden = self.hidden.without(inputs);
        changed.then_some(Change::at(inputs, self.now))
    }

    fn move_supply(&mut self, program: &Program, volts: f64, ramp: Nanos) -> Option<Change> {
        let (from, to) = (self.get(program, Layout::VIN), Interval::around(volts, self.options.voltage_error));
        let at = Span { lo: self.now, hi: self.now + ramp };
        if from == to {
            self.advance(program, at.hi);
            return None;
        }
        let slew = if ramp == Nanos::ZERO { FOREVER } else { (to - from).abs() / Interval::point(ramp.seconds()) };
        self.values.set(Layout::SLEW, slew);
        self.values.set(Layout::VIN, to);
        Some(Change { inputs: Deps::SUPPLY, at, ramps_from: (ramp != Nanos::ZERO).then_some(from) })
    }

    /// Each threshold on the way is crossed at some time during its stretch. Returns the last stretch.
    fn follow_ramp(&mut self, program: &Program, from: Interval, whole: Span) -> Span {
        let to = self.get(program, Layout::VIN);
        let is_straight = self.options.straight_ramps && (to - from).abs().lo >= SHORTEST_STRAIGHT;
        let stretches = if is_straight { STRETCHES } else { 1 };
        let level = |stretch: u64, slack: f64| match stretch as f64 / stretches as f64 + slack {
            ..=0.0 => from,
            1.0.. => to,
            share => from * Interval::point(1.0 - share) + to * Interval::point(share),
        };
        let mut during = whole;
        for stretch in 1..=stretches {
            during = Span { lo: self.now, hi: whole.part_way(stretch, stretches) };
            self.values.set(Layout::VIN, level(stretch - 1, -RAMP_SLACK).hull(level(stretch, RAMP_SLACK)));
            self.react_all(program, Deps::SUPPLY, during);
            self.advance(program, during.hi);
        }
        self.values.set(Layout::VIN, to);
        during
    }

    fn set_fault(&mut self, program: &Program, string: usize, fault: Option<Fault>) -> Option<Change> {
        if string >= program.layout.strings {
            return None;
        }
        let shorted = Interval::point(if let Some(Fault::Short(leds)) = fault { leds as f64 } else { 0.0 });
        let (open, grounded) = (fault == Some(Fault::Open), fault == Some(Fault::Ground));
        let changed = self.show_fault(program, string, open.into(), grounded.into(), shorted);
        self.reveal(Deps::FAULTS, changed)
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

    fn drive(&mut self, program: &Program, name: PinName, drive: Drive) -> Option<Change> {
        let pin = self.pin_names.iter().position(|other| *other == name)?;
        let thresholds = &program.pins[pin];
        let volts = match drive {
            Drive::Low => Interval::ZERO,
            Drive::High | Drive::Pwm { .. } => Interval::point(thresholds.driven),
            Drive::Volts(volts) => Interval::around(volts, self.options.voltage_error),
        };
        let Some(level) = D::read_pin(thresholds, drive, volts) else {
            self.worlds.iter_mut().for_each(|world| world.forget_everything());
            self.pins[pin] = PinHistory { level: Level::Unknown, since: self.now, edge: None };
            self.show_pin(pin, Level::Unknown, volts, FOREVER);
            return self.reveal(Deps::pin(pin), true);
        };
        let before = self.pins[pin];
        if level == before.level && matches!(level, Level::Low | Level::High) {
            let changed = self.values.set(Layout::pin(pin, PinSlot::Measure(PinMeasure::Voltage)), volts);
            return self.reveal(Deps::pin(pin), changed);
        }
        let is_edge = matches!((before.level, level), (Level::Low, Level::High) | (Level::High, Level::Low));
        let lasted = before.edge.filter(|_| is_edge).map_or(FOREVER, |edge| self.measured(self.now - edge));
        self.pins[pin] = PinHistory { level, since: self.now, edge: is_edge.then_some(self.now) };
        if let (Level::Pwm { period, high: old }, Level::Pwm { high: new, .. }) = (before.level, level)
            && D::JOINS_PATTERNS
        {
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
        let at = Span { lo: self.now - D::head_start(before.level, level), hi: self.now };
        self.reveal(Deps::pin(pin), true).map(|change| Change { at, ..change })
    }

    /// Shows a pin at `volts`, with all else about it unknown, for as long as `look` runs. `look` is told which input
    /// that is.
    pub fn with_pin_at(
        &mut self,
        program: &Program,
        name: PinName,
        volts: Interval,
        look: impl FnOnce(&mut Self, Deps),
    ) {
        let Some(pin) = self.pin_names.iter().position(|other| *other == name) else { return };
        let before: Vec<_> = Layout::pin_leaves(pin).map(|leaf| (leaf, self.get(program, leaf))).collect();
        self.show_pin(pin, Level::Unknown, volts, FOREVER);
        look(self, Deps::pin(pin));
        before.into_iter().for_each(|(leaf, value)| _ = self.values.set(leaf, value));
    }

    /// A time between two edges, in seconds.
    pub fn measured(&self, time: Nanos) -> Interval {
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
