//! The seed of every test that does not pin the exact output of a run.

/// `LEDPROOF_SEED`, or else 1. A test must hold on any seed, and the nightly workflow tries a new one each night.
pub fn seed() -> u64 {
    let given = std::env::var("LEDPROOF_SEED").ok().filter(|text| !text.trim().is_empty());
    given.map_or(1, |text| text.trim().parse().unwrap_or_else(|error| panic!("LEDPROOF_SEED={text}: {error}")))
}
