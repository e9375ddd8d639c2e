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

/// Splits the classes, so that the bytes of each also begin characters of one length.
pub(super) fn split_classes_by_length(dfa: &mut Dfa, text: bool) {
    let classes = ByteClasses::by_key(|byte| (dfa.classes.class(byte), length(byte, text)));
    if classes.count() == dfa.classes.count() {
        return;
    }
    let old = std::mem::replace(dfa, Dfa::new(classes));
    for (state, &kind) in (0..).zip(&old.states) {
        add_state(dfa, kind, |byte| old.step(state, byte));
    }
    dfa.starts = old.starts;
}

/// Appends a state, which goes to the `target` of each byte.
pub(super) fn add_state(dfa: &mut Dfa, kind: Kind, target: impl Fn(u8) -> DfaId) {
    let row: Vec<DfaId> = dfa.classes.examples().iter().map(|&byte| target(byte)).collect();
    dfa.set_row(dfa.states.len() as DfaId, &row);
    dfa.states.push(kind);
}
