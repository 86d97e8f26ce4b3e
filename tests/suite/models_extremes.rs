//! HDL and SPICE models report each reading's extremes in every step that takes time.

use ledproof::adapters::{Recording, Swing};
use ledproof::oracle::{Case, Nanos};

use crate::models_bench::{ModelUnderTest, assert_reads};

/// 30 µs after CTRL rises the output peaks at 60 V for 5 µs, and the string flashes. At the edge itself the output is
/// 99 V for no time. The clock makes three cycles of 1 µs in every 10 µs.
const VERILOG: &str = "module m(input c, output real v, output real i, output reg k = 0);
    real peak = 0.0;
    reg echo = 0;
    always @(c) echo <= c;
    always @(posedge c) begin #30000 peak = 1.0; #5000 peak = 0.0; end
    assign v = c && !echo ? 99.0 : 10.0 + 50.0 * peak;
    assign i = 0.02 * peak;
    always begin #7000; repeat (3) begin #500 k = 1; #500 k = 0; end end
endmodule";

const VHDL: &str = "library ieee; use ieee.std_logic_1164.all;
entity m is port (c : in std_logic; v, i : out real; k : out std_logic := '0'); end;
architecture a of m is
  signal peak : real := 0.0;
  signal echo : std_logic := '0';
begin
  echo <= c;
  process begin wait until c = '1'; peak <= 1.0 after 30 us, 0.0 after 35 us; end process;
  v <= 99.0 when c = '1' and echo = '0' else 10.0 + 50.0 * peak;
  i <= 0.02 * peak;
  process begin
    wait for 7 us;
    for n in 1 to 3 loop wait for 500 ns; k <= '1'; wait for 500 ns; k <= '0'; end loop;
  end process;
end;";

fn hdl(kind: &str, simulator: &str, source: (&str, &str)) -> ModelUnderTest {
    let adapter = format!(
        "kind: {kind}\nsimulator: {simulator}\nsources: [{}]\ntop: m\nports: {{ c: {{ pin: ctrl }}, \
         v: {{ role: vout, type: real }}, i: {{ role: current, type: real, string: 1 }}, k: {{ role: switching }} }}",
        source.0
    );
    ModelUnderTest::open("sgm3756", &adapter, &[source]).unwrap_or_else(|error| panic!("{error}"))
}

fn record(bench: &mut ModelUnderTest, steps: &str) -> Recording {
    let case = Case { steps: steps.split("; ").map(|step| step.parse().unwrap()).collect(), ..Case::default() };
    bench.device.record(&case).unwrap_or_else(|error| panic!("{error}")).answering(&case).unwrap()
}

#[track_caller]
fn assert_swings(swing: Option<Swing>, [least, most]: [f64; 2], within: f64) {
    assert_reads(swing.map(|swing| swing.least.1), least, within);
    assert_reads(swing.map(|swing| swing.most.1), most, within);
}

fn reports_what_lasted(mut bench: ModelUnderTest) {
    let recording = record(&mut bench, "pin ctrl high; wait 20 µs; observe; observe 80 µs");
    let [quiet, peaked] = &recording.extremes[..] else { panic!("{recording:?}") };
    assert_swings(quiet.vout, [10.0, 10.0], 1e-6);
    assert_swings(peaked.vout, [10.0, 60.0], 1e-6);
    assert_swings(peaked.currents[0], [0.0, 0.02], 1e-9);
    assert!((Nanos(10_000)..Nanos(10_005)).contains(&peaked.vout.unwrap().most.0), "{peaked:?}");
    assert_eq!(peaked.switching, None);

    // The first window holds the last edge of one burst and the first of the next. The second holds the edge before too.
    assert_eq!(record(&mut bench, "wait 9 µs; observe 9 µs").observations[0].switching, None);
    let rate = record(&mut bench, "wait 8 µs; observe 10 µs").observations[0].switching;
    assert!(rate.unwrap().contains(1e6), "{rate:?}");
}

#[test]
#[ignore = "needs iverilog"]
fn icarus_reports_what_lasted() {
    reports_what_lasted(hdl("verilog", "icarus", ("m.sv", VERILOG)));
}

#[test]
#[ignore = "needs verilator"]
fn verilator_reports_what_lasted() {
    reports_what_lasted(hdl("verilog", "verilator", ("m.sv", VERILOG)));
}

#[test]
#[ignore = "needs ghdl"]
fn ghdl_reports_what_lasted() {
    reports_what_lasted(hdl("vhdl", "ghdl", ("m.vhd", VHDL)));
}

/// The node `switching` follows `source`, in megahertz. A case starts 1 µs into the analysis.
fn spice_swing(source: &str) -> Swing {
    let adapter = "kind: spice\nsources: [m.lib]\nsubcircuit: m\nnodes: [ctrl, switching, gnd]\nstep: 100 ns";
    let model = format!(".subckt m ctrl rate vss\nvrate rate vss {source}\n.ends\n");
    let mut bench = ModelUnderTest::open("sgm3756", adapter, &[("m.lib", &model)]).unwrap();
    record(&mut bench, "wait 20 µs; wait 180 µs").extremes[1].switching.unwrap()
}

#[test]
#[ignore = "needs ngspice"]
fn spice_reports_a_peak_at_its_time() {
    let swing = spice_swing("pwl(0 1 51u 1 52u 1.2 101u 1.2 102u 1)");
    assert_swings(Some(swing), [1e6, 1.2e6], 3e3);
    assert!((Nanos::micros(31)..=Nanos::micros(80)).contains(&swing.most.0), "{swing:?}");
}

#[test]
#[ignore = "needs ngspice"]
fn a_spike_or_a_ripple_in_spice_only_widens_an_extreme() {
    for (source, peak) in [("pwl(0 1 50u 1 50.01u 9 50.02u 1)", 9e6), ("sin(1 0.2 200k)", 1.2e6)] {
        let swing = spice_swing(source);
        assert!(swing.least.1.contains(1e6) && swing.most.1.contains(1e6) && swing.most.1.contains(peak), "{swing:?}");
    }
}
