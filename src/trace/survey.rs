//! A first pass over a capture, for what only the whole of it shows.

use ledproof_adapters::capture::{Capture, CaptureError, Extent, Probe, Value};
use ledproof_spec::Interval;

#[derive(Clone, Copy, Default)]
pub(super) struct Activity {
    /// The first value counts as one.
    pub values: u64,
    /// Of its numbers, if it had any.
    pub swing: Option<Interval>,
}

pub(super) fn survey(capture: &Capture, probes: &[Probe]) -> Result<(Vec<Activity>, Extent), CaptureError> {
    let mut activities = vec![Activity::default(); probes.len()];
    let extent = capture.play(probes, |instant| {
        for &index in instant.changed {
            let activity = &mut activities[index];
            activity.values += 1;
            if let Value::Number(number) = instant.values[index] {
                let point = Interval::point(number);
                activity.swing = Some(activity.swing.map_or(point, |swing| swing.hull(point)));
            }
        }
    })?;
    Ok((activities, extent))
}
