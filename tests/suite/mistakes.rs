//! A newcomer's slips: none gives a pass that checked nothing, and each is told with its cure.

use ledproof::Board;

use crate::folder::Folder;

/// With an SGM3756 in `board.yaml`, and `more` at its end.
fn board(more: &str) -> Folder {
    let keys = "format: 1\nchip: sgm3756\nsupply: 3.6 V\nambient: 25 °C\nlogic: 3.3 V";
    let leds = "leds: { strings: 1, per_string: 6, forward: 3.1 V }";
    Folder::with(&[("board.yaml", &format!("{keys}\n{leds}\n{more}\n"))])
}

fn case(step: &str) -> Folder {
    Folder::with(&[("case.yaml", &format!("format: 1\nboard: sgm3756\nsteps:\n  - {step}\n"))])
}

/// A device that makes these declarations, and is never lit.
fn brick(declarations: &str) -> Folder {
    let script = format!(
        "printf 'ledproof 1 device\\n{declarations}\\nreads current 0 0\\nready\\n'
        while read -r verb rest; do case $verb in observe) echo seen current 0;; end) echo done;; esac; done"
    );
    Folder::with(&[("brick.sh", &script), ("adapter.yaml", "format: 1\nkind: exec\ncommand: sh brick.sh")])
}

#[test]
fn a_number_that_lacks_its_unit_is_refused_where_it_would_be_absurd() {
    let design = |part: &str| board(&format!("parts: {{ r_set: 10, {part} }}")).line("design board.yaml");
    design("efficiency: 85").assert(2, "board.yaml:7:33: this can be at most 100 %; did you mean 85 %?");
    design("efficiency: 120 %").assert(2, "this can be at most 100 %\n");
    design("l: 22").assert(2, "with no unit this is 22 H");
    design("l_saturation: 200").assert(2, "with no unit this is 200 A");
    for sound in ["efficiency: 85 %", "efficiency: 0.85", "l: 10u", "l: 0.00001", "l_saturation: 2"] {
        design(sound).assert(0, "verdict: pass");
    }
    Folder::new().line("calc sgm3756 feedback_voltage dimming_duty=50").assert(2, "did you mean 50 %?");
}

#[test]
fn a_board_with_a_spec_s_key_or_no_format_is_told_what_to_write() {
    board("components: { r_set: 10 }").line("lint board.yaml").assert(2, "under `parts`");
    let folder = board("parts: { r_set: 10 }");
    folder.edit("board.yaml", "format: 1\n", "");
    folder.line("lint board.yaml").assert(2, "start the file with `format: 1`");
}

#[test]
fn lint_warns_of_a_waiver_that_names_no_rule() {
    let lint = |rule| board(&format!("parts: {{ r_set: 10 }}\nwaivers: {{ {rule}: known }}")).line("lint board.yaml");
    lint("inductor.rnage").assert(0, "warning: the board waives an unknown rule `inductor.rnage`; did you mean");
    lint("contract.smoth").assert(0, "did you mean `contract.smooth`?");
    lint("contract.smooth").assert(0, "board.yaml: ok");
}

#[test]
fn a_test_on_a_board_that_cannot_work_says_so() {
    let folder = Folder::with(&[("board.yaml", Board::reference_text("sgm3756").unwrap())]);
    assert!(!folder.line("test board.yaml --cases 5").text.contains("design"));
    let folder = board("parts: { r_set: 10 }");
    folder.edit("board.yaml", "per_string: 6", "per_string: 20");
    folder.line("test board.yaml --cases 5").assert(0, "this board fails `ledproof design`: ");
}

#[test]
#[cfg(unix)]
fn a_device_that_cannot_be_switched_on_gets_no_verdict_and_no_list_of_rules() {
    let outcome = brick("").line("test sgm3756 --device adapter.yaml --cases 20");
    outcome.assert(3, "does not drive the pin `ctrl`");
    assert!(!outcome.text.contains("not exercised"), "{}", outcome.text);
    brick("").line("test --device adapter.yaml").assert(3, "name yours: ledproof test CHIP");
    brick("can pin ctrl").line("test sgm3756 --device adapter.yaml --cases 20").assert(1, "FAIL");
}

#[test]
#[cfg(unix)]
fn a_switch_on_a_channel_that_the_chip_lacks_is_refused() {
    brick("can pin ctrl\\ncan open 1").line("test sgm3756 --device adapter.yaml").assert(3, "strings count from 0");
}

#[test]
#[cfg(unix)]
fn a_warning_on_a_binding_rule_says_why_it_is_no_failure() {
    let replay = |wait| {
        let folder = brick("can pin ctrl");
        folder.write("case.yaml", format!("{{ format: 1, board: sgm3756, steps: [pin ctrl high, {wait}, observe] }}"));
        folder.line("replay case.yaml --device adapter.yaml")
    };
    replay("wait 50 ms").assert(0, "only a warning");
    let patient = replay("wait 2 s");
    assert!(patient.status == 1 && !patient.text.contains("only a warning"), "{}", patient.text);
}

#[test]
fn a_mistyped_step_is_shown_with_its_form() {
    for command in ["lint case.yaml", "replay case.yaml"] {
        case("pin ctlr high").line(command).assert(2, "case.yaml:4:5: unknown input pin `ctlr`; did you mean `ctrl`?");
        case("wait: 20 ms").line(command).assert(2, "with no colon");
        case("pin ctrl pwm 20 kHz 50%").line(command).assert(2, "pwm TIME every TIME");
    }
}

#[test]
fn a_capture_from_an_unscaled_probe_gets_no_verdict() {
    let row = |sample: u32| format!("{sample},{}\n", if sample % 50 < 25 { 0.33 } else { 0.0 });
    let folder = Folder::with(&[("c.csv", &format!("Time (us),CH1 (V)\n{}", (0..1000).map(row).collect::<String>()))]);
    folder.line("trace sgm3756 c.csv --map CTRL=CH1").assert(3, "for a ×10 probe, map ctrl=CH1*10");
    folder.line("trace sgm3756 c.csv --map CTRL=CH1*10").assert(0, "signals: ctrl=CH1*10");
    folder.line("trace c.csv sgm3756").assert(2, "the board comes first");
}

#[test]
fn a_flat_channel_is_named() {
    let folder = Folder::with(&[("c.csv", "Time (us),D0,D1\n0,0,0\n25,0,1\n50,0,0\n")]);
    folder.line("trace sgm3756 c.csv --map CTRL=D0").assert(3, "`D0` never changes");
}

#[test]
fn a_chip_of_one_s_own_gets_a_starter() {
    let folder = board("parts: { r_set: 10 }");
    folder.write("mine.yaml", ledproof::spec::Spec::bundled_text("sgm3756").unwrap().replace("sgm3756", "zz1"));
    folder.edit("board.yaml", "chip: sgm3756", "chip: mine.yaml");
    folder.line("init board.yaml --adapter python").assert(0, "wrote adapter.yaml, model.py");
    assert!(folder.read("model.py").contains("zz1"));
}
