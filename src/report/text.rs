//! A report as text: plain for a log, or coloured and wrapped for a terminal.

use std::fmt::{self, Display, Formatter};

use anstyle::{AnsiColor, Style};
use ledproof_spec::text::printable;

use super::contents::Report;
use super::finding::Finding;
use super::gaps::in_short;
use super::target::Target;
use super::terms::{Level, Status, Verdict};
use super::words::{STATUSES, counted, printable_lines, printed, range};

/// Lists are wrapped at this even in a log.
const WIDEST: usize = 100;
const NARROWEST: usize = 40;
/// A terminal shows this many of a saved case's steps, so that a finding fits on 24 lines.
const MOST_STEPS: usize = 10;

const BOLD: Style = Style::new().bold();
const FAINT: Style = Style::new().dimmed();

/// The first failure comes first, as a log is read from the top.
impl Display for Report {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut page = Page { report: self, text: String::new(), columns: None };
        self.findings.iter().for_each(|finding| page.finding(finding));
        self.chips().into_iter().for_each(|chip| page.chip(chip));
        page.verdict();
        f.write_str(&page.text)
    }
}

impl Report {
    /// For a `#[test]`.
    ///
    /// # Panics
    ///
    /// With the report as its message, unless the verdict is a pass.
    #[track_caller]
    pub fn assert_passed(&self) {
        assert!(self.verdict == Verdict::Pass, "\n{self}");
    }

    /// With ANSI colours, for a terminal this wide. The first failure comes last, where it stays on the screen.
    pub fn to_terminal(&self, columns: usize) -> String {
        let mut page = Page { report: self, text: String::new(), columns: Some(columns.clamp(NARROWEST, WIDEST)) };
        self.chips().into_iter().for_each(|chip| page.chip(chip));
        page.line("");
        self.findings.iter().rev().for_each(|finding| page.finding(finding));
        page.verdict();
        page.text
    }
}

/// Text under way, for a terminal of so many `columns` or else for a log.
pub(super) struct Page<'a> {
    report: &'a Report,
    text: String,
    columns: Option<usize>,
}

impl Page<'_> {
    /// One finding, as a log shows it.
    #[cfg(feature = "reports")]
    pub(super) fn of_finding(report: &Report, finding: &Finding) -> String {
        let mut page = Page { report, text: String::new(), columns: None };
        page.details(finding);
        page.text
    }

    fn line(&mut self, line: impl AsRef<str>) {
        self.text.extend([line.as_ref(), "\n"]);
    }

    fn paint(&self, style: Style, text: impl Display) -> String {
        if self.columns.is_some() { format!("{style}{text}{style:#}") } else { text.to_string() }
    }

    /// A log keeps each line whole, so that it can be searched.
    fn prose(&mut self, style: Style, text: &str) {
        for line in text.lines() {
            self.wrap(style, &printable(line), self.columns.unwrap_or(usize::MAX));
        }
    }

    fn wrap(&mut self, style: Style, text: &str, columns: usize) {
        let (mut indent, mut line, mut length) = ("  ", String::new(), 0);
        for word in text.split_inclusive(' ') {
            if length > 0 && indent.len() + length + word.trim_end().chars().count() > columns {
                self.line(format!("{indent}{}", self.paint(style, line.trim_end())));
                (indent, line, length) = ("    ", String::new(), 0);
            }
            line += word;
            length += word.chars().count();
        }
        self.line(format!("{indent}{}", self.paint(style, line)));
    }

    /// Nothing for one that is folded under its cause.
    fn finding(&mut self, finding: &Finding) {
        if self.report.cause_of(finding).is_some() {
            return;
        }
        let (label, status) =
            if finding.level == Level::Fail { ("FAIL", Status::Fail) } else { ("WARN", Status::Warn) };
        let name = format!("{} {}", printable(&finding.chip), printable(&finding.rule));
        self.line(format!("{} {}", self.paint(style_of(status), label), self.paint(BOLD, name)));
        self.details(finding);
        let consequences: Vec<&str> = self.report.consequences_of(finding).map(|it| it.rule.as_str()).collect();
        if !consequences.is_empty() {
            self.prose(Style::new(), &format!("also broken in consequence: {}", consequences.join(", ")));
        }
        self.line("");
    }

    fn details(&mut self, finding: &Finding) {
        if let Some(rule) = self.report.rule_of(finding) {
            self.prose(Style::new(), &format!("{} ({})", rule.text.trim_end(), rule.source));
        }
        self.prose(BOLD, &finding.message);
        if let Some(remark) = finding.board_remark() {
            self.prose(Style::new(), &remark);
        }
        if let Some(steps) = finding.steps.as_ref().filter(|steps| !steps.is_empty()) {
            self.line(format!("  {}:", finding.steps_heading()));
            let is_abridged = self.columns.is_some() && finding.case.is_some() && steps.len() > MOST_STEPS;
            let skipped = if is_abridged { steps.len() - MOST_STEPS + 1 } else { 0 };
            if is_abridged {
                self.line(self.paint(FAINT, format_args!("       the first {skipped} are in the case file")));
            }
            for (number, step) in (1..).zip(steps).skip(skipped) {
                self.line(format!("  {} {}", self.paint(FAINT, format_args!("{number:>3}.")), printable(step)));
            }
        }
        // These are for copying, so they are never wrapped.
        for (label, text) in finding.leads() {
            self.line(format!("  {label}: {text}"));
        }
    }

    fn chip(&mut self, chip: &str) {
        let report = self.report;
        // A run that never started has nothing to tell but its error.
        if report.error.is_some() && report.stats.is_some_and(|stats| stats.cases == 0) {
            return;
        }
        let with = |status| report.rules_of(chip).filter(move |rule| rule.status == status);
        let counts = STATUSES.into_iter().filter_map(|status| match (status, with(status).count() as u64) {
            (Status::Warn | Status::Waived, 0) => None,
            (Status::Pass, count) => Some(format!("{} passed", counted(count, "rule"))),
            (_, 0) => Some(format!("0 {}", status.participle())),
            (_, count) => Some(self.paint(style_of(status), format_args!("{count} {}", status.participle()))),
        });
        self.line(format!("{}: {}", self.paint(BOLD, printable(chip)), counts.collect::<Vec<_>>().join(", ")));
        let targets = report.targets.iter().filter(|target| target.chip == chip);
        for remark in targets.flat_map(Target::remarks).collect::<indexmap::IndexSet<_>>() {
            self.prose(Style::new(), &remark);
        }
        for it in report.measurements.iter().filter(|measurement| measurement.chip == chip) {
            let rows = it
                .limits
                .iter()
                .map(|row| format!(" ({}: {})", row.id, printed([row.min, row.typ, row.max], &it.unit)));
            let measured = range([Some(it.low), Some(it.high)], &it.unit);
            self.prose(Style::new(), &format!("measured: {} {measured}{}", it.name, rows.collect::<String>()));
        }
        for finding in report.waived.iter().filter(|finding| finding.chip == chip) {
            let reason = finding.waiver.as_deref().unwrap_or_default();
            self.prose(Style::new(), &format!("waived: {} ({})", finding.rule, printable(reason)));
            self.prose(FAINT, &format!("  {}", finding.message.lines().next().unwrap_or_default()));
        }
        let mut by_reason = indexmap::IndexMap::<_, Vec<_>>::new();
        for rule in with(Status::NotExercised) {
            by_reason.entry(rule.reason.as_deref().map(in_short)).or_default().push(rule.id.as_str());
        }
        for (reason, ids) in by_reason {
            let reason = reason.map_or(String::new(), |reason| format!(" ({reason})"));
            let list = format!("not exercised: {}{reason}", ids.join(", "));
            self.wrap(FAINT, &printable(&list), self.columns.unwrap_or(WIDEST));
        }
    }

    fn verdict(&mut self) {
        let report = self.report;
        for subject in report.targets.iter().filter_map(subject).collect::<indexmap::IndexSet<_>>() {
            self.line(subject);
        }
        if let Some(error) = &report.error {
            self.line(format!("{} {}", self.paint(style_of(Status::Fail), "error:"), printable_lines(error)));
        }
        let style = style_of(match report.verdict {
            Verdict::Pass => Status::Pass,
            Verdict::Fail => Status::Fail,
            Verdict::None => Status::Warn,
        });
        let mut line = self.paint(style, format_args!("verdict: {}", report.verdict.word()));
        line.extend(report.remark().map(|remark| format!(", since {remark}")));
        let exercised = report.rules.iter().filter(|rule| rule.status != Status::NotExercised).count();
        let size = report.stats.map(|stats| {
            format!("; {}, {}, {:.1} s", counted(stats.cases, "case"), counted(stats.steps, "step"), stats.seconds)
        });
        let rules = counted(report.rules.len() as u64, "rule");
        line += &format!(" ({exercised} of {rules} exercised{})", size.unwrap_or_default());
        self.line(line);
    }
}

/// It stands beside the verdict, so that nobody takes the simulator's pass for that of their own model.
fn subject(target: &Target) -> Option<String> {
    let adapter = printable(target.adapter.as_ref()?);
    Some(match target.subject {
        _ if target.is_simulated() => {
            "device: sim, ledproof's own simulator; test your own with --device or --host".into()
        }
        Some(role) => format!("{role}: {adapter}"),
        None => format!("capture: {adapter}"),
    })
}

fn style_of(status: Status) -> Style {
    match status {
        Status::Pass => AnsiColor::Green.on_default().bold(),
        Status::Fail => AnsiColor::Red.on_default().bold(),
        Status::Warn => AnsiColor::Yellow.on_default().bold(),
        Status::Waived => AnsiColor::Cyan.on_default(),
        Status::NotExercised => Style::new(),
    }
}
