//! Signs that a capture does not hold what its user thinks it does.

use ledproof_adapters::capture::{Capture, Kind};
use ledproof_spec::{Quantity, Unit};

use super::channel::Channel;
use super::error::TraceError;
use super::mapping::{Port, PortFeed};
use super::survey::survey;
use crate::report::{Report, Verdict};

/// Adds a note on each. A capture in which no signal ever reads high keeps the rules by doing nothing, and loses its
/// pass.
pub(super) fn with_doubts(mut report: Report, capture: &Capture, channels: &[Channel]) -> Result<Report, TraceError> {
    let recorded: Vec<_> = channels.iter().filter(|channel| channel.feed.probe().is_some()).collect();
    let mut notes: Vec<_> = recorded.iter().filter_map(|channel| never_high(channel)).collect();
    if report.verdict == Verdict::Pass && !notes.is_empty() && notes.len() == recorded.len() {
        report = report.broken("no signal ever reads high");
    } else if report.verdict == Verdict::None {
        let probes: Vec<_> = recorded.iter().filter_map(|channel| channel.feed.probe()).collect();
        let flat = recorded.iter().zip(survey(capture, &probes)?.0).filter(|(_, activity)| activity.values <= 1);
        notes.extend(flat.filter_map(|(channel, _)| match &channel.feed {
            PortFeed::Signal { name, .. } => Some(format!("`{name}` never changes; `ledproof decode` shows what does")),
            _ => None,
        }));
        if recorded.iter().any(|channel| matches!(channel.port, Port::Bus(..))) {
            notes.push("transfers to other chips are not judged; `ledproof decode --i2c` lists all".to_owned());
        }
    }
    Ok(report.noting(notes))
}

fn never_high(channel: &Channel) -> Option<String> {
    let (Port::Pin(pin), PortFeed::Signal { name, probe, .. }) = (channel.port, &channel.feed) else { return None };
    let high = channel.thresholds?.high;
    (probe.kind != Kind::Logic && channel.full_scale + channel.accuracy < high).then(|| {
        let [peak, high] = [channel.full_scale, high].map(|volts| Quantity::new(volts, Unit::VOLT));
        format!("{0} stays within {peak}, and is high from {high}; for a ×10 probe, map {0}={name}*10", pin.name)
    })
}
