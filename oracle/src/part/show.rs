//! The rules read the other way: what one part shows.

use ledproof_spec::Interval;
use ledproof_spec::symbol::Reading;
use smallvec::SmallVec;

use super::one_part::OnePart;
use crate::observation::{Observation, Reply, StringReading};
use crate::program::{Layout, Program, Seen, Truth};
use crate::step::Transfer;
use crate::time::Span;
use crate::tracker::{Exchange, Tracker};

impl Tracker<OnePart> {
    /// The readings of one part, now. Those on which no rule speaks are left out. Where two rules disagree, as one may
    /// while the other settles, the later has its way.
    pub fn show(&mut self, program: &Program) -> Observation {
        let mut allowed: SmallVec<[(Seen, usize, Interval); 32]> = SmallVec::new();
        self.each_check(program, false, |seen, string, range| {
            let string = if matches!(seen, Seen::Reading(reading) if reading < Reading::Mismatch) { string } else { 0 };
            match allowed.iter_mut().find(|(other, at, _)| (*other, *at) == (seen, string)) {
                Some((.., so_far)) => *so_far = so_far.max(Interval::point(range.lo)).min(Interval::point(range.hi)),
                None => allowed.push((seen, string, range)),
            }
        });
        let value = |reading, string| {
            let (.., range) = allowed.iter().find(|(seen, at, _)| (*seen, *at) == (Seen::Reading(reading), string))?;
            Some(Interval::point(choose(*range)))
        };
        let string = |at| StringReading {
            current: value(Reading::Current, at),
            duty: value(Reading::Duty, at),
            frequency: value(Reading::Frequency, at),
            phase: value(Reading::Phase, at),
        };
        Observation {
            strings: (0..program.layout.strings).map(string).collect(),
            vout: value(Reading::Vout, 0),
            fault: value(Reading::Fault, 0).map(|level| level.floor()),
            supply_current: value(Reading::SupplyCurrent, 0),
            switching: value(Reading::Switching, 0),
            reply: None,
        }
    }

    /// How one part answers a transfer that starts now. Here too the later of two rules has its way.
    pub fn answer(&mut self, program: &Program, transfer: &Transfer) -> Reply {
        let Some(target) = &program.target else { return Reply::Nack };
        let exchange = Exchange { target, transfer, during: Span::at(self.now) };
        let listens = self.with_worlds(|part, worlds| {
            part.load(program, &worlds[0]);
            exchange.is_ours() && part.listens(program, &worlds[0], exchange) == Truth::Yes
        });
        if !listens {
            return Reply::Nack;
        }
        let registers = &self.worlds[0].registers;
        let index = exchange.register(registers);
        let mut byte = index.map_or(0, |index| {
            exchange.data().first().map_or(registers.value[index], |data| data & target.registers[index].writable)
        });
        self.each_check(program, true, |seen, _, range| {
            if let Seen::Field(field) = seen
                && let [(register, slice)] = target.fields[field][..]
                && Some(register) == index
            {
                let bits = (choose(range) as u8) << slice.low;
                byte = (byte & !slice.mask()) | (bits & slice.mask());
            }
        });
        Reply::Ack(SmallVec::from_elem(byte, transfer.read))
    }

    fn each_check(&mut self, program: &Program, on_bus: bool, mut visit: impl FnMut(Seen, usize, Interval)) {
        self.with_worlds(|part, worlds| part.load_for_rules(program, &worlds[0], Span::at(part.now), on_bus));
        self.values.set(Layout::WINDOW, Interval::point(f64::INFINITY));
        let mut applying = Vec::new();
        self.values.rules_that_apply(program, on_bus, &mut applying);
        for rule in applying.iter().map(|place| &program.device_rules[usize::from(on_bus)][*place]) {
            for check in rule.checks.iter().filter(|_| !rule.only_bounds) {
                visit(check.seen, rule.string.unwrap_or(0), self.values.get(program, check.allowed));
            }
        }
    }
}

/// A part's value in the range that the rules leave it: the middle, or rest where there is only a ceiling.
fn choose(range: Interval) -> f64 {
    if range.lo == f64::NEG_INFINITY { range.hi.min(0.0) } else { range.at(0.5) }
}
