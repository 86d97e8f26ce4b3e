//! How one part settles each thing that the spec leaves open.

use ledproof_spec::Interval;

use crate::program::{PinThresholds, Program, Truth};
use crate::step::Drive;
use crate::time::Nanos;
use crate::tracker::{Doubt, Exchange, Level, Registers};

/// There is always exactly one world.
#[derive(Clone, Copy, Debug)]
pub(super) struct OnePart;

impl Doubt for OnePart {
    const MOST_SPLITS: usize = 0;
    const MOST_ORDERS: usize = 1;
    // It follows a cycle turn by turn.
    const PLAIN_FIRINGS: usize = usize::MAX;
    const THRESHOLD_MARGIN: f64 = 0.0;
    const JOINS_PATTERNS: bool = false;
    const DATES_CONDITIONS: bool = false;

    /// The point that belongs to the part's corner.
    #[inline(always)]
    fn narrow(program: &Program, range: Interval) -> Interval {
        if range.is_point() { range } else { program.outlook.pick("", range, None) }
    }

    /// It does whatever it may do.
    fn decide(guard: Truth) -> Truth {
        (guard != Truth::No).into()
    }

    fn slack(_jitter: Nanos) -> Nanos {
        Nanos::ZERO
    }

    /// It switches halfway between the pin's thresholds.
    fn read_pin(pin: &PinThresholds, drive: Drive, volts: Interval) -> Option<Level> {
        Some(match drive {
            _ if volts.hi <= pin.low => Level::Low,
            Drive::Volts(volts) if volts < pin.low.midpoint(pin.high) => Level::Low,
            _ => Level::at_logic_high(drive),
        })
    }

    fn head_start(_before: Level, _after: Level) -> Nanos {
        Nanos::ZERO
    }

    /// It drops a write to an unmapped address, and every data byte after the first.
    fn store(registers: &mut Registers, exchange: Exchange, is_sure: bool) {
        if let (Some(index), Some(byte)) = (exchange.register(registers), exchange.data().first()) {
            registers.written |= 1 << index;
            if is_sure {
                registers.store(index, *byte, exchange.target.registers[index].writable);
            }
        }
        registers.pointer = exchange.address(registers).filter(|_| is_sure);
    }
}
