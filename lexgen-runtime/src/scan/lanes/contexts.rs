//! Relates the lexer's context to the sets of contexts that the lanes read tokens for.

use super::scan::cell;
use crate::tables::lanes::{Lanes, NO_SET};

/// The state in which a block begins in `context`, if the lanes serve that.
#[inline(always)]
pub(super) fn first_state(lanes: &Lanes<'_>, context: u16) -> Option<u16> {
    match &lanes.contexts {
        None if context == lanes.only_context => Some(0),
        None => None,
        Some(contexts) => match contexts.set_of[context as usize] {
            NO_SET => None,
            set => Some(cell(contexts.restarts, set as usize)),
        },
    }
}

/// Whether the token after one that ends in `state` was read for `context`.
#[inline(always)]
pub(super) fn is_followed_by(lanes: &Lanes<'_>, state: u16, context: u16) -> bool {
    let Some(contexts) = &lanes.contexts else { return context == lanes.only_context };
    let set = contexts.sets_after[(state >> lanes.action_shift) as usize];
    contexts.members[set as usize * contexts.set_of.len() + context as usize] != 0
}

/// The lost state that goes on as a token that ends in `state` does.
#[inline]
pub(super) fn restart_after(lanes: &Lanes<'_>, state: u16) -> u16 {
    lanes.contexts.as_ref().map_or(0, |contexts| {
        let set = contexts.sets_after[usize::from(state >> lanes.action_shift)];
        cell(contexts.restarts, set.into())
    })
}
