//! The part of a record that a diagram or a waveform shows.

use ledproof_adapters::host::{Entry, Happening};
use ledproof_oracle::{Nanos, Observation, Step};

pub(super) enum Shown {
    /// The host drove a pin or began a transfer, which has its reply; or the chip was disturbed.
    Step(Step, Option<Observation>),
    /// The mean LED current changed; `None` where the datasheet does not say what it is.
    Light(Option<f64>),
}

/// In order of time, with each transfer at its beginning.
pub(super) fn shown(record: &[Entry]) -> Vec<(Nanos, Shown)> {
    let (mut shown, mut began) = (Vec::new(), None);
    for (at, happening) in record {
        match happening {
            Happening::Drove { pin, drive, .. } => shown.push((*at, Shown::Step(Step::Pin(*pin, *drive), None))),
            Happening::Disturbed(step) => shown.push((*at, Shown::Step(step.clone(), None))),
            Happening::Light(light) => shown.push((*at, Shown::Light(light.map(|light| light.mean)))),
            Happening::TransferBegan { .. } => began = Some(*at),
            Happening::TransferEnded(exchange) => {
                let start = began.take().unwrap_or(*at - exchange.transfer.duration());
                let seen = Observation { reply: Some(exchange.reply.clone()), ..Observation::default() };
                shown.push((start, Shown::Step(Step::I2c(exchange.transfer.clone()), Some(seen))));
            }
            _ => {}
        }
    }
    shown.sort_by_key(|(at, _)| *at);
    shown
}
