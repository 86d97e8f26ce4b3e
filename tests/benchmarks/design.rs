//! The whole `design` command. A bad board costs most, since each broken rule starts a search for better values.

use std::fs;

use ledproof::Board;
use ledproof::spec::Spec;
use ledproof::spec::board::Fitted;

use crate::Result;
use crate::measure::{Cost, best_of};
use crate::table::time_limit;
use crate::tools::ledproof;

const LIMIT: f64 = 0.1;
const DISTORTIONS_A_CHIP: usize = 20;

pub fn run() -> Result {
    let references = Spec::bundled_names().iter().map(|chip| Ok(Board::load(chip)?)).collect::<Result<Vec<_>>>()?;
    let mut random = fastrand::Rng::with_seed(1);
    let copies = references.iter().flat_map(|board| std::iter::repeat_n(board, DISTORTIONS_A_CHIP));
    let distorted: Vec<_> = copies.map(|board| distort(board.clone(), &mut random)).collect();
    for (kind, boards) in [("reference boards", references), ("boards with wrong values", distorted)] {
        time_limit(&format!("`design`: the slowest of {} {kind}", boards.len()), slowest(&boards)?, LIMIT);
    }
    Ok(())
}

/// Makes half of the components up to four times too large or too small, and half of all tolerances 20 %.
fn distort(mut board: Board, random: &mut fastrand::Rng) -> Board {
    for (name, fitted) in &mut board.parts {
        // A strap takes only the values in its table.
        let is_strap = board.spec.straps.values().any(|strap| strap.component == *name);
        if let (Fitted::Value { nominal, tolerance }, false) = (fitted, is_strap) {
            *nominal *= if random.bool() { 4f64.powf(2.0 * random.f64() - 1.0) } else { 1.0 };
            *tolerance = if random.bool() { 0.2 } else { *tolerance };
        }
    }
    board
}

fn slowest(boards: &[Board]) -> Result<Cost> {
    let cost = |(index, board): (usize, &Board)| {
        let file = format!("{}-{index}.yaml", board.spec.chip);
        fs::write(&file, board.to_yaml())?;
        Ok(best_of(2, [&mut || ledproof(&["design", &file]).map(drop)])?[0])
    };
    let costs = boards.iter().enumerate().map(cost).collect::<Result<Vec<_>>>()?;
    Ok(costs.into_iter().max_by(|a, b| a.cpu.total_cmp(&b.cpu)).ok_or("there are no boards")?)
}
