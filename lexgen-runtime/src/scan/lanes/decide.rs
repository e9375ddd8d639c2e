//! Reads on from the end of a token whose action depends on what follows.

use super::scan::cell;
use crate::tables::action::{Action, FALLBACK};
use crate::tables::lanes::{Decisions, LONGEST_DECISION};

/// Always taking so many steps saves a branch that is hard to predict.
const CERTAIN_STEPS: usize = 2;

/// The action that `decision` comes to if the `next` byte settles it, and otherwise itself.
#[inline(always)]
pub(super) fn decide_by_byte(table: &Decisions<'_>, decision: Action, next: u8) -> Action {
    let row = usize::from(decision.wrapping_sub(table.first)) * table.stride;
    cell(table.settled, row + usize::from(table.columns[usize::from(next)]))
}

/// The action of the token that ends at `end` with this decision. `FALLBACK` if it takes too much
/// text, or text that `input` lacks.
///
/// A debug build runs this too, so it has no iterators.
#[inline(always)]
pub(super) fn decide(table: &Decisions<'_>, decision: Action, input: &[u8], end: usize) -> Action {
    let Decisions { first, columns, stride, cells, .. } = *table;
    macro_rules! cell {
        ($index:expr) => {{
            let [low, high] = cells[$index];
            low as usize | (high as usize) << 8
        }};
    }
    let (mut state, mut at) = ((decision - first) as usize * stride, end);
    if end + CERTAIN_STEPS > input.len() {
        return FALLBACK;
    }
    while at < end + CERTAIN_STEPS {
        state = cell!(state + columns[input[at] as usize] as usize);
        at += 1;
    }
    loop {
        let action = cell!(state + stride - 1) as Action;
        if action != FALLBACK || state == 0 || at >= input.len() || at == end + LONGEST_DECISION {
            return action;
        }
        state = cell!(state + columns[input[at] as usize] as usize);
        at += 1;
    }
}
