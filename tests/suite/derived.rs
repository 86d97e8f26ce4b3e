//! Limits that the user's board never nears are tested on boards derived from it, if the device can follow them.

use ledproof::adapters::sim;
use ledproof::report::{Derived, Level};
use ledproof::spec::Spec;
use ledproof::spec::board::Fitted;
use ledproof::{Board, Report, Suite};

use crate::seed::seed;

/// The first shard of a default run has all of the derived boards, and this one has little else.
const FIRST_OF_MANY: &str = "1/500";

fn suite(chip: &str) -> Suite {
    Suite::load(chip).unwrap().seed(seed()).shard(FIRST_OF_MANY.parse().unwrap())
}

fn derived(report: &Report) -> &[Derived] {
    &report.targets[0].derived
}

/// An MC34845 that has a tenth more current than it should, but only when its resistor asks for under 15 mA.
fn wrong_at_low_currents(board: &Board) -> Box<dyn ledproof::adapters::Simulator + Send> {
    let mut board = board.clone();
    if let Some(Fitted::Value { nominal, .. }) = board.parts.get_mut("r_iset")
        && *nominal > 10e3
    {
        *nominal /= 1.1;
    }
    sim::simulator(&board).unwrap()
}

#[test]
fn each_simulator_passes_on_every_board_that_is_derived_from_its_reference_board() {
    for chip in Spec::bundled_names() {
        let report = suite(chip).on_any_board().test_device_with(|board| Ok(sim::simulator(board).unwrap())).unwrap();
        assert_eq!(report.findings, [], "{report}");
        let mut tested: Vec<_> = derived(&report).iter().filter(|it| it.skipped.is_none()).map(|it| &it.name).collect();
        tested.dedup();
        assert!(tested.len() >= 2 && derived(&report).iter().all(|it| it.skipped.is_none()), "{report}");
    }
}

#[test]
fn a_fault_that_the_users_board_cannot_show_fails_on_a_derived_one() {
    let open = |board: &_| Ok(wrong_at_low_currents(board));
    let report = suite("mc34845").test_device_with(open).unwrap();
    assert_eq!((&report.findings[..], derived(&report)), (&[][..], &[][..]), "{report}");

    let report = suite("mc34845").on_any_board().test_device_with(open).unwrap();
    let finding = report.finding("current.accuracy").unwrap_or_else(|| panic!("{report}"));
    assert_eq!(finding.level, Level::Fail);
    let board = finding.derived_board.as_ref().unwrap();
    assert!(board.changes.iter().any(|change| change.starts_with("r_iset = ")), "{board:?}");
    assert!(report.to_string().contains(&board.name), "{report}");
}

#[test]
fn a_run_of_a_given_length_stays_on_the_users_board() {
    let suite = Suite::load("mc34845").unwrap().seed(seed()).cases(5).on_any_board();
    assert_eq!(derived(&suite.test_device_with(|board| Ok(wrong_at_low_currents(board))).unwrap()), []);
}

#[cfg(feature = "cli")]
mod over_the_protocol {
    use serde_json::Value;

    use super::FIRST_OF_MANY;
    use crate::folder::{Folder, LEDPROOF, Outcome};

    fn test(folder: &Folder, device: &str) -> Outcome {
        folder.run(&["test", "sgm3756", "--device", device, "--shard", FIRST_OF_MANY, "--format", "json"])
    }

    fn skips(report: &Value) -> Vec<&Value> {
        report["targets"][0]["derived"].as_array().unwrap().iter().map(|board| &board["skipped"]).collect()
    }

    #[test]
    fn a_program_with_its_own_board_built_in_is_not_judged_on_another() {
        let report = test(&Folder::new(), &format!("exec:'{LEDPROOF}' serve sgm3756")).json();
        assert_eq!(report["findings"], Value::Array(Vec::new()));
        let skips = skips(&report);
        assert!(!skips.is_empty(), "{report}");
        assert!(skips.iter().all(|it| *it == "the device does not take the changed values from the board"), "{report}");
    }

    #[test]
    #[cfg(unix)]
    fn one_that_says_that_it_takes_any_board_is_held_to_that() {
        let script = format!(
            "'{LEDPROOF}' serve sgm3756 | while read -r line; do\n[ \"$line\" != ready ] || echo '?any-board'\necho \"$line\"; done"
        );
        let report = test(&Folder::with(&[("boastful.sh", &script)]), "exec:sh boastful.sh").json();
        assert_eq!(report["verdict"], "fail", "{report}");
        assert_eq!(report["findings"][0]["derived_board"]["name"], "longest_string", "{report}");
    }

    #[test]
    #[ignore = "needs python3"]
    fn a_model_that_cannot_light_the_longest_string_fails_there_and_its_case_replays() {
        let folder = Folder::of_example("sgm3756-python");
        assert_eq!(test(&folder, "adapter.yaml").json()["findings"], Value::Array(Vec::new()));
        let old = "return (self.board.leds - self.shorted) * self.board.forward";
        folder.edit("model.py", old, &format!("return min({}, 33.0)", &old["return ".len()..]));
        let report = test(&folder, "adapter.yaml").json();
        let finding = &report["findings"][0];
        assert_eq!((&finding["level"], &finding["derived_board"]["name"]), (&"fail".into(), &"longest_string".into()));
        let replay = folder.run(&["replay", finding["case"].as_str().unwrap(), "--device", "adapter.yaml"]);
        replay.assert(1, finding["rule"].as_str().unwrap());
    }
}
