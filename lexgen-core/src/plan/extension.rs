//! Adds states to a finished DFA, for the lanes' table to do more than the other scanners do.

use crate::automata::classes::ByteClasses;
use crate::automata::dfa::{Dfa, DfaId, Kind};

/// The bytes in the character that `byte` begins, if it begins one.
pub(super) fn length(byte: u8, text: bool) -> Option<u32> {
    match byte.leading_ones() {
        _ if !text => Some(1),
        0 => Some(1),
        1 => None,
        ones => Some(ones.min(4)),
    }
}

/// The same automaton, where the bytes of a class also begin characters of one length.
pub(super) fn with_classes_by_length(dfa: &Dfa, text: bool) -> Dfa {
    let classes = ByteClasses::by_key(|byte| (dfa.classes.class(byte), length(byte, text)));
    let mut next = Vec::with_capacity(dfa.states.len() * classes.count());
    for state in 0..dfa.states.len() as DfaId {
        next.extend(classes.examples().iter().map(|&byte| dfa.step(state, byte)));
    }
    Dfa { classes, next, states: dfa.states.clone(), starts: dfa.starts.clone() }
}

/// Appends a state, which goes to the `target` of each byte.
pub(super) fn add(dfa: &mut Dfa, kind: Kind, target: impl Fn(u8) -> DfaId) {
    dfa.states.push(kind);
    dfa.next.extend(dfa.classes.examples().iter().map(|&byte| target(byte)));
}
