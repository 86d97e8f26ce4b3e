//! The rules read the other way: what one part shows, and when a set of parts will next change.

use ledproof_spec::Interval;
use ledproof_spec::symbol::Reading;
use smallvec::SmallVec;

use super::Tracker;
use super::bus::Exchange;
use crate::program::{Deps, Layout, Program, Seen, Truth};
use crate::time::Span;
use crate::{Nanos, Observation, Reply, StringReading, Transfer};

impl Tracker {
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
        let worlds = std::mem::take(&mut self.worlds);
        self.load(program, &worlds[0]);
        let listens = exchange.is_ours() && self.listens(program, &worlds[0], exchange) == Truth::Yes;
        self.worlds = worlds;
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
                byte = byte & !slice.mask() | (choose(range) as u8) << slice.low & slice.mask();
            }
        });
        Reply::Ack(SmallVec::from_elem(byte, transfer.read))
    }

    fn each_check(&mut self, program: &Program, on_bus: bool, mut visit: impl FnMut(Seen, usize, Interval)) {
        let worlds = std::mem::take(&mut self.worlds);
        self.load_for_rules(program, &worlds[0], Span::at(self.now), on_bus);
        self.worlds = worlds;
        self.values.set(Layout::WINDOW, Interval::point(f64::INFINITY));
        self.values.rules_that_apply(program, on_bus, &mut self.applying);
        for rule in self.applying.iter().map(|place| &program.device_rules[usize::from(on_bus)][*place]) {
            for check in &rule.checks {
                visit(check.seen, rule.string.unwrap_or(0), self.values.get(program, check.allowed));
            }
        }
    }

    /// The time by which every running timer that must fire before `horizon` has done so.
    pub fn timers_end(&self, horizon: Nanos) -> Option<Nanos> {
        let deadlines = self.worlds.iter().flat_map(|world| &world.timers).map(|timer| timer.due.hi);
        deadlines.filter(|due| *due < horizon).max()
    }

    /// The time by which every ramp that must arrive has done so.
    pub fn ramps_end(&self, program: &Program) -> Nanos {
        let states = self.worlds.iter().flat_map(|world| world.ramps.iter().zip(&program.ramps));
        states
            .map(|(state, ramp)| state.arrival(&ramp.zones))
            .filter(|at| *at != Nanos::NEVER)
            .max()
            .unwrap_or_default()
    }

    /// The time from which the rules that now apply have settled, if no timer fires first.
    pub fn rules_settle(&mut self, program: &Program) -> Nanos {
        let worlds = std::mem::take(&mut self.worlds);
        let mut latest = Nanos::ZERO;
        for world in &worlds {
            self.load(program, world);
            let changed = self.disturbed.max(world.last_change(program.machines_read | Deps::REGISTERS));
            for &after in &program.settling_times {
                let settled = changed + Nanos::from_seconds(self.get(program, after).hi) + self.slack(program);
                latest = if settled == Nanos::NEVER { latest } else { latest.max(settled) };
            }
        }
        self.worlds = worlds;
        latest
    }
}

/// A part's value in the range that the rules leave it: the middle, or rest where there is only a ceiling.
fn choose(range: Interval) -> f64 {
    if range.lo == f64::NEG_INFINITY { range.hi.min(0.0) } else { range.at(0.5) }
}
