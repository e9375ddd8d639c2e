//! Numbers the minimal DFA's states and packs its columns, for the table scanner.

pub(super) mod backup;
pub(super) mod columns;
pub(crate) mod folded;
pub mod keywords;

use lexgen_tables::machine::{self, Test};

use self::columns::{Columns, Packer};
use crate::automata::condition::{Condition, Sides};
use crate::automata::dfa::{Dfa, DfaId, Kind};
use crate::automata::nfa::Nfa;
use crate::plan::actions::{Action, NO_MATCH};

/// A minimal DFA, with the states that read numbered before the tests.
pub struct Table {
    /// The column of each byte.
    pub columns: [u8; 256],
    /// The columns in a row.
    pub stride: usize,
    /// The bytes in a cell: 1, 2 or 4.
    pub width: usize,
    /// The rows, little-endian.
    pub next: Vec<u8>,
    /// The action of each state that reads.
    pub actions: Vec<Action>,
    /// The states that ask a question.
    pub tests: Vec<Test>,
    /// What the tests ask.
    pub conditions: Vec<machine::Condition>,
    /// The start state of each context.
    pub starts: Vec<u32>,
    /// The start state of each of the NFA's entries.
    pub entries: Vec<u32>,
    /// The start of the automaton for a Unicode word character, or 0.
    pub word: u32,
}

impl Table {
    pub(in crate::plan) fn new(dfa: &Dfa, nfa: &Nfa, contexts: usize, text: bool) -> Self {
        let (readers, tests): (Vec<DfaId>, Vec<DfaId>) = (0..dfa.states.len() as DfaId)
            .partition(|&state| matches!(dfa.states[state as usize], Kind::Read(_)));
        let mut numbers = vec![0; dfa.states.len()];
        for (number, &state) in (0..).zip(readers.iter().chain(&tests)) {
            numbers[state as usize] = number;
        }
        let number = |state: DfaId| numbers[state as usize];

        let mut packer = Packer::new(&dfa.classes, text);
        readers.iter().for_each(|&state| packer.add_row(&dfa.row(state)));
        let Columns { of_byte: columns, of_class, count: stride } = packer.finish();
        let width = [1, 2].into_iter().find(|width| numbers.len() <= 1 << (8 * width)).unwrap_or(4);
        let mut next = vec![0; readers.len() * stride * width];
        for (row, &state) in next.chunks_mut(stride * width).zip(&readers) {
            for run in dfa.runs(state) {
                let target = number(run.to);
                for &column in &of_class[run.classes()] {
                    let (mut at, mut bytes) = (column * width, target);
                    while bytes != 0 {
                        row[at] = bytes as u8;
                        (at, bytes) = (at + 1, bytes >> 8);
                    }
                }
            }
        }

        let test = |&state: &DfaId| match dfa.states[state as usize] {
            Kind::Test { condition, yes, no } => {
                Some(Test { condition, yes: number(yes), no: number(no) })
            }
            Kind::Read(_) => None,
        };
        let question = |condition: &Condition| match *condition {
            Condition::Look(look) => machine::Condition::Sides(Sides::of(look).0),
            Condition::Ahead(entry) => machine::Condition::Ahead(number(dfa.starts[entry])),
        };
        Self {
            columns,
            stride,
            width,
            next,
            actions: readers
                .iter()
                .map(|&state| dfa.label(state).map_or(NO_MATCH, |l| l as Action))
                .collect(),
            tests: tests.iter().filter_map(test).collect(),
            conditions: nfa.conditions.iter().map(question).collect(),
            starts: dfa.starts[..contexts].iter().map(|&start| number(start)).collect(),
            entries: dfa.starts.iter().map(|&start| number(start)).collect(),
            word: nfa.word_entry.map_or(0, |entry| number(dfa.starts[entry])),
        }
    }
}
