//! The boards that a spec derives from the user's.

use ledproof_spec::Board;
use ledproof_spec::board::{Change, Spread};
use ledproof_spec::chip::{Derivation, Edge};

use crate::error::ModelError;
use crate::program::{Outlook, Truth, value_on};
use crate::step::{Fault, Step};

/// How far outside its range an edge lies, as a share of itself.
const MARGIN: f64 = 0.004;
/// Forward voltages are whole millivolts, so that a case file shows them plainly.
const MILLIVOLTS: f64 = 1e3;
/// The least forward voltage that a board may give.
const LEAST_FORWARD: f64 = 0.1;

/// A board that nears one limit, and the steps that put that limit to the test.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct DerivedBoard {
    /// Its key under the spec's `derived_boards`.
    pub name: String,
    pub board: Board,
    /// What makes it of the user's board, in order.
    pub changes: Vec<Change>,
    /// What to do once the strings are lit.
    pub steps: Vec<Step>,
}

impl DerivedBoard {
    /// All that apply to `base`, in the spec's order.
    ///
    /// Where an edge rests on a value that the datasheet does not guarantee, there is one board past the credible band,
    /// on which a part fails, and a nearer one past the assumed band, on which it warns.
    pub fn all(base: &Board) -> Result<Vec<Self>, ModelError> {
        let mut boards: Vec<Self> = Vec::new();
        for (name, derivation) in &base.spec.derived_boards {
            let when = derivation.when.as_ref().map(|when| value_on(base, Outlook::Assumed, when)).transpose()?;
            if when.is_some_and(|when| when.map(Truth::of) != Some(Truth::Yes)) {
                continue;
            }
            for outlook in [Outlook::Credible, Outlook::Assumed] {
                let derived = Self::new(base, name, derivation, outlook)?;
                let is_known =
                    |it: &Self| boards.last().is_some_and(|last| last.name == *name && last.changes == it.changes);
                boards.extend(derived.filter(|derived| !is_known(derived)));
            }
        }
        Ok(boards)
    }

    /// `None` if no LEDs give the voltage that is asked for, or if `base` already is this board and has no steps to take.
    fn new(base: &Board, name: &str, derivation: &Derivation, outlook: Outlook) -> Result<Option<Self>, ModelError> {
        let (mut board, mut changes) = (base.clone(), derivation.changes(&base.spec));
        let mut steps = crate::model::read_steps(name, &derivation.steps)?;
        changes.iter().for_each(|change| change.apply(&mut board));
        let leds = board.leds;
        let mut of_leds = Vec::new();
        if let Some(edge) = &derivation.string_voltage {
            let Some(aim) = Aim::of(edge, &board, outlook)? else { return Ok(None) };
            of_leds.push(Change::Forward(aim.shared_by(leds.per_string)));
        }
        if let Some(edge) = &derivation.shorted_voltage {
            let Some(aim) = Aim::of(edge, &board, outlook)? else { return Ok(None) };
            let shorted = (aim.volts / leds.forward.typ).ceil() as usize;
            let forward = aim.shared_by(shorted);
            // The string keeps its voltage as nearly as it can, so that the rest of the board still suits it.
            let per_string = (leds.per_string as f64 * leds.forward.typ / forward) as usize;
            if per_string <= shorted || per_string > Change::MOST_LEDS {
                return Ok(None);
            }
            of_leds.extend([Change::Forward(forward), Change::PerString(per_string)]);
            steps.push(Step::Fault(0, Some(Fault::Short(shorted))));
        }
        of_leds.iter().for_each(|change| change.apply(&mut board));
        changes.extend(of_leds);
        // The steps start from the typical supply, and a board need not work where they never take it.
        board.supply = Spread { min: board.supply.typ, ..board.supply };
        let is_same = changes.iter().all(|change| change.is_idle_on(base));
        let is_usable = board.leds.forward.min >= LEAST_FORWARD && !(is_same && steps.is_empty());
        Ok(is_usable.then(|| Self { name: name.to_owned(), board, changes, steps }))
    }
}

/// A voltage just outside a range.
struct Aim {
    volts: f64,
    is_above: bool,
}

impl Aim {
    /// `None` if the range has no end on that side, or it is no voltage that LEDs can have.
    fn of(edge: &Edge, board: &Board, outlook: Outlook) -> Result<Option<Self>, ModelError> {
        let Some(expr) = edge.above.as_ref().or(edge.below.as_ref()) else { return Ok(None) };
        let is_above = edge.above.is_some();
        let volts = value_on(board, outlook, expr)?
            .map(|range| if is_above { range.hi * (1.0 + MARGIN) } else { range.lo * (1.0 - MARGIN) });
        Ok(volts.filter(|volts| volts.is_finite() && *volts > 0.0).map(|volts| Self { volts, is_above }))
    }

    /// The forward voltage at which so many LEDs drop it, rounded away from the range.
    fn shared_by(&self, leds: usize) -> f64 {
        let millivolts = self.volts / leds as f64 * MILLIVOLTS;
        (if self.is_above { millivolts.ceil() } else { millivolts.floor() }) / MILLIVOLTS
    }
}
