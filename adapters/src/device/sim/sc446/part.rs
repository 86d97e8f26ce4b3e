//! One SC446: its values from the Electrical Characteristics, and the faults that can be seeded into it.

use ledproof_spec::Board;

use super::pins::EN;
use crate::device::sim::blocks::Comparator;
use crate::device::sim::glitch::{Cause, Effect, Glitch};
use crate::device::sim::harness::chooses;
use crate::device::sim::seeding::seeded_faults;
use crate::device::sim::tolerance::{Draw, MOST_STRINGS};

/// Linear Dimming: the voltage of the IOSET pin.
const IOSET_VOLTS: f64 = 0.5;
/// LED Current Programming: 261 V over the resistor, as a multiple of the current out of IOSET.
const CURRENT_GAIN: f64 = 261.0 / IOSET_VOLTS;

pub(super) struct Part {
    pub uvlo: Comparator,
    pub thermal: Comparator,
    pub logic_threshold: f64,
    pub frequency: f64,
    /// The rates at which SS rises and falls, and at which the pull-down drains the output, in volts a second.
    pub charge_rate: f64,
    pub discharge_rate: f64,
    pub drain_rate: f64,
    /// The SS voltage at which switching begins.
    pub switching_threshold: f64,
    /// At the output, not the pin.
    pub ovp: f64,
    pub open_threshold: f64,
    pub short_threshold: f64,
    pub headroom: f64,
    r_ioset: f64,
    /// Infinite without linear dimming.
    r_dim: f64,
    gains: [f64; MOST_STRINGS],
    pub quiescent_current: f64,
    pub shutdown_current: f64,
    pub glitch: Option<Glitch>,
    pub quirk: Option<Quirk>,
}

/// Seeded faults that are not a wrong value.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Quirk {
    LatchesSurviveEnable,
    ShortNotLatched,
    ShortStopsAllStrings,
    HiccupKeepsShortLatch,
    ThermalKeepsOpenLatch,
    SwitchesInStandby,
    HalvesDuty,
    RestartsCharged,
    LightsBeforeSwitching,
}

impl Part {
    pub fn draw(board: &Board, draw: &mut Draw) -> Option<Self> {
        let c_ss = draw.component(board, "c_ss")?;
        let linear = chooses(board, "dimming", "linear");
        Some(Self {
            uvlo: Comparator::new(draw.row(4.3, 4.3, 4.45), 0.25),
            thermal: Comparator::new(150.0, 30.0),
            logic_threshold: draw.between(0.4, 2.0),
            frequency: draw.row(0.56e6, 0.7e6, 0.84e6),
            charge_rate: 4.5e-6 / c_ss,
            discharge_rate: 1e-6 / c_ss,
            drain_rate: 0.9e-3 / draw.component(board, "c_out").unwrap_or(10e-6),
            switching_threshold: draw.row(0.5, 0.7, 0.85),
            ovp: draw.row(1.43, 1.52, 1.58) * draw.divider(board, "r_ovp_top", "r_ovp_bottom")?,
            open_threshold: 0.2,
            short_threshold: draw.row(2.2, 2.35, 2.55),
            // Not printed: between the open threshold and the overshoot threshold.
            headroom: 0.6,
            r_ioset: draw.divisor(board, "r_ioset")?,
            r_dim: if linear { draw.divisor(board, "r_dim")? } else { f64::INFINITY },
            gains: draw.scatter().within([0.93, 1.0, 1.07], 0.03).map(|gain| gain * CURRENT_GAIN),
            quiescent_current: 3e-3,
            shutdown_current: draw.row(0.1e-6, 0.1e-6, 1e-6),
            glitch: None,
            quirk: None,
        })
    }

    /// A control voltage above the pin's own supplies some of the resistor's current, and so dims.
    pub fn current(&self, string: usize, control: f64) -> f64 {
        self.gains[string] * (IOSET_VOLTS / self.r_ioset + (IOSET_VOLTS - control) / self.r_dim).max(0.0)
    }

    pub fn has(&self, quirk: Quirk) -> bool {
        self.quirk == Some(quirk)
    }
}

seeded_faults! { |part|
    "current-low" => part.r_ioset *= 1.25,
    "one-sink-strong" => part.gains[1] *= 1.2,
    "duty-halved" => part.quirk = Some(Quirk::HalvesDuty),
    "oscillator-fast" => part.frequency = 1e6,
    "uvlo-high" => part.uvlo = Comparator::new(5.2, 0.25),
    "no-uvlo" => part.uvlo = Comparator::new(1.0, 0.25),
    "logic-threshold-high" => part.logic_threshold = 2.6,
    "shutdown-current-high" => part.shutdown_current = 20e-6,
    "switches-in-standby" => part.quirk = Some(Quirk::SwitchesInStandby),
    "no-soft-start" => part.charge_rate *= 1e3,
    "ovp-high" => part.ovp *= 1.25,
    "no-open-detection" => part.open_threshold = f64::NEG_INFINITY,
    "short-threshold-high" => part.short_threshold = 6.0,
    "short-not-latched" => part.quirk = Some(Quirk::ShortNotLatched),
    "short-stops-all-strings" => part.quirk = Some(Quirk::ShortStopsAllStrings),
    "hiccup-keeps-short-latch" => part.quirk = Some(Quirk::HiccupKeepsShortLatch),
    "latches-survive-enable" => part.quirk = Some(Quirk::LatchesSurviveEnable),
    "thermal-keeps-open-latch" => part.quirk = Some(Quirk::ThermalKeepsOpenLatch),
    "no-thermal-shutdown" => part.thermal.rising = f64::INFINITY,
    "thermal-shutdown-latches" => part.thermal.falling = f64::NEG_INFINITY,
    "ovp-early" => part.ovp *= 0.85,
    "restarts-charged" => (part.quirk, part.drain_rate) = (Some(Quirk::RestartsCharged), 1.0),
    "no-pull-down" => part.drain_rate *= 1e-3,
    "lights-before-switching" => part.quirk = Some(Quirk::LightsBeforeSwitching),
    "flash-at-enable" => part.glitch = Some(Glitch::new(Cause::Rise(EN), [10, 40], Effect::Flash(0.03))),
    "output-overshoots" => part.glitch = Some(Glitch::new(Cause::Rise(EN), [34_000, 35_000], Effect::Output(8.5))),
    "current-spikes" => part.glitch = Some(Glitch::new(Cause::Temperature, [10, 100], Effect::Current(2.5))),
    "light-drops-out" => part.glitch = Some(Glitch::new(Cause::Temperature, [10, 100], Effect::Current(0.0))),
}
