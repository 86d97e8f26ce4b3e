//! The wording that the terminal, JUnit and HTML share. What these functions return is safe to print.

use indexmap::IndexMap;
use ledproof_spec::text::printable;
use ledproof_spec::{Quantity, Unit};

use super::contents::Report;
use super::derived::Derived;
use super::finding::Finding;
use super::rule_result::RuleResult;
use super::target::Target;
use super::terms::{Status, Verdict};

pub(super) const STATUSES: [Status; 5] =
    [Status::Pass, Status::Fail, Status::Warn, Status::Waived, Status::NotExercised];

impl Status {
    pub(super) fn participle(self) -> &'static str {
        match self {
            Self::Pass => "passed",
            Self::Fail => "failed",
            Self::Warn => "warned",
            Self::Waived => "waived",
            Self::NotExercised => "not exercised",
        }
    }
}

impl Verdict {
    pub(super) fn word(self) -> &'static str {
        match self {
            Self::Pass => "pass",
            Self::Fail => "fail",
            Self::None => "none",
        }
    }
}

impl Report {
    /// Each once, in the order of the targets.
    pub(super) fn chips(&self) -> indexmap::IndexSet<&str> {
        let chips = self.targets.iter().map(|it| &it.chip).chain(self.rules.iter().map(|it| &it.chip));
        chips.chain(self.findings.iter().map(|it| &it.chip)).map(String::as_str).collect()
    }

    pub(super) fn rules_of(&self, chip: &str) -> impl Iterator<Item = &RuleResult> + Clone {
        self.rules.iter().filter(move |rule| rule.chip == chip)
    }

    /// `None` for a finding on the input itself, such as a waiver that matches nothing.
    pub(super) fn rule_of(&self, finding: &Finding) -> Option<&RuleResult> {
        self.rules.iter().find(|rule| rule.chip == finding.chip && rule.id == finding.rule)
    }

    /// The finding under which `finding` is folded.
    pub(super) fn cause_of(&self, finding: &Finding) -> Option<&Finding> {
        let rule = finding.follows_from.as_ref()?;
        self.findings.iter().find(|cause| {
            (&cause.chip, &cause.rule) == (&finding.chip, rule)
                && cause.level >= finding.level
                && cause.follows_from.is_none()
        })
    }

    /// The findings that are folded under `cause`.
    pub(super) fn consequences_of(&self, cause: &Finding) -> impl Iterator<Item = &Finding> {
        self.findings.iter().filter(move |finding| self.cause_of(finding).is_some_and(|it| std::ptr::eq(it, cause)))
    }

    /// Why the verdict is what it is, where the counts of rules do not tell.
    pub(super) fn remark(&self) -> Option<String> {
        match self.verdict {
            Verdict::Fail if !self.has_failure() => Some("warnings fail under --strict".to_owned()),
            Verdict::None if self.error.is_none() => self.why_no_pass().map(|why| printable(&why).into_owned()),
            _ => None,
        }
    }
}

impl Derived {
    /// For a finding that was made on it.
    fn in_words(&self) -> String {
        format!("{}, with {}. {}", self.name, self.changes.join(", "), self.text)
    }

    /// How many of `boards` were tested, and for each reason the names of those that were not.
    fn remarks(boards: &[Self]) -> impl Iterator<Item = String> {
        let tested = boards.iter().filter(|board| board.skipped.is_none()).count() as u64;
        let mut by_reason = IndexMap::<&str, Vec<&str>>::new();
        for (reason, name) in boards.iter().filter_map(|board| Some((board.skipped.as_ref()?, &board.name))) {
            by_reason.entry(reason).or_default().push(name);
        }
        let skipped = by_reason.into_iter().map(|(reason, mut names)| match names.len() {
            count if count == boards.len() && count > 1 => format!("no derived board was tested ({reason})"),
            _ => {
                names.dedup();
                format!("derived boards not tested: {} ({reason})", names.join(", "))
            }
        });
        (tested > 0).then(|| format!("also tested on {}", counted(tested, "derived board"))).into_iter().chain(skipped)
    }
}

impl Target {
    pub(super) fn is_simulated(&self) -> bool {
        self.subject.is_some() && self.adapter.as_ref().is_some_and(|adapter| adapter.eq_ignore_ascii_case("sim"))
    }

    /// Its notes and derived boards, then its shard and its corpus.
    pub(super) fn remarks(&self) -> impl Iterator<Item = String> {
        let shard = self.share.as_ref().map(|share| format!("shard {}", share.shard));
        let corpus = self.corpus.map(|it| {
            format!(
                "corpus: {} from {} resumed, {}",
                counted(it.cases as u64, "case"),
                it.resumed,
                counted(it.marks as u64, "mark")
            )
        });
        let notes = self.notes.iter().cloned().chain(Derived::remarks(&self.derived));
        notes.map(|note| printable_lines(&note)).chain(shard).chain(corpus)
    }
}

impl Finding {
    /// What to know about its case, and how to see it again, each with its label.
    pub(super) fn leads(&self) -> impl Iterator<Item = (&'static str, String)> {
        let runs = self.intermittent.map(|it| format!("broken in {} of {} runs of this case", it.broken, it.runs));
        let case = self.case.clone().filter(|_| self.replay.is_none());
        let budget = self.partly_shrunk.map(|it| format!("stopped at this adapter's budget of {} runs", it.runs));
        [
            ("follows from", self.follows_from.clone()),
            ("intermittent", runs),
            ("not fully shrunk", budget),
            ("case", case),
            ("waveform", self.waveform.clone()),
            ("replay", self.replay.clone()),
        ]
        .into_iter()
        .filter_map(|(label, text)| Some((label, printable(&text?).into_owned())))
    }

    /// Present if it was not found on the user's own board.
    pub(super) fn board_remark(&self) -> Option<String> {
        self.derived_board.as_ref().map(|board| format!("on the derived board {}", board.in_words()))
    }

    pub(super) fn steps_heading(&self) -> String {
        match self.corner.as_deref() {
            None | Some("typ") => "steps".to_owned(),
            Some(corner) => format!("steps, at corner {}", printable(corner)),
        }
    }
}

/// As [`printable`], but line breaks stay.
pub(super) fn printable_lines(text: &str) -> String {
    text.lines().map(printable).collect::<Vec<_>>().join("\n")
}

pub(super) fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

pub(super) fn quantity(value: f64, unit: &str) -> String {
    match unit.parse::<Unit>() {
        _ if value.abs() == f64::MAX => "unbounded".to_owned(),
        Ok(unit) => Quantity::new(value, unit).to_string(),
        Err(_) => format!("{} {}", Quantity::new(value, Unit::NONE), printable(unit)).trim_end().to_owned(),
    }
}

pub(super) fn range([min, max]: [Option<f64>; 2], unit: &str) -> String {
    match [min, max].map(|limit| limit.map(|limit| quantity(limit, unit))) {
        [Some(min), Some(max)] if min == max => min,
        [Some(min), Some(max)] => format!("{min} to {max}"),
        [Some(min), None] => format!("≥ {min}"),
        [None, Some(max)] => format!("≤ {max}"),
        [None, None] => "any".to_owned(),
    }
}

/// The datasheet's min, typ and max, as far as it gives them.
pub(super) fn printed(numbers: [Option<f64>; 3], unit: &str) -> String {
    let named = ["min", "typ", "max"].into_iter().zip(numbers);
    named.filter_map(|(name, value)| Some(format!("{name} {}", quantity(value?, unit)))).collect::<Vec<_>>().join(", ")
}
