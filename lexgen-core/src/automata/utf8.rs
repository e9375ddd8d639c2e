//! A class of characters as a small automaton over UTF-8 bytes.
//!
//! The byte sequences form a trie whose equal subtrees are shared. That takes `\w` from some
//! three thousand states to about three hundred, and leaves the result deterministic.

use std::collections::HashMap;

use regex_syntax::hir::ClassUnicode;
use regex_syntax::utf8::{Utf8Sequence, Utf8Sequences};

use super::nfa::{Move, NfaId};

/// The target of a character's last byte.
const DONE: NfaId = NfaId::MAX;

/// The moves of each state, with the start state last.
pub(super) struct ClassAutomaton(Vec<Vec<Move>>);

impl ClassAutomaton {
    pub fn new(class: &ClassUnicode) -> Self {
        let ranges = class.iter();
        let sequences: Vec<_> =
            ranges.flat_map(|r| Utf8Sequences::new(r.start(), r.end())).collect();
        let mut automaton = Self(Vec::new());
        let start = automaton.moves(&sequences, 0, &mut HashMap::new());
        automaton.0.push(start);
        automaton
    }

    /// A copy whose states are numbered from `first`, and whose characters lead to `next`.
    pub fn placed(&self, first: NfaId, next: NfaId) -> Vec<Vec<Move>> {
        let place = |m: &Move| Move { to: if m.to == DONE { next } else { first + m.to }, ..*m };
        self.0.iter().map(|moves| moves.iter().map(place).collect()).collect()
    }

    /// The moves on byte number `depth` of sorted `sequences` that agree before it.
    fn moves(
        &mut self,
        sequences: &[Utf8Sequence],
        depth: usize,
        shared: &mut HashMap<Vec<Move>, NfaId>,
    ) -> Vec<Move> {
        let mut moves: Vec<Move> = Vec::new();
        for group in sequences.chunk_by(|a, b| a.as_slice()[depth] == b.as_slice()[depth]) {
            let range = group[0].as_slice()[depth];
            let to = if depth + 1 == group[0].len() {
                DONE
            } else {
                let rest = self.moves(group, depth + 1, shared);
                *shared.entry(rest).or_insert_with_key(|rest| {
                    self.0.push(rest.clone());
                    self.0.len() as NfaId - 1
                })
            };
            match moves.last_mut() {
                Some(last) if last.to == to && last.high + 1 == range.start => {
                    last.high = range.end
                }
                _ => moves.push(Move { low: range.start, high: range.end, to }),
            }
        }
        moves
    }
}
