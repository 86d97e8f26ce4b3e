//! The results, as lines of a Markdown table.

use std::fmt;

use crate::measure::Cost;

pub const HEAD: &str = "| Work | ledproof | Beside | Result | Target | Met |\n|---|---|---|---|---|---|";

#[derive(Clone, Copy)]
pub enum Target {
    /// The other's time over ours is at least this.
    Speed(f64),
    /// Our time over the other's is at most this.
    Time(f64),
}

impl Target {
    /// Equal, but for what two timings of the same work differ by.
    pub const SAME_TIME: Self = Self::Time(1.1);
}

/// Two costs of the same amount of work.
pub struct Comparison<'a> {
    pub work: &'a str,
    pub ours: Cost,
    pub other: (&'a str, Cost),
    pub target: Target,
}

impl Comparison<'_> {
    pub fn by_cpu_time(&self) {
        self.print(self.ours.cpu / self.other.1.cpu, "");
    }

    /// For work that uses more than one core.
    pub fn by_wall_time(&self) {
        self.print(self.ours.wall / self.other.1.wall, ", by the wall clock");
    }

    fn print(&self, time: f64, clock: &str) {
        let Self { work, ours, other: (name, other), target } = self;
        let (result, target, is_met) = match *target {
            Target::Speed(least) => {
                (format!("{}× the speed", digits(1.0 / time)), format!("≥ {least}×"), 1.0 / time >= least)
            }
            Target::Time(most) => (format!("{}× the time", digits(time)), format!("≤ {most}×"), time <= most),
        };
        line([work, &ours.to_string(), &format!("{name}: {other}"), &(result + clock), &target], is_met);
    }
}

pub fn time_limit(work: &str, cost: Cost, limit: f64) {
    line([work, &cost.to_string(), "", &seconds(cost.cpu), &format!("≤ {}", seconds(limit))], cost.cpu <= limit);
}

pub fn memory_limit(work: &str, bytes: f64, limit: f64) {
    line([work, "", "", &format!("{} MB", digits(bytes / 1e6)), &format!("< {} MB", limit / 1e6)], bytes < limit);
}

fn line(cells: [&str; 5], is_met: bool) {
    println!("| {} | {} |", cells.join(" | "), if is_met { "yes" } else { "**no**" });
}

/// Three significant ones.
fn digits(number: f64) -> String {
    format!("{number:.*}", (2.0 - number.log10().floor()).clamp(0.0, 6.0) as usize)
}

fn seconds(time: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (scale, unit) = units.into_iter().find(|(scale, _)| time >= *scale).unwrap_or((1e-9, "ns"));
    format!("{} {unit}", digits(time / scale))
}

impl fmt::Display for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ({})", seconds(self.cpu), seconds(self.wall))
    }
}
