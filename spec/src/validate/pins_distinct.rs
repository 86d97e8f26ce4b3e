//! Each pin has its own short name and its own numbers, and only one reports faults.

use std::collections::HashMap;

use super::sites::Draft;
use crate::chip::Role;
use crate::yaml::Report;

const MAX_NAME: usize = 15;

#[derive(Debug, thiserror::Error)]
enum Fault<'a> {
    #[error("a pin's name may have at most {MAX_NAME} characters")]
    LongName,
    #[error("this is the pin `{0}` again; letter case does not tell names apart")]
    SameName(&'a str),
    #[error("pin {0} is already `{1}`")]
    SameNumber(u32, &'a str),
    #[error("`{0}` is already the fault pin; a spec has only one")]
    SecondFaultPin(&'a str),
    #[error("a bus pin needs `i2c`, which this spec lacks")]
    NoBus,
}

pub(super) fn check(Draft { spec, .. }: &Draft<'_>, report: &mut Report<'_>) {
    let (mut names, mut numbers, mut fault_pin) = (HashMap::new(), HashMap::new(), None);
    for (name, pin) in &spec.pins {
        if name.chars().count() > MAX_NAME {
            report.at_key(&["pins", name], Fault::LongName);
        }
        if let Some(other) = names.insert(name.to_ascii_lowercase(), name) {
            report.at_key(&["pins", name], Fault::SameName(other));
        }
        for (index, &number) in pin.numbers.iter().enumerate() {
            if let Some(other) = numbers.insert(number, name) {
                report.at_value(&["pins", name, "numbers", &index.to_string()], Fault::SameNumber(number, other));
            }
        }
        if let Some(other) = pin.fault.and_then(|_| fault_pin.replace(name)) {
            report.at_key(&["pins", name, "fault"], Fault::SecondFaultPin(other));
        }
        if spec.i2c.is_none() && pin.input.as_ref().is_some_and(|input| input.role == Role::Bus) {
            report.at_value(&["pins", name, "input", "role"], Fault::NoBus);
        }
    }
}
