//! Short dialogues with each simulator. Every expected value is from the chip's datasheet.

mod any_steps;
mod max20446c;
mod mc34845;
mod sc446;
mod sc5012;
mod sgm3756;

use ledproof_oracle::{Corner, Drive, Fault, Nanos, Observation, PinName, Step};
use ledproof_spec::board::Fitted;
use ledproof_spec::{Board, Interval};

use crate::device::traits::Simulator;

const HOUR: u64 = 3_600_000;

fn board(chip: &str) -> Board {
    Board::load(chip).unwrap()
}

/// `board` with one component exactly at a value.
fn fitted(mut board: Board, name: &str, nominal: f64) -> Board {
    board.parts.insert(name.into(), Fitted::Value { nominal, tolerance: 0.0 });
    board
}

fn with_option(mut board: Board, option: &str, choice: &str) -> Board {
    board.options.insert(option.into(), choice.into());
    board
}

fn with_variant(board: Board, variant: &str) -> Board {
    Board { variant: Some(variant.into()), ..board }
}

fn pwm(period_micros: u64, high_micros: u64) -> Drive {
    Drive::Pwm { period: Nanos::micros(period_micros), high: Nanos::micros(high_micros) }
}

fn value(reading: Option<Interval>) -> f64 {
    reading.unwrap().lo
}

#[track_caller]
fn assert_near(reading: Option<Interval>, expected: f64) {
    let seen = value(reading);
    assert!((seen - expected).abs() <= 1e-3 * expected.abs(), "{seen} is not within 0.1 % of {expected}");
}

struct Dialogue(Box<dyn Simulator + Send>);

impl Dialogue {
    fn new(board: &Board) -> Self {
        Self::at(board, Corner::Typ)
    }

    fn at(board: &Board, corner: Corner) -> Self {
        let mut simulator = super::simulator(board).unwrap();
        simulator.reset(corner);
        Self(simulator)
    }

    fn step(&mut self, step: Step) -> &mut Self {
        assert!(self.0.capabilities().permits(&step), "{step:?}");
        assert_eq!(self.0.apply(&step), None);
        self
    }

    fn pin(&mut self, name: &str, drive: Drive) -> &mut Self {
        self.step(Step::Pin(PinName::new(name).unwrap(), drive))
    }

    fn high(&mut self, name: &str) -> &mut Self {
        self.pin(name, Drive::High)
    }

    fn low(&mut self, name: &str) -> &mut Self {
        self.pin(name, Drive::Low)
    }

    fn cycle(&mut self, name: &str) -> &mut Self {
        self.low(name).millis(5).high(name)
    }

    fn supply(&mut self, volts: f64) -> &mut Self {
        self.step(Step::Supply { volts, ramp: Nanos::ZERO })
    }

    fn heat(&mut self, celsius: f64) -> &mut Self {
        self.step(Step::Temperature(celsius))
    }

    fn fault(&mut self, string: usize, fault: Fault) -> &mut Self {
        self.step(Step::Fault(string, Some(fault)))
    }

    fn mend(&mut self, string: usize) -> &mut Self {
        self.step(Step::Fault(string, None))
    }

    fn millis(&mut self, count: u64) -> &mut Self {
        self.step(Step::Wait(Nanos::millis(count)))
    }

    fn micros(&mut self, count: u64) -> &mut Self {
        self.step(Step::Wait(Nanos::micros(count)))
    }

    fn watch(&mut self, millis: u64) -> Observation {
        self.0.apply(&Step::Observe(Nanos::millis(millis))).unwrap()
    }

    fn look(&mut self) -> Observation {
        self.watch(0)
    }

    /// A `*` for each string that is lit at this instant, and a `.` for each that is not.
    fn lit(&mut self) -> String {
        self.look().strings.iter().map(|string| if value(string.current) > 0.0 { '*' } else { '.' }).collect()
    }

    fn fault_pin_is_low(&mut self) -> bool {
        value(self.look().fault) == 0.0
    }
}
