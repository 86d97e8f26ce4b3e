//! Checks of the values that both kinds of adapter file hold.

use ledproof_oracle::Nanos;
use ledproof_spec::{Error, Quantity, Unit};

use crate::support::adapter_file::AdapterFile;

/// The time under `keys`, which must be more than zero.
pub(crate) fn time(file: &AdapterFile, keys: &[&str], quantity: Quantity) -> Result<Nanos, Error> {
    file.positive(keys, quantity, Unit::SECOND).map(Nanos::from_seconds)
}

/// Names go into generated source, so they must be plain in every language.
pub(crate) fn check_identifier(file: &AdapterFile, keys: &[&str], name: &str) -> Result<(), Error> {
    let plain = name.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_')
        && name.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '_');
    let complaint = || format!("`{name}` is not a plain name of letters, digits and underscores");
    if plain { Ok(()) } else { Err(file.document.error_at(keys, complaint())) }
}
