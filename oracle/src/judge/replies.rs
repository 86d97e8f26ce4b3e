//! The reply to a transfer against one device rule.

use ledproof_spec::chip::Builtin;
use ledproof_spec::{Interval, Unit};

use super::prune::Outcome;
use super::set::{Set, settled_at};
use crate::observation::Reply;
use crate::options::Start;
use crate::program::{DeviceRule, Program, Seen, Truth, admits};
use crate::shortfall::Shortfall;
use crate::tracker::{Exchange, World};
use crate::violation::Detail;

/// Addresses outside this are reserved by the I²C specification, and a target may answer them.
const ORDINARY_ADDRESSES: std::ops::RangeInclusive<u8> = 0x08..=0x77;

pub(super) fn check(
    set: &mut Set,
    program: &Program,
    world: &World,
    rule: &DeviceRule,
    exchange: Exchange,
    reply: &Reply,
) -> Outcome {
    if settled_at(set, program, world, rule) > exchange.during.lo {
        return Outcome::Silent(Shortfall::Unsettled);
    }
    if rule.builtin == Some(Builtin::Acknowledge) {
        let expected = match set.listens(program, world, exchange) {
            // On a recorded bus, another chip may be the one that answers.
            _ if !exchange.is_ours() && set.options.start == Start::Unknown => Truth::Maybe,
            _ if !exchange.is_ours() => Truth::new(false, ORDINARY_ADDRESSES.contains(&exchange.transfer.address)),
            Truth::Yes if !exchange.is_plain(&world.registers) => Truth::Maybe,
            truth => truth,
        };
        return match (expected, reply) {
            (Truth::Maybe, _) => Outcome::Silent(Shortfall::NotAsked),
            (Truth::Yes, Reply::Ack(_)) | (Truth::No, Reply::Nack) => Outcome::Kept(None),
            _ => Outcome::Broken(Detail::Acknowledge { address: exchange.transfer.address, reply: reply.clone() }, 1),
        };
    }
    let Some((index, byte)) = exchange.byte_read(world, reply) else { return Outcome::Silent(Shortfall::NotAsked) };
    let registers = &world.registers;
    if let Some(builtin) = rule.builtin {
        let (expected, known) = (registers.value[index], registers.known[index]);
        return match (builtin == Builtin::Readback) == (registers.written >> index & 1 == 1) && known != 0 {
            false => Outcome::Silent(Shortfall::NotAsked),
            true if byte & known == expected => Outcome::Kept(None),
            true => Outcome::Broken(
                Detail::Register { address: exchange.target.registers[index].address, seen: byte, expected, known },
                1,
            ),
        };
    }
    let mut outcome = Outcome::Silent(Shortfall::NotAsked);
    for check in &rule.checks {
        let Seen::Field(field) = check.seen else { continue };
        let [(register, slice)] = exchange.target.fields[field][..] else { continue };
        if register == index {
            let seen = Interval::point(f64::from((byte & slice.mask()) >> slice.low));
            let allowed = set.get(program, check.allowed);
            if !admits(allowed, seen) {
                return Outcome::Broken(
                    Detail::Value { name: exchange.target.field_names[field].clone(), seen, allowed, unit: Unit::NONE },
                    1,
                );
            }
            outcome = Outcome::Kept(None);
        }
    }
    outcome
}
