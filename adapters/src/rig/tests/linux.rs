//! A Linux board at the embedded-hal traits, with its PWM class in a temporary folder.

use std::collections::BTreeMap;
use std::convert::Infallible;
use std::fs;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use embedded_hal::{digital, i2c};
use ledproof_oracle::{Case, Nanos, Reply, Step, Transfer};
use ledproof_spec::Interval;
use tempfile::TempDir;

use super::rig;
use crate::device::traits::Device;
use crate::rig::device::RigDevice;
use crate::rig::error::{LinkError, RigError};
use crate::rig::fixture::{Fixture, Operation, Pin};
use crate::rig::kind::{FIRST_PWM, Kind};
use crate::rig::links::Links;
use crate::rig::linux::{Linux, Peripherals};

const POWER: Pin = 5;
const EN: Pin = 17;
const OPEN: Pin = 22;
const FLT: Pin = 27;

/// An SC5012, as far as these tests need one: it answers while enabled, and flags an open string.
#[derive(Default)]
struct State {
    levels: BTreeMap<Pin, bool>,
    transfers: Vec<Vec<u8>>,
    /// How long each change of EN takes.
    lag: Duration,
    /// The bus breaks, or the driver panics, at a write of this byte.
    poison: Option<(u8, bool)>,
}

#[derive(Clone, Default)]
struct Mock(Arc<Mutex<State>>, Pin);

#[derive(Debug, thiserror::Error)]
#[error("{0}")]
struct BusError(i2c::ErrorKind);

impl Peripherals for Mock {
    type Line = Self;
    type Bus = Self;

    fn line(&mut self, offset: Pin, level: Option<bool>) -> Result<Self, LinkError> {
        self.0.lock().unwrap().levels.extend(level.map(|level| (offset, level)));
        Ok(Self(self.0.clone(), offset))
    }

    fn bus(&mut self) -> Result<Self, LinkError> {
        Ok(self.clone())
    }
}

impl Mock {
    fn drive(&self, high: bool) -> Result<(), Infallible> {
        let mut state = self.0.lock().unwrap();
        std::thread::sleep(if self.1 == EN { state.lag } else { Duration::ZERO });
        state.levels.insert(self.1, high);
        Ok(())
    }

    /// The switch on `OPEN` is active when low.
    fn is_idle(&self) -> bool {
        self.0.lock().unwrap().levels == BTreeMap::from([(POWER, false), (EN, false), (OPEN, true)])
    }
}

impl digital::ErrorType for Mock {
    type Error = Infallible;
}

impl digital::OutputPin for Mock {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.drive(false)
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.drive(true)
    }
}

impl digital::InputPin for Mock {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok(self.0.lock().unwrap().levels[&if self.1 == FLT { OPEN } else { self.1 }])
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        self.is_high().map(|high| !high)
    }
}

impl i2c::Error for BusError {
    fn kind(&self) -> i2c::ErrorKind {
        self.0
    }
}

impl i2c::ErrorType for Mock {
    type Error = BusError;
}

impl i2c::I2c for Mock {
    fn transaction(&mut self, address: u8, operations: &mut [i2c::Operation<'_>]) -> Result<(), BusError> {
        let mut state = self.0.lock().unwrap();
        if address != 0x2F || !state.levels[&EN] {
            return Err(BusError(i2c::ErrorKind::NoAcknowledge(i2c::NoAcknowledgeSource::Address)));
        }
        for operation in operations {
            match (operation, state.poison) {
                (i2c::Operation::Write(bytes), Some((poison, panics))) if bytes.contains(&poison) => {
                    drop(state);
                    assert!(!panics, "a driver's panic");
                    return Err(BusError(i2c::ErrorKind::Bus));
                }
                (i2c::Operation::Write(bytes), _) => state.transfers.push(bytes.to_vec()),
                (i2c::Operation::Read(bytes), _) => bytes.fill(0xA5),
            }
        }
        Ok(())
    }
}

fn pwm_chip() -> TempDir {
    let chip = tempfile::tempdir().unwrap();
    fs::create_dir(chip.path().join("pwm0")).unwrap();
    fs::write(chip.path().join("pwm0/polarity"), "inversed\n").unwrap();
    chip
}

/// With `mixed`, the fault pin and its switch are on a second fixture.
fn open(mixed: bool) -> (RigDevice, Mock, TempDir) {
    let (mock, chip, other) = (Mock::default(), pwm_chip(), if mixed { "second" } else { "pi" });
    let second = if mixed { ", second: { gpio: gpio2 }" } else { "" };
    let mut rig = rig(&format!(
        "board: sc5012\nfixtures: {{ pi: {{ gpio: gpio, i2c: i2c, pwm: pwm }}{second} }}\n\
         power: {{ switch: pi GPIO5, rise: 1 ms, discharge: 1 ms }}\npins: {{ en: pi 17, pwmi: pi PWM0 }}\n\
         i2c: {{ fixture: pi, clock: 100 kHz }}\nswitches: {{ open1: {other} !22 }}\ninputs: {{ flt: {other} 27 }}"
    ));
    // More than a rig file may give, so that no step is late on a busy machine.
    rig.capabilities.jitter = Nanos::millis(600_000);
    let fixture = |_| Box::new(Linux::new(mock.clone(), Some(chip.path().to_owned()))) as Box<dyn Fixture>;
    let links = Links::with_fixtures(&rig, rig.wiring.fixtures.iter().map(fixture).collect(), Duration::ZERO).unwrap();
    (RigDevice::new(&rig, links).unwrap(), mock, chip)
}

fn case(steps: &[&str], write: &[u8], read: usize) -> Case {
    let transfer = Step::I2c(Transfer { address: 0x2F, write: write.into(), read, bit: Nanos(10_000) });
    Case { steps: steps.iter().map(|step| step.parse().unwrap()).chain([transfer]).collect(), ..Case::default() }
}

#[test]
fn a_case_reaches_the_lines_and_the_bus_and_ends_with_the_board_off() {
    for mixed in [false, true] {
        let (mut device, mock, _chip) = open(mixed);
        let steps = ["pin en high", "observe 0 s", "fault 1 open", "wait 3 ms", "observe 0 s"];
        let recording = device.record(&case(&steps, &[2], 1)).unwrap();
        let seen = recording.observations;
        assert_eq!([seen[0].fault, seen[1].fault], [1.0, 0.0].map(|level| Some(Interval::point(level))));
        assert_eq!(seen[2].reply, Some(Reply::Ack([0xA5][..].into())));
        assert_eq!(mock.0.lock().unwrap().transfers.last().unwrap(), &[2]);
        assert!(
            recording.history.unwrap().iter().fold(Nanos::ZERO, |time, it| time + it.step.duration())
                >= Nanos::millis(3)
        );
        assert!(mock.is_idle());
        assert_eq!(device.run(&case(&[], &[2, 7], 0)).unwrap()[0].reply, Some(Reply::Nack));
    }
}

#[test]
fn a_bus_error_is_not_a_nack_and_leaves_the_board_off() {
    let (mut device, mock, _chip) = open(false);
    mock.0.lock().unwrap().poison = Some((9, false));
    let error = device.run(&case(&["pin en high", "fault 1 open"], &[9], 0)).unwrap_err();
    assert!(matches!(error.cause(), Some(RigError::Link { cause: LinkError::Driver(_), .. })) && mock.is_idle());
}

#[test]
fn a_panic_in_the_middle_of_a_case_leaves_the_board_off() {
    let (mut device, mock, _chip) = open(false);
    mock.0.lock().unwrap().poison = Some((9, true));
    assert!(std::thread::spawn(move || device.run(&case(&["pin en high", "fault 1 open"], &[9], 0))).join().is_err());
    assert!(mock.is_idle());
}

#[test]
fn a_step_that_is_always_late_is_an_error_of_the_rig() {
    let (mut device, mock, _chip) = open(false);
    device.tester.rig.capabilities.jitter = Nanos::millis(1);
    mock.0.lock().unwrap().lag = Duration::from_millis(2);
    assert!(matches!(device.run(&case(&["pin en high"], &[2], 1)).unwrap_err().cause(), Some(RigError::Late { .. })));
}

#[test]
fn a_pwm_channel_is_pulsed_and_held_through_its_attributes() {
    let chip = pwm_chip();
    let mut linux = Linux::new(Mock::default(), Some(chip.path().to_owned()));
    let mut after = |operation| {
        linux.run(&[operation]).unwrap();
        let read = |name| fs::read_to_string(chip.path().join("pwm0").join(name)).unwrap();
        ["period", "duty_cycle", "enable", "polarity"].map(read).join(" ")
    };
    let pulses = Kind::Linux.pulses(Nanos(50_000), Nanos(5_000), [Nanos::ZERO, Nanos::NEVER]);
    assert_eq!(after(Operation::Output { pin: FIRST_PWM, idle: false }), "100000 0 1 normal");
    assert_eq!(after(Operation::Pwm { pin: FIRST_PWM, pulses }), "50000 5000 1 normal");
    assert_eq!(after(Operation::Set { pin: FIRST_PWM, high: true }), "50000 50000 1 normal");
    assert_eq!(after(Operation::Safe), "50000 0 1 normal");
}
