//! From rules and findings to statuses and a verdict: the one place where waivers apply and results are joined.

use indexmap::IndexMap;
use ledproof_oracle::{Coverage, Model, Sample, TransitionInfo};
use ledproof_spec::chip::{Rule, Subject};
use ledproof_spec::yaml::FORMAT;
use ledproof_spec::{Board, Interval, Unit};

use super::diagram::middle;
use super::waivers;
use super::{Basis, Finding, Level, Measured, Report, RuleResult, Stats, Status, Target, Transition, Verdict};

const IN_DOUBT: &str = "broken only together with another rule: mend that one and run again";
const ONLY_A_WARNING: &str =
    "\nonly a warning: it rests on a value, delay or reading that the datasheet does not guarantee";

impl Target {
    pub(crate) fn new(board: &Board) -> Self {
        let (chip, variant, options) = (board.spec.chip.clone(), board.variant.clone(), board.options.clone());
        Self { chip, board: board.name.clone(), board_text: board.to_yaml(), variant, options, ..Self::default() }
    }
}

impl Finding {
    pub(crate) fn new(board: &Board, rule: &str, level: Level, mut message: String) -> Self {
        let is_binding = |rule: &Rule| rule.subject != Subject::Board && Level::from(rule.level) == Level::Fail;
        if level == Level::Warn && board.spec.rules.get(rule).is_some_and(is_binding) {
            message += ONLY_A_WARNING;
        }
        Self {
            chip: board.spec.chip.clone(),
            rule: rule.to_owned(),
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
            partly_shrunk: None,
            diagram: None,
            waiver: board.waiver(rule).map(str::to_owned),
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
            in_doubt: false,
            measured: None,
        }
    }

    /// Of two results for one rule the heavier stands. Doubt outweighs a pass, and yields to a finding.
    fn weight(&self) -> (Status, bool) {
        (if self.in_doubt { Status::Pass } else { self.status }, self.in_doubt)
    }

    fn join(&mut self, other: Self) {
        let exercised = self.exercised.saturating_add(other.exercised);
        let rank = |rule: &Self| (rule.weight(), rule.measured.as_ref().map(Measured::strain));
        if rank(&other) > rank(self) {
            *self = other;
        }
        self.exercised = exercised;
    }

    /// The spec's device or host rules that apply to the board, as far as `coverage` exercised them.
    pub(crate) fn of_spec(model: &Model, subject: Subject, coverage: &Coverage) -> Vec<Self> {
        let result = |index| {
            let (id, rule) = model.spec().rules.get_index(index)?;
            let measured = coverage.closest(index).and_then(|sample| Measured::of_sample(sample, rule));
            let result = Self::new(model.board(), id, &rule.text, &rule.source, coverage.exercised(index));
            Some(match coverage.is_in_doubt(index) {
                true => {
                    Self { status: Status::NotExercised, reason: Some(IN_DOUBT.to_owned()), in_doubt: true, ..result }
                }
                false => Self { measured, ..result },
            })
        };
        model.rules(subject).into_iter().filter_map(result).collect()
    }
}

impl Measured {
    /// `None` for an `X`.
    pub(crate) fn new(name: &str, unit: Unit, seen: Interval, allowed: Interval) -> Option<Self> {
        let [min, max] = [allowed.lo, allowed.hi].map(|limit| limit.is_finite().then_some(limit));
        Some(Self {
            name: name.to_owned(),
            unit: unit.to_string(),
            value: middle(seen)?,
            uncertainty: Some((seen.hi - seen.lo) / 2.0).filter(|radius| radius.is_normal()),
            min,
            max,
            margin: None,
            assumed: Vec::new(),
        })
    }

    fn strain(&self) -> f64 {
        Interval { lo: self.min.unwrap_or(f64::NEG_INFINITY), hi: self.max.unwrap_or(f64::INFINITY) }.strain(self.value)
    }

    fn of_sample(sample: Sample, rule: &Rule) -> Option<Self> {
        let (name, unit) = sample.describe(rule);
        Self::new(&name, unit, sample.seen, sample.allowed)
    }
}

impl Transition {
    /// Every transition of the spec, as far as `coverage` took them.
    pub(crate) fn of_spec(model: &Model, coverage: &Coverage) -> Vec<Self> {
        let spec = model.spec();
        let crossings = spec.comparators.values().flat_map(|it| {
            let below = it.hysteresis.as_ref().map(|hysteresis| format!("{} - {hysteresis}", it.rising));
            let falling = it.falling.as_ref().map(ToString::to_string).or(below).unwrap_or_default();
            [format!("{} > {}", it.input, it.rising), format!("{} < {falling}", it.input)]
        });
        let exits = spec.machines.values().flat_map(|it| it.always.iter().chain(it.states.values().flatten()));
        let labels = crossings.chain(exits.map(crate::describe::transition_label));
        let transition = |(index, (it, when)): (usize, (TransitionInfo, String))| Self {
            machine: it.machine,
            from: it.from,
            to: it.to,
            when: when.split_whitespace().collect::<Vec<_>>().join(" "),
            optional: it.optional,
            taken: coverage.took(index),
        };
        model.transitions().iter().cloned().zip(labels).enumerate().map(transition).collect()
    }
}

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
