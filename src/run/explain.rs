//! From the first case that broke a rule to a finding that someone can act on.

use ledproof_adapters::AdapterError;

use super::cause::find_cause;
use super::found::Broken;
use super::search::Search;
use super::shrink::shrink;
use super::subject::Subject;
use super::witness::{Origin, Witness, reproduce};
use crate::files::{shell_word, write_whole};
use crate::judge::Breach;
use crate::report::{Finding, Intermittent, Level};

/// How often a case that did not repeat is run in all.
const INTERMITTENT_RUNS: u32 = 6;

impl<S: Subject> Search<'_, S> {
    /// Confirms and saves each witness that is new since the last call, failures first. If it `shrinks`, it also
    /// tries a warning with patience, and looks for each finding's cause.
    pub(super) fn explain(&self, subject: &mut S, shrinks: bool) -> Result<(), AdapterError> {
        let known = self.found().broken.len();
        let has_failed = self.found().broken.iter().any(|it| it.witness.breach.is_failure());
        let shrinks = shrinks && !(self.run.settings.skips_shrinking && has_failed);
        let causes = self.explain_new(subject, shrinks)?;
        for cause in causes {
            let broken = &mut self.found().broken;
            let is_told = |it: &Broken<S::Step>| it.witness.breach.is_like(&cause.breach);
            if !broken.iter().any(is_told) {
                broken.push(Broken::new(cause, Vec::new()));
            }
        }
        if self.found().broken.len() > known { self.explain(subject, shrinks) } else { Ok(()) }
    }

    /// Returns a witness of each cause that it found.
    fn explain_new(&self, subject: &mut S, shrinks: bool) -> Result<Vec<Witness<S::Step>>, AdapterError> {
        let mut causes = Vec::new();
        let mut new: Vec<_> = (self.found().broken.iter().enumerate())
            .filter(|(_, broken)| !broken.is_explained)
            .map(|(place, broken)| (place, broken.witness.clone()))
            .collect();
        new.sort_by_key(|(_, witness)| witness.rank());
        for (place, witness) in &new {
            let finding = self.explain_one(subject, witness.clone(), shrinks, &mut causes)?;
            let broken = &mut self.found().broken[*place];
            (broken.is_explained, broken.finding) = (true, finding);
        }
        // One draft may stand for several findings, so none goes until all are saved.
        for (place, _) in new {
            let broken = &mut self.found().broken[place];
            if broken.finding.as_ref().is_none_or(|finding| finding.case.is_some()) {
                broken.drafts.drain(..).for_each(|draft| _ = std::fs::remove_file(draft));
            }
        }
        Ok(causes)
    }

    /// `None` if it comes down to a finding that is already known.
    fn explain_one(
        &self,
        subject: &mut S,
        mut witness: Witness<S::Step>,
        shrinks: bool,
        causes: &mut Vec<Witness<S::Step>>,
    ) -> Result<Option<Finding>, AdapterError> {
        let has_failed = |breach: &Breach| {
            let found = self.found();
            let mut findings = found.broken.iter().filter_map(|broken| broken.finding.as_ref());
            findings.any(|finding| finding.rule == breach.rule && finding.level == Level::Fail)
        };
        if has_failed(&witness.breach) {
            return Ok(None);
        }
        let intermittent = confirm(subject, &witness)?;
        let mut partly_shrunk = None;
        if shrinks && intermittent.is_none() {
            let as_found = witness.clone();
            partly_shrunk = shrink(subject, &mut witness)?;
            // Shrinking may have made the breach so slight that no patience turns it into a failure.
            let failure = match escalate(subject, &witness)? {
                None if as_found.case != witness.case => escalate(subject, &as_found)?,
                failure => failure,
            };
            if let Some(failure) = failure {
                if has_failed(&failure.breach) {
                    return Ok(None);
                }
                witness = failure;
                partly_shrunk = shrink(subject, &mut witness)?;
            }
        }
        if !witness.breach.is_failure() && self.run.settings.told.contains(&witness.breach.rule) {
            return Ok(None);
        }
        let has_cause = shrinks && intermittent.is_none() && !witness.breach.is_waived;
        let cause = if has_cause { find_cause(subject, self.run.model.spec(), &witness)? } else { None };
        let follows_from = cause.as_ref().map(|cause| cause.rule.clone());
        causes.extend(cause.and_then(|cause| cause.witness));
        let (mut vcd, mut diagram) = (None, None);
        // The waveform and the diagram must show the breach.
        for _ in 0..INTERMITTENT_RUNS {
            if let Some(breach) = reproduce(subject, &witness.case, &witness.breach)? {
                vcd = self.folder.as_ref().and_then(|_| subject.waveform(&witness.case));
                diagram = subject.diagram(&witness.case, &breach);
                witness.breach = breach;
                break;
            }
        }
        Ok(Some(Finding { follows_from, intermittent, partly_shrunk, diagram, ..self.save(witness, vcd) }))
    }

    fn save(&self, Witness { origin, case, breach }: Witness<S::Step>, vcd: Option<Vec<u8>>) -> Finding {
        let file = match origin {
            Origin::Saved(file) => Some(file),
            Origin::Generated(_) => self.folder.as_ref().and_then(|it| self.found().kept(it.save::<S>(&breach, &case))),
        };
        let waveform = file.as_ref().zip(vcd).and_then(|(file, vcd)| {
            let path = file.with_extension("vcd");
            self.found().kept(write_whole(&path, &vcd).map(|()| path.to_string_lossy().into_owned()))
        });
        let file = file.map(|file| file.to_string_lossy().into_owned());
        let strict = if self.run.settings.strict && breach.level == Level::Warn { " --strict" } else { "" };
        Finding {
            time: Some(breach.at.seconds()),
            steps: Some(case.steps.iter().map(ToString::to_string).collect()),
            corner: Some(case.corner.to_string()),
            replay: file.as_ref().zip(self.run.adapter.as_ref()).map(|(file, adapter)| {
                format!("ledproof replay {} --{} {}{strict}", shell_word(file), S::ROLE, shell_word(adapter))
            }),
            case: file,
            waveform,
            ..Finding::new(self.run.model.board(), &breach.rule, breach.level, breach.message)
        }
    }
}

fn confirm<S: Subject>(subject: &mut S, witness: &Witness<S::Step>) -> Result<Option<Intermittent>, AdapterError> {
    let mut repeats = || reproduce(subject, &witness.case, &witness.breach).map(|breach| breach.is_some());
    if repeats()? {
        return Ok(None);
    }
    let mut broken = 1;
    for _ in 2..INTERMITTENT_RUNS {
        broken += u32::from(repeats()?);
    }
    Ok(Some(Intermittent { broken, runs: INTERMITTENT_RUNS }))
}

fn escalate<S: Subject>(subject: &mut S, warning: &Witness<S::Step>) -> Result<Option<Witness<S::Step>>, AdapterError> {
    let patient = (warning.breach.level == Level::Warn).then(|| subject.patient(&warning.case)).flatten();
    let Some(mut case) = patient.filter(|case| *case != warning.case) else { return Ok(None) };
    let outweighs = |breach: &Breach| breach.level == Level::Fail && breach.is_waived == warning.breach.is_waived;
    let Some(breach) = subject.run(&case)?.into_iter().find(outweighs) else { return Ok(None) };
    case.steps.truncate(breach.step + 1);
    let failure = Witness { origin: Origin::Generated(0), case, breach };
    Ok(confirm(subject, &failure)?.is_none().then_some(failure))
}
