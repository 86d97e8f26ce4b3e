//! What one probe of the bench saw during one step.

use ledproof_oracle::Nanos;

use super::time::PICOS_PER_NANO;
use crate::device::model::Waveform;

/// An extreme is dated this many picoseconds after it began, so that rounding cannot put it before its cause.
const PAST_THE_EDGE: u64 = 2 * PICOS_PER_NANO;

#[derive(Clone, Copy)]
pub(super) struct Sighting {
    pub(super) waveform: Waveform,
    /// The least value and the most, each with its time since the start of the step.
    pub(super) extremes: [(Nanos, f64); 2],
}

impl Sighting {
    /// From the words that a probe prints after its index.
    pub(super) fn parse(words: &[&str]) -> Option<Self> {
        let (waveform, extremes) = words.split_first_chunk()?;
        let [latest, steadiest, ends_x, ever_x, rises, first, earlier, previous, last, high, window] = *waveform;
        let seconds = |picos: &str| picos.parse::<f64>().ok().map(|picos| picos / 1e12);
        let waveform = Waveform {
            latest: latest.parse().ok()?,
            steadiest: steadiest.parse().ok()?,
            ends_undefined: ends_x != "0",
            ever_undefined: ever_x != "0",
            rises: rises.parse().ok()?,
            first_rise: seconds(first)?,
            earlier_rise: seconds(earlier)?,
            previous_rise: seconds(previous)?,
            last_rise: seconds(last)?,
            high: seconds(high)?,
            window: seconds(window)?,
            ..Waveform::default()
        };
        let (least, most) = extremes.split_at_checked(3)?;
        Some(Self { waveform, extremes: [extreme(least)?, extreme(most)?] })
    }
}

/// From a value, and the times at which it began and ended.
fn extreme(words: &[&str]) -> Option<(Nanos, f64)> {
    let [value, from, to] = words else { return None };
    let (from, to) = (from.parse::<u64>().ok()?, to.parse().ok()?);
    let at = from.midpoint(to).min(from.saturating_add(PAST_THE_EDGE));
    Some((Nanos(at.saturating_add(PICOS_PER_NANO / 2) / PICOS_PER_NANO), value.parse().ok()?))
}
