//! Reads a chip's I²C messages by register and field.

use std::fmt;

use ledproof_adapters::capture::Message;
use ledproof_spec::Spec;
use ledproof_spec::text::printable;
use serde::Serialize;

/// Follows the register pointer from message to message.
pub(super) struct RegisterView<'a> {
    spec: &'a Spec,
    pointer: Option<u8>,
}

/// What one message does to one register.
#[derive(Serialize)]
pub(super) struct Access<'a> {
    chip: &'a str,
    address: u8,
    /// `None` outside the register map.
    name: Option<&'a str>,
    /// `None` if the message only sets the pointer.
    value: Option<u8>,
    /// A field that spans registers shows the bits that this one holds, as `duty_code[9:8]`.
    fields: indexmap::IndexMap<String, u8>,
}

impl<'a> RegisterView<'a> {
    pub fn new(spec: &'a Spec) -> Self {
        Self { spec, pointer: None }
    }

    /// `None` for another address, or a read before the pointer is known.
    pub fn access(&mut self, message: &Message) -> Option<Access<'a>> {
        self.spec.i2c.as_ref().filter(|i2c| i2c.address == message.address && message.refused != Some(0))?;
        let mut data = message.data.iter().copied();
        if !message.read {
            self.pointer = Some(data.next()?);
        }
        let (address, value) = (self.pointer?, data.next());
        let name = self.spec.registers.iter().find(|(_, it)| it.address == address).map(|(name, _)| name.as_str());
        let fields = value.map(|value| self.fields(address, value)).unwrap_or_default();
        Some(Access { chip: &self.spec.chip, address, name, value, fields })
    }

    fn fields(&self, address: u8, value: u8) -> indexmap::IndexMap<String, u8> {
        let mut fields = indexmap::IndexMap::new();
        for (name, field) in &self.spec.fields {
            let mut lowest = 0;
            for slice in field.bits.iter().rev() {
                let width = u32::from(slice.high - slice.low) + 1;
                if slice.address == address {
                    let part = format!("{name}[{}:{lowest}]", lowest + width - 1);
                    let name = if field.bits.len() == 1 { name.clone() } else { part };
                    fields.insert(name, value >> slice.low & u8::MAX >> (8 - width));
                }
                lowest += width;
            }
        }
        fields
    }
}

impl fmt::Display for Access<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.name {
            Some(name) => write!(f, "{} {}", printable(self.chip), printable(name))?,
            None => write!(f, "{} unmapped 0x{:02X}", printable(self.chip), self.address)?,
        }
        if !self.fields.is_empty() {
            write!(f, ":")?;
        }
        self.fields.iter().try_for_each(|(name, value)| write!(f, " {}={value}", printable(name)))
    }
}
