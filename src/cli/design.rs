//! `ledproof design`

use ledproof::describe::columns;
use ledproof::report::{Measured, RuleResult, Status, Value};
use ledproof::spec::{Quantity, Unit};
use ledproof::{Board, Report};

use crate::output::{Failure, Format, ReportArguments, print};

/// Check a board's component values at the worst corner of every tolerance.
#[derive(clap::Args)]
pub struct Arguments {
    /// A board file, or a chip's name for its reference board.
    board: String,
    #[command(flatten)]
    report: ReportArguments,
}

pub fn run(arguments: &Arguments) -> Result<u8, Failure> {
    let report = ledproof::design(&Board::load(&arguments.board)?);
    let printed = if arguments.report.format == Format::Text { print(tables(&report)) } else { Ok(()) };
    let status = arguments.report.deliver(report)?;
    printed.map(|()| status)
}

fn tables(report: &Report) -> String {
    let values = report.values.iter().map(|(name, Value { min, typ, max, unit, assumed, .. })| {
        let [min, typ, max] = [min, typ, max].map(|value| quantity(*value, unit));
        vec![name.clone(), min, typ, max, assumed.join(", ")]
    });
    let values = table(["Value", "Min", "Typ", "Max", "Assumes"], values);
    let rules = table(["Rule", "Status", "Worst", "Limit", "Margin", "Assumes"], report.rules.iter().filter_map(rule));
    format!("{values}\n{rules}\n")
}

fn table<const N: usize>(headers: [&str; N], rows: impl Iterator<Item = Vec<String>>) -> String {
    columns(&[headers.map(str::to_owned).to_vec()].into_iter().chain(rows).collect::<Vec<_>>())
}

fn quantity(value: Option<f64>, unit: &str) -> String {
    value.map_or("unbounded".to_owned(), |value| Quantity::new(value, unit.parse().unwrap_or(Unit::NONE)).to_string())
}

fn rule(rule: &RuleResult) -> Option<Vec<String>> {
    let Measured { unit, value, min, max, margin, assumed, .. } = rule.measured.as_ref()?;
    let status = match rule.status {
        Status::Fail => "FAIL",
        Status::Warn => "WARN",
        Status::Waived => "waived",
        Status::Pass | Status::NotExercised => "pass",
    };
    let limit = min.or(*max);
    // A share of a temperature in degrees Celsius means nothing.
    let share = margin.zip(limit).filter(|&(_, limit)| limit != 0.0 && unit.parse() != Ok(Unit::CELSIUS));
    let share = share.map(|(margin, limit)| format!(" ({:.1} %)", 100.0 * margin / limit.abs()));
    Some(vec![
        rule.id.clone(),
        status.to_owned(),
        quantity(Some(*value).filter(|value| value.abs() < f64::MAX), unit),
        format!("{} {}", if min.is_some() { "≥" } else { "≤" }, quantity(limit, unit)),
        quantity(*margin, unit) + &share.unwrap_or_default(),
        assumed.join(", "),
    ])
}
