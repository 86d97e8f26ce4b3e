//! From the first case that broke a rule to a finding that someone can act on.

use ledproof_adapters::AdapterError;
use ledproof_oracle::Case;

use super::search::{Origin, Search, Witness, first_of_each_level};
use super::shrink::{Budget, Shrinker};
use super::{Breach, Run, Subject};
use crate::files::{shell_word, write_whole};
use crate::report::{Diagram, Finding, Intermittent, Level};
use crate::{Error, case_file};

/// How often a case that did not repeat is run in all.
const INTERMITTENT_RUNS: u32 = 6;

pub(super) struct Explained<Step> {
    witness: Witness<Step>,
    intermittent: Option<Intermittent>,
    waveform: Option<Vec<u8>>,
    diagram: Option<Diagram>,
}

impl<Step> Explained<Step> {
    /// Runs the case again for its diagram and, `with_vcd`, its waveform. They must show the breach.
    pub(super) fn draw<S: Subject<Step = Step>>(
        &mut self,
        subject: &mut S,
        with_vcd: bool,
    ) -> Result<(), AdapterError> {
        for _ in 0..INTERMITTENT_RUNS {
            if let Some(breach) = reproduce(subject, &self.witness.case, &self.witness.breach)? {
                self.waveform = with_vcd.then(|| subject.waveform(&self.witness.case)).flatten();
                self.diagram = subject.diagram(&self.witness.case, &breach);
                self.witness.breach = breach;
                break;
            }
        }
        Ok(())
    }
}

impl<S: Subject> Search<S> {
    /// Confirms each witness, failures first. With `shrink`, also shrinks it and tries a warning with patience.
    pub(super) fn explain(&self, subject: &mut S, shrink: bool) -> Result<Vec<Explained<S::Step>>, AdapterError> {
        let mut witnesses = std::mem::take(&mut self.found().witnesses);
        witnesses.sort_by_key(|witness| {
            (std::cmp::Reverse(witness.breach.level), witness.origin.clone(), witness.breach.rule.clone())
        });
        let (mut explained, budget) = (Vec::<Explained<S::Step>>::new(), Budget::start());
        for mut witness in witnesses {
            let has_failed = |explained: &[Explained<S::Step>], rule: &str| {
                explained
                    .iter()
                    .any(|known| known.witness.breach.rule == rule && known.witness.breach.level == Level::Fail)
            };
            if has_failed(&explained, &witness.breach.rule) {
                continue;
            }
            witness.case.steps.truncate(witness.breach.step + 1);
            let intermittent = confirm(subject, &witness)?;
            if shrink && intermittent.is_none() {
                Shrinker::new(subject, &budget).shrink(&mut witness)?;
                if let Some(mut failure) = escalate(subject, &witness)? {
                    if has_failed(&explained, &failure.breach.rule) {
                        continue;
                    }
                    Shrinker::new(subject, &budget).shrink(&mut failure)?;
                    witness = failure;
                }
            }
            explained.push(Explained { witness, intermittent, waveform: None, diagram: None });
        }
        Ok(explained)
    }
}

/// The breach like `wanted`, if running `case` shows one first.
pub(super) fn reproduce<S: Subject>(
    subject: &mut S,
    case: &Case<S::Step>,
    wanted: &Breach,
) -> Result<Option<Breach>, AdapterError> {
    Ok(first_of_each_level(&subject.run(case)?).find(|breach| breach.is_like(wanted)).cloned())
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
    let Some(breach) = subject.run(&case)?.into_iter().find(|breach| breach.level == Level::Fail) else {
        return Ok(None);
    };
    case.steps.truncate(breach.step + 1);
    let failure = Witness { origin: Origin::Generated(0), case, breach, count: warning.count };
    Ok(confirm(subject, &failure)?.is_none().then_some(failure))
}

impl<S: Subject> Run<'_, S> {
    pub(super) fn finding(&self, explained: Explained<S::Step>) -> Result<Finding, Error> {
        let (board, Witness { origin, case, breach, count }) = (self.model.board(), explained.witness);
        let file = match (origin, self.folder()) {
            (Origin::Saved(file), _) => Some(file),
            (_, Some(folder)) => Some(case_file::save(&folder, board, S::ROLE, &breach.rule, &breach.message, &case)?),
            (_, None) => None,
        };
        let waveform = file.as_ref().zip(explained.waveform).map(|(file, vcd)| {
            let path = file.with_extension("vcd");
            write_whole(&path, &vcd).map(|()| path.to_string_lossy().into_owned())
        });
        let file = file.map(|file| file.to_string_lossy().into_owned());
        let replay = file.as_ref().zip(self.adapter.as_ref());
        let strict = if self.settings.strict && breach.level == Level::Warn { " --strict" } else { "" };
        Ok(Finding {
            time: Some(breach.at.seconds()),
            count,
            steps: Some(case.steps.iter().map(ToString::to_string).collect()),
            corner: Some(case.corner.to_string()),
            replay: replay.map(|(file, adapter)| {
                format!("ledproof replay {} --{} {}{strict}", shell_word(file), S::ROLE, shell_word(adapter))
            }),
            case: file,
            waveform: waveform.transpose()?,
            intermittent: explained.intermittent,
            diagram: explained.diagram,
            ..Finding::new(board, &breach.rule, breach.level, breach.message)
        })
    }
}
