//! A derived board, as a report tells of it.

use ledproof_oracle::DerivedBoard;
use serde::{Deserialize, Serialize};

/// A board that was made from the user's, to near a limit that the user's does not.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Derived {
    /// Its name in the spec. Two boards share one if they lie at different distances from the same limit.
    pub name: String,
    /// What it is for, in a sentence.
    pub text: String,
    /// How it differs from the user's board, such as `r_set = 10 Ω`.
    pub changes: Vec<String>,
    /// Why the device was not tested on it, if it was not.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub skipped: Option<String>,
}

impl Derived {
    pub(crate) fn new(DerivedBoard { name, board, changes, .. }: &DerivedBoard) -> Self {
        Self {
            name: name.clone(),
            text: board.spec.derived_boards[name].text.trim_end().to_owned(),
            changes: changes.iter().map(|change| change.describe(&board.spec)).collect(),
            skipped: None,
        }
    }
}
