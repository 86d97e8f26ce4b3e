//! A rig's links, opened. The board is safe at first, after any error, and once they are dropped.

use std::time::Duration;

use ledproof_oracle::Nanos;

use super::action::{Action, KEEPER, waits};
use super::agent::{probe, serial};
use super::description::Rig;
use super::emulated::Emulator;
use super::error::{LinkError, RigError};
use super::fixture::{Done, Fixture, Found, LONGEST_OPERATION, Operation};
use super::guard::Guard;
use super::linux;
use super::scpi::Instruments;
use super::wiring::{Reach, Wiring};

/// The fixtures and instruments of a rig, open. Fields are dropped in this order, so the guard outlasts the links.
pub(super) struct Links {
    wiring: Wiring,
    instruments: Instruments,
    fixtures: Vec<Box<dyn Fixture>>,
    emulator: Option<Emulator>,
    guard: Guard,
    is_safe: bool,
}

impl Links {
    pub fn open(rig: &Rig, timeout: Duration) -> Result<Self, RigError> {
        let guard = Guard::take(rig.wiring.devices())?;
        guard.check()?;
        let mut wiring = rig.wiring.clone();
        let emulator =
            rig.emulation.as_ref().map(|emulation| Emulator::start(rig, emulation, &mut wiring)).transpose()?;
        let instruments = Instruments::open(&wiring.instruments, &wiring.sources, timeout)?;
        let open = |reach: &Reach| -> Result<Box<dyn Fixture>, LinkError> {
            Ok(match reach {
                Reach::Serial { path, flash } => {
                    flash.then(|| serial::flash(path)).transpose()?;
                    Box::new(serial::open(path, serial::BOOT_TIME, timeout)?)
                }
                Reach::Probe(selector) => Box::new(probe::open(probe::attach(selector, "RP2040")?, timeout)?),
                Reach::Linux(devices) => linux::open(devices)?,
                Reach::Emulated(_) => emulator.as_ref().ok_or(LinkError::Unable)?.fixture(timeout)?,
            })
        };
        let fixtures = wiring.fixtures.iter().map(|it| open(&it.reach).map_err(|cause| cause.on(&it.name)));
        let fixtures = fixtures.collect::<Result<_, _>>()?;
        Self { wiring, instruments, fixtures, emulator, guard, is_safe: false }.set_up()
    }

    #[cfg(test)]
    pub fn with_fixtures(rig: &Rig, fixtures: Vec<Box<dyn Fixture>>, timeout: Duration) -> Result<Self, RigError> {
        let (wiring, guard) = (rig.wiring.clone(), Guard::take([])?);
        let instruments = Instruments::open(&wiring.instruments, &wiring.sources, timeout)?;
        Self { wiring, instruments, fixtures, emulator: None, guard, is_safe: false }.set_up()
    }

    fn set_up(mut self) -> Result<Self, RigError> {
        let wiring = &self.wiring;
        let outputs =
            wiring.outputs().map(|line| (line.fixture, Operation::Output { pin: line.pin, idle: line.inverted }));
        let lit = wiring.lit.iter().map(|(_, line)| (line, line.inverted));
        let inputs = lit.chain(wiring.fault_pin.iter().map(|line| (line, true)));
        let inputs = inputs.map(|(line, pull_up)| (line.fixture, Operation::Input { pin: line.pin, pull_up }));
        let bus = wiring.bus.map(|(fixture, bit)| (fixture, Operation::Bus(bit)));
        let claims: Vec<_> = outputs.chain(inputs).chain(bus).collect();
        self.arm()?;
        claims.into_iter().try_for_each(|(fixture, operation)| self.run(fixture, &[operation]).map(drop))?;
        Ok(self)
    }

    /// Lets the fixtures drive their outputs, for as long as they keep hearing from us.
    pub fn arm(&mut self) -> Result<(), RigError> {
        self.guard.check()?;
        self.is_safe = false;
        let arm = [Operation::Arm(self.wiring.quiet)];
        (0..self.fixtures.len()).try_for_each(|fixture| self.run(fixture, &arm).map(drop))
    }

    /// Puts every output at its idle level and switches every source off. One that fails does not stop the others.
    pub fn make_safe(&mut self) -> Result<(), RigError> {
        let mut outcome = Ok(());
        for fixture in 0..self.fixtures.len() {
            let made_safe = self.run(fixture, &[Operation::Safe]);
            // An agent that cannot be reached makes itself safe.
            if self.wiring.kind(fixture).mcu().is_none() {
                outcome = outcome.and(made_safe.map(drop));
            }
        }
        self.is_safe = true;
        outcome.and(self.instruments.all_off())
    }

    /// Does each action in turn, and tells when on the keeper's clock.
    pub fn perform(&mut self, actions: &[Action]) -> Result<Vec<Done>, RigError> {
        let mut done = Vec::with_capacity(actions.len());
        while let Some(action) = actions.get(done.len()) {
            self.guard.check()?;
            let batch = self.next_batch(&actions[done.len()..]);
            if batch.is_empty() {
                done.push(self.perform_elsewhere(action)?);
            } else {
                done.extend(self.run(KEEPER, &batch)?);
            }
            // The others must hear from us too.
            (KEEPER + 1..self.fixtures.len()).try_for_each(|fixture| self.run(fixture, &[]).map(drop))?;
        }
        Ok(done)
    }

    /// The keeper's operations at the start of `actions`. If they do not all fit, the batch ends before its longest
    /// wait, where the time that the link takes is least noticed.
    fn next_batch(&self, actions: &[Action]) -> Vec<Operation> {
        const MORE_THAN_FIT: usize = 64;
        let own =
            |action: &Action| if let Action::On(KEEPER, operation) = action { Some(operation.clone()) } else { None };
        let mut operations: Vec<_> = actions.iter().map_while(own).take(MORE_THAN_FIT).collect();
        let mut time = Nanos::ZERO;
        let in_time = operations.iter().take_while(|operation| {
            let has_time = time < LONGEST_OPERATION;
            time += operation.duration();
            has_time
        });
        let room = in_time.count().min(self.fixtures[KEEPER].room(&operations));
        if room < operations.len() {
            let wait = |index: &usize| if let Operation::Wait(time) = operations[*index] { time } else { Nanos::ZERO };
            operations.truncate((1..=room).max_by_key(wait).unwrap_or(room));
        }
        operations
    }

    fn perform_elsewhere(&mut self, action: &Action) -> Result<Done, RigError> {
        let from = self.now()?;
        let found = match *action {
            Action::On(fixture, ref operation) => {
                self.run(fixture, std::slice::from_ref(operation))?.pop().map_or(Found::Nothing, |done| done.found)
            }
            Action::Query { instrument, ref query } => {
                self.instruments.measure(instrument, query)?.map_or(Found::Nothing, Found::Number)
            }
            Action::Source(source, volts) => {
                if self.instruments.set(source, volts)? {
                    let settling = waits(Nanos::ZERO).chain(waits(self.wiring.sources[source].settle));
                    self.perform(&settling.collect::<Vec<_>>())?;
                    self.instruments.verify(source)?;
                }
                Found::Nothing
            }
            Action::Verify(source) => self.instruments.verify(source).map(|()| Found::Nothing)?,
        };
        Ok(Done { from, to: self.now()?, found })
    }

    fn now(&mut self) -> Result<Nanos, RigError> {
        Ok(self.run(KEEPER, &[Operation::STAMP])?.last().map_or(Nanos::ZERO, |done| done.to))
    }

    fn run(&mut self, fixture: usize, operations: &[Operation]) -> Result<Vec<Done>, RigError> {
        self.fixtures[fixture].run(operations).map_err(|cause| {
            self.emulator.as_ref().and_then(Emulator::failure).unwrap_or(cause).on(&self.wiring.fixtures[fixture].name)
        })
    }
}

impl Drop for Links {
    fn drop(&mut self) {
        if !self.is_safe {
            _ = self.make_safe();
        }
    }
}
