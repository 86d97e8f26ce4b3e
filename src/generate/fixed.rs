//! Cases that are written by method, with no choice in them, and so are the same for every seed.

use arbitrary::Unstructured;
use ledproof_oracle::{Case, Corner, Drive, Fault, Forecast, Nanos, Step};
use ledproof_spec::chip::Role;

use super::generator::Generator;
use super::plan::{PinPlan, Plan};
use super::script::Script;
use super::times::round_up;

/// A fault that shows only on a later start is found by the third.
const STARTS: usize = 3;
/// More than an eight-bit counter of transfers can hold.
const MANY_WRITES: usize = 320;
/// When a fade is looked at, after the level has changed.
const PART_WAY: Nanos = Nanos::millis(20);

/// One writable bit of the chip.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bit {
    register: u8,
    pub mask: u8,
}

/// The circumstances in which a bit is flipped, since most bits matter in only one mode or under a fault.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Setting {
    scenario: Option<usize>,
    is_dimmed: bool,
    fault: Option<Fault>,
}

impl Generator {
    /// Starts the chip and stops it again, several times over. So even the shortest run sees the light on and off.
    pub(crate) fn on_and_off(&mut self) -> Case {
        self.write(|script| {
            script.emit(Step::Observe(Nanos::ZERO));
            for _ in 0..STARTS {
                script.switch_all(Drive::High);
                script.switch_all(Drive::Low);
                if script.is_out_of_time() {
                    break;
                }
            }
        })
    }

    /// For each string and each fault that the adapter can make on it: makes the fault, mends it, and restarts.
    pub(crate) fn each_fault(&mut self) -> Vec<Case> {
        let (strings, faults) = (self.usual.0.model.board().leds.strings, self.faults());
        let mut steps: Vec<_> = (0..strings).flat_map(|string| faults.map(|fault| (string, fault))).collect();
        steps.retain(|(string, fault)| self.usual.0.capabilities.permits(&Step::Fault(*string, Some(*fault))));
        let case = |(string, fault)| {
            self.write(|script| {
                script.switch_all(Drive::High);
                for fault in [Some(fault), None] {
                    script.emit(Step::Fault(string, fault));
                    script.inspect();
                }
                script.switch_all(Drive::Low);
                script.switch_all(Drive::High);
            })
        };
        steps.into_iter().map(case).collect()
    }

    /// For each string that the adapter can ground: starts the chip with that sink grounded, as an unused one is, and
    /// dims the others.
    pub(crate) fn each_unused(&mut self) -> Vec<Case> {
        let strings = self.usual.0.capabilities.faults.ground.clone();
        let case = |string| {
            self.write(|script| {
                script.emit(Step::Fault(string, Some(Fault::Ground)));
                script.switch_all(Drive::High);
                script.dim(0.3);
                script.inspect();
            })
        };
        strings.into_iter().map(case).collect()
    }

    /// Each of the spec's scenarios, from a lit chip.
    pub(crate) fn each_scenario(&mut self) -> Vec<Case> {
        let scenarios = self.usual.0.scenarios.clone();
        let case = |steps: Vec<Step>| {
            self.write(|script| {
                script.switch_all(Drive::High);
                steps.into_iter().for_each(|step| script.emit(step));
                script.inspect();
            })
        };
        scenarios.into_iter().map(case).collect()
    }

    /// Lights the strings and takes `steps`. It looks after each one that no wait of their own follows.
    pub(crate) fn lit_then(&mut self, steps: &[Step]) -> Case {
        self.write(|script| {
            script.switch_all(Drive::High);
            for (at, step) in steps.iter().enumerate() {
                script.emit(step.clone());
                if !matches!(step, Step::Wait(_)) && !matches!(steps.get(at + 1), Some(Step::Wait(_))) {
                    script.inspect();
                }
            }
        })
    }

    /// Writes the registers in turn, hundreds of times in all, and reads each back. `None` if there is no bus.
    pub(crate) fn many_writes(&mut self) -> Option<Case> {
        let mut registers: Vec<u8> = self.bits().iter().map(|bit| bit.register).collect();
        registers.sort_unstable();
        registers.dedup();
        (!registers.is_empty()).then(|| {
            self.write(|script| {
                let Some(bus) = &script.plan.bus else { return };
                script.switch_all(Drive::High);
                // Multiples of an odd number go through every byte.
                for (register, count) in registers.iter().cycle().zip(0..MANY_WRITES) {
                    script.transfer(bus, bus.address, &[*register, (count * 157) as u8], 0);
                    script.read(bus, *register);
                }
                script.inspect();
            })
        })
    }

    /// Every bit of every writable field, if the adapter has a bus.
    pub(crate) fn bits(&self) -> Vec<Bit> {
        let slices = self.usual.0.bus.iter().flat_map(|bus| bus.writable.iter().flatten());
        slices.flat_map(|it| (it.low..=it.high).rev().map(|bit| Bit { register: it.address, mask: 1 << bit })).collect()
    }

    /// The plainest first.
    pub(crate) fn settings(&self) -> Vec<Setting> {
        let scenarios = || [None].into_iter().chain((0..self.usual.0.scenarios.len()).map(Some));
        let faults = [None].into_iter().chain(self.faults().map(Some));
        let pairs = faults.flat_map(|fault| scenarios().map(move |scenario| (fault, scenario)));
        pairs
            .flat_map(|(fault, scenario)| [false, true].map(|is_dimmed| Setting { scenario, is_dimmed, fault }))
            .collect()
    }

    /// Flips `bit` in a chip that is running, looks at it steady and in a fade, and flips it back. Also returns which
    /// step does the first flipping.
    pub(crate) fn flip(&mut self, bit: Bit, setting: Setting) -> (Case, usize) {
        let mut flipping = 0;
        let case = self.write(|script| {
            let Some(bus) = &script.plan.bus else { return };
            script.switch_all(Drive::High);
            let scenario = setting.scenario.map_or(&[][..], |at| &script.plan.scenarios[at]);
            scenario.iter().for_each(|step| script.emit(step.clone()));
            if setting.is_dimmed {
                script.dim(0.7);
            }
            script.settle(true);
            flipping = script.steps.len();
            let before = script.last_written(bus, bit.register);
            script.transfer(bus, bus.address, &[bit.register, before ^ bit.mask], 0);
            if setting.fault.is_some() {
                script.emit(Step::Fault(0, setting.fault));
            }
            script.inspect();
            script.dim(0.3);
            script.wait(PART_WAY.min(script.time_left()));
            script.observe();
            script.inspect();
            // A reset value may be in doubt, so only a second write is sure to show a glitch.
            script.transfer(bus, bus.address, &[bit.register, before], 0);
            script.inspect();
        });
        (case, flipping)
    }

    /// A short bridges all LEDs but one, which is the one that is surest to be found.
    fn faults(&self) -> [Fault; 3] {
        let plan = &self.usual.0;
        let most = plan.model.board().leds.per_string.saturating_sub(1).max(1);
        [Fault::Open, Fault::Short(plan.capabilities.faults.short_leds.unwrap_or(most)), Fault::Ground]
    }

    fn write(&mut self, steps: impl FnOnce(&mut Script)) -> Case {
        Case { corner: Corner::Typ, steps: write(&mut self.usual, steps) }
    }
}

pub(super) fn write((plan, forecast): &mut (Plan, Forecast), steps: impl FnOnce(&mut Script)) -> Vec<Step> {
    let no_choices = &mut Unstructured::new(&[]);
    forecast.reset();
    let mut script = Script::new(plan, forecast, no_choices);
    steps(&mut script);
    script.finish()
}

impl Script<'_, '_> {
    /// Holds every pin that it takes to light the strings, and looks at what comes of it.
    pub(super) fn switch_all(&mut self, drive: Drive) {
        let lights = |plan: &&PinPlan| matches!(plan.pin.role, Role::Supply | Role::Enable | Role::Dim);
        self.plan.pins.iter().filter(lights).for_each(|plan| self.emit(Step::Pin(plan.pin.name, drive)));
        self.inspect();
    }

    fn dim(&mut self, duty: f64) {
        let Some(plan) = self.plan.pins.iter().find(|plan| plan.dims()) else { return };
        let range = plan.pin.range.filter(|range| range.lo > 0.0 && range.hi.is_finite());
        let period = range.map_or(Nanos::millis(1), |range| Nanos::from_seconds((range.lo * range.hi).sqrt().recip()));
        let period = round_up(period, self.plan.capabilities.tick);
        let high = self.on_tick(Nanos::from_seconds(period.seconds() * duty));
        self.emit(Step::Pin(plan.pin.name, Drive::Pwm { period, high }));
    }

    /// Waits for the chip to come to rest, and reads all that it shows.
    pub(super) fn inspect(&mut self) {
        self.settle(true);
        self.observe();
        self.read_status();
    }
}
