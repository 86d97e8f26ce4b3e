//! Every rule has a proper id and something to check, and a device rule holds a reading against an expected value.

use super::reach::{Read, reached, read};
use super::sites::Draft;
use crate::Spec;
use crate::chip::{Rule, Subject};
use crate::expr::Node;
use crate::symbol::Symbol;
use crate::yaml::Report;

const MAX_ID: usize = 64;

#[derive(Debug, thiserror::Error)]
enum Fault {
    #[error(
        "a rule id is words of small letters and digits joined by `.` and `-`, such as pwm.min-high, of up to {MAX_ID} characters"
    )]
    BadId,
    #[error("a rule needs exactly one of `check` and `builtin`")]
    CheckOrBuiltin,
    #[error("`builtin` is for a device rule of a spec with `i2c`")]
    MisplacedBuiltin,
    #[error("only a device rule has `after`")]
    MisplacedAfter,
    #[error("a device rule's check compares one reading, alone on the left, as in `seen.current in led_current`")]
    NoReadingLeft,
    #[error("the right side is what is expected, so it may not read `seen`")]
    ReadingRight,
}

fn is_id(id: &str) -> bool {
    let is_word = |word: &str| !word.is_empty() && word.chars().all(|c| c.is_ascii_lowercase() || c.is_ascii_digit());
    id.len() <= MAX_ID && id.split(['.', '-']).all(is_word)
}

pub(super) fn check(Draft { spec, .. }: &Draft<'_>, report: &mut Report<'_>) {
    for (id, Rule { subject, after, check, builtin, .. }) in &spec.rules {
        let is_device = *subject == Subject::Device;
        if !is_id(id) {
            report.at_key(&["rules", id], Fault::BadId);
        }
        if check.is_empty() == builtin.is_none() {
            report.at_key(&["rules", id], Fault::CheckOrBuiltin);
        }
        if builtin.is_some() && !(is_device && spec.i2c.is_some()) {
            report.at_value(&["rules", id, "builtin"], Fault::MisplacedBuiltin);
        }
        if after.is_some() && !is_device {
            report.at_key(&["rules", id, "after"], Fault::MisplacedAfter);
        }
        for (index, expr) in check.iter().enumerate().filter(|_| is_device) {
            if let Some(fault) = device_check_fault(spec, &expr.node) {
                report.at_value(&["rules", id, "check", &index.to_string()], fault);
            }
        }
    }
}

fn device_check_fault(spec: &Spec, check: &Node) -> Option<Fault> {
    let is_reading = |read| matches!(read, Read::Value(Symbol::Seen(_) | Symbol::SeenField(_)));
    match check {
        // An unknown name is reported as such.
        Node::Compare(_, left, right) if matches!(**left, Node::Name(_)) && read(spec, left).is_none_or(is_reading) => {
            reached(spec, [&**right]).into_iter().any(is_reading).then_some(Fault::ReadingRight)
        }
        _ => Some(Fault::NoReadingLeft),
    }
}
