//! Boards on which the rows of a strap table can be seen.

use ledproof_spec::Board;
use ledproof_spec::board::Fitted;
use ledproof_spec::chip::{StrapKey, find};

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
