//! How each connection's values are to be read, from a survey of the analog ones.

use ledproof_adapters::capture::{Capture, CaptureError, EdgeSurvey, Kind, Probe, Thresholds, Value};
use ledproof_oracle::{InputPin, Nanos};
use ledproof_spec::chip::Role;
use ledproof_spec::{Board, Interval};

use super::mapping::{Connection, Output, Port, PortFeed};
use super::survey::{Activity, survey};

pub(super) struct Channel {
    pub port: Port,
    pub feed: PortFeed,
    /// The largest size of its numbers.
    pub full_scale: f64,
    /// How far off a number may be.
    pub accuracy: f64,
    /// For numbers that stand for levels.
    pub thresholds: Option<Thresholds>,
    pub slowest_edge: Nanos,
}

impl Channel {
    /// Scaled, and with a line that floats at its pull-up's level.
    #[inline]
    pub fn value(&self, recorded: Value) -> Value {
        match (recorded, &self.feed) {
            (Value::Number(number), PortFeed::Signal { scale, .. }) => Value::Number(number * scale),
            (Value::Floating, _) if matches!(self.port, Port::Bus(..) | Port::Output(_)) => Value::High,
            _ => recorded,
        }
    }

    #[inline]
    pub fn is_inverted(&self) -> bool {
        matches!(self.feed, PortFeed::Signal { inverted: true, .. })
    }
}

/// The connections that are known, recorded ones first. `accuracy` is a fraction of each channel's full scale.
pub(super) fn channels(
    board: &Board,
    capture: &Capture,
    connections: &[Connection],
    accuracy: f64,
) -> Result<Vec<Channel>, CaptureError> {
    let known = connections.iter().filter(|it| !matches!(it.feed, PortFeed::Unknown));
    let channel = |it: &Connection| Channel {
        port: it.port,
        feed: it.feed.clone(),
        full_scale: 0.0,
        accuracy: 0.0,
        thresholds: thresholds(board, it.port, Interval::ZERO, 0.0),
        slowest_edge: Nanos::ZERO,
    };
    let mut channels: Vec<_> = known.map(channel).collect();
    channels.sort_by_key(|channel| channel.feed.probe().is_none());
    let is_analog = |probe: Probe| probe.kind != Kind::Logic;
    let mut analog: Vec<_> = channels.iter_mut().filter(|it| it.feed.probe().is_some_and(is_analog)).collect();
    if !analog.is_empty() {
        let (activities, extent) = survey(capture, &probes(&analog))?;
        let samples = (extent.end - extent.start).0.checked_div(capture.sample_period().0);
        for (channel, activity) in analog.iter_mut().zip(activities) {
            calibrate(board, channel, activity, accuracy, samples);
        }
        analog.retain(|channel| channel.thresholds.is_some());
        time_edges(capture, &mut analog)?;
    }
    Ok(channels)
}

fn probes(channels: &[&mut Channel]) -> Vec<Probe> {
    channels.iter().filter_map(|channel| channel.feed.probe()).collect()
}

fn calibrate(board: &Board, channel: &mut Channel, activity: Activity, accuracy: f64, samples: Option<u64>) {
    let PortFeed::Signal { scale, .. } = channel.feed else { return };
    let swing = activity.swing.unwrap_or(Interval::ZERO) * Interval::point(scale);
    channel.full_scale = swing.abs().hi;
    // A channel that shows only noise has no full scale to go by, but it does show the instrument's smallest step.
    let is_noisy = accuracy > 0.0 && samples.is_some_and(|samples| activity.values > (samples / 10).max(20));
    let step = activity.smallest_step.filter(|_| is_noisy && activity.reversals > activity.values / 4);
    let noise = step.map_or(0.0, |step| 2.0 * step * scale.abs());
    let is_count = matches!(channel.port, Port::Shorted(_) | Port::Temperature);
    channel.accuracy = if is_count { 0.0 } else { (accuracy * channel.full_scale).max(noise) };
    channel.thresholds = thresholds(board, channel.port, swing, channel.accuracy);
}

fn thresholds(board: &Board, port: Port, swing: Interval, accuracy: f64) -> Option<Thresholds> {
    let of_pin = |pin: InputPin| Thresholds { low: pin.low, high: pin.high, rating: pin.rating, accuracy };
    match port {
        Port::Pin(pin) if matches!(pin.role, Role::Analog | Role::Supply) => None,
        Port::Pin(pin) | Port::Bus(_, Some(pin)) => Some(of_pin(pin)),
        // A sink's voltage has no set levels, so it shows on and off only if it clearly has two.
        Port::Output(Output::Lit(_)) => {
            (swing.hi - swing.lo > (4.0 * accuracy).max(swing.abs().hi / 2.0)).then(|| Thresholds::of_swing(swing))
        }
        Port::Bus(..) | Port::Overload | Port::Open(_) | Port::Grounded(_) | Port::Output(Output::Fault) => {
            Some(Thresholds::of_swing(Interval::new(0.0, board.logic)))
        }
        _ => None,
    }
}

fn time_edges(capture: &Capture, channels: &mut [&mut Channel]) -> Result<(), CaptureError> {
    if channels.is_empty() {
        return Ok(());
    }
    let thresholds = channels.iter().filter_map(|channel| channel.thresholds);
    let mut surveys: Vec<_> = thresholds.map(|it| EdgeSurvey::new(it, capture.sample_period())).collect();
    let extent = capture.play(&probes(channels), |instant| {
        for &index in instant.changed {
            if let Value::Number(volts) = channels[index].value(instant.values[index]) {
                surveys[index].feed(instant.at, volts);
            }
        }
    })?;
    for (channel, survey) in channels.iter_mut().zip(surveys) {
        channel.slowest_edge = survey.slowest_edge(extent.end);
    }
    Ok(())
}
