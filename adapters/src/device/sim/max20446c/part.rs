//! One MAX20446C: its values from the Electrical Characteristics, and the faults that can be seeded into it.

use ledproof_oracle::Nanos;
use ledproof_spec::Board;

use crate::device::sim::blocks::Comparator;
use crate::device::sim::seeding::seeded_faults;
use crate::device::sim::tolerance::{Draw, MOST_STRINGS};

/// Table 1: each ISET resistor, and its current in mA in the low range.
const ISET: [(f64, u32); 8] =
    [(3480.0, 45), (7150.0, 50), (12e3, 55), (18.7e3, 60), (27.4e3, 65), (39e3, 70), (59e3, 75), (84.5e3, 80)];
const HIGH_RANGE: u32 = 40;

/// Table 2: each SET resistor, what its range adds to the current in mA, and its hybrid dimming threshold.
const SET: [(f64, (u32, Option<f64>)); 9] = [
    (3480.0, (0, None)),
    (8200.0, (0, Some(0.5))),
    (14e3, (0, Some(0.25))),
    (21.5e3, (0, Some(0.125))),
    (27.4e3, (0, Some(0.0625))),
    (36.5e3, (HIGH_RANGE, Some(0.5))),
    (47e3, (HIGH_RANGE, Some(0.25))),
    (59e3, (HIGH_RANGE, Some(0.125))),
    (75e3, (HIGH_RANGE, Some(0.0625))),
];

pub(super) struct Part {
    pub input_uvlo: Comparator,
    pub vcc_uvlo: Comparator,
    pub vcc: f64,
    pub dropout: f64,
    pub thermal: Comparator,
    pub logic_threshold: f64,
    pub start_delay: Nanos,
    pub gate_delay: Nanos,
    pub undervoltage_blanking: Nanos,
    pub undervoltage_delay: Nanos,
    pub frequency: f64,
    /// The multiples of `frequency` at which a clock on RT is followed.
    pub sync_range: std::ops::Range<f64>,
    /// Output volts for each volt at BSTMON.
    pub monitor_gain: f64,
    /// At the output, not the pin.
    pub ovp: f64,
    /// The output at the end of Stage 2, unless the overvoltage protection stops it first.
    pub ramp_end: f64,
    /// The window that the lowest sink is regulated into.
    pub headroom: [f64; 2],
    pub open_threshold: f64,
    /// RSDT as a fraction of VCC.
    rsdt_ratio: f64,
    rsdt_disable: f64,
    short_gain: f64,
    /// Pulses shorter than this enter low-dimming mode.
    pub low_dimming: Nanos,
    pub currents: [f64; MOST_STRINGS],
    pub hybrid_threshold: Option<f64>,
    pub phase_shift: bool,
    pub quiescent_current: f64,
    pub standby_current: f64,
    pub quirk: Option<Quirk>,
}

/// Seeded faults that are not a wrong value.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Quirk {
    NoGroundCheck,
    UndervoltageRetries,
    OpenNotLatched,
    ShortLatches,
    ThermalLeavesFaultPin,
    NoSoftStart,
    SwitchesWhileDimLow,
    PumpsInShutdown,
    FlashAtEnable,
    CurrentSpikeAtStart,
    DropoutWhenHeated,
    OvershootWhenHeated,
}

impl Part {
    pub fn draw(board: &Board, draw: &mut Draw) -> Option<Self> {
        let (range, hybrid_threshold) = draw.component(board, "r_set").map_or((HIGH_RANGE, None), |r| strap(&SET, r));
        let row = match strap(&ISET, draw.component(board, "r_iset")?) + range {
            50 => [49.0, 50.6, 52.2],
            100 => [96.0, 100.0, 104.0],
            120 => [116.0, 120.0, 124.5],
            setting => [f64::from(setting); 3],
        };
        let scale = 1e-3 * 49.9e3 / draw.divisor(board, "r_iref")?;
        // Equation 3, solved for the frequency.
        let frequency = (29_260.0 + 2200.0 * 0.81) * 1e6 / (draw.divisor(board, "r_rt")? + 810.0);
        let monitor_gain = draw.divider(board, "r_ovp_top", "r_ovp_bottom")?;
        let mut lockout = |[min, typ, max]: [f64; 3], [low, middle, high]: [f64; 3]| {
            let point = draw.point();
            let rising = point.of(min, typ, max);
            Comparator::new(rising, rising - point.of(low, middle, high))
        };
        Some(Self {
            input_uvlo: lockout([3.8, 4.15, 4.45], [3.1, 3.7, 4.0]),
            vcc_uvlo: lockout([4.05, 4.2, 4.35], [3.75, 3.9, 4.04]),
            vcc: draw.row(4.75, 5.0, 5.25),
            // Short of the printed 0.2 V, as the chip must start from 4.5 V and run down to 4.2 V.
            dropout: draw.row(0.1, 0.1, 0.15),
            thermal: Comparator::new(165.0, 15.0),
            logic_threshold: draw.between(0.8, 2.1),
            start_delay: draw.time(1.2e-3, 1.2e-3, 1.8e-3),
            gate_delay: draw.time(2e-3, 2e-3, 2.2e-3),
            undervoltage_blanking: draw.time(23.5e-3, 26e-3, 28.5e-3),
            undervoltage_delay: draw.time(4e-6, 10e-6, 18e-6),
            frequency: frequency * draw.row(0.9, 1.0, 1.1),
            // Wide enough for 1.16 to 1.5 times the nominal frequency, wherever this part's own lies.
            sync_range: 1.0..1.75,
            monitor_gain,
            ovp: draw.row(1.18, 1.23, 1.28) * monitor_gain,
            ramp_end: 1.2 * monitor_gain,
            headroom: [draw.row(0.7, 0.78, 0.85), draw.row(0.95, 1.03, 1.1)],
            open_threshold: draw.row(0.25, 0.3, 0.365),
            rsdt_ratio: 1.0 / draw.divider(board, "r_rsdt_top", "r_rsdt_bottom").unwrap_or(1.0),
            rsdt_disable: draw.row(2.3, 2.5, 2.5),
            short_gain: draw.row(7.6, 8.0, 8.4) / 2.0,
            low_dimming: Nanos::micros(50),
            currents: draw.scatter().within(row, row[1] * 0.02).map(|milliamps| milliamps * scale),
            hybrid_threshold,
            phase_shift: board.variant.as_deref() != Some("B"),
            quiescent_current: draw.row(10e-3, 10e-3, 15e-3),
            standby_current: draw.row(0.1e-6, 0.1e-6, 1e-6),
            quirk: None,
        })
    }

    /// Equation 6; infinite where RSDT turns the detection off.
    pub fn short_threshold(&self, supply: f64) -> f64 {
        let rsdt = self.rsdt_ratio * self.vcc.min(supply - self.dropout);
        if rsdt > self.rsdt_disable { f64::INFINITY } else { self.short_gain * rsdt }
    }

    pub fn has(&self, quirk: Quirk) -> bool {
        self.quirk == Some(quirk)
    }
}

/// The setting whose resistor is nearest in ratio.
fn strap<T: Copy, const N: usize>(table: &[(f64, T); N], ohms: f64) -> T {
    table[table.windows(2).take_while(|pair| pair[0].0 * pair[1].0 < ohms * ohms).count()].1
}

seeded_faults! { |part|
    "iset-misread" => part.currents = part.currents.map(|current| current + 15e-3),
    "one-sink-weak" => part.currents[3] *= 0.88,
    "hybrid-dimming-stuck-on" => part.hybrid_threshold = Some(0.25),
    "phase-shift-of-other-variant" => part.phase_shift ^= true,
    "oscillator-slow" => part.frequency *= 0.75,
    "sync-ignored" => part.sync_range = 0.0..0.0,
    "uvlo-high" => part.input_uvlo = Comparator::new(5.2, 0.45),
    "logic-threshold-high" => part.logic_threshold = 2.7,
    "standby-current-high" => part.standby_current = 10e-6,
    "no-ground-check" => part.quirk = Some(Quirk::NoGroundCheck),
    "undervoltage-blanking-short" => part.undervoltage_blanking = Nanos::millis(4),
    "no-undervoltage-latch" => part.undervoltage_delay = Nanos::NEVER,
    "undervoltage-retries" => part.quirk = Some(Quirk::UndervoltageRetries),
    "no-open-detection" => part.open_threshold = f64::NEG_INFINITY,
    "open-not-latched" => part.quirk = Some(Quirk::OpenNotLatched),
    "short-threshold-low" => part.short_gain = 1.5,
    "no-short-detection" => part.rsdt_disable = 0.0,
    "short-latches" => part.quirk = Some(Quirk::ShortLatches),
    "no-low-dimming-mode" => part.low_dimming = Nanos::ZERO,
    "thermal-leaves-fault-pin" => part.quirk = Some(Quirk::ThermalLeavesFaultPin),
    "thermal-shutdown-latches" => part.thermal.falling = f64::NEG_INFINITY,
    "ovp-high" => part.ovp *= 1.25,
    "ovp-low" => part.ovp *= 0.85,
    "ramp-ends-low" => part.ramp_end *= 0.4,
    "no-soft-start" => part.quirk = Some(Quirk::NoSoftStart),
    "switches-while-dim-low" => part.quirk = Some(Quirk::SwitchesWhileDimLow),
    "pumps-in-shutdown" => part.quirk = Some(Quirk::PumpsInShutdown),
    "flash-at-enable" => part.quirk = Some(Quirk::FlashAtEnable),
    "current-spike-at-start" => part.quirk = Some(Quirk::CurrentSpikeAtStart),
    "dropout-when-heated" => part.quirk = Some(Quirk::DropoutWhenHeated),
    "overshoot-when-heated" => part.quirk = Some(Quirk::OvershootWhenHeated),
}
