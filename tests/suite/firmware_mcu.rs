//! Firmware images on the emulated MCUs. Expected times come from the formulas in the MCUs' data sheets.

use std::process::Command;

use ledproof::Report;

use crate::firmware::{assert_broken, assert_passes, example, finding};
use crate::folder::Folder;

const ONE_CASE: &[&str] = &["--cases", "1"];

#[test]
#[ignore = "needs node, gcc-avr and arduino-core-avr"]
fn plain_analog_write_is_too_slow_for_the_sgm3756_and_suits_the_sc446() {
    let (folder, adapter) = (Folder::new(), example("arduino-analogwrite/adapter.yaml"));
    let report = folder.test("sgm3756", &adapter, &["--cases", "3"]);
    assert!(finding(&report, "pwm.frequency").1.contains("490.2 Hz"), "{report}");
    assert_passes(&folder.test("sc446", &adapter, &["--cases", "3"]), &["pwm.frequency"]);
}

#[test]
#[ignore = "needs node, gcc-avr and arduino-core-avr"]
fn the_arduino_sgm3756_sketch_passes() {
    let report = Folder::new().test("sgm3756", example("arduino-sgm3756/adapter.yaml"), &[]);
    assert_passes(
        &report,
        &["pwm.frequency", "pwm.min-duty", "contract.rising", "contract.smooth", "contract.recovery"],
    );
}

#[test]
#[ignore = "needs node, gcc-avr and arduino-core-avr"]
fn an_answer_that_the_adapter_file_misspells_is_no_verdict_and_any_other_is_shown() {
    let sketch =
        "void setup() { Serial.begin(115200); } void loop() { if (Serial.read() > 0) Serial.println(\"ok\"); }";
    let awaiting = |done: &str| {
        let keys = "format: 1\nkind: atmega328p\nsketch: a.ino\npins: { ctrl: D9 }\nlongest_request: 20 ms";
        let adapter = format!("{keys}\nuart: {{ on: a, done: {done:?} }}");
        Folder::with(&[("a.ino", sketch), ("adapter.yaml", &adapter)]).test("sgm3756", "adapter.yaml", ONE_CASE)
    };
    assert_broken(&awaiting("OK\n"), r#"sent "ok\r\n", where the adapter file's `uart` awaits "OK\n""#);
    assert!(finding(&awaiting("done"), "contract.hang").1.contains(r#"it sent "ok\r\n""#));
}

#[test]
#[ignore = "needs node and gcc-arm-none-eabi"]
fn the_rp2040_sc5012_firmware_passes() {
    let report = Folder::new().test("sc5012", example("rp2040-sc5012/adapter.yaml"), &[]);
    assert_passes(
        &report,
        &["i2c.clock", "i2c.auto-increment", "contract.fault", "contract.recovery", "contract.nack"],
    );
}

/// Builds `main` apart from ledproof, and runs the Intel HEX of it with PB1 as the dimming pin.
fn avr_hex(chip: &str, main: &str) -> Report {
    let headers = "#include <avr/io.h>\n#include <avr/interrupt.h>\n#include <avr/sleep.h>\n#include <avr/wdt.h>";
    let adapter = "format: 1\nkind: atmega328p\nimage: main.hex\npins: { dim: PB1, enable: high }";
    let folder = Folder::with(&[("main.c", &format!("{headers}\n{main}")), ("adapter.yaml", adapter)]);
    let build = "avr-gcc -mmcu=atmega328p -Os main.c -o main.elf && avr-objcopy -O ihex main.elf main.hex";
    assert!(Command::new("sh").args(["-c", build]).current_dir(folder.path("")).status().unwrap().success());
    folder.test(chip, "adapter.yaml", ONE_CASE)
}

/// Timer1 in fast PWM at 20 kHz.
fn fast_pwm(compare: u16) -> String {
    format!("int main(void) {{ ICR1 = 799; OCR1A = {compare}; DDRB = 2; TCCR1A = 0x82; TCCR1B = 0x19; for (;;) {{}} }}")
}

#[test]
#[ignore = "needs node and gcc-avr"]
fn the_emulator_s_own_edges_are_not_blamed_on_the_firmware() {
    // With OCR at TOP the pin stays high. Any edge would break the SC446's 300 ns shortest gap.
    assert!(avr_hex("sc446", &fast_pwm(799)).findings.is_empty());
    assert!(finding(&avr_hex("sc446", &fast_pwm(795)), "pwm.min-low").1.contains("25"));
    // A pulse is OCR + 1 ticks long, so 160 makes 10.06 µs and 158 makes 9.94 µs.
    assert_passes(&avr_hex("sc446", &fast_pwm(160)), &["pwm.min-high", "pwm.min-low"]);
    finding(&avr_hex("sc446", &fast_pwm(158)), "pwm.min-high");
}

#[test]
#[ignore = "needs node and gcc-avr"]
fn an_avr_sleeps_until_its_interrupt() {
    // A toggle at each overflow of Timer0, every 1.024 ms.
    let main = "EMPTY_INTERRUPT(TIMER0_OVF_vect)
        int main(void) { DDRB = 2; TCCR0B = 3; TIMSK0 = 1; sei(); for (;;) { sleep_mode(); PINB = 2; } }";
    assert!(finding(&avr_hex("sgm3756", main), "pwm.frequency").1.contains("488."));
}

#[test]
#[ignore = "needs node and gcc-avr"]
fn an_avr_that_its_watchdog_restarts_has_crashed() {
    let report = avr_hex("sc446", "int main(void) { wdt_enable(WDTO_15MS); for (;;) {} }");
    assert!(finding(&report, "contract.crash").1.contains("restarted"));
}

#[test]
#[ignore = "needs node, gcc-avr and arduino-core-avr"]
fn the_wire_library_reaches_the_chip_and_its_clock_is_judged() {
    // Only if IDAC reads back as it was written does the clock go up to 800 kHz.
    let sketch = "#include <Wire.h>
        void setup() {
          Wire.begin();
          delay(10);
          Wire.beginTransmission(0x2F); Wire.write(2); Wire.write(0xA7); Wire.endTransmission();
          Wire.beginTransmission(0x2F); Wire.write(2); Wire.endTransmission(false);
          if (Wire.requestFrom(0x2F, 1) == 1 && Wire.read() == 0xA7) Wire.setClock(800000);
          Wire.requestFrom(0x2F, 1);
        }
        void loop() {}";
    let adapter = "format: 1\nkind: atmega328p\nsketch: a.ino\npins: { en: high, scl: A5, sda: A4 }";
    let report = Folder::with(&[("a.ino", sketch), ("adapter.yaml", adapter)]).test("sc5012", "adapter.yaml", ONE_CASE);
    assert!(finding(&report, "i2c.clock").1.contains("800 kHz"), "{report}");
}

fn rp2040(body: &str, more_keys: &str) -> Report {
    let source = format!(
        "#define AT(address) (*(volatile unsigned *)(address))
        void reset(void) {{ {body}; for (;;) __asm__(\"wfi\"); }}
        __attribute__((section(\".vectors\"), used)) static void *const vectors[] = {{(void *)0x20042000, reset}};"
    );
    let flags = ["-nostdlib".to_owned(), format!("-T{}", example("rp2040-sc5012/link.ld").display())];
    let adapter =
        format!("format: 1\nkind: rp2040\nsources: [main.c]\nflags: {flags:?}\npins: {{ dim: GP3 }}\n{more_keys}");
    let rom = "\0".repeat(0x10) + "Mu\x01\x03";
    Folder::with(&[("main.c", &source), ("adapter.yaml", &adapter), ("rom.bin", &rom)]).test(
        "sgm3756",
        "adapter.yaml",
        ONE_CASE,
    )
}

#[test]
#[ignore = "needs node and gcc-arm-none-eabi"]
fn the_rp2040_s_phase_correct_pwm_has_twice_the_period() {
    // Slice 1, with 10000 counts at 125 MHz.
    let pwm = |control| {
        rp2040(
            &format!(
                "AT(0x4001401C) = 4; AT(0x40050024) = 9999; AT(0x40050020) = 5000 << 16; AT(0x40050014) = {control}"
            ),
            "",
        )
    };
    assert_passes(&pwm(1), &["pwm.frequency"]);
    assert!(finding(&pwm(3), "pwm.frequency").1.contains("6.25 kHz"));
}

#[test]
#[ignore = "needs node and gcc-arm-none-eabi"]
fn a_bad_address_is_a_crash_but_a_missing_boot_rom_is_no_verdict() {
    assert!(finding(&rp2040("AT(0x30000000) = 1", ""), "contract.crash").1.contains("0x30000000"));
    let lookup = "volatile unsigned at = 0x18; ((void (*)(void))(AT(at) & 0xFFFF | 1))()";
    assert_broken(&rp2040(lookup, ""), "boot_rom");
    let trap_on_magic = "volatile unsigned at = 0x10; if (AT(at) == 0x0301754D) __builtin_trap()";
    finding(&rp2040(trap_on_magic, "boot_rom: rom.bin"), "contract.crash");
}
