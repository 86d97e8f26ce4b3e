//! From rules and findings to statuses and a verdict: the one place where waivers apply and results are joined.

use indexmap::IndexMap;
use ledproof_spec::Board;
use ledproof_spec::yaml::FORMAT;

use super::basis::Basis;
use super::contents::{Report, Stats};
use super::derived::Derived;
use super::finding::Finding;
use super::rule_result::RuleResult;
use super::target::Target;
use super::terms::{Level, Status, Verdict};
use super::waivers;

impl Report {
    /// The result on one board, with the board's waivers applied.
    pub(crate) fn new(board: &Board, target: Target, mut rules: Vec<RuleResult>, findings: Vec<Finding>) -> Self {
        for rule in &mut rules {
            let own = findings.iter().filter(|finding| finding.rule == rule.id);
            let Some(worst) = own.max_by_key(|finding| finding.level) else { continue };
            (rule.reason, rule.in_doubt) = (worst.waiver.clone(), false);
            rule.status = match worst.level {
                _ if rule.reason.is_some() => Status::Waived,
                Level::Fail => Status::Fail,
                Level::Warn => Status::Warn,
            };
            if let Some(diagram) = &worst.diagram {
                rule.measured.clone_from(&diagram.measured);
            }
        }
        let (waived, mut findings): (Vec<_>, Vec<_>) =
            findings.into_iter().partition(|finding| finding.waiver.is_some());
        findings.extend(waivers::unused(board, &rules));
        let specs = vec![Basis::new(board, &rules, &[])];
        Self { targets: vec![target], findings, waived, rules, specs, ..Self::empty() }.decided()
    }

    /// A report on nothing, to [`join`](Self::join) others to.
    pub fn empty() -> Self {
        Self {
            format: FORMAT,
            version: env!("CARGO_PKG_VERSION").to_owned(),
            verdict: Verdict::None,
            strict: false,
            required: Vec::new(),
            error: None,
            targets: Vec::new(),
            findings: Vec::new(),
            waived: Vec::new(),
            rules: Vec::new(),
            stats: None,
            values: IndexMap::new(),
            specs: Vec::new(),
            measurements: Vec::new(),
        }
    }

    /// With warnings failing, or not.
    #[must_use]
    pub fn strict(self, strict: bool) -> Self {
        Self { strict, ..self }.decided()
    }

    /// With no pass unless the rule called `name` was exercised. A group such as `ovp` stands for each rule whose id
    /// starts with it and a dot, and `all` for every rule. A name that stands for no rule gives no pass either.
    #[must_use]
    pub fn require(mut self, name: &str) -> Self {
        let name = name.trim().to_lowercase();
        if !self.required.contains(&name) {
            self.required.push(name);
        }
        self.decided()
    }

    /// With these notes on its one target.
    #[doc(hidden)]
    #[must_use]
    pub fn noting(mut self, mut notes: Vec<String>) -> Self {
        self.targets.iter_mut().for_each(|target| target.notes.append(&mut notes));
        self
    }

    /// With no verdict, for this reason.
    pub(crate) fn broken(self, error: impl ToString) -> Self {
        Self { error: Some(error.to_string()), ..self }.decided()
    }

    /// Both results as one: each rule of each chip at its worse status, and each finding once, by its shorter case.
    #[must_use]
    pub fn join(mut self, other: Self) -> Self {
        self.strict |= other.strict;
        self.error = self.error.or(other.error);
        self.targets.extend(other.targets);
        self.values.extend(other.values);
        Basis::join(&mut self.specs, other.specs);
        self.measurements.extend(other.measurements);
        join_findings(&mut self.findings, other.findings);
        join_findings(&mut self.waived, other.waived);
        for theirs in other.rules {
            match self.rules.iter_mut().find(|ours| (&ours.chip, &ours.id) == (&theirs.chip, &theirs.id)) {
                Some(ours) => ours.join(theirs),
                None => self.rules.push(theirs),
            }
        }
        self.stats = [self.stats, other.stats].into_iter().flatten().reduce(|a, b| Stats {
            cases: a.cases.saturating_add(b.cases),
            steps: a.steps.saturating_add(b.steps),
            seconds: a.seconds + b.seconds,
        });
        waivers::forgive_used(&mut self);
        other.required.iter().fold(self.decided(), |report, name| report.require(name))
    }

    /// Adds the `result` on a derived board. The values that the rules show stay those of the user's own board, unless
    /// the derived one did more to a rule.
    pub(crate) fn with_derived(self, board: &Derived, mut result: Self) -> Self {
        result.findings.retain(|finding| finding.rule != waivers::UNUSED);
        for finding in result.findings.iter_mut().chain(&mut result.waived) {
            finding.derived_board = Some(board.clone());
        }
        result.rules.retain(|rule| rule.status != Status::NotExercised);
        for rule in result.rules.iter_mut().filter(|rule| rule.status == Status::Pass) {
            rule.measured.take_if(|_| self.status(&rule.id) >= Some(Status::Pass));
        }
        let notes = result.targets.drain(..).flat_map(|target| target.notes).collect();
        self.join(result).noting(notes)
    }

    /// Whether a finding fails the run, strict or not.
    pub(crate) fn has_failure(&self) -> bool {
        self.findings.iter().any(|finding| finding.level == Level::Fail)
    }

    fn decided(mut self) -> Self {
        self.findings.sort_by_key(|finding| (std::cmp::Reverse(finding.level), finding.follows_from.is_some()));
        self.verdict = if self.error.is_some() {
            Verdict::None
        } else if self.findings.iter().any(|finding| self.strict || finding.level == Level::Fail) {
            Verdict::Fail
        } else if self.why_no_pass().is_none() {
            Verdict::Pass
        } else {
            Verdict::None
        };
        self
    }

    /// Why a run in which nothing failed has not shown enough to pass.
    pub(super) fn why_no_pass(&self) -> Option<String> {
        let exercised = || self.rules.iter().filter(|rule| rule.status != Status::NotExercised);
        let unmet = self.unmet_requirements();
        if exercised().next().is_none() || self.targets.is_empty() {
            Some("no rule was exercised".to_owned())
        } else if self.targets.iter().any(|target| exercised().all(|rule| rule.chip != target.chip)) {
            Some("one chip had no rule exercised".to_owned())
        } else if let Some(gap) = self.targets.iter().find_map(|target| target.light?.gap()) {
            Some(gap.to_owned())
        } else {
            (!unmet.is_empty())
                .then(|| format!("these were required and not exercised: {}", Vec::from_iter(unmet).join(", ")))
        }
    }
}

fn join_findings(ours: &mut Vec<Finding>, theirs: Vec<Finding>) {
    let length = |finding: &Finding| finding.steps.as_ref().map_or(usize::MAX, Vec::len);
    for finding in theirs {
        let is_same = |other: &&mut Finding| {
            (&other.chip, &other.rule, other.level) == (&finding.chip, &finding.rule, finding.level)
                && (finding.rule != waivers::UNUSED || other.message == finding.message)
        };
        match ours.iter_mut().find(is_same) {
            Some(same) if length(&finding) < length(same) => {
                *same = Finding { count: same.count.saturating_add(finding.count), ..finding }
            }
            Some(same) => same.count = same.count.saturating_add(finding.count),
            None => ours.push(finding),
        }
    }
}
