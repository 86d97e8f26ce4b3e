//! What ledproof reads of a spec goes by role, and not by name.

use ledproof::Board;
use ledproof::oracle::design::Design;
use ledproof::oracle::{Forecast, Model, Nanos, Options};
use ledproof::spec::Spec;

use crate::folder::Folder;

/// The SC446 as a user's own spec, in which no item has the name of its role.
fn renamed() -> Folder {
    let spec = Spec::bundled_text("sc446").unwrap().replace("led_current", "i_led").replace("led_period", "t_dim");
    let spec =
        spec.replacen("  i_led: i_led", "  led_current: i_led", 1).replacen("  t_dim: t_dim", "  led_period: t_dim", 1);
    let board = Board::reference_text("sc446").unwrap().replace("chip: sc446", "chip: mine.yaml");
    Folder::with(&[("mine.yaml", &spec), ("board.yaml", &board)])
}

fn board_in(folder: &Folder) -> Board {
    Board::load(&folder.path("board.yaml").to_string_lossy()).unwrap()
}

#[test]
fn the_full_scale_current_comes_from_the_formula_in_its_role() {
    let folder = renamed();
    folder.line("lint board.yaml").assert(0, "board.yaml: ok");
    let (mine, bundled) = (board_in(&folder), Board::load("sc446").unwrap());
    assert_eq!(Design::new(&mine).led_current(), Some(Design::new(&bundled).value("led_current").unwrap().spread.typ));

    folder.edit("mine.yaml", "  led_current: i_led\n", "");
    assert_eq!(Design::new(&board_in(&folder)).led_current(), None);
    folder.line("lint board.yaml").assert(0, "`roles` gives no `led_current`, so firmware's top level");
}

#[test]
fn the_period_to_observe_comes_from_the_signal_in_its_role() {
    let mut forecast = Forecast::new(&Model::new(&board_in(&renamed())).unwrap(), Options::DEVICE);
    for step in ["supply 12 V", "pin pwm pwm 1 ms every 4 ms"] {
        forecast.apply(&step.parse().unwrap());
    }
    assert_eq!(forecast.led_period(), Nanos::millis(4));
}

#[test]
fn show_keeps_what_we_allow_for_apart_from_what_the_chip_does() {
    let folder = crate::formats::samples();
    let page = folder.line("show described-spec.yaml").stdout;
    let place = |words| page.find(words).unwrap_or_else(|| panic!("no `{words}` in\n{page}"));
    let order = ["The chip starts while", "A string gets no current.", "What we allow for", "A high supply may have"];
    assert!(order.map(place).is_sorted(), "{page}");

    let json = folder.json("show described-spec.yaml");
    assert_eq!([&json["machines"][0]["allowance"], &json["machines"][1]["allowance"]], [false, true]);
    assert_eq!([&json["signals"][1]["source"], &json["roles"]["power"]["running"]], ["Faults", "active"]);
}

#[test]
fn a_report_marks_the_machines_that_are_no_part_of_the_chip() {
    let (_, report) = crate::reports::report_of(&Folder::new(), "test mc34845 --cases 1");
    let is_marked = |machine| report.targets[0].transitions.iter().any(|it| it.machine == machine && it.allowance);
    assert_eq!(["power", "heat_record"].map(is_marked), [false, true]);
    assert!(report.to_html().contains("This machine is no part of the chip."));
}
