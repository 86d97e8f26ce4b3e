//! The steps that a rig may take: what it can do, within what the chip and the board are meant for.

use ledproof_oracle::{Fault, InputPin, Model, Nanos};
use ledproof_spec::chip::Role;
use ledproof_spec::{Board, Interval};

use super::kind::{Kind, TICK};
use super::wiring::{Driver, Switch, Wiring};
use crate::device::capabilities::{Capabilities, FaultSwitches, Limits, PinAbility};

/// An RP2040's I²C controller queues this many bytes.
const LONGEST_TRANSFER: usize = 16;
/// Allowed for the round trip to a fixture that does not keep the time.
const LATENCY: Nanos = Nanos::millis(20);

/// Within both the board's range and the chip's. `None` if the spec does not give the chip's.
pub(super) fn supply(board: &Board) -> Option<Interval> {
    let chip = board.spec.supply_range()?;
    Some(Interval { lo: board.supply.min.max(chip.lo), hi: board.supply.max.min(chip.hi) })
}

/// A supply or analog pin has a range of its own. A logic pin goes no further than its rating.
pub(super) fn pin_volts(model: &Model, pin: &InputPin) -> Interval {
    let range = pin.range.filter(|_| matches!(pin.role, Role::Supply | Role::Analog));
    let range = range.unwrap_or(Interval::new(0.0, 1.1 * model.board().logic));
    Interval { lo: range.lo.max(0.0), hi: range.hi.min(pin.rating.hi) }
}

/// What a source gives for `high`.
pub(super) fn high_level(model: &Model, pin: &InputPin) -> f64 {
    pin.range
        .filter(|_| matches!(pin.role, Role::Supply | Role::Analog))
        .map_or(model.board().logic, |range| range.at(0.5))
}

pub(super) fn jitter(wiring: &Wiring) -> Nanos {
    let own = wiring.fixtures.iter().map(|fixture| fixture.reach.kind().jitter()).max().unwrap_or_default();
    if wiring.fixtures.len() > 1 { own + LATENCY } else { own }
}

/// The shortest and the longest period, where the fixture can pulse the pin at a frequency that the spec allows.
pub(super) fn periods(wiring: &Wiring, pin: &InputPin, driver: &Driver, jitter: Nanos) -> Option<[Nanos; 2]> {
    let Driver::Line(line) = driver else { return None };
    let kind = wiring.kind(line.fixture);
    kind.timer(line.pin).filter(|_| matches!(pin.role, Role::Dim | Role::Clock))?;
    let ([shortest, longest], allowed) = (kind.periods(jitter), pin.range.unwrap_or(Interval::POSITIVE));
    let ticks = |hertz: f64| 1.0 / hertz.max(1e-3) / TICK.seconds();
    let shortest = shortest.max(Nanos((ticks(allowed.hi) - 1e-6).ceil() as u64 * TICK.0));
    let longest = longest.min(Nanos((ticks(allowed.lo) + 1e-6).floor() as u64 * TICK.0));
    (shortest <= longest).then_some([shortest, longest])
}

pub(super) fn capabilities(wiring: &Wiring, model: &Model, jitter: Nanos) -> Capabilities {
    let pulsed = |pin, driver| periods(wiring, pin, driver, jitter);
    let ability = |(pin, driver)| PinAbility {
        pwm: pulsed(pin, driver).map(|[shortest, _]| shortest),
        volts: if let Driver::Source(index) = driver { Some(wiring.sources[*index].range) } else { None },
        name: pin.name,
    };
    let pins = || wiring.pins.iter().map(|(pin, driver)| (pin, driver));
    let mut faults = FaultSwitches::default();
    for (switch, _) in &wiring.switches {
        match *switch {
            Switch::String(string, Fault::Open) => faults.open.push(string),
            Switch::String(string, Fault::Ground) => faults.ground.push(string),
            Switch::String(string, Fault::Short(leds)) => {
                faults.short.push(string);
                faults.short_leds = Some(leds);
            }
            Switch::Overload => faults.overload = true,
        }
    }
    let kinds = wiring.fixtures.iter().map(|fixture| fixture.reach.kind());
    Capabilities {
        supply: Some(
            wiring.power.source.map_or(Interval::point(model.board().supply.typ), |index| wiring.sources[index].range),
        ),
        voltage_error: wiring.sources.iter().map(|source| source.accuracy).fold(0.0, f64::max),
        pins: pins().map(ability).collect(),
        i2c: wiring.bus.map(|(_, bit)| bit),
        faults,
        tick: TICK,
        jitter,
        clock_error: Some(kinds.map(Kind::clock_error).fold(0.0, f64::max)),
        limits: Limits {
            longest_periods: pins().filter_map(|(pin, driver)| Some((pin.name, pulsed(pin, driver)?[1]))).collect(),
            address: model.spec().i2c.as_ref().map(|i2c| i2c.address),
            transfer_bytes: Some(1..=LONGEST_TRANSFER),
        },
        ..Capabilities::default()
    }
}
