//! What devices, hosts, captures and rigs share. Nothing here knows any of them.

pub(crate) mod adapter_file;
pub(crate) mod build;
pub(crate) mod error;
pub mod meter;
pub(crate) mod process;
pub(crate) mod protocol;
pub(crate) mod shell;
pub(crate) mod time;
