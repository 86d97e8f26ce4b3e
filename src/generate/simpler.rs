//! Plainer steps for the shrinker to try. Each has a smaller number or fewer digits, so a chain of them ends.

use ledproof_oracle::{Drive, Fault, Nanos, ROOM_TEMPERATURE, Step, Transfer};
use ledproof_spec::Board;

pub(crate) fn simpler(step: &Step, board: &Board) -> Vec<Step> {
    let mut steps = match step.clone() {
        Step::Wait(time) => plainer_times(time).map(Step::Wait).collect(),
        Step::Observe(window) => [Nanos::ZERO].into_iter().chain(plainer_times(window)).map(Step::Observe).collect(),
        Step::Supply { volts, ramp: Nanos::ZERO } => plainer_values(volts, &[board.supply.typ, 0.0])
            .map(|volts| Step::Supply { volts, ramp: Nanos::ZERO })
            .collect(),
        Step::Supply { volts, ramp } => {
            [Nanos::ZERO].into_iter().chain(plainer_times(ramp)).map(|ramp| Step::Supply { volts, ramp }).collect()
        }
        Step::Temperature(celsius) => plainer_values(celsius, &[ROOM_TEMPERATURE]).map(Step::Temperature).collect(),
        Step::Pin(pin, drive) => plainer_drives(drive).into_iter().map(|drive| Step::Pin(pin, drive)).collect(),
        Step::Fault(string, Some(Fault::Short(leds @ 2..))) => vec![Step::Fault(string, Some(Fault::Short(leds - 1)))],
        Step::I2c(transfer) => plainer_transfers(&transfer).map(Step::I2c).collect(),
        Step::Fault(..) | Step::Overload(_) => Vec::new(),
    };
    steps.retain(|other| other != step);
    steps.dedup();
    steps
}

fn plainer_drives(drive: Drive) -> Vec<Drive> {
    match drive {
        Drive::Low | Drive::High => Vec::new(),
        Drive::Volts(_) => vec![Drive::High, Drive::Low],
        Drive::Pwm { period, high } => {
            let highs = rounded_times(high).map(|high| Drive::Pwm { period, high });
            let periods = rounded_times(period).map(|period| Drive::Pwm { period, high });
            [Drive::High].into_iter().chain(highs).chain(periods).collect()
        }
    }
}

fn plainer_transfers(transfer: &Transfer) -> impl Iterator<Item = Transfer> {
    (1..transfer.write.len()).flat_map(move |index| {
        let bytes = [0, transfer.write[index] & 0xF0, transfer.write[index] & 0x0F];
        bytes.map(|byte| {
            let mut plainer = transfer.clone();
            plainer.write[index] = byte;
            plainer
        })
    })
}

/// The same time with fewer digits, then the next round times below it: 1, 2 or 5 times a power of ten.
fn plainer_times(time: Nanos) -> impl Iterator<Item = Nanos> {
    let round = (0..time.0.checked_ilog10().map_or(0, |digits| digits + 1).min(18))
        .flat_map(|power| [1, 2, 5].map(|digit| digit * 10_u64.pow(power)));
    let below: Vec<u64> = round.filter(|round| *round < time.0).collect();
    let from_the_top = |back: usize| below.len().checked_sub(back).map(|index| Nanos(below[index]));
    [9, 3, 1].map(from_the_top).into_iter().flatten().chain(rounded_times(time))
}

/// Rounded down and up to one digit and to two, where that is fewer than it has.
fn rounded_times(time: Nanos) -> impl Iterator<Item = Nanos> {
    let digits = time.0.checked_ilog10().unwrap_or(0);
    let steps = [digits, digits.saturating_sub(1)].map(|power| 10_u64.pow(power));
    steps
        .into_iter()
        .filter(move |step| !time.0.is_multiple_of(*step))
        .flat_map(move |step| [time.0 / step * step, (time.0 / step + 1).saturating_mul(step)].map(Nanos))
}

/// The `usual` values before this one in the list, then this one with fewer decimals.
fn plainer_values(value: f64, usual: &[f64]) -> impl Iterator<Item = f64> {
    let scales = [0.1, 1.0, 10.0, 100.0].into_iter().filter(move |_| !usual.contains(&value));
    let scales = scales.take_while(move |scale| ((value * scale).round() - value * scale).abs() > 1e-9);
    let rounded = scales.flat_map(move |scale| [(value * scale).floor() / scale, (value * scale).ceil() / scale]);
    usual.iter().copied().take_while(move |other| *other != value).chain(rounded)
}
