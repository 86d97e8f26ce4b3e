//! A Linux board as a fixture: GPIO and I²C through embedded-hal, and PWM through sysfs.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};
use std::{fs, io, thread};

use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::i2c::{Error as _, ErrorKind, ErrorType, I2c};
use ledproof_oracle::{Nanos, Reply, Transfer};

use super::error::LinkError;
use super::fixture::{Done, Fixture, Found, Operation, Pin};
use super::kind::FIRST_PWM;
use super::wiring::LinuxDevices;
use crate::support::time::nanos;

/// The period of a channel that has only been held so far.
const FIRST_PERIOD: Nanos = Nanos::micros(100);
/// How long udev may take to let us write to a channel that has just been exported.
const EXPORT_TIME: Duration = Duration::from_secs(2);

/// Hands out a board's lines and its bus.
pub(super) trait Peripherals: Send + 'static {
    type Line: OutputPin<Error: std::error::Error + Send + Sync + 'static> + InputPin + Send;
    type Bus: I2c<Error: std::error::Error + Send + Sync + 'static> + Send;

    /// An output at this level, or with none an input.
    fn line(&mut self, offset: Pin, level: Option<bool>) -> Result<Self::Line, LinkError>;

    fn bus(&mut self) -> Result<Self::Bus, LinkError>;

    fn is_nack(error: &<Self::Bus as ErrorType>::Error) -> bool {
        matches!(error.kind(), ErrorKind::NoAcknowledge(_))
    }
}

pub(super) struct Linux<P: Peripherals> {
    peripherals: P,
    pwm_chip: Option<PathBuf>,
    lines: BTreeMap<Pin, P::Line>,
    channels: BTreeMap<Pin, Channel>,
    bus: Option<P::Bus>,
    idle: Vec<(Pin, bool)>,
    start: Instant,
    /// When the last operation ended.
    mark: Instant,
}

#[cfg(target_os = "linux")]
pub(super) fn open(devices: &LinuxDevices) -> Result<Box<dyn Fixture>, LinkError> {
    Ok(Box::new(Linux::new(devices.clone(), devices.pwm.clone())))
}

#[cfg(not(target_os = "linux"))]
pub(super) fn open(_: &LinuxDevices) -> Result<Box<dyn Fixture>, LinkError> {
    Err(LinkError::Unable)
}

#[cfg(target_os = "linux")]
impl Peripherals for LinuxDevices {
    type Line = linux_embedded_hal::CdevPin;
    type Bus = linux_embedded_hal::I2cdev;

    fn line(&mut self, offset: Pin, level: Option<bool>) -> Result<Self::Line, LinkError> {
        use linux_embedded_hal::gpio_cdev::{Chip, LineRequestFlags};

        let path = self.gpio.as_ref().ok_or(LinkError::Unable)?;
        let direction = if level.is_some() { LineRequestFlags::OUTPUT } else { LineRequestFlags::INPUT };
        let line = Chip::new(path).and_then(|mut chip| chip.get_line(offset.into()));
        line.and_then(|line| line.request(direction, level.unwrap_or_default().into(), "ledproof"))
            .and_then(Self::Line::new)
            .map_err(LinkError::opening(&format!("line {offset} of {}", path.display())))
    }

    fn bus(&mut self) -> Result<Self::Bus, LinkError> {
        let path = self.i2c.as_ref().ok_or(LinkError::Unable)?;
        Self::Bus::new(path).map_err(LinkError::opening(&path.to_string_lossy()))
    }

    fn is_nack(error: &linux_embedded_hal::I2CError) -> bool {
        use linux_embedded_hal::i2cdev::linux::LinuxI2CError;

        // A Raspberry Pi reports a NACK so, and linux-embedded-hal does not know it for one.
        const EREMOTEIO: i32 = 121;
        let number = match error.inner() {
            LinuxI2CError::Errno(number) => Some(*number),
            LinuxI2CError::Io(error) => error.raw_os_error(),
        };
        number == Some(EREMOTEIO) || matches!(error.kind(), ErrorKind::NoAcknowledge(_))
    }
}

impl<P: Peripherals> Linux<P> {
    pub fn new(peripherals: P, pwm_chip: Option<PathBuf>) -> Self {
        let (lines, channels, now) = (BTreeMap::new(), BTreeMap::new(), Instant::now());
        Self { peripherals, pwm_chip, lines, channels, bus: None, idle: Vec::new(), start: now, mark: now }
    }

    fn operate(&mut self, operation: &Operation) -> Result<Found, LinkError> {
        match *operation {
            // Nothing here outlives ledproof to keep watch.
            Operation::Arm(_) => {}
            Operation::Safe => {
                self.idle.clone().iter().map(|(pin, idle)| self.set(*pin, *idle)).fold(Ok(()), Result::and)?
            }
            Operation::Output { pin, idle } => {
                match (pin.checked_sub(FIRST_PWM), &self.pwm_chip) {
                    (Some(number), Some(chip)) => _ = self.channels.insert(pin, Channel::open(chip, number)?),
                    _ => _ = self.lines.insert(pin, self.peripherals.line(pin, Some(idle))?),
                }
                self.idle.push((pin, idle));
            }
            Operation::Input { pin, .. } => _ = self.lines.insert(pin, self.peripherals.line(pin, None)?),
            Operation::Set { pin, high } => self.set(pin, high)?,
            Operation::Pwm { pin, pulses } => {
                self.channels.get_mut(&pin).ok_or(LinkError::Unable)?.set(pulses.period, pulses.high)?;
            }
            Operation::Wait(time) => thread::sleep(Duration::from_nanos(time.0).saturating_sub(self.mark.elapsed())),
            Operation::Bus(_) => self.bus = Some(self.peripherals.bus()?),
            Operation::Transfer(ref transfer) => return self.transfer(transfer).map(Found::Reply),
            Operation::Level(pin) => {
                return Ok(Found::Level(match self.channels.get(&pin) {
                    Some(channel) => channel.high > Nanos::ZERO,
                    None => self.lines.get_mut(&pin).ok_or(LinkError::Unable)?.is_high().map_err(LinkError::driver)?,
                }));
            }
            Operation::Adc(_) | Operation::Watch { .. } | Operation::Stirred(_) => return Err(LinkError::Unable),
        }
        Ok(Found::Nothing)
    }

    fn set(&mut self, pin: Pin, high: bool) -> Result<(), LinkError> {
        match self.channels.get_mut(&pin) {
            Some(channel) => Ok(channel.set(channel.period, if high { channel.period } else { Nanos::ZERO })?),
            None => {
                self.lines.get_mut(&pin).ok_or(LinkError::Unable)?.set_state(high.into()).map_err(LinkError::driver)
            }
        }
    }

    fn transfer(&mut self, transfer: &Transfer) -> Result<Reply, LinkError> {
        let (bus, start) = (self.bus.as_mut().ok_or(LinkError::Unable)?, Instant::now());
        let mut read = vec![0; transfer.read];
        let outcome = match (&transfer.write[..], &mut read[..]) {
            (write, []) => bus.write(transfer.address, write),
            ([], read) => bus.read(transfer.address, read),
            (write, read) => bus.write_read(transfer.address, write, read),
        };
        thread::sleep(Duration::from_nanos(transfer.duration().0).saturating_sub(start.elapsed()));
        match outcome {
            Ok(()) => Ok(Reply::Ack(read.into())),
            Err(error) if P::is_nack(&error) => Ok(Reply::Nack),
            Err(error) => Err(LinkError::driver(error)),
        }
    }
}

impl<P: Peripherals> Fixture for Linux<P> {
    fn run(&mut self, operations: &[Operation]) -> Result<Vec<Done>, LinkError> {
        let done = |operation| {
            let from = nanos(self.start.elapsed());
            let found = self.operate(operation)?;
            self.mark = Instant::now();
            Ok(Done { from, to: nanos(self.mark - self.start), found })
        };
        operations.iter().map(done).collect()
    }
}

/// A channel of the kernel's PWM class. It stays enabled, since a disabled one may rest at either level.
struct Channel {
    folder: PathBuf,
    period: Nanos,
    high: Nanos,
}

impl Channel {
    fn open(chip: &Path, number: Pin) -> Result<Self, LinkError> {
        let channel = Self { folder: chip.join(format!("pwm{number}")), period: FIRST_PERIOD, high: Nanos::ZERO };
        let set_up = || {
            // The kernel refuses every write while the period is zero, and a period below the duty cycle.
            _ = channel.write("duty_cycle", 0);
            channel.write("period", FIRST_PERIOD.0)?;
            channel.write("duty_cycle", 0)?;
            if fs::read_to_string(channel.folder.join("polarity"))?.trim() != "normal" {
                channel.write("enable", 0)?;
                channel.write("polarity", "normal")?;
            }
            channel.write("enable", 1)
        };
        let open = || {
            if !channel.folder.exists() {
                fs::write(chip.join("export"), number.to_string())?;
                let exported = Instant::now();
                while set_up().is_err() && exported.elapsed() < EXPORT_TIME {
                    thread::sleep(Duration::from_millis(20));
                }
            }
            set_up()
        };
        open().map_err(LinkError::opening(&channel.folder.to_string_lossy()))?;
        Ok(channel)
    }

    fn write(&self, attribute: &str, value: impl ToString) -> io::Result<()> {
        fs::write(self.folder.join(attribute), value.to_string())
    }

    fn set(&mut self, period: Nanos, high: Nanos) -> io::Result<()> {
        // At no time may the duty cycle exceed the period.
        let mut writes = [("period", period), ("duty_cycle", high)];
        if period < self.high {
            writes.reverse();
        }
        writes.into_iter().try_for_each(|(attribute, time)| self.write(attribute, time.0))?;
        // Most controllers finish the period that they are in.
        thread::sleep(Duration::from_nanos(self.period.0));
        (self.period, self.high) = (period, high);
        Ok(())
    }
}
