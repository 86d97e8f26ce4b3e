//! Moves each allowance in with the chip's own items of its kind, so that all that follows treats the two alike.

use crate::Spec;
use crate::chip::Map;
use crate::yaml::Report;

/// The key of the section, under which a fault in one of its items is to be shown.
pub(super) const SECTION: &str = "allowances";

#[derive(Debug, thiserror::Error)]
enum Fault<'a> {
    #[error("`{0}` is also among the chip's own `{1}`")]
    Repeated(&'a str, &'a str),
    #[error("an allowance needs a `text` that says what doubt it stands for")]
    Unexplained,
}

pub(super) fn merge(spec: &mut Spec, report: &mut Report<'_>) {
    let allowed = std::mem::take(&mut spec.allowances);
    append("signals", allowed.signals, &mut spec.signals, |it| (&it.text, &mut it.is_allowance), report);
    append("comparators", allowed.comparators, &mut spec.comparators, |it| (&it.text, &mut it.is_allowance), report);
    append("ramps", allowed.ramps, &mut spec.ramps, |it| (&it.text, &mut it.is_allowance), report);
    append("machines", allowed.machines, &mut spec.machines, |it| (&it.text, &mut it.is_allowance), report);
}

fn append<T>(
    kind: &str,
    allowed: Map<T>,
    own: &mut Map<T>,
    text_and_mark: fn(&mut T) -> (&String, &mut bool),
    report: &mut Report<'_>,
) {
    for (name, mut item) in allowed {
        let (text, is_allowance) = text_and_mark(&mut item);
        *is_allowance = true;
        if text.trim().is_empty() {
            report.at_key(&[SECTION, kind, &name], Fault::Unexplained);
        }
        if own.contains_key(&name) {
            report.at_key(&[SECTION, kind, &name], Fault::Repeated(&name, kind));
        } else {
            own.insert(name, item);
        }
    }
}
