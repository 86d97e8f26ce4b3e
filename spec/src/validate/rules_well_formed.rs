//! Every rule has a proper id and something to check, and a device rule holds a reading against an expected value.

use super::reach::{Read, reached, read};
use super::sites::Draft;
use crate::Spec;
use crate::chip::{Holds, Rule, Subject};
use crate::expr::Node;
use crate::symbol::{Reading, Stimulus, Symbol};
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
    #[error("only a device rule has `{0}`")]
    OnlyForDevices(&'static str),
    #[error("a rule that holds `at-event` needs `when`, which is the event, and `within`, and has no `after`")]
    EventKeys,
    #[error("only a rule that holds `at-event` has `within`")]
    MisplacedWithin,
    #[error(
        "a rule that holds `at-event` can check only `seen.current`, `.vout`, `.fault`, `.supply_current` and `.switching`"
    )]
    EventReading,
    #[error("this condition is followed between observations too, so it may not read `window`")]
    DatedWindow,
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
    for (id, rule) in &spec.rules {
        let Rule { subject, check, builtin, .. } = rule;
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
        check_timing(spec, id, rule, report);
        for (index, expr) in check.iter().enumerate().filter(|_| is_device) {
            if let Some(fault) = device_check_fault(spec, &expr.node) {
                report.at_value(&["rules", id, "check", &index.to_string()], fault);
            }
        }
    }
}

fn check_timing(spec: &Spec, id: &str, rule: &Rule, report: &mut Report<'_>) {
    if rule.subject != Subject::Device {
        let given = [
            ("holds", rule.holds != Holds::Settled),
            ("after", rule.after.is_some()),
            ("within", rule.within.is_some()),
            ("envelope", rule.envelope),
        ];
        for (key, _) in given.into_iter().filter(|(_, is_given)| *is_given) {
            report.at_key(&["rules", id, key], Fault::OnlyForDevices(key));
        }
        return;
    }
    if rule.holds == Holds::AtEvent {
        if rule.when.is_none() || rule.within.is_none() || rule.after.is_some() {
            report.at_key(&["rules", id], Fault::EventKeys);
        }
        if rule.builtin.is_some()
            || reached(spec, rule.check.iter().map(|it| &it.node)).into_iter().any(has_no_extremes)
        {
            report.at_key(&["rules", id], Fault::EventReading);
        }
    } else if rule.within.is_some() {
        report.at_key(&["rules", id, "within"], Fault::MisplacedWithin);
    }
    let is_window = |read| matches!(read, Read::Value(Symbol::Stimulus(Stimulus::Window)));
    if rule.is_dated() && reached(spec, rule.when.iter().map(|when| &when.node)).into_iter().any(is_window) {
        report.at_value(&["rules", id, "when"], Fault::DatedWindow);
    }
}

fn has_no_extremes(read: Read) -> bool {
    use Reading::{Duty, Frequency, Mismatch, Phase};
    matches!(read, Read::Value(Symbol::SeenField(_) | Symbol::Seen(Duty | Frequency | Phase | Mismatch)))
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
