//! The chip as an I²C target: one register address, then one byte either way, with no auto-increment.
//!
//! Anything else (an unmapped address, extra bytes) is outside the datasheets, so what it touches becomes unknown.

use ledproof_spec::chip::Builtin;
use ledproof_spec::symbol::TransferMeasure;
use ledproof_spec::{Interval, Unit};

use super::judge::Outcome;
use super::registers::Registers;
use super::{Tracker, World};
use crate::program::{Deps, DeviceRule, Layout, Program, Seen, Target, Truth, admits};
use crate::time::Span;
use crate::{BusTiming, Detail, Reply, Start, Transfer};

/// Addresses outside this are reserved by the I²C specification, and a target may answer them.
const ORDINARY_ADDRESSES: std::ops::RangeInclusive<u8> = 0x08..=0x77;

/// A transfer as one chip sees it.
#[derive(Clone, Copy)]
pub(super) struct Exchange<'a> {
    pub target: &'a Target,
    pub transfer: &'a Transfer,
    pub during: Span,
}

impl Exchange<'_> {
    pub fn is_ours(&self) -> bool {
        self.transfer.address == self.target.address
    }

    pub fn data(&self) -> &[u8] {
        self.transfer.write.get(1..).unwrap_or_default()
    }

    fn address(&self, registers: &Registers) -> Option<u8> {
        self.transfer.write.first().copied().or(registers.pointer)
    }

    /// The index of the register that it reaches, if that is known and mapped.
    pub fn register(&self, registers: &Registers) -> Option<usize> {
        let address = self.address(registers)?;
        self.target.registers.iter().position(|register| register.address == address)
    }

    /// Whether the datasheet promises that a listening chip acknowledges all of it.
    fn is_plain(&self, registers: &Registers) -> bool {
        match (self.register(registers), self.data().len()) {
            (None, _) => self.transfer.write.is_empty(),
            (Some(index), written) => written == 0 || written == 1 && self.target.registers[index].writable != 0,
        }
    }
}

impl Tracker {
    pub(super) fn transfer(
        &mut self,
        program: &Program,
        transfer: &Transfer,
        reply: Option<&Reply>,
        timing: Option<&BusTiming>,
    ) {
        let during = Span { lo: self.now, hi: self.now + transfer.duration() };
        let Some(target) = &program.target else { return self.advance(program, during.hi) };
        let exchange = Exchange { target, transfer, during };
        if exchange.is_ours() && self.options.host {
            self.show_transfer(exchange, timing);
            self.check_host(program, Deps::TRANSFER);
        }
        self.advance(program, during.hi);
        if let Some(reply) = reply.filter(|_| self.options.device) {
            self.prune(program, during, true, |tracker, world, rule| {
                match tracker.check_reply(program, world, rule, exchange, reply) {
                    Outcome::Silent => Outcome::Silent,
                    _ if tracker.settled_at(program, world, rule) > during.lo => Outcome::Silent,
                    outcome => outcome,
                }
            });
        }
        if exchange.is_ours() {
            let mut worlds = std::mem::take(&mut self.worlds);
            let mut changed = false;
            for world in &mut worlds {
                let before = world.registers;
                self.take_effect(program, world, exchange, reply);
                changed |= !before.holds_same_bits(&world.registers);
            }
            self.worlds = worlds;
            if !exchange.data().is_empty() {
                self.disturbed = during.hi;
            }
            if changed {
                self.react_all(program, Deps::REGISTERS, during);
            }
        }
    }

    fn show_transfer(&mut self, exchange: Exchange, timing: Option<&BusTiming>) {
        let mut addresses = self.worlds.iter().map(|world| exchange.address(&world.registers));
        let address = addresses.next().flatten().filter(|first| addresses.all(|other| other == Some(*first)));
        let mapped = address
            .map_or(Truth::Maybe, |address| exchange.target.registers.iter().any(|it| it.address == address).into());
        let timing = timing
            .copied()
            .unwrap_or(BusTiming { period: Some(self.measured(exchange.transfer.bit)), ..BusTiming::default() });
        let count = |count: usize| Some(Interval::point(count as f64));
        for (measure, value) in [
            (TransferMeasure::Register, address.and_then(|address| count(address.into()))),
            (TransferMeasure::Written, count(exchange.data().len())),
            (TransferMeasure::Read, count(exchange.transfer.read)),
            (TransferMeasure::Mapped, Some(mapped.interval())),
            (TransferMeasure::Clock, timing.period.map(|period| Interval::point(1.0) / period)),
            (TransferMeasure::Low, timing.low),
            (TransferMeasure::High, timing.high),
            (TransferMeasure::StartHold, timing.start_hold),
            (TransferMeasure::DataSetup, timing.data_setup),
            (TransferMeasure::DataHold, timing.data_hold),
            (TransferMeasure::StopSetup, timing.stop_setup),
            (TransferMeasure::BusFree, timing.bus_free),
        ] {
            self.values.set(Layout::transfer(measure), value.unwrap_or(Interval::POSITIVE));
        }
    }

    /// Whether the chip was listening for the whole transfer, in the world now loaded.
    pub(super) fn listens(&mut self, program: &Program, world: &World, exchange: Exchange) -> Truth {
        let deps = program.graph.deps(exchange.target.answers) | Deps::REGISTERS;
        match self.truth(program, exchange.target.answers) {
            _ if world.last_change(deps) > exchange.during.lo => Truth::Maybe,
            truth => truth,
        }
    }

    fn check_reply(
        &mut self,
        program: &Program,
        world: &World,
        rule: &DeviceRule,
        exchange: Exchange,
        reply: &Reply,
    ) -> Outcome {
        if rule.builtin == Some(Builtin::Acknowledge) {
            let expected = match self.listens(program, world, exchange) {
                // On a recorded bus, another chip may be the one that answers.
                _ if !exchange.is_ours() && self.options.start == Start::Unknown => Truth::Maybe,
                _ if !exchange.is_ours() => Truth::new(false, ORDINARY_ADDRESSES.contains(&exchange.transfer.address)),
                Truth::Yes if !exchange.is_plain(&world.registers) => Truth::Maybe,
                truth => truth,
            };
            return match (expected, reply) {
                (Truth::Maybe, _) => Outcome::Silent,
                (Truth::Yes, Reply::Ack(_)) | (Truth::No, Reply::Nack) => Outcome::Kept(None),
                _ => {
                    Outcome::Broken(Detail::Acknowledge { address: exchange.transfer.address, reply: reply.clone() }, 1)
                }
            };
        }
        let Some((index, byte)) = self.byte_read(world, exchange, reply) else { return Outcome::Silent };
        let registers = &world.registers;
        if let Some(builtin) = rule.builtin {
            let (expected, known) = (registers.value[index], registers.known[index]);
            return match (builtin == Builtin::Readback) == (registers.written >> index & 1 == 1) && known != 0 {
                false => Outcome::Silent,
                true if byte & known == expected => Outcome::Kept(None),
                true => Outcome::Broken(
                    Detail::Register { address: exchange.target.registers[index].address, seen: byte, expected, known },
                    1,
                ),
            };
        }
        let mut outcome = Outcome::Silent;
        for check in &rule.checks {
            let Seen::Field(field) = check.seen else { continue };
            let [(register, slice)] = exchange.target.fields[field][..] else { continue };
            if register == index {
                let seen = Interval::point(f64::from((byte & slice.mask()) >> slice.low));
                let allowed = self.get(program, check.allowed);
                if !admits(allowed, seen) {
                    return Outcome::Broken(
                        Detail::Value {
                            name: exchange.target.field_names[field].clone(),
                            seen,
                            allowed,
                            unit: Unit::NONE,
                        },
                        1,
                    );
                }
                outcome = Outcome::Kept(None);
            }
        }
        outcome
    }

    /// The register and the first byte of a plain read, if nothing disturbed the registers meanwhile.
    fn byte_read(&self, world: &World, exchange: Exchange, reply: &Reply) -> Option<(usize, u8)> {
        let Reply::Ack(bytes) = reply else { return None };
        let is_plain =
            exchange.is_ours() && exchange.data().is_empty() && world.registers_changed <= exchange.during.lo;
        Some((exchange.register(&world.registers).filter(|_| is_plain)?, *bytes.first()?))
    }

    fn take_effect(&mut self, program: &Program, world: &mut World, exchange: Exchange, reply: Option<&Reply>) {
        self.load(program, world);
        let taken = match (reply, self.listens(program, world, exchange)) {
            (Some(Reply::Ack(_)), _) if world.registers_changed <= exchange.during.lo => Truth::Yes,
            (None, listens) | (Some(Reply::Nack), listens @ Truth::No) => listens,
            _ => Truth::Maybe,
        };
        if taken == Truth::No {
            return;
        }
        let read = reply.and_then(|reply| self.byte_read(world, exchange, reply));
        let (index, one_part) = (exchange.register(&world.registers), Self::is_one_part(program));
        let registers = &mut world.registers;
        let keeps_pointer =
            taken == Truth::Yes && (one_part || exchange.data().len() <= 1 && exchange.transfer.read <= 1);
        registers.pointer = exchange.address(registers).filter(|_| keeps_pointer);
        if let Some((index, byte)) = read {
            registers.store(index, byte, exchange.target.registers[index].writable);
        }
        match (index, exchange.data()) {
            (_, []) => {}
            (None, _) if one_part => {}
            (None, _) => *registers = Registers::UNKNOWN,
            (Some(index), [first, rest @ ..]) => {
                registers.written |= 1 << index;
                match taken {
                    Truth::Yes => registers.store(index, *first, exchange.target.registers[index].writable),
                    _ if one_part => {}
                    _ => registers.blur(index, *first),
                }
                // With no auto-increment, further bytes are dropped or land on the same register.
                rest.iter().filter(|_| !one_part).for_each(|byte| registers.blur(index, *byte));
            }
        }
    }
}
