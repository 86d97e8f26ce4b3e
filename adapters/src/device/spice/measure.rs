//! Observations and extremes from the samples of a transient analysis.

use std::io::{self, BufRead};

use ledproof_oracle::{Nanos, Observation};
use ledproof_spec::Interval;

use super::circuit::Circuit;
use super::peaks::Peaks;
use super::raw::{Raw, invalid};
use super::stimulus::{Stimulus, Window};
use crate::device::extremes::Extremes;
use crate::device::model::{self, ON_THRESHOLD, Waveform};
use crate::device::recording::Recording;
use crate::support::meter::accuracy::Accuracy;

/// Twice ngspice's default `reltol`, and floors well above its `abstol` and `vntol`.
const CURRENT: Accuracy = Accuracy { absolute: 10e-9, relative: 2e-3 };
const VOLTAGE: Accuracy = Accuracy { absolute: 10e-6, relative: 2e-3 };

/// How far a sample's time may be from its breakpoint, in seconds.
const HAIR: f64 = 1e-12;

/// The fault pin is low below the first of these shares of the logic level, and high from the second.
const LEVELS: [f64; 2] = [0.3, 0.7];
/// What one volt on the node `switching` stands for, in hertz.
const MEGAHERTZ: Interval = Interval::point(1e6);

/// Reads `raw` to the end of the case, with no more than one window in memory.
pub(super) fn recording(mut raw: Raw<impl BufRead>, circuit: &Circuit, stimulus: &Stimulus) -> io::Result<Recording> {
    if raw.column("time") != Some(0) || circuit.vectors().iter().any(|vector| raw.column(vector).is_none()) {
        return Err(invalid(
            "its rawfile is not of ledproof's analysis: the sources must hold no analysis of their own",
        ));
    }
    let mut recording = Recording::default();
    let (mut rows, mut ahead) = (vec![raw.row()?], raw.row()?);
    let mut peaks: Vec<_> = rows[0].iter().map(|value| Peaks::new(*value)).collect();
    for &Window { start, end, is_observed } in &stimulus.windows {
        rows.drain(..rows.len() - 1);
        peaks.iter_mut().for_each(Peaks::open);
        while ahead[0] <= end.seconds() + HAIR {
            let now = Nanos::from_seconds(ahead[0]);
            peaks.iter_mut().zip(&ahead).skip(1).for_each(|(peaks, sample)| peaks.take(now, *sample));
            if ahead[0] <= start.seconds() + HAIR {
                rows.clear();
                peaks.iter_mut().for_each(Peaks::open);
            }
            rows.push(std::mem::replace(&mut ahead, raw.row()?));
        }
        let trace = |vector: &str| {
            let column = raw.column(vector)?;
            Some(rows.iter().map(|row| ((row[0] - start.seconds()).max(0.0), row[column])).collect())
        };
        recording.observations.extend(is_observed.then(|| observation(circuit, trace)));
        let peaks_of = |vector: &str| peaks.get(raw.column(vector)?);
        recording.extremes.extend((end > start).then(|| extremes(circuit, start, peaks_of)));
    }
    while ahead[0] < stimulus.end.seconds() - HAIR {
        ahead = raw.row()?;
    }
    Ok(recording)
}

fn extremes<'a>(circuit: &Circuit, start: Nanos, peaks: impl Fn(&str) -> Option<&'a Peaks>) -> Extremes {
    let swing = |vector: &str, read: &dyn Fn(Interval) -> Interval| peaks(vector)?.swing(start, read);
    let while_on = |amperes: f64| if amperes > ON_THRESHOLD { amperes } else { 0.0 };
    let current = |amperes: Interval| CURRENT.widen(Interval::new(while_on(amperes.lo), while_on(amperes.hi)));
    // On its way from one level to the other, the pin may be read as either.
    let [low, high] = LEVELS.map(|share| share * circuit.logic);
    let level = |volts: Interval| Interval::new((volts.lo >= high).into(), (volts.hi >= low).into());
    Extremes {
        currents: (1..=circuit.leds.strings).map(|n| swing(&format!("i(vlp_sink{n})"), &current)).collect(),
        vout: swing("v(vout)", &|volts| VOLTAGE.widen(volts)).filter(|_| circuit.reads_vout),
        fault: swing("v(fault)", &level),
        supply_current: swing("i(vlp_chip)", &|amperes| CURRENT.widen(amperes)),
        switching: swing("v(switching)", &|volts| VOLTAGE.widen(volts) * MEGAHERTZ),
    }
}

/// Samples of time and value, never empty.
type Trace = Vec<(f64, f64)>;

fn observation(circuit: &Circuit, trace: impl Fn(&str) -> Option<Trace>) -> Observation {
    let latest = |vector, accuracy: Accuracy| Some(accuracy.widen(Interval::point(trace(vector)?.last()?.1)));
    let current = |n| Some(waveform(&trace(&format!("i(vlp_sink{n})"))?, ON_THRESHOLD));
    let level = |volts: Interval| match volts.at(0.5) / circuit.logic {
        share if share < LEVELS[0] => Interval::ZERO,
        share if share >= LEVELS[1] => Interval::point(1.0),
        _ => Interval::UNDEFINED,
    };
    let megahertz = latest("v(switching)", VOLTAGE).map(|volts| volts * MEGAHERTZ);
    Observation {
        strings: model::strings(&(1..=circuit.leds.strings).map(current).collect::<Vec<_>>()),
        vout: latest("v(vout)", VOLTAGE).filter(|_| circuit.reads_vout),
        fault: latest("v(fault)", VOLTAGE).map(level),
        supply_current: latest("i(vlp_chip)", CURRENT),
        switching: megahertz.or_else(|| waveform(&trace("v(clock)")?, 0.25).rate()),
        reply: None,
    }
}

/// Edges are timed at half the peak, and only in a trace that falls to near nothing.
fn waveform(trace: &[(f64, f64)], threshold: f64) -> Waveform {
    let (window, latest) = trace.last().copied().unwrap_or_default();
    let (floor, peak) = trace.iter().fold((latest, latest), |(lo, hi), (_, value)| (lo.min(*value), hi.max(*value)));
    let half = if floor < peak / 10.0 { threshold.max(peak / 2.0) } else { threshold };
    let mut waveform = Waveform { latest, window, threshold, accuracy: CURRENT, ..Waveform::default() };
    let mut fall = 0.0;
    let mut on = Vec::new();
    for pair in trace.windows(2) {
        let ((before, from), (after, to)) = (pair[0], pair[1]);
        if to > half {
            on.push((to, after - before));
        }
        if (from > half) == (to > half) {
            continue;
        }
        let crossing = before + (after - before) * (half - from) / (to - from);
        waveform.resolution = waveform.resolution.max(2.0 * (after - before));
        if to > half {
            waveform.first_rise = if waveform.rises == 0 { crossing } else { waveform.first_rise };
            waveform.earlier_rise = waveform.previous_rise;
            waveform.previous_rise = std::mem::replace(&mut waveform.last_rise, crossing);
            waveform.high = fall - waveform.previous_rise;
            waveform.rises += 1;
        } else {
            fall = crossing;
        }
    }
    Waveform { steadiest: median(on), ..waveform }
}

/// Of values, each weighted by the time that it lasts; 0 if there are none.
fn median(mut samples: Vec<(f64, f64)>) -> f64 {
    samples.sort_by(|one, other| one.0.total_cmp(&other.0));
    let mut left = samples.iter().map(|(_, time)| time).sum::<f64>() / 2.0;
    let middle = samples.iter().find(|(_, time)| {
        left -= time;
        left <= 0.0
    });
    middle.map_or(0.0, |(value, _)| *value)
}
