//! A first pass over a capture, for what only the whole of it shows.

use ledproof_adapters::capture::{Capture, CaptureError, Extent, Probe, Value};
use ledproof_spec::Interval;

#[derive(Clone, Copy, Default)]
pub(super) struct Activity {
    /// The first value counts as one.
    pub values: u64,
    /// Of its numbers, if it had any.
    pub swing: Option<Interval>,
    pub smallest_step: Option<f64>,
    /// How often its numbers turned from rising to falling, or back.
    pub reversals: u64,
    last: Option<f64>,
    rising: bool,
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
                if let Some(step) = activity.last.replace(number).map(|last| number - last) {
                    activity.smallest_step = Some(activity.smallest_step.map_or(step.abs(), |it| it.min(step.abs())));
                    activity.reversals +=
                        u64::from(std::mem::replace(&mut activity.rising, step > 0.0) != (step > 0.0));
                }
            }
        }
    })?;
    Ok((activities, extent))
}
