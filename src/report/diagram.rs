//! What led up to a finding, as data for a timing diagram.

use std::collections::VecDeque;

use indexmap::IndexMap;
use ledproof_oracle::{
    Detail, Drive, Fault, Nanos, Observation, ROOM_TEMPERATURE, Reply, Step, Transfer, Violation, describe_reading,
};
use ledproof_spec::symbol::Reading;
use ledproof_spec::{Board, Unit};
use serde::{Deserialize, Serialize};

use super::measured::{Measured, middle};

/// Earlier ones are left out; the case's VCD has them all.
const MOST_COLUMNS: usize = 12;
pub(super) const BUS: &str = "i2c";

/// Signals over the stretches of time between events. The rule was broken in the last stretch.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Diagram {
    /// The stretches in order of time. Only the last twelve are kept.
    pub columns: Vec<Column>,
    /// The signals, in the order in which they are drawn from the top.
    pub lanes: Vec<Lane>,
    /// The lane that shows the breach.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub blamed: Option<String>,
    /// What was seen, and what was allowed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub measured: Option<Measured>,
}

/// One stretch of time, in seconds.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Column {
    /// When it began, counted from the start of the case or capture.
    pub start: f64,
    /// How long it lasted; zero for something that took no time.
    pub length: f64,
    /// The first and last of the case's steps in it, counted from 1.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub steps: Option<[usize; 2]>,
}

/// One signal.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Lane {
    /// The label of the signal, such as a pin's name.
    pub name: String,
    /// The symbol of the unit of the cells' numbers; empty if they have none.
    pub unit: String,
    /// Whether the signal goes into the chip or comes out of it.
    pub kind: LaneKind,
    /// One for each column; `None` where the signal is not known.
    pub cells: Vec<Option<Cell>>,
}

/// What a lane of a diagram stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum LaneKind {
    /// Done to the chip.
    Input,
    /// Shown by the chip.
    Output,
    /// What the rule allowed, where that is no range of numbers.
    Allowed,
}

/// One signal during one column.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Cell {
    /// One value throughout, in the lane's unit.
    Level(f64),
    /// Values at even intervals, from the column's start to its end.
    Curve(Vec<f64>),
    /// Pulses from zero to `top`, the first of which rose at the time `since`.
    Pulses {
        /// From one rise to the next, in seconds.
        period: f64,
        /// How long each pulse lasts, in seconds.
        high: f64,
        /// The height of a pulse, in the lane's unit.
        top: f64,
        /// In seconds from the start of the case or capture. It may lie before the column.
        since: f64,
    },
    /// Something that is no number, such as a request, a transfer or a fault.
    Text(String),
}

impl Diagram {
    /// Inserts a lane that tells in words what was allowed in the last column.
    pub(crate) fn allow(&mut self, place: usize, text: String) {
        let mut cells = vec![None; self.columns.len() - 1];
        cells.push(Some(Cell::Text(text)));
        let lane = Lane { name: "allowed".to_owned(), unit: String::new(), kind: LaneKind::Allowed, cells };
        self.lanes.insert(place, lane);
    }
}

#[derive(Clone)]
struct Signal {
    unit: Unit,
    kind: LaneKind,
    cell: Option<Cell>,
    /// False while it is as a case leaves it, and so not worth a lane.
    is_shown: bool,
}

struct Stretch {
    column: Column,
    signals: IndexMap<String, Signal>,
    seen: Option<Observation>,
}

/// Makes a [`Diagram`] from steps, in order of time.
pub(crate) struct Sketch<'a> {
    board: &'a Board,
    now: Nanos,
    signals: IndexMap<String, Signal>,
    /// Those that have been set since the last stretch ended.
    changed: Vec<String>,
    steps: Option<[usize; 2]>,
    stretches: VecDeque<Stretch>,
}

impl<'a> Sketch<'a> {
    /// With every input unknown.
    pub fn new(board: &'a Board, now: Nanos) -> Self {
        Self { board, now, signals: IndexMap::new(), changed: Vec::new(), steps: None, stretches: VecDeque::new() }
    }

    /// As a case starts.
    pub fn fresh(board: &'a Board) -> Self {
        let mut sketch = Self::new(board, Nanos::ZERO);
        sketch.set("vin", Unit::VOLT, Some(Cell::Level(board.supply.typ)));
        for (pin, _) in board.inputs() {
            sketch.set(pin, Unit::VOLT, Some(Cell::Level(0.0)));
        }
        let mut hide = |name: String, unit, cell| {
            sketch.signals.insert(name, Signal { unit, kind: LaneKind::Input, cell: Some(cell), is_shown: false });
        };
        hide("temperature".to_owned(), Unit::CELSIUS, Cell::Level(ROOM_TEMPERATURE));
        for name in (1..=board.leds.strings).map(|number| format!("string {number}")).chain(["output".to_owned()]) {
            hide(name, Unit::NONE, Cell::Text(describe_fault(None)));
        }
        sketch.close(Nanos::ZERO, None);
        sketch
    }

    /// Says that the step with this place in the case, counted from 1, starts now.
    pub fn number(&mut self, number: usize) {
        self.steps = Some([self.steps.map_or(number, |[first, _]| first), number]);
    }

    /// Lets time pass until `end`, unless that is in the past.
    pub fn advance(&mut self, end: Nanos) {
        if end > self.now {
            self.close(end, None);
        }
    }

    /// Takes a step that starts now.
    pub fn step(&mut self, step: &Step, seen: Option<&Observation>) {
        self.step_until(self.now + step.duration(), step, seen);
    }

    /// Takes a step that ends at `end`, and may have begun before the last one.
    pub fn step_until(&mut self, end: Nanos, step: &Step, seen: Option<&Observation>) {
        let end = end.max(self.now);
        let level = |value| Some(Cell::Level(value));
        match step {
            Step::Supply { volts, ramp } => {
                let ramp = match self.signals.get("vin").and_then(|supply| supply.cell.as_ref()) {
                    Some(Cell::Level(from)) if *ramp > Nanos::ZERO => Some(Cell::Curve(vec![*from, *volts])),
                    _ => None,
                };
                self.set("vin", Unit::VOLT, ramp.or(level(*volts)));
            }
            Step::Temperature(celsius) => self.set("temperature", Unit::CELSIUS, level(*celsius)),
            Step::Pin(pin, drive) => self.set(pin.as_str(), Unit::VOLT, Some(self.driven(*drive))),
            Step::Fault(string, fault) => self.say(&format!("string {}", string + 1), describe_fault(*fault)),
            Step::Overload(on) => self.say("output", if *on { "overloaded" } else { "sound" }.to_owned()),
            Step::I2c(transfer) => self.say(BUS, describe_transfer(transfer, seen.and_then(|it| it.reply.as_ref()))),
            Step::Wait(_) | Step::Observe(_) => {}
        }
        if end > self.now || step.is_observed() {
            self.close(end, seen);
        }
        match step {
            Step::Supply { volts, .. } => self.signals["vin"].cell = level(*volts),
            Step::I2c(_) => self.signals[BUS].cell = None,
            _ => {}
        }
    }

    /// Ends the diagram at the breach.
    pub fn finish(mut self, violation: Option<&Violation>) -> Diagram {
        if !self.changed.is_empty() || self.steps.is_some() || self.stretches.is_empty() {
            self.close(self.now, None);
        }
        let lane = |(name, signal): (&String, &Signal)| {
            let cells = self.stretches.iter().map(|it| it.signals.get(name).and_then(|signal| signal.cell.clone()));
            Lane { name: name.clone(), unit: signal.unit.to_string(), kind: signal.kind, cells: cells.collect() }
        };
        let mut lanes: Vec<Lane> = self.signals.iter().filter(|(_, signal)| signal.is_shown).map(lane).collect();
        lanes.sort_by_key(|lane| lane.kind == LaneKind::Output);
        let (detail, string) = (violation.map(|it| &it.detail), violation.and_then(|it| it.string).unwrap_or(0));
        let mut blamed = match detail {
            Some(Detail::Value { name, .. } | Detail::Words { name, .. } | Detail::Condition(name)) => {
                lane_named_in(name, &lanes)
            }
            Some(_) => Some(BUS.to_owned()),
            None => None,
        };
        for reading in READINGS {
            let is_blamed = matches!(detail, Some(Detail::Value { name, .. }) if name == describe_reading(reading).0);
            if is_blamed || matches!(reading, Reading::Current | Reading::Vout | Reading::Fault) {
                let lane = self.output(reading, string, is_blamed);
                blamed = is_blamed.then(|| lane.name.clone()).or(blamed);
                lanes.push(lane);
            }
        }
        let measured = detail.and_then(|detail| match detail {
            Detail::Value { name, seen, allowed, unit } => Measured::new(name, *unit, *seen, *allowed),
            _ => None,
        });
        lanes.retain(|lane| lane.cells.iter().any(Option::is_some));
        let below_bus = lanes.iter().position(|lane| lane.name == BUS).map_or(lanes.len(), |bus| bus + 1);
        let columns = self.stretches.iter().map(|stretch| stretch.column).collect();
        let mut diagram = Diagram { columns, lanes, blamed, measured };
        if let Some(text) = detail.and_then(allowed_text) {
            diagram.allow(below_bus, text);
        }
        diagram
    }

    /// Sets an input that is told in words.
    pub fn say(&mut self, name: &str, text: String) {
        self.set(name, Unit::NONE, Some(Cell::Text(text)));
    }

    /// Sets an output that is known all the time, and not only while it is observed.
    pub fn show(&mut self, name: &str, unit: Unit, cell: Option<Cell>) {
        self.changed.push(name.to_owned());
        self.signals.insert(name.to_owned(), Signal { unit, kind: LaneKind::Output, cell, is_shown: true });
    }

    fn set(&mut self, name: &str, unit: Unit, cell: Option<Cell>) {
        // A value that lasted no time may still be what mattered.
        if self.changed.iter().any(|changed| changed == name) {
            self.close(self.now, None);
        }
        self.changed.push(name.to_owned());
        self.signals.insert(name.to_owned(), Signal { unit, kind: LaneKind::Input, cell, is_shown: true });
    }

    fn close(&mut self, end: Nanos, seen: Option<&Observation>) {
        let column = Column { start: self.now.seconds(), length: (end - self.now).seconds(), steps: self.steps.take() };
        if self.stretches.len() == MOST_COLUMNS {
            self.stretches.pop_front();
        }
        self.stretches.push_back(Stretch { column, signals: self.signals.clone(), seen: seen.cloned() });
        self.changed.clear();
        self.now = end;
    }

    fn driven(&self, drive: Drive) -> Cell {
        let top = self.board.logic;
        match drive {
            Drive::Low => Cell::Level(0.0),
            Drive::High => Cell::Level(top),
            Drive::Volts(volts) => Cell::Level(volts),
            Drive::Pwm { period, high } => {
                Cell::Pulses { period: period.seconds(), high: high.seconds(), top, since: self.now.seconds() }
            }
        }
    }

    /// Unless it is the reading at fault, a current is drawn as the pulses that its duty and frequency describe.
    fn output(&self, reading: Reading, string: usize, is_blamed: bool) -> Lane {
        let cell = |stretch: &Stretch| {
            let read = |reading| stretch.seen.as_ref()?.reading(reading, string);
            let Some(top) = middle(read(reading)?) else { return Some(Cell::Text("X".to_owned())) };
            let [duty, frequency] = [Reading::Duty, Reading::Frequency].map(|it| read(it).and_then(middle));
            Some(match duty.zip(frequency).filter(|_| reading == Reading::Current && !is_blamed) {
                Some((duty, frequency)) if frequency > 1e-9 && 0.0 < duty && duty < 1.0 => {
                    Cell::Pulses { period: 1.0 / frequency, high: duty / frequency, top, since: stretch.column.start }
                }
                _ => Cell::Level(top),
            })
        };
        let (name, unit) = describe_reading(reading);
        let is_numbered = reading < Reading::Mismatch && self.board.leds.strings > 1;
        let name = if is_numbered { format!("{name} {}", string + 1) } else { name.to_owned() };
        Lane { name, unit: unit.to_string(), kind: LaneKind::Output, cells: self.stretches.iter().map(cell).collect() }
    }
}

const READINGS: [Reading; 9] = [
    Reading::Current,
    Reading::Duty,
    Reading::Frequency,
    Reading::Phase,
    Reading::Mismatch,
    Reading::Vout,
    Reading::Fault,
    Reading::SupplyCurrent,
    Reading::Switching,
];

/// The first input that an expression of the spec names.
fn lane_named_in(expression: &str, lanes: &[Lane]) -> Option<String> {
    let words = expression.split(|c: char| !c.is_alphanumeric() && c != '_');
    let mut words = words.map(|word| if matches!(word, "transfer" | "seen") { BUS } else { word });
    words.find(|word| lanes.iter().any(|lane| lane.name == *word)).map(str::to_owned)
}

fn describe_fault(fault: Option<Fault>) -> String {
    match fault {
        None => "sound".to_owned(),
        Some(Fault::Open) => "open".to_owned(),
        Some(Fault::Ground) => "grounded".to_owned(),
        Some(Fault::Short(leds)) => format!("{leds} shorted"),
    }
}

/// In hexadecimal, as a logic analyser shows it: `2C W 03 R 7F`.
fn describe_transfer(transfer: &Transfer, reply: Option<&Reply>) -> String {
    let bytes = |mark: &str, bytes: &[u8]| match bytes {
        [] => String::new(),
        _ => bytes.iter().fold(format!(" {mark}"), |text, byte| format!("{text} {byte:02X}")),
    };
    let answer = match reply {
        Some(Reply::Ack(read)) if !read.is_empty() => bytes("R", read),
        Some(Reply::Ack(_)) => " ACK".to_owned(),
        Some(Reply::Nack) => " NACK".to_owned(),
        Some(Reply::Undefined) => " X".to_owned(),
        None => String::new(),
    };
    format!("{:02X}{}{answer}", transfer.address, bytes("W", &transfer.write))
}

fn allowed_text(detail: &Detail) -> Option<String> {
    match *detail {
        Detail::Acknowledge { reply: Reply::Ack(_), .. } => Some("NACK".to_owned()),
        Detail::Acknowledge { reply: Reply::Nack, .. } => Some("ACK".to_owned()),
        Detail::Register { address, expected, known: u8::MAX, .. } => Some(format!("[{address:02X}] = {expected:02X}")),
        Detail::Register { address, expected, known, .. } => {
            let bit = |bit: u8| if known >> bit & 1 == 0 { 'x' } else { char::from(b'0' + (expected >> bit & 1)) };
            Some(format!("[{address:02X}] = {}", (0..8).rev().map(bit).collect::<String>()))
        }
        _ => None,
    }
}
