//! Rigs, as far as they can be tested with no hardware.

mod bad_files;
mod emulated;
mod formats;
#[cfg(unix)]
mod host;
mod limits;
mod mishaps;
mod roles;
mod support;
