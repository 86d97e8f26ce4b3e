//! A case saved as readable steps, with the board that it ran on.

use std::fmt::{Display, Write};
use std::path::{Path, PathBuf};
use std::str::FromStr;

use ledproof_oracle::{Case, Corner, Step};
use ledproof_spec::text::{printable, shortened};
use ledproof_spec::yaml::{Document, FORMAT, Kind, quoted};
use ledproof_spec::{Board, Spec, UnknownName};
use serde::Deserialize;

use crate::error::Error;
use crate::files;
use crate::host_step::HostStep;
use crate::report::Role;

/// In characters. A finding's message and a waiver's reason may be of any length, and a case file may not.
const LONGEST_PROSE: usize = 400;

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Content {
    #[serde(rename = "format")]
    _format: u32,
    #[serde(default)]
    subject: Role,
    rule: Option<String>,
    corner: Option<String>,
    steps: Vec<String>,
    /// A board file's text, or the name of a chip or a board file.
    board: String,
}

/// A case file that has been read. `docs/cases.md` describes the format.
///
/// ```
/// use ledproof::report::Status;
/// use ledproof::{AdapterSource, SavedCase, Suite};
///
/// let case = SavedCase::parse("{ format: 1, board: sgm3756, steps: [pin ctrl high, wait 2 s, observe] }", "on.yaml")?;
/// let report = Suite::new(case.board())?.replay_device(&case, &AdapterSource::parse("sim")?)?;
/// assert_eq!(report.status("current.accuracy"), Some(Status::Pass));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct SavedCase {
    pub(crate) path: PathBuf,
    document: Document,
    content: Content,
    board: Board,
}

impl SavedCase {
    /// Reads a case file and the board that it holds or names. The steps are read later: see [`check`](Self::check).
    pub fn read(path: &Path) -> Result<Self, Error> {
        Self::from_document(Document::read(path)?, path)
    }

    /// As [`read`](Self::read), from text. `name` stands for the file in errors.
    pub fn parse(text: &str, name: &str) -> Result<Self, Error> {
        Self::from_document(Document::parse(text, name)?, Path::new(name))
    }

    fn from_document(document: Document, path: &Path) -> Result<Self, Error> {
        document.expect(Kind::Case)?;
        let content: Content = document.deserialize()?;
        let board = if content.board.contains('\n') {
            // Blank lines in front keep the line numbers in errors those of the case file.
            let first_line = match document.error_at(&["board"], "") {
                ledproof_spec::Error::Invalid(places) => places.first().map_or(1, |place| place.line),
                _ => 1,
            };
            Board::parse(&("\n".repeat(first_line - 1) + &content.board), document.name())?
        } else if Spec::bundled_names().iter().any(|chip| chip.eq_ignore_ascii_case(&content.board)) {
            Board::load(&content.board)?
        } else {
            Board::load(&path.with_file_name(&content.board).to_string_lossy())?
        };
        Ok(Self { path: path.to_owned(), document, content, board })
    }

    /// The board that the case ran on, and that a replay judges by.
    pub fn board(&self) -> &Board {
        &self.board
    }

    /// Which side the steps are for; a device unless the file says otherwise.
    pub fn subject(&self) -> Role {
        self.content.subject
    }

    /// The rule that it broke when it was saved.
    pub fn rule(&self) -> Option<&str> {
        self.content.rule.as_deref()
    }

    /// Checks that each step can be read, and names only pins that the chip has.
    pub fn check(&self) -> Result<(), Error> {
        match self.subject() {
            Role::Device => self.case::<Step>()?.steps.iter().enumerate().try_for_each(|it| self.check_pin(it)),
            Role::Host => self.case::<HostStep>().map(drop),
        }
    }

    fn check_pin(&self, (index, step): (usize, &Step)) -> Result<(), Error> {
        let inputs = self.board.spec.pins.iter().filter(|(_, pin)| pin.input.is_some()).map(|(name, _)| name);
        match step {
            Step::Pin(pin, _) if !inputs.clone().any(|name| name == pin.as_str()) => {
                Err(self.error_at_step(index, UnknownName::new("input pin", pin.as_str(), inputs)))
            }
            _ => Ok(()),
        }
    }

    pub(crate) fn case<S: FromStr<Err: Display>>(&self) -> Result<Case<S>, Error> {
        let corner = self.content.corner.as_deref().map_or(Ok(Corner::Typ), str::parse);
        let corner = corner.map_err(|cause| self.document.error_at(&["corner"], cause))?;
        let step = |(index, text): (usize, &String)| text.parse().map_err(|cause| self.error_at_step(index, cause));
        Ok(Case { corner, steps: self.content.steps.iter().enumerate().map(step).collect::<Result<_, _>>()? })
    }

    pub(crate) fn error_at_step(&self, index: usize, message: impl Display) -> Error {
        self.document.error_at(&["steps", &index.to_string()], message).into()
    }

    pub(crate) fn error_at_subject(&self, message: impl Display) -> Error {
        self.document.error_at(&["subject"], message).into()
    }
}

/// A case file's text, without the comment at its top.
pub(crate) fn body<S: Display>(board: &Board, subject: Role, rule: &str, case: &Case<S>) -> String {
    let mut body = format!("format: {FORMAT}\nsubject: {subject}\nrule: {}\ncorner: {}\n", quoted(rule), case.corner);
    body += if case.steps.is_empty() { "steps: []\n" } else { "steps:\n" };
    for step in &case.steps {
        _ = writeln!(body, "  - {}", quoted(&step.to_string()));
    }
    let mut board = board.clone();
    board.waivers.values_mut().for_each(|reason| *reason = shortened(reason, LONGEST_PROSE));
    body += "board: |\n";
    for line in board.to_yaml().lines() {
        _ = writeln!(body, "  {line}");
    }
    body
}

/// Refuses a file beyond the reader's limits, which would stop every later run in its folder.
pub(crate) fn write(path: &Path, note: &str, body: &str) -> Result<(), Error> {
    let text = format!("# {}\n{body}", printable(&shortened(note, LONGEST_PROSE)));
    Document::parse(&text, &path.to_string_lossy())?;
    files::write_whole(path, text.as_bytes())
}
