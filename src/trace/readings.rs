//! The device's recorded outputs as observations.

use std::collections::VecDeque;

use ledproof_adapters::meter::{Meter, Period};
use ledproof_oracle::{Nanos, Observation, StringReading};
use ledproof_spec::Interval;

use super::mapping::Output;

/// How many of a current's latest values are kept.
const CURRENTS: usize = 64;
/// The longest period that is looked for in strings whose chip makes its own PWM.
const SLOWEST_GENERATED: Nanos = Nanos::millis(25);

pub(super) struct Readings {
    strings: Vec<StringTrack>,
    fault: Option<Interval>,
    /// The output voltage, supply current and switching frequency, each with the time that it came to its value.
    gauges: [Option<(Nanos, Interval)>; 3],
    /// Of the time between two edges.
    uncertainty: Nanos,
    /// An analog value that lasts less than this is a spike or an edge.
    shortest_hold: Nanos,
}

#[derive(Clone, Default)]
struct StringTrack {
    lit: Option<bool>,
    known_since: Nanos,
    rise: Option<Nanos>,
    fall: Option<Nanos>,
    whole: Option<Cycle>,
    currents: VecDeque<(Nanos, Interval)>,
}

/// One whole period of a string, from a rise to the next.
#[derive(Clone, Copy)]
struct Cycle {
    start: Nanos,
    length: Nanos,
    high: Nanos,
}

/// When a change of an output is worth an observation.
#[derive(Default)]
pub(super) struct Occasion {
    /// The old value may have lasted too long.
    pub before: bool,
    /// The new value may have come too soon, or be wrong.
    pub after: bool,
}

fn gauge(output: Output) -> usize {
    [Output::Vout, Output::SupplyCurrent].iter().position(|it| *it == output).unwrap_or(2)
}

/// A window that holds a whole period of every string, whatever its phase.
fn whole_periods(period: Nanos) -> Nanos {
    Nanos(period.0.saturating_mul(7) / 2)
}

impl Readings {
    pub fn new(strings: usize, uncertainty: Nanos, shortest_hold: Nanos) -> Self {
        let strings = vec![StringTrack::default(); strings];
        Self { strings, fault: None, gauges: [None; 3], uncertainty: uncertainty.max(Nanos(1)), shortest_hold }
    }

    /// Steady pulses need no observations: the next step, or the end, finds them.
    pub fn occasion(&self, now: Nanos, output: Output, value: Option<Interval>) -> Occasion {
        let lasted = |since: Nanos| now - since >= self.shortest_hold;
        let before = |before| Occasion { before, after: false };
        match output {
            Output::Fault => Occasion { before: self.fault.is_some(), after: self.fault.is_some() && value.is_some() },
            Output::VoutBound(_) => Occasion::default(),
            Output::Current(string) => before(value.is_none() && !self.strings[string].currents.is_empty()),
            Output::Lit(string) => {
                let string = &self.strings[string];
                let (Some(_), Some(value)) = (string.lit, value) else { return before(string.lit.is_some()) };
                let Some(whole) = string.pulsing(now) else {
                    let was_held = now - string.changed() > Nanos::micros(1);
                    return Occasion { before: was_held, after: was_held };
                };
                let differs = |a: Nanos, b: Nanos| a.0.abs_diff(b.0) > 2 * self.uncertainty.0;
                let changes = string.period_ending(now).is_some_and(|next| {
                    value.lo > 0.5 && (differs(next.length, whole.length) || differs(next.high, whole.high))
                });
                Occasion { before: changes, after: changes }
            }
            _ => before(self.gauges[gauge(output)].is_some_and(|(since, _)| lasted(since))),
        }
    }

    pub fn show(&mut self, now: Nanos, output: Output, value: Option<Interval>) {
        match output {
            Output::Fault => self.fault = value,
            Output::VoutBound(_) => {}
            Output::Lit(string) => self.strings[string].light(now, value.map(|value| value.lo > 0.5)),
            Output::Current(string) => {
                let currents = &mut self.strings[string].currents;
                currents.drain(..if value.is_some() { currents.len() / CURRENTS } else { currents.len() });
                currents.extend(value.map(|value| (now, value)));
            }
            _ => self.gauges[gauge(output)] = value.map(|value| (now, value)),
        }
    }

    /// An observation that ends `now`, and its window. No step has come since `calm_since`, and no input pulses with
    /// a longer period than `slowest`.
    ///
    /// The shorter the window, the likelier the chip had settled when it opened; but it must hold whole periods.
    pub fn observe(&self, now: Nanos, calm_since: Nanos, slowest: Nanos) -> (Nanos, Observation) {
        let lit = || self.strings.iter().filter(|string| string.lit.is_some());
        let longest = lit().filter_map(|string| string.pulsing(now)).map(|whole| whole.length).max();
        let window = match (longest, lit().map(|string| string.known_since).min()) {
            (Some(period), Some(known_since)) => whole_periods(period).min(now - known_since),
            (_, known_since) => {
                let since = lit().map(StringTrack::changed).fold(calm_since, Nanos::max);
                // After a step or an edge the chip needs time to settle; not so where the record merely resumes.
                if known_since == Some(since) && since > calm_since {
                    now - since
                } else {
                    whole_periods(slowest.max(SLOWEST_GENERATED)).min(Nanos((now - since).0 / 2))
                }
            }
        };
        let opens = now - window;
        let first = self.strings.first().and_then(|string| string.whole).filter(|whole| whole.start >= opens);
        let strings = self.strings.iter().map(|string| StringReading {
            current: string.current(opens, now),
            ..string.pulses(opens, first, Meter::sampled(self.uncertainty.seconds()))
        });
        let [vout, supply_current, switching] = (self.gauges)
            .map(|gauge| gauge.filter(|(since, _)| now - *since >= self.shortest_hold).map(|(_, value)| value));
        (
            window,
            Observation { strings: strings.collect(), vout, fault: self.fault, supply_current, switching, reply: None },
        )
    }
}

impl StringTrack {
    fn light(&mut self, now: Nanos, lit: Option<bool>) {
        match (std::mem::replace(&mut self.lit, lit), lit) {
            (Some(false), Some(true)) => (self.whole, self.rise) = (self.period_ending(now), Some(now)),
            (Some(true), Some(false)) => self.fall = Some(now),
            (Some(_), Some(_)) => {}
            _ => (self.known_since, self.rise, self.fall, self.whole) = (now, None, None, None),
        }
    }

    fn changed(&self) -> Nanos {
        self.rise.max(self.fall).unwrap_or(self.known_since)
    }

    fn period_ending(&self, now: Nanos) -> Option<Cycle> {
        self.rise.zip(self.fall).map(|(start, fall)| Cycle { start, length: now - start, high: fall - start })
    }

    /// The last whole period, unless the next is long overdue.
    fn pulsing(&self, now: Nanos) -> Option<Cycle> {
        self.whole.filter(|whole| (now - whole.start).0 / 5 <= whole.length.0 / 2)
    }

    fn pulses(&self, opens: Nanos, first: Option<Cycle>, meter: Meter) -> StringReading {
        let Some(whole) = self.whole.filter(|whole| whole.start >= opens) else {
            return self.lit.filter(|_| self.known_since <= opens).map(Meter::held).unwrap_or_default();
        };
        let length = whole.length.seconds();
        // Strings stay in step, so the rises nearest in time give the least error.
        let delay = first.map(|first| (whole.start.seconds() - first.start.seconds()) % length);
        meter.read(Period { length, on: whole.high.seconds(), delay })
    }

    /// From the mean while it is on, which edges pull down, to the peak, which overshoot pushes up.
    fn current(&self, opens: Nanos, now: Nanos) -> Option<Interval> {
        let ends = self.currents.iter().skip(1).map(|(at, _)| *at).chain([now]);
        let held = self.currents.iter().zip(ends).filter(|(_, end)| *end > opens || *end == now);
        let held = held.map(|((start, value), end)| ((end - opens.max(*start)).seconds(), *value));
        let peak = held.clone().map(|(_, value)| value).reduce(Interval::max)?;
        let on = held.filter(|(_, value)| value.hi >= peak.hi - peak.hi.abs() / 2.0);
        let (time, charge) =
            on.fold((0.0, 0.0), |(time, charge), (long, value)| (time + long, charge + long * value.lo));
        Some(if time > 0.0 { Interval::new((charge / time).min(peak.lo), peak.hi) } else { peak })
    }
}
