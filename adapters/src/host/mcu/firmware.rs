//! Where an MCU's image comes from: a file, C sources, or an Arduino sketch.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};

use ledproof_spec::text::printable;

use super::image::{self, Segment};
use super::kind::Mcu;
use crate::support::build::{FileError, LONGEST_BUILD, Sources, built};
use crate::support::error::AdapterError;
use crate::support::process::Tool;

const AVR_GCC: Tool = Tool { program: "avr-gcc", package: "gcc-avr avr-libc" };
const AVR_AR: Tool = Tool { program: "avr-gcc-ar", package: "gcc-avr" };
const ARM_GCC: Tool = Tool { program: "arm-none-eabi-gcc", package: "gcc-arm-none-eabi" };
/// Where Debian's package puts it.
pub(super) const ARDUINO_CORE: &str = "/usr/share/arduino/hardware/arduino/avr";
/// Those of the core's `platform.txt` for an Uno. With avr-gcc 5, C++ lacks the `DECIMAL_DIG` that the core uses.
const ARDUINO_FLAGS: &str = "-w -ffunction-sections -fdata-sections -DARDUINO=10819 -DARDUINO_AVR_UNO \
    -DARDUINO_ARCH_AVR -DDECIMAL_DIG=__DECIMAL_DIG__";
const ARDUINO_CPP_FLAGS: &str = "-std=gnu++11 -fpermissive -fno-exceptions -fno-threadsafe-statics";

#[derive(Debug, thiserror::Error)]
#[error(
    "there is no Arduino AVR core in {}: install it (on Debian or Ubuntu, `apt install arduino-core-avr`), \
     or name its folder as `arduino` in the adapter file",
    printable(&.0.to_string_lossy())
)]
struct NoCore(PathBuf);

#[derive(Clone, Debug)]
pub(crate) enum Firmware {
    Image(Vec<Segment>),
    Sources(Sources),
    Sketch { sketch: Sources, core: PathBuf },
}

impl Firmware {
    pub fn image(&self, mcu: Mcu, hertz: f64) -> Result<Vec<Segment>, AdapterError> {
        let (compiler, flags) = match mcu {
            Mcu::Atmega328p => (AVR_GCC, words(&format!("-mmcu=atmega328p -Os -DF_CPU={hertz:.0}UL"))),
            Mcu::Rp2040 => (ARM_GCC, words("-mcpu=cortex-m0plus -mthumb -Os")),
        };
        let elf = match self {
            Self::Image(segments) => return Ok(segments.clone()),
            Self::Sources(sources) => sources.build(compiler, &flags, &[])?,
            Self::Sketch { sketch, core } => build_sketch(sketch, core, flags)?,
        };
        image::read(&elf, mcu).map_err(AdapterError::new)
    }
}

fn words(text: &str) -> Vec<OsString> {
    text.split_whitespace().map(OsString::from).collect()
}

fn build_sketch(sketch: &Sources, core: &Path, mut flags: Vec<OsString>) -> Result<PathBuf, AdapterError> {
    let mut folders = vec![core.join("cores/arduino"), core.join("variants/standard")];
    if !folders[0].join("Arduino.h").exists() {
        return Err(AdapterError::new(NoCore(core.to_owned())));
    }
    // The libraries that come with the core. From an archive, the linker takes only those that are used.
    for library in entries(&core.join("libraries")) {
        folders.extend([library.join("src"), library.join("src/utility")].into_iter().filter(|it| it.is_dir()));
    }
    flags.extend(words(ARDUINO_FLAGS));
    flags.extend(folders.iter().flat_map(|folder| ["-I".into(), folder.into()]));
    let archive = build_core(&folders, &flags)?;
    flags.extend(words(ARDUINO_CPP_FLAGS).into_iter().chain(words("-Wl,--gc-sections -include Arduino.h -x c++")));
    sketch.build(AVR_GCC, &flags, &["-x".into(), "none".into(), archive.into(), "-lm".into()])
}

fn build_core(folders: &[PathBuf], flags: &[OsString]) -> Result<PathBuf, AdapterError> {
    let files: Vec<_> = folders.iter().flat_map(|folder| entries(folder)).filter(|path| path.is_file()).collect();
    let contents =
        files.iter().map(|path| fs::read(path).map_err(FileError::at(path))).collect::<Result<Vec<_>, _>>()?;
    let version = AVR_GCC.run(AVR_GCC.command().arg("--version"), LONGEST_BUILD)?;
    let folder = built((version, flags, contents), |folder| {
        let mut objects = Vec::new();
        for file in &files {
            let language = match file.extension().and_then(|extension| extension.to_str()) {
                Some("c" | "S") => "-std=gnu11",
                Some("cpp") => ARDUINO_CPP_FLAGS,
                _ => continue,
            };
            let object = folder.join(format!("{}.o", objects.len()));
            AVR_GCC.run(
                AVR_GCC.command().args(flags).args(words(language)).arg("-c").arg(file).arg("-o").arg(&object),
                LONGEST_BUILD,
            )?;
            objects.push(object);
        }
        AVR_AR.run(AVR_AR.command().arg("rcs").arg(folder.join("core.a")).args(objects), LONGEST_BUILD)?;
        Ok(())
    })?;
    Ok(folder.join("core.a"))
}

/// In order; none if the folder cannot be read.
fn entries(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()).collect();
    paths.sort();
    paths
}
