//! The example models pass, and faults seeded into their sources are caught.

use serde_json::Value;

use crate::folder::{Folder, Outcome};

/// A file of the model, text in it, what replaces that, and the rule that must then fail. Where a fault breaks several,
/// whichever shows first in a case is reported, so they are listed with spaces between.
type Seed = (&'static str, &'static str, &'static str, &'static str);

/// With no number of `cases`, it is a default run.
fn test(folder: &Folder, example: &str, cases: Option<u32>, verilog: &str) -> Outcome {
    let (chip, cases) = (example.split('-').next().unwrap(), cases.map(|cases| format!("--cases={cases}")));
    let mut arguments = vec!["test", chip, "--device", "adapter.yaml", "--format", "json"];
    arguments.extend(cases.as_deref());
    Outcome::of(folder.command(&arguments).env("LEDPROOF_VERILOG", verilog))
}

/// These runs are shorter than the default, so a rare rule may be missed.
fn passes(example: &str, cases: u32, verilog: &str) {
    let outcome = test(&Folder::of_example(example), example, Some(cases), verilog);
    outcome.assert(0, "");
    let report = outcome.json();
    assert_eq!(report["findings"], Value::Array(Vec::new()));
    let rules = report["rules"].as_array().unwrap();
    let missed: Vec<_> = rules.iter().filter(|rule| rule["status"] != "pass").map(|rule| &rule["id"]).collect();
    assert!(missed.len() * 3 <= rules.len(), "not exercised: {missed:?}");
}

/// Returns the length of the shrunk case, which replays, and fails no longer once any one step is taken out.
fn catches(example: &str, cases: u32, (file, old, new, rule): Seed) -> usize {
    let folder = Folder::of_example(example);
    folder.edit(file, old, new);
    if example.ends_with("spice") {
        // Shrinking runs hundreds of transients, and one with no PWM and long steps is much quicker.
        folder.edit("adapter.yaml", "fastest: 25 kHz", "step: 500 µs\nfastest: 1 Hz");
        folder.edit("adapter.yaml", "case_time: 80 ms", "case_time: 1 s");
    }
    // This model's random cases are so short that only the tour is sure to read a register back.
    let needs_tour = example == "sc5012-verilog";
    if needs_tour {
        folder.edit("adapter.yaml", "cases: 150", &format!("cases: {cases}"));
    }
    let outcome = test(&folder, example, (!needs_tour).then_some(cases), "icarus");
    let failure = |outcome: &Outcome| {
        let findings = outcome.json()["findings"].as_array().unwrap().clone();
        findings
            .into_iter()
            .find(|finding| rule.split(' ').any(|rule| finding["rule"] == rule) && finding["level"] == "fail")
    };
    let finding = failure(&outcome).unwrap_or_else(|| panic!("{new}: {rule} held: {}", outcome.json()["findings"]));
    assert_eq!(outcome.status, 1);

    let saved = folder.read(finding["case"].as_str().unwrap());
    let replay_without = |step: Option<usize>| {
        let lines = saved.lines().enumerate().filter(|(index, _)| Some(*index) != step);
        folder.write("replayed.yaml", lines.map(|(_, line)| format!("{line}\n")).collect::<String>());
        failure(&folder.run(&["replay", "replayed.yaml", "--device", "adapter.yaml", "--format", "json"]))
    };
    assert!(replay_without(None).is_some(), "{saved}");
    let first = saved.lines().position(|line| line == "steps:").unwrap() + 1;
    let length = finding["steps"].as_array().unwrap().len();
    for step in (first..first + length).filter(|_| length > 1) {
        assert!(replay_without(Some(step)).is_none(), "line {} can go:\n{saved}", step + 1);
    }
    length
}

fn catches_all(example: &str, cases: u32, seeds: [Seed; 3]) {
    seeds.into_iter().for_each(|seed| _ = catches(example, cases, seed));
}

#[test]
#[ignore = "needs python3"]
fn sgm3756_python_passes() {
    passes("sgm3756-python", 300, "");
}

#[test]
#[ignore = "needs python3"]
fn sgm3756_python_with_a_215_mv_reference_fails_in_five_steps() {
    let seed = ("model.py", "REFERENCE = 0.200", "REFERENCE = 0.215", "current.accuracy");
    assert!(catches("sgm3756-python", 100, seed) <= 5);
}

#[test]
#[ignore = "needs python3"]
fn sgm3756_python_fails_with_each_seeded_fault() {
    let restart = "self.running_for = self.open_for = 0";
    catches_all(
        "sgm3756-python",
        200,
        [
            ("model.py", "self.latched = True", restart, "open.latch"),
            ("model.py", "0.2e-3, 0.1e-6", "0.2e-3, 2e-6", "shutdown.current"),
            ("model.py", "SWITCHING = 1.2e6", "SWITCHING = 1.5e6", "switching.frequency"),
        ],
    );
}

#[test]
#[ignore = "needs python3"]
fn sc446_python_passes() {
    passes("sc446-python", 100, "");
}

#[test]
#[ignore = "needs python3"]
fn sc446_python_fails_with_each_seeded_fault() {
    catches_all(
        "sc446-python",
        40,
        [
            ("sc446.py", "CURRENT_GAIN = 261.0", "CURRENT_GAIN = 290.0", "current.accuracy"),
            ("sc446.py", "SWITCHING = 700e3", "SWITCHING = 900e3", "switching.frequency"),
            ("sc446.py", "if self.enabled else SHUTDOWN", "if self.powered else SHUTDOWN", "shutdown.current"),
        ],
    );
}

#[test]
#[ignore = "needs ghdl"]
fn mc34845_vhdl_passes() {
    passes("mc34845-vhdl", 150, "");
}

#[test]
#[ignore = "needs ghdl"]
fn mc34845_vhdl_fails_with_each_seeded_fault() {
    catches_all(
        "mc34845-vhdl",
        60,
        [
            ("mc34845.vhd", "real := 153.0", "real := 165.0", "current.accuracy"),
            ("mc34845.vhd", " and not (or cut)", "", "open.latch"),
            ("mc34845.vhd", "true after overload_timeout", "false after overload_timeout", "overload.latch"),
        ],
    );
}

#[test]
#[ignore = "needs iverilog"]
fn max20446c_verilog_passes_on_icarus() {
    passes("max20446c-verilog", 80, "icarus");
}

#[test]
#[ignore = "needs verilator"]
fn max20446c_verilog_passes_on_verilator() {
    passes("max20446c-verilog", 150, "verilator");
}

#[test]
#[ignore = "needs iverilog"]
fn max20446c_verilog_fails_with_each_seeded_fault() {
    catches_all(
        "max20446c-verilog",
        200,
        [
            ("dimmer.sv", "SHIFTED && pulsing && !steady ? late[n] : chopped", "chopped", "dimming.phase"),
            ("max20446c.sv", "85e-3 : 45e-3", "100e-3 : 45e-3", "current.accuracy"),
            ("max20446c.sv", "hot || state == LATCHED ||", "hot ||", "undervoltage.latch"),
        ],
    );
}

#[test]
#[ignore = "needs iverilog"]
fn sc5012_verilog_passes_on_icarus() {
    passes("sc5012-verilog", 80, "icarus");
}

#[test]
#[ignore = "needs verilator"]
fn sc5012_verilog_passes_on_verilator() {
    passes("sc5012-verilog", 100, "verilator");
}

#[test]
#[ignore = "needs iverilog"]
fn sc5012_verilog_fails_with_each_seeded_fault() {
    catches_all(
        "sc5012-verilog",
        40,
        [
            ("rtl/i2c_target.v", "ADDRESS = 7'h2f", "ADDRESS = 7'h2e", "i2c.address"),
            ("rtl/i2c_target.v", "{WRITING, write_data}", "{WRITING, write_data + 8'd1}", "status.leds"),
            (
                "rtl/registers.v",
                "else if (write)",
                "else if (write && pointer == 0)",
                "register.readback dimming.analog",
            ),
        ],
    );
}

#[test]
#[ignore = "needs ngspice"]
fn sgm3756_spice_passes() {
    passes("sgm3756-spice", 25, "");
}

#[test]
#[ignore = "needs ngspice"]
fn a_spice_pwm_that_starts_on_a_whole_time_step_keeps_its_edges() {
    let folder = Folder::of_example("sgm3756-spice");
    let steps = "wait 5 ms, observe, wait 3.01 ms, pin ctrl pwm 40 µs every 50 µs, wait 20 ms, observe";
    folder.write("case.yaml", format!("format: 1\nboard: sgm3756\nsteps: [{steps}]"));
    folder.run(&["replay", "case.yaml", "--device", "adapter.yaml", "--strict"]).assert(0, "");
}

#[test]
#[ignore = "needs ngspice"]
fn sgm3756_spice_fails_with_each_seeded_fault() {
    catches_all(
        "sgm3756-spice",
        6,
        [
            ("sgm3756.lib", "vref=0.2 ", "vref=0.22 ", "current.accuracy"),
            ("sgm3756.lib", "v_ovp=38", "v_ovp=20", "current.accuracy output.regulation"),
            ("sgm3756.lib", "v=1.2*", "v=1.6*", "switching.frequency"),
        ],
    );
}
