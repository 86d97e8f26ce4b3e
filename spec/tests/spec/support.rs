use std::path::PathBuf;

use ledproof_spec::{Board, Error, Spec};
use quickcheck::{Gen, QuickCheck, Testable};

/// A made-up chip that uses every part of the format.
pub const SPEC: &str = include_str!("example/chip.yaml");
pub const BOARD: &str = include_str!("example/board.yaml");

pub fn example_folder() -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("tests/spec/example")
}

pub fn spec() -> Spec {
    Spec::parse(SPEC, "chip.yaml").unwrap_or_else(|error| panic!("{error}"))
}

/// Reads a board as if it lay beside the example chip.
pub fn board(text: &str) -> Result<Board, Error> {
    Board::parse(text, example_folder().join("board.yaml").to_str().unwrap())
}

pub fn edited(text: &str, old: &str, new: &str) -> String {
    assert_eq!(text.matches(old).count(), 1, "`{old}` must occur once");
    text.replace(old, new)
}

/// Pins the messages for several bad inputs, each under its title.
pub fn assert_refusals<T>(name: &str, refusals: impl IntoIterator<Item = (&'static str, Result<T, Error>)>) {
    let messages = refusals.into_iter().map(|(title, result)| match result {
        Ok(_) => panic!("accepted: {title}"),
        Err(error) => format!("## {title}\n{error}\n"),
    });
    let folder = example_folder().join("").display().to_string();
    let text = messages.collect::<Vec<_>>().join("\n").replace(&folder, "");
    insta::with_settings!(
        { snapshot_path => "../../../snapshots/spec", prepend_module_to_snapshot => false, omit_expression => true },
        { insta::assert_snapshot!(name, text) }
    );
}

pub fn check_law(law: impl Testable) {
    QuickCheck::new().rng(Gen::from_size_and_seed(40, 1)).tests(5000).max_tests(50_000).quickcheck(law);
}
