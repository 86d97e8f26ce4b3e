//! Bugs of the kinds that real backlight firmware has had. Each is caught under its rule, and shrunk to the bone.

use std::convert::Infallible;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin, StatefulOutputPin};
use embedded_hal::i2c::{ErrorKind, I2c as _};
use embedded_hal::pwm::SetDutyCycle;
use ledproof::hal::{Delay, Driver, Firmware, I2c, Input, Output, Pwm, Wiring};
use ledproof::report::{Finding, Level};
use ledproof::{Report, SavedCase};

use crate::host::{SINGLE_WIRE, software_pwm, suite};

/// Returns the finding for `rule`, having shown that none of its steps can be removed.
#[track_caller]
fn found<F: Into<Firmware>>(board: &str, rule: &str, describe: impl Fn() -> F + Sync) -> (Finding, Report) {
    let report = suite(board).test_driver(&describe).unwrap();
    let finding = report.finding(rule).unwrap_or_else(|| panic!("{report}")).clone();
    let steps = finding.steps.as_ref().unwrap();
    let breaks = |steps: &[String]| {
        let corner = finding.corner.as_ref().unwrap();
        let text = format!("format: 1\nsubject: host\ncorner: {corner}\nsteps: {steps:?}\nboard: {board}");
        let replayed = suite(board).replay_driver(&SavedCase::parse(&text, "case.yaml").unwrap(), &describe).unwrap();
        replayed.finding(rule).is_some()
    };
    assert!(breaks(steps));
    for index in 0..steps.len() {
        assert!(!breaks(&[&steps[..index], &steps[index + 1..]].concat()), "step {index} of {steps:?} is not needed");
    }
    (finding, report)
}

/// As [`found`], where nothing else may fail. Returns the steps on one line.
#[track_caller]
fn caught<F: Into<Firmware>>(board: &str, rule: &str, describe: impl Fn() -> F + Sync) -> String {
    let (finding, report) = found(board, rule, describe);
    let failures: Vec<_> = report.findings.iter().filter(|it| it.level == Level::Fail).map(|it| &it.rule).collect();
    assert_eq!(failures, [rule], "{report}");
    finding.steps.unwrap().join(", ")
}

struct Pins {
    enable: Output,
    dim: Pwm,
    fault: Input,
    delay: Delay,
    duty: u16,
}

impl Pins {
    fn show(&mut self, duty: u16) -> Result<(), Infallible> {
        self.duty = duty;
        self.enable.set_high()?;
        self.dim.set_duty_cycle(duty)
    }
}

/// A driver with no bug but what `hertz` and `curve` bring. The curve gives a duty in ten-thousandths.
fn dimmer(hertz: u32, curve: impl Fn(u16) -> u16 + 'static) -> Driver<Pins> {
    let make = move |wiring: &Wiring| Pins {
        enable: wiring.output("enable"),
        dim: wiring.pwm("dim", hertz, 10_000),
        fault: wiring.input("fault"),
        delay: wiring.delay(),
        duty: 0,
    };
    Driver::new(make).level(100, move |pins, level| pins.show(curve(level)))
}

fn linear(level: u16) -> u16 {
    level * 100
}

#[test]
fn a_pwm_frequency_kept_from_another_chip() {
    suite("sc446").test_driver(|| dimmer(500, linear)).unwrap().assert_passed();
    assert_eq!(caught("sgm3756", "pwm.frequency", || dimmer(500, linear)), "level 1");
}

#[test]
fn software_pwm_so_slow_that_each_low_shuts_the_chip_down() {
    caught("sgm3756", "pwm.frequency", || software_pwm(10_000));
    found(SINGLE_WIRE, "pwm.max-low", || software_pwm(50_000));
}

#[test]
fn lowest_levels_whose_pulses_are_too_short_to_light() {
    assert_eq!(caught("sc446", "pwm.min-high", || dimmer(5_000, linear)), "level 1");
}

#[test]
fn a_first_pulse_too_short_to_wake_the_chip() {
    assert_eq!(caught(SINGLE_WIRE, "pwm.first-pulse", || dimmer(10_000, linear)), "level 1");
}

#[test]
fn a_gamma_table_that_rounds_the_first_levels_to_zero() {
    let gamma = |level| ((f64::from(level) / 100.0).powf(2.2) * 100.0).round() as u16 * 100;
    assert_eq!(caught("sc446", "contract.lit", || dimmer(500, gamma)), "level 1, observe");
}

#[test]
fn one_wrong_entry_in_a_table_is_found_by_the_sweep() {
    let table = |level| if level == 73 { 6_300 } else { linear(level) };
    assert!(caught("sc446", "contract.rising", || dimmer(500, table)).contains("level 73"));
}

#[test]
fn a_timer_that_fails_silently_and_gives_no_edges() {
    assert_eq!(caught("sgm3756", "contract.lit", || dimmer(20_000, |_| 0)), "level 1, observe");
    caught("sgm3756", "contract.rising", || dimmer(20_000, |level| level.min(1) * 10_000));
}

#[test]
fn an_off_that_leaves_a_glow() {
    assert_eq!(caught("sc446", "contract.dark", || dimmer(500, |level| linear(level.max(1)))), "level 0, observe");
}

#[test]
fn a_toggle_too_short_to_clear_a_latched_fault() {
    let toggling = |milliseconds| {
        dimmer(20_000, linear).recovers().service(move |pins| {
            pins.dim.set_duty_cycle_fully_off()?;
            pins.delay.delay_ms(milliseconds);
            pins.show(pins.duty).map(|()| false)
        })
    };
    suite("sgm3756").test_driver(|| toggling(10)).unwrap().assert_passed();
    assert!(caught("sgm3756", "contract.recovery", || toggling(1)).ends_with("service, observe"));
}

#[test]
fn an_en_toggle_with_no_time_between_its_edges() {
    let toggling = |microseconds| {
        dimmer(200, |level| if level == 0 { 0 } else { 100 + level * 99 }).recovers().service(move |pins| {
            let is_faulty = pins.fault.is_low()?;
            pins.enable.set_state((!is_faulty).into())?;
            pins.delay.delay_us(microseconds);
            pins.enable.set_high().map(|()| is_faulty)
        })
    };
    suite("max20446c").test_driver(|| toggling(2_000)).unwrap().assert_passed();
    assert!(caught("max20446c", "contract.recovery", || toggling(0)).ends_with("service, observe"));
}

#[test]
fn fail_read_with_the_wrong_polarity() {
    let reading = |active| {
        dimmer(600, linear).service(move |pins| Ok::<_, Infallible>(pins.duty > 0 && pins.fault.is_high()? == active))
    };
    suite("mc34845").test_driver(|| reading(true)).unwrap().assert_passed();
    assert_eq!(caught("mc34845", "contract.fault", || reading(false)), "level 1, observe, service");
}

#[test]
fn a_fault_that_is_never_noticed() {
    let driver = || dimmer(600, linear).service(|_| Ok::<_, Infallible>(false));
    assert!(caught("mc34845", "contract.fault", driver).contains("fault 1 open"));
}

#[test]
fn a_panic_is_a_crash_at_the_level_that_causes_it() {
    let table = |level| *[0, 5_000].get(usize::from(level / 50)).expect("the table is one short") + level * 50;
    let (finding, _) = found("sc446", "contract.crash", || dimmer(200, table));
    assert_eq!(finding.steps.unwrap(), ["level 100"]);
    assert!(finding.message.contains("the table is one short"));
}

#[test]
fn a_wait_for_a_fault_to_clear_is_a_hang() {
    let driver = || {
        dimmer(200, linear).service(|pins| {
            let was_faulty = pins.fault.is_low()?;
            while pins.fault.is_low()? {}
            Ok::<_, Infallible>(was_faulty)
        })
    };
    assert!(caught("max20446c", "contract.hang", driver).ends_with("service"));
}

#[derive(Clone, Copy, PartialEq)]
enum Bug {
    None,
    WritesTooSoon,
    TrustsItsCache,
    FlashesBetweenBytes,
    SwallowsNack,
    LeavesIdac,
    WritesBothBytesAtOnce,
    ClocksTooFast,
}

struct Sc5012 {
    bug: Bug,
    bus: I2c,
    en: Output,
    delay: Delay,
    written: Option<u16>,
}

impl Sc5012 {
    fn write(&mut self, bytes: &[u8]) -> Result<(), ErrorKind> {
        self.bus.write(0x2F, bytes).or_else(|error| if self.bug == Bug::SwallowsNack { Ok(()) } else { Err(error) })
    }

    fn on(&mut self) -> Result<(), ErrorKind> {
        let Ok(()) = self.en.set_high();
        self.delay.delay_ms(if self.bug == Bug::WritesTooSoon { 0 } else { 10 });
        self.written = self.written.filter(|_| self.bug == Bug::TrustsItsCache);
        if self.bug != Bug::LeavesIdac {
            self.write(&[0x02, 0xFF])?;
        }
        self.write(&[0x09, if self.bug == Bug::FlashesBetweenBytes { 0x00 } else { 0x80 }])?;
        self.write(&[0x01, 0x97])
    }

    fn set_level(&mut self, level: u8) -> Result<(), ErrorKind> {
        let duty = u16::from(level) * 4;
        let [high, low] = duty.to_be_bytes();
        if self.en.is_set_low() == Ok(true) || self.written == Some(duty) {
            return Ok(());
        }
        self.written = None;
        if self.bug == Bug::WritesBothBytesAtOnce {
            self.write(&[0x03, high, low])?;
        } else {
            self.write(&[0x03, high])?;
            // Another task gets the bus in between.
            self.delay.delay_ms(2);
            self.write(&[0x04, low])?;
        }
        self.written = Some(duty);
        Ok(())
    }
}

fn sc5012(bug: Bug) -> impl Fn() -> Driver<Sc5012> + Sync {
    let hertz = if bug == Bug::ClocksTooFast { 1_000_000 } else { 400_000 };
    let make = move |w: &Wiring| Sc5012 { bug, bus: w.i2c(hertz), en: w.output("en"), delay: w.delay(), written: None };
    move || Driver::new(make).on(Sc5012::on).off(|driver| driver.en.set_low()).level(u8::MAX, Sc5012::set_level)
}

#[test]
fn the_sc5012_test_driver_passes_with_no_bug() {
    suite("sc5012").strict(true).test_driver(sc5012(Bug::None)).unwrap().assert_passed();
}

#[test]
fn a_register_write_too_soon_after_enable() {
    let finding = found("sc5012", "i2c.too-soon", sc5012(Bug::WritesTooSoon)).0;
    assert!(finding.message.contains("; allowed starting, running or overheated"), "{}", finding.message);
    assert_eq!(finding.steps.unwrap().len(), 1);
    assert_eq!(caught("sc5012", "contract.accepts", sc5012(Bug::WritesTooSoon)), "on");
}

#[test]
fn a_cached_value_that_is_never_written_again_after_a_reset() {
    let steps = caught("sc5012", "contract.lit", sc5012(Bug::TrustsItsCache));
    assert!(steps.contains("off, on, level"), "{steps}");
}

#[test]
fn a_ten_bit_duty_with_a_flash_between_its_two_transfers() {
    caught("sc5012", "contract.smooth", sc5012(Bug::FlashesBetweenBytes));
}

#[test]
fn a_swallowed_nack() {
    assert!(caught("sc5012", "contract.nack", sc5012(Bug::SwallowsNack)).contains("nack"));
}

#[test]
fn idac_left_at_its_reset_value() {
    assert_eq!(caught("sc5012", "contract.full-scale", sc5012(Bug::LeavesIdac)), "on, level 255, observe");
}

#[test]
fn both_duty_registers_in_one_transfer() {
    caught("sc5012", "i2c.auto-increment", sc5012(Bug::WritesBothBytesAtOnce));
}

#[test]
fn a_bus_clock_over_400_khz() {
    caught("sc5012", "i2c.clock", sc5012(Bug::ClocksTooFast));
}

#[cfg(feature = "cli")]
#[test]
fn a_failure_leaves_a_waveform_of_what_the_host_did() {
    let folder = tempfile::tempdir().unwrap();
    let report = suite("sc5012").save_cases(folder.path()).test_driver(sc5012(Bug::WritesBothBytesAtOnce)).unwrap();
    let vcd = report.finding("i2c.auto-increment").unwrap().waveform.clone().unwrap();
    crate::folder::Folder::new().run(&["trace", "sc5012", &vcd]).assert(1, "FAIL sc5012 i2c.auto-increment");
}
