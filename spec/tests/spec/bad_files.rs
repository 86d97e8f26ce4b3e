//! What the YAML reader refuses, whatever the file is for.

use ledproof_spec::yaml::{Document, MAX_BYTES};
use ledproof_spec::{Board, Spec};

use crate::support::{BOARD, SPEC, assert_refusals, board, edited};

fn refuses<const N: usize>(name: &str, files: [(&'static str, &str); N]) {
    assert_refusals(name, files.map(|(title, text)| (title, Document::parse(text, "file.yaml"))));
}

#[test]
fn malformed_yaml_is_refused() {
    refuses(
        "file_malformed",
        [
            ("empty", "# nothing yet\n"),
            ("unclosed bracket", "a: [1, 2\nb: 3\n"),
            ("tab", "a:\n\tb: 1\n"),
            ("repeated key", "parts:\n  l: 1\n  c: 2\n  'l': 3\n"),
            ("list as a key", "[a]: 1\n"),
            ("two documents", "a: 1\n---\nb: 2\n"),
            ("control character", "a: \x1b[2J\n"),
            ("newer format", "Format: 2\nhologram: true\n"),
            ("no such format", "format: one\n"),
        ],
    );
}

#[test]
fn files_beyond_the_limits_are_refused() {
    let level = |n: usize| format!("a{}: &a{} [{}]\n", n + 1, n + 1, format!("*a{n}, ").repeat(9));
    let bomb = format!("a0: &a0 x\n{}", (0..30).map(level).collect::<String>());
    refuses(
        "file_limits",
        [
            ("size", &"#".repeat(MAX_BYTES + 1)),
            ("depth", &format!("{}{}", "[".repeat(33), "]".repeat(33))),
            ("depth far beyond the limit", &"[".repeat(100_000)),
            ("count", &"- 1\n".repeat(100_001)),
            ("alias bomb", &bomb),
            ("long text repeated by aliases", &format!("a: &a {}\nb:\n{}", "x".repeat(100_000), "- *a\n".repeat(100))),
            ("alias inside its own anchor", "a: &a [*a]\n"),
        ],
    );
}

#[test]
fn files_at_the_limits_are_read() {
    Document::parse(&format!("{}{}", "[".repeat(32), "]".repeat(32)), "deep").unwrap();
    Document::parse(&format!("a: {}", "x".repeat(MAX_BYTES - 3)), "large").unwrap();
}

#[test]
fn wrong_keys_words_and_shapes_are_refused() {
    let specs = [
        ("misspelt key", "required: true", "requierd: true"),
        ("misspelt word", "role: dim", "role: dimm"),
        ("missing key", "text: ESD, ", ""),
        ("key repeated in another case", "channels: 2", "channels: 2\nChannels: 2"),
        ("text for a map", "input: { role: bus }", "input: bus"),
        ("number out of range", "reset: 0xFF", "reset: 0x1FF"),
        ("unknown unit", "max: 2 kV", "max: 2 kX"),
        ("bad bits", "0x00[7:6]", "0x00[6:7]"),
    ];
    assert_refusals(
        "file_shapes",
        specs.map(|(title, old, new)| (title, Spec::parse(&edited(SPEC, old, new), "chip.yaml"))),
    );
}

#[test]
fn a_users_text_cannot_steer_the_terminal() {
    let escaped = board(&edited(BOARD, "r_set:", "\"\\e[2J\\n\u{202e}\":"));
    assert_refusals("file_escapes", [("in a key", escaped), ("in the file's name", Board::parse("", "\x1b[2J.yaml"))]);
}
