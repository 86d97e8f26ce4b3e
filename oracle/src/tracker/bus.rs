//! What a transfer does to the registers.

use super::Tracker;
use super::doubt::Doubt;
use super::exchange::Exchange;
use super::world::World;
use crate::observation::Reply;
use crate::program::{Deps, Program, Truth};

impl<D: Doubt> Tracker<D> {
    /// Lets a transfer take effect, once its time has passed.
    pub fn end_transfer(&mut self, program: &Program, exchange: Exchange, reply: Option<&Reply>) {
        if !exchange.is_ours() {
            return;
        }
        let mut changed = false;
        self.with_worlds(|tracker, worlds| {
            for world in worlds {
                let before = world.registers;
                tracker.take_effect(program, world, exchange, reply);
                changed |= !before.holds_same_bits(&world.registers);
            }
        });
        if !exchange.data().is_empty() {
            self.disturbed = exchange.during.hi;
        }
        if changed {
            self.react_all(program, Deps::REGISTERS, exchange.during);
        }
    }

    /// Whether the chip was listening for the whole transfer, in the world now loaded.
    pub fn listens(&mut self, program: &Program, world: &World, exchange: Exchange) -> Truth {
        let deps = program.graph.deps(exchange.target.answers) | Deps::REGISTERS;
        match self.truth(program, exchange.target.answers) {
            _ if world.last_change(deps) > exchange.during.lo => Truth::Maybe,
            truth => truth,
        }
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
        if let Some((index, byte)) = reply.and_then(|reply| exchange.byte_read(world, reply)) {
            world.registers.store(index, byte, exchange.target.registers[index].writable);
        }
        D::store(&mut world.registers, exchange, taken == Truth::Yes);
    }
}
