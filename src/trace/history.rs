//! The last few things that the oracle was told, for a finding's timing diagram.

use std::collections::VecDeque;
use std::mem::discriminant;

use ledproof_oracle::{Nanos, Observation, Step, Violation};
use ledproof_spec::Board;

use crate::report::{Diagram, Sketch};

const KEPT: usize = 16;

#[derive(Default)]
pub(super) struct History {
    /// The last step of each input, among those that are no longer kept.
    earlier: Vec<Step>,
    /// Each with the time at which it ended.
    recent: VecDeque<(Nanos, Step, Option<Observation>)>,
}

impl History {
    pub fn push(&mut self, end: Nanos, step: &Step, seen: Option<&Observation>) {
        if self.recent.len() == KEPT
            && let Some((_, oldest, None)) = self.recent.pop_front()
        {
            self.earlier.retain(|other| !sets_the_same(other, &oldest));
            self.earlier.push(oldest);
        }
        self.recent.push_back((end, step.clone(), seen.cloned()));
    }

    pub fn diagram(&self, board: &Board, violation: &Violation) -> Diagram {
        let start = self.recent.front().map_or(violation.at, |(end, step, _)| *end - step.duration());
        let mut sketch = Sketch::new(board, start);
        self.earlier.iter().for_each(|step| sketch.step_until(start, step, None));
        for (end, step, seen) in &self.recent {
            sketch.advance(*end - step.duration());
            sketch.step_until(*end, step, seen.as_ref());
        }
        sketch.advance(violation.at);
        sketch.finish(Some(violation))
    }
}

fn sets_the_same(a: &Step, b: &Step) -> bool {
    match (a, b) {
        (Step::Pin(a, _), Step::Pin(b, _)) => a == b,
        (Step::Fault(a, _), Step::Fault(b, _)) => a == b,
        _ => discriminant(a) == discriminant(b),
    }
}
