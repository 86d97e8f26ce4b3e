//! What the MAX20446C reads from its resistors (Device Configuration, Tables 1 and 2).

use super::Fault::{self, *};
use crate::board::Board;
use crate::corner::Corner;
use crate::fault::Injected;

/// Table 1: each step adds 5 mA.
const ISET_OHMS: [f64; 8] = [3480.0, 7150.0, 12e3, 18.7e3, 27.4e3, 39e3, 59e3, 84.5e3];
/// Table 2: the resistor, whether the range is the high one, and where hybrid dimming crosses over.
const SET_TABLE: [(f64, bool, Option<f64>); 9] = [
    (3480.0, false, None),
    (8200.0, false, Some(0.5)),
    (14e3, false, Some(0.25)),
    (21.5e3, false, Some(0.125)),
    (27.4e3, false, Some(0.0625)),
    (36.5e3, true, Some(0.5)),
    (47e3, true, Some(0.25)),
    (59e3, true, Some(0.125)),
    (75e3, true, Some(0.0625)),
];

pub struct Settings {
    pub amps: f64,
    pub crossover: Option<f64>,
    pub phase_shifts: bool,
    /// What RT programs, before the oscillator's own error.
    pub hertz: f64,
    /// The sink voltage that means a short, unless detection is off.
    pub short_volts: Option<f64>,
}

/// The index of the table entry closest to `ohms`.
fn nearest(table: &[f64], ohms: f64) -> usize {
    table.windows(2).take_while(|pair| ohms * ohms > pair[0] * pair[1]).count()
}

impl Settings {
    pub fn read(board: &Board, corner: &mut Corner, fault: Injected<Fault>) -> Result<Self, String> {
        let (high_range, crossover) = match board.tie("r_set") {
            Some("vcc") => (true, None),
            Some(other) => return Err(format!("r_set tied to {other} is not modelled")),
            None => {
                let row = SET_TABLE[nearest(&SET_TABLE.map(|row| row.0), board.part("r_set")?.value)];
                (row.1, row.2)
            }
        };
        let base = if high_range || fault.is(LowRangeIgnored) { 85e-3 } else { 45e-3 };
        let setting = base + 5e-3 * nearest(&ISET_OHMS, board.part("r_iset")?.value) as f64;
        // The current goes inversely with IREF's resistor, but 45.3 kΩ is printed as giving 130 mA, not 132 mA.
        let r_iref = board.part("r_iref")?;
        let exponent = (130f64 / 120.0).ln() / (49.9f64 / 45.3).ln();
        let scale = fault.choose(IrefIgnored, 1.0, (49.9e3 / r_iref.value).powf(exponent));

        // Short-LED Detection: RSDT is divided from the 5 V regulator, and turns detection off when it is high.
        let vcc = corner.pick(4.75, 5.0, 5.25);
        let rsdt = corner.divider(board, "r_rsdt_top", "r_rsdt_bottom").map(|divider| vcc / divider.gain);
        let short_gain = fault.choose(ShortThresholdHigh, 5.5, corner.pick(3.8, 4.0, 4.2));
        let disable_volts = corner.pick(2.3, 2.5, 2.55);
        Ok(Self {
            amps: setting * scale * r_iref.value / corner.inverse(r_iref),
            crossover: crossover.map(|level| fault.choose(HybridCrossoverDoubled, (2.0 * level).min(0.5), level)),
            phase_shifts: match board.variant.as_deref() {
                None | Some("a") => true,
                Some("b") => false,
                Some(other) => return Err(format!("variant {other} is not modelled")),
            },
            // Equation 3, solved for the frequency.
            hertz: (29_260.0 + 2_200.0 * 0.81) * 1e6 / (corner.inverse(board.part("r_rt")?) + 810.0),
            short_volts: rsdt.filter(|&volts| volts < disable_volts).map(|volts| volts * short_gain),
        })
    }
}
