//! Pins, registers and straps that are wired up wrongly.

use ledproof_spec::Spec;
use ledproof_spec::chip::{Field, Role};
use ledproof_spec::expr::{Name, Node};
use ledproof_spec::symbol::{PinLevel, PinMeasure, Reading, Symbol, Test};

use super::mutation::Mutations;
use super::operator::Operator;
use crate::score::tree::{expr, one_minus, rewrite_behaviour};

impl Mutations<'_> {
    pub(super) fn invert_pins(&mut self) {
        for (place, (name, pin)) in self.spec.pins.iter().enumerate() {
            let change = format!("pin {name} is inverted");
            if pin.input.as_ref().is_some_and(|input| matches!(input.role, Role::Enable | Role::Dim | Role::Clock)) {
                self.add(Operator::Invert, change, move |spec| {
                    rewrite_behaviour(spec, |spec, node| inverted(spec, node, place));
                });
            } else if pin.fault.is_some() {
                let mut checks = self.checks();
                checks.retain(|check| check.symbol == Symbol::Seen(Reading::Fault));
                self.add(Operator::Invert, change, move |spec| {
                    checks.iter().for_each(|it| spec.rules[it.id].check[it.index] = expr(it.inverted()));
                });
            }
        }
    }

    pub(super) fn miswire_registers(&mut self) {
        let spec = self.spec;
        if spec.i2c.is_some() {
            let edit = |spec: &mut Spec| spec.i2c.iter_mut().for_each(|i2c| i2c.address ^= 1);
            self.add(Operator::Address, "the address is one off".to_owned(), edit);
        }
        for (name, register) in &spec.registers {
            let is_here = |field: &Field| field.bits.iter().any(|slice| slice.address == register.address);
            let fields: Vec<_> = spec.fields.iter().filter(|(_, field)| is_here(field)).collect();
            let slices = fields.iter().filter(|(_, field)| !field.read_only).flat_map(|(_, field)| &field.bits);
            let writable = slices.filter(|it| it.address == register.address).fold(0, |bits, it| bits | it.mask());
            for bit in (0..8).filter(|bit| writable >> bit & 1 == 1) {
                let edit = move |spec: &mut Spec| spec.registers[name].reset ^= 1 << bit;
                self.add(Operator::Reset, format!("{name} resets with bit {bit} wrong"), edit);
            }
            for (&(first, one), &(second, other)) in fields.iter().zip(fields.iter().skip(1)) {
                self.add(Operator::Swap, format!("{first} and {second} change places"), move |spec| {
                    spec.fields[first].bits.clone_from(&other.bits);
                    spec.fields[second].bits.clone_from(&one.bits);
                });
            }
        }
    }

    /// Only the row that this board selects.
    pub(super) fn misread_straps(&mut self) {
        for (place, (name, strap)) in self.spec.straps.iter().enumerate() {
            let selected = self.board.strap_row(place).map(|row| &row.at);
            let Some(row) = strap.rows.iter().position(|row| Some(&row.at) == selected) else { continue };
            let wrong = (row + 1) % strap.rows.len();
            self.add(Operator::Strap, format!("{name} takes row {} for row {}", wrong + 1, row + 1), move |spec| {
                spec.straps[name].rows[row].values.clone_from(&strap.rows[wrong].values);
            });
        }
    }
}

/// What `node` becomes if it reads the logic level of the pin at `place`.
fn inverted(spec: &Spec, node: &Node, place: usize) -> Option<Node> {
    match node {
        Node::Is(name, label) => match spec.test(name, label)? {
            Test::Pin(pin, PinLevel::Low) if pin == place => Some(Node::Is(name.clone(), "high".to_owned())),
            Test::Pin(pin, PinLevel::High) if pin == place => Some(Node::Is(name.clone(), "low".to_owned())),
            _ => None,
        },
        Node::Name(name) => {
            let other = |member: &str| Some(Node::Name(Name { member: Some(member.to_owned()), ..name.clone() }));
            match spec.resolve(name)? {
                Symbol::Pin(pin, PinMeasure::Duty) if pin == place => Some(one_minus(node.clone())),
                Symbol::Pin(pin, PinMeasure::HighTime) if pin == place => other("low_time"),
                Symbol::Pin(pin, PinMeasure::LowTime) if pin == place => other("high_time"),
                _ => None,
            }
        }
        _ => None,
    }
}
