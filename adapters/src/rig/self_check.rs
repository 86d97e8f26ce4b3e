//! Tries each wire before any case runs, so that a loose one is one error of the rig and not many findings.
//!
//! It asks only for the coarsest response, which leaves to the suite whatever a chip merely does wrong.

use ledproof_oracle::{Moment, Observation, Oracle, Reply, Step, Transfer};
use ledproof_spec::Interval;
use ledproof_spec::chip::Level;
use ledproof_spec::symbol::Reading;

use super::action::Action;
use super::error::{Miswiring, RigError};
use super::fixture::{Found, Operation};
use super::history::History;
use super::plan::Planner;
use super::tester::Tester;

/// A string is lit if it carries more than this share of its full current.
const GLIMMER: f64 = 0.05;

impl Tester {
    pub(super) fn check_itself(&mut self) -> Result<(), RigError> {
        self.check_pins()?;
        let lighting = self.then_look(self.lighting());
        self.check_readings(&lighting)?;
        self.check_bus(&lighting)?;
        self.check_switches(&lighting)
    }

    /// Each pin is read back at both levels, with the others low, which also finds two that touch.
    fn check_pins(&mut self) -> Result<(), RigError> {
        let (rig, mut forecast) =
            (&self.rig, ledproof_oracle::Forecast::new(&self.rig.model, self.rig.capabilities.oracle_options()));
        let mut planner = Planner::new(rig, &mut forecast, false);
        let lines: Vec<_> = rig.wiring.pin_lines().collect();
        self.links.perform(&planner.power_up().actions)?;
        for (raised, line) in lines.iter().enumerate() {
            let levels = lines.iter().map(|line| Action::On(line.fixture, Operation::Level(line.pin)));
            let [raise, lower] = [true, false].map(|high| Action::On(line.fixture, line.set(high)));
            let done = self.links.perform(&[raise].into_iter().chain(levels).chain([lower]).collect::<Vec<_>>())?;
            if let Some(wrong) = (0..lines.len()).find(|index| done[1 + index].found != Found::Level(*index == raised))
            {
                return Err(Miswiring::Stuck(lines[wrong].label.clone()).into());
            }
        }
        self.links.perform(&planner.power_down().actions).map(drop)
    }

    fn check_readings(&mut self, lighting: &[Step]) -> Result<(), RigError> {
        let seen = self.cycle(&[&self.then_look(Vec::new()), lighting].concat())?.seen;
        let (wiring, [dark, lit]) = (&self.rig.wiring, [&seen[0], &seen[1]]);
        let sensors = wiring.sensors.iter().map(|sensor| (&sensor.label, sensor.reading, sensor.string));
        let inputs = wiring.lit.iter().map(|(string, line)| (&line.label, Reading::Duty, *string));
        let wires: Vec<_> = inputs.chain(sensors).collect();
        let shows = |seen: &Observation, reading, string| {
            let least = match reading {
                Reading::Current => GLIMMER * self.lit_current,
                Reading::Duty => GLIMMER,
                _ => 0.0,
            };
            seen.reading(reading, string).map(|value| value.lo > least)
        };
        let of_light = || wires.iter().filter(|(_, reading, _)| matches!(reading, Reading::Current | Reading::Duty));
        if let Some((label, ..)) = of_light().find(|(_, reading, string)| shows(dark, *reading, *string) == Some(true))
        {
            return Err(Miswiring::NotDark((*label).clone()).into());
        }
        if of_light().filter_map(|(_, reading, string)| shows(lit, *reading, *string)).max() == Some(false) {
            let lines = wiring.power.switch.iter().chain(wiring.pin_lines()).map(|line| line.label.as_str());
            let suspects: Vec<_> = lines.chain(of_light().map(|(label, ..)| label.as_str())).collect();
            return Err(Miswiring::NoLight(suspects.join(", ")).into());
        }
        match wires.iter().find(|(_, reading, string)| shows(lit, *reading, *string) == Some(false)) {
            Some((label, ..)) => Err(Miswiring::Dead((*label).clone()).into()),
            None => Ok(()),
        }
    }

    fn check_bus(&mut self, lighting: &[Step]) -> Result<(), RigError> {
        let spec = self.rig.model.spec();
        let (Some((_, bit)), Some(i2c)) = (self.rig.wiring.bus, &spec.i2c) else { return Ok(()) };
        let write = spec.registers.values().take(1).map(|register| register.address).collect();
        let read = Step::I2c(Transfer { address: i2c.address, write, read: 1, bit });
        match self.cycle(&[lighting, &[read]].concat())?.seen.pop().and_then(|seen| seen.reply) {
            Some(Reply::Ack(_)) => Ok(()),
            _ => Err(Miswiring::NoAcknowledge.into()),
        }
    }

    /// A switch or the fault pin is suspect if it shows no change at all where the datasheet demands one.
    fn check_switches(&mut self, lighting: &[Step]) -> Result<(), RigError> {
        let (mut pin_moved, mut pin_missed) = (false, false);
        for (switch, line) in self.rig.wiring.switches.clone() {
            let history = self.cycle(&self.then_look([lighting, &[switch.step(true)]].concat()))?;
            let [before, after] = [&history.seen[0], &history.seen[1]];
            let is_wrong = |keeps: fn(&Observation) -> bool| self.is_wrong_after(&history, lighting.len(), keeps);
            let is_dimmed = (0..after.strings.len())
                .any(|string| self.is_lit(before, string, GLIMMER) != self.is_lit(after, string, GLIMMER));
            if !is_dimmed && is_alike(before, after) && is_wrong(|_| true) {
                return Err(Miswiring::IdleSwitch(line.label).into());
            }
            pin_moved |= before.fault != after.fault;
            pin_missed |= is_wrong(|seen| seen.fault.is_some());
        }
        match &self.rig.wiring.fault_pin {
            Some(line) if pin_missed && !pin_moved => Err(Miswiring::IdleFaultPin(line.label.clone()).into()),
            _ => Ok(()),
        }
    }

    /// Whether the oracle objects to what was seen after the first `steps`, going only by what `keeps` picks.
    fn is_wrong_after(&self, history: &History, steps: usize, keeps: fn(&Observation) -> bool) -> bool {
        let picked = |moment: &Moment| Moment {
            seen: moment.seen.clone().filter(|seen| moment.index >= steps && keeps(seen)),
            ..moment.clone()
        };
        let mut oracle = Oracle::new(&self.rig.model, self.rig.capabilities.oracle_options());
        let moments: Vec<_> = history.moments.iter().map(picked).collect();
        let spec = self.rig.model.spec();
        let violations = oracle.judge_moments(&moments);
        violations.iter().any(|violation| spec.rules[violation.rule].level == Level::Fail)
    }
}

fn is_alike(before: &Observation, after: &Observation) -> bool {
    let readings =
        [Reading::Current, Reading::Duty, Reading::Vout, Reading::Fault, Reading::SupplyCurrent, Reading::Switching];
    let pairs = (0..before.strings.len())
        .flat_map(|string| readings.map(|it| (before.reading(it, string), after.reading(it, string))));
    pairs.filter_map(|(before, after)| before.zip(after)).all(|(before, after)| Interval::overlaps(before, after))
}
