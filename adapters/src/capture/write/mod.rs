//! Draws a case, and what the device showed in it, for a waveform viewer.

mod budget;
mod bus;
mod dump;

use std::io::{self, Write};
use std::ops::Range;

use ledproof_oracle::{Case, Drive, Fault, Moment, Nanos, Observation, ROOM_TEMPERATURE, Step, Telling};
use ledproof_spec::chip::Role;
use ledproof_spec::symbol::Reading;
use ledproof_spec::{Board, Interval};

use bus::Line;
use dump::{Dump, Shape, Trace, UNKNOWN};

const RAMP_STAIRS: u64 = 256;
const READINGS: [(&str, Reading); 8] = [
    ("current", Reading::Current),
    ("duty", Reading::Duty),
    ("frequency", Reading::Frequency),
    ("phase", Reading::Phase),
    ("vout", Reading::Vout),
    ("fault", Reading::Fault),
    ("supply_current", Reading::SupplyCurrent),
    ("switching", Reading::Switching),
];
const LEGEND: &str = "\
Volts, amperes, hertz and degrees Celsius. step counts from 1. stringN is high while that string is lit.
Readings are known only where they were taken: the strings during an observation, and the rest in its last nanosecond.
Each is drawn at the middle of its uncertainty, and a string's last period is repeated to fill the window. Where a
step holds too many periods to draw, its middle is left out: abridged is then high, and the pulsing signal is x. Each
last_ signal holds a reading from the end of its observation on, and the dump runs a little past the last step to show
them. If the output was watched, it stayed between least_vout and most_vout.";

/// Writes `case` as a VCD: the inputs with every PWM edge, I²C bit by bit, the faults made, and the readings.
///
/// `observations` answer the observed steps in order, and may stop early. The size is bounded however long the waits.
pub fn write_vcd(board: &Board, case: &Case, observations: &[Observation], out: impl Write) -> io::Result<()> {
    let mut observations = observations.iter().cloned();
    let moment = |(index, step): (usize, &Step)| {
        Moment::new(index, step.clone(), step.is_observed().then(|| observations.next()).flatten())
    };
    write_moments(board, &case.steps.iter().enumerate().map(moment).collect::<Vec<_>>(), out)
}

/// As [`write_vcd`], for steps that are parts of a case's steps. Each of `moments` either starts a step or gives bounds.
pub fn write_moments(board: &Board, moments: &[Moment], out: impl Write) -> io::Result<()> {
    let mut drawing = Drawing::new(board, moments, io::BufWriter::new(out))?;
    let mut now = Nanos::ZERO;
    for Moment { index, step, seen, telling, .. } in moments {
        let end = now + step.duration();
        if *telling == Telling::Bounds {
            drawing.bound(seen.as_ref().and_then(|ranges| ranges.vout), now..end);
            continue;
        }
        drawing.dump.set(now, drawing.step, (index + 1) as f64);
        drawing.draw(step, now..end, seen.as_ref());
        // What is read at an instant is drawn in the nanosecond before it.
        drawing.dump.flush(end - Nanos(1))?;
        now = end;
    }
    let end = now + Nanos(now.0 / 20).min(Nanos::millis(1000));
    drawing.draw(&Step::Wait(end - now), now..end, None);
    drawing.dump.finish(end)
}

struct Drawing<'a, W> {
    dump: Dump<W>,
    logic: f64,
    periods_per_step: u64,
    step: Trace,
    abridged: Trace,
    supply: (Trace, f64),
    temperature: Trace,
    overload: Trace,
    pins: Vec<PinTrace<'a>>,
    bus: Option<[Trace; 2]>,
    strings: Vec<StringTraces>,
    /// The output voltage, supply current and switching frequency.
    meters: [Trace; 3],
    fault: Option<Trace>,
    /// The least and the most of the output voltage, if it was watched.
    bounds: Option<[Trace; 2]>,
    /// Each reading and its string, as last observed.
    last: Vec<(Trace, Reading, usize)>,
    /// When an input last changed, or a window closed.
    busy_until: Nanos,
}

struct PinTrace<'a> {
    name: &'a str,
    trace: Trace,
    train: Option<Train>,
}

#[derive(Clone, Copy)]
struct StringTraces {
    lit: Trace,
    current: Trace,
    open: Trace,
    shorted: Trace,
    grounded: Trace,
}

/// Pulses from 0 to `top`, the first of which rises at `first`.
#[derive(Clone, Copy)]
struct Train {
    first: u64,
    period: u64,
    high: u64,
    top: f64,
}

impl<'a, W: Write> Drawing<'a, W> {
    fn new(board: &'a Board, moments: &[Moment], out: W) -> io::Result<Self> {
        let spec = &board.spec;
        let mut dump = Dump::new(out, &spec.chip, LEGEND)?;
        let step = dump.declare("step", Shape::Real, 0.0)?;
        let supply = (dump.declare("vin", Shape::Real, board.supply.typ)?, board.supply.typ);
        let temperature = dump.declare("temperature", Shape::Real, ROOM_TEMPERATURE)?;
        let mut pins = Vec::new();
        for (name, pin) in &spec.pins {
            let is_held_at_volts =
                |it: &Moment| matches!(it.step, Step::Pin(pin, Drive::Volts(_)) if pin.as_str() == name);
            if pin.input.as_ref().is_some_and(|input| input.role != Role::Bus) {
                let shape = if moments.iter().any(is_held_at_volts) { Shape::Real } else { Shape::Wire };
                pins.push(PinTrace { name, trace: dump.declare(name, shape, 0.0)?, train: None });
            }
        }
        let mut line = |name| dump.declare(name, Shape::Wire, 1.0);
        let bus = if spec.i2c.is_some() { Some([line("scl")?, line("sda")?]) } else { None };
        let fault = spec.fault_pin().map(|(name, _)| dump.declare(name, Shape::Wire, UNKNOWN)).transpose()?;
        let mut meter = |name| dump.declare(name, Shape::Real, UNKNOWN);
        let meters = [meter("vout")?, meter("supply_current")?, meter("switching")?];
        let is_bounded = moments.iter().any(|moment| moment.telling == Telling::Bounds);
        let bounds = if is_bounded { Some([meter("least_vout")?, meter("most_vout")?]) } else { None };
        let strings = (1..=board.leds.strings).map(|number| {
            let mut declare = |name, shape, first| dump.declare(&format!("{name}{number}"), shape, first);
            Ok(StringTraces {
                lit: declare("string", Shape::Wire, UNKNOWN)?,
                current: declare("current", Shape::Real, UNKNOWN)?,
                open: declare("open", Shape::Wire, 0.0)?,
                shorted: declare("shorted", Shape::Real, 0.0)?,
                grounded: declare("grounded", Shape::Wire, 0.0)?,
            })
        });
        let strings = strings.collect::<io::Result<_>>()?;
        let overload = dump.declare("overload", Shape::Wire, 0.0)?;
        let abridged = dump.declare("abridged", Shape::Wire, 0.0)?;
        let mut last = Vec::new();
        for (name, reading) in READINGS {
            let strings = if reading <= Reading::Phase { 0..board.leds.strings } else { 0..1 };
            for string in strings {
                let number = if reading <= Reading::Phase { (string + 1).to_string() } else { String::new() };
                last.push((dump.declare(&format!("last_{name}{number}"), Shape::Real, UNKNOWN)?, reading, string));
            }
        }
        let (logic, periods_per_step) = (board.logic, budget::periods_per_step(moments));
        Ok(Self {
            dump,
            logic,
            periods_per_step,
            step,
            abridged,
            supply,
            temperature,
            overload,
            pins,
            bus,
            strings,
            meters,
            fault,
            bounds,
            last,
            busy_until: Nanos::ZERO,
        })
    }

    fn draw(&mut self, step: &Step, span: Range<Nanos>, observation: Option<&Observation>) {
        let now = span.start;
        match step {
            Step::Supply { volts, ramp } => {
                let (trace, from) = (self.supply.0, std::mem::replace(&mut self.supply.1, *volts));
                for done in (1..RAMP_STAIRS).map(|stair| stair as f64 / RAMP_STAIRS as f64) {
                    self.dump.set(now + Nanos((ramp.0 as f64 * done) as u64), trace, from + (volts - from) * done);
                }
                self.dump.set(span.end, trace, *volts);
            }
            Step::Temperature(celsius) => self.dump.set(now, self.temperature, *celsius),
            Step::Overload(on) => self.dump.set(now, self.overload, f64::from(*on)),
            Step::Pin(name, drive) => self.drive(name.as_str(), *drive, now),
            Step::Fault(string, fault) => self.make_fault(*string, *fault, now),
            Step::I2c(transfer) => {
                for (after, line, level) in bus::edges(transfer, observation.and_then(|seen| seen.reply.as_ref())) {
                    let Some([scl, sda]) = self.bus else { break };
                    self.dump.set(now + after, if matches!(line, Line::Scl) { scl } else { sda }, level);
                }
            }
            Step::Observe(_) => observation.into_iter().for_each(|observation| self.show(observation, &span)),
            Step::Wait(_) => {}
        }
        match step {
            Step::Wait(_) => {}
            // A ramp's last nanosecond is as good as its end.
            Step::Supply { .. } => self.busy_until = span.start,
            _ => self.busy_until = span.end,
        }
        for index in 0..self.pins.len() {
            if let Some(train) = self.pins[index].train {
                self.pulse(self.pins[index].trace, train, span.start.0..span.end.0);
            }
        }
    }

    fn bound(&mut self, vout: Option<Interval>, span: Range<Nanos>) {
        let Some((traces, vout)) = self.bounds.zip(vout) else { return };
        for (trace, volts) in traces.into_iter().zip([vout.lo, vout.hi]) {
            self.dump.set(span.start, trace, volts);
            self.dump.set(span.end, trace, UNKNOWN);
        }
    }

    fn drive(&mut self, name: &str, drive: Drive, now: Nanos) {
        let Some(pin) = self.pins.iter_mut().find(|pin| pin.name == name) else { return };
        let (volts, train) = match drive {
            Drive::Low => (0.0, None),
            Drive::High => (self.logic, None),
            Drive::Volts(volts) => (volts, None),
            Drive::Pwm { period, high } => {
                (self.logic, Some(Train { first: now.0, period: period.0.max(1), high: high.0, top: self.logic }))
            }
        };
        pin.train = train;
        self.dump.set(now, pin.trace, volts);
    }

    fn make_fault(&mut self, string: usize, fault: Option<Fault>, now: Nanos) {
        let Some(string) = self.strings.get(string) else { return };
        self.dump.set(now, string.open, f64::from(fault == Some(Fault::Open)));
        self.dump.set(now, string.grounded, f64::from(fault == Some(Fault::Ground)));
        self.dump.set(now, string.shorted, if let Some(Fault::Short(leds)) = fault { leds as f64 } else { 0.0 });
    }

    fn show(&mut self, observation: &Observation, window: &Range<Nanos>) {
        let middle = |reading: Option<Interval>| reading.map_or(UNKNOWN, |it| it.lo.midpoint(it.hi));
        for (trace, reading, string) in &self.last {
            self.dump.set(window.end, *trace, middle(observation.reading(*reading, *string)));
        }
        // One unknown nanosecond parts two windows, since a reading says nothing of when its value began.
        let (start, end) = ((window.start + Nanos(1)).min(window.end - Nanos(1)), window.end);
        if start <= self.busy_until {
            return;
        }
        let meters = [observation.vout, observation.supply_current, observation.switching];
        let fault = self.fault.map(|fault| (fault, middle(observation.fault).round()));
        for (trace, value) in self.meters.into_iter().zip(meters.map(middle)).chain(fault) {
            self.dump.set(end - Nanos(1), trace, value);
            self.dump.set(end, trace, UNKNOWN);
        }
        let mut held = Vec::new();
        for (string, reading) in self.strings.clone().into_iter().zip(&observation.strings) {
            let (duty, period) = (middle(reading.duty), (1e9 / middle(reading.frequency)).round());
            held.push((string.current, middle(reading.current)));
            if period.is_finite() && period >= 2.0 && duty > 0.0 && duty < 1.0 {
                let first = (start.0 + 1).saturating_add((middle(reading.phase) * period).round() as u64);
                let high = (duty * period).round().clamp(1.0, period - 1.0) as u64;
                self.dump.set(Nanos(first - 1).min(end), string.lit, 0.0);
                self.pulse(string.lit, Train { first, period: period as u64, high, top: 1.0 }, first..end.0);
                self.dump.set(end, string.lit, UNKNOWN);
            } else {
                held.push((string.lit, duty.round()));
            }
        }
        for (trace, value) in held {
            self.dump.set(start, trace, value);
            self.dump.set(end, trace, UNKNOWN);
        }
    }

    /// Draws the edges of `train` that lie in `span`.
    fn pulse(&mut self, trace: Trace, train: Train, span: Range<u64>) {
        if span.is_empty() {
            return;
        }
        let Train { first, period, high, top } = train;
        let rise = |index: u64| first.saturating_add(index.saturating_mul(period));
        let (from, to) = ((span.start - first) / period, (span.end - first).div_ceil(period));
        let half = self.periods_per_step / 2;
        let left_out = if to - from > 2 * half { from + half..to - half } else { to..to };
        for index in (from..left_out.start).chain(left_out.end..to) {
            for (at, value) in [(rise(index), top), (rise(index).saturating_add(high), 0.0)] {
                if span.contains(&at) {
                    self.dump.set(Nanos(at), trace, value);
                }
            }
        }
        if !left_out.is_empty() {
            self.dump.set(Nanos(rise(left_out.start)), trace, UNKNOWN);
            self.dump.set(Nanos(rise(left_out.start)), self.abridged, 1.0);
            self.dump.set(Nanos(rise(left_out.end)), self.abridged, 0.0);
        }
    }
}
