//! The dialogue of the line protocol, version 1.

use std::error::Error;
use std::io::{self, BufRead, Write};

use crate::bench::{Bench, Observation};
use crate::board::Board;
use crate::chip::{Chip, Interface};
use crate::chips::{Max20446c, Mc34845, Sc446, Sc5012, Sgm3756};
use crate::corner::Corner;
use crate::fault::{Faults, Injected};
use crate::recorder::Recorder;
use crate::step::{Step, Words};

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

const GREETING: &str = "ledproof 1 device";

/// Calls a function that is generic over the chip for the chip of this name.
macro_rules! for_chip {
    ($name:expr, $function:ident($($argument:expr),*)) => {
        match $name {
            "sgm3756" => Some($function::<Sgm3756>($($argument),*)),
            "sc446" => Some($function::<Sc446>($($argument),*)),
            "mc34845" => Some($function::<Mc34845>($($argument),*)),
            "max20446c" => Some($function::<Max20446c>($($argument),*)),
            "sc5012" => Some($function::<Sc5012>($($argument),*)),
            _ => None,
        }
    };
}

/// The faults that this chip's model implements.
pub fn fault_names(chip: &str) -> Vec<String> {
    fn names<C: Chip>() -> Vec<String> {
        C::Fault::ALL.iter().map(|fault| fault.name()).collect()
    }
    for_chip!(chip, names()).unwrap_or_default()
}

/// Answers until the input ends. A failure is sent as an `error` line, and returned.
pub fn serve(mut input: impl BufRead, mut output: impl Write, fault: Option<&str>) -> Outcome {
    let outcome = converse(&mut Lines { input: &mut input, line: String::new() }, &mut output, fault);
    if let Err(error) = &outcome {
        writeln!(output, "error {error}")?;
    }
    output.flush()?;
    outcome
}

struct Lines<'a> {
    input: &'a mut dyn BufRead,
    line: String,
}

impl Lines<'_> {
    /// The next line that means anything.
    fn next(&mut self) -> io::Result<Option<&str>> {
        loop {
            self.line.clear();
            if self.input.read_line(&mut self.line)? == 0 {
                return Ok(None);
            }
            if !matches!(self.line.trim_start().bytes().next(), None | Some(b'#' | b'?')) {
                return Ok(Some(self.line.trim()));
            }
        }
    }
}

fn converse(lines: &mut Lines, output: &mut dyn Write, fault: Option<&str>) -> Outcome {
    match lines.next()? {
        None => return Ok(()),
        Some(line) if line.split_ascii_whitespace().eq(GREETING.split(' ')) => {}
        Some(_) => return Err(format!("expected {GREETING}").into()),
    }
    let mut board = Board::default();
    loop {
        let Some(line) = lines.next()? else { return Ok(()) };
        let mut words = Words::new(line);
        match words.word()? {
            "board" => board.describe(&mut words)?,
            "begin" => break,
            other => return Err(format!("unexpected {other} in the greeting").into()),
        }
    }
    for_chip!(board.chip.as_str(), run_cases(&board, lines, output, fault))
        .unwrap_or_else(|| Err(format!("chip {} is not modelled", board.chip).into()))
}

fn run_cases<C: Chip>(board: &Board, lines: &mut Lines, output: &mut dyn Write, fault: Option<&str>) -> Outcome {
    let fault = Injected::named(fault)?;
    let interface = C::interface(board)?;
    if !(1..=interface.channels).contains(&board.strings) || board.leds == 0 || board.forward[0] <= 0.0 {
        return Err(format!("the board needs 1 to {} strings of LEDs", interface.channels).into());
    }
    // A board that lacks a component is refused now, not at its first case.
    C::new(board, &mut Corner::Typ, fault)?;
    declare(output, board, &interface)?;
    let mut bench = None;
    while let Some(line) = lines.next()? {
        let mut words = Words::new(line);
        match words.word()? {
            "case" => bench = Some(Bench::<C>::new(board, &interface, words.corner()?, fault)?),
            "end" => {
                bench = None;
                writeln!(output, "done")?;
                output.flush()?;
            }
            verb => {
                let bench = bench.as_mut().ok_or("a step came outside a case")?;
                match Step::parse(verb, &mut words)? {
                    Step::Supply { volts, ramp } => bench.set_supply(volts, ramp),
                    Step::Temperature(temperature) => bench.set_temperature(temperature),
                    Step::Pin(name, signal) => bench.set_pin(name, signal)?,
                    Step::String(index, condition) => bench.set_string(index, condition)?,
                    Step::Overload(overload) => bench.set_overload(overload),
                    Step::I2c(transfer) => acknowledge(output, bench.transfer(&transfer))?,
                    Step::Wait(time) => bench.wait(time),
                    Step::Observe(time) => report(output, &bench.observe(time), board, &interface)?,
                }
            }
        }
    }
    Ok(())
}

fn scaled(value: f64, scale: f64) -> i64 {
    (value * scale).round() as i64
}

fn declare(output: &mut dyn Write, board: &Board, interface: &Interface) -> io::Result<()> {
    writeln!(output, "{GREETING}\ncan supply 0 {}", scaled(interface.max_supply, 1e6))?;
    writeln!(output, "?any-board\ncan ramp\ncan temperature -55000 220000\ncan overload")?;
    for pin in &interface.pins {
        if let Some(period) = pin.min_period {
            writeln!(output, "can pwm {} {period}", pin.name)?;
        }
        if let Some(volts) = pin.max_volts {
            writeln!(output, "can volts {} 0 {}", pin.name, scaled(volts, 1e6))?;
        }
    }
    if interface.has_i2c {
        writeln!(output, "can i2c 2500")?;
    }
    let strings = (0..board.strings).map(|index| index.to_string()).collect::<Vec<_>>().join(" ");
    writeln!(output, "can open {strings}\ncan short {strings}\ncan ground {strings}")?;
    let readings = ["current", "duty", "frequency", "phase", "vout", "supply-current", "switching"];
    for reading in readings.into_iter().chain(interface.has_fault_pin.then_some("fault")) {
        writeln!(output, "reads {reading} 0 0")?;
    }
    writeln!(output, "ready")?;
    output.flush()
}

fn acknowledge(output: &mut dyn Write, answer: Option<Vec<u8>>) -> io::Result<()> {
    let Some(bytes) = answer else { return writeln!(output, "nack") };
    write!(output, "ack")?;
    bytes.iter().try_for_each(|byte| write!(output, " {byte}"))?;
    writeln!(output)
}

fn report(output: &mut dyn Write, seen: &Observation, board: &Board, interface: &Interface) -> io::Result<()> {
    let strings = &seen.strings[..board.strings];
    write!(output, "seen")?;
    let mut each = |name: &str, value: &dyn Fn(&Recorder) -> Option<i64>| {
        write!(output, " {name}")?;
        strings.iter().try_for_each(|string| match value(string) {
            Some(value) => write!(output, " {value}"),
            None => write!(output, " -"),
        })
    };
    each("current", &|string| Some(scaled(string.current(), 1e9)))?;
    each("duty", &|string| {
        let steady = f64::from(u8::from(string.is_on()));
        Some(scaled(string.last_period.map_or(steady, |period| period.on_time as f64 / period.length as f64), 1e9))
    })?;
    each("frequency", &|string| Some(string.last_period.map_or(0, |period| scaled(1.0 / period.length as f64, 1e12))))?;
    each("phase", &|string| {
        let first = strings[0].last_period?;
        let lag = (string.last_period?.start - first.start).rem_euclid(first.length);
        Some(scaled(lag as f64 / first.length as f64, 1e9))
    })?;
    write!(output, " vout {} supply-current {}", scaled(seen.vout, 1e6), scaled(seen.supply_current, 1e9))?;
    write!(output, " switching {}", scaled(seen.switching, 1.0))?;
    if interface.has_fault_pin {
        write!(output, " fault {}", u8::from(!seen.fault_pin_low))?;
    }
    writeln!(output)
}
