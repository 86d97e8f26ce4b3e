//! What the jobs of a run have found between them.

use std::path::PathBuf;

use super::cause::trace_to_roots;
use super::subject::Subject;
use super::witness::Witness;
use crate::error::Error;
use crate::report::{Finding, drop_outweighed};

/// All that is known of one rule broken at one level.
pub(super) struct Broken<Step> {
    pub witness: Witness<Step>,
    /// How many cases broke it.
    pub count: u64,
    /// Files to remove once its shrunk case is saved.
    pub drafts: Vec<PathBuf>,
    pub is_explained: bool,
    /// `None` also for one that another finding has explained.
    pub finding: Option<Finding>,
}

impl<Step> Broken<Step> {
    pub fn new(witness: Witness<Step>, drafts: Vec<PathBuf>) -> Self {
        Self { witness, count: 1, drafts, is_explained: false, finding: None }
    }
}

pub(super) struct Found<S: Subject> {
    /// It only grows, so a place in it is a lasting name.
    pub broken: Vec<Broken<S::Step>>,
    /// A file that cannot be written must not cost the findings, so this is told beside them.
    pub unsaved: Option<Error>,
    pub tally: S::Tally,
    pub cases: u64,
    pub steps: u64,
}

impl<S: Subject> Found<S> {
    pub fn kept<T>(&mut self, saved: Result<T, Error>) -> Option<T> {
        saved.map_err(|error| self.unsaved = Some(error)).ok()
    }

    /// In an order that does not depend on which job was first.
    pub fn findings(&mut self) -> Vec<Finding> {
        self.broken.sort_by_key(|broken| broken.witness.rank());
        let counted = |broken: &mut Broken<S::Step>| Some(Finding { count: broken.count, ..broken.finding.take()? });
        let mut findings = self.broken.iter_mut().filter_map(counted).collect();
        drop_outweighed(&mut findings);
        trace_to_roots(&mut findings);
        findings
    }

    pub fn notes(&self) -> impl Iterator<Item = String> {
        let drafts = self.broken.iter().flat_map(|broken| &broken.drafts);
        let drafts = drafts.map(|draft| format!("a case that broke a rule is kept, unshrunk, in {}", draft.display()));
        self.unsaved.iter().map(ToString::to_string).chain(drafts)
    }
}
