//! How many of the faults in `tests/outside` a default run finds. They were listed from the datasheets alone, so unlike
//! `ledproof score` they can show what the rules leave out.
//!
//! `cargo test --release --test outside_faults -- --ignored --nocapture` measures it, on `LEDPROOF_SEED`.

#[path = "support/patience.rs"]
#[expect(dead_code, reason = "no test here runs against the wall clock")]
mod patience;
#[path = "support/seed.rs"]
mod seed;

use std::process::Command;

use ledproof::report::{Finding, Level};
use ledproof::{AdapterSource, Suite};

const MODELS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/outside");
const LEAST_SHARE_FOUND: f64 = 0.95;

fn build_models() {
    let mut cargo = Command::new(env!("CARGO"));
    assert!(
        cargo.args(["build", "--release", "--target-dir", "target"]).current_dir(MODELS).status().unwrap().success()
    );
}

/// The rows of a table under `tests/outside`, without its heading.
fn rows(file: &str) -> Vec<Vec<String>> {
    let text = std::fs::read_to_string(format!("{MODELS}/{file}")).unwrap();
    text.lines().skip(1).map(|row| row.split('\t').map(str::to_owned).collect()).collect()
}

/// Of a default run on the reference board, failures first. `fault` is empty for the sound model.
fn findings(chip: &str, fault: &str) -> Vec<Finding> {
    let adapter = AdapterSource::parse(&format!("exec:'{MODELS}/target/release/outside-models' {fault}")).unwrap();
    let suite = Suite::load(chip).unwrap().seed(seed::seed()).stop_at_first_failure().without_shrinking();
    let report = suite.test_device(&adapter.with_timeout(patience::PATIENCE)).unwrap();
    assert_eq!(report.error, None, "{fault}");
    report.findings
}

/// The sound model must not fail, and nearly all faults must be found. Each that breaks a printed limit or removes a
/// promised function must fail, unless `disputed.tsv` shows that some reading of the datasheet allows it.
fn measure(chip: &str) {
    build_models();
    let of_sound = findings(chip, "");
    for finding in &of_sound {
        println!("{chip}\t(sound)\t\t{:?}\t{}\t{:?}", finding.level, finding.rule, finding.steps);
    }
    assert!(of_sound.iter().all(|finding| finding.level == Level::Warn), "the sound model fails");
    let (faults, disputed) = (rows(&format!("faults/{chip}.tsv")), rows("disputed.tsv"));
    let (mut found, mut failed, mut too_mild) = (0, 0, Vec::new());
    for row in &faults {
        let (fault, kind) = (&row[0], &row[1]);
        // No fault is credited with a warning that the sound model draws too.
        let is_new = |it: &Finding| it.level == Level::Fail || of_sound.iter().all(|sound| sound.rule != it.rule);
        let worst = findings(chip, fault).into_iter().find(is_new);
        let outcome = worst.as_ref().map_or("not found".to_owned(), |it| format!("{:?}\t{}", it.level, it.rule));
        println!("{chip}\t{fault}\t{kind}\t{outcome}");
        let fails = worst.as_ref().is_some_and(|finding| finding.level == Level::Fail);
        (found, failed) = (found + u32::from(worst.is_some()), failed + u32::from(fails));
        let must_fail = kind != "typical" && !disputed.iter().any(|row| row[0] == chip && row[1] == *fault);
        too_mild.extend((must_fail && !fails).then_some(fault));
    }
    println!("{chip}: of {} faults, {found} are found and {failed} fail", faults.len());
    assert!(too_mild.is_empty(), "{too_mild:?} do not fail");
    assert!(f64::from(found) >= LEAST_SHARE_FOUND * faults.len() as f64, "too few are found");
}

mod outside_faults {
    macro_rules! of {
        ($($chip:ident)*) => {$(
            #[test]
            #[ignore = "takes minutes"]
            fn $chip() {
                super::measure(stringify!($chip));
            }
        )*};
    }
    of!(max20446c mc34845 sc446 sc5012 sgm3756);
}
