//! Installs the JavaScript that is compiled into ledproof, and starts it.

use std::path::PathBuf;
use std::time::Duration;

use super::image::Segment;
use super::kind::Mcu;
use crate::support::build::{LONGEST_BUILD, built, unpack};
use crate::support::error::AdapterError;
use crate::support::process::{Process, Tool};

const NODE: Tool = Tool { program: "node", package: "nodejs" };
const NPM: Tool = Tool { program: "npm", package: "npm" };

macro_rules! carried {
    ($($name:literal),*) => { &[$(($name, include_str!(concat!("bridge/", $name)))),*] };
}

const FILES: &[(&str, &str)] = carried!(
    "package.json",
    "package-lock.json",
    "atmega328p.js",
    "host.js",
    "lines.js",
    "machine.js",
    "rig.js",
    "rp2040.js",
    "setup.js"
);

/// The folder that holds the bridge and the locked versions of the emulators.
fn install() -> Result<PathBuf, AdapterError> {
    NODE.run(NODE.command().arg("--version"), LONGEST_BUILD)?;
    built(FILES, |folder| {
        unpack(folder, FILES)?;
        let arguments = ["ci", "--omit=dev", "--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund"];
        NPM.run(NPM.command().current_dir(folder).args(arguments), LONGEST_BUILD)?;
        Ok(())
    })
}

/// Runs one of the bridge's scripts. Its argument is the file that `loadMachine` in `setup.js` reads.
pub(crate) fn spawn(
    script: &str,
    mcu: Mcu,
    hertz: f64,
    image: &[Segment],
    timeout: Duration,
) -> Result<Process, AdapterError> {
    let setup = serde_json::json!({ "mcu": mcu.title().to_lowercase(), "hertz": hertz, "image": image }).to_string();
    let setup = built(&setup, |folder| unpack(folder, &[("setup.json", &setup)]))?.join("setup.json");
    Ok(Process::spawn("the emulator", NODE.command().arg(install()?.join(script)).arg(setup), timeout)?)
}
