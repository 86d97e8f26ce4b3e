//! From rules and findings to statuses and a verdict: the one place where waivers apply and results are joined.

use indexmap::IndexMap;
use ledproof_oracle::{Coverage, Model, Sample};
use ledproof_spec::chip::Subject;
use ledproof_spec::{Board, UnknownName};

use super::{Finding, Level, Measured, Report, RuleResult, Stats, Status, Target, Verdict};

const FORMAT: u32 = 1;
const UNUSED_WAIVER: &str = "waiver.unused";
/// Rules that are ledproof's own, and so in no spec.
const OUR_RULES: &str = "contract.";

impl Target {
    pub(crate) fn new(board: &Board) -> Self {
        let (chip, variant, options) = (board.spec.chip.clone(), board.variant.clone(), board.options.clone());
        Self { chip, board: board.name.clone(), variant, options, ..Self::default() }
    }
}

impl Finding {
    pub(crate) fn new(board: &Board, rule: &str, level: Level, message: String) -> Self {
        let (chip, rule) = (board.spec.chip.clone(), rule.to_owned());
        Self {
            chip,
            rule,
            level,
            message,
            time: None,
            count: 1,
            steps: None,
            corner: None,
            case: None,
            waveform: None,
            replay: None,
            intermittent: None,
        }
    }
}

impl RuleResult {
    /// A rule that passed if it was exercised. [`Report::new`] sets the status of one that has a finding.
    pub(crate) fn new(board: &Board, id: &str, text: &str, source: &str, exercised: u64) -> Self {
        Self {
            chip: board.spec.chip.clone(),
            id: id.to_owned(),
            status: if exercised > 0 { Status::Pass } else { Status::NotExercised },
            text: text.to_owned(),
            source: source.to_owned(),
            exercised,
            reason: None,
            measured: None,
        }
    }

    /// The spec's device or host rules that apply to the board, as far as `coverage` exercised them.
    pub(crate) fn of_spec(model: &Model, subject: Subject, coverage: &Coverage) -> Vec<Self> {
        let result = |index| {
            let (id, rule) = model.spec().rules.get_index(index)?;
            let measured = coverage.closest(index).map(Measured::from);
            Some(Self { measured, ..Self::new(model.board(), id, &rule.text, &rule.source, coverage.exercised(index)) })
        };
        model.rules(subject).into_iter().filter_map(result).collect()
    }
}

impl From<Sample> for Measured {
    fn from(sample: Sample) -> Self {
        let (name, unit) = sample.describe();
        let [min, max] = [sample.allowed.lo, sample.allowed.hi].map(|limit| limit.is_finite().then_some(limit));
        Self {
            name: name.to_owned(),
            unit: unit.to_string(),
            value: sample.seen.at(0.5),
            min,
            max,
            margin: None,
            assumed: Vec::new(),
        }
    }
}

impl Report {
    /// The result on one board, with the board's waivers applied.
    pub(crate) fn new(board: &Board, target: Target, mut rules: Vec<RuleResult>, findings: Vec<Finding>) -> Self {
        let (waived, mut findings): (Vec<_>, Vec<_>) =
            findings.into_iter().partition(|finding| board.waivers.contains_key(&finding.rule));
        for rule in &mut rules {
            match findings.iter().filter(|finding| finding.rule == rule.id).map(|finding| finding.level).max() {
                Some(Level::Fail) => rule.status = Status::Fail,
                Some(Level::Warn) => rule.status = Status::Warn,
                None if waived.iter().any(|finding| finding.rule == rule.id) => {
                    (rule.status, rule.reason) = (Status::Waived, board.waivers.get(&rule.id).cloned());
                }
                None => {}
            }
        }
        findings.extend(board.waivers.keys().filter_map(|id| unused_waiver(board, id, &rules)));
        Self { targets: vec![target], findings, waived, rules, ..Self::empty() }.decided()
    }

    /// A report on nothing, to [`join`](Self::join) others to.
    pub fn empty() -> Self {
        Self {
            format: FORMAT,
            version: env!("CARGO_PKG_VERSION").to_owned(),
            verdict: Verdict::None,
            strict: false,
            error: None,
            targets: Vec::new(),
            findings: Vec::new(),
            waived: Vec::new(),
            rules: Vec::new(),
            stats: None,
            values: IndexMap::new(),
        }
    }

    /// With warnings failing, or not.
    #[must_use]
    pub fn strict(self, strict: bool) -> Self {
        Self { strict, ..self }.decided()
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
        join_findings(&mut self.findings, other.findings);
        join_findings(&mut self.waived, other.waived);
        for theirs in other.rules {
            match self.rules.iter_mut().find(|ours| (&ours.chip, &ours.id) == (&theirs.chip, &theirs.id)) {
                Some(ours) if theirs.status > ours.status => {
                    *ours = RuleResult { exercised: ours.exercised.saturating_add(theirs.exercised), ..theirs }
                }
                Some(ours) => ours.exercised = ours.exercised.saturating_add(theirs.exercised),
                None => self.rules.push(theirs),
            }
        }
        self.stats = [self.stats, other.stats].into_iter().flatten().reduce(|a, b| Stats {
            cases: a.cases.saturating_add(b.cases),
            steps: a.steps.saturating_add(b.steps),
            seconds: a.seconds + b.seconds,
        });
        self.decided()
    }

    fn decided(mut self) -> Self {
        self.findings.sort_by_key(|finding| std::cmp::Reverse(finding.level));
        let is_exercised =
            |chip: &str| self.rules.iter().any(|rule| rule.chip == chip && rule.status != Status::NotExercised);
        self.verdict = if self.error.is_some() {
            Verdict::None
        } else if self.findings.iter().any(|finding| self.strict || finding.level == Level::Fail) {
            Verdict::Fail
        } else if !self.targets.is_empty() && self.targets.iter().all(|target| is_exercised(&target.chip)) {
            Verdict::Pass
        } else {
            Verdict::None
        };
        self
    }
}

fn join_findings(ours: &mut Vec<Finding>, theirs: Vec<Finding>) {
    let length = |finding: &Finding| finding.steps.as_ref().map_or(usize::MAX, Vec::len);
    for finding in theirs {
        let is_same = |other: &&mut Finding| {
            (&other.chip, &other.rule, other.level) == (&finding.chip, &finding.rule, finding.level)
                && (finding.rule != UNUSED_WAIVER || other.message == finding.message)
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

/// A waiver of a rule that belongs to another command, or that this run did not exercise, may still be needed.
fn unused_waiver(board: &Board, id: &str, rules: &[RuleResult]) -> Option<Finding> {
    let message = match rules.iter().find(|rule| rule.id == id) {
        Some(rule) if rule.status == Status::Pass => format!("the board waives `{id}`, which passed"),
        None if !board.spec.rules.contains_key(id) && !id.starts_with(OUR_RULES) => {
            format!("the board waives an {}", UnknownName::new("rule", id, board.spec.rules.keys()))
        }
        _ => return None,
    };
    Some(Finding::new(board, UNUSED_WAIVER, Level::Warn, message))
}
