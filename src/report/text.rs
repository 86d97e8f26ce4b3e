//! A report for the terminal.

use std::fmt::{self, Display, Formatter};

use ledproof_spec::text::printable;

use super::{Finding, Level, Report, Status, Verdict};

impl Display for Report {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for finding in &self.findings {
            self.write_finding(f, finding)?;
        }
        let mut chips: Vec<&str> = self.targets.iter().map(|target| target.chip.as_str()).collect();
        chips.dedup();
        for chip in chips {
            self.write_chip(f, chip)?;
        }
        for note in self.targets.iter().flat_map(|target| &target.notes) {
            writeln!(f, "  {}", printable(note))?;
        }
        if let Some(error) = &self.error {
            writeln!(f, "error: {}", error.lines().map(printable).collect::<Vec<_>>().join("\n"))?;
        }
        f.write_str(match self.verdict {
            Verdict::Pass => "verdict: pass",
            Verdict::Fail => "verdict: fail",
            Verdict::None if self.error.is_some() => "verdict: none",
            Verdict::None => "verdict: none, since no rule was exercised",
        })?;
        if let Some(stats) = self.stats {
            write!(f, " ({} cases, {} steps, {:.1} s)", stats.cases, stats.steps, stats.seconds)?;
        }
        writeln!(f)
    }
}

impl Report {
    fn write_finding(&self, f: &mut Formatter<'_>, finding: &Finding) -> fmt::Result {
        let level = if finding.level == Level::Fail { "FAIL" } else { "WARN" };
        writeln!(f, "{level} {} {}", printable(&finding.chip), printable(&finding.rule))?;
        if let Some(rule) = self.rules.iter().find(|rule| (&rule.chip, &rule.id) == (&finding.chip, &finding.rule)) {
            writeln!(f, "  {} ({})", printable(&rule.text), printable(&rule.source))?;
        }
        for line in finding.message.lines() {
            writeln!(f, "  {}", printable(line))?;
        }
        if let Some(intermittent) = finding.intermittent {
            writeln!(
                f,
                "  intermittent: broken in {} of {} runs of this case",
                intermittent.broken, intermittent.runs
            )?;
        }
        if let Some(steps) = &finding.steps {
            let corner = finding.corner.as_ref().filter(|corner| *corner != "typ");
            writeln!(
                f,
                "  steps{}:",
                corner.map_or(String::new(), |corner| format!(", at corner {}", printable(corner)))
            )?;
            for (number, step) in (1..).zip(steps) {
                writeln!(f, "  {number:>3}. {}", printable(step))?;
            }
        }
        if let Some(waveform) = &finding.waveform {
            writeln!(f, "  waveform: {}", printable(waveform))?;
        }
        if let Some(replay) = &finding.replay {
            writeln!(f, "  replay: {}", printable(replay))?;
        }
        writeln!(f)
    }

    fn write_chip(&self, f: &mut Formatter<'_>, chip: &str) -> fmt::Result {
        let with = |status| self.rules.iter().filter(move |rule| rule.chip == chip && rule.status == status);
        write!(
            f,
            "{}: {} rules passed, {} failed",
            printable(chip),
            with(Status::Pass).count(),
            with(Status::Fail).count()
        )?;
        for (status, word) in [(Status::Warn, "warned"), (Status::Waived, "waived")] {
            if with(status).count() > 0 {
                write!(f, ", {} {word}", with(status).count())?;
            }
        }
        writeln!(f, ", {} not exercised", with(Status::NotExercised).count())?;
        for (status, label) in [(Status::Waived, "waived"), (Status::NotExercised, "not exercised")] {
            for rule in with(status).filter(|rule| rule.reason.is_some()) {
                writeln!(
                    f,
                    "  {label}: {} ({})",
                    printable(&rule.id),
                    printable(rule.reason.as_deref().unwrap_or_default())
                )?;
            }
            let unexplained: Vec<_> =
                with(status).filter(|rule| rule.reason.is_none()).map(|rule| printable(&rule.id)).collect();
            if !unexplained.is_empty() {
                writeln!(f, "  {label}: {}", unexplained.join(", "))?;
            }
        }
        Ok(())
    }
}
