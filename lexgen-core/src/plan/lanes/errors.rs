//! Makes errors into tokens of the automaton, so that the lanes need not fall back for each.
//!
//! Only the default recovery allows this, where an error is all that could have begun a token.

use super::extension::{add_state, length, split_classes_by_length};
use crate::automata::dfa::{DEAD, Dfa, DfaId, Kind};
use crate::plan::actions::NO_MATCH;

const ERROR: Kind = Kind::Read(Some(NO_MATCH as u32));

/// Makes the first `contexts` starts of `dfa` accept as `NO_MATCH` the errors that the next byte
/// makes certain.
pub(super) fn add(dfa: &mut Dfa, contexts: usize, text: bool) {
    split_classes_by_length(dfa, text);
    let starts = dfa.starts[..contexts].to_vec();
    let continuations: Vec<u8> =
        dfa.classes.examples().iter().copied().filter(|byte| text && byte & 0xC0 == 0x80).collect();
    let mut errors = before_any_match(dfa, &starts);
    errors.retain(|&state| continuations.iter().all(|&byte| dfa.step(state, byte) == DEAD));

    // A character that begins no token: a state for each number of bytes that it still lacks.
    let complete = dfa.states.len() as DfaId;
    add_state(dfa, ERROR, |_| DEAD);
    for lacking in 1..4 {
        let fewer = complete + lacking - 1;
        add_state(dfa, Kind::Read(None), |byte| if byte & 0xC0 == 0x80 { fewer } else { DEAD });
    }
    for (context, &start) in starts.iter().enumerate() {
        if let Some(same) = starts[..context].iter().position(|&earlier| earlier == start) {
            dfa.starts[context] = dfa.starts[same];
        } else if dfa.states[start as usize] == Kind::Read(None) {
            let targets: [DfaId; 256] = std::array::from_fn(|byte| dfa.step(start, byte as u8));
            dfa.starts[context] = dfa.states.len() as DfaId;
            add_state(dfa, Kind::Read(None), |byte| {
                match (targets[usize::from(byte)], length(byte, text)) {
                    (DEAD, Some(length)) => complete + length - 1,
                    (target, _) => target,
                }
            });
        }
    }
    errors.into_iter().for_each(|state| dfa.states[state as usize] = ERROR);
}

/// The states that no scan from `starts` reaches by way of a match or a test.
fn before_any_match(dfa: &Dfa, starts: &[DfaId]) -> Vec<DfaId> {
    let mut states = dfa.reachable(starts);
    let mut later = states.clone();
    later.retain(|&state| dfa.states[state as usize] != Kind::Read(None));
    let mut is_later = vec![false; dfa.states.len()];
    for state in dfa.reachable(&later) {
        is_later[state as usize] = true;
    }
    states.retain(|&state| state != DEAD && !is_later[state as usize]);
    states
}
