//! Registers sit on an I²C target at their own addresses, and each of their bits belongs to at most one field.

use std::collections::HashMap;

use super::sites::Draft;
use crate::Spec;
use crate::yaml::Report;

const MAX_FIELD_BITS: usize = 32;

#[derive(Debug, thiserror::Error)]
enum Fault<'a> {
    #[error("registers need `i2c`, which this spec lacks")]
    NoBus,
    #[error("give the 7-bit address, from 0x08 to 0x77, without the read/write bit")]
    BusAddress,
    #[error("{0:#04x} is already the address of `{1}`")]
    SameAddress(u8, &'a str),
    #[error("no register has the address {0:#04x}")]
    NoRegister(u8),
    #[error("bit {bit} of {address:#04x} already belongs to `{field}`")]
    Overlap { address: u8, bit: u8, field: &'a str },
    #[error("a field has from 1 to {MAX_FIELD_BITS} bits")]
    Width,
}

pub(super) fn check(Draft { spec, .. }: &Draft<'_>, report: &mut Report<'_>) {
    match &spec.i2c {
        Some(i2c) if !(0x08..=0x77).contains(&i2c.address) => report.at_value(&["i2c", "address"], Fault::BusAddress),
        None if !spec.registers.is_empty() => report.at_key(&["registers"], Fault::NoBus),
        _ => {}
    }
    let mut addresses = HashMap::new();
    for (name, register) in &spec.registers {
        if let Some(other) = addresses.insert(register.address, name) {
            report.at_value(&["registers", name, "address"], Fault::SameAddress(register.address, other));
        }
    }
    check_fields(spec, report);
}

fn check_fields(spec: &Spec, report: &mut Report<'_>) {
    let mut owners = HashMap::new();
    for (name, field) in &spec.fields {
        let width: usize = field.bits.iter().map(|slice| usize::from(slice.high - slice.low) + 1).sum();
        if !(1..=MAX_FIELD_BITS).contains(&width) {
            report.at_key(&["fields", name, "bits"], Fault::Width);
        }
        for (index, slice) in field.bits.iter().enumerate() {
            let (path, address) = (["fields", name, "bits", &index.to_string()], slice.address);
            let taken = (slice.low..=slice.high).filter_map(|bit| Some((bit, owners.insert((address, bit), name)?)));
            if let Some((bit, field)) = taken.max() {
                report.at_value(&path, Fault::Overlap { address, bit, field });
            } else if spec.registers.values().all(|register| register.address != address) {
                report.at_value(&path, Fault::NoRegister(address));
            }
        }
    }
}
