//! Which kind of file a document is, told by its keys.

use super::document::Document;
use crate::Error;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Spec,
    Board,
    Case,
    Adapter,
}

/// The top-level keys that only one kind has.
const KEYS: [(Kind, &[&str]); 4] = [
    (Kind::Spec, &["source", "channels", "components", "formulas", "rules"]),
    (Kind::Board, &["supply", "ambient", "logic", "leds", "waivers"]),
    (Kind::Case, &["steps", "corner", "subject"]),
    (Kind::Adapter, &["kind", "command", "sources"]),
];

#[derive(Debug, thiserror::Error)]
enum Mistake {
    #[error("this is no spec, board, case or adapter file: it has none of `channels`, `leds`, `steps` and `kind`")]
    Unknown,
    #[error("this is {}, not {}; {}", .found.noun(), .wanted.noun(), .found.usage())]
    Other { found: Kind, wanted: Kind },
}

impl Kind {
    fn noun(self) -> &'static str {
        match self {
            Self::Spec => "a spec",
            Self::Board => "a board",
            Self::Case => "a case",
            Self::Adapter => "an adapter file",
        }
    }

    fn usage(self) -> &'static str {
        match self {
            Self::Spec => "write a board file that names it as its `chip`",
            Self::Board => "it goes right after `test`, `design` or `trace`",
            Self::Case => "run it with `ledproof replay`",
            Self::Adapter => "it goes after --device or --host",
        }
    }
}

impl Document {
    /// The kind of which it has the most keys.
    pub fn kind(&self) -> Result<Kind, Error> {
        let counts = KEYS.map(|(kind, keys)| (kind, keys.iter().filter(|key| self.has_key(key)).count()));
        let likeliest = counts.into_iter().filter(|(_, count)| *count > 0).max_by_key(|(_, count)| *count);
        likeliest.map(|(kind, _)| kind).ok_or_else(|| self.error_at(&[], Mistake::Unknown))
    }

    /// Refuses a file that is plainly of another kind, whose first unknown key would be a poor clue.
    pub fn expect(&self, wanted: Kind) -> Result<(), Error> {
        let could_be = KEYS.iter().any(|(kind, keys)| *kind == wanted && keys.iter().any(|key| self.has_key(key)));
        match self.kind() {
            Ok(found) if !could_be => Err(self.error_at(&[], Mistake::Other { found, wanted })),
            _ => Ok(()),
        }
    }
}
