//! One test for each check, with one edit of the example for each fault that it knows.

use ledproof_spec::{Error, Spec};

use crate::support::{SPEC, assert_refusals, edited};

fn refuses(check: &str, edits: &[(&'static str, &str, &str)]) {
    let results = edits.iter().map(|&(title, old, new)| (title, Spec::parse(&edited(SPEC, old, new), "chip.yaml")));
    assert_refusals(&format!("spec_{check}"), results);
}

fn numbered(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(line).collect()
}

const DARK: &str = "count(not lit)";

#[test]
fn expressions_must_parse() {
    refuses(
        "syntax",
        &[
            ("unclosed", DARK, "count(not lit"),
            ("single equals sign", DARK, "LEVEL = 1"),
            ("chain", DARK, "1 < LEVEL < 3"),
            ("function", DARK, "cuont(lit)"),
            ("arguments", DARK, "min(LEVEL)"),
            ("missing operator", DARK, "2 vin"),
            ("deep", DARK, &format!("{}1{}", "(".repeat(70), ")".repeat(70))),
            ("long sum", DARK, &format!("1{}", "+1".repeat(70))),
            ("long", DARK, &"1".repeat(2001)),
        ],
    );
}

#[test]
fn counts_must_be_within_limits() {
    refuses(
        "within_limits",
        &[
            ("channels", "channels: 2", "channels: 17"),
            ("states", "      on:\n", &format!("      on:\n{}", numbered(63, |n| format!("      s{n}:\n")))),
            (
                "ramps",
                "ramps:\n",
                &format!("ramps:\n{}", numbered(11, |n| format!("  r{n}: {{ follows: 1, source: x }}\n"))),
            ),
            (
                "inputs",
                "pins:\n",
                &format!(
                    "pins:\n{}",
                    numbered(5, |n| format!("  p{n}: {{ text: x, source: x, input: {{ role: dim }} }}\n"))
                ),
            ),
        ],
    );
}

#[test]
fn expansion_must_be_bounded() {
    let signals = |count, body: fn(usize) -> String| {
        format!("{DARK}\n  s0: 1\n{}", numbered(count, |n| format!("  s{}: {}\n", n + 1, body(n))))
    };
    refuses(
        "bounded_expansion",
        &[
            ("signals", "power is on and", "dark > 0 and"),
            ("through a parameter's condition", "temperature == 25 °C", "led_current > 1 mA"),
            ("otherwise", "max: 1.4 V,", "max: 1.4 V, when: true, otherwise: v_ref,"),
            ("a ramp that follows itself", "follows: held", "follows: faded"),
            ("doubling", DARK, &signals(60, |n| format!("s{n} + s{n}"))),
            ("chain", DARK, &signals(400, |n| format!("s{n}"))),
            ("many large expressions", DARK, &signals(60, |n| format!("s{0} + s{0}", n.min(11)))),
        ],
    );
}

#[test]
fn names_must_be_distinct() {
    refuses(
        "names_distinct",
        &[
            ("clash", "  esd:", "  Lit:"),
            ("built in", "  esd:", "  supply:"),
            ("not a name", "  esd:", "  esd-hbm:"),
            ("chip", "chip: ex100", "chip: ../ex100"),
            ("label repeated", "B: Phase shifted", "B: Phase shifted, b: Again"),
            ("option with no choice", "options:\n", "options:\n  mode: {}\n"),
        ],
    );
}

#[test]
fn names_must_be_known() {
    refuses(
        "names_known",
        &[
            ("misspelt", "rising: uvlo", "rising: uvol"),
            ("member", "transfer.clock", "transfer.clk"),
            ("state", "channel is good", "channel is god"),
            ("machine", "channel is good", "chanel is good"),
            ("machine as a value", DARK, "count(channel)"),
            ("value as a machine", DARK, "count(LEVEL is high)"),
            ("read-only field", DARK, "OPEN"),
            ("writable field", "seen.OPEN", "seen.LEVEL"),
            ("bound that is not printed", "rising: uvlo", "rising: uvlo.min"),
            ("preferred reading", "prefer: full", "prefer: ful"),
            ("affected name", "prefer: full", "prefer: full, affects: [UVLO, uvol]"),
        ],
    );
}

#[test]
fn types_must_agree() {
    refuses(
        "types_agree",
        &[
            ("result", "v_ref / r_iset", "v_ref * r_iset"),
            ("comparison", "c_out >= 1 µF", "c_out >= 1"),
            ("number for a condition", "when: dark > 0", "when: dark"),
            ("condition for a number", "when: dark > 0", "when: lit > 0"),
            ("threshold", "hysteresis: 0.1 V", "hysteresis: 10 %"),
            ("time", "after: 1 ms", "after: 1 kHz"),
            ("pin's range", "100 Hz .. 20 kHz", "0 V .. 5 V"),
            ("power", DARK, "vin ^ 0.5"),
            ("root", DARK, "sqrt(vin)"),
            ("default", "default: 10 kΩ", "default: 10 kV"),
        ],
    );
}

#[test]
fn scopes_must_be_kept() {
    refuses(
        "scopes_kept",
        &[
            ("pin's condition", "when: control is enable", "when: logic > 2 V"),
            ("formula's condition", "when: variant is A", "when: vin > 5 V"),
            ("board rule", "c_out >= 1 µF", "power is on"),
            ("observation in a machine", "when: string.open", "when: seen.vout > 1 V"),
            ("one string in a shared machine", "when: powered is high", "when: lit"),
            ("one string in a host rule", "transfer.clock <= 400 kHz", "not string.open"),
        ],
    );
}

#[test]
fn parameters_must_be_ordered() {
    refuses(
        "parameters_ordered",
        &[
            ("min above typ", "min: 1.1 V", "min: 1.25 V"),
            ("assume without typ", "min: 3.5 V", "min: 4.1 V"),
            ("credible inside assume", "max: 6 V", "max: 4.4 V"),
            ("mixed units", "max: 1.3 V", "max: 1.3 A"),
            ("no number", "max: 2 kV, ", ""),
            ("silent with a number", "table: absolute-maximum", "table: silent"),
            ("empty band", "{ min: 2 V, max: 6 V }", "{}"),
            ("otherwise alone", "when: temperature == 25 °C, ", ""),
            ("otherwise of another dimension", "min: 1 V, max: 1.4 V", "min: 1 A, max: 1.4 A"),
        ],
    );
}

#[test]
fn limits_that_shape_behaviour_must_be_closed() {
    refuses(
        "limits_closed",
        &[
            ("open side", "min: 3.5 V, ", ""),
            ("conditional", "max: 1.4 V,", "max: 1.4 V, when: vin > 5 V, assume: { min: 0.9 V },"),
        ],
    );
}

#[test]
fn usage_must_be_true() {
    refuses(
        "usage_true",
        &[
            ("rule", "1.4 V, use: rule", "1.4 V, use: formula"),
            ("formula", "use: formula", "use: reference"),
            ("reference", "use: reference", "use: rule"),
        ],
    );
}

#[test]
fn pins_must_be_distinct_and_items_cited() {
    refuses(
        "pins_distinct",
        &[
            ("long name", "  flag:", "  fault_flag_output:"),
            ("name", "  flag:", "  PWM:"),
            ("number", "[7]", "[7, 2]"),
            ("second fault pin", "text: Supply,", "text: Supply, fault: high,"),
        ],
    );
    refuses("cited", &[("blank", "source: Table 4", "source: ''")]);
}

#[test]
fn straps_must_be_complete() {
    refuses(
        "straps_complete",
        &[
            ("component", "component: r_set", "component: r_sett"),
            ("short row", "[20 kΩ, 750]", "[20 kΩ]"),
            ("repeated row", "[20 kΩ, 750]", "[10 kΩ, 750]"),
            ("dimension", "750]", "750 mA]"),
            ("tie", "[vcc, 1000]", "[gnd, 1000]"),
            ("no rows", "[[10 kΩ, 500], [20 kΩ, 750], [vcc, 1000]]", "[]"),
        ],
    );
}

#[test]
fn examples_must_fit() {
    refuses(
        "examples_fit",
        &[
            ("name that is not read", "r_iset: 12 kΩ", "c_out: 1 µF"),
            ("input", "12 kΩ", "12 kV"),
            ("result", "gives: 50 mA", "gives: 50"),
            ("negative rounding", "0.5 mA", "-0.5 mA"),
        ],
    );
}

#[test]
fn registers_must_be_disjoint() {
    refuses(
        "registers_disjoint",
        &[
            ("8-bit bus address", "0x2C", "0xB8"),
            ("address", "address: 0x01", "address: 0x00"),
            ("overlap", "0x00[0]", "0x00[6]"),
            ("no bits", "[\"0x00[0]\"]", "[]"),
            ("no bus", "i2c: { address: 0x2C, answers: power is not off, source: Bus }\n", ""),
        ],
    );
}

#[test]
fn machines_must_be_connected() {
    refuses(
        "machines_connected",
        &[
            ("target", "to: open", "to: opne"),
            ("unreachable", "      on:\n", "      on:\n      test: [{ to: on }]\n"),
            ("spin", "      on:\n", "      on: [{ to: on }]\n"),
            ("no states", "machines:\n", "machines:\n  idle: { source: x, states: {} }\n"),
            ("comparator", "hysteresis: 0.1 V, ", ""),
        ],
    );
}

#[test]
fn ramps_must_be_ordered() {
    refuses(
        "ramps_ordered",
        &[
            ("reads ahead", "deadband: 1", "deadband: faded"),
            ("zones fall", "to: 1023", "to: 255"),
            ("zone's dimension", "to: 1023", "to: 1023 V"),
            ("pace", "pace: 2", "pace: 0"),
            ("no time", "time: 1 ms, ", ""),
        ],
    );
}

#[test]
fn rules_must_be_well_formed() {
    refuses(
        "rules_well_formed",
        &[
            ("id", "i2c.clock:", "I2C_clock:"),
            ("nothing to check", ", builtin: readback", ""),
            ("builtin for a host", "device, text: Reads back.", "host, text: Reads back."),
            ("after for a host", "subject: host,", "subject: host, after: 1 s,"),
            ("reading not alone", "seen.OPEN == 1", "seen.OPEN + 1 == 2"),
            ("reading on the right", "seen.OPEN == 1", "seen.OPEN == seen.fault"),
        ],
    );
}

#[test]
fn every_fault_is_reported_in_the_files_order() {
    let edits =
        [("i2c.clock:", "I2C:"), ("to: open", "to: opne"), ("min: 1.1 V", "min: 1.25 V"), ("after: 1 ms", "after: 1")];
    let text = edits.into_iter().fold(SPEC.to_owned(), |text, (old, new)| edited(&text, old, new));
    let Err(Error::Invalid(faults)) = Spec::parse(&text, "chip.yaml") else { panic!("accepted") };
    assert_eq!(faults.iter().map(|fault| fault.line).collect::<Vec<_>>(), [22, 64, 67, 71]);
}

#[test]
fn a_derived_board_must_be_one_that_a_user_could_write() {
    let with = |keys: &str| format!("derived_boards:\n  other: {{ text: x, source: x{keys} }}\nerrata:\n");
    let edits = [
        ("no change", with("")),
        ("part", with(", parts: { r_isett: 10 kΩ }")),
        ("unit", with(", parts: { c_out: 10 kΩ }")),
        ("strap", with(", parts: { r_set: 15 kΩ }")),
        ("required", with(", without: [r_iset]")),
        ("variant", with(", variant: C")),
        ("choice", with(", options: { control: none }")),
        ("strings", with(", strings: 3")),
        ("no side", with(", string_voltage: {}")),
        ("both sides", with(", string_voltage: { below: uvlo, above: uvlo }")),
        ("both voltages", with(", string_voltage: { below: uvlo }, shorted_voltage: { above: uvlo }")),
        ("not a voltage", with(", string_voltage: { below: wake }")),
        ("not of the board", with(", strings: 1, when: power is off")),
        ("rule", with(", strings: 1, breaks: [led.current]")),
    ];
    refuses("derived_boards", &edits.each_ref().map(|(title, new)| (*title, "errata:\n", new.as_str())));
}
