//! The end-to-end and conformance tests, as one binary.

mod decode_formats;
mod decode_public;
mod decode_signals;
mod decode_tables;
