//! What is wrong with an ADAPTER argument, and what its writer probably meant.

use std::path::Path;

use ledproof_spec::UnknownName;
use ledproof_spec::text::printable;
use ledproof_spec::yaml::Document;

/// The extensions of sources and images, with the `kind` of adapter file that takes them.
const SOURCES: [(&[&str], &str); 7] = [
    (&["v", "sv"], "verilog"),
    (&["vhd", "vhdl"], "vhdl"),
    (&["lib", "cir", "sub", "sp", "spice"], "spice"),
    (&["c", "cc", "cpp"], "c"),
    (&["rs"], "rust"),
    (&["ino"], "atmega328p"),
    (&["elf", "hex"], "atmega328p` or `rp2040"),
];
const INTERPRETERS: [(&str, &str); 3] = [("py", "python3"), ("js", "node"), ("sh", "sh")];

/// Why some text names no adapter.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SourceError {
    /// The adapter file cannot be read or has a mistake, or the text is an unknown word.
    #[error(transparent)]
    Input(#[from] ledproof_spec::Error),
    /// The text seems to be a program or a command, which needs `exec:` before it.
    #[error("`{}` is not an adapter file; to run it as a program, write 'exec:{}'", printable(.given), printable(.command))]
    Program {
        /// The text, as the user wrote it.
        given: String,
        /// The command that would run it, with an interpreter if it is a script.
        command: String,
    },
    /// The text names a model's or a firmware's own file, which an adapter file must list.
    #[error(
        "`{}` is not an adapter file; name it in one of kind `{kind}` (`ledproof init --help` shows how to start)",
        printable(.given)
    )]
    Source {
        /// The path, as the user wrote it.
        given: String,
        /// The `kind` of adapter file that takes files with its extension.
        kind: &'static str,
    },
}

impl SourceError {
    /// For `given`, which could not be read as an adapter file because of `error`.
    pub(super) fn explain(given: &str, error: ledproof_spec::Error) -> Self {
        let path = Path::new(given);
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        let program = |command| Self::Program { given: given.to_owned(), command };
        if path.is_dir()
            || ["yaml", "yml"].contains(&&*extension)
            || Document::read(path).is_ok_and(|it| it.kind().is_ok())
        {
            error.into()
        } else if path.is_file() {
            if let Some((_, kind)) = SOURCES.iter().find(|(extensions, _)| extensions.contains(&&*extension)) {
                return Self::Source { given: given.to_owned(), kind };
            }
            match INTERPRETERS.iter().find(|(known, _)| *known == extension) {
                Some((_, interpreter)) => program(format!("{interpreter} {given}")),
                None if given.contains(std::path::is_separator) => program(given.to_owned()),
                None => program(format!("./{given}")),
            }
        } else if given.trim().contains(' ') {
            program(given.to_owned())
        } else if extension.is_empty() && !given.contains(std::path::is_separator) {
            Self::Input(UnknownName::new("adapter", given, ["sim", "exec:COMMAND", "FILE.yaml"]).into())
        } else {
            error.into()
        }
    }
}
