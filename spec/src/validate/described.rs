//! Every signal, comparator, ramp and machine says in words what it stands for.

use super::sites::Draft;
use crate::yaml::Report;

/// Warns once for each section, since a spec that lacks one sentence mostly lacks them all.
pub(super) fn advise(Draft { spec, .. }: &Draft<'_>, report: &mut Report<'_>) {
    let sentence = "give it a `text`";
    let signal = "write it as `{ text, expr, source }`";
    advise_on("signals", spec.signals.iter().map(|(name, it)| (name, &it.text)), signal, report);
    advise_on("comparators", spec.comparators.iter().map(|(name, it)| (name, &it.text)), sentence, report);
    advise_on("ramps", spec.ramps.iter().map(|(name, it)| (name, &it.text)), sentence, report);
    advise_on("machines", spec.machines.iter().map(|(name, it)| (name, &it.text)), sentence, report);
}

fn advise_on<'a>(
    section: &str,
    texts: impl Iterator<Item = (&'a String, &'a String)>,
    cure: &str,
    report: &mut Report<'_>,
) {
    let mut bare = texts.filter(|(_, text)| text.trim().is_empty()).map(|(name, _)| name);
    let Some(first) = bare.next() else { return };
    let others = match bare.count() {
        0 => String::new(),
        count => format!(", and likewise {count} more under `{section}`"),
    };
    report.at_key(&[section, first], format_args!("nothing says what `{first}` stands for; {cure}{others}"));
}
