//! Each finding, with what is needed to understand it and to see it again.

use maud::{Markup, html};

use super::markup::{Text, badge, class_of};
use super::{close_up, gauge, timing};
use crate::report::contents::Report;
use crate::report::finding::Finding;
use crate::report::terms::{Level, Status};
use crate::report::words::counted;

/// Each finding's anchor is `id`, a hyphen and its place in the list.
pub(super) fn section(report: &Report, id: &str, title: &str, findings: &[Finding]) -> Markup {
    let anchor = |finding: &Finding| {
        format!("{id}-{}", findings.iter().position(|it| std::ptr::eq(it, finding)).unwrap_or_default())
    };
    html! { @if !findings.is_empty() {
        section id=(id) {
            h2 { (title) }
            @for cause in findings.iter().filter(|finding| report.cause_of(finding).is_none()) {
                (card(report, cause, &anchor(cause)))
                @for finding in report.consequences_of(cause) {
                    details {
                        summary { "Also broken in consequence: " code { (Text(&finding.rule)) } }
                        (card(report, finding, &anchor(finding)))
                    }
                }
            }
        }
    } }
}

fn card(report: &Report, finding: &Finding, anchor: &str) -> Markup {
    let status = match finding.level {
        _ if finding.waiver.is_some() => Status::Waived,
        Level::Fail => Status::Fail,
        Level::Warn => Status::Warn,
    };
    let rule = report.rule_of(finding);
    html! {
        article id=(anchor) class=(class_of(status)) {
            h3 { (badge(status)) " " code { (Text(&finding.rule)) } " " span.faint { (Text(&finding.chip)) } }
            @if let Some(rule) = rule { p { (Text(&rule.text)) " " span.faint { "(" (Text(&rule.source)) ")" } } }
            p.message { (Text(&finding.message)) }
            @if let Some(remark) = finding.board_remark() { p { (Text(&remark)) } }
            @if let Some(reason) = &finding.waiver { p { b { "Waiver: " } (Text(reason)) } }
            .evidence {
                @if let Some(diagram) = &finding.diagram {
                    div { (timing::figure(diagram)) (close_up::figure(diagram)) }
                } @else if let Some(measured) = rule.and_then(|rule| rule.measured.as_ref()).filter(|it| it.margin.is_some()) {
                    p {
                        (gauge::bar(measured, class_of(status)))
                        " " b { (gauge::seen(measured)) } ", allowed " (gauge::allowed(measured))
                    }
                }
                @if let Some(steps) = finding.steps.as_ref().filter(|steps| !steps.is_empty()) {
                    .steps {
                        p.note { (finding.steps_heading()) "; found in " (counted(finding.count, "case")) }
                        ol { @for step in steps { li { code { (Text(step)) } } } }
                    }
                }
            }
            dl { @for (label, text) in finding.leads() { dt { (label) } dd { code { (text) } } } }
        }
    }
}
