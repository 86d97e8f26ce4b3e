//! JSON Schemas of the files, from which an editor offers completion and help. `spec/schema/` holds copies.

use schemars::JsonSchema;
use schemars::generate::SchemaSettings;

use crate::Spec;
use crate::board::BoardFile;

/// The schema of a spec, as JSON.
pub fn spec() -> String {
    generate::<Spec>()
}

/// The schema of a board, as JSON.
pub fn board() -> String {
    generate::<BoardFile>()
}

/// Draft 7 is the latest that YAML editors support in full.
fn generate<T: JsonSchema>() -> String {
    format!("{:#}\n", SchemaSettings::draft07().into_generator().into_root_schema_for::<T>().as_value())
}
