//! A case as voltage sources.

use std::fmt;

use indexmap::IndexMap;
use ledproof_oracle::{Case, Drive, Fault, Nanos, ROOM_TEMPERATURE, Step};

use super::circuit::{Circuit, EDGE};
use crate::device::model::corner_position;

/// The time before the first step and after the last.
const MARGIN: Nanos = Nanos::micros(1);

/// It displays as lines of a netlist.
pub(super) struct Stimulus {
    /// By the node that each drives.
    sources: IndexMap<String, PiecewiseSource>,
    logic: f64,
    pub(super) windows: Vec<Window>,
    pub(super) end: Nanos,
}

/// A step that takes time, or is an observation.
pub(super) struct Window {
    pub(super) start: Nanos,
    pub(super) end: Nanos,
    pub(super) is_observed: bool,
}

/// A piecewise-linear source, in series with one pulse source for each run of whole PWM periods.
struct PiecewiseSource {
    corners: Vec<(Nanos, f64)>,
    trains: Vec<Train>,
    running: Option<Train>,
}

#[derive(Clone, Copy)]
struct Train {
    start: Nanos,
    period: Nanos,
    high: Nanos,
    count: u64,
}

impl PiecewiseSource {
    fn new(value: f64) -> Self {
        Self { corners: vec![(Nanos::ZERO, value)], trains: Vec::new(), running: None }
    }

    /// Moves to `value` over `time`. A change that comes within the edge of the one before takes its place.
    fn ramp(&mut self, now: Nanos, value: f64, time: Nanos) {
        let last = self.corners.len() - 1;
        let (settled, held) = self.corners[last];
        if settled > now && time <= EDGE {
            self.corners[last].1 = value;
        } else if value != held {
            self.corners.extend((settled < now).then_some((now, held)));
            self.corners.push((now + time.max(EDGE), value));
        }
    }

    /// Ends any pulses at `now`. A last, partial period is drawn as corners.
    fn stop_pulses(&mut self, now: Nanos, logic: f64) {
        let Some(train) = self.running.take() else { return };
        let count = (now - train.start).0 / train.period.0;
        self.trains.extend((count > 0).then_some(Train { count, ..train }));
        let last = train.start + Nanos(count * train.period.0);
        self.ramp(last, logic, EDGE);
        if last + train.high < now {
            self.ramp(last + train.high, 0.0, EDGE);
        }
    }
}

impl Stimulus {
    pub(super) fn new(circuit: &Circuit, case: &Case) -> Self {
        let (logic, leds) = (circuit.logic, circuit.leds.per_string as f64);
        let mut start = vec![
            ("lp_supply".to_owned(), circuit.supply),
            ("lp_overload".to_owned(), 0.0),
            ("temperature".to_owned(), ROOM_TEMPERATURE),
            ("corner".to_owned(), corner_position(case.corner)),
        ];
        start.extend(circuit.pins.iter().map(|pin| (pin.to_string(), 0.0)));
        start.extend((0..circuit.leds.strings).flat_map(|string| fault_levels(string, None, leds)));
        let sources = start.into_iter().map(|(node, value)| (node, PiecewiseSource::new(value))).collect();

        let mut stimulus = Self { sources, logic, windows: Vec::new(), end: MARGIN };
        for step in &case.steps {
            stimulus.step(step, leds);
            let (start, end, is_observed) = (stimulus.end, stimulus.end + step.duration(), step.is_observed());
            stimulus.windows.extend((is_observed || end > start).then_some(Window { start, end, is_observed }));
            stimulus.end = end;
        }
        stimulus.end += MARGIN;
        stimulus.sources.values_mut().for_each(|source| source.stop_pulses(stimulus.end, logic));
        stimulus
    }

    fn step(&mut self, step: &Step, leds: f64) {
        let now = self.end;
        match *step {
            Step::Supply { volts, ramp } => self.set("lp_supply", volts, ramp),
            Step::Temperature(celsius) => self.set("temperature", celsius, EDGE),
            Step::Pin(pin, Drive::Low) => self.set(pin.as_str(), 0.0, EDGE),
            Step::Pin(pin, Drive::High) => self.set(pin.as_str(), self.logic, EDGE),
            Step::Pin(pin, Drive::Volts(volts)) => self.set(pin.as_str(), volts, EDGE),
            Step::Pin(pin, Drive::Pwm { period, high }) => {
                self.set(pin.as_str(), 0.0, EDGE);
                if let Some(source) = self.sources.get_mut(pin.as_str()) {
                    source.running = Some(Train { start: now, period, high, count: 0 });
                }
            }
            Step::Fault(string, fault) => {
                fault_levels(string, fault, leds).iter().for_each(|(node, value)| self.set(node, *value, EDGE));
            }
            Step::Overload(on) => self.set("lp_overload", on.into(), EDGE),
            Step::Observe(_) | Step::Wait(_) | Step::I2c(_) => {}
        }
    }

    fn set(&mut self, node: &str, value: f64, time: Nanos) {
        if let Some(source) = self.sources.get_mut(node) {
            source.stop_pulses(self.end, self.logic);
            source.ramp(self.end, value, time);
        }
    }
}

/// The nodes that switch one string's faults, with their voltages.
fn fault_levels(string: usize, fault: Option<Fault>, leds: f64) -> [(String, f64); 3] {
    let lit = if let Some(Fault::Short(shorted)) = fault { (leds - shorted as f64).max(0.0) } else { leds };
    [("open", (fault == Some(Fault::Open)).into()), ("ground", (fault == Some(Fault::Ground)).into()), ("leds", lit)]
        .map(|(switch, value)| (format!("lp_{switch}{}", string + 1), value))
}

impl fmt::Display for Stimulus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, (node, source)) in self.sources.iter().enumerate() {
            let mut below = "0".to_owned();
            for (run, Train { start, period, high, count }) in source.trains.iter().enumerate() {
                // A width of 0 would mean "for ever".
                let flat = (*high - EDGE).min(*period - EDGE - EDGE).0.max(1);
                let (above, edge) = (format!("lp_train{index}_{run}"), EDGE.0);
                let (level, start, period) = (self.logic, start.0, period.0);
                writeln!(
                    f,
                    "v{above} {above} {below} pulse(0 {level:e} {start}n {edge}n {edge}n {flat}n {period}n {count})"
                )?;
                below = above;
            }
            write_corners(f, &format!("vlp_source{index} {node} {below}"), &source.corners)?;
        }
        // A source's corners are breakpoints, so this one puts a sample at each end of every window.
        let mut ends: Vec<_> = self.windows.iter().flat_map(|it| [(it.start, 0.0), (it.end, 0.0)]).collect();
        ends.insert(0, (Nanos::ZERO, 0.0));
        ends.dedup();
        write_corners(f, "vlp_windows lp_windows 0", &ends)
    }
}

fn write_corners(f: &mut fmt::Formatter<'_>, source: &str, corners: &[(Nanos, f64)]) -> fmt::Result {
    if let [(_, value)] = corners {
        return writeln!(f, "{source} {value:e}");
    }
    write!(f, "{source} pwl(")?;
    corners.iter().try_for_each(|(time, value)| write!(f, "\n+ {}n {value:e}", time.0))?;
    writeln!(f, ")")
}
