//! Correct Rust drivers pass, in this process.

use std::convert::Infallible;
use std::pin::pin;
use std::task::Poll;
use std::time::Duration;

use embedded_hal::delay::DelayNs as _;
use embedded_hal::digital::{OutputPin, StatefulOutputPin};
use embedded_hal::i2c::ErrorKind;
use embedded_hal::pwm::SetDutyCycle;
use ledproof::hal::{Delay, Driver, Firmware, I2c, Input, Output, Wiring, block_on};
use ledproof::report::Status;
use ledproof::{Report, Suite, Verdict};

use crate::seed::seed;

#[path = "../../examples/firmware/rust-max20446c/harness.rs"]
mod max20446c;
#[path = "../../examples/firmware/rust-mc34845/harness.rs"]
mod mc34845;
#[path = "../../examples/firmware/rust-sc446/harness.rs"]
mod sc446;
#[path = "../../examples/firmware/rust-sc5012/harness.rs"]
mod sc5012;
#[path = "../../examples/firmware/rust-sgm3756/harness.rs"]
mod sgm3756;
#[path = "../../examples/firmware/rust-mc34845-single-wire/harness.rs"]
mod single_wire;

pub const SINGLE_WIRE: &str = "examples/firmware/rust-mc34845-single-wire/board.yaml";
const LIGHT_RULES: [&str; 6] = ["dark", "lit", "rising", "repeatable", "full-scale", "defined"];

pub fn suite(board: &str) -> Suite {
    Suite::load(board).unwrap().seed(seed()).cases(60)
}

#[track_caller]
fn passes<F: Into<Firmware>>(board: &str, describe: impl Fn() -> F + Sync, exercised: &[&str]) -> Report {
    let report = suite(board).strict(true).test_driver(describe).unwrap();
    report.assert_passed();
    for id in LIGHT_RULES.map(|id| format!("contract.{id}")).iter().map(String::as_str).chain(exercised.iter().copied())
    {
        assert_eq!(report.status(id).unwrap(), Status::Pass, "{id}");
    }
    report
}

#[test]
fn the_sgm3756_driver_passes() {
    passes("sgm3756", sgm3756::firmware, &["pwm.frequency", "pwm.min-duty", "contract.smooth", "contract.recovery"]);
}

#[test]
fn the_sc446_driver_passes() {
    passes("sc446", sc446::firmware, &["pwm.min-high", "pwm.min-low", "contract.smooth", "contract.recovery"]);
}

#[test]
fn the_sc5012_driver_passes_with_every_level_tried() {
    let rules = ["i2c.clock", "i2c.auto-increment", "contract.fault", "contract.recovery", "contract.nack"];
    let report = passes("sc5012", sc5012::firmware, &rules);
    assert!(report.rules.iter().any(|rule| rule.id == "contract.lit" && rule.exercised >= 1020));
    assert_eq!(
        report.status("i2c.timing").unwrap(),
        Status::NotExercised,
        "embedded-hal says nothing of a bit's shape"
    );
}

#[test]
fn the_max20446c_driver_passes() {
    passes("max20446c", max20446c::firmware, &["pwm.min-high", "contract.fault", "contract.recovery"]);
}

#[test]
fn the_mc34845_driver_passes() {
    passes("mc34845", mc34845::firmware, &["pwm.first-pulse", "contract.fault", "contract.recovery"]);
}

#[test]
fn the_single_wire_driver_passes_and_is_not_held_to_a_recovery() {
    let report = passes(SINGLE_WIRE, single_wire::firmware, &["pwm.first-pulse", "pwm.max-low", "contract.fault"]);
    assert_eq!(report.status("contract.recovery").unwrap(), Status::NotExercised);
}

struct AsyncSc5012 {
    bus: I2c,
    en: Output,
    flt: Input,
    delay: Delay,
}

impl AsyncSc5012 {
    async fn write(&mut self, register: u8, value: u8) -> Result<(), ErrorKind> {
        embedded_hal_async::i2c::I2c::write(&mut self.bus, 0x2F, &[register, value]).await
    }

    async fn on(&mut self) -> Result<(), ErrorKind> {
        let Ok(()) = self.en.set_high();
        embedded_hal_async::delay::DelayNs::delay_ms(&mut self.delay, 10).await;
        self.write(0x02, 0xFF).await?;
        self.write(0x01, 0x97).await
    }

    async fn set_level(&mut self, level: u8) -> Result<(), ErrorKind> {
        if self.en.is_set_low() == Ok(true) {
            return Ok(());
        }
        let [high, low] = (u16::from(level) * 4).to_be_bytes();
        self.write(0x03, high).await?;
        self.write(0x04, low).await
    }

    /// Whether FLT falls within a millisecond.
    async fn has_fault(&mut self) -> Result<bool, Infallible> {
        let mut fault = pin!(embedded_hal_async::digital::Wait::wait_for_low(&mut self.flt));
        let mut timeout = pin!(embedded_hal_async::delay::DelayNs::delay_ms(&mut self.delay, 1));
        std::future::poll_fn(|context| match fault.as_mut().poll(context) {
            Poll::Ready(result) => Poll::Ready(result.map(|()| true)),
            Poll::Pending => timeout.as_mut().poll(context).map(|()| Ok(false)),
        })
        .await
    }
}

#[test]
fn an_async_driver_passes_and_races_a_pin_against_a_delay() {
    let make =
        |w: &Wiring| AsyncSc5012 { bus: w.i2c(100_000), en: w.output("en"), flt: w.input("flt"), delay: w.delay() };
    let driver = || {
        Driver::new(make)
            .on(|driver| block_on(driver.on()))
            .off(|driver| driver.en.set_low())
            .level(u8::MAX, |driver, level| block_on(driver.set_level(level)))
            .service(|driver| block_on(driver.has_fault()))
    };
    passes("sc5012", driver, &["i2c.clock", "contract.fault", "contract.nack"]);
}

/// Levels in tenths, from the main loop.
pub fn software_pwm(period_us: u32) -> Driver<(Output, Delay, u32)> {
    let make = |wiring: &Wiring| {
        let Ok(()) = wiring.output("enable").set_high();
        (wiring.output("dim"), wiring.delay(), 0)
    };
    let level = |(_, _, tenths): &mut (Output, Delay, u32), level| {
        *tenths = level;
        Ok::<_, Infallible>(())
    };
    Driver::new(make).level(10, level).settle(Duration::from_micros(period_us.into())).idle(
        move |(pin, delay, tenths)| {
            for (high, tenths) in [(true, *tenths), (false, 10 - *tenths)].into_iter().filter(|(_, tenths)| *tenths > 0)
            {
                let Ok(()) = pin.set_state(high.into());
                delay.delay_us(period_us / 10 * tenths);
            }
        },
    )
}

#[test]
fn software_pwm_at_a_legal_rate_passes() {
    passes("sc446", || software_pwm(5_000), &["pwm.frequency", "contract.smooth"]);
}

#[test]
fn the_pace_of_on_and_off_requests_is_not_taken_for_a_pwm() {
    let driver = || Driver::new(|wiring| wiring.output("ctrl")).on(OutputPin::set_high).off(OutputPin::set_low);
    let report = suite("sgm3756").strict(true).test_driver(driver).unwrap();
    report.assert_passed();
    assert_eq!(
        [report.status("contract.lit").unwrap(), report.status("pwm.frequency").unwrap()],
        [Status::Pass, Status::NotExercised]
    );
}

#[test]
fn light_that_the_datasheet_leaves_open_is_no_pass() {
    // The MAX20446C's datasheet forbids no frequency, and describes none this low.
    let make = |wiring: &Wiring| (wiring.output("en").set_high(), wiring.pwm("dim", 20, 100));
    let driver = || Driver::new(make).level(50, |(_, pwm), level| pwm.set_duty_cycle(level));
    let report = suite("max20446c").test_driver(driver).unwrap();
    assert_eq!(
        [report.status("contract.defined").unwrap(), report.status("contract.lit").unwrap()],
        [Status::Warn, Status::NotExercised]
    );
}

#[test]
fn firmware_that_never_touches_the_chip_gets_no_verdict() {
    let report = suite("sc446").test_driver(|| Driver::new(|_| ()).idle(|()| {})).unwrap();
    assert_eq!(report.verdict, Verdict::None);
}

#[test]
fn a_pin_that_the_chip_lacks_is_no_finding() {
    let report =
        suite("sgm3756").test_driver(|| Driver::new(|wiring| wiring.output("ctlr")).on(OutputPin::set_high)).unwrap();
    assert_eq!((report.verdict, report.findings.len()), (Verdict::None, 0));
    assert!(report.error.unwrap().contains("`ctrl`"));
}
