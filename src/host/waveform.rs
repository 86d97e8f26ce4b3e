//! What a host did, and the light that came of it, as a VCD.

use ledproof_adapters::capture::write_vcd;
use ledproof_adapters::host::Happening;
use ledproof_oracle::{Case, Nanos, Observation, Step, StringReading};
use ledproof_spec::{Board, Interval};

/// Draws the record as the device case that it amounts to, up to `end`. Each change of the light is an observation
/// whose current is the mean over the PWM.
pub(super) fn draw(board: &Board, record: Vec<(Nanos, Happening)>, end: Nanos) -> Option<Vec<u8>> {
    let (mut case, mut seen, mut now) = (Case::default(), Vec::new(), Nanos::ZERO);
    for (at, happening) in record {
        let (step, observation) = match happening {
            Happening::Step(step, reply) => (step, reply),
            Happening::Light(amperes) => {
                let string = StringReading { current: amperes.map(Interval::point), ..StringReading::default() };
                (
                    Step::Observe(Nanos::ZERO),
                    Some(Observation { strings: vec![string; board.leds.strings], ..Observation::default() }),
                )
            }
            _ => continue,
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
