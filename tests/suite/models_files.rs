//! Mistakes in adapter files, and simulators that are missing or refuse the model.

use crate::folder::{Folder, Outcome};

const VERILOG: &str = "kind: verilog\nsources: [model]\ntop: m\n";
const VHDL: &str = "kind: vhdl\nsources: [model]\ntop: m\n";
const SPICE: &str = "kind: spice\nsources: [model]\nsubcircuit: m\n";
const PORTS: &str = "ports: { c: { pin: ctrl } }";
const NODES: &str = "nodes: [ctrl, gnd]";
const TEST: [&str; 4] = ["test", "sgm3756", "--device", "adapter.yaml"];

fn folder(adapter: &str, model: &str) -> Folder {
    let folder = Folder::new();
    folder.write("adapter.yaml", format!("format: 1\n{adapter}\n"));
    folder.write("model", model);
    folder
}

#[test]
fn a_mistake_in_the_file_is_bad_input_at_its_line() {
    let port = |keys: &str| format!("{VERILOG}ports:\n  p: {{ {keys} }}");
    for (adapter, line, complaint) in [
        ("kind: verilg".into(), 2, "did you mean `verilog`?"),
        ("kind: exec\ncomand: x".into(), 3, "did you mean `command`?"),
        ("kind: exec\ncommand: x\ntimout: 5 s".into(), 4, "did you mean `timeout`?"),
        ("kind: exec\ncommand: x\ntimeout: 5 V".into(), 4, "expected a quantity in s"),
        (format!("kind: vhdl\nsources: [gone.vhd]\ntop: m\n{PORTS}"), 3, "gone.vhd"),
        (format!("{VHDL}simulator: icarus\n{PORTS}"), 5, "for the other language"),
        (format!("{VERILOG}ports: {{ 'a); $finish(': {{ pin: ctrl }} }}"), 5, "not a plain name"),
        (port("role: vout"), 6, "this role is a number"),
        (port("role: vout, bits: 12"), 6, "needs a `scale`"),
        (port("role: vout, bits: 12, scale: 1 mA"), 6, "expected a quantity in V"),
        (port("role: on"), 6, "which `string`"),
        (port("role: on, string: 0"), 6, "from 1 to 64"),
        (port("role: short, string: 1"), 6, "how many `leds`"),
        (port("role: supply, pin: ctrl"), 6, "exactly one of"),
        (port("role: supply, type: real, range: [5 V, 1 V]"), 6, "no value in this range"),
        (port("role: scl"), 6, "a bus is"),
        (format!("{}\n  q: {{ role: fault }}", port("role: fault")), 7, "already has this role"),
        (format!("{SPICE}nodes: [\"a\\n.control\"]"), 5, "not a plain name"),
    ] {
        let outcome = folder(&adapter, "").run(&TEST);
        outcome.assert(2, &format!("adapter.yaml:{line}:"));
        outcome.assert(2, complaint);
    }
    Folder::new().run(&["test", "sgm3756", "--device", "simm"]).assert(2, "did you mean `sim`?");
}

#[test]
fn a_file_that_does_not_suit_the_board_gives_no_verdict() {
    for (adapter, complaint) in [
        (format!("{VERILOG}ports: {{ c: {{ pin: ctlr }} }}"), "did you mean `ctrl`?"),
        (format!("{VERILOG}{PORTS}\nparameters: {{ R: {{ board: r_sett }} }}"), "did you mean `r_set`?"),
        (format!("{SPICE}{NODES}\nparameters: {{ gain: 2 }}"), "no parameter `gain`"),
        (format!("{SPICE}nodes: [sink2]"), "unknown node `sink2`"),
    ] {
        folder(&adapter, "").run(&TEST).assert(3, complaint);
    }
}

#[test]
fn a_missing_simulator_is_named_with_its_package() {
    for (adapter, package) in [
        (format!("{VERILOG}{PORTS}"), "iverilog"),
        (format!("{VERILOG}simulator: verilator\n{PORTS}"), "verilator"),
        (format!("{VHDL}{PORTS}"), "ghdl"),
        (format!("{SPICE}{NODES}"), "ngspice"),
    ] {
        let folder = folder(&adapter, "");
        let outcome = Outcome::of(folder.command(&TEST).env("PATH", folder.path("empty")));
        outcome.assert(3, &format!("apt install {package}"));
    }
}

#[test]
#[ignore = "needs iverilog, verilator, ghdl and ngspice"]
fn a_compile_error_is_shown_as_the_simulator_printed_it() {
    let verilog = "module m(input c);\n  wire wire;\nendmodule\n";
    for (adapter, model, complaint) in [
        (format!("{VERILOG}{PORTS}"), verilog, "model:2: syntax error"),
        (format!("{VERILOG}simulator: verilator\n{PORTS}"), verilog, "model:2:8: syntax error"),
        (
            format!("{VHDL}{PORTS}"),
            "entity m is\n  port (c : in nonsense);\nend;\narchitecture a of m is begin end;",
            "model:2:",
        ),
        (format!("{SPICE}{NODES}"), ".subckt other a b\n.ends\n", "unknown subckt"),
    ] {
        folder(&adapter, model).run(&TEST).assert(3, complaint);
    }
}

#[test]
#[ignore = "needs iverilog"]
fn a_model_is_built_once_and_outside_its_folder() {
    let folder = Folder::new();
    folder.run(&["init", "sgm3756", "--adapter", "verilog"]).assert(0, "");
    let names = |path| std::fs::read_dir(folder.path(path)).unwrap().map(|entry| entry.unwrap().path());
    let builds = || {
        folder.line("test board.yaml --device adapter.yaml --cases 8 --jobs 4").assert(0, "");
        let stamps = names("cache").filter_map(|build| build.join("built").metadata().ok());
        stamps.map(|stamp| stamp.modified().unwrap()).collect::<Vec<_>>()
    };
    let first = builds();
    assert_eq!((first.len(), builds()), (1, first));
    assert!(names("").all(|path| !path.to_string_lossy().contains("bench")));
}

#[test]
#[ignore = "needs iverilog and verilator"]
fn a_parameter_or_a_port_that_the_model_does_not_have_gives_no_verdict() {
    let model = "module m #(parameter GAIN = 1) (input c, input real v, output [15:0] i);\nassign i = c;\nendmodule\n";
    let ports = |old, new| {
        let all =
            "c: { pin: ctrl }, v: { role: supply, type: real }, i: { role: current, string: 1, bits: 16, scale: 1 µA }";
        format!("ports: {{ {} }}", all.replace::<&str>(old, new))
    };
    for (simulator, keys, complaint) in [
        ("icarus", format!("{PORTS}\nparameters: {{ GAIN: 2, GIAN: 2 }}"), "no parameter `GIAN`"),
        ("verilator", format!("{PORTS}\nparameters: {{ GIAN: 2 }}"), "GIAN"),
        ("icarus", ports("16", "12"), "adapter.yaml: the port `i` is 12 bits here, but 16 bits in the model"),
        ("icarus", ports(", type: real", ""), "`v` is 1 bit here, but a real in the model"),
        ("icarus", ports("ctrl", "ctrl, type: real"), "`c` is a real here, but 1 bit in the model"),
        ("icarus", ports("v: { role: supply, type: real },", ""), "the model's input `v` would float"),
        ("verilator", ports("16", "20"), "`i` is 20 bits here, but 16 bits in the model"),
    ] {
        folder(&format!("{VERILOG}simulator: {simulator}\n{keys}"), model).run(&TEST).assert(3, complaint);
    }
}
