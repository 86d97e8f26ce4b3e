//! Tells a table's sample period from the times of its rows.

/// The rates of logic analysers in MHz, the slowest first.
const RATES: [f64; 20] =
    [1., 2., 2.5, 4., 5., 6.25, 8., 10., 12., 12.5, 16., 20., 24., 25., 40., 48., 50., 100., 125., 500.];
/// So many different gaps are not all multiples of one step by chance.
const TELLING: usize = 16;

/// Gaps are in nanoseconds.
#[derive(Default)]
pub(super) struct Spacing {
    gaps: u64,
    total: f64,
    longest: f64,
    last: f64,
    /// Gaps about as long as the one before.
    even: u64,
    /// Rows in which no logic signal changed.
    idle: u64,
    /// A bit for each of [`RATES`] whose samples some gap does not fit.
    misfits: u32,
    divisor: u64,
    different: Vec<u64>,
}

impl Spacing {
    pub fn add(&mut self, gap: f64, logic_changed: bool) {
        self.gaps += 1;
        self.total += gap;
        self.longest = self.longest.max(gap);
        self.even += u64::from(self.gaps == 1 || (gap - self.last).abs() <= gap / 4.0);
        self.idle += u64::from(!logic_changed);
        if (gap - self.last).abs() > 0.01 {
            self.fit(gap);
        }
        self.last = gap;
    }

    fn fit(&mut self, gap: f64) {
        for (index, rate) in RATES.iter().enumerate() {
            let period = 1e3 / rate;
            // Times are printed to the nanosecond.
            let slack = if period.fract() == 0.0 { 0.4 } else { 1.0 };
            self.misfits |= u32::from((gap - (gap / period).round() * period).abs() > slack) << index;
        }
        let whole = gap.round() as u64;
        let mut rest = whole;
        while rest > 0 {
            (self.divisor, rest) = (rest, self.divisor % rest);
        }
        if self.different.len() < TELLING && !self.different.contains(&whole) {
            self.different.push(whole);
        }
    }

    /// Rows that are evenly spaced whether or not anything changes are samples. Other rows are transitions, which
    /// show only the slowest rate that could have caught them all.
    pub fn sample_period(&self) -> f64 {
        if self.idle > 1 && 10 * self.even >= 9 * self.gaps {
            return self.longest.min(2.0 * self.total / self.gaps as f64);
        }
        let usual = RATES.get(self.misfits.trailing_ones() as usize).map_or(1.0, |rate| 1e3 / rate);
        if self.different.len() == TELLING { usual.max(self.divisor as f64) } else { usual }
    }
}
