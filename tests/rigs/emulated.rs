//! The real agents on emulated MCUs. `.ci/rigs` also runs `tests/hw.rs` on both examples.

use ledproof::oracle::{Case, Nanos, Reply, Step, Transfer};
use ledproof::report::{Measurement, Status};

use crate::support::{PROBE, RigFile, SERIAL, assert_no_verdict, outcome};

fn measured<'a>(report: &'a ledproof::Report, name: &str) -> &'a Measurement {
    report.measurements.iter().find(|it| it.name == name).unwrap_or_else(|| panic!("no {name} in {report}"))
}

/// An SGM3756 on the RP2040, whose emulator is the quicker.
fn small_rig(edits: &[(&str, &str)], more: &str) -> RigFile {
    let on_pico = [
        ("uno: { serial", "pico: { probe"),
        ("uno D4", "pico GP4"),
        ("uno D9", "pico GP9"),
        ("uno D5", "pico GP5"),
        ("uno D2", "pico GP2"),
        ("uno A0", "pico GP26"),
        ("uno A1", "pico GP27"),
        ("uno A2", "pico GP28"),
    ];
    RigFile::new(SERIAL, &[&on_pico, edits].concat(), more)
}

const SUPPLY: &str = "
instruments:
  psu: { tcp: emulated, identity: emulated }
sources:
  vin: { instrument: psu, set: 'VOLT {volts}', limit: 'CURR {amps}', on: OUTP ON, off: OUTP OFF, min: 3 V, max: 4.2 V,
         brown_out: 1.5 V, current: 1 A, accuracy: 5 mV, settle: 1 ms }
";

#[test]
fn a_rig_tells_that_it_is_emulated_and_what_its_wiring_rules_out() {
    let notes = |edits| RigFile::new(SERIAL, edits, "").parse().unwrap().rig().unwrap().notes();
    assert_eq!(notes(&[]), ["this rig is emulated: no real part was tested"]);
    assert!(notes(&[("uno D9", "uno D7")])[1].contains("no PWM on `ctrl`"));
    assert!(notes(&[("25 mA", "15 mA")])[1].contains("`current1` has a `full_scale` below"));
}

#[test]
#[ignore = "needs node and avr-gcc"]
fn a_seeded_fault_fails_on_the_uno_and_its_shrunk_case_replays() {
    let rig = RigFile::new(SERIAL, &[], "emulation: { fault: reference-high }");
    let (status, report) = rig.test("--cases 3");
    let finding = report.finding("current.accuracy").unwrap_or_else(|| panic!("{report}"));
    assert_eq!((status, finding.intermittent), (1, None));
    assert!(report.to_string().contains("this rig is emulated"));
    assert!(finding.steps.as_ref().unwrap().len() <= 3, "{report}");

    let replay = |rig: &RigFile, case| outcome(&rig.command("replay --device rig.yaml").arg(case).output().unwrap()).0;
    let case = rig.folder.path().join(finding.case.as_ref().unwrap());
    assert_eq!([replay(&rig, &case), replay(&RigFile::new(SERIAL, &[], ""), &case)], [1, 0]);
}

#[test]
#[ignore = "needs node and arm-none-eabi-gcc"]
fn a_seeded_fault_fails_through_the_probe() {
    let (status, report) = small_rig(&[], "emulation: { fault: reference-low }").test("--cases 3");
    assert_eq!((status, report.status("current.accuracy")), (1, Some(Status::Fail)), "{report}");
}

#[test]
#[ignore = "needs node and avr-gcc"]
fn the_uno_reads_and_writes_registers() {
    let rig = RigFile::new(SERIAL, &[], "");
    let file = "format: 1\nkind: rig\nboard: sc5012\nfixtures: { uno: { serial: emulated } }\n\
        power: { switch: uno D4, discharge: 5 ms }\npins: { en: uno D7, pwmi: uno D8 }\ninputs: { flt: uno D2 }\n\
        switches: { open1: uno !D5 }\ni2c: { fixture: uno, clock: 100 kHz }\ncase_time: 100 ms\n";
    std::fs::write(rig.path(), file).unwrap();
    assert_eq!(last_reply(&rig), Some(Reply::Ack([0x5A][..].into())));
    let (status, report) = rig.test("--cases 4");
    // This rig cannot see the light, so it judges the bus but gives no verdict.
    assert_eq!((status, &report.findings[..]), (3, &[][..]), "{report}");
    assert!(report.to_string().contains("the light was never seen"), "{report}");
    assert_eq!(report.status("i2c.address"), Some(Status::Pass), "{report}");
}

#[test]
#[ignore = "needs node and arm-none-eabi-gcc"]
fn the_rp2040_reads_and_writes_registers() {
    assert_eq!(last_reply(&RigFile::new(PROBE, &[], "")), Some(Reply::Ack([0x5A][..].into())));
}

/// Of an SC5012 that has had 0x5A written to a register, which is then read.
fn last_reply(rig: &RigFile) -> Option<Reply> {
    let adapter = rig.parse().unwrap();
    let board = adapter.rig().unwrap().board();
    let register = board.spec.fields["idac"].bits[0].address;
    let transfer =
        |write: &[u8], read| Step::I2c(Transfer { address: 0x2F, write: write.into(), read, bit: Nanos(10_000) });
    let awake = ["pin en high", "wait 10 ms"].map(|step| step.parse().unwrap());
    let steps = [awake, [transfer(&[register, 0x5A], 0), transfer(&[register], 1)]].concat();
    adapter.open_device(board).unwrap().run(&Case { steps, ..Case::default() }).unwrap().pop()?.reply
}

#[test]
#[ignore = "needs node and arm-none-eabi-gcc"]
fn thresholds_and_delays_are_measured_beside_the_datasheets_rows() {
    let (status, report) = small_rig(&[], SUPPLY).test("--cases 2");
    assert_eq!(status, 0, "{report}");
    // The simulated part is a typical one: its lockout ends at 2.3 V and begins at 2.2 V.
    for (name, typical) in [("vin.rising", 2.3), ("vin.falling", 2.2)] {
        let it = measured(&report, name);
        assert!(it.low <= typical && typical <= it.high && it.high - it.low < 0.03, "{it:?}");
    }
    let row = &measured(&report, "vin.rising").limits[0];
    assert_eq!((row.id.as_str(), row.typ, row.max), ("uvlo_rising", Some(2.3), Some(2.5)));
    let delay = measured(&report, "shutdown.delay");
    assert!(2.5e-3 <= delay.high && delay.high < 4e-3 && delay.high - delay.low < 0.2e-3, "{delay:?}");
    assert_eq!(delay.limits[0].min, Some(2.5e-3));
}

#[test]
#[ignore = "needs node and arm-none-eabi-gcc"]
fn a_pin_on_a_source_has_its_threshold_measured() {
    let source = SUPPLY.replace("vin:", "ctrl:").replace("min: 3 V", "min: 0 V").replace("brown_out: 1.5 V,", "");
    let (status, report) = small_rig(&[("pins:\n  ctrl: pico GP9\n", "")], &source).test("--cases 3");
    let it = measured(&report, "ctrl.rising");
    assert!(status == 0 && 0.4 < it.low && it.high < 1.5 && it.high - it.low < 0.03, "{report}");
}

#[test]
#[ignore = "needs node and arm-none-eabi-gcc"]
fn a_loose_wire_is_one_error_that_names_it() {
    for wire in ["ctrl", "power", "current1", "lit1", "vout", "open1"] {
        let rig = small_rig(&[], &format!("emulation: {{ loose: [{wire}] }}"));
        assert_no_verdict(&rig.test(""), &format!("`{wire}` (pico GP"));
    }
    for (wire, cause) in [("i2c", "does not acknowledge"), ("flt", "`flt` (pico GP3) never moves")] {
        assert_no_verdict(&RigFile::new(PROBE, &[], &format!("emulation: {{ loose: [{wire}] }}")).test(""), cause);
    }
}

#[test]
#[ignore = "needs node and arm-none-eabi-gcc"]
fn no_input_is_high_while_the_board_is_off() {
    let rig = small_rig(&[], "emulation: { log: log.txt }");
    assert_eq!(rig.test("--cases 12").0, 0);
    let (mut is_on, mut is_driven, mut cycles) = (false, false, 0);
    for step in rig.log() {
        if let Some(volts) = step.strip_prefix("supply ") {
            is_on = volts != "0 V";
            cycles += u32::from(is_on);
        } else if step.contains("ctrl") {
            is_driven = !step.ends_with("low");
        }
        assert!(is_on || !is_driven, "at `{step}`");
    }
    assert!(cycles > 12);
}
