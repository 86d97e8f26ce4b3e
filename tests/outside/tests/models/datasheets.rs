//! The sound models against the datasheets' numbers, at every corner.

use crate::script::{CORNERS, answers, dialogue, value};

/// A reading, the string or byte, and the bounds in mA, %, Hz, V or kHz.
type Bound = (&'static str, usize, f64, f64);

const DARK: Bound = ("current", 0, 0.0, 0.0);
const STOPPED: Bound = ("switching", 0, 0.0, 0.0);
const PIN_LOW: Bound = ("fault", 0, 0.0, 0.0);
const PIN_RELEASED: Bound = ("fault", 0, 1.0, 1.0);

/// Holds the script's last answer to the bounds.
#[track_caller]
fn check(chip: &str, script: &str, bounds: &[Bound]) {
    for corner in CORNERS {
        let answer = answers(chip, corner, None, script).pop().unwrap();
        for &(reading, index, least, most) in bounds {
            let unit = match reading {
                "current" | "supply-current" | "vout" => 1e6,
                "duty" | "phase" => 1e7,
                "frequency" | "switching" => 1e3,
                _ => 1.0,
            };
            let seen = value(&answer, reading, index) / unit;
            assert!((least..=most).contains(&seen), "{corner}: {reading} {index} is {seen} in {answer}");
        }
    }
}

#[test]
fn sgm3756() {
    let check = |script: &str, bounds: &[Bound]| check("sgm3756", &format!("board part r_set 1 1 0; {script}"), bounds);
    check("see 0", &[DARK, ("vout", 0, 3.1, 3.6), ("supply-current", 0, 0.0, 0.001)]);
    check("lit; see 0", &[("current", 0, 19.35, 20.53), ("switching", 0, 900.0, 1450.0)]);
    check("high ctrl; see 1ms", &[DARK, ("vout", 0, 5.0, 12.0)]);
    check("pwm ctrl 10us 1us; see 3600s", &[("current", 0, 1.85, 2.25), ("duty", 0, 100.0, 100.0)]);
    check("pwm ctrl 100us 1us; see 20ms", &[("current", 0, 0.165, 0.325)]);
    check("lit; open 0; see 2ms", &[STOPPED, ("vout", 0, 35.9, 39.5)]);
    check("lit; open 0; wait 2ms; mend 0; see 10s", &[DARK, ("vout", 0, 3.1, 3.6)]);
    check("lit; open 0; wait 2ms; mend 0; low ctrl; wait 3ms; lit; see 0", &[("current", 0, 19.35, 20.53)]);
    check("lit; low ctrl; see 2.6ms", &[DARK, STOPPED, ("supply-current", 0, 0.0, 0.001)]);
    check("lit; temperature 165C; temperature 145C; see 5ms", &[DARK]);
}

#[test]
fn sc446() {
    let check =
        |script: &str, bounds: &[Bound]| check("sc446", &format!("board part r_ioset 261 1 0; {script}"), bounds);
    let lit = ("current", 1, 93.0, 107.0);
    check("lit; see 0", &[lit, ("switching", 0, 560.0, 840.0)]);
    check("high en; high pwm; see 10ms", &[DARK, STOPPED]);
    check("lit; low pwm; see 1ms", &[DARK, STOPPED, ("supply-current", 0, 3.0, 3.0)]);
    check(
        "lit; pwm pwm 5ms 10us; wait 1s; observe 10ms",
        &[lit, ("duty", 1, 0.2, 0.2), ("frequency", 1, 200.0, 200.0)],
    );
    check("lit; short 0 1; wait 1ms; mend 0; see 1s", &[DARK, lit]);
    check("lit; open 0; see 2ms", &[("current", 1, 0.0, 0.0), STOPPED, ("vout", 0, 30.6, 35.5)]);
    check("lit; open 0; wait 2ms; mend 0; see 400ms", &[DARK, lit]);
    check("lit; open 0; wait 2ms; mend 0; low en; lit; see 0", &[("current", 0, 93.0, 107.0), lit]);
    let linear = "board option dimming linear; board part r_dim 261 2 0";
    check(&format!("{linear}; lit; volts ioset 3V; see 10ms"), &[("current", 0, 46.5, 53.5)]);
}

#[test]
fn mc34845() {
    let check =
        |script: &str, bounds: &[Bound]| check("mc34845", &format!("board part r_iset 51 2 0; {script}"), bounds);
    let lit = ("current", 1, 29.4, 30.6);
    check("high en; high pwm; see 3.2ms", &[lit, PIN_LOW, ("switching", 0, 540.0, 660.0)]);
    check("board variant B; lit; see 0", &[("switching", 0, 270.0, 330.0)]);
    check("lit; pwm pwm 2ms 200us; observe 2ms", &[lit, ("duty", 1, 9.9, 10.1), ("phase", 1, 0.0, 0.0)]);
    check("lit; open 0; see 20ms", &[DARK, lit, PIN_RELEASED, ("vout", 0, 34.8, 39.3)]);
    check("lit; short 0 3; see 20us", &[DARK, lit, PIN_RELEASED]);
    check("lit; overload 1; wait 9ms; overload 0; see 10ms", &[lit, PIN_LOW]);
    check("lit; overload 1; wait 11ms; overload 0; see 10ms", &[DARK, STOPPED, PIN_RELEASED]);
    let asleep = |wait| format!("board option control single-wire; high pwm; wait 10ms; low pwm; see {wait}");
    check(&asleep("27ms"), &[("supply-current", 0, 1.0, 6.5)]);
    check(&asleep("33ms"), &[("supply-current", 0, 0.0, 0.01)]);
}

#[test]
fn max20446c() {
    let check = |script: &str, bounds: &[Bound]| check("max20446c", script, bounds);
    let lit = ("current", 1, 95.0, 105.0);
    check("lit; see 0", &[lit, PIN_RELEASED, ("switching", 0, 1960.0, 2445.0), ("vout", 0, 18.1, 20.9)]);
    check("high en; high dim; see 25ms", &[DARK, PIN_RELEASED]);
    check("high en; high dim; see 50ms", &[lit, PIN_RELEASED]);
    check("high en; wait 100s; high dim; see 1ms", &[lit, PIN_RELEASED]);
    check("board strings 5; lit; pwm dim 5ms 500; observe 15ms", &[("duty", 1, 0.01, 0.01), ("phase", 1, 20.0, 20.0)]);
    check("board variant B; lit; pwm dim 5ms 1ms; observe 15ms", &[("phase", 3, 0.0, 0.0)]);
    let hybrid = "board part r_set 47 3 0; lit";
    check(
        &format!("{hybrid}; pwm dim 5ms 2.5ms; observe 15ms"),
        &[("current", 0, 47.5, 52.5), ("duty", 0, 100.0, 100.0)],
    );
    check(
        &format!("{hybrid}; pwm dim 5ms 500us; observe 15ms"),
        &[("current", 0, 23.7, 26.3), ("duty", 0, 40.0, 40.0)],
    );
    check("ground 2; lit; see 0", &[DARK, STOPPED, PIN_LOW]);
    check("lit; open 0; wait 2s; mend 0; see 1s", &[DARK, lit, PIN_LOW, ("vout", 0, 18.1, 20.9)]);
    check("lit; short 0 4; see 25ms", &[DARK, lit, PIN_LOW]);
    check("lit; short 0 4; wait 25ms; mend 0; see 11ms", &[("current", 0, 95.0, 105.0), PIN_RELEASED]);
    check("lit; overload 1; wait 18us; overload 0; see 1s", &[DARK, STOPPED, PIN_LOW]);
    check("lit; supply 4.2V 10ms; see 1s", &[lit]);
}

#[test]
fn sc5012() {
    let check =
        |script: &str, bounds: &[Bound]| check("sc5012", &format!("board part r_iset 34 3 0; {script}"), bounds);
    let lit = ("current", 1, 147.0, 153.0);
    let byte = |value| ("ack", 0, value, value);
    check("high en; wait 2ms; read 1", &[byte(181.0)]);
    check("lit; see 0", &[lit, PIN_RELEASED, ("duty", 0, 100.0, 100.0), ("switching", 0, 940.0, 1061.0)]);
    check("lit; write 2 51; see 200us", &[("current", 0, 29.4, 30.6), PIN_RELEASED]);
    let indirect = [("duty", 1, 24.9, 25.2), ("frequency", 1, 21_480.0, 21_490.0), ("phase", 1, 24.9, 25.1)];
    check("lit; pwm pwmi 1ms 250us; wait 200ms; observe 1ms", &indirect);
    check("lit; write 1 180; pwm pwmi 1ms 250us; observe 3ms", &[("frequency", 1, 1e3, 1e3), ("phase", 1, 0.0, 0.0)]);
    // Table 2's example: from 102 to 922 takes 1151 periods, here of 93.09 us.
    let fade = "lit; write 1 151; write 4 102; wait 1s; write 3 3; write 4 154";
    check(&format!("{fade}; wait 104ms; observe 200us"), &[("duty", 0, 80.0, 89.0)]);
    check(&format!("{fade}; wait 108ms; observe 200us"), &[("duty", 0, 90.1, 90.2)]);
    check("lit; open 0; see 20ms", &[DARK, lit, PIN_LOW]);
    check("lit; open 0; wait 20ms; read 0", &[byte(17.0)]);
    check("lit; short 0 2; wait 1ms; read 0", &[byte(33.0)]);
    check("ground 0; lit; see 0", &[DARK, lit, PIN_RELEASED]);
    check("lit; temperature 155C; wait 1ms; temperature 135C; see 200ms", &[lit, PIN_LOW]);
    check("lit; pwm fsync 1100 550; see 1ms", &[("switching", 0, 909.0, 909.1)]);
    check("board option bias external; lit; see 0", &[DARK, STOPPED]);
    check("board option bias external; high vcc; lit; see 0", &[lit]);
}

#[test]
fn boards_that_are_not_modelled_are_refused() {
    for script in ["board option topology sepic", "board strings 7", "board chip other", "board tie r_rt vcc"] {
        assert!(dialogue("max20446c", "typ", None, script).starts_with("error "), "{script}");
    }
}
