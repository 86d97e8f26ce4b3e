//! A program that was written against the release, with nothing but its public API. Add to it; never adapt it.
//!
//! Most of it is tested by being compiled. It covers what cargo-semver-checks does not see: the types of fields and
//! parameters, and what `ledproof` re-exports from its other crates.

mod frozen;
mod implementations;
mod open;
#[path = "../support/seed.rs"]
mod seed;
mod signatures;

/// A value of exactly this type, for code that is compiled and never run.
fn any<T>() -> T {
    unreachable!()
}
