//! Makes errors into tokens of the automaton, so that the lanes need not fall back for each.
//!
//! Only the default recovery allows this, where an error is all that could have begun a token.

use super::actions::NO_MATCH;
use super::extension::{add, length, with_classes_by_length};
use crate::automata::dfa::{DEAD, Dfa, DfaId, Kind};

const ERROR: Kind = Kind::Read(Some(NO_MATCH as u32));

/// `dfa`, in which `mode` accepts as `NO_MATCH` the errors that the next byte makes certain.
/// The old states keep their numbers.
pub(super) fn as_tokens(dfa: &Dfa, mode: usize, text: bool) -> Dfa {
    let start = dfa.starts[mode];
    if dfa.states[start as usize] != Kind::Read(None) {
        return dfa.clone();
    }
    let mut extended = with_classes_by_length(dfa, text);
    for state in before_any_match(dfa, start) {
        if !(text && (0x80..0xC0).any(|byte| dfa.step(state, byte) != DEAD)) {
            extended.states[state as usize] = ERROR;
        }
    }

    // A character that begins no token: a state for each number of bytes that it still lacks.
    let complete = extended.states.len() as DfaId;
    add(&mut extended, ERROR, |_| DEAD);
    for lacking in 1..4 {
        let fewer = complete + lacking - 1;
        add(&mut extended, Kind::Read(None), |byte| if byte & 0xC0 == 0x80 { fewer } else { DEAD });
    }
    extended.starts[mode] = extended.states.len() as DfaId;
    add(&mut extended, Kind::Read(None), |byte| {
        match (dfa.step(start, byte), length(byte, text)) {
            (DEAD, Some(length)) => complete + length - 1,
            (target, _) => target,
        }
    });
    extended
}

/// The states that no scan from `start` reaches by way of a match or a test.
fn before_any_match(dfa: &Dfa, start: DfaId) -> Vec<DfaId> {
    let mut states = dfa.reachable(&[start]);
    let mut later = states.clone();
    later.retain(|&state| dfa.states[state as usize] != Kind::Read(None));
    let mut is_later = vec![false; dfa.states.len()];
    for state in dfa.reachable(&later) {
        is_later[state as usize] = true;
    }
    states.retain(|&state| state != DEAD && !is_later[state as usize]);
    states
}
