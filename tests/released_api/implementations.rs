//! A simulator, a device and a driver that know only what the release had. They still get the verdicts that they got.

use embedded_hal::pwm::SetDutyCycle;
use ledproof::adapters::{AdapterError, Capabilities, Device, PinAbility, Simulator};
use ledproof::hal::Driver;
use ledproof::oracle::{Case, Corner, Drive, Nanos, Observation, PinName, Step, StringReading};
use ledproof::report::Status;
use ledproof::spec::Interval;
use ledproof::{Report, Suite, Verdict};

use crate::seed::seed;

/// The SGM3756's typical 200 mV across the reference board's 10 Ω.
const LED_CURRENT: f64 = 0.020;
/// In seconds. The datasheet promises a soft start, and gives it no length.
const SOFT_START: f64 = 1e-3;

/// An SGM3756 whose CTRL can only be held, and whose one reading is the LED current.
struct OnOff {
    capabilities: Capabilities,
    current: f64,
    /// How long CTRL has been high, if it is.
    on_for: Option<Nanos>,
}

impl OnOff {
    fn new(current: f64) -> Self {
        let ctrl = PinAbility { name: PinName::new("ctrl").unwrap(), pwm: None, volts: None };
        Self { capabilities: Capabilities { pins: vec![ctrl], ..Capabilities::default() }, current, on_for: None }
    }
}

impl Simulator for OnOff {
    fn capabilities(&self) -> &Capabilities {
        &self.capabilities
    }

    fn reset(&mut self, _: Corner) {
        self.on_for = None;
    }

    fn apply(&mut self, step: &Step) -> Option<Observation> {
        assert!(self.capabilities.permits(step), "{step}");
        self.on_for = self.on_for.map(|time| time + step.duration());
        match step {
            Step::Pin(_, drive) => self.on_for = (*drive == Drive::High).then(|| self.on_for.unwrap_or_default()),
            Step::Wait(Nanos(_)) => {}
            Step::Observe(_) => {
                let share = self.on_for.map_or(0.0, |time| (time.seconds() / SOFT_START).min(1.0));
                let current = Some(Interval::point(share * self.current));
                let string = StringReading { current, ..StringReading::default() };
                return Some(Observation { strings: vec![string], ..Observation::default() });
            }
            Step::Supply { .. } | Step::Temperature(_) | Step::I2c(_) | Step::Fault(..) | Step::Overload(_) => {
                unreachable!("{step} was not offered")
            }
        }
        None
    }
}

/// The same chip behind the trait for whole cases.
struct WholeCases(OnOff);

impl Device for WholeCases {
    fn capabilities(&self) -> &Capabilities {
        &self.0.capabilities
    }

    fn run(&mut self, case: &Case) -> Result<Vec<Observation>, AdapterError> {
        self.0.reset(case.corner);
        Ok(case.steps.iter().filter_map(|step| self.0.apply(step)).collect())
    }
}

fn suite() -> Suite {
    Suite::load("sgm3756").unwrap().seed(seed()).cases(200)
}

#[track_caller]
fn assert_only_the_second_fails(rule: &str, [good, bad]: [Report; 2]) {
    assert_eq!((good.verdict, good.status(rule)), (Verdict::Pass, Some(Status::Pass)), "{good}");
    assert_eq!((bad.verdict, bad.status(rule)), (Verdict::Fail, Some(Status::Fail)), "{bad}");
}

#[test]
fn a_simulator_passes_and_fails_with_twice_the_current() {
    let test = |current| suite().test_device_with(|_| Ok(Box::new(OnOff::new(current)))).unwrap();
    assert_only_the_second_fails("current.accuracy", [LED_CURRENT, 2.0 * LED_CURRENT].map(test));
}

#[test]
fn a_device_passes_and_fails_with_twice_the_current() {
    let test = |current| suite().test_device_with(|_| Ok(WholeCases(OnOff::new(current)))).unwrap();
    assert_only_the_second_fails("current.accuracy", [LED_CURRENT, 2.0 * LED_CURRENT].map(test));
}

#[test]
fn a_driver_passes_and_fails_with_too_slow_a_pwm() {
    let test = |hertz| {
        let driver =
            || Driver::new(move |wiring| wiring.pwm("ctrl", hertz, 100)).level(100, SetDutyCycle::set_duty_cycle);
        suite().test_driver(driver).unwrap()
    };
    assert_only_the_second_fails("pwm.frequency", [20_000, 200].map(test));
}
