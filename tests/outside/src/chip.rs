//! What every chip model provides.

use crate::board::Board;
use crate::corner::Corner;
use crate::fault::{Faults, Injected};
use crate::leds::{LedString, MAX_STRINGS};
use crate::output::{Boost, Stage};
use crate::pins::Pin;
use crate::sense::Sense;
use crate::step::Transfer;
use crate::wave::Wave;

/// What a chip offers on a given board.
pub struct Interface {
    pub channels: usize,
    pub max_supply: f64,
    pub pins: Vec<Pin>,
    pub has_fault_pin: bool,
    pub has_i2c: bool,
}

/// What a chip does from now until it is next evaluated.
#[derive(Clone, Copy, Default)]
pub struct Drive {
    pub boost: Option<Boost>,
    /// When each sink is on.
    pub gates: [Wave; MAX_STRINGS],
    /// The current to which each sink limits its string.
    pub set: [f64; MAX_STRINGS],
    /// The duty with which lit strings load the output, when that of `gates` will not last.
    pub mean_duty: Option<f64>,
    /// A current drawn from the output.
    pub pulldown: f64,
    pub supply_current: f64,
    pub fault_pin_low: bool,
}

impl Drive {
    /// No boost and no light.
    pub fn idle(supply_current: f64) -> Self {
        Self { supply_current, ..Self::default() }
    }
}

pub trait Chip: Sized {
    type Fault: Faults;

    fn interface(board: &Board) -> Result<Interface, String>;

    /// A fresh part, and the power stage around it.
    fn new(board: &Board, corner: &mut Corner, fault: Injected<Self::Fault>) -> Result<(Self, Stage), String>;

    /// Brings the chip's state up to this instant. Calling it more often than it asks must change nothing.
    fn update(&mut self, sense: &mut Sense) -> Drive;

    /// The bytes read, or `None` for a NACK.
    fn transfer(&mut self, _transfer: &Transfer) -> Option<Vec<u8>> {
        None
    }
}

/// The highest healthy string voltage, from which soft starts take their slope.
pub fn highest_forward(strings: &[LedString]) -> f64 {
    strings.iter().map(|string| string.forward).fold(0.0, f64::max)
}
