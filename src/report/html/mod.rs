//! A report as one HTML file, with no script and nothing to fetch.
//!
//! It is made from the [`Report`] alone, which may have been read from anyone's JSON: no index is trusted, and all
//! text goes through [`Text`].

mod basis;
mod close_up;
mod findings;
mod gauge;
mod machines;
mod markup;
mod rules;
mod timing;

use maud::{DOCTYPE, Markup, PreEscaped, html};

use super::contents::Report;
use super::target::Target;
use super::terms::{Level, Status, Verdict};
use super::words::{STATUSES, counted};
use markup::{Text, class_of, wiring};

const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'";

impl Report {
    /// One self-contained HTML page.
    pub fn to_html(&self) -> String {
        let chips = self.chips();
        let subject = chips.iter().copied().collect::<Vec<_>>().join(", ");
        let page = html! {
            (DOCTYPE)
            html lang="en" {
                head {
                    meta charset="utf-8";
                    meta http-equiv="Content-Security-Policy" content=(POLICY);
                    meta name="viewport" content="width=device-width, initial-scale=1";
                    title { (headline(self.verdict)) ": " (Text(&subject)) " - ledproof" }
                    style { (PreEscaped(include_str!("style.css"))) }
                }
                body {
                    (self.banner(&subject))
                    main {
                        (self.overview())
                        (self.tested())
                        (findings::section(self, "findings", "Findings", &self.findings))
                        (findings::section(self, "waived", "Waived findings", &self.waived))
                        @for (index, chip) in chips.iter().enumerate() {
                            section id={ "chip-" (index) } {
                                h2 { (Text(chip)) }
                                (rules::table(self, chip))
                                (rules::measurements(self, chip))
                                (machines::section(&self.targets_of(chip)))
                                @if index == 0 { (rules::values(&self.values)) }
                                @for spec in self.specs.iter().filter(|spec| spec.chip == *chip) { (basis::section(spec)) }
                                (basis::boards(&self.targets_of(chip)))
                            }
                        }
                        .signature { span { "Reviewed by" } span { "Date" } }
                    }
                }
            }
        };
        page.into_string() + "\n"
    }

    fn targets_of(&self, chip: &str) -> Vec<&Target> {
        self.targets.iter().filter(|target| target.chip == chip).collect()
    }

    fn banner(&self, subject: &str) -> Markup {
        let count = |status| self.rules.iter().filter(|rule| rule.status == status).count() as u64;
        let warnings = self.findings.iter().filter(|finding| finding.level == Level::Warn).count() as u64;
        let exercised = self.rules.len() as u64 - count(Status::NotExercised);
        html! {
            header class=(self.verdict.word()) {
                p.kicker { "ledproof conformance report" }
                h1 { span.verdict { (headline(self.verdict)) } " " (Text(subject)) }
                p {
                    @match (self.verdict, self.remark()) {
                        (_, Some(remark)) => { "The verdict is " (self.verdict.word()) ", since " (remark) "." }
                        (Verdict::None, _) => "The run could not be finished, so it shows nothing either way.",
                        (Verdict::Fail, _) => { (count(Status::Fail)) " of " (counted(exercised, "exercised rule")) " failed." }
                        (Verdict::Pass, _) => { "None of " (counted(exercised, "exercised rule")) " failed"
                            @if !self.waived.is_empty() { " without a waiver" } "." }
                    }
                    @if warnings > 0 { " The run gave " (counted(warnings, "warning")) "." }
                    @if self.verdict != Verdict::None && count(Status::NotExercised) > 0 {
                        " The verdict says nothing of the " (counted(count(Status::NotExercised), "rule")) " not exercised."
                    }
                }
                @if self.targets.iter().any(Target::is_simulated) {
                    p { b { "The device was ledproof's own simulator" } ", and no model or chip of yours." }
                }
                @if !self.findings.is_empty() {
                    p.index { @for (index, finding) in self.findings.iter().enumerate() {
                        a class=(if finding.level == Level::Fail { "fail" } else { "warn" }) href={ "#findings-" (index) } {
                            code { (Text(&finding.rule)) }
                        } " "
                    } }
                }
                @if let Some(error) = &self.error { pre { (Text(error)) } }
            }
        }
    }

    fn overview(&self) -> Markup {
        let has_transitions = self.targets.iter().any(|target| !target.transitions.is_empty());
        html! {
            .scroll { table.overview {
                thead { tr {
                    th { "Rules" }
                    @for status in STATUSES { th.number { (status.participle()) } }
                    @if has_transitions { th.number { "transitions reached" } }
                } }
                tbody { @for (index, chip) in self.chips().into_iter().enumerate() {
                    tr {
                        th { a href={ "#chip-" (index) } { (Text(chip)) } }
                        @for status in STATUSES {
                            @let count = self.rules_of(chip).filter(|rule| rule.status == status).count();
                            td class={ "number " (if count == 0 { "faint" } else { class_of(status) }) } { (count) }
                        }
                        @if has_transitions { td.number { (machines::reached(&self.targets_of(chip))) } }
                    }
                } }
            } }
        }
    }

    fn tested(&self) -> Markup {
        let has = |key: fn(&Target) -> bool| self.targets.iter().any(key);
        let (has_adapter, has_seed) = (has(|it| it.adapter.is_some()), has(|it| it.seed.is_some()));
        html! {
            section #tested {
                h2 { "What was tested" }
                .scroll { table {
                    thead { tr {
                        th { "Chip" } th { "Board" } th { "Subject" }
                        @if has_adapter { th { "Adapter or capture" } }
                        @if has_seed { th.number { "Seed" } }
                    } }
                    tbody { @for target in &self.targets {
                        tr {
                            td { (Text(&target.chip)) " " span.faint { (Text(&wiring(target))) } }
                            td { code { (Text(&target.board)) } }
                            td { @match (target.subject, &target.adapter) {
                                (Some(role), _) => (role.to_string()),
                                (None, Some(_)) => "host and device, as recorded",
                                (None, None) => "component values, at the worst corner",
                            } }
                            @if has_adapter { td {
                                @match (&target.adapter, target.subject) {
                                    _ if target.is_simulated() => { code { "sim" } ", ledproof's own simulator" },
                                    (Some(adapter), _) => code { (Text(adapter)) },
                                    (None, Some(_)) => "in the caller's process",
                                    (None, None) => {}
                                }
                                @for remark in target.remarks() { .note { (remark) } }
                            } }
                            @if has_seed { td.number { @if let Some(seed) = target.seed { (seed) } } }
                        }
                    } }
                } }
                dl {
                    @for spec in &self.specs {
                        dt { "Spec " (Text(&spec.chip)) }
                        dd {
                            (Text(&spec.vendor)) ", " cite { (Text(&spec.title)) } ", " (Text(&spec.revision))
                            @if let Some(file) = &spec.file { ", from " code { (Text(file)) } }
                        }
                    }
                    @if let Some(stats) = self.stats {
                        dt { "Run" }
                        dd { (counted(stats.cases, "case")) ", " (counted(stats.steps, "step")) ", " (format!("{:.1} s", stats.seconds)) }
                    }
                    dt { "Tool" }
                    dd { "ledproof " (Text(&self.version)) "; warnings " (if self.strict { "fail" } else { "do not fail" }) }
                }
            }
        }
    }
}

fn headline(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Pass => "PASS",
        Verdict::Fail => "FAIL",
        Verdict::None => "NO VERDICT",
    }
}
