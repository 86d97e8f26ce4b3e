//! What a host did, and the light that came of it, as a VCD.

use ledproof_adapters::capture::write_vcd;
use ledproof_adapters::host::Entry;
use ledproof_oracle::{Case, Nanos, Observation, Step, StringReading};
use ledproof_spec::{Board, Interval};

use super::shown::{Shown, shown};

/// Draws the record as the device case that it amounts to. Each change of the light is an observation
/// whose current is the mean over the PWM.
pub(super) fn draw(board: &Board, record: &[Entry]) -> Option<Vec<u8>> {
    let &(end, _) = record.last()?;
    let (mut case, mut seen, mut now) = (Case::default(), Vec::new(), Nanos::ZERO);
    for (at, what) in shown(record) {
        let (step, observation) = match what {
            Shown::Step(step, reply) => (step, reply),
            Shown::Light(amperes) => {
                let string = StringReading { current: amperes.map(Interval::point), ..StringReading::default() };
                (
                    Step::Observe(Nanos::ZERO),
                    Some(Observation { strings: vec![string; board.leds.strings], ..Observation::default() }),
                )
            }
        };
        case.steps.extend((at > now).then(|| Step::Wait(at - now)));
        now = now.max(at) + step.duration();
        seen.extend(step.is_observed().then(|| observation.unwrap_or_default()));
        case.steps.push(step);
    }
    case.steps.push(Step::Wait(end - now));
    let mut vcd = Vec::new();
    write_vcd(board, &case, &seen, &mut vcd).ok().map(|()| vcd)
}
