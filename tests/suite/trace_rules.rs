//! Each host timing rule at its limit and just past it. The limits are the datasheets'.

use ledproof::report::Status;
use ledproof::trace::Trace;
use ledproof::{Board, Report};

use crate::decode_formats::open;
use crate::decode_signals::Wave;

pub const MS: u64 = 1_000_000;

pub fn tracer(chip: &str, maps: &[&str]) -> Trace {
    maps.iter().fold(Trace::new(&Board::load(chip).unwrap()).unwrap(), |trace, map| trace.map(*map))
}

pub fn judged(chip: &str, wave: &Wave) -> Report {
    tracer(chip, &[]).judge(&open(wave.vcd())).unwrap()
}

/// The chip is shut down, enabled, and lit for long enough to have started; then `pin` pulses.
fn pulsing(chip: &str, pin: &'static str, period: u64, high: u64) -> Wave {
    let dim = match chip {
        "sgm3756" => "ctrl",
        "sc5012" => "pwmi",
        "max20446c" => "dim",
        _ => "pwm",
    };
    let mut wave = Wave::with_bus(&[("en", 0.0), (dim, 0.0), (pin, 0.0)]);
    wave.wait(200 * MS).set("en", 1.0).wait(MS).set(dim, 1.0).wait(500 * MS);
    // Only the SC5012 listens: it is to dim straight from PWMI.
    wave.write(0x2F, &[0x01, 0xB4]).wait(MS).set(pin, 0.0).wait(period - high);
    wave.pulses(pin, 8, high, period - high);
    wave
}

#[track_caller]
fn assert_limit(chip: &str, rule: &str, waves: [Wave; 2]) {
    assert_limit_on(&Board::load(chip).unwrap(), rule, waves);
}

#[track_caller]
fn assert_limit_on(board: &Board, rule: &str, waves: [Wave; 2]) {
    let (chip, trace) = (&board.spec.chip, Trace::new(board).unwrap());
    let [at_limit, past_it] = waves.map(|wave| trace.judge(&open(wave.vcd())).unwrap());
    assert_eq!(at_limit.status(rule), Some(Status::Pass), "{chip} {rule} at its limit:\n{at_limit}");
    assert!(past_it.finding(rule).is_some(), "{chip} {rule} past its limit:\n{past_it}");
}

#[test]
fn each_range_of_frequencies_includes_its_ends_and_no_more() {
    for (chip, pin, rule, shortest, longest) in [
        ("sgm3756", "ctrl", "pwm.frequency", 10_000, Some(100_000)),
        ("sc446", "pwm", "pwm.frequency", 20_000, Some(20 * MS)),
        ("sc5012", "pwmi", "pwm.frequency", 33_334, Some(10 * MS)),
        ("mc34845", "pwm", "pwm.frequency", 10_000, None),
        ("sc5012", "sync", "sync.frequency", 10_000, Some(33_333_333)),
        // Within 10 % of the 1 MHz that 100 kΩ sets.
        ("sc5012", "fsync", "fsync.frequency", 910, Some(1111)),
        // 1.16 to 1.5 times the 2.2 MHz that 13.3 kΩ sets.
        ("max20446c", "rt", "sync.frequency", 304, Some(391)),
    ] {
        let square = |period| pulsing(chip, pin, period, period / 2);
        assert_limit(chip, rule, [shortest, shortest - 1].map(square));
        longest.into_iter().for_each(|longest| assert_limit(chip, rule, [longest, longest + 1].map(square)));
    }
}

#[test]
fn each_shortest_pulse_is_allowed_and_no_shorter_one() {
    for (chip, pin, rule, period, high) in [
        ("sgm3756", "ctrl", "pwm.min-high", 10_000, 40),
        ("sgm3756", "ctrl", "pwm.min-duty", 50_000, 100),
        ("sc446", "pwm", "pwm.min-high", MS, 10_000),
        ("sc5012", "pwmi", "pwm.min-high", MS, 300),
        ("sc5012", "pwmi", "pwm.short-detection", MS, 10_000),
        ("max20446c", "dim", "pwm.min-high", MS, 500),
        ("max20446c", "dim", "pwm.short-detection", MS, 50_000),
        ("max20446c", "rt", "sync.duty", 350, 140),
        ("sc446", "pwm", "pwm.min-duty", 10 * MS, 20_000),
        ("mc34845", "pwm", "pwm.min-high", MS, 200),
        ("mc34845", "pwm", "pwm.headroom", MS, 401),
        ("mc34845", "pwm", "pwm.short-detection", MS, 10_000),
    ] {
        assert_limit(chip, rule, [high, high - 1].map(|high| pulsing(chip, pin, period, high)));
    }
}

#[test]
fn the_sc446_needs_300_ns_low() {
    assert_limit("sc446", "pwm.min-low", [300, 299].map(|low| pulsing("sc446", "pwm", MS, MS - low)));
}

#[test]
fn the_mc34845_needs_a_longer_first_pulse_and_no_long_low_on_one_wire() {
    let enable = Board::load("mc34845").unwrap();
    let single_wire = enable.with_option("control", "single-wire").unwrap();
    for (board, shortest) in [(&enable, 400), (&single_wire, 1600)] {
        let starting = |first| {
            let mut wave = Wave::new(&[("en", 0.0), ("pwm", 0.0)]);
            wave.wait(500 * MS).set("en", 1.0).wait(MS).pulses("pwm", 1, first, MS).pulses("pwm", 5, MS, MS);
            wave
        };
        assert_limit_on(board, "pwm.first-pulse", [shortest, shortest - 1].map(starting));
    }
    let resting = |low| pulsing("mc34845", "pwm", low + MS, MS);
    assert_limit_on(&single_wire, "pwm.max-low", [27 * MS, 27 * MS + 1].map(resting));
}

/// Two writes to the SC5012, with the bus's times changed by `change`.
fn written(change: impl Fn(&mut Wave)) -> Wave {
    let mut wave = Wave::with_bus(&[("en", 1.0)]);
    change(&mut wave);
    wave.wait(MS).write(0x2F, &[0x02, 0x55]).write(0x2F, &[0x02, 0xAA]).wait(MS);
    wave
}

#[test]
fn each_time_in_the_i2c_table_is_allowed_at_its_limit_and_no_further() {
    let changes: [fn(&mut Wave, u64); 7] = [
        |wave, past| (wave.low, wave.high) = (1300 - past, 1300),
        |wave, past| (wave.low, wave.high) = (2000, 600 - past),
        |wave, past| wave.start_hold = 600 - past,
        |wave, past| wave.hold = 900 + past,
        |wave, past| wave.stop_setup = 600 - past,
        |wave, past| wave.free = 1300 - past,
        |wave, past| wave.first_setup = Some(100 - past),
    ];
    for change in changes {
        assert_limit("sc5012", "i2c.timing", [0, 1].map(|past| written(|wave| change(wave, past))));
    }
    assert_limit("sc5012", "i2c.clock", [1000, 999].map(|high| written(|wave| wave.high = high)));
}
