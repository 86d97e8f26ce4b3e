//! An I²C controller. The bench clocks the bits of each byte.

use ledproof_oracle::{Nanos, Reply, Transfer};

use super::ports::Role;
use super::script::{Operation, Script};

/// The period of SCL in Fast-mode, and that mode's shortest low, high and data set-up times (SC5012,
/// Electrical Characteristics).
const FAST_PERIOD: u64 = 2500;
const FAST_LOW: u64 = 1300;
const FAST_HIGH: u64 = 600;
const FAST_SETUP: u64 = 100;

/// Where SDA changes and SCL rises in one clock, which starts as SCL falls. In nanoseconds.
#[derive(Clone, Copy, Debug)]
struct Shape {
    period: u64,
    low: u64,
    hold: u64,
    /// The set-up and hold time of a START or a STOP.
    frame: u64,
}

impl Shape {
    /// Each limit is met exactly by some transfers. The choice rests on the transfer alone, so it survives shrinking.
    fn of(transfer: &Transfer) -> Self {
        let period = transfer.bit.0;
        let least = |fast: u64| fast * period.min(FAST_PERIOD) / FAST_PERIOD;
        let choice = transfer.write.iter().fold(transfer.read, |sum, byte| sum + usize::from(*byte));
        let low = [least(FAST_LOW), period - least(FAST_HIGH), (period / 2).max(least(FAST_LOW))][choice % 3];
        // Data may wait until its set-up time only if that keeps the longest hold time, 0.9 µs, or the low is stretched.
        let late = if low > least(FAST_LOW) { low - least(FAST_SETUP) } else { least(900) };
        Self { period, low, hold: [0, late][choice / 3 % 2], frame: least(FAST_HIGH) }
    }
}

struct Controller<'a, 'b> {
    script: &'a mut Script<'b>,
    shape: Shape,
}

/// Takes exactly [`Transfer::duration`]. SDA is sampled at every clock.
pub(super) fn drive(script: &mut Script, transfer: &Transfer) {
    let mut controller = Controller { script, shape: Shape::of(transfer) };
    if writes(transfer) {
        controller.start(false);
        controller.send(transfer.address << 1);
        transfer.write.iter().for_each(|byte| controller.send(*byte));
    }
    if transfer.read > 0 {
        controller.start(writes(transfer));
        controller.send(transfer.address << 1 | 1);
        for left in (0..transfer.read).rev() {
            controller.byte(0xFF, left == 0, false);
        }
    }
    controller.stop();
}

fn writes(transfer: &Transfer) -> bool {
    !transfer.write.is_empty() || transfer.read == 0
}

impl Controller<'_, '_> {
    fn after(&mut self, nanos: u64, line: Role, level: bool) {
        self.script.wait(Nanos(nanos));
        self.script.hold(line, level.into());
    }

    /// Two periods, which end as SCL falls.
    fn start(&mut self, repeated: bool) {
        let Shape { period, hold, frame, .. } = self.shape;
        if repeated {
            self.after(hold, Role::Sda, true);
            self.after(2 * (period - frame) - hold, Role::Scl, true);
            self.after(frame, Role::Sda, false);
        } else {
            self.after(2 * period - frame, Role::Sda, false);
        }
        self.after(frame, Role::Scl, false);
    }

    fn send(&mut self, byte: u8) {
        self.byte(byte, true, true);
    }

    fn byte(&mut self, byte: u8, ninth_bit: bool, needs_acknowledge: bool) {
        let Shape { period, low, hold, .. } = self.shape;
        let bits = usize::from(byte) << 1 | usize::from(ninth_bit);
        self.script.byte(bits, needs_acknowledge, [hold, low - hold, period - low].map(Nanos));
    }

    /// Two periods. After a NACK, SCL has stayed low until here.
    fn stop(&mut self) {
        let Shape { period, low, hold, frame } = self.shape;
        self.script.operate(Operation::Resume, 0, 0.0);
        self.after(hold, Role::Sda, false);
        self.after(low - hold, Role::Scl, true);
        self.after(frame, Role::Sda, true);
        self.script.wait(Nanos(2 * period - low - frame));
    }
}

/// Takes from `samples` all that [`drive`] asked for; `None` if there are too few. A sample of `None` is undefined.
pub(super) fn reply(transfer: &Transfer, samples: &mut impl Iterator<Item = Option<bool>>) -> Option<Reply> {
    let sent = usize::from(writes(transfer)) + transfer.write.len() + usize::from(transfer.read > 0);
    let taken: Vec<_> = samples.take(9 * (sent + transfer.read)).collect();
    if taken.len() < 9 * (sent + transfer.read) {
        return None;
    }
    let (written, read) = taken.split_at(9 * sent);
    Some(match written.chunks(9).map(|bits| bits[8]).find(|level| *level != Some(false)) {
        Some(Some(_)) => Reply::Nack,
        Some(None) => Reply::Undefined,
        None => {
            let byte = |bits: &[Option<bool>]| bits.iter().try_fold(0, |byte, bit| Some(byte << 1 | u8::from((*bit)?)));
            read.chunks(9).map(|bits| byte(&bits[..8])).collect::<Option<_>>().map_or(Reply::Undefined, Reply::Ack)
        }
    })
}
