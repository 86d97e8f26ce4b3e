//! The boost output: a capacitor whose voltage obeys one linear law between events.

use crate::board::Board;
use crate::chip::Drive;
use crate::corner::Divider;
use crate::leds::{LedString, MAX_STRINGS};
use crate::sense::Sense;
use crate::time::{Ns, after, seconds};
use crate::wave::Wave;

/// The rectifier's reverse leakage and the like, which drain the output even without a divider.
const LEAKAGE_OHMS: f64 = 500e3;
/// Events aim this far past a level, so that rounding cannot leave the voltage short of it.
const PAST: f64 = 1e-9;
/// An output this close below a soft-start ramp has caught up with it.
const CAUGHT: f64 = 1e-3;

/// The parts around the chip.
pub struct Stage {
    pub strings: [LedString; MAX_STRINGS],
    farads: f64,
    bleed_siemens: f64,
}

impl Stage {
    pub fn new(board: &Board, strings: [LedString; MAX_STRINGS], divider: Option<Divider>) -> Result<Self, String> {
        let bleed_siemens = 1.0 / LEAKAGE_OHMS + divider.map_or(0.0, |divider| 1.0 / divider.ohms);
        Ok(Self { strings, farads: board.part("c_out")?.value, bleed_siemens })
    }

    /// The rate at which this much spare current charges the output.
    pub fn slew(&self, amps: f64) -> f64 {
        amps / self.farads
    }
}

/// A voltage that moves in a straight line.
#[derive(Clone, Copy)]
pub struct Line {
    pub volts: f64,
    pub slope: f64,
}

impl Line {
    const NONE: Self = Self { volts: f64::NEG_INFINITY, slope: 0.0 };

    /// A ramp that left 0 V `elapsed` ago.
    pub fn ramp(slope: f64, elapsed: Ns) -> Self {
        Self { volts: slope * seconds(elapsed), slope }
    }

    pub fn at(self, time: f64) -> f64 {
        self.volts + self.slope * time
    }

    /// Seconds until it is past `level`; negative or infinite if it never will be.
    pub fn time_to(self, level: f64) -> f64 {
        if self.slope == 0.0 { f64::INFINITY } else { (level + PAST.copysign(self.slope) - self.volts) / self.slope }
    }

    /// Seconds until it leaves the span from `lower` to `upper`.
    pub fn time_to_leave(self, lower: f64, upper: f64) -> f64 {
        self.time_to(if self.slope > 0.0 { upper } else { lower })
    }
}

/// A running converter.
#[derive(Clone, Copy)]
pub struct Boost {
    pub hertz: f64,
    /// It switches only while this is high.
    pub burst: Wave,
    pub target: f64,
    /// The fastest that it raises the output, in V/s.
    pub rise: f64,
    /// The fastest that it lets the output fall, in V/s.
    pub fall: f64,
    /// The loop's time constant near the target.
    pub settling: f64,
    /// A reference that holds the output below the target during soft start.
    pub soft_start: Option<Line>,
}

impl Boost {
    pub fn new(hertz: f64, target: f64, rise: f64) -> Self {
        Self { hertz, burst: Wave::High, target, rise, fall: f64::INFINITY, settling: 20e-6, soft_start: None }
    }
}

/// dv/dt = push - decay * v.
#[derive(Clone, Copy, Default)]
struct Law {
    push: f64,
    decay: f64,
}

impl Law {
    fn steady(slope: f64) -> Self {
        Self { push: slope, decay: 0.0 }
    }

    fn slope(self, volts: f64) -> f64 {
        self.push - self.decay * volts
    }

    /// The voltage at which both laws give the same slope.
    fn meets(self, other: Self) -> f64 {
        (self.push - other.push) / (self.decay - other.decay)
    }

    fn at(self, start: f64, time: f64) -> f64 {
        let span = if self.decay == 0.0 { time } else { -(-self.decay * time).exp_m1() / self.decay };
        start + self.slope(start) * span
    }

    fn time_to(self, start: f64, level: f64) -> f64 {
        let span = Line { volts: start, slope: self.slope(start) }.time_to(level);
        if span < 0.0 || !span.is_finite() || span * self.decay >= 1.0 {
            f64::INFINITY
        } else if self.decay == 0.0 {
            span
        } else {
            -(-span * self.decay).ln_1p() / self.decay
        }
    }
}

/// The output from now until the next event: its law, held up by the supply and by a soft-start ramp.
pub struct Path {
    start: f64,
    law: Law,
    floor: Line,
    ramp: Line,
}

impl Path {
    /// Also wakes `sense` when the path ends, or crosses a level that anything was compared with.
    pub fn plan(sense: &mut Sense, stage: &Stage, drive: &Drive, supply_slope: f64) -> Self {
        let mut path = Self { start: sense.output.volts, law: Law::default(), floor: Line::NONE, ramp: Line::NONE };
        if sense.overload {
            return path;
        }
        path.floor = Line { volts: sense.idle_output(), slope: supply_slope };
        path.law = discharge(sense, stage, drive);
        if let Some(boost) = &drive.boost {
            path.steer(sense, boost);
        }
        if supply_slope < 0.0 {
            // Below this the capacitor falls more slowly than the supply, and parts from it.
            sense.output.above(path.law.meets(Law::steady(supply_slope)));
        }
        sense.wake_at(after(sense.now, path.time_to_leave(sense.output.lower, sense.output.upper)));
        path
    }

    pub fn at(&self, elapsed: Ns) -> f64 {
        let time = seconds(elapsed);
        self.law.at(self.start, time).max(self.floor.at(time)).max(self.ramp.at(time)).max(0.0)
    }

    fn steer(&mut self, sense: &mut Sense, boost: &Boost) {
        let Some(ramp) = boost.soft_start.filter(|ramp| ramp.volts < boost.target) else {
            self.law = regulation(sense, boost, self.law);
            return;
        };
        sense.wake_at(after(sense.now, ramp.time_to(boost.target)));
        if self.start >= ramp.volts - CAUGHT {
            self.ramp = ramp;
        } else {
            let rise = boost.rise.max(ramp.slope);
            self.law = Law::steady(rise);
            sense.wake_at(after(sense.now, (ramp.volts - self.start) / (rise - ramp.slope)));
        }
    }

    fn time_to_leave(&self, lower: f64, upper: f64) -> f64 {
        let rising = self.law.slope(self.start) > 0.0;
        let by_law = self.law.time_to(self.start, if rising { upper } else { lower });
        let (mut up, mut down) = if rising { (by_law, f64::INFINITY) } else { (f64::INFINITY, by_law) };
        for support in [self.floor, self.ramp] {
            if support.slope > 0.0 {
                up = up.min(support.time_to(upper).max(0.0));
            }
            if support.volts >= lower {
                down = down.max(if support.slope < 0.0 { support.time_to(lower) } else { f64::INFINITY });
            }
        }
        up.min(down)
    }
}

/// How the output falls when nothing charges it.
fn discharge(sense: &mut Sense, stage: &Stage, drive: &Drive) -> Law {
    let (mut amps, mut siemens) = (drive.pulldown, stage.bleed_siemens);
    for (index, string) in stage.strings.iter().enumerate() {
        let set = drive.set[index];
        let duty = drive.mean_duty.filter(|_| set > 0.0).unwrap_or_else(|| drive.gates[index].duty());
        let load = string.load(set, duty, |level| sense.output.above(level));
        amps += load.amps;
        siemens += load.siemens;
    }
    Law { push: -amps / stage.farads, decay: siemens / stage.farads }
}

/// A first-order approach to the target, within the slew limits. A boost cannot pull its output down.
fn regulation(sense: &mut Sense, boost: &Boost, discharge: Law) -> Law {
    let volts = sense.output.volts;
    let settling = Law { push: boost.target / boost.settling, decay: 1.0 / boost.settling };
    if volts <= boost.target {
        let rising = Law::steady(boost.rise);
        return if sense.output.above(settling.meets(rising)) { settling } else { rising };
    }
    let falling = Law::steady(-boost.fall);
    for level in [settling.meets(discharge), settling.meets(falling), discharge.meets(falling)] {
        sense.output.above(level);
    }
    let slower = |a: Law, b: Law| if a.slope(volts) >= b.slope(volts) { a } else { b };
    slower(slower(settling, discharge), falling)
}
