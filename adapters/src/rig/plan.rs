//! From steps to the actions of a rig.

use std::ops::Range;

use ledproof_oracle::{Drive, Forecast, Nanos, Step, Transfer};
use ledproof_spec::chip::Role;

use super::action::{Action, KEEPER, waits};
use super::description::Rig;
use super::fixture::{LONGEST_OPERATION, Operation};
use super::kind::TICK;
use super::limits;
use super::wiring::{Driver, Line, Switch, Via};

/// The pause before each glance in a wait is longer than the one before it by one part in this many.
const PAUSE_GROWTH: u64 = 4;

/// Actions, and what each stretch of them does to the chip.
#[derive(Default)]
pub(super) struct Plan {
    pub actions: Vec<Action>,
    pub events: Vec<Event>,
}

pub(super) struct Event {
    /// The step of the case that asked for it.
    pub step: usize,
    pub actions: Range<usize>,
    pub effect: Effect,
}

pub(super) enum Effect {
    /// It takes no time, or only that of its transfer.
    Prompt(Step),
    /// The supply gets there at some time during the actions.
    Supply(f64),
    /// So does a pin with a source, from and to these voltages.
    Glide {
        step: Step,
        volts: [f64; 2],
    },
    Look(Look),
}

/// The actions of an `observe` or a glance, each by its place in the plan.
#[derive(Default)]
pub(super) struct Look {
    pub watch: Option<usize>,
    /// One for each `lit` input.
    pub stirred: Vec<usize>,
    /// Each sensor that is read, and its action.
    pub sensors: Vec<(usize, usize)>,
    pub fault_pin: Option<usize>,
    /// The longest period that the strings may be pulsing with; zero if they cannot be.
    pub period: Nanos,
    /// Analog dimming may have taken the current below what a `lit` input notices.
    pub may_be_faint: bool,
    /// It was taken in a wait, and answers no step.
    pub is_glance: bool,
}

/// Follows what has been asked of the rig since the board was last off.
pub(super) struct Planner<'a> {
    rig: &'a Rig,
    forecast: &'a mut Forecast,
    plan: Plan,
    step: usize,
    supply: f64,
    /// For each pin: what the case asks for, and what it has.
    drives: Vec<(Drive, Drive)>,
    closed: Vec<bool>,
    has_written: bool,
    is_watching: bool,
}

impl<'a> Planner<'a> {
    /// One that `is_watching` glances at the board during each wait.
    pub fn new(rig: &'a Rig, forecast: &'a mut Forecast, is_watching: bool) -> Self {
        let (drives, closed) =
            (vec![(Drive::Low, Drive::Low); rig.wiring.pins.len()], vec![false; rig.wiring.switches.len()]);
        Self {
            rig,
            forecast,
            plan: Plan::default(),
            step: 0,
            supply: 0.0,
            drives,
            closed,
            has_written: false,
            is_watching,
        }
    }

    /// Brings an unpowered board to where a case starts.
    pub fn power_up(&mut self) -> Plan {
        self.forecast.reset();
        self.forecast.apply(&Step::Supply { volts: 0.0, ramp: Nanos::ZERO });
        self.forecast.settle(true, Nanos::millis(1_000));
        self.set_supply(self.rig.board().supply.typ);
        self.plan.actions.extend(waits(self.forecast.settle(true, Nanos::millis(1_000))));
        self.forecast.reset();
        std::mem::take(&mut self.plan)
    }

    pub fn steps(&mut self, steps: &[Step]) -> Plan {
        for (index, step) in steps.iter().enumerate() {
            self.step = index;
            self.add(step);
        }
        std::mem::take(&mut self.plan)
    }

    /// A supply that sags under the load would pass for a fault of the chip, so it is read once more first.
    pub fn power_down(&mut self) -> Plan {
        self.plan.actions.extend(self.rig.wiring.power.source.map(Action::Verify));
        self.set_supply(0.0);
        self.set_switches(|_| Some(false));
        std::mem::take(&mut self.plan)
    }

    fn add(&mut self, step: &Step) {
        let wiring = &self.rig.wiring;
        match *step {
            Step::Wait(time) if self.is_watching => self.watch(time),
            Step::Wait(time) => self.wait(time),
            Step::Observe(window) => self.observe(window),
            Step::Supply { volts, .. } => self.set_supply(volts),
            Step::Pin(name, drive) => {
                if let Some(pin) = wiring.pins.iter().position(|(pin, _)| pin.name == name) {
                    self.drives[pin].0 = drive;
                    self.drive(pin, if self.supply > 0.0 { drive } else { Drive::Low });
                }
            }
            Step::I2c(ref transfer) => {
                if let Some((fixture, bit)) = wiring.bus {
                    self.has_written |= transfer.write.len() > 1;
                    let transfer = Transfer { bit, ..transfer.clone() };
                    self.event(
                        Effect::Prompt(Step::I2c(transfer.clone())),
                        [Action::On(fixture, Operation::Transfer(transfer))],
                    );
                }
            }
            Step::Fault(string, fault) => self.set_switches(|switch| match switch {
                Switch::String(its, made) if its == string => Some(Some(made) == fault),
                _ => None,
            }),
            Step::Overload(on) => self.set_switches(|switch| (switch == Switch::Overload).then_some(on)),
            // No rig permits it.
            Step::Temperature(_) => {}
        }
    }

    fn event(&mut self, effect: Effect, actions: impl IntoIterator<Item = Action>) {
        match &effect {
            Effect::Prompt(step) | Effect::Glide { step, .. } => self.forecast.apply(step),
            Effect::Supply(volts) => self.forecast.apply(&Step::Supply { volts: *volts, ramp: Nanos::ZERO }),
            Effect::Look(_) => {}
        }
        let first = self.plan.actions.len();
        self.plan.actions.extend(actions);
        self.plan.events.push(Event { step: self.step, actions: first..self.plan.actions.len(), effect });
    }

    fn wait(&mut self, time: Nanos) {
        self.forecast.apply(&Step::Wait(time));
        self.plan.actions.extend(waits(time));
    }

    /// Waits, with glances that come out of the wait's own time. The pauses around them are long enough for a batch to
    /// end in, so that the link does not put off the next step. A wait with no room for two such is left alone.
    fn watch(&mut self, time: Nanos) {
        let jitters = Nanos(self.rig.capabilities.jitter.0.saturating_mul(4));
        let shortest = self.rig.wiring.kind(KEEPER).turnaround().max(jitters);
        let (mut left, mut pause) = (time, shortest);
        while left >= pause + shortest {
            self.wait(pause);
            left = left - pause - self.glance();
            pause += Nanos((pause.0 / PAUSE_GROWTH).next_multiple_of(TICK.0));
        }
        self.wait(left);
    }

    /// Reads what the keeper can read at once: its ADC and the fault pin. Returns the least time that this takes.
    fn glance(&mut self) -> Nanos {
        let wiring = &self.rig.wiring;
        let mut look = Look { is_glance: true, ..self.outlook() };
        let (first, mut actions) = (self.plan.actions.len(), vec![Action::On(KEEPER, Operation::STAMP)]);
        let mut add = |operation| {
            actions.push(Action::On(KEEPER, operation));
            first + actions.len() - 1
        };
        for of_strings in [true, false] {
            for (index, sensor) in wiring.sensors.iter().enumerate().filter(|(_, it)| it.is_of_string() == of_strings) {
                // A pulsing string's current is not read.
                if let Via::Adc { fixture: KEEPER, channel, .. } = sensor.via
                    && (!of_strings || look.period == Nanos::ZERO)
                {
                    look.sensors.push((index, add(Operation::Adc(channel))));
                }
            }
            if of_strings {
                let line = wiring.fault_pin.as_ref().filter(|line| line.fixture == KEEPER);
                look.fault_pin = line.map(|line| add(Operation::Level(line.pin)));
            }
        }
        let time = Nanos(wiring.kind(KEEPER).conversion().0 * look.sensors.len() as u64);
        if actions.len() > 1 {
            self.forecast.apply(&Step::Wait(time));
            self.event(Effect::Look(look), actions);
        }
        time
    }

    /// No input is left high on an unpowered chip: it would feed the chip through its protection diodes.
    fn set_supply(&mut self, volts: f64) {
        let (power, before) = (&self.rig.wiring.power, self.supply);
        if volts == before {
            return;
        }
        if volts == 0.0 {
            (0..self.drives.len()).rev().for_each(|pin| self.drive(pin, Drive::Low));
        }
        let is_switched = volts == 0.0 || before == 0.0;
        let switch = power.switch.as_ref().filter(|_| is_switched).map(|line| set(line, volts > 0.0));
        let source =
            power.source.filter(|_| volts > 0.0 || switch.is_none()).map(|source| Action::Source(source, volts));
        let rest = is_switched.then(|| waits(if volts == 0.0 { power.discharge } else { power.rise }));
        self.event(Effect::Supply(volts), source.into_iter().chain(switch).chain(rest.into_iter().flatten()));
        self.supply = volts;
        if before == 0.0 {
            (0..self.drives.len()).for_each(|pin| self.drive(pin, self.drives[pin].0));
        }
    }

    fn drive(&mut self, index: usize, drive: Drive) {
        let (rig, before) = (self.rig, std::mem::replace(&mut self.drives[index].1, drive));
        let (pin, driver) = &rig.wiring.pins[index];
        match (driver, drive) {
            (Driver::Line(line), Drive::Pwm { period, high }) => {
                let periods = limits::periods(&rig.wiring, pin, driver, rig.capabilities.jitter).unwrap_or([period; 2]);
                let pulses = rig.wiring.kind(line.fixture).pulses(period, high, periods);
                let made = Step::Pin(pin.name, Drive::Pwm { period: pulses.period, high: pulses.high });
                self.event(Effect::Prompt(made), [Action::On(line.fixture, Operation::Pwm { pin: line.pin, pulses })]);
            }
            _ if drive == before => {}
            (Driver::Line(line), _) => {
                self.event(Effect::Prompt(Step::Pin(pin.name, drive)), [set(line, drive == Drive::High)])
            }
            (Driver::Source(source), _) => {
                let volts = [before, drive].map(|drive| match drive {
                    Drive::Volts(volts) => volts,
                    Drive::High => limits::high_level(&rig.model, pin),
                    _ => 0.0,
                });
                let step = Step::Pin(pin.name, if drive == Drive::Low { drive } else { Drive::Volts(volts[1]) });
                self.event(Effect::Glide { step, volts }, [Action::Source(*source, volts[1])]);
            }
        }
    }

    /// Opens those for which `closes` says false, and only then closes those for which it says true.
    fn set_switches(&mut self, closes: impl Fn(Switch) -> Option<bool>) {
        for close in [false, true] {
            for (index, (switch, line)) in self.rig.wiring.switches.iter().enumerate() {
                if closes(*switch) == Some(close) && std::mem::replace(&mut self.closed[index], close) != close {
                    self.event(Effect::Prompt(switch.step(close)), [set(line, close)]);
                }
            }
        }
    }

    /// What the strings may be doing that a sensor would miss.
    fn outlook(&mut self) -> Look {
        let drives = || self.rig.wiring.pins.iter().zip(&self.drives).map(|((pin, _), drive)| (pin.role, drive.1));
        if self.supply == 0.0 || drives().any(|drive| drive == (Role::Enable, Drive::Low)) {
            return Look::default();
        }
        let period = self.forecast.led_period();
        let scales = |drive| match drive {
            (Role::Dim, Drive::Pwm { .. }) => period == Nanos::ZERO,
            (role, _) => role == Role::Analog,
        };
        Look { period, may_be_faint: self.has_written || drives().any(scales), ..Look::default() }
    }

    fn observe(&mut self, window: Nanos) {
        let wiring = &self.rig.wiring;
        let watched = if wiring.lit.is_empty() { Nanos::ZERO } else { window.min(LONGEST_OPERATION) };
        self.wait(window - watched);
        let mut look = self.outlook();
        self.forecast.apply(&Step::Wait(watched));
        // A meter reads at no known moment, so it is asked only when nothing is about to change.
        let is_at_rest = self.forecast.clone().settle(true, Nanos::millis(60_000)) == Nanos::ZERO;

        let (first, mut actions) = (self.plan.actions.len(), vec![Action::On(KEEPER, Operation::STAMP)]);
        let mut add = |action| {
            actions.push(action);
            first + actions.len() - 1
        };
        let pins: Vec<_> = wiring.lit.iter().map(|(_, line)| line.pin).collect();
        look.watch = wiring
            .lit
            .first()
            .map(|(_, line)| add(Action::On(line.fixture, Operation::Watch { pins, window: watched })));
        for of_strings in [true, false] {
            for (index, sensor) in wiring.sensors.iter().enumerate().filter(|(_, it)| it.is_of_string() == of_strings) {
                let action = match sensor.via {
                    Via::Adc { fixture, channel, .. } => Action::On(fixture, Operation::Adc(channel)),
                    Via::Meter { instrument, ref query, .. } if is_at_rest => {
                        Action::Query { instrument, query: query.clone() }
                    }
                    Via::Meter { .. } => continue,
                };
                look.sensors.push((index, add(action)));
            }
            if of_strings {
                let latches =
                    wiring.lit.iter().map(|(_, line)| add(Action::On(line.fixture, Operation::Stirred(line.pin))));
                look.stirred = latches.collect();
                look.fault_pin =
                    wiring.fault_pin.as_ref().map(|line| add(Action::On(line.fixture, Operation::Level(line.pin))));
            }
        }
        self.event(Effect::Look(look), actions);
    }
}

fn set(line: &Line, active: bool) -> Action {
    Action::On(line.fixture, line.set(active))
}
