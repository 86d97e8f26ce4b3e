//! Tests a device on the boards that its spec derives from the user's, for the limits that the user's never nears.
//!
//! 1. A board that fails `design` where the user's does not is left out, since no part need work on it.
//! 2. So is one whose changes the device does not [take up](uptake), since it would be judged as what it is not.
//! 3. Each of the others gets one fixed case, at each corner that the adapter can afford.

mod skip;
mod uptake;

use ledproof_adapters::Capabilities;
use ledproof_oracle::design::Design;
use ledproof_oracle::{Case, Corner, DerivedBoard, Level, Model};
use ledproof_spec::Board;

use crate::device::DeviceSubject;
use crate::error::Error;
use crate::generate::{Generator, affords};
use crate::report::{Derived, Report};
use crate::run::{Run, Settings};
use skip::Skip;
pub(crate) use uptake::OpenOn;
use uptake::Uptake;

/// The part of a default run that follows the user's own board.
pub(crate) struct DerivedRun<'a> {
    pub base: &'a Board,
    pub settings: &'a Settings,
    pub adapter: Option<String>,
    pub open: OpenOn<'a>,
    /// The device is known to model whatever board it is opened on.
    pub takes_any_board: bool,
}

impl DerivedRun<'_> {
    /// `report`, which is of the user's board, with what the derived ones add to it.
    pub fn extend(&self, mut report: Report) -> Result<Report, Error> {
        let boards = DerivedBoard::all(self.base).map_err(|cause| Error::of_model(self.base, cause))?;
        if boards.is_empty() || report.error.is_some() {
            return Ok(report);
        }
        let mut known = None;
        for derived in &boards {
            let mut listed = Derived::new(derived);
            // Whatever fails the user's board would fail every other too, and tell nothing new.
            let has_ended = report.has_failure()
                || report.error.is_some()
                || self.settings.stop_at == Some(Level::Warn.into()) && !report.findings.is_empty();
            let planned = if has_ended {
                Err(Skip::Ended)
            } else {
                let model = Model::new(&derived.board).map_err(|cause| Error::of_model(self.base, cause))?;
                self.plan(derived, &model, &mut known).map(|cases| (model, cases))
            };
            match planned {
                Ok((model, cases)) => {
                    let result = self.run(&model, &cases, &report)?;
                    report = report.with_derived(&listed, result);
                }
                Err(skip) => listed.skipped = Some(skip.to_string()),
            }
            report.targets[0].derived.push(listed);
        }
        Ok(report)
    }

    /// `known` is filled in by the first call that needs it.
    fn plan(&self, derived: &DerivedBoard, model: &Model, known: &mut Option<Known>) -> Result<Vec<Case>, Skip> {
        let known = match known {
            Some(known) => known,
            None => {
                let uptake = Uptake::new(self.base, (!self.takes_any_board).then_some(self.open))?;
                known.insert(Known { failed: failed_rules(self.base), uptake })
            }
        };
        let needs_trial = known.uptake.needs_trial(self.base, derived)?;
        let meant = &self.base.spec.derived_boards[&derived.name].breaks;
        let is_expected = |id: &String| known.failed.iter().chain(meant).any(|other| other.eq_ignore_ascii_case(id));
        if let Some(rule) = failed_rules(&derived.board).into_iter().find(|id| !is_expected(id)) {
            return Err(Skip::Unsound(rule));
        }
        let capabilities = DeviceSubject::new(model, (self.open)(&derived.board)?)?.capabilities().clone();
        if !derived.steps.iter().all(|step| capabilities.permits(step)) || !affords(&capabilities, &derived.steps) {
            return Err(Skip::Steps);
        }
        let case = Generator::new(model, &capabilities).lit_then(&derived.steps);
        if needs_trial {
            uptake::try_changes(self.base, self.open, derived, &case)?;
        }
        Ok(corners(&capabilities).iter().map(|&corner| Case { corner, ..case.clone() }).collect())
    }

    fn run(&self, model: &Model, cases: &[Case], so_far: &Report) -> Result<Report, Error> {
        let told = so_far.findings.iter().chain(&so_far.waived).map(|finding| finding.rule.clone()).collect();
        let settings = &Settings { told, ..self.settings.clone() };
        let open = || DeviceSubject::new(model, (self.open)(model.board())?);
        Run { model, settings, adapter: self.adapter.clone(), open: &open }.test_only(cases)
    }
}

/// What is worked out once, of the user's board and of the device on it.
struct Known {
    failed: Vec<String>,
    uptake: Uptake,
}

/// The board rules that `board` fails.
fn failed_rules(board: &Board) -> Vec<String> {
    let checks = Design::new(board).checks().into_iter();
    checks.filter(|check| check.level == Some(Level::Fail)).map(|check| check.id).collect()
}

fn corners(capabilities: &Capabilities) -> &'static [Corner] {
    if capabilities.default_cases.is_some() { &[Corner::Typ] } else { &[Corner::Typ, Corner::Min, Corner::Max] }
}
