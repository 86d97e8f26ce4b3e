//! Pins, PWM and time.

use std::convert::Infallible;
use std::rc::Rc;
use std::time::Duration;

use embedded_hal::{delay, digital, pwm};

use super::executor::sleep_until;
use super::i2c::I2c;
use super::port::Port;

const SECOND: u64 = 1_000_000_000;
/// How often a task that waits for a pin looks at it, in nanoseconds.
const PIN_WATCH: u64 = 100_000;

/// Hands out the peripherals that are wired to the chip.
///
/// A pin is named as the chip's spec names it, or by its role: `enable`, `dim` or `fault`. A role that the chip does
/// not have is left unconnected; any other unknown name ends the run with no verdict.
#[derive(Clone)]
pub struct Wiring(pub(crate) Rc<dyn Port>);

impl Wiring {
    /// It starts low. Writing it takes no time.
    pub fn output(&self, pin: &str) -> Output {
        Output { wiring: self.clone(), pin: pin.to_owned(), high: false }
    }

    /// The fault pin, with its pull-up. Reading it takes 1 µs, and longer in a loop that does nothing else.
    pub fn input(&self, pin: &str) -> Input {
        Input { wiring: self.clone(), pin: pin.to_owned() }
    }

    /// A timer's output, on which a duty of `max_duty` is always high. It starts low.
    ///
    /// # Panics
    /// If `hertz` or `max_duty` is zero.
    pub fn pwm(&self, pin: &str, hertz: u32, max_duty: u16) -> Pwm {
        assert!(max_duty > 0, "a PWM's largest duty cannot be 0");
        Pwm { wiring: self.clone(), pin: pin.to_owned(), period: period(hertz), max_duty }
    }

    /// A controller of the chip's bus, whose SCL runs at `hertz`.
    ///
    /// # Panics
    /// If `hertz` is zero.
    pub fn i2c(&self, hertz: u32) -> I2c {
        I2c { port: self.0.clone(), bit: period(hertz) }
    }

    /// A blocking and async delay on the virtual clock. Waiting with it costs no real time.
    pub fn delay(&self) -> Delay {
        Delay(self.clone())
    }

    /// The time since the case began. Asking takes 1 µs, so that a loop which waits for a time ends.
    pub fn now(&self) -> Duration {
        self.0.delay(1_000);
        Duration::from_nanos(self.0.now())
    }
}

fn period(hertz: u32) -> u64 {
    assert!(hertz > 0, "a frequency cannot be 0 Hz");
    ((SECOND + u64::from(hertz) / 2) / u64::from(hertz)).max(1)
}

/// A GPIO output, from [`Wiring::output`].
pub struct Output {
    wiring: Wiring,
    pin: String,
    high: bool,
}

impl digital::ErrorType for Output {
    type Error = Infallible;
}

impl digital::OutputPin for Output {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.set_state(digital::PinState::Low)
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.set_state(digital::PinState::High)
    }

    fn set_state(&mut self, state: digital::PinState) -> Result<(), Infallible> {
        self.high = state.into();
        self.wiring.0.set(&self.pin, self.high);
        Ok(())
    }
}

impl digital::StatefulOutputPin for Output {
    fn is_set_high(&mut self) -> Result<bool, Infallible> {
        Ok(self.high)
    }

    fn is_set_low(&mut self) -> Result<bool, Infallible> {
        Ok(!self.high)
    }
}

/// A GPIO input, from [`Wiring::input`].
pub struct Input {
    wiring: Wiring,
    pin: String,
}

impl Input {
    /// Waits until the pin has had each of `levels` in turn.
    async fn watch(&self, levels: &[bool]) -> Result<(), Infallible> {
        let port = &self.wiring.0;
        for level in levels {
            while port.get(&self.pin) != *level {
                sleep_until(port, port.now() + PIN_WATCH).await;
            }
        }
        Ok(())
    }
}

impl digital::ErrorType for Input {
    type Error = Infallible;
}

impl digital::InputPin for Input {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok(self.wiring.0.get(&self.pin))
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        self.is_high().map(|high| !high)
    }
}

impl embedded_hal_async::digital::Wait for Input {
    async fn wait_for_high(&mut self) -> Result<(), Infallible> {
        self.watch(&[true]).await
    }

    async fn wait_for_low(&mut self) -> Result<(), Infallible> {
        self.watch(&[false]).await
    }

    async fn wait_for_rising_edge(&mut self) -> Result<(), Infallible> {
        self.watch(&[false, true]).await
    }

    async fn wait_for_falling_edge(&mut self) -> Result<(), Infallible> {
        self.watch(&[true, false]).await
    }

    async fn wait_for_any_edge(&mut self) -> Result<(), Infallible> {
        self.watch(&[!self.wiring.0.get(&self.pin)]).await
    }
}

/// A new duty takes effect at once, and starts a period.
pub struct Pwm {
    wiring: Wiring,
    pin: String,
    period: u64,
    max_duty: u16,
}

impl pwm::ErrorType for Pwm {
    type Error = Infallible;
}

impl pwm::SetDutyCycle for Pwm {
    fn max_duty_cycle(&self) -> u16 {
        self.max_duty
    }

    fn set_duty_cycle(&mut self, duty: u16) -> Result<(), Infallible> {
        let max_duty = u64::from(self.max_duty);
        self.wiring.0.pwm(&self.pin, self.period, (self.period * u64::from(duty) + max_duty / 2) / max_duty);
        Ok(())
    }
}

/// It waits exactly as long as it is asked to.
#[derive(Clone)]
pub struct Delay(Wiring);

impl delay::DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.0.0.delay(ns.into());
    }
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        sleep_until(&self.0.0, self.0.0.now() + u64::from(ns)).await;
    }
}
