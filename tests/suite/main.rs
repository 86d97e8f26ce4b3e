//! The end-to-end and conformance tests, as one binary.

mod chip_docs;
mod datasheets;
mod decode_formats;
mod decode_public;
mod decode_signals;
mod decode_tables;
mod design;
mod design_bounds;
#[cfg(feature = "cli")]
mod design_commands;
mod models_bench;
