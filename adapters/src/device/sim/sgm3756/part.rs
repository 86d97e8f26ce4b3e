//! One SGM3756: its values from the Electrical Characteristics, and the faults that can be seeded into it.

use ledproof_oracle::Nanos;
use ledproof_spec::Board;

use super::pins::CTRL;
use crate::device::sim::blocks::{Comparator, Keepalive, blend};
use crate::device::sim::glitch::{Cause, Effect, Glitch};
use crate::device::sim::seeding::seeded_faults;
use crate::device::sim::tolerance::Draw;

pub(super) struct Part {
    pub uvlo: Comparator,
    pub thermal: Comparator,
    pub enable: Keepalive,
    pub logic_threshold: f64,
    /// The feedback voltage at each duty of the table, and where that line meets zero duty.
    reference: [(f64, f64); 5],
    pub filter_time: f64,
    pub soft_start: Nanos,
    pub r_set: f64,
    pub ovp: f64,
    pub frequency: f64,
    pub quiescent_current: f64,
    pub shutdown_current: f64,
    pub glitch: Option<Glitch>,
    pub quirk: Option<Quirk>,
}

/// Seeded faults that are not a wrong value.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Quirk {
    OpenRetries,
    OpenLatchSurvivesShutdown,
    ChopsCurrent,
    StaysBoosted,
}

impl Part {
    pub fn draw(board: &Board, draw: &mut Draw) -> Option<Self> {
        let point = draw.point();
        Some(Self {
            uvlo: Comparator::new(draw.row(2.3, 2.3, 2.5), 0.1),
            thermal: Comparator::new(160.0, 20.0),
            // Shutdown: low for *more* than 2.5 ms.
            enable: Keepalive::new(Nanos::ZERO, Nanos(2_500_001)),
            logic_threshold: draw.between(0.4, 1.5),
            reference: [
                (0.0, 0.525e-3),
                (0.002, 0.92e-3),
                (0.01, point.of(1.65e-3, 2.5e-3, 3.25e-3)),
                (0.1, point.of(18.5e-3, 20.3e-3, 22.5e-3)),
                (1.0, point.of(193.5e-3, 200e-3, 205.3e-3)),
            ],
            filter_time: 0.1e-3,
            // The datasheet gives no figure.
            soft_start: Nanos::millis(2),
            r_set: draw.divisor(board, "r_set")?,
            ovp: draw.row(36.0, 38.0, 39.5),
            frequency: draw.row(0.9e6, 1.2e6, 1.45e6),
            quiescent_current: draw.row(0.2e-3, 0.2e-3, 0.35e-3),
            shutdown_current: draw.row(0.1e-6, 0.1e-6, 1e-6),
            glitch: None,
            quirk: None,
        })
    }

    pub fn feedback(&self, duty: f64) -> f64 {
        let above = self.reference[1..4].partition_point(|(at, _)| *at < duty) + 1;
        let ((low_duty, low), (high_duty, high)) = (self.reference[above - 1], self.reference[above]);
        blend(low, high, (duty - low_duty) / (high_duty - low_duty))
    }
}

seeded_faults! { |part|
    "reference-high" => part.reference[4].1 = 0.215,
    "reference-low" => part.reference[4].1 = 0.185,
    "dimming-offset" => part.reference[..4].iter_mut().for_each(|(_, volts)| *volts += 6e-3),
    "dimming-chops-current" => part.quirk = Some(Quirk::ChopsCurrent),
    "uvlo-high" => part.uvlo = Comparator::new(2.95, 0.1),
    "no-uvlo" => part.uvlo = Comparator::new(0.5, 0.1),
    "ctrl-threshold-high" => part.logic_threshold = 2.0,
    "ctrl-threshold-low" => part.logic_threshold = 0.2,
    "shutdown-early" => part.enable.timeout = Nanos::micros(50),
    "never-shuts-down" => part.enable.timeout = Nanos::NEVER,
    "shutdown-current-high" => part.shutdown_current = 5e-6,
    "oscillator-fast" => part.frequency = 1.6e6,
    "ovp-low" => part.ovp = 22.0,
    "no-open-protection" => part.ovp = f64::INFINITY,
    "open-retries" => part.quirk = Some(Quirk::OpenRetries),
    "open-latch-survives-shutdown" => part.quirk = Some(Quirk::OpenLatchSurvivesShutdown),
    "no-thermal-shutdown" => part.thermal.rising = f64::INFINITY,
    "thermal-shutdown-latches" => part.thermal.falling = f64::NEG_INFINITY,
    "ovp-high" => part.ovp = 44.0,
    "ovp-early" => part.ovp = 32.0,
    "no-soft-start" => part.soft_start = Nanos(1),
    "no-reference-filter" => part.filter_time = 1e-9,
    "stays-boosted" => part.quirk = Some(Quirk::StaysBoosted),
    "flash-at-enable" => part.glitch = Some(Glitch::new(Cause::Rise(CTRL), [10, 40], Effect::Flash(0.02))),
    "current-overshoots" => part.glitch = Some(Glitch::new(Cause::Rise(CTRL), [1_900, 2_300], Effect::Current(2.0))),
    "output-overshoots" => part.glitch = Some(Glitch::new(Cause::Rise(CTRL), [2_000, 2_300], Effect::Output(9.0))),
    "current-spikes" => part.glitch = Some(Glitch::new(Cause::Temperature, [10, 40], Effect::Current(3.0))),
    "light-drops-out" => part.glitch = Some(Glitch::new(Cause::Temperature, [10, 40], Effect::Current(0.0))),
}
