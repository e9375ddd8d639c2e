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
    if classes.count() == dfa.classes.count() {
        return dfa.clone();
    }
    let mut extended = Dfa::new(classes);
    extended.starts.clone_from(&dfa.starts);
    for (state, &kind) in (0..).zip(&dfa.states) {
        add(&mut extended, kind, |byte| dfa.step(state, byte));
    }
    extended
}

/// Appends a state, which goes to the `target` of each byte.
pub(super) fn add(dfa: &mut Dfa, kind: Kind, target: impl Fn(u8) -> DfaId) {
    let row: Vec<DfaId> = dfa.classes.examples().iter().map(|&byte| target(byte)).collect();
    dfa.set_row(dfa.states.len() as DfaId, &row);
    dfa.states.push(kind);
}
