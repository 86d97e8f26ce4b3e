//! The conformance suite on the rig that `LEDPROOF_RIG` names: one run, shown as one test for each group of rules.

use std::collections::BTreeSet;
use std::env::{self, VarError};
use std::process::ExitCode;
use std::sync::{Arc, LazyLock};

use ledproof::report::{Level, Status};
use ledproof::spec::Spec;
use ledproof::spec::chip::Subject;
use ledproof::{AdapterSource, Report, Suite, Verdict};
use libtest_mimic::{Arguments, Completion, Failed, Trial};

const NO_RIG: &str = "no rig: set LEDPROOF_RIG to a rig file; see docs/rigs.md";

type Run = LazyLock<Result<Report, Failed>, Box<dyn FnOnce() -> Result<Report, Failed> + Send>>;

fn main() -> ExitCode {
    let arguments = Arguments::from_args();
    let trials = match variable("LEDPROOF_RIG") {
        Ok(None) => without_rig(),
        Ok(Some(path)) => on_rig(&path, &arguments),
        Err(error) => Err(error),
    };
    let trials = trials.unwrap_or_else(|error| vec![Trial::test("rig", || Err(error))]);
    libtest_mimic::run(&arguments, trials).exit_code()
}

fn variable(name: &str) -> Result<Option<String>, Failed> {
    match env::var(name) {
        Err(VarError::NotPresent) => Ok(None),
        value => Ok(Some(value.map_err(|error| format!("{name}: {error}"))?).filter(|value| !value.trim().is_empty())),
    }
}

fn number(name: &str) -> Result<Option<u64>, Failed> {
    variable(name)?.map(|text| text.trim().parse().map_err(|error| format!("{name}: {error}").into())).transpose()
}

/// A rule's group is its id up to the first dot.
fn group(rule: &str) -> &str {
    rule.split('.').next().unwrap_or(rule)
}

fn groups(spec: &Spec, subject: Subject) -> BTreeSet<String> {
    spec.rules.iter().filter(|(_, rule)| rule.subject == subject).map(|(id, _)| group(id).to_owned()).collect()
}

fn without_rig() -> Result<Vec<Trial>, Failed> {
    let mut names = BTreeSet::from(["rig".to_owned()]);
    for chip in Spec::bundled_names() {
        names.extend(groups(&*Spec::bundled(chip)?, Subject::Device));
    }
    Ok(names.into_iter().map(|name| Trial::ignorable_test(name, || Ok(Completion::ignored_with(NO_RIG)))).collect())
}

fn on_rig(path: &str, arguments: &Arguments) -> Result<Vec<Trial>, Failed> {
    let adapter = AdapterSource::parse(path.trim())?;
    let rig = adapter.rig().ok_or("LEDPROOF_RIG must name a file with `kind: rig`")?;
    let is_host = rig.is_host();
    // A recording of a host may show the device break a rule too.
    let mut names = groups(&rig.board().spec, Subject::Device);
    if is_host {
        names.extend(groups(&rig.board().spec, Subject::Host));
    }
    let mut suite = Suite::new(rig.board())?.seed(number("LEDPROOF_SEED")?.unwrap_or(0));
    suite = suite.save_cases(variable("LEDPROOF_CASES_DIR")?.unwrap_or_else(|| "ledproof-cases".to_owned()));
    suite = number("LEDPROOF_CASES")?.into_iter().fold(suite, Suite::cases);
    let report_file = variable("LEDPROOF_REPORT")?;
    report_file.iter().try_for_each(|file| Report::check_path(file.as_ref()))?;

    let run: Arc<Run> = Arc::new(LazyLock::new(Box::new(move || {
        let report = if is_host { suite.test_host(&adapter) } else { suite.test_device(&adapter) }?;
        report_file.iter().try_for_each(|file| report.write(file.as_ref()))?;
        eprintln!("\n{report}");
        Ok(report)
    })));
    let whole = run.clone();
    let rig = Trial::test("rig", move || verdict(&whole).map(drop));
    // A broken rig is one failure. But where a filter leaves that test out, the others must not just be ignored.
    let has_rig_test = !arguments.is_filtered_out(&rig);
    let of_group = |name: String| {
        let run = run.clone();
        Trial::ignorable_test(name.clone(), move || match verdict(&run) {
            Err(_) if has_rig_test => Ok(Completion::ignored_with("no verdict: see the test `rig`")),
            report => judge(report?, &name),
        })
    };
    Ok([rig].into_iter().chain(names.into_iter().map(of_group)).collect())
}

fn verdict(run: &Run) -> Result<&Report, Failed> {
    match run.as_ref().map_err(Failed::clone)? {
        report if report.verdict == Verdict::None => {
            Err(report.error.as_deref().unwrap_or("no rule was exercised").into())
        }
        report => Ok(report),
    }
}

fn judge(report: &Report, name: &str) -> Result<Completion, Failed> {
    let failures =
        report.findings.iter().filter(|finding| finding.level == Level::Fail && group(&finding.rule) == name);
    let failures: Vec<_> = failures.map(|finding| format!("{}: {}", finding.rule, finding.message)).collect();
    if !failures.is_empty() {
        return Err(failures.join("\n").into());
    }
    let is_exercised = report.rules.iter().any(|rule| group(&rule.id) == name && rule.status != Status::NotExercised);
    Ok(if is_exercised { Completion::Completed } else { Completion::ignored_with("not exercised on this rig") })
}
