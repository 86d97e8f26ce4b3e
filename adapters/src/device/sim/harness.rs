//! Turns steps into events for a chip.

use ledproof_oracle::{Corner, Drive, Nanos, Observation, PinName, Reply, Step, StringReading, Transfer};
use ledproof_spec::{Board, Interval};

use super::signal::Wave;
use super::strings::Strings;
use super::surroundings::Surroundings;
use super::tolerance::Draw;
use crate::device::capabilities::{Capabilities, FaultSwitches, PinAbility};
use crate::device::extremes::Extremes;
use crate::device::traits::Simulator;

/// One part's behaviour.
pub(super) trait Chip: Sized + Send + 'static {
    const FAULTS: &[&str];

    fn package(board: &Board) -> Package;

    /// A part that is shut down, with one of [`Self::FAULTS`] if given. `None` if a component is missing.
    fn new(board: &Board, draw: &mut Draw, fault: Option<&str>) -> Option<Self>;

    /// The voltage above which a pin reads high, given how it reads now.
    fn threshold(&self, pin: usize, high: bool) -> f64;

    /// Reacts to its surroundings as they are now.
    fn update(&mut self, outside: &Surroundings);

    /// The latest time up to `end` from which the outcome at `end` follows whatever happened before; now if there is
    /// none. This is what keeps a long wait cheap when a pulsing pin shuts the chip down over and over.
    fn skip(&mut self, outside: &Surroundings, end: Nanos) -> Nanos;

    fn read(&self, outside: &Surroundings) -> Outputs;

    /// Answers the transfer that has just ended.
    fn transfer(&mut self, _outside: &Surroundings, _transfer: &Transfer) -> Reply {
        Reply::Nack
    }
}

/// What a chip has on its outside.
pub(super) struct Package {
    /// The supply's absolute maximum.
    pub supply: f64,
    /// In the order of [`Surroundings::pins`].
    pub pins: &'static [Pin],
    /// Zero if the one string ends in a sense resistor.
    pub sinks: usize,
    pub i2c: bool,
}

pub(super) struct Pin {
    name: &'static str,
    maximum: f64,
    /// What "high" means, if not the board's logic level.
    high: Option<f64>,
}

impl Pin {
    pub const fn input(name: &'static str, maximum: f64) -> Self {
        Self { name, maximum, high: None }
    }

    pub const fn rail(name: &'static str, nominal: f64, maximum: f64) -> Self {
        Self { name, maximum, high: Some(nominal) }
    }
}

#[derive(Default)]
pub(super) struct Outputs {
    pub strings: Vec<StringReading>,
    pub vout: f64,
    /// `None` if the chip has no fault pin.
    pub fault_released: Option<bool>,
    pub supply_current: f64,
    pub switching: f64,
}

pub(super) struct Harness<C> {
    board: Board,
    fault: Option<&'static str>,
    pins: &'static [Pin],
    capabilities: Capabilities,
    chip: C,
    outside: Surroundings,
    /// While a step is watched: its extremes so far, and when they were last added to.
    watched: Option<(Extremes, Nanos)>,
}

impl<C: Chip> Harness<C> {
    pub fn new(board: &Board, fault: Option<&'static str>) -> Option<Self> {
        let package = C::package(board);
        if board.leds.strings > package.sinks.max(1) {
            return None;
        }
        let (chip, outside) = Self::fresh(board, fault, Corner::Typ)?;
        let capabilities = capabilities(&package, board.leds.strings)?;
        Some(Self { board: board.clone(), fault, pins: package.pins, capabilities, chip, outside, watched: None })
    }

    fn fresh(board: &Board, fault: Option<&str>, corner: Corner) -> Option<(C, Surroundings)> {
        let mut draw = Draw::new(corner);
        let mut chip = C::new(board, &mut draw, fault)?;
        let mut outside = Surroundings::new(board.supply.typ, Strings::draw(board, &mut draw));
        outside.feeds_through = board.options.get("topology").is_none_or(|topology| topology == "boost");
        chip.update(&outside);
        Some((chip, outside))
    }

    fn update(&mut self) {
        self.outside.clear_alarm();
        self.chip.update(&self.outside);
        self.note_extremes();
    }

    /// Between two events each reading moves one way only, so its extremes lie just before or just after one.
    fn note_extremes(&mut self) {
        let Some((mut extremes, last)) = self.watched.take() else { return };
        let (start, now) = (std::mem::replace(&mut self.outside.step_start, last), self.outside.now);
        let mut seen = self.observe();
        extremes.include(now - start, &seen);
        // A string that has pulsed since the last look has been dark as well.
        let pulsing = seen.strings.iter_mut().filter(|string| string.duty.is_some_and(|duty| duty.lo < 1.0));
        if pulsing.map(|string| string.current = Some(Interval::ZERO)).count() > 0 {
            extremes.include(now - start, &seen);
        }
        (self.outside.step_start, self.watched) = (start, Some((extremes, now)));
    }

    fn pass(&mut self, time: Nanos) {
        let end = self.outside.now + time;
        while self.outside.alarm() <= end && self.outside.alarm() != Nanos::NEVER {
            self.outside.now = self.chip.skip(&self.outside, end).max(self.outside.alarm());
            // After a skip, what the chip shows means nothing until it has caught up.
            if self.outside.now == self.outside.alarm() {
                self.note_extremes();
            }
            self.update();
        }
        self.outside.now = end;
    }

    fn drive(&mut self, name: PinName, drive: Drive) {
        let Some(pin) = self.capabilities.pins.iter().position(|pin| pin.name == name) else { return };
        let now = self.outside.now;
        let high = self.pins[pin].high.unwrap_or(self.board.logic);
        let (wave, peak) = match drive {
            Drive::Low => (Wave::Low, 0.0),
            Drive::High => (Wave::High, high),
            Drive::Volts(volts) => (Wave::High, volts),
            Drive::Pwm { period, high: width } => (Wave::timed(now, period, width), high),
        };
        let signal = &mut self.outside.pins[pin];
        let seen = peak > self.chip.threshold(pin, signal.wave.is_high(now));
        signal.follow(if seen { wave } else { Wave::Low }, now);
        self.outside.pin_volts[pin] = peak * wave.duty();
    }

    fn observe(&self) -> Observation {
        let outputs = self.chip.read(&self.outside);
        Observation {
            strings: outputs.strings,
            vout: Some(Interval::point(outputs.vout)),
            fault: outputs.fault_released.map(|released| Interval::point(f64::from(released))),
            supply_current: Some(Interval::point(if self.outside.supply() > 0.0 {
                outputs.supply_current
            } else {
                0.0
            })),
            switching: Some(Interval::point(outputs.switching)),
            reply: None,
        }
    }
}

impl<C: Chip> Simulator for Harness<C> {
    fn capabilities(&self) -> &Capabilities {
        &self.capabilities
    }

    fn reset(&mut self, corner: Corner) {
        // Whether a part can be built depends on the board alone, and `new` has built one.
        if let Some(fresh) = Self::fresh(&self.board, self.fault, corner) {
            (self.chip, self.outside) = fresh;
        }
    }

    fn apply(&mut self, step: &Step) -> Option<Observation> {
        self.outside.step_start = self.outside.now;
        match step {
            Step::Wait(time) => {
                self.pass(*time);
                return None;
            }
            Step::Observe(window) => {
                self.pass(*window);
                return Some(self.observe());
            }
            Step::I2c(transfer) => {
                self.pass(transfer.duration());
                let reply = self.chip.transfer(&self.outside, transfer);
                self.update();
                return Some(Observation { reply: Some(reply), ..Observation::default() });
            }
            Step::Supply { volts, ramp } => {
                self.outside.move_supply(*volts, *ramp);
                if *ramp > Nanos::ZERO {
                    self.update();
                    self.pass(*ramp);
                }
            }
            Step::Temperature(celsius) => self.outside.temperature = *celsius,
            Step::Pin(name, drive) => self.drive(*name, *drive),
            Step::Fault(string, fault) => self.outside.strings.set_fault(*string, *fault),
            Step::Overload(overload) => self.outside.overload = *overload,
        }
        self.update();
        None
    }

    fn watches(&self) -> bool {
        true
    }

    fn watch(&mut self, step: &Step, extremes: &mut Extremes) -> Option<Observation> {
        self.outside.step_start = self.outside.now;
        self.watched = Some((std::mem::take(extremes), self.outside.now));
        self.note_extremes();
        let seen = self.apply(step);
        self.note_extremes();
        *extremes = self.watched.take().unwrap_or_default().0;
        seen
    }
}

fn capabilities(package: &Package, strings: usize) -> Option<Capabilities> {
    let ability = |pin: &Pin| {
        let volts = Some(Interval::new(0.0, pin.maximum));
        Some(PinAbility { name: PinName::new(pin.name)?, pwm: Some(Nanos(2)), volts })
    };
    Some(Capabilities {
        supply: Some(Interval::new(0.0, package.supply)),
        supply_ramps: true,
        temperature: Some(Interval::new(-55.0, 200.0)),
        pins: package.pins.iter().map(ability).collect::<Option<_>>()?,
        i2c: package.i2c.then_some(Nanos::micros(1)),
        faults: FaultSwitches {
            open: (0..strings).collect(),
            short: (0..strings).collect(),
            short_leds: None,
            ground: (0..strings.min(package.sinks)).collect(),
            overload: true,
        },
        ..Capabilities::default()
    })
}

/// Whether the board sets `option` to `value`.
pub(super) fn chooses(board: &Board, option: &str, value: &str) -> bool {
    board.options.get(option).is_some_and(|chosen| chosen == value)
}
