//! What an adapter can do, and how accurately.

use std::ops::RangeInclusive;

use ledproof_oracle::{Drive, Fault, Nanos, Options, PinName, Step};
use ledproof_spec::Interval;

/// The steps that an adapter takes. Waiting and observing are always among them.
///
/// The accuracy of a reading is not declared here: each observation carries its own. Build this on
/// `..Capabilities::default()`, and name only what the adapter can do.
///
/// Its fields are fixed, as are those of [`PinAbility`] and [`FaultSwitches`], so code that lists them all keeps
/// compiling. A new ability goes in a non-exhaustive type beside these.
#[derive(Clone, Debug, PartialEq)]
pub struct Capabilities {
    /// The voltages that the supply can be set to; `None` if it is fixed at the board's typical value. Where the
    /// adapter has a supply it can also switch it off, so 0 V is always permitted.
    pub supply: Option<Interval>,
    /// Whether the supply can move to a new voltage over a given time, and not only jump to it.
    pub supply_ramps: bool,
    /// How far the supply, or a pin driven to a voltage, may be from what was asked, in volts.
    pub voltage_error: f64,
    /// The temperatures that the part can be brought to, in °C; `None` if it stays at 25 °C.
    pub temperature: Option<Interval>,
    /// The inputs of the chip that it can drive. No step names any other pin.
    pub pins: Vec<PinAbility>,
    /// The shortest SCL period; `None` if there is no bus.
    pub i2c: Option<Nanos>,
    /// The faults that it can make on the board, and mend again.
    pub faults: FaultSwitches,
    /// Every time in a step is a multiple of this.
    pub tick: Nanos,
    /// How far from its due time a step may take effect. Zero on virtual time.
    pub jitter: Nanos,
    /// As [`Options::clock_error`].
    pub clock_error: Option<f64>,
    /// The steps that are ruled out although the fields above allow them.
    pub limits: Limits,
    /// About how much of the chip's time one case should take, where that time is dear.
    pub case_time: Option<Nanos>,
    /// How many cases make a default run, where the usual number would take too long.
    pub default_cases: Option<u64>,
}

/// How an adapter can drive one pin.
#[derive(Clone, Debug, PartialEq)]
pub struct PinAbility {
    /// The pin, as the chip's spec names it.
    pub name: PinName,
    /// The shortest PWM period; `None` if the pin can only be held.
    pub pwm: Option<Nanos>,
    /// The voltages that it can be held at; `None` if only low and high.
    pub volts: Option<Interval>,
}

/// What an adapter could do but must not, because its board is real.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The slowest PWM on each of these pins.
    pub longest_periods: Vec<(PinName, Nanos)>,
    /// The only address that a transfer may have, since other chips may share the bus.
    pub address: Option<u8>,
    /// How many bytes a transfer may write and read in all.
    pub transfer_bytes: Option<RangeInclusive<usize>>,
}

/// The strings, counted from 0, on which each fault can be made.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct FaultSwitches {
    /// The strings that can be cut.
    pub open: Vec<usize>,
    /// The strings in which some LEDs can be bridged.
    pub short: Vec<usize>,
    /// The one number of LEDs that a short bridges, if the adapter has no choice.
    pub short_leds: Option<usize>,
    /// The strings whose sink pin can be tied to ground.
    pub ground: Vec<usize>,
    /// Whether the boost's output can be overloaded. This fault belongs to no one string.
    pub overload: bool,
}

impl Default for Capabilities {
    /// An adapter that can only wait and observe.
    fn default() -> Self {
        Self {
            supply: None,
            supply_ramps: false,
            voltage_error: 0.0,
            temperature: None,
            pins: Vec::new(),
            i2c: None,
            faults: FaultSwitches::default(),
            tick: Nanos(1),
            jitter: Nanos::ZERO,
            clock_error: None,
            limits: Limits::default(),
            case_time: None,
            default_cases: None,
        }
    }
}

impl Capabilities {
    /// How the adapter can drive the pin called `name`; `None` if it cannot drive it at all.
    pub fn pin(&self, name: PinName) -> Option<&PinAbility> {
        self.pins.iter().find(|pin| pin.name == name)
    }

    /// How an oracle judges this adapter's device.
    pub fn oracle_options(&self) -> Options {
        let mut options = Options::DEVICE;
        (options.jitter, options.voltage_error) = (self.jitter, self.voltage_error);
        options.clock_error = self.clock_error;
        options
    }

    /// Whether `step` may be sent. Generation, shrinking and replay all ask this.
    pub fn permits(&self, step: &Step) -> bool {
        let on_tick = |time: Nanos| time.0.is_multiple_of(self.tick.0.max(1));
        if !self.limits.permit(step) {
            return false;
        }
        match step {
            Step::Supply { volts, ramp } => {
                self.supply.is_some_and(|range| *volts == 0.0 || range.contains(*volts))
                    && (*ramp == Nanos::ZERO || self.supply_ramps && on_tick(*ramp))
            }
            Step::Temperature(celsius) => self.temperature.is_some_and(|range| range.contains(*celsius)),
            Step::Pin(name, drive) => self.pin(*name).is_some_and(|pin| match *drive {
                Drive::Low | Drive::High => true,
                Drive::Volts(volts) => pin.volts.is_some_and(|range| range.contains(volts)),
                Drive::Pwm { period, high } => {
                    pin.pwm.is_some_and(|shortest| period >= shortest)
                        && (Nanos::ZERO < high && high < period)
                        && on_tick(period)
                        && on_tick(high)
                }
            }),
            Step::I2c(transfer) => self.i2c.is_some_and(|shortest| transfer.bit >= shortest) && on_tick(transfer.bit),
            Step::Fault(string, fault) => self.faults.permit(*string, *fault),
            Step::Overload(_) => self.faults.overload,
            Step::Wait(time) | Step::Observe(time) => on_tick(*time),
        }
    }
}

impl Limits {
    fn permit(&self, step: &Step) -> bool {
        match step {
            Step::Pin(name, Drive::Pwm { period, .. }) => {
                self.longest_periods.iter().all(|(pin, longest)| pin != name || period <= longest)
            }
            Step::I2c(transfer) => {
                let bytes = transfer.write.len().saturating_add(transfer.read);
                self.address.is_none_or(|only| only == transfer.address)
                    && self.transfer_bytes.as_ref().is_none_or(|range| range.contains(&bytes))
            }
            _ => true,
        }
    }
}

impl FaultSwitches {
    fn permit(&self, string: usize, fault: Option<Fault>) -> bool {
        match fault {
            Some(Fault::Open) => self.open.contains(&string),
            Some(Fault::Short(leds)) => self.short.contains(&string) && self.short_leds.is_none_or(|only| only == leds),
            Some(Fault::Ground) => self.ground.contains(&string),
            None => [&self.open, &self.short, &self.ground].iter().any(|strings| strings.contains(&string)),
        }
    }
}
