//! The boards that mutants are tested on.

use std::sync::Arc;

use ledproof_spec::Board;
use ledproof_spec::board::Fitted;
use ledproof_spec::chip::{Holds, StrapKey, find};

/// `board` with each row of each strap table selected in turn.
pub(super) fn strapped(board: &Board) -> Vec<Board> {
    let mut boards = Vec::new();
    for strap in board.spec.straps.values() {
        let Some((_, component, _)) = find(&board.spec.components, &strap.component) else { continue };
        for row in &strap.rows {
            let fitted = match &row.at {
                StrapKey::Value(value) => Fitted::Value { nominal: value.value, tolerance: 0.0 },
                StrapKey::Tie(tie) => Fitted::Tie(tie.clone()),
            };
            boards.push_mut(board.clone()).parts.insert(component.clone(), fitted);
        }
    }
    boards
}

/// `board` without the rules that only bound a reading on its way. A mutant is played by a virtual part, which has no
/// such readings to keep or break them with.
pub(super) fn without_transients(mut board: Board) -> Board {
    Arc::make_mut(&mut board.spec).rules.retain(|_, rule| !rule.envelope && rule.holds != Holds::AtEvent);
    board
}
