//! Two-level signals, with every question about their edges answered in closed form.

use ledproof_oracle::Nanos;

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Wave {
    #[default]
    Low,
    High,
    Pulses(Pulses),
}

/// An endless train, with `0 < high < period`.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Pulses {
    /// The first rising edge at or after time zero.
    offset: u64,
    pub period: Nanos,
    pub high: Nanos,
    /// These two are exact, where the times are rounded to the nanosecond.
    pub duty: f64,
    pub frequency: f64,
}

impl Pulses {
    /// How long before `time` the last rising edge came.
    pub fn age(&self, time: Nanos) -> Nanos {
        let place = time.0 % self.period.0;
        Nanos(place.checked_sub(self.offset).unwrap_or_else(|| self.period.0 - self.offset + place))
    }

    pub fn next_rise(&self, time: Nanos) -> Nanos {
        time + (self.period - self.age(time))
    }

    /// The length of each stretch at one level.
    pub fn width(&self, high: bool) -> Nanos {
        if high { self.high } else { self.period - self.high }
    }

    /// The same rising edges with another duty.
    pub fn with_duty(self, duty: f64) -> Wave {
        if duty >= 1.0 {
            Wave::High
        } else if duty > 0.0 {
            let high = ((duty * self.period.0 as f64 + 0.5) as u64).clamp(1, self.period.0 - 1);
            Wave::Pulses(Self { high: Nanos(high), duty, ..self })
        } else {
            Wave::Low
        }
    }
}

impl Wave {
    /// Pulses with a rising edge at `origin`, or a level if they leave no room for the other one.
    pub fn timed(origin: Nanos, period: Nanos, high: Nanos) -> Self {
        if high == Nanos::ZERO {
            Self::Low
        } else if high >= period {
            Self::High
        } else {
            let (duty, frequency) = (high.0 as f64 / period.0 as f64, 1e9 / period.0 as f64);
            Self::Pulses(Pulses { offset: origin.0 % period.0, period, high, duty, frequency })
        }
    }

    /// The output of a generator, whose period need not be a whole number of nanoseconds.
    pub fn generated(origin: Nanos, frequency: f64, duty: f64) -> Self {
        let period = Nanos::from_seconds(1.0 / frequency).max(Nanos(2));
        Pulses { offset: origin.0 % period.0, period, high: Nanos(1), duty, frequency }.with_duty(duty)
    }

    pub fn pulses(self) -> Option<Pulses> {
        match self {
            Self::Pulses(pulses) => Some(pulses),
            Self::Low | Self::High => None,
        }
    }

    /// Later by this fraction of a period.
    pub fn delayed(self, phase: f64) -> Self {
        let Self::Pulses(pulses) = self else { return self };
        let offset = pulses.offset.saturating_add((phase * pulses.period.0 as f64) as u64) % pulses.period.0;
        Self::Pulses(Pulses { offset, ..pulses })
    }

    pub fn duty(self) -> f64 {
        match self {
            Self::Low => 0.0,
            Self::High => 1.0,
            Self::Pulses(pulses) => pulses.duty,
        }
    }

    pub fn is_high(self, time: Nanos) -> bool {
        self.was_high(time, time)
    }

    /// Whether it is high at any time from `from` to `to`.
    pub fn was_high(self, from: Nanos, to: Nanos) -> bool {
        self.pulses().map_or(self == Self::High, |pulses| pulses.age(to) < pulses.high + (to - from))
    }

    /// The first edge after `time`.
    pub fn next_edge(self, time: Nanos) -> Nanos {
        self.pulses().map_or(Nanos::NEVER, |pulses| {
            let age = pulses.age(time);
            time + (if age < pulses.high { pulses.high } else { pulses.period } - age)
        })
    }

    /// The total time spent high from `from` to `to`.
    pub fn high_time(self, from: Nanos, to: Nanos) -> Nanos {
        match self {
            Self::Low => Nanos::ZERO,
            Self::High => to - from,
            Self::Pulses(pulses) => {
                let periods = (to - from + pulses.age(from)).0 / pulses.period.0;
                Nanos(periods * pulses.high.0) + pulses.age(to).min(pulses.high) - pulses.age(from).min(pulses.high)
            }
        }
    }

    /// When the time spent high since `from` comes to `total`.
    pub fn accumulates(self, from: Nanos, total: Nanos) -> Nanos {
        match self {
            Self::Low => Nanos::NEVER,
            Self::High => from + total,
            Self::Pulses(pulses) => {
                let age = pulses.age(from);
                let owed = total + age.min(pulses.high);
                let periods = (owed - Nanos(1)).0 / pulses.high.0;
                from + (Nanos(periods.saturating_mul(pulses.period.0)) + (owed - Nanos(periods * pulses.high.0)) - age)
            }
        }
    }
}

/// Enough edges to hold two whole periods at either level.
const REMEMBERED: usize = 6;

/// A wave, and what came before it. It starts out low.
#[derive(Clone, Copy, Default)]
pub(super) struct Signal {
    pub wave: Wave,
    /// When `wave` took over.
    pub since: Nanos,
    /// The last edges up to `since`, latest first.
    earlier: [Nanos; REMEMBERED],
}

impl Signal {
    pub fn follow(&mut self, wave: Wave, now: Nanos) {
        if wave == self.wave {
            return;
        }
        let mut earlier = self.edges(now);
        if wave.is_high(now) != self.wave.is_high(now) {
            earlier.rotate_right(1);
            earlier[0] = now;
        }
        *self = Self { wave, since: now, earlier };
    }

    /// The last edges up to `time`, latest first.
    pub fn edges(&self, time: Nanos) -> [Nanos; REMEMBERED] {
        let Wave::Pulses(pulses) = self.wave else { return self.earlier };
        let age = pulses.age(time);
        let mut high = age < pulses.high;
        let mut edge = time - if high { age } else { age - pulses.high };
        let mut edges = [Nanos::ZERO; REMEMBERED];
        let mut count = 0;
        while count < REMEMBERED && edge > self.since {
            edges[count] = edge;
            count += 1;
            high = !high;
            edge = edge - pulses.width(high);
        }
        edges[count..].copy_from_slice(&self.earlier[..REMEMBERED - count]);
        edges
    }

    /// When it has first stayed at one level for `length`, counting nothing before `from`.
    pub fn holds(&self, high: bool, length: Nanos, from: Nanos) -> Nanos {
        let time = from.max(self.since);
        let mut next = self.wave.next_edge(time);
        if self.wave.is_high(time) == high {
            let start = if from < self.since { from.max(self.earlier[0]) } else { from };
            if start + length <= next {
                return time.max(start + length);
            }
            next = self.wave.next_edge(next);
        }
        match self.wave {
            Wave::Pulses(pulses) if pulses.width(high) >= length => next + length,
            _ => Nanos::NEVER,
        }
    }

    /// The last falling edge after `from` whose low has lasted `length` by `until`.
    pub fn last_low(&self, length: Nanos, from: Nanos, until: Nanos) -> Option<Nanos> {
        let pulses = self.wave.pulses().filter(|pulses| pulses.width(false) >= length)?;
        let latest_rise = until - length - pulses.high;
        let rise = latest_rise - pulses.age(latest_rise);
        (rise > from).then_some(rise + pulses.high)
    }
}
