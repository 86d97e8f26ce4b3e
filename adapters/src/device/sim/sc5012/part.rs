//! One SC5012: its values from the Electrical Characteristics, and the faults that can be seeded into it.

use ledproof_oracle::Nanos;
use ledproof_spec::Board;

use super::registers::{self, Layout};
use crate::device::sim::blocks::Comparator;
use crate::device::sim::harness::chooses;
use crate::device::sim::seeding::seeded_faults;
use crate::device::sim::surroundings::ROOM_TEMPERATURE;
use crate::device::sim::tolerance::{Draw, MOST_STRINGS};

/// Start-Up: the check for unused strings.
pub(super) const STRING_CHECK: Nanos = Nanos::millis(1);
/// The swing of the SS pin is not printed. This is the chip's reference voltage.
const SOFT_START_SWING: f64 = 1.23;

pub(super) struct Part {
    pub external_bias: bool,
    pub vldo: f64,
    pub dropout: f64,
    pub vldo_uvlo: Comparator,
    pub vcc_uvlo: Comparator,
    pub thermal: Comparator,
    pub enable_threshold: f64,
    pub logic_threshold: f64,
    pub frequency: f64,
    /// How far from `frequency` FSYNC is followed, as a fraction.
    pub fsync_range: f64,
    /// The time with the sinks on that the soft start takes.
    pub soft_start: Nanos,
    /// At the output, not the pin.
    pub ovp: Comparator,
    pub open_threshold: f64,
    /// The shorted-LED threshold for each volt of VLDO; infinite with SCP tied high.
    pub short_gain: f64,
    pub short_blanking: Nanos,
    pub headroom: f64,
    /// Full scale at 25 °C, and at any other temperature.
    currents: [[f64; MOST_STRINGS]; 2],
    pub dimming_clock: f64,
    pub layout: Layout,
    /// At 12 V and at 28 V.
    shutdown_currents: [f64; 2],
    pub quirk: Option<Quirk>,
}

/// Seeded faults that are not a wrong value.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Quirk {
    NoPhaseShift,
    NoFade,
    SlowFade,
    NoUnusedCheck,
    IgnoresFaultEnable,
    OpenLeavesFaultPin,
    ShortNotLatched,
    ThermalFlagNotLatched,
    StatusBitsSwapped,
    NoLinearFade,
    UnusedStringKeepsSlot,
    SwitchesInStandby,
    NoLatchOff,
    PumpsInShutdown,
    OpenFoundEarly,
    FlashAtEnable,
    OvershootAtStart,
    OvershootAtWrite,
    CurrentSpikeAtWrite,
    DropoutAtWrite,
    FaultPulseAtWrite,
}

impl Part {
    pub fn draw(board: &Board, draw: &mut Draw) -> Option<Self> {
        let r_fset = draw.divisor(board, "r_fset")?;
        // 4.4 ms from EN at 1 MHz, the check included. The slower of the two soft starts wins.
        let internal = (4.4e-3 - STRING_CHECK.seconds()) * r_fset / 100e3;
        let external = draw.component(board, "c_ss").unwrap_or(0.0) * SOFT_START_SWING / 10e-6;
        let ovp_gain = draw.divider(board, "r_ovp_top", "r_ovp_bottom")?;
        let scp_divider = draw.divider(board, "r_scp_top", "r_scp_bottom");

        // The table's 150 mA at 34 kΩ is a trace above the formula's, so the limits are the tighter of the two.
        let r_iset = draw.divisor(board, "r_iset")?;
        let (formula, table) = (4146.0 * 1.23 / r_iset, 0.150 * 34e3 / r_iset);
        let sinks = draw.scatter();
        let currents = [(0.02, 0.01), (0.04, 0.03)].map(|(accuracy, matching)| {
            sinks.within([table * (1.0 - accuracy), formula, formula * (1.0 + accuracy)], formula * matching)
        });
        let leakage = draw.point();

        Some(Self {
            external_bias: chooses(board, "bias", "external"),
            vldo: draw.row(4.875, 5.0, 5.125),
            // Short of the 0.5 V at full load, as the chip must start from 4.75 V.
            dropout: draw.row(0.25, 0.25, 0.45),
            vldo_uvlo: Comparator::new(draw.row(4.0, 4.15, 4.3), 0.18),
            vcc_uvlo: Comparator::new(draw.row(4.0, 4.15, 4.3), 0.18),
            thermal: Comparator::new(150.0, 10.0),
            enable_threshold: draw.between(0.4, 1.4),
            logic_threshold: draw.between(0.8, 2.1),
            frequency: 1e11 / r_fset * draw.row(0.95, 1.0, 1.05),
            // Wide enough for 10 % about the nominal frequency, wherever this part's own lies.
            fsync_range: 0.2,
            soft_start: Nanos::from_seconds(internal.max(external)),
            ovp: Comparator::new(draw.row(1.17, 1.22, 1.27) * ovp_gain, 0.01 * ovp_gain),
            open_threshold: 0.2,
            short_gain: scp_divider.map_or(f64::INFINITY, |divider| draw.row(8.5, 10.0, 11.5) / divider),
            short_blanking: Nanos::micros(10),
            headroom: 0.8,
            currents,
            dimming_clock: 11e6,
            layout: Layout::PRINTED,
            shutdown_currents: [leakage.of(6e-6, 6e-6, 10e-6), leakage.of(14e-6, 14e-6, 25e-6)],
            quirk: None,
        })
    }

    pub fn full_scale(&self, string: usize, temperature: f64) -> f64 {
        self.currents[usize::from(temperature != ROOM_TEMPERATURE)][string]
    }

    /// On straight lines from the origin through the table's two points.
    pub fn shutdown_current(&self, supply: f64) -> f64 {
        let [at_12, at_28] = self.shutdown_currents;
        if supply <= 12.0 { at_12 * supply / 12.0 } else { at_12 + (at_28 - at_12) * (supply - 12.0) / 16.0 }
    }

    pub fn has(&self, quirk: Quirk) -> bool {
        self.quirk == Some(quirk)
    }
}

seeded_faults! { |part|
    "current-high" => part.currents.as_flattened_mut().iter_mut().for_each(|current| *current *= 1.08),
    "one-sink-weak" => part.currents.iter_mut().for_each(|currents| currents[2] *= 0.92),
    "oscillator-slow" => part.frequency *= 0.85,
    "fsync-ignored" => part.fsync_range = 0.0,
    "uvlo-high" => part.vldo_uvlo = Comparator::new(5.2, 0.18),
    "uvlo-late" => (part.vldo_uvlo.falling, part.vcc_uvlo.falling) = (2.5, 2.5),
    "enable-threshold-high" => part.enable_threshold = 2.0,
    "shutdown-current-high" => part.shutdown_currents = [40e-6, 90e-6],
    "wrong-address" => part.layout.address = 0x2e,
    "wrong-reset-value" => part.layout.reset[registers::CONTROL] = 0x35,
    "register-bit-stuck" => part.layout.writable[registers::IDAC] = 0xbf,
    "auto-increments" => part.layout.increment = 1,
    "dimming-clock-slow" => part.dimming_clock = 1e6,
    "no-phase-shift" => part.quirk = Some(Quirk::NoPhaseShift),
    "no-fade" => part.quirk = Some(Quirk::NoFade),
    "fade-slow" => part.quirk = Some(Quirk::SlowFade),
    "no-unused-string-check" => part.quirk = Some(Quirk::NoUnusedCheck),
    "fault-enable-ignored" => part.quirk = Some(Quirk::IgnoresFaultEnable),
    "no-open-detection" => part.open_threshold = f64::NEG_INFINITY,
    "open-leaves-fault-pin" => part.quirk = Some(Quirk::OpenLeavesFaultPin),
    "no-short-detection" => part.short_gain = f64::INFINITY,
    "short-not-latched" => part.quirk = Some(Quirk::ShortNotLatched),
    "status-bits-swapped" => part.quirk = Some(Quirk::StatusBitsSwapped),
    "no-thermal-shutdown" => part.thermal.rising = f64::INFINITY,
    "thermal-flag-not-latched" => part.quirk = Some(Quirk::ThermalFlagNotLatched),
    "ovp-high" => part.ovp = Comparator::new(part.ovp.rising * 1.25, 0.3),
    "open-found-early" => part.quirk = Some(Quirk::OpenFoundEarly),
    "no-soft-start" => part.soft_start = Nanos::micros(1),
    "no-linear-fade" => part.quirk = Some(Quirk::NoLinearFade),
    "unused-string-keeps-slot" => part.quirk = Some(Quirk::UnusedStringKeepsSlot),
    "switches-in-standby" => part.quirk = Some(Quirk::SwitchesInStandby),
    "no-latch-off" => part.quirk = Some(Quirk::NoLatchOff),
    "pumps-in-shutdown" => part.quirk = Some(Quirk::PumpsInShutdown),
    "flash-at-enable" => part.quirk = Some(Quirk::FlashAtEnable),
    "overshoot-at-start" => part.quirk = Some(Quirk::OvershootAtStart),
    "overshoot-at-write" => part.quirk = Some(Quirk::OvershootAtWrite),
    "current-spike-at-write" => part.quirk = Some(Quirk::CurrentSpikeAtWrite),
    "dropout-at-write" => part.quirk = Some(Quirk::DropoutAtWrite),
    "fault-pulse-at-write" => part.quirk = Some(Quirk::FaultPulseAtWrite),
}
