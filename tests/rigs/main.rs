//! Rigs, as far as they can be tested with no hardware.

mod bad_files;
mod emulated;
#[path = "../support/flags.rs"]
mod flags;
mod formats;
#[cfg(unix)]
mod host;
mod limits;
mod mishaps;
#[path = "../support/patience.rs"]
mod patience;
mod release;
#[path = "../support/releases.rs"]
mod releases;
mod roles;
#[path = "../support/seed.rs"]
mod seed;
mod support;
mod watching;
