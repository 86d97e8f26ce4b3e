//! Reads the project's YAML files: within limits, in any encoding and letter case, with errors that point at the text.
//!
//! ```
//! use ledproof_spec::yaml::Document;
//!
//! #[derive(serde::Deserialize)]
//! #[serde(deny_unknown_fields)]
//! struct Rig {
//!     port: String,
//! }
//!
//! let document = Document::parse("Port: COM9", "rig.yaml")?;
//! assert_eq!(document.deserialize::<Rig>()?.port, "COM9");
//! assert!(document.error_at(&["port"], "no such port").to_string().starts_with("rig.yaml:1:7: no such port"));
//! # Ok::<(), ledproof_spec::Error>(())
//! ```

mod any_case;
mod document;
mod kind;
mod outline;
mod quote;
mod refusal;
mod report;
mod rest;
pub(crate) mod scalar;

pub use document::Document;
pub(crate) use document::Focus;
pub use kind::Kind;
pub use quote::quoted;
pub use refusal::{FORMAT, MAX_BYTES};
pub(crate) use report::Report;
