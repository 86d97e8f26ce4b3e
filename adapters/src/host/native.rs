//! The adapter kinds `c` and `rust`: a driver that is built for this computer, and run as its own process.

use std::fmt::Write;
use std::path::PathBuf;
use std::process::Command;
use std::time::Duration;

use indexmap::IndexMap;
use ledproof_spec::Error;
use serde::Deserialize;

use super::program::Program;
use crate::support::adapter_file::AdapterFile;
use crate::support::build::{LONGEST_BUILD, Sources, built, unpack};
use crate::support::error::AdapterError;
use crate::support::process::{Process, Tool};

/// `ledproof.h`, which a C driver includes.
pub const C_HEADER: &str = include_str!("shim/ledproof.h");

const CC: Tool = Tool { program: "cc", package: "gcc" };
const CARGO: Tool = Tool { program: "cargo", package: "rustup" };
const C_SHIM: &[(&str, &str)] = &[("ledproof.h", C_HEADER), ("ledproof.c", include_str!("shim/ledproof.c"))];
const HAL: &[(&str, &str)] = &[
    ("src/hal/driver.rs", include_str!("hal/driver.rs")),
    ("src/hal/executor.rs", include_str!("hal/executor.rs")),
    ("src/hal/i2c.rs", include_str!("hal/i2c.rs")),
    ("src/hal/mod.rs", include_str!("hal/mod.rs")),
    ("src/hal/port.rs", include_str!("hal/port.rs")),
    ("src/hal/terms.rs", include_str!("hal/terms.rs")),
    ("src/hal/wiring.rs", include_str!("hal/wiring.rs")),
];
const MANIFEST: &str = r#"[workspace]

[package]
name = "ledproof-harness"
edition = "2024"

[profile.dev]
debug = false

[dependencies]
embedded-hal = "1"
embedded-hal-async = "1"
"#;

#[derive(Clone, Debug)]
pub(crate) struct Native {
    folder: PathBuf,
    language: Language,
}

#[derive(Clone, Debug)]
enum Language {
    C(Sources),
    Rust { manifest: String, main: String, features: Vec<String> },
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct CKeys {
    sources: Vec<PathBuf>,
    #[serde(default)]
    flags: Vec<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct RustKeys {
    harness: PathBuf,
    #[serde(default)]
    crates: IndexMap<String, PathBuf>,
    #[serde(default)]
    features: Vec<String>,
}

impl Native {
    /// A driver answers in microseconds, and each step in shrinking an endless loop waits this long.
    pub const DEFAULT_TIMEOUT: Duration = Duration::from_secs(2);

    pub fn read_c(file: &AdapterFile) -> Result<Self, Error> {
        let CKeys { sources, flags } = file.keys()?;
        Ok(Self { folder: file.folder.clone(), language: Language::C(Sources::read(file, &sources, flags)?) })
    }

    pub fn read_rust(file: &AdapterFile) -> Result<Self, Error> {
        let RustKeys { harness, crates, features } = file.keys()?;
        // A JSON string is a TOML string too.
        let quoted = |text: &str| serde_json::Value::from(text).to_string();
        let mut manifest = MANIFEST.to_owned();
        for (name, path) in &crates {
            file.existing(&["crates", name], &path.join("Cargo.toml"))?;
            _ = writeln!(
                manifest,
                "{} = {{ path = {} }}",
                quoted(name),
                quoted(&file.folder.join(path).to_string_lossy())
            );
        }
        let harness = file.existing(&["harness"], &harness)?;
        let main =
            format!("{}\n#[path = {:?}]\nmod harness;\n", include_str!("shim/main.rs"), harness.to_string_lossy());
        Ok(Self { folder: file.folder.clone(), language: Language::Rust { manifest, main, features } })
    }

    pub fn open_host(&self, timeout: Duration) -> Result<Program, AdapterError> {
        let (program, folder) = (self.build()?, self.folder.clone());
        let spawn = move |timeout| Process::spawn("the driver", Command::new(&program).current_dir(&folder), timeout);
        Program::open(Box::new(spawn), timeout)
    }

    fn build(&self) -> Result<PathBuf, AdapterError> {
        match &self.language {
            Language::C(sources) => {
                let shim = built(C_SHIM, |folder| unpack(folder, C_SHIM))?;
                sources.build(CC, &["-O1".into(), "-I".into(), shim.clone().into()], &[shim.join("ledproof.c").into()])
            }
            // The folder depends on where the sources are. Cargo knows when they have changed.
            Language::Rust { manifest, main, features } => {
                let files = [HAL, &[("Cargo.toml", manifest), ("src/main.rs", main)]].concat();
                let folder = built((&files, features), |folder| unpack(folder, &files))?;
                let build = |network: &[&str]| {
                    let mut command = CARGO.command();
                    command.current_dir(&folder).env_remove("CARGO_BUILD_TARGET");
                    command.args(["build", "--quiet", "--target-dir", "target", "--features", &features.join(",")]);
                    CARGO.run(command.args(network), LONGEST_BUILD)
                };
                build(&["--offline"]).or_else(|_| build(&[]))?;
                Ok(folder.join("target/debug/ledproof-harness"))
            }
        }
    }
}
