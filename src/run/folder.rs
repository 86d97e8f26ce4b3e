//! One chip's folder of saved cases.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use ledproof_oracle::Case;
use ledproof_spec::Board;

use super::subject::Subject;
use crate::case_file::{self, SavedCase};
use crate::error::Error;
use crate::files::{self, file_safe, fingerprint};
use crate::judge::Breach;

/// How the name of a draft ends: a case as it was found, kept until its shrunk form is saved.
const DRAFT: &str = ".unshrunk.yaml";
const SPECS: &str = "specs";
const CORPUS: &str = "corpus";

pub(super) type Saved<Step> = Vec<(PathBuf, Case<Step>)>;

pub(super) struct Folder {
    path: PathBuf,
    /// As its cases hold it: a user's own spec is named by the path of its copy, from this folder.
    board: Board,
    own_spec: Option<Vec<u8>>,
}

impl Folder {
    /// Makes nothing until there is something to save.
    pub fn open(root: &Path, board: &Board) -> Result<Self, Error> {
        let (chip, mut board) = (file_safe(&board.spec.chip), board.clone());
        let read = |path: &PathBuf| std::fs::read(path).map_err(|cause| files::unreadable(path, cause));
        let own_spec = board.spec_file.as_ref().map(read).transpose()?;
        board.spec_file = own_spec.as_ref().map(|text| format!("{SPECS}/{chip}-{}.yaml", fingerprint(text)).into());
        let path = root.join(chip);
        for folder in ["", SPECS, CORPUS] {
            files::remove_leftovers(&path.join(folder));
        }
        Ok(Self { path, board, own_spec })
    }

    pub fn corpus(&self) -> PathBuf {
        self.path.join(CORPUS)
    }

    /// Those that are for this subject and this circuit, by name.
    pub fn cases<S: Subject>(&self) -> Result<Saved<S::Step>, Error> {
        let (ours, mut cases) = (circuit(&self.board), Vec::new());
        for file in files::listed(&self.path, |name| name.ends_with(".yaml") && !name.starts_with('.')) {
            let saved = match SavedCase::read(&file) {
                // Another shard has just shrunk its draft.
                Err(Error::Input(ledproof_spec::Error::Read { cause, .. })) if cause.kind() == ErrorKind::NotFound => {
                    continue;
                }
                saved => saved?,
            };
            if saved.subject() == S::ROLE && circuit(saved.board()) == ours {
                cases.push((file, saved.case()?));
            }
        }
        Ok(cases)
    }

    pub fn save<S: Subject>(&self, breach: &Breach, case: &Case<S::Step>) -> Result<PathBuf, Error> {
        self.write::<S>(breach, case, ".yaml")
    }

    pub fn save_draft<S: Subject>(&self, breach: &Breach, case: &Case<S::Step>) -> Result<PathBuf, Error> {
        self.write::<S>(breach, case, DRAFT)
    }

    /// The name is made of the rule and the content, so the same case is never saved twice.
    fn write<S: Subject>(&self, breach: &Breach, case: &Case<S::Step>, ending: &str) -> Result<PathBuf, Error> {
        if let Some((name, text)) = self.board.spec_file.as_ref().zip(self.own_spec.as_ref()) {
            files::write_whole(&self.path.join(name), text)?;
        }
        let body = case_file::body(&self.board, S::ROLE, &breach.rule, case);
        let path = self.path.join(format!("{}-{}{ending}", file_safe(&breach.rule), fingerprint(body.as_bytes())));
        case_file::write(&path, &breach.message, &body).map(|()| path)
    }
}

pub(super) fn is_draft(file: &Path) -> bool {
    file.to_string_lossy().ends_with(DRAFT)
}

/// All of a board that decides what a case does: not its name, its waivers, or where its spec is kept.
pub(super) fn circuit(board: &Board) -> String {
    Board { spec_file: None, waivers: Default::default(), ..board.clone() }.to_yaml()
}
