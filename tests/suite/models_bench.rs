//! The generated test benches, checked against models that only show what was done to them.

use std::fs;
use std::path::Path;

use ledproof_adapters::{AdapterError, AdapterSource, Device};
use ledproof_oracle::{Case, Observation, Reply};
use ledproof_spec::{Board, Interval};
use tempfile::TempDir;

use crate::patience::PATIENCE;

const MIRROR: &str = r#"
top: mirror
parameters: { DELAY: 2500, KILOHMS: { board: r_iset, scale: 1 kΩ }, LABEL_TEXT: 'a "b" `c` \' }
clock: { port: clk, frequency: 1 MHz }
reset: { port: rst_n, active: low }
ports:
  en: { pin: en }
  pwmi: { pin: pwmi }
  scl: { role: scl }
  sda: { role: sda }
  pull: { role: sda_pull }
  millivolts: { role: supply, bits: 16, scale: 1 mV }
  broken: { role: open, strings: 4 }
  dark: { role: on, strings: 4, active: low }
  counts: { role: current, bits: 8, scale: 1 mA, strings: 4 }
  flt: { role: fault }
  gate: { role: switching }
  stopwatch: { role: vout, type: real }
  balance: { role: supply_current, type: signed, bits: 8, scale: 1 µA }
"#;

/// An HDL or SPICE model inside the test bench that ledproof generates for it.
pub struct ModelUnderTest {
    pub device: Box<dyn Device + Send>,
    _folder: TempDir,
}

impl ModelUnderTest {
    pub fn open(chip: &str, adapter: &str, files: &[(&str, &str)]) -> Result<Self, AdapterError> {
        let folder = tempfile::Builder::new().prefix("a bench ").tempdir().unwrap();
        for (name, text) in files.iter().chain([&("adapter.yaml", &*format!("format: 1\n{adapter}"))]) {
            fs::write(folder.path().join(name), text).unwrap();
        }
        let adapter = AdapterSource::parse(folder.path().to_str().unwrap()).unwrap().with_timeout(PATIENCE);
        Ok(Self { device: adapter.open_device(&Board::load(chip).unwrap())?, _folder: folder })
    }

    fn mirror(kind: &str, simulator: &str, source: &str) -> Self {
        let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/suite/models").join(source);
        let adapter = format!("kind: {kind}\nsimulator: {simulator}\nsources: [{source:?}]{MIRROR}");
        Self::open("sc5012", &adapter, &[]).unwrap_or_else(|error| panic!("{error}"))
    }

    fn try_run(&mut self, steps: &str) -> Result<Vec<Observation>, AdapterError> {
        let steps = steps.split("; ").map(|step| step.parse().unwrap()).collect();
        self.device.run(&Case { steps, ..Case::default() })
    }

    /// The last observation of a case.
    fn run(&mut self, steps: &str) -> Observation {
        self.try_run(steps).unwrap_or_else(|error| panic!("{error}")).pop().unwrap()
    }
}

#[track_caller]
pub fn assert_reads(reading: Option<Interval>, truth: f64, within: f64) {
    let reading = reading.unwrap();
    assert!(reading.contains(truth) && Interval::around(truth, within).encloses(reading), "{reading:?} for {truth}");
}

fn measures_what_was_driven(model: &mut ModelUnderTest) {
    let seen = model.run("supply 25.6 V in 1 ms; pin pwmi pwm 3 µs every 10 µs; observe 45 µs");
    let [first, second, third, fourth] = seen.strings[..] else { panic!("{seen:?}") };
    assert_reads(first.current, 0.051, 0.0011);
    assert_reads(first.duty, 0.3, 2e-4);
    assert_reads(first.frequency, 100e3, 11.0);
    assert_reads(second.current, 0.1, 0.0011);
    assert_reads(second.phase, 0.25, 2e-4);
    assert_reads(third.current, 0.001, 0.0011);
    assert_reads(third.duty, 1.0, 0.0);
    assert_reads(fourth.duty, 0.0, 0.0);
    assert_reads(fourth.frequency, 0.0, 0.0);
    assert_reads(seen.fault, 1.0, 0.0);
    assert_reads(seen.switching, 1e6, 1100.0);
    assert_reads(seen.supply_current, -5e-6, 1.1e-6);

    let seen = model.run("pin pwmi high; wait 5 µs; fault 2 open; observe");
    assert_reads(seen.strings[0].duty, 1.0, 0.0);
    assert_reads(seen.strings[1].duty, 0.0, 0.0);
}

/// 42 clocks for the read, and 22 for the write that nobody acknowledges.
fn keeps_time_and_starts_fresh(model: &mut ModelUnderTest) {
    let steps = "pin en high; i2c 0x2F write 0x01 read 1 clock 2.5 µs; i2c 0x11 write 0x01 clock 10 µs; \
                 supply 9 V in 30 µs; observe 5 µs; wait 25 ms; pin en low; observe";
    let seen = model.try_run(steps).unwrap();
    assert_eq!(seen[1].reply, Some(Reply::Nack));
    let micros = seen[3].vout.unwrap().at(0.5);
    assert!((micros - (105.0 + 220.0 + 30.0 + 5.0 + 25_000.0)).abs() < 0.002, "{micros}");
    assert_reads(model.run("observe").vout, 0.0, 0.0);
}

/// SC5012, Electrical Characteristics: low 1.3 µs, high 0.6 µs, data set-up 100 ns, START hold 0.6 µs.
fn meets_each_bus_limit_exactly(model: &mut ModelUnderTest) {
    let writes: String = (0..6).map(|byte| format!("i2c 0x2F write {byte:#04X} clock 2.5 µs; ")).collect();
    let seen = model.run(&format!("{writes}i2c 0x2F read 4 clock 2.5 µs"));
    assert_eq!(seen.reply, Some(Reply::Ack([130, 60, 10, 60].into_iter().collect())));
}

fn shows_x_and_z_as_undefined(model: &mut ModelUnderTest) {
    let seen = model.run("fault 1 open; fault 3 open; observe 1 µs");
    assert!(seen.fault.unwrap().is_undefined() && seen.strings[2].current.unwrap().is_undefined(), "{seen:?}");
    assert_reads(seen.strings[0].duty, 0.0, 0.0);
}

fn is_true_to_the_case(model: &mut ModelUnderTest) {
    measures_what_was_driven(model);
    keeps_time_and_starts_fresh(model);
    meets_each_bus_limit_exactly(model);
}

#[test]
#[ignore = "needs iverilog"]
fn the_bench_on_icarus_is_true_to_the_case() {
    let mut model = ModelUnderTest::mirror("verilog", "icarus", "mirror.sv");
    is_true_to_the_case(&mut model);
    shows_x_and_z_as_undefined(&mut model);
}

#[test]
#[ignore = "needs verilator"]
fn the_bench_on_verilator_is_true_to_the_case() {
    is_true_to_the_case(&mut ModelUnderTest::mirror("verilog", "verilator", "mirror.sv"));
}

#[test]
#[ignore = "needs ghdl"]
fn the_bench_on_ghdl_is_true_to_the_case() {
    let mut model = ModelUnderTest::mirror("vhdl", "ghdl", "mirror.vhd");
    is_true_to_the_case(&mut model);
    shows_x_and_z_as_undefined(&mut model);
}

const LATCH: &str = "kind: verilog\nsources: [m.v]\ntop: m\ninclude: [.]\ndefines: { WHO: 1 }\n\
                     ports: { c: { pin: ctrl }, q: { role: on, string: 1 } }";

#[test]
#[ignore = "needs iverilog"]
fn a_model_with_no_reset_is_started_again_for_each_case() {
    let source =
        "module m(input c, output reg q = 0); always @(posedge c) begin $write(\"hi\"); #5 q = `WHO; end endmodule";
    let mut model = ModelUnderTest::open("sgm3756", LATCH, &[("m.v", source)]).unwrap();
    assert_reads(model.run("pin ctrl high; observe 4 ns").strings[0].duty, 0.0, 0.0);
    assert_reads(model.run("pin ctrl high; observe 6 ns").strings[0].duty, 1.0, 0.0);
    assert_reads(model.run("observe 1 ms").strings[0].duty, 0.0, 0.0);
}

#[test]
#[ignore = "needs iverilog"]
fn a_change_to_an_included_file_is_built() {
    let source = "`include \"level.vh\"\nmodule m(input c, output q); assign q = `LEVEL; endmodule";
    for level in [0, 1] {
        let files = [("m.v", source), ("level.vh", &format!("`define LEVEL {level}\n"))];
        assert_reads(
            ModelUnderTest::open("sgm3756", LATCH, &files).unwrap().run("observe").strings[0].duty,
            level.into(),
            0.0,
        );
    }
}

#[test]
#[ignore = "needs iverilog"]
fn a_model_that_stops_is_reported_with_its_last_words() {
    let source = "module m(input c, output q); always @(posedge c) $fatal(1, \"out of cheese\"); endmodule";
    let error = ModelUnderTest::open("sgm3756", LATCH, &[("m.v", source)])
        .unwrap()
        .try_run("pin ctrl high; observe")
        .unwrap_err();
    assert!(error.to_string().contains("out of cheese"), "{error}");
}

const SPICE: &str =
    "kind: spice\nsources: [my model.lib]\nsubcircuit: m\nnodes: [en, pwm, sink1, vout, fault, clock, gnd]";

#[test]
#[ignore = "needs ngspice"]
fn the_spice_circuit_is_true_to_the_case() {
    let source = ".subckt m en pwm sink out flag clock vss params: amperes=1\n\
                 bboost vss out i=30-v(out)\nbsink sink vss i=v(pwm)/3.3*amperes*tanh(v(sink)*10)\n\
                 bflag flag vss i=v(en)*v(flag)\neclock clock vss pwm vss 1\n.ends\n";
    let adapter = format!("{SPICE}\nparameters: {{ amperes: 50 mA }}");
    let mut model = ModelUnderTest::open("sc446", &adapter, &[("my model.lib", source)]).unwrap();

    let seen = model.run("pin pwm pwm 1 µs every 7 µs; wait 30 µs; pin pwm pwm 3 µs every 10 µs; observe 45 µs");
    assert_reads(seen.strings[0].current, 0.05, 2e-4);
    assert_reads(seen.strings[0].duty, 0.3, 1e-3);
    assert_reads(seen.strings[0].frequency, 100e3, 100.0);
    assert_reads(seen.switching, 100e3, 100.0);
    assert_reads(seen.fault, 1.0, 0.0);
    assert_reads(seen.strings[1].duty, 0.0, 0.0);

    let seen =
        model.run("pin en high; pin pwm pwm 3 µs every 10 µs; wait 21 µs; fault 1 open; wait 1 ms; observe 1 ms");
    assert_reads(seen.strings[0].current, 0.0, 1e-7);
    assert_reads(seen.vout, 30.0, 0.1);
    assert_reads(seen.fault, 0.0, 0.0);
}

#[test]
#[ignore = "needs ngspice"]
fn failure_to_converge_is_an_error_and_not_a_reading() {
    // Once EN is high, no voltage on `x` satisfies its own source.
    let source = ".subckt m en pwm sink out flag clock vss\nbx x vss v=v(en)*(v(x)>1 ? 0 : 1)\nrx x vss 1\n.ends\n";
    let mut model = ModelUnderTest::open("sc446", SPICE, &[("my model.lib", source)]).unwrap();
    let error = model.try_run("observe 1 µs; pin en high; wait 1 ms").unwrap_err();
    assert!(error.to_string().starts_with("ngspice failed to converge"), "{error}");
}
