use ledproof_spec::Board;
use ledproof_spec::board::{Fitted, Spread};

use crate::support::{BOARD, board, check_law, edited, example_folder};

fn with(old: &str, new: &str) -> Board {
    board(&edited(BOARD, old, new)).unwrap_or_else(|error| panic!("{error}"))
}

fn inputs(board: &Board) -> Vec<&str> {
    board.inputs().into_iter().map(|(name, _)| name).collect()
}

#[test]
fn what_a_board_leaves_out_takes_its_default() {
    let board = with("variant: B\noptions: { control: single-wire }\n", "");
    assert_eq!((board.variant.as_deref(), board.options["control"].as_str()), (Some("A"), "enable"));
    assert_eq!(board.ambient, Spread { min: -40.0, typ: 22.5, max: 85.0 });
    assert_eq!(board.leds.forward, Spread { min: 3.1, typ: 3.1, max: 3.1 });
    assert_eq!(board.leds.mismatch, 0.0);
}

#[test]
fn a_tolerance_reads_however_it_is_typed() {
    for text in [
        "12k 1%",
        "12 kΩ +/-1%",
        "12k0±1 %",
        "12000 ohm, 1%",
        "12k (±1%)",
        "12k (1%)",
        "12k/1%",
        "12k +-1,0%",
        "12k ± 120 Ω",
    ] {
        assert_eq!(with("12k ±1%", text).parts["r_iset"], Fitted::Value { nominal: 12e3, tolerance: 0.01 }, "{text}");
    }
}

#[test]
fn a_strap_takes_the_row_within_one_percent_or_that_of_its_default() {
    for (line, gain) in [("r_set: 20.2k ±5%", 750.0), ("r_set: VCC", 1000.0), ("", 500.0)] {
        assert_eq!(with("r_set: 20k", line).strap_row(0).unwrap().values[0].value, gain, "{line}");
    }
}

#[test]
fn only_the_pins_that_the_board_wires_are_inputs() {
    let board = board(BOARD).unwrap();
    assert_eq!(inputs(&board), ["pwm", "sync", "adim"]);
    assert_eq!(inputs(&board.with_variant("a").unwrap()), ["pwm", "adim"]);
    assert_eq!(inputs(&board.with_option("Control", "ENABLE").unwrap()), ["en", "pwm", "sync", "adim"]);
    assert_eq!(inputs(&with("  c_out: 4.7 µF\n", "")), ["pwm", "sync"]);
    assert_eq!(inputs(&with("r_set: 20k\n  c_out: 4.7 µF", "r_set: vcc")), ["pwm", "adim"]);
}

#[test]
fn a_saved_board_finds_its_spec_from_any_folder() {
    let board = Board::load(example_folder().join("board.yaml").to_str().unwrap()).unwrap();
    let saved = Board::parse(&board.to_yaml(), "elsewhere/case.yaml").unwrap();
    assert_eq!(format!("{:?}", Board { name: board.name.clone(), ..saved }), format!("{board:?}"));
}

#[test]
fn any_number_and_any_reason_survive_being_saved() {
    check_law(
        (|reason, nominal, tolerance| {
            let mut board = Board::load("sgm3756").unwrap();
            let (nominal, tolerance) = (f64::from(nominal) / 7e3, f64::from(tolerance) / 7e4);
            board.parts.insert("r_set".into(), Fitted::Value { nominal, tolerance });
            board.waivers.insert("pwm.frequency".into(), format!("{reason}.").trim().to_owned());
            let saved = Board::parse(&board.to_yaml(), "saved").unwrap_or_else(|error| panic!("{error}"));
            (saved.parts, saved.waivers) == (board.parts, board.waivers)
        }) as fn(String, u32, u16) -> bool,
    );
}

#[test]
fn the_manuals_board_loads_and_its_error_is_the_real_one() {
    let manual = include_str!("../../../docs/board-format.md");
    let block = |language: &str| manual.split_once(&format!("```{language}\n")).unwrap().1.split_once("```").unwrap().0;
    assert_eq!(Board::parse(block("yaml"), "panel.yaml").unwrap().waivers.len(), 1);
    let error = Board::parse(&edited(block("yaml"), "r_set", "r_sett"), "panel.yaml").unwrap_err();
    assert!(error.to_string().contains(block("text").trim_end()), "{error}");
}
