//! `ledproof init`

use ledproof::spec::Spec;

use crate::folder::Folder;

fn starters_pass(kind: &str) {
    for chip in Spec::bundled_names() {
        let folder = Folder::new();
        let outcome = folder.run(&["init", chip, "--adapter", kind]);
        outcome.assert(0, "next: ledproof ");
        let (_, advice) = outcome.stdout.trim_end().split_once("next: ledproof ").unwrap();
        let arguments: Vec<_> = advice.split(' ').chain(["--cases", "5"]).collect();
        folder.run(&arguments).assert(0, "");
    }
}

#[test]
#[ignore = "needs python3"]
fn the_python_starter_passes_for_every_chip() {
    starters_pass("python");
}

#[test]
#[ignore = "needs iverilog"]
fn the_verilog_starter_passes_for_every_chip() {
    starters_pass("verilog");
}

#[test]
#[ignore = "needs ghdl"]
fn the_vhdl_starter_passes_for_every_chip() {
    starters_pass("vhdl");
}

#[test]
#[ignore = "needs ngspice"]
fn the_spice_starter_passes_for_every_chip() {
    starters_pass("spice");
}

#[test]
#[ignore = "needs a C compiler"]
fn the_c_starter_passes_for_every_chip() {
    starters_pass("c");
}

#[test]
#[ignore = "needs cargo to reach embedded-hal"]
fn the_rust_starter_passes_for_every_chip() {
    starters_pass("rust");
}

#[test]
fn a_board_alone_can_be_tested() {
    let folder = Folder::new();
    folder.run(&["init", "SC446"]).assert(0, "wrote board.yaml\n");
    folder.run(&["test", "board.yaml", "--cases", "5"]).assert(0, "sc446");
}

#[test]
fn nothing_is_overwritten_and_nothing_is_half_written() {
    let folder = Folder::new();
    folder.write("model.py", "mine");
    folder.run(&["init", "sc446", "--adapter", "python"]).assert(2, "model.py is already here");
    assert_eq!(folder.read("model.py"), "mine");
    assert!(!folder.path("board.yaml").exists() && !folder.path("adapter.yaml").exists());
}

#[test]
fn a_starter_joins_an_edited_board_of_the_same_chip_only() {
    let folder = Folder::new();
    folder.run(&["init", "sc446"]).assert(0, "");
    folder.edit("board.yaml", "strings: 3", "strings: 2");
    folder.run(&["init", "sc446"]).assert(2, "board.yaml is already here");
    folder.run(&["init", "sc5012", "--adapter", "python"]).assert(2, "board.yaml is already here");
    folder.run(&["init", "sc446", "--adapter", "python"]).assert(0, "wrote adapter.yaml, model.py\n");
    assert!(folder.read("model.py").contains("STRINGS = 2\n"));
}

#[test]
fn an_unknown_chip_is_answered_with_the_near_one() {
    Folder::new().run(&["init", "sc5021"]).assert(2, "did you mean `sc5012`?");
}
