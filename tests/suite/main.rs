//! The end-to-end and conformance tests, as one binary.

mod campaign;
#[cfg(feature = "cli")]
mod campaign_commands;
mod causes;
mod chip_docs;
mod conformance;
mod converters;
mod datasheets;
mod decode_formats;
mod decode_public;
mod decode_signals;
mod decode_tables;
mod derived;
mod design;
mod design_bounds;
#[cfg(feature = "cli")]
mod design_commands;
#[cfg(feature = "cli")]
mod exec;
#[cfg(feature = "cli")]
mod exec_extremes;
#[cfg(feature = "cli")]
mod firmware;
#[cfg(feature = "cli")]
mod firmware_mcu;
#[cfg(feature = "cli")]
#[path = "../support/flags.rs"]
mod flags;
#[cfg(feature = "cli")]
mod folder;
#[cfg(feature = "cli")]
mod formats;
mod hollow;
mod host;
mod host_bugs;
#[cfg(feature = "cli")]
mod init;
#[cfg(feature = "cli")]
mod inputs;
mod layers;
#[cfg(feature = "cli")]
mod mistakes;
#[cfg(feature = "cli")]
mod models;
mod models_bench;
mod models_extremes;
#[cfg(feature = "cli")]
mod models_files;
#[cfg(feature = "cli")]
mod packaging;
#[path = "../support/patience.rs"]
mod patience;
#[cfg(feature = "cli")]
mod readme;
#[cfg(feature = "captures")]
mod regressions;
#[cfg(feature = "cli")]
mod release;
#[cfg(feature = "cli")]
#[path = "../support/releases.rs"]
mod releases;
#[cfg(feature = "cli")]
mod reports;
#[cfg(feature = "cli")]
mod reports_html;
#[cfg(feature = "cli")]
mod roles;
mod runner;
mod score;
#[path = "../support/seed.rs"]
mod seed;
#[cfg(feature = "reports")]
mod shrink_budget;
mod sixth_chip;
mod trace;
#[cfg(feature = "cli")]
mod trace_commands;
mod trace_rules;
mod trace_runs;
mod transients;
mod undriven;
#[cfg(feature = "cli")]
mod waivers;
mod watching;
