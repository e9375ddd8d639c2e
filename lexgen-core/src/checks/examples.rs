//! A shortest input for each state of a DFA.

use std::collections::VecDeque;

use crate::automata::dfa::{DEAD, Dfa, DfaId, Kind};
use crate::diagnostic::Quoted;

pub(super) struct Examples {
    /// The states that the modes reach, shortest example first.
    pub order: Vec<DfaId>,
    /// How each was first reached. A test is passed without a byte.
    came_from: Vec<Option<(DfaId, Option<u8>)>>,
}

impl Examples {
    pub fn new(dfa: &Dfa, starts: &[DfaId]) -> Self {
        let bytes = readable_bytes(dfa);
        let mut examples = Self { order: Vec::new(), came_from: vec![None; dfa.states.len()] };
        let mut seen = vec![false; dfa.states.len()];
        seen[DEAD as usize] = true;
        let mut waiting: VecDeque<_> = starts.iter().map(|&start| (start, None)).collect();
        while let Some((state, came_from)) = waiting.pop_front() {
            if std::mem::replace(&mut seen[state as usize], true) {
                continue;
            }
            examples.order.push(state);
            examples.came_from[state as usize] = came_from;
            if let Kind::Test { yes, no, .. } = dfa.states[state as usize] {
                waiting.push_front((no, Some((state, None))));
                waiting.push_front((yes, Some((state, None))));
            }
            let row = dfa.row(state);
            for &(class, byte) in &bytes {
                if !seen[row[class] as usize] {
                    waiting.push_back((row[class], Some((state, Some(byte)))));
                }
            }
        }
        examples
    }

    /// The example for `state`, as a Rust literal.
    pub fn quoted(&self, mut state: DfaId) -> String {
        let mut bytes = Vec::new();
        while let Some((previous, byte)) = self.came_from[state as usize] {
            bytes.extend(byte);
            state = previous;
        }
        bytes.reverse();
        Quoted(&bytes).to_string()
    }
}

/// Each class with its most readable byte, the most readable first.
fn readable_bytes(dfa: &Dfa) -> Vec<(usize, u8)> {
    let preferred = [b'a'..=b'z', b'0'..=b'9', b'A'..=b'Z', b'!'..=b'~', b' '..=b' ', 0..=255];
    let mut has_byte = [false; 256];
    let classes = preferred.into_iter().flatten().map(|byte| (dfa.classes.class(byte), byte));
    classes.filter(|&(class, _)| !std::mem::replace(&mut has_byte[class], true)).collect()
}
