//! What a tracker does where the spec leaves more than one outcome open.

use ledproof_spec::Interval;
use ledproof_spec::chip::Role;

use super::exchange::Exchange;
use super::pin::Level;
use super::registers::Registers;
use crate::program::{PinThresholds, Program, Truth};
use crate::step::Drive;
use crate::time::{Nanos, Span};

/// More worlds than this are joined into one.
pub(super) const MOST_WORLDS: usize = 48;

/// Each default keeps every outcome, which is the only choice that never accuses a legal part. A virtual part or a
/// forecast overrides those that it settles one way.
pub(crate) trait Doubt: Clone {
    /// Worlds beyond this many are dropped.
    const MOST_KEPT: usize = usize::MAX;
    /// How often one change may split a world. After that, a guard that is maybe true makes its machine unknown.
    const MOST_SPLITS: usize = MOST_WORLDS;
    /// Of the timers that could each be the next to fire, how many are tried first.
    const MOST_ORDERS: usize = usize::MAX;
    /// Most waits fire a few timers. Past this many, worlds are remembered so that paths which meet are followed once.
    const PLAIN_FIRINGS: usize = 24;
    /// How far a threshold may lie beyond its limits, since a part that is exactly at one may go either way there.
    const THRESHOLD_MARGIN: f64 = 1e-9;
    /// When one PWM replaces another, the last pulse of the old may run into the first of the new.
    const JOINS_PATTERNS: bool = true;
    /// Whether it is noted since when each rule's condition has held, which only a judge needs.
    const DATES_CONDITIONS: bool = true;

    /// The values that are followed, of a threshold or a delay that may be anywhere in `range`.
    #[inline(always)]
    fn narrow(_program: &Program, range: Interval) -> Interval {
        range
    }

    /// What a guard is taken to be.
    #[inline(always)]
    fn decide(guard: Truth) -> Truth {
        guard
    }

    /// The earliest time at which a timer fires that is `due` in this span.
    #[inline(always)]
    fn fires_from(due: Span) -> Nanos {
        due.lo
    }

    /// How far a timer may be off. A delay is measured between two steps, each of which may be off by `jitter`; and at
    /// its very limit a part may go either way.
    #[inline]
    fn slack(jitter: Nanos) -> Nanos {
        jitter + jitter + Nanos(1)
    }

    /// What the chip makes of a pin that `drive` puts at `volts`. `None` if the chip may then be in any state.
    #[inline]
    fn read_pin(pin: &PinThresholds, drive: Drive, volts: Interval) -> Option<Level> {
        Some(match drive {
            // No datasheet says what a chip does while its enable pin pulses.
            Drive::Pwm { .. } if pin.role == Role::Enable => return None,
            _ if volts.hi <= pin.low => Level::Low,
            _ if volts.lo < pin.high => Level::Unknown,
            _ => Level::at_logic_high(drive),
        })
    }

    /// How long before its step a pin's new level may have begun. One that takes over from PWM may have begun with the
    /// last edge.
    #[inline]
    fn head_start(before: Level, after: Level) -> Nanos {
        match (before, after) {
            (Level::Pwm { period, high }, Level::Low) => period - high,
            (Level::Pwm { high, .. }, _) => high,
            _ => Nanos::ZERO,
        }
    }

    /// Applies a transfer that the chip has taken, or if not `is_sure` may have taken. The datasheets say nothing of an
    /// unmapped address or of extra bytes, so what those touch becomes unknown.
    fn store(registers: &mut Registers, exchange: Exchange, is_sure: bool) {
        let (index, data) = (exchange.register(registers), exchange.data());
        let keeps_pointer = is_sure && data.len() <= 1 && exchange.transfer.read <= 1;
        registers.pointer = exchange.address(registers).filter(|_| keeps_pointer);
        let [first, rest @ ..] = data else { return };
        let Some(index) = index else { return *registers = Registers::UNKNOWN };
        registers.written |= 1 << index;
        if is_sure {
            registers.store(index, *first, exchange.target.registers[index].writable);
        } else {
            registers.blur(index, *first);
        }
        // With no auto-increment, further bytes are dropped or land on the same register.
        rest.iter().for_each(|byte| registers.blur(index, *byte));
    }
}
