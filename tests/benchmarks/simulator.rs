//! `test sc5012` on one job, beside proptest-state-machine on a bare array of registers.

use std::cell::Cell;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use proptest_state_machine::{ReferenceStateMachine, StateMachineTest};

use crate::Result;
use crate::measure::best_of;
use crate::table::{Comparison, Target};
use crate::tools::{ledproof, passed};

const CASES: u32 = 10_000;
const REGISTERS: usize = 11;

pub fn run() -> Result {
    let (mut steps, mut transitions) = (0, 0);
    let [ours, other] = best_of(
        3,
        [&mut || test_sc5012(CASES, 1).map(|count| steps = count), &mut || {
            test_array().map(|count| transitions = count)
        }],
    )?;
    Comparison {
        work: "A step of `test sc5012 --jobs 1`",
        ours: ours.each_of(steps),
        other: ("a transition of proptest-state-machine on 11 bare registers", other.each_of(transitions)),
        target: Target::Speed(1.0),
    }
    .by_cpu_time();
    Ok(())
}

/// Returns how many steps it took.
pub fn test_sc5012(cases: u32, jobs: u32) -> Result<usize> {
    let (cases, jobs) = (cases.to_string(), jobs.to_string());
    let report = passed(ledproof(&["test", "sc5012", "--seed", "1", "--cases", &cases, "--jobs", &jobs])?)?;
    Ok(report.stats.ok_or("the report has no stats")?.steps as usize)
}

/// Returns how many transitions it made. A case has 50 on average, about as many as one of ours has steps.
fn test_array() -> Result<usize> {
    let config = Config { cases: CASES, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() };
    let count = Cell::new(0);
    TestRunner::new(config.clone())
        .run(&Array::sequential_strategy(1..100), |(start, transitions, seen)| {
            count.set(count.get() + transitions.len());
            Array::test_sequential(config.clone(), start, transitions, seen);
            Ok(())
        })
        .map_err(|error| error.to_string())?;
    Ok(count.get())
}

#[derive(Clone, Debug)]
enum Access {
    Write(usize, u8),
    Read(usize),
}

struct Array;

impl ReferenceStateMachine for Array {
    type State = [u8; REGISTERS];
    type Transition = Access;

    fn init_state() -> BoxedStrategy<Self::State> {
        Just([0; REGISTERS]).boxed()
    }

    fn transitions(_: &Self::State) -> BoxedStrategy<Access> {
        let write = (0..REGISTERS, any::<u8>()).prop_map(|(register, value)| Access::Write(register, value));
        prop_oneof![write, (0..REGISTERS).prop_map(Access::Read)].boxed()
    }

    fn apply(mut state: Self::State, access: &Access) -> Self::State {
        if let Access::Write(register, value) = *access {
            state[register] = value;
        }
        state
    }
}

impl StateMachineTest for Array {
    type SystemUnderTest = [u8; REGISTERS];
    type Reference = Self;

    fn init_test(start: &[u8; REGISTERS]) -> [u8; REGISTERS] {
        *start
    }

    fn apply(mut registers: [u8; REGISTERS], expected: &[u8; REGISTERS], access: Access) -> [u8; REGISTERS] {
        match access {
            Access::Write(register, value) => registers[register] = value,
            Access::Read(register) => assert_eq!(registers[register], expected[register]),
        }
        registers
    }
}
