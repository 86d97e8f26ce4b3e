//! From codes, answers and edges to readings, each as wide as what is not known about it.

use ledproof_oracle::{Nanos, Observation, StringReading};
use ledproof_spec::Interval;
use ledproof_spec::chip::Role;
use ledproof_spec::symbol::Reading;

use super::description::Rig;
use super::fixture::{Done, Edges, Found};
use super::plan::Look;
use super::wiring::{Sensor, Via, Wiring};
use crate::support::meter::{Meter, Period};

/// An ADC at its top code says only "at least this much". This many times as much stands for any more.
const BEYOND_FULL_SCALE: f64 = 10.0;
/// The step of an agent's clock.
const RESOLUTION: Nanos = Nanos::micros(2);
const FRACTION: Interval = Interval::new(0.0, 1.0);

pub(super) fn value(wiring: &Wiring, sensor: &Sensor, found: &Found) -> Option<Interval> {
    let Found::Number(number) = *found else { return None };
    let exact = match sensor.via {
        Via::Meter { scale, .. } => Interval::point(number * scale),
        Via::Adc { fixture, full_scale, .. } => {
            let codes = wiring.kind(fixture).adc_codes();
            let next = if number + 1.0 < codes { number + 1.0 } else { BEYOND_FULL_SCALE * codes };
            Interval::new(number, next) * Interval::point(full_scale / codes)
        }
    };
    Some(exact * Interval::around(1.0, sensor.relative) + Interval::around(0.0, sensor.absolute))
}

pub(super) fn store(observation: &mut Observation, sensor: &Sensor, value: Option<Interval>) {
    match sensor.reading {
        Reading::Vout => observation.vout = value,
        Reading::SupplyCurrent => observation.supply_current = value,
        _ => observation.switching = value,
    }
}

pub(super) fn strings(rig: &Rig, look: &Look, done: &[Done]) -> Vec<StringReading> {
    let (wiring, count) = (&rig.wiring, rig.board().leds.strings);
    let mut strings = vec![StringReading::default(); count];
    // A current is read at one moment, so it counts only if the string is known not to have been pulsing.
    let mut is_steady = vec![look.period == Nanos::ZERO; count];
    if let Some(Found::Watched { gap, pins }) = look.watch.map(|watch| &done[watch].found) {
        let timing = Timing {
            blur: *gap + RESOLUTION + wiring.response,
            clock_error: rig.capabilities.clock_error.unwrap_or(0.0),
        };
        let mut cycles = vec![None; count];
        for (((string, line), edges), stirred) in wiring.lit.iter().zip(pins).zip(&look.stirred) {
            let is_on = edges.ends_high != line.inverted;
            if edges.times.is_empty() && done[*stirred].found == Found::Level(false) {
                is_steady[*string] |= is_on;
                if is_on || !look.may_be_faint {
                    strings[*string] = held(is_on, unseen_share(rig, look.period));
                }
            } else if look.period > Nanos::ZERO || !look.may_be_faint {
                is_steady[*string] = false;
                cycles[*string] = timing.cycle(edges, is_on);
            }
        }
        for (string, cycle) in strings.iter_mut().zip(&cycles) {
            *string = cycle.map_or(*string, |cycle| timing.reading(cycle, cycles[0]));
        }
    }
    for (sensor, action) in &look.sensors {
        let sensor = &wiring.sensors[*sensor];
        if sensor.is_of_string() && is_steady[sensor.string] {
            strings[sensor.string].current = value(wiring, sensor, &done[*action].found);
        }
    }
    strings
}

/// The share of each period that a `lit` input may miss altogether; `None` if the strings cannot be pulsing.
fn unseen_share(rig: &Rig, period: Nanos) -> Option<f64> {
    let ranges = rig.wiring.pins.iter().filter(|(pin, _)| pin.role == Role::Dim).filter_map(|(pin, _)| pin.range);
    let fastest = ranges.map(|range| range.hi).filter(|hertz| hertz.is_finite()).fold(1.0 / period.seconds(), f64::max);
    (period > Nanos::ZERO).then(|| (rig.wiring.response.seconds() * fastest).min(1.0))
}

fn held(is_on: bool, unseen: Option<f64>) -> StringReading {
    let Some(unseen) = unseen else { return Meter::held(is_on) };
    StringReading {
        duty: Interval::around(f64::from(is_on), unseen).intersection(FRACTION),
        ..StringReading::default()
    }
}

struct Timing {
    /// How far a time between two edges may be off.
    blur: Nanos,
    clock_error: f64,
}

/// The last whole period of a string, on the fixture's clock.
#[derive(Clone, Copy)]
struct Cycle {
    turned_on: Nanos,
    on: Nanos,
    length: Nanos,
}

impl Timing {
    /// `None` with no whole period, or with a pulse so short that others like it may have been missed.
    fn cycle(&self, edges: &Edges, ends_on: bool) -> Option<Cycle> {
        let [first, second, third] = edges.times[..] else { return None };
        let (turned_on, on) = if ends_on { (third, second - first) } else { (second, third - second) };
        ((second - first).min(third - second) >= self.blur + self.blur).then_some(Cycle {
            turned_on,
            on,
            length: third - first,
        })
    }

    fn reading(&self, cycle: Cycle, first_string: Option<Cycle>) -> StringReading {
        let delay = first_string.map(|first| cycle.turned_on.seconds() - first.turned_on.seconds());
        let meter = Meter::sampled(self.blur.seconds()).with_clock_error(self.clock_error);
        meter.read(Period { length: cycle.length.seconds(), on: cycle.on.seconds(), delay })
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    /// The last three edges that a sampler sees, every `gap`, of a string that is on for `on` of each `period`.
    fn sample(period: u64, on: u64, delay: u64, gap: u64, window: u64) -> Edges {
        let is_on = |time: u64| (time + period - delay) % period < on;
        let samples: Vec<_> = (0..window / gap).map(|sample| sample * gap).collect();
        let edges: Vec<_> = samples
            .windows(2)
            .filter(|pair| is_on(pair[0]) != is_on(pair[1]))
            .map(|pair| Nanos::micros(pair[1]))
            .collect();
        Edges { ends_high: is_on(samples[samples.len() - 1]), times: edges[edges.len().saturating_sub(3)..].to_vec() }
    }

    proptest! {
        #[test]
        fn a_sampled_pwm_reads_as_a_range_that_holds_the_truth_or_not_at_all(
            (period, on, delay) in (20..2_000_u64).prop_flat_map(|period| (Just(period), 1..period, 0..period)),
            gap in 1..10_u64,
        ) {
            let timing = Timing { blur: Nanos::micros(gap), clock_error: 0.0 };
            let [first, ours] = [0, delay].map(|delay| sample(period, on, delay, gap, 3 * period)).map(|it| timing.cycle(&it, it.ends_high));
            prop_assert!(ours.is_some() || on.min(period - on) < 3 * gap);
            if let Some(reading) = ours.map(|ours| timing.reading(ours, first)) {
                let holds = |range: Interval, truth: f64| range.overlaps(Interval::around(truth, 1e-9));
                prop_assert!(holds(reading.duty.unwrap(), on as f64 / period as f64));
                prop_assert!(holds(reading.frequency.unwrap(), 1e6 / period as f64));
                let turns = [-1.0, 0.0, 1.0].map(|turn| turn + delay as f64 / period as f64);
                prop_assert!(reading.phase.is_none_or(|phase| turns.iter().any(|truth| holds(phase, *truth))));
            }
        }
    }
}
