//! Plays a capture through the oracle, and reports.

use std::cell::Cell;

use indexmap::IndexMap;
use ledproof_adapters::capture::{Capture, Extent, Format, Value};
use ledproof_adapters::meter::PwmDater;
use ledproof_oracle::{Coverage, Model, Nanos, Options, Start, Violation};
use ledproof_spec::chip::{Level, Subject};
use ledproof_spec::{Board, Quantity, Unit};

use super::bus::Transfers;
use super::channel::{Channel, channels};
use super::doubts::with_doubts;
use super::error::TraceError;
use super::events::{Events, Setting};
use super::history::History;
use super::mapping::{Connection, Port, PortFeed, connect};
use super::readings::Readings;
use super::replay::Replay;
use super::watch::Watch;
use crate::error::Error;
use crate::report::{self, Diagram, Finding, Report, RuleResult, Target};

/// What an oscilloscope's datasheet usually promises, as a part of full scale.
const USUAL_ACCURACY: f64 = 0.03;

/// Judges both the host and the device in a recording, as `ledproof trace` does.
///
/// ```
/// use ledproof::adapters::capture::Capture;
///
/// let rows: String = (0..20).map(|edge| format!("{},{}\n", edge * 500, edge % 2)).collect();
/// let capture = Capture::from_bytes(format!("Time (us),D0\n{rows}").as_bytes(), None, None)?;
/// let report = ledproof::trace::Trace::new(&ledproof::Board::load("sgm3756")?)?.map("CTRL=D0").judge(&capture)?;
/// assert!(report.finding("pwm.frequency").is_some());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Trace {
    model: Model,
    maps: Vec<String>,
    fresh: bool,
    healthy: bool,
    accuracy: Option<f64>,
}

/// The breaches of one rule at one level.
struct Tally {
    first: Violation,
    worst: Violation,
    count: u64,
    /// Of the first.
    diagram: Diagram,
}

#[derive(Clone, Copy, PartialEq)]
enum Pass {
    /// Enough for a capture that keeps every rule. It judges nothing after the first breach.
    Screening,
    Full,
}

struct Outcome {
    tallies: IndexMap<(usize, Level), Tally>,
    coverage: Coverage,
    extent: Extent,
    jitter: Nanos,
    spikes: u64,
}

impl Trace {
    /// For captures made on this board. Fails if its spec is larger than the oracle can follow.
    pub fn new(board: &Board) -> Result<Self, Error> {
        let model = Model::new(board).map_err(|cause| Error::of_model(board, cause))?;
        Ok(Self { model, maps: Vec::new(), fresh: false, healthy: false, accuracy: None })
    }

    /// Says what stands for a pin, as `--map` does: `CTRL=D4`, `string1=!io1`, `EN=high`, `vin=12V`.
    #[must_use]
    pub fn map(mut self, mapping: impl Into<String>) -> Self {
        self.maps.push(mapping.into());
        self
    }

    /// Whether the capture starts as a [`Case`](ledproof_oracle::Case) does, and records every input that then changes.
    #[must_use]
    pub fn fresh(self, fresh: bool) -> Self {
        Self { fresh, ..self }
    }

    /// Whether the board has no fault but those that the capture records.
    #[must_use]
    pub fn healthy(self, healthy: bool) -> Self {
        Self { healthy, ..self }
    }

    /// How far off an analog value may be, as a part of its channel's largest. Unless set, 3 % for a table or a
    /// sigrok session and none for a simulator's dump. Less than none is none.
    #[must_use]
    pub fn accuracy(self, accuracy: f64) -> Self {
        Self { accuracy: Some(accuracy.max(0.0)), ..self }
    }

    /// Holds a capture to the host and device rules. Fails if it cannot be read, or its signals cannot be mapped.
    pub fn judge(&self, capture: &Capture) -> Result<Report, TraceError> {
        let mut connections = connect(&self.model, capture, &self.maps)?;
        let is_fault = |port| matches!(port, Port::Open(_) | Port::Shorted(_) | Port::Grounded(_) | Port::Overload);
        for connection in connections.iter_mut().filter(|it| (self.healthy || self.fresh) && is_fault(it.port)) {
            if matches!(connection.feed, PortFeed::Unknown) {
                connection.feed = PortFeed::Constant(Value::Low);
            }
        }
        let is_dump = matches!(capture.format(), Format::Vcd | Format::Fst);
        let accuracy = self.accuracy.unwrap_or(if is_dump { 0.0 } else { USUAL_ACCURACY });
        let channels = channels(self.model.board(), capture, &connections, accuracy)?;
        let mut outcome = self.replay(capture, &channels, capture.sample_period(), Pass::Screening)?;
        if !outcome.tallies.is_empty() {
            outcome = self.replay(capture, &channels, capture.sample_period(), Pass::Full)?;
        }
        if outcome.extent.rounded && capture.sample_period() == Nanos::ZERO && !outcome.tallies.is_empty() {
            // Our own rounding to nanoseconds must not be what breaks a limit.
            outcome = self.replay(capture, &channels, Nanos(1), Pass::Full)?;
        }
        with_doubts(self.report(capture, &connections, &outcome), capture, &channels)
    }

    fn replay(
        &self,
        capture: &Capture,
        channels: &[Channel],
        sample_period: Nanos,
        pass: Pass,
    ) -> Result<Outcome, TraceError> {
        let (board, has) = (self.model.board(), |wanted: fn(Port) -> bool| channels.iter().any(|it| wanted(it.port)));
        let uncertainty = |among: fn(Port) -> bool| {
            sample_period
                + channels.iter().filter(|it| among(it.port)).map(|it| it.slowest_edge).max().unwrap_or_default()
        };
        let (is_bus, is_output) = (|port| matches!(port, Port::Bus(..)), |port| matches!(port, Port::Output(_)));
        let jitter = uncertainty(|port| matches!(port, Port::Pin(_) | Port::Output(_)));
        let mut options = Options::CAPTURE;
        (options.jitter, options.hidden_bus) = (jitter, !has(is_bus) && !self.fresh);
        options.start = if self.fresh { Start::Fresh } else { Start::Unknown };
        options.screening = pass == Pass::Screening;

        let (mut tallies, is_over) = (IndexMap::new(), Cell::new(false));
        let mut found = |violation, history: &History| {
            is_over.set(pass == Pass::Screening);
            count(&mut tallies, violation, |first| history.diagram(board, first));
        };
        let shortest_hold = Nanos(sample_period.0.saturating_mul(3));
        let readings = has(is_output).then(|| Readings::new(board.leds.strings, uncertainty(is_output), shortest_hold));
        let mut replay =
            Replay::new(&self.model, options, readings, Watch::new(sample_period, shortest_hold), &mut found);
        let own_address = board.spec.i2c.as_ref().map(|i2c| i2c.address).filter(|_| !self.fresh);
        let transfers = Transfers::new(own_address, uncertainty(is_bus), jitter);
        let setting = Setting { sample_period, jitter, supply: board.supply.typ, fresh: self.fresh };
        let mut events = Events::new(channels, board.leds.strings, transfers, setting);
        for (index, channel) in channels.iter().enumerate() {
            if let PortFeed::Constant(value) = channel.feed {
                events.change(index, Nanos::ZERO, value);
            }
        }

        let probes: Vec<_> = channels.iter().filter_map(|channel| channel.feed.probe()).collect();
        let hindsight = PwmDater::HINDSIGHT + uncertainty(|_| true);
        let extent = super::ahead::play(capture, &probes, |now, changes| {
            if is_over.get() {
                return;
            }
            events.wait(now);
            changes.iter().for_each(|change| events.change(change.probe, now, change.value));
            events.settle(now);
            while let Some((at, event)) = events.timeline.take_before(now - hindsight) {
                replay.take(at, event);
            }
        })?;
        let spikes = events.finish(extent.end);
        while let Some((at, event)) = events.timeline.take_before(Nanos::NEVER) {
            replay.take(at, event);
        }
        let coverage = replay.finish(extent.end);
        Ok(Outcome { tallies, coverage, extent, jitter, spikes })
    }

    fn report(&self, capture: &Capture, connections: &[Connection], outcome: &Outcome) -> Report {
        let board = self.model.board();
        let finding = |tally: &Tally| {
            let (rule, _) = board.spec.rules.get_index(tally.first.rule)?;
            let finding = Finding::new(board, rule, tally.first.level.into(), tally.message());
            Some(Finding {
                time: Some(tally.first.at.seconds()),
                count: tally.count,
                diagram: Some(tally.diagram.clone()),
                ..finding
            })
        };
        let mut findings: Vec<_> = outcome.tallies.values().filter_map(finding).collect();
        if outcome.extent.truncated {
            let message = format!("the file is truncated; it was checked as far as {}", outcome.extent.end);
            findings.push(Finding::new(board, report::TRUNCATED, report::Level::Warn, message));
        }
        let rules = [Subject::Host, Subject::Device].map(|it| RuleResult::of_spec(&self.model, it, &outcome.coverage));
        let (adapter, notes) = (Some(capture.file().to_owned()), self.notes(capture, connections, outcome));
        Report::new(board, Target { adapter, notes, ..Target::new(board) }, rules.concat(), findings)
    }

    /// What the verdict rests on.
    fn notes(&self, capture: &Capture, connections: &[Connection], outcome: &Outcome) -> Vec<String> {
        let recorded = connections.iter().filter_map(|it| match &it.feed {
            PortFeed::Signal { name, inverted, scale, .. } => {
                let is_namesake = name.rsplit('.').next().is_some_and(|leaf| leaf.eq_ignore_ascii_case(&it.name));
                let scale = if *scale == 1.0 { String::new() } else { format!("*{scale}") };
                Some(if is_namesake && !inverted && scale.is_empty() {
                    it.name.clone()
                } else {
                    format!("{}={}{name}{scale}", it.name, if *inverted { "!" } else { "" })
                })
            }
            _ => None,
        });
        let unknown = || connections.iter().filter(|it| matches!(it.feed, PortFeed::Unknown));
        let pins = unknown().filter(|it| matches!(it.port, Port::Pin(_) | Port::Bus(..))).map(|it| it.name.clone());
        let list =
            |label: &str, names: Vec<String>| (!names.is_empty()).then(|| format!("{label}: {}", names.join(", ")));
        let has_outputs = connections.iter().any(|it| matches!(it.port, Port::Output(_)) && it.feed.probe().is_some());
        let hides_faults = has_outputs && unknown().any(|it| matches!(it.port, Port::Open(_)));
        let origin = Quantity::new(capture.origin(), Unit::SECOND);
        let notes = [
            list("signals", recorded.collect()),
            list(if self.fresh { "not recorded, so low" } else { "not recorded, so unknown" }, pins.collect()),
            hides_faults.then(|| "the LEDs may have any fault; add --healthy if they have none".to_owned()),
            (outcome.jitter > Nanos::ZERO).then(|| format!("times are known to within {}", outcome.jitter)),
            (origin.value != 0.0).then(|| format!("times count from the first row, which is at {origin}")),
            (outcome.spikes > 0).then(|| format!("I²C pulses of 50 ns or less, ignored: {}", outcome.spikes)),
        ];
        notes.into_iter().flatten().collect()
    }
}

fn count(
    tallies: &mut IndexMap<(usize, Level), Tally>,
    violation: Violation,
    draw: impl FnOnce(&Violation) -> Diagram,
) {
    let tally = tallies.entry((violation.rule, violation.level));
    let tally = tally.or_insert_with(|| Tally {
        first: violation.clone(),
        worst: violation.clone(),
        count: 0,
        diagram: draw(&violation),
    });
    tally.count += 1;
    if violation.detail.excess() > tally.worst.detail.excess() {
        tally.worst = violation;
    }
}

impl Tally {
    fn message(&self) -> String {
        match self.count {
            1 => self.first.to_string(),
            count if self.worst == self.first => format!("{count} times, the first and worst {}", self.first),
            count => format!("{count} times, the first {}\nthe worst {}", self.first, self.worst),
        }
    }
}
