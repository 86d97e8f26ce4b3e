//! What holds for every simulator, whatever the steps.

use ledproof_oracle::{Case, Transfer};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use super::*;
use crate::device::capabilities::Capabilities;
use crate::device::sim::{faulty, seeded_faults, simulator};
use crate::device::traits::Device;

const CHIPS: [&str; 5] = ["sgm3756", "sc5012", "sc446", "max20446c", "mc34845"];

fn boards() -> Vec<Board> {
    let mut boards = Vec::from(CHIPS.map(board));
    boards.push(with_option(board("sc5012"), "bias", "external"));
    boards.push(fitted(with_option(board("sc446"), "dimming", "linear"), "r_dim", 43.2e3));
    boards.push(fitted(board("max20446c"), "r_set", 47e3));
    boards.push(with_option(board("mc34845"), "control", "single-wire"));
    boards
}

/// Times of every order of magnitude from 2 to the power `bits` nanoseconds.
fn times(bits: std::ops::Range<u32>) -> impl Strategy<Value = Nanos> {
    (bits, any::<u64>()).prop_map(|(bits, random)| Nanos(random.checked_shr(64 - bits).unwrap_or(0)))
}

/// Cases that begin with every pin high, and have no time longer than 2 to the power `bits` nanoseconds.
fn cases(capabilities: &Capabilities, bits: u32) -> impl Strategy<Value = Case> + use<> {
    let pins: Vec<_> = capabilities.pins.iter().map(|pin| pin.name).collect();
    let drive = prop_oneof![
        1 => Just(Drive::Low),
        3 => Just(Drive::High),
        1 => (0.0..5.0).prop_map(Drive::Volts),
        3 => (times(0..bits), 0.0..1.1).prop_map(|(period, duty): (Nanos, f64)| {
            Drive::Pwm { period, high: Nanos((period.0 as f64 * duty) as u64) }
        }),
    ];
    let fault = prop_oneof![Just(Fault::Open), Just(Fault::Ground), (0..14usize).prop_map(Fault::Short)];
    let transfer = (0..13u8, prop::collection::vec(any::<u8>(), 0..3), 0..3usize).prop_map(|(register, data, read)| {
        Transfer { address: 0x2f, write: [register].into_iter().chain(data).collect(), read, bit: Nanos(2_500) }
    });
    let supply = prop_oneof![0.0..6.0, 0.0..capabilities.supply.unwrap().hi];
    let step = prop_oneof![
        2 => (supply, times(0..bits)).prop_map(|(volts, ramp)| Step::Supply { volts, ramp }),
        2 => (-55.0..200.0).prop_map(Step::Temperature),
        6 => (select(pins.clone()), drive).prop_map(|(pin, drive)| Step::Pin(pin, drive)),
        3 => transfer.prop_map(Step::I2c),
        3 => (0..7usize, prop::option::of(fault)).prop_map(|(string, fault)| Step::Fault(string, fault)),
        1 => prop::bool::weighted(0.3).prop_map(Step::Overload),
        4 => times(0..bits).prop_map(Step::Wait),
        6 => times(20..bits).prop_map(Step::Observe),
    ];
    (any::<u32>(), prop::collection::vec(step, 40)).prop_map(move |(seed, steps)| Case {
        corner: Corner::Mixed(seed),
        steps: pins.iter().map(|&pin| Step::Pin(pin, Drive::High)).chain(steps).collect(),
    })
}

fn sample(board: &Board, bits: u32) -> impl Iterator<Item = Case> + use<> {
    let cases = cases(Simulator::capabilities(&*simulator(board).unwrap()), bits);
    let mut runner = TestRunner::deterministic();
    std::iter::repeat_with(move || cases.new_tree(&mut runner).unwrap().current())
}

#[test]
fn any_steps_end_and_give_finite_readings() {
    for board in boards() {
        let mut device = simulator(&board).unwrap();
        for case in [33, 44, 65].into_iter().flat_map(|bits| sample(&board, bits).take(200)) {
            for seen in device.run(&case).unwrap() {
                assert!(seen.readings().flatten().all(|it| it.lo.is_finite() && it.lo >= 0.0), "{seen:?} in {case:?}");
            }
        }
    }
}

#[test]
fn an_hour_of_repeated_shutdowns_ends_as_the_first_few_do() {
    let single_wire = with_option(board("mc34845"), "control", "single-wire");
    let enabled = [("sc5012", "pwmi"), ("sc446", "pwm"), ("max20446c", "dim"), ("mc34845", "pwm")];
    let enabled = enabled.map(|(chip, dimming)| (board(chip), dimming, "en"));
    for (board, held, pulsed) in
        enabled.into_iter().chain([(board("sgm3756"), "ctrl", "ctrl"), (single_wire, "pwm", "pwm")])
    {
        let start = || {
            let mut chip = Dialogue::new(&board);
            chip.high(held).fault(0, Fault::Open).pin(pulsed, pwm(1_000_000, 900_000));
            chip
        };
        for millis in [1, 20, 800, 950] {
            let mut stepped = start();
            (0..3_000 + millis).for_each(|_| _ = stepped.millis(1));
            assert_eq!(start().millis(HOUR + millis).look(), stepped.look(), "{} at {millis} ms", board.name);
        }
    }
}

#[test]
fn every_seeded_fault_shows_on_the_reference_board() {
    for chip in CHIPS {
        let board = board(chip);
        let mut legal = simulator(&board).unwrap();
        let mut unseen: Vec<_> = seeded_faults(chip).iter().map(|name| (name, faulty(&board, name).unwrap())).collect();
        assert!(unseen.len() >= 12);
        for case in sample(&board, 33).take(20_000) {
            let expected = legal.run(&case).unwrap();
            unseen.retain_mut(|(_, device)| device.run(&case).unwrap() == expected);
            if unseen.is_empty() {
                break;
            }
        }
        assert_eq!(unseen.iter().map(|(name, _)| **name).collect::<Vec<_>>(), [""; 0], "{chip}");
    }
}

#[test]
fn unknown_names_give_nothing() {
    assert!(seeded_faults("lp8556").is_empty());
    assert!(faulty(&board("sc446"), "no-fade").is_none());
}
