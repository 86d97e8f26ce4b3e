//! The flags that make a run of the command the same on any machine.

use crate::patience::{PATIENCE, written};
use crate::seed::seed;

/// The arguments with a seed and a timeout, where the command takes them and the arguments do not give their own.
pub fn steadied(arguments: &[&str]) -> Vec<String> {
    let lacks = |flag| !arguments.contains(&flag);
    let mut steadied: Vec<String> = arguments.iter().map(ToString::to_string).collect();
    // A flag goes first, since the caller may yet add the value of its last.
    let mut add = |flag: &str, value| _ = steadied.splice(1..1, [flag.to_owned(), value]);
    // Which seed a shard takes by itself is under test.
    if matches!(arguments, ["test" | "score", ..]) && lacks("--seed") && lacks("--shard") {
        add("--seed", seed().to_string());
    }
    if matches!(arguments, ["test" | "replay", ..]) && lacks("--timeout") {
        add("--timeout", written(PATIENCE));
    }
    steadied
}
