//! Operations that a test bench can run without knowing the chip.
//!
//! Each line is `DELAY OPERATION INDEX VALUE`, with times in picoseconds. The bench lets the delay pass, making any
//! pulses that are due, and then does the [`Operation`]. Steps that take no time are set a picosecond apart, so that
//! the model sees them in order; the next wait is shorter by as much, so the case keeps its time.

use std::fmt::Write;

use ledproof_oracle::{Corner, Fault, Nanos, ROOM_TEMPERATURE};

use super::ports::Role;
use super::time::{PICOS_PER_NANO, picos};
use super::wiring::Wiring;
use crate::device::model::corner_position;

/// A long wait is cut into pieces with a mark after each, which shows that the simulator is alive.
const LONGEST_QUIET: u64 = Nanos::millis(10).0 * PICOS_PER_NANO;

/// A ramp is a staircase with treads of this many volts, or taller ones where there would be too many.
const TREAD: f64 = 0.01;
const MOST_TREADS: f64 = 1000.0;

#[derive(Clone, Copy)]
pub(super) enum Operation {
    /// Hold lane INDEX at VALUE.
    Hold = 0,
    /// Pulse lane INDEX, starting at VALUE. The line goes on with `HIGH LOW LOW_VALUE`.
    Pulse = 1,
    /// INDEX 1 opens the probes' window. INDEX 0 closes it, and each probe prints `probe` and what it saw.
    Watch = 2,
    /// Clock the nine bits of INDEX onto the bus, and print `bits` and what SDA showed. The line goes on with `HOLD
    /// SETUP HIGH`: the delays before SDA changes, SCL rises, and SCL falls. SDA is read in a picosecond before HIGH.
    /// If VALUE is 1 and the last bit shows no acknowledge, drive nothing for a `Hold` or a `Byte` from here.
    Byte = 3,
    /// Obey them again.
    Resume = 4,
    /// Print `mark`, and flush.
    Mark = 5,
}

pub(super) struct Script<'a> {
    pub(super) wiring: &'a Wiring,
    pub(super) text: String,
    /// How many marks the bench will print.
    pub(super) marks: usize,
    /// When the latest operation happens, in picoseconds.
    pub(super) cursor: u64,
    /// When the next one is due.
    due: u64,
    supply: f64,
}

impl<'a> Script<'a> {
    pub(super) fn new(wiring: &'a Wiring, corner: Corner) -> Self {
        let (text, supply) = (String::new(), wiring.supply);
        let mut script = Self { wiring, text, marks: 0, cursor: 0, due: 0, supply };
        script.start(corner);
        script
    }

    /// Brings the model to the state in which a case starts.
    fn start(&mut self, corner: Corner) {
        let wiring = self.wiring;
        for (index, lane) in wiring.lanes.iter().enumerate() {
            let value = match lane.port.role {
                Role::Supply => wiring.supply,
                Role::Temperature => ROOM_TEMPERATURE,
                Role::Corner => corner_position(corner),
                Role::Scl | Role::Sda => 1.0,
                Role::Tie => lane.port.tie,
                _ => 0.0,
            };
            self.operate(Operation::Hold, index, lane.port.encode(value));
        }
        if let Some(period) = wiring.clock_period {
            self.pulse(Role::Clock, 1.0, period / 2, period - period / 2);
        }
        self.wait(Nanos(1));
        self.hold(Role::Reset, 1.0);
        self.wait(wiring.reset_time);
        self.hold(Role::Reset, 0.0);
        self.wait(wiring.settle + Nanos(1));
    }

    pub(super) fn ramp(&mut self, to: f64, time: Nanos) {
        let (from, start) = (std::mem::replace(&mut self.supply, to), self.due);
        let treads = ((to - from).abs() / TREAD).ceil().min(MOST_TREADS).min(time.0 as f64) as u64;
        for tread in 0..treads {
            // Each riser crosses the true line at its middle.
            let middle = (tread as f64 + 0.5) / treads as f64;
            self.wait_until(start.saturating_add((picos(time) as f64 * middle) as u64));
            self.hold(Role::Supply, from + (to - from) * (tread + 1) as f64 / treads as f64);
        }
        self.wait_until(start.saturating_add(picos(time)));
        self.hold(Role::Supply, to);
    }

    /// One fault replaces another with no healthy moment between them.
    pub(super) fn fault(&mut self, string: usize, fault: Option<Fault>) {
        let mut gap = 1;
        for (index, lane) in self.wiring.lanes.iter().enumerate().filter(|(_, lane)| lane.string == Some(string)) {
            let value = match (lane.port.role, fault) {
                (Role::Open, Some(Fault::Open)) | (Role::Ground, Some(Fault::Ground)) => 1.0,
                (Role::Short, Some(Fault::Short(leds))) => leds as f64,
                _ => 0.0,
            };
            self.emit(std::mem::take(&mut gap), Operation::Hold, index, lane.port.encode(value));
            self.text.push('\n');
        }
    }

    pub(super) fn hold(&mut self, role: Role, value: f64) {
        for (index, lane) in self.wiring.lanes.iter().enumerate().filter(|(_, lane)| lane.port.role == role) {
            self.operate(Operation::Hold, index, lane.port.encode(value));
        }
    }

    pub(super) fn pulse(&mut self, role: Role, level: f64, high: u64, low: u64) {
        for (index, lane) in self.wiring.lanes.iter().enumerate().filter(|(_, lane)| lane.port.role == role) {
            self.emit(1, Operation::Pulse, index, lane.port.encode(level));
            _ = writeln!(self.text, " {high} {low} {:.9e}", lane.port.encode(0.0));
        }
    }

    /// Nine clocks, each made of these delays.
    pub(super) fn byte(&mut self, bits: usize, needs_acknowledge: bool, delays: [Nanos; 3]) {
        let [hold, setup, high] = delays.map(picos);
        self.emit(0, Operation::Byte, bits, needs_acknowledge.into());
        self.due = self.due.saturating_add(hold.saturating_add(setup).saturating_add(high).saturating_mul(9));
        // The picosecond that keeps two changes apart is taken from the delay after it.
        let setup = setup.saturating_sub((hold == 0).into());
        let [hold, setup, high] = [hold, setup, high.saturating_sub(1)].map(|delay| delay.max(1));
        let clock = [setup, 1, high].into_iter().fold(hold, u64::saturating_add);
        self.cursor = self.cursor.saturating_add(clock.saturating_mul(9));
        _ = writeln!(self.text, " {hold} {setup} {high}");
    }

    pub(super) fn wait(&mut self, time: Nanos) {
        self.wait_until(self.due.saturating_add(picos(time)));
    }

    fn wait_until(&mut self, due: u64) {
        // The stride grows with the wait, so that an absurdly long one makes no absurdly long script.
        let stride = LONGEST_QUIET.max(due.saturating_sub(self.cursor) / 1000);
        while due.saturating_sub(self.cursor) > stride {
            self.due = self.cursor + stride;
            self.mark();
        }
        self.due = due;
    }

    pub(super) fn mark(&mut self) {
        self.operate(Operation::Mark, 0, 0.0);
        self.marks += 1;
    }

    pub(super) fn operate(&mut self, operation: Operation, index: usize, value: f64) {
        self.emit(1, operation, index, value);
        self.text.push('\n');
    }

    /// Writes an operation at its due time, but at least `gap` picoseconds after the one before.
    fn emit(&mut self, gap: u64, operation: Operation, index: usize, value: f64) {
        let delay = self.due.saturating_sub(self.cursor).max(gap);
        self.cursor = self.cursor.saturating_add(delay);
        _ = write!(self.text, "{delay} {} {index} {value:.9e}", operation as u8);
    }
}
