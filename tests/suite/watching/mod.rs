//! What happens between a case's observations is judged too, whether a device reports extremes or is sampled.

mod captures;

use std::path::Path;
use std::sync::Arc;

use ledproof::adapters::{Capabilities, Device, Extremes, FaultSwitches, PinAbility, Simulator, Watched};
use ledproof::oracle::{
    Case, Corner, Drive, Model, Nanos, Observation, Oracle, PinName, Step, StringReading, Violation,
};
use ledproof::spec::Interval;
use ledproof::{Board, spec::Spec};

/// How long an open string takes to drive the output from 25 V up to the threshold.
const CLIMB: Nanos = Nanos::micros(500);

/// The chip of `lamp.yaml`. Its output falls at once when it stops.
#[derive(Clone)]
struct Lamp {
    trip: f64,
    uvlo: f64,
    /// It lights between these two times after its temperature is changed, whatever CTRL is.
    flash: Option<[Nanos; 2]>,
    reports_extremes: bool,
    capabilities: Capabilities,
    now: Nanos,
    supply: f64,
    is_enabled: bool,
    opened: Option<Nanos>,
    heated: Option<Nanos>,
}

impl Lamp {
    fn sound(reports_extremes: bool) -> Self {
        let capabilities = Capabilities {
            supply: Some(Interval::new(0.0, 6.0)),
            supply_ramps: true,
            temperature: Some(Interval::new(0.0, 100.0)),
            pins: vec![PinAbility { name: PinName::new("ctrl").unwrap(), pwm: None, volts: None }],
            faults: FaultSwitches { open: vec![0], ..FaultSwitches::default() },
            ..Capabilities::default()
        };
        let (now, opened, heated) = (Nanos::ZERO, None, None);
        Self {
            trip: 38.0,
            uvlo: 2.3,
            flash: None,
            reports_extremes,
            capabilities,
            now,
            supply: 3.6,
            is_enabled: false,
            opened,
            heated,
        }
    }

    fn at(&self, now: Nanos) -> Observation {
        let runs = self.is_enabled && self.supply > self.uvlo;
        let flashes = self.flash.zip(self.heated).is_some_and(|([from, to], at)| (at + from..at + to).contains(&now));
        let vout = match self.opened.map(|opened| now - opened) {
            Some(open_for) if runs && open_for <= CLIMB => {
                25.0 + (self.trip - 25.0) * open_for.seconds() / CLIMB.seconds()
            }
            None if runs => 25.0,
            _ => self.supply,
        };
        let current = Some(Interval::point(if runs && self.opened.is_none() || flashes { 0.02 } else { 0.0 }));
        let strings = vec![StringReading { current, ..StringReading::default() }];
        Observation { strings, vout: Some(Interval::point(vout)), ..Observation::default() }
    }
}

impl Simulator for Lamp {
    fn capabilities(&self) -> &Capabilities {
        &self.capabilities
    }

    fn reset(&mut self, _: Corner) {
        (self.now, self.supply, self.is_enabled, self.opened, self.heated) = (Nanos::ZERO, 3.6, false, None, None);
    }

    fn apply(&mut self, step: &Step) -> Option<Observation> {
        match *step {
            Step::Pin(_, drive) => self.is_enabled = drive == Drive::High,
            Step::Supply { volts, .. } => self.supply = volts,
            Step::Fault(_, fault) => self.opened = fault.map(|_| self.now),
            Step::Temperature(_) => self.heated = Some(self.now),
            _ => {}
        }
        self.now += step.duration();
        step.is_observed().then(|| self.at(self.now))
    }

    fn watches(&self) -> bool {
        self.reports_extremes
    }

    fn watch(&mut self, step: &Step, extremes: &mut Extremes) -> Option<Observation> {
        let (start, seen) = (self.now, self.apply(step));
        let peak = self.opened.map(|opened| opened + CLIMB);
        let flash = self.flash.zip(self.heated).map(|([from, _], at)| at + from);
        for at in [Some(start), peak, flash, Some(self.now)].into_iter().flatten() {
            if (start..=self.now).contains(&at) {
                extremes.include(at - start, &self.at(at));
            }
        }
        seen
    }
}

struct Outcome {
    violations: Vec<Violation>,
    exercised: Vec<String>,
}

impl Outcome {
    fn first_rule(&self) -> Option<&str> {
        self.violations.first().map(|violation| violation.rule_id.as_str())
    }

    fn has_exercised(&self, rule: &str) -> bool {
        self.exercised.iter().any(|id| id == rule)
    }
}

fn board() -> Board {
    let spec = Spec::load(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/suite/watching/lamp.yaml")).unwrap();
    Board { spec: Arc::new(spec), parts: Default::default(), ..Board::load("sgm3756").unwrap() }
}

/// `steps` are separated by semicolons. None of them observes the lamp.
fn watch(lamp: Lamp, steps: &str) -> Outcome {
    let (board, mut device) = (board(), Box::new(lamp));
    let case = Case { corner: Corner::Typ, steps: steps.split(';').map(|step| step.parse().unwrap()).collect() };
    let mut oracle = Oracle::new(&Model::new(&board).unwrap(), Device::capabilities(&device).oracle_options());
    let violations = Watched::run(&mut device, &board, &case).unwrap().judge(&mut oracle);
    let rules = board.spec.rules.keys().enumerate().filter(|(place, _)| oracle.coverage().exercised(*place) > 0);
    Outcome { violations, exercised: rules.map(|(_, id)| id.clone()).collect() }
}

const OPEN_STRING: &str = "pin ctrl high; wait 10 ms; fault 1 open; wait 1 s";
const HEATED_WHILE_OFF: &str = "temperature 50 °C; wait 1 s";

#[test]
fn a_sound_lamp_keeps_every_rule() {
    for reports_extremes in [false, true] {
        let steps = format!("{HEATED_WHILE_OFF}; pin ctrl high; supply 0 V in 1 s; supply 3.6 V in 1 s; {OPEN_STRING}");
        let outcome = watch(Lamp::sound(reports_extremes), &steps);
        assert_eq!(outcome.violations, []);
        assert!(["current.accuracy", "shutdown.off", "ovp.limit"].into_iter().all(|rule| outcome.has_exercised(rule)));
    }
}

#[test]
fn a_late_trip_fails_in_the_wait_in_which_it_came() {
    for reports_extremes in [false, true] {
        let outcome = watch(Lamp { trip: 60.0, ..Lamp::sound(reports_extremes) }, OPEN_STRING);
        let first = &outcome.violations[0];
        assert_eq!((first.rule_id.as_str(), first.step), ("ovp.limit", 3));
        // The output passes 40 V after 15/35 of its climb.
        assert!((Nanos::micros(10_214)..=Nanos::micros(10_500)).contains(&first.at), "{first}");
    }
}

#[test]
fn extremes_show_a_peak_that_is_barely_too_high() {
    assert_eq!(watch(Lamp { trip: 40.5, ..Lamp::sound(true) }, OPEN_STRING).first_rule(), Some("ovp.limit"));
    assert_eq!(watch(Lamp { trip: 40.0, ..Lamp::sound(true) }, OPEN_STRING).first_rule(), None);
}

#[test]
fn an_early_trip_fails_on_what_the_output_never_reached() {
    let outcome = watch(Lamp { trip: 30.0, ..Lamp::sound(true) }, OPEN_STRING);
    assert_eq!(outcome.first_rule(), Some("ovp.trip"));
    let message = outcome.violations[0].to_string();
    assert!(
        message.contains("had only been 3.6 V to 30 V beforehand; it must first have been at least 36 V"),
        "{message}"
    );
    assert!(watch(Lamp::sound(true), OPEN_STRING).has_exercised("ovp.trip"));
}

#[test]
fn samples_that_may_have_missed_the_peak_neither_fail_nor_pass_it() {
    let outcome = watch(Lamp { trip: 30.0, ..Lamp::sound(false) }, OPEN_STRING);
    assert_eq!(outcome.violations, []);
    assert!(!outcome.has_exercised("ovp.trip"));
}

#[test]
fn a_step_gives_no_grace_to_a_rule_that_holds_throughout() {
    for reports_extremes in [false, true] {
        let flash = Some([Nanos::micros(20), Nanos::micros(30)]);
        let outcome = watch(Lamp { flash, ..Lamp::sound(reports_extremes) }, HEATED_WHILE_OFF);
        assert_eq!(outcome.first_rule(), Some("shutdown.off"));
    }
}

#[test]
fn extremes_show_a_flash_far_shorter_than_the_time_between_samples() {
    let flash = Some([Nanos::micros(300_000), Nanos::micros(300_001)]);
    let outcome = watch(Lamp { flash, ..Lamp::sound(true) }, HEATED_WHILE_OFF);
    assert_eq!((outcome.first_rule(), outcome.violations[0].at), (Some("shutdown.off"), Nanos::millis(300)));
}

#[test]
fn a_condition_that_has_only_just_begun_to_hold_gets_its_time() {
    let flash = Some([Nanos::micros(20), Nanos::micros(900)]);
    let steps = format!("pin ctrl high; wait 10 ms; pin ctrl low; {HEATED_WHILE_OFF}");
    assert_eq!(watch(Lamp { flash, ..Lamp::sound(true) }, &steps).violations, []);
}

#[test]
fn a_late_lockout_fails_in_the_middle_of_a_ramp() {
    for reports_extremes in [false, true] {
        let lamp = Lamp { uvlo: 1.0, ..Lamp::sound(reports_extremes) };
        let outcome = watch(lamp, "pin ctrl high; wait 10 ms; supply 0 V in 1 s");
        assert_eq!((outcome.first_rule(), outcome.violations[0].step), (Some("shutdown.off"), 2));
    }
}
