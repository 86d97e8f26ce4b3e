//! What each kind of fixture has: its pins, timers and ADC.

use ledproof_oracle::Nanos;

use super::fixture::{Pin, Pulses};
use crate::host::mcu::Mcu;

/// A Linux PWM channel is this plus its number; a GPIO line is below it.
pub(super) const FIRST_PWM: Pin = 0x8000;
/// A whole number of counts of each MCU's undivided timer.
pub(super) const TICK: Nanos = Nanos(250);

const UNO_D9: Pin = 1;
const UNO_A0: Pin = 8;
const UNO_UART: [Pin; 2] = [16, 17];
const RP2040_ADC0: Pin = 26;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Uno,
    Rp2040,
    Linux,
}

impl Kind {
    pub fn mcu(self) -> Option<Mcu> {
        match self {
            Self::Uno => Some(Mcu::Atmega328p),
            Self::Rp2040 => Some(Mcu::Rp2040),
            Self::Linux => None,
        }
    }

    pub fn pin_names(self) -> &'static str {
        match self {
            Self::Uno => "D2 to D13 or A0 to A5",
            Self::Rp2040 => "GP0 to GP29",
            Self::Linux => "the line's offset, such as GPIO17, or a channel such as PWM0",
        }
    }

    pub fn pin(self, name: &str) -> Option<Pin> {
        let Some(mcu) = self.mcu() else {
            let name = name.to_ascii_uppercase();
            let (first, number) =
                name.strip_prefix("PWM").map_or((0, name.trim_start_matches("GPIO")), |it| (FIRST_PWM, it));
            return number.parse::<Pin>().ok().filter(|number| *number < FIRST_PWM).map(|number| first + number);
        };
        // An Uno has its crystal on PB6 and PB7, and its reset on PC6.
        mcu.pin(name)
            .ok()
            .map(Pin::from)
            .filter(|pin| self != Self::Uno || !(UNO_UART.contains(pin) || [6, 7, 14].contains(pin)))
    }

    /// SCL and SDA.
    pub fn bus_pins(self) -> Option<[Pin; 2]> {
        match self {
            Self::Uno => Some([13, 12]),
            Self::Rp2040 => Some([5, 4]),
            Self::Linux => None,
        }
    }

    /// The timer that can pulse `pin`. It serves one pin at a time.
    pub fn timer(self, pin: Pin) -> Option<Pin> {
        match self {
            Self::Uno => (pin == UNO_D9).then_some(0),
            Self::Rp2040 => Some(pin / 2 % 8),
            Self::Linux => pin.checked_sub(FIRST_PWM),
        }
    }

    pub fn adc_channel(self, pin: Pin) -> Option<u8> {
        match self {
            Self::Uno => pin.checked_sub(UNO_A0).filter(|channel| *channel < 6),
            Self::Rp2040 => pin.checked_sub(RP2040_ADC0),
            Self::Linux => None,
        }
        .map(|channel| channel as u8)
    }

    pub fn adc_codes(self) -> f64 {
        if self == Self::Uno { 1024.0 } else { 4096.0 }
    }

    /// The level of its outputs, which is also its ADC's reference.
    pub fn logic(self) -> f64 {
        if self == Self::Uno { 5.0 } else { 3.3 }
    }

    /// How long it may take over one step.
    pub fn jitter(self) -> Nanos {
        Nanos::micros(match self {
            Self::Uno => 100,
            Self::Rp2040 => 50,
            Self::Linux => 5_000,
        })
    }

    /// What to allow for the link between two batches of operations. It is an estimate, and was never measured.
    pub fn turnaround(self) -> Nanos {
        Nanos::millis(if self == Self::Uno { 8 } else { 4 })
    }

    /// The least that one conversion of its ADC takes: 13 cycles at 125 kHz on an Uno, and 96 at 48 MHz on an RP2040.
    pub fn conversion(self) -> Nanos {
        Nanos::micros(match self {
            Self::Uno => 104,
            Self::Rp2040 => 2,
            Self::Linux => 0,
        })
    }

    /// An Uno has a ceramic resonator, and the others a crystal.
    pub fn clock_error(self) -> f64 {
        if self == Self::Uno { 0.008 } else { 0.000_1 }
    }

    /// The shortest and the longest period of its PWM.
    pub fn periods(self, jitter: Nanos) -> [Nanos; 2] {
        match self {
            Self::Uno | Self::Rp2040 => [Nanos(500), Nanos::millis(250)],
            // A change waits for the period to end.
            Self::Linux => [Nanos::micros(2), Nanos(jitter.0 / 2)],
        }
    }

    /// The clock of an MCU's timers.
    pub fn hertz(self) -> u64 {
        if self == Self::Uno { 16_000_000 } else { 48_000_000 }
    }

    /// The nearest that its timer comes to a PWM, with the period still within `periods`.
    pub fn pulses(self, period: Nanos, high: Nanos, periods: [Nanos; 2]) -> Pulses {
        let cycles = |time: Nanos| (time.0 * self.hertz()) as f64 / 1e9;
        let least = (cycles(period) / f64::from(u16::MAX)).ceil() as u8;
        let divider = match self {
            Self::Uno => [1, 8].into_iter().find(|divider| *divider >= least).unwrap_or(64),
            Self::Rp2040 => least.max(1),
            Self::Linux => return Pulses { period, high, divider: 1, counts: [0; 2] },
        };
        let counts = |time| cycles(time) / f64::from(divider);
        let whole = counts(period).round().max(counts(periods[0]).ceil()).min(counts(periods[1]).floor());
        let counts = [whole, counts(high).round().clamp(1.0, whole - 1.0)];
        let [period, high] = counts.map(|count| Nanos::from_seconds(count * f64::from(divider) / self.hertz() as f64));
        Pulses { period, high, divider, counts: counts.map(|count| count as u16) }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn an_uno_keeps_its_serial_pins_to_itself() {
        assert_eq!(
            ["D0", "D1", "PB6", "D2", "A5"].map(|name| Kind::Uno.pin(name).is_some()),
            [false, false, false, true, true]
        );
    }

    proptest! {
        #[test]
        fn a_timer_rounds_to_within_one_count_and_never_past_a_limit(
            ticks in 2..1_000_000_u64,
            share in 0.0..1.0_f64,
            kind in prop::sample::select(vec![Kind::Uno, Kind::Rp2040]),
        ) {
            let [period, high] = [ticks, 1 + ((ticks - 1) as f64 * share) as u64].map(|ticks| Nanos(ticks * TICK.0));
            let made = kind.pulses(period, high, [Nanos(500), period]);
            let count = 1 + u64::from(made.divider) * 1_000_000_000 / kind.hertz();
            prop_assert!(made.period <= period && period.0 - made.period.0 <= count);
            prop_assert!(Nanos::ZERO < made.high && made.high < made.period && made.high.0.abs_diff(high.0) <= 2 * count);
        }
    }
}
