//! `ledproof init`

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use ledproof::Board;
use ledproof::adapters::host::C_HEADER;
use ledproof::oracle::{Corner, Drive, Model, Nanos, Options, Oracle, Part, PinName, Step};
use ledproof::spec::chip::{Polarity, Role};
use ledproof::spec::{Spec, UnknownName};

use crate::output::{Failure, print};

const BOARD: &str = "board.yaml";
/// A starter driver dims at the first of these that the chip takes.
const DIMMING_HERTZ: [u64; 2] = [1_000, 20_000];

/// A name, and the text to write under it.
type File = (&'static str, String);

/// Write a board file, and a small model or driver to start from, in this folder. No file is ever overwritten.
#[derive(clap::Args)]
pub struct Arguments {
    /// One of the bundled chips; or, with --adapter, the board.yaml in this folder, whatever its chip.
    chip: String,
    /// The kind of model or driver to write, with its adapter file.
    #[arg(long, value_name = "KIND", ignore_case = true)]
    adapter: Option<Kind>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Kind {
    Verilog,
    Vhdl,
    Spice,
    Python,
    C,
    Rust,
}

#[derive(Debug, thiserror::Error)]
enum InitError {
    #[error("{0} is already here, so nothing was written: move it, or work in another folder")]
    Exists(&'static str),
    #[error("cannot write {}, so nothing was written: {error}", path.display())]
    Write { path: PathBuf, error: io::Error },
}

/// Each file's name and template.
macro_rules! templates {
    ($kind:literal: $($name:literal),*) => {
        &[$(($name, include_str!(concat!("templates/", $kind, "/", $name, ".in")))),*]
    };
}

impl Kind {
    fn templates(self) -> &'static [(&'static str, &'static str)] {
        match self {
            Self::Verilog => templates!("verilog": "adapter.yaml", "model.sv"),
            Self::Vhdl => templates!("vhdl": "adapter.yaml", "model.vhd"),
            Self::Spice => templates!("spice": "adapter.yaml", "model.lib"),
            Self::Python => templates!("python": "adapter.yaml", "model.py"),
            Self::C => templates!("c": "adapter.yaml", "driver.c"),
            Self::Rust => templates!("rust": "adapter.yaml", "harness.rs"),
        }
    }

    /// The flag of `ledproof test` that takes this kind.
    fn flag(self) -> &'static str {
        if matches!(self, Self::C | Self::Rust) { "--host" } else { "--device" }
    }
}

pub fn run(arguments: &Arguments) -> Result<u8, Failure> {
    let (board, mut files) = board(arguments)?;
    let mut command = format!("ledproof design {BOARD}");
    if let Some(kind) = arguments.adapter {
        let blanks = Blanks::new(&board)?;
        if let Some((_, new_board)) = files.first_mut().filter(|_| kind.flag() == "--device") {
            *new_board += &crate::starter::waivers(&board, &blanks.pins, blanks.amperes)?;
        }
        files.extend(kind.templates().iter().map(|(name, template)| (*name, blanks.fill(template))));
        files.extend(matches!(kind, Kind::C).then(|| ("ledproof.h", C_HEADER.to_owned())));
        command = format!("ledproof test {BOARD} {} adapter.yaml", kind.flag());
    }
    create_all(&files)?;
    let names: Vec<_> = files.iter().map(|(name, _)| *name).collect();
    print(format_args!("wrote {}\nnext: {command}\n", names.join(", ")))?;
    Ok(0)
}

/// The board to start from, and its file unless that is here already.
fn board(arguments: &Arguments) -> Result<(Board, Vec<File>), Failure> {
    if arguments.adapter.is_some() && arguments.chip == BOARD {
        return Ok((Board::load(BOARD)?, Vec::new()));
    }
    let unknown = || UnknownName::new("chip", &arguments.chip, Spec::bundled_names());
    let reference = Board::reference_text(&arguments.chip).ok_or_else(unknown)?;
    let board = Board::parse(reference, BOARD)?;
    Ok(match Board::load(BOARD) {
        // A starter can join a board that an earlier `init` wrote, edited or not.
        Ok(existing) if arguments.adapter.is_some() && existing.spec.chip == board.spec.chip => (existing, Vec::new()),
        _ => (board, vec![(BOARD, reference.to_owned())]),
    })
}

/// Creates every file, or none.
fn create_all(files: &[File]) -> Result<(), InitError> {
    let mut created = Vec::new();
    let outcome = files.iter().try_for_each(|(name, text)| {
        let failed = |error: io::Error| match error.kind() {
            io::ErrorKind::AlreadyExists => InitError::Exists(name),
            _ => InitError::Write { path: Path::new(name).to_owned(), error },
        };
        let mut file = fs::File::create_new(name).map_err(failed)?;
        created.push(name);
        file.write_all(text.as_bytes()).map_err(failed)
    });
    if outcome.is_err() {
        created.iter().for_each(|name| _ = fs::remove_file(name));
    }
    outcome
}

/// What a template leaves open. A line with `{{pin}}` is written once for each pin that must be high for light, and
/// one with `{{string}}` once for each string, counted from 1. One with `{{register}}` is written for each register
/// whose reset value is in dispute, and one with `{{fault_is_high}}` only if the chip has a fault pin.
struct Blanks {
    pins: Vec<String>,
    amperes: f64,
    strings: Vec<String>,
    registers: Vec<String>,
    fault_is_high: Vec<String>,
    values: Vec<(&'static str, String)>,
}

impl Blanks {
    fn new(board: &Board) -> Result<Self, Failure> {
        let inputs = board.inputs().into_iter().filter(|(_, input)| matches!(input.role, Role::Enable | Role::Dim));
        let pins: Vec<_> = inputs.map(|(name, _)| name.to_owned()).collect();

        // The starter's one number is what a typical part shows, long after it was turned on.
        let (model, spec) = (Model::new(board)?, &board.spec);
        let mut part = Part::new(&model, Corner::Typ)?;
        for pin in pins.iter().filter_map(|pin| PinName::new(pin)) {
            part.apply(&Step::Pin(pin, Drive::High));
        }
        part.apply(&Step::Wait(Nanos::millis(1000)));
        let seen = part.apply(&Step::Observe(Nanos::millis(1)));
        let amperes = seen.and_then(|seen| seen.strings.first()?.current).map_or(0.0, |current| current.at(0.5));

        let dim = model.inputs().iter().find(|pin| pin.role == Role::Dim).map(|pin| pin.name);
        let is_legal = |hertz: &u64| {
            let period = 1_000_000_000 / hertz;
            let pwm = Drive::Pwm { period: Nanos(period), high: Nanos(period / 2) };
            dim.is_some_and(|dim| Oracle::new(&model, Options::HOST).apply(&Step::Pin(dim, pwm), None).is_empty())
        };
        let hertz = DIMMING_HERTZ.into_iter().find(is_legal).unwrap_or(DIMMING_HERTZ[0]);
        let registers = spec.registers.values().filter_map(|register| {
            Some(format!("{:#04X}, {:#04X}", register.address, register.disputed_reset.as_ref()?.reset))
        });
        let fault_is_high = spec.pins.values().filter_map(|pin| Some((pin.fault? == Polarity::High).to_string()));

        let values = vec![
            ("{{hertz}}", hertz.to_string()),
            ("{{address}}", format!("{:#04X}", spec.i2c.as_ref().map_or(0, |i2c| i2c.address))),
            ("{{chip}}", board.spec.chip.clone()),
            ("{{strings}}", board.leds.strings.to_string()),
            ("{{microamperes}}", format!("{:.0}", amperes * 1e6)),
        ];
        let strings = (1..=board.leds.strings).map(|string| string.to_string()).collect();
        Ok(Self {
            pins,
            amperes,
            strings,
            registers: registers.collect(),
            fault_is_high: fault_is_high.collect(),
            values,
        })
    }

    fn fill(&self, template: &str) -> String {
        let lists = [
            ("{{pin}}", &self.pins),
            ("{{string}}", &self.strings),
            ("{{register}}", &self.registers),
            ("{{fault_is_high}}", &self.fault_is_high),
        ];
        let repeat = |line: &str| match lists.iter().find(|(blank, _)| line.contains(blank)) {
            Some((blank, items)) => items.iter().map(|item| line.replace(blank, item)).collect(),
            None => line.to_owned(),
        };
        let text: String = template.split_inclusive('\n').map(repeat).collect();
        self.values.iter().fold(text, |text, (blank, value)| text.replace(blank, value))
    }
}
