//! One MC34845: its values from Tables 1 and 3, and the faults that can be seeded into it.

use ledproof_oracle::Nanos;
use ledproof_spec::Board;

use super::pins::EN;
use crate::device::sim::blocks::{Comparator, Keepalive};
use crate::device::sim::glitch::{Cause, Effect, Glitch};
use crate::device::sim::harness::chooses;
use crate::device::sim::seeding::seeded_faults;
use crate::device::sim::tolerance::{Draw, MOST_STRINGS};

pub(super) struct Part {
    pub uvlo: Comparator,
    pub thermal: Comparator,
    /// WAKE, under single-wire control.
    pub wake: Option<Keepalive>,
    /// The pulse that starts the boost once EN is high.
    pub first_pulse: Nanos,
    pub enable_threshold: f64,
    pub pwm_threshold: f64,
    pub frequency: f64,
    pub soft_start: Nanos,
    /// At the output: the lower of the internal and the programmed limit.
    pub ovp: f64,
    pub headroom: f64,
    /// Pulses up to this long leave the headroom control idle.
    pub headroom_pulse: Nanos,
    pub open_threshold: f64,
    pub short_threshold: f64,
    pub short_blanking: Nanos,
    pub overcurrent_timeout: Nanos,
    pub currents: [f64; MOST_STRINGS],
    /// The error in the on-time, as a fraction of the shorter part of the period.
    pub duty_error: f64,
    pub operating_current: f64,
    pub shutdown_current: f64,
    pub glitch: Option<Glitch>,
    pub quirk: Option<Quirk>,
}

/// Seeded faults that are not a wrong value.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Quirk {
    FailInverted,
    OpenLeavesFail,
    LatchesSurviveEnable,
    OvercurrentRetries,
}

impl Part {
    pub fn draw(board: &Board, draw: &mut Draw) -> Option<Self> {
        let single_wire = chooses(board, "control", "single-wire");
        let frequency = match board.variant.as_deref() {
            Some("A") => 1200e3,
            Some("B" | "D") => 300e3,
            _ => 600e3,
        };
        let programmed = draw.divider(board, "r_ovp_top", "r_ovp_bottom").unwrap_or(f64::INFINITY);
        let current = 153.0 / draw.divisor(board, "r_iset")?;
        let tolerance = current * if current < 10e-3 { 0.04 } else { 0.02 };
        Some(Self {
            uvlo: Comparator::new(draw.between(4.0, 4.4), 0.25),
            thermal: Comparator::new(draw.row(150.0, 165.0, 165.0), 25.0),
            wake: single_wire.then(|| Keepalive::new(Nanos(1_600), draw.time(27e-3, 30e-3, 33e-3))),
            first_pulse: Nanos(400),
            enable_threshold: draw.between(0.5, 2.1),
            // With WAKE tied to PWM, one threshold within both pins' bands serves for the two.
            pwm_threshold: draw.between(0.5, 1.5),
            frequency: frequency * draw.row(0.9, 1.0, 1.1),
            // Printed for 600 kHz and full duty, and used for all.
            soft_start: Nanos::millis(3),
            ovp: draw.row(56.0, 60.0, 64.0).min(draw.row(6.3, 6.9, 7.5) * programmed),
            headroom: draw.row(0.675, 0.75, 0.825),
            headroom_pulse: Nanos(400),
            open_threshold: draw.row(0.4, 0.4, 0.55),
            short_threshold: draw.row(6.5, 7.0, 7.5),
            short_blanking: Nanos::micros(10),
            overcurrent_timeout: Nanos::millis(10),
            currents: draw.scatter().within([current - tolerance, current, current + tolerance], tolerance),
            duty_error: draw.between(-0.01, 0.01),
            operating_current: draw.row(5e-3, 5e-3, 6.5e-3),
            shutdown_current: draw.row(2e-6, 2e-6, 10e-6),
            glitch: None,
            quirk: None,
        })
    }

    pub fn has(&self, quirk: Quirk) -> bool {
        self.quirk == Some(quirk)
    }
}

seeded_faults! { |part|
    "current-high" => part.currents = part.currents.map(|current| current * 1.12),
    "one-sink-weak" => part.currents[4] *= 0.88,
    "duty-stretched" => part.duty_error = 0.15,
    "oscillator-slow" => part.frequency *= 0.75,
    "uvlo-high" => part.uvlo = Comparator::new(5.6, 0.25),
    "uvlo-low" => part.uvlo = Comparator::new(3.0, 0.25),
    "pwm-threshold-high" => part.pwm_threshold = 2.2,
    "enable-threshold-low" => part.enable_threshold = 0.2,
    "shutdown-current-high" => part.shutdown_current = 50e-6,
    "headroom-high" => part.headroom = 4.5,
    "ovp-high" => part.ovp *= 1.25,
    "no-open-detection" => part.open_threshold = f64::NEG_INFINITY,
    "open-leaves-fail" => part.quirk = Some(Quirk::OpenLeavesFail),
    "short-threshold-low" => part.short_threshold = 3.0,
    "no-short-detection" => part.short_threshold = f64::INFINITY,
    "short-detected-on-narrow-pulses" => part.short_blanking = Nanos(500),
    "latches-survive-enable" => part.quirk = Some(Quirk::LatchesSurviveEnable),
    "no-overcurrent-timeout" => part.overcurrent_timeout = Nanos::NEVER,
    "overcurrent-retries" => part.quirk = Some(Quirk::OvercurrentRetries),
    "fail-inverted" => part.quirk = Some(Quirk::FailInverted),
    "thermal-shutdown-early" => part.thermal = Comparator::new(120.0, 25.0),
    "ovp-early" => part.ovp *= 0.8,
    "no-soft-start" => part.soft_start = Nanos::micros(10),
    "flash-at-enable" => part.glitch = Some(Glitch::new(Cause::Rise(EN), [10, 40], Effect::Flash(0.005))),
    "output-overshoots" => part.glitch = Some(Glitch::new(Cause::Rise(EN), [2_000, 2_500], Effect::Output(40.0))),
    "current-spikes" => part.glitch = Some(Glitch::new(Cause::Temperature, [10, 40], Effect::Current(2.0))),
    "light-drops-out" => part.glitch = Some(Glitch::new(Cause::Temperature, [10, 40], Effect::Current(0.0))),
    "fail-pulses" => part.glitch = Some(Glitch::new(Cause::Temperature, [10, 40], Effect::FaultReleased)),
}
