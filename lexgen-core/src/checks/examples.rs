//! A shortest input for each state of a DFA, among those that its anchors allow.

use std::collections::VecDeque;

use crate::automata::condition::{Condition, Side, Sides};
use crate::automata::dfa::{DEAD, Dfa, DfaId, Kind};
use crate::diagnostic::Quoted;

/// Ways to reach states, shortest first.
pub(super) struct Examples(Vec<Example>);

#[derive(Clone, Copy)]
struct Example {
    state: DfaId,
    /// What can stand on either side of this position, given the bytes and the answers so far.
    sides: Sides,
    /// The example that this one extends, and by which byte. A test adds none.
    came_from: Option<(usize, Option<u8>)>,
}

/// A byte that stands for its class.
#[derive(Clone, Copy)]
pub(super) struct Symbol {
    /// Lower for a more readable byte.
    rank: usize,
    pub byte: u8,
    /// The pairs of sides at the position before it, and at the one after it.
    pub before: Sides,
    pub after: Sides,
}

impl Examples {
    pub fn new(dfa: &Dfa, conditions: &[Condition], starts: &[DfaId]) -> Self {
        let mut symbols = symbols(dfa, conditions);
        symbols.sort_by_key(|symbol| dfa.classes.class(symbol.byte));
        let start = |&state| Example { state, sides: Sides::ANY, came_from: None };
        let mut waiting: VecDeque<Example> = starts.iter().map(start).collect();
        let mut examples: Vec<Example> = Vec::new();
        // The examples of one state are a list: its latest, and for each the one before.
        let (mut latest, mut earlier) = (vec![None; dfa.states.len()], Vec::new());
        // Spares most of the queue: the sides with which each state was last queued.
        let mut queued = vec![Sides(0); dfa.states.len()];
        let mut moves: Vec<(Symbol, DfaId)> = Vec::new();
        while let Some(example @ Example { state, sides, .. }) = waiting.pop_front() {
            let mut known = std::iter::successors(latest[state as usize], |&at| earlier[at]);
            if state == DEAD || sides.0 == 0 || known.any(|at: usize| examples[at].sides == sides) {
                continue;
            }
            let index = examples.len();
            examples.push(example);
            earlier.push(latest[state as usize].replace(index));
            if let Kind::Test { condition, yes, no } = dfa.states[state as usize] {
                for (state, answer) in [(no, false), (yes, true)] {
                    let sides = conditions[condition as usize]
                        .sides()
                        .map_or(sides, |asked| sides.given(asked, answer));
                    waiting.push_front(Example { state, sides, came_from: Some((index, None)) });
                }
            }
            for run in dfa.runs(state) {
                for symbol in &symbols[run.classes()] {
                    if sides.0 & symbol.before.0 == 0 || queued[run.to as usize].0 == symbol.after.0
                    {
                        continue;
                    }
                    match moves.last_mut() {
                        Some((best, to)) if *to == run.to && best.after.0 == symbol.after.0 => {
                            if symbol.rank < best.rank {
                                *best = *symbol;
                            }
                        }
                        _ => moves.push((*symbol, run.to)),
                    }
                }
            }
            moves.sort_unstable_by_key(|(symbol, _)| symbol.rank);
            for (Symbol { byte, after: sides, .. }, state) in moves.drain(..) {
                queued[state as usize] = sides;
                waiting.push_back(Example { state, sides, came_from: Some((index, Some(byte))) });
            }
        }
        Self(examples)
    }

    /// The state that each example reaches, and the sides that are possible there.
    pub fn ends(&self) -> impl Iterator<Item = (DfaId, Sides)> {
        self.0.iter().map(|example| (example.state, example.sides))
    }

    /// The text of an example, as a Rust literal.
    pub fn quoted(&self, example: usize) -> String {
        Quoted(&self.text(example)).to_string()
    }

    /// The text of an example.
    pub fn text(&self, mut example: usize) -> Vec<u8> {
        let mut bytes = Vec::new();
        while let Some((previous, byte)) = self.0[example].came_from {
            bytes.extend(byte);
            example = previous;
        }
        bytes.reverse();
        bytes
    }
}

/// The most readable byte of each class, the most readable first.
pub(super) fn readable_bytes(dfa: &Dfa) -> Vec<u8> {
    let preferred = [b'a'..=b'z', b'0'..=b'9', b'A'..=b'Z', b'!'..=b'~', b' '..=b' ', 0..=255];
    let mut has_byte = [false; 256];
    let bytes = preferred
        .into_iter()
        .flatten()
        .filter(|&byte| !std::mem::replace(&mut has_byte[dfa.classes.class(byte)], true));
    bytes.collect()
}

/// One symbol for each class of bytes, the most readable first.
pub(super) fn symbols(dfa: &Dfa, conditions: &[Condition]) -> Vec<Symbol> {
    let sides_matter = conditions.iter().any(|condition| matches!(condition, Condition::Look(_)));
    let symbol = |(rank, byte)| {
        let own = Side::of_byte(byte);
        let (before, after) = match sides_matter {
            true => (Sides::followed_by(own), Sides::preceded_by(own)),
            false => (Sides::ANY, Sides::ANY),
        };
        Symbol { rank, byte, before, after }
    };
    readable_bytes(dfa).into_iter().enumerate().map(symbol).collect()
}
