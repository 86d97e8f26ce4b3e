use crate::support::{PROBE, RigFile, SERIAL};

#[test]
fn every_example_reads() {
    let examples = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/examples/rigs")).unwrap();
    let rigs: Vec<_> =
        examples.map(|it| ledproof::AdapterSource::parse(it.unwrap().path().to_str().unwrap()).unwrap()).collect();
    assert!(rigs.len() >= 6 && rigs.iter().all(|adapter| adapter.rig().is_some()));
}

#[test]
fn letter_case_and_spacing_do_not_matter() {
    let capabilities = |edits| RigFile::new(SERIAL, edits, "").parse().unwrap().rig().unwrap().capabilities().clone();
    assert_eq!(
        capabilities(&[("ctrl: uno D9", "CTRL:  Uno   d9"), ("open1", "Open1"), ("sgm3756\n", "SGM3756\n")]),
        capabilities(&[])
    );
}

#[test]
fn each_mistake_is_pointed_at() {
    let mistakes = [
        (SERIAL, "board: sgm3756", "board: sgm3765"),
        (SERIAL, "serial: emulated", "serial: emulated, probe: emulated"),
        (SERIAL, "serial: emulated", "serial: emulated, logic: 12 V"),
        (SERIAL, "switch: uno D4, ", ""),
        (SERIAL, "ctrl: uno D9", "ctl: uno D9"),
        (SERIAL, "ctrl: uno D9", "ctrl: D9"),
        (SERIAL, "ctrl: uno D9", "ctrl: uno D1"),
        (SERIAL, "ctrl: uno D9", "ctrl: uno !D9"),
        (SERIAL, "open1: uno D5", "open1: uno D4"),
        (SERIAL, "open1", "open2"),
        (SERIAL, "open1", "short1"),
        (SERIAL, "uno A0", "uno D7"),
        (SERIAL, "25 mA", "25 V"),
        (SERIAL, "cases: 16", "i2c: { fixture: uno, clock: 100 kHz }"),
        (SERIAL, "cases: 16", "emulation: { fault: reference-hi }"),
        (SERIAL, "cases: 16", "quiet: 5000 s"),
        (PROBE, "probe: emulated", "probe: '2e8a:000c'"),
        (PROBE, "tcp: emulated", "tcp: psu.example"),
        (PROBE, "tcp: emulated", "tcp: 'psu.example:5025'"),
        (PROBE, "VOLT {volts}", "VOLT 12"),
        (PROBE, "max: 16 V", "max: 11 V"),
        (PROBE, "min: 9 V", "min: 9 V\n    brown_out: 2 V"),
        (PROBE, "  en: pico GP2\n", ""),
        (PROBE, "sync: pico GP6", "sync: pico GP1"),
        (PROBE, "en: pico GP2", "en: pico GP4"),
        (PROBE, "400 kHz", "1 MHz"),
        ("linux", "flt:", "lit1:"),
        ("linux", "open1: pi GPIO22", "open1: pi PWM1"),
        ("linux", ", pwm: /sys/class/pwm/pwmchip0", ""),
        ("host", "{ ctrl: D0 }", "{ pwm: D0 }"),
        ("host", "{level}", "7"),
    ];
    let messages = mistakes.map(|(example, old, new)| {
        let file = RigFile::new(example, &[(old, new)], "");
        let message = file.parse().map(drop).expect_err(new).to_string();
        message.lines().next().unwrap().replace(file.path().to_str().unwrap(), example)
    });
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/snapshots/rigs");
    insta::with_settings!({ snapshot_path => path, prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!("bad_files", messages.join("\n"));
    });
}
