//! Matches a regex with look-ahead anywhere, by trying each path through regex-automata's NFA.

use std::collections::HashSet;
use std::ops::Range;

use regex_automata::nfa::thompson::{self, NFA, State};
use regex_automata::util::look::Look;
use regex_automata::util::primitives::{PatternID, StateID};

use super::MARK;
use crate::random::{is_lazy, parse};

pub(super) struct Paths {
    nfa: NFA,
    is_lazy: bool,
    is_text: bool,
}

/// What the paths from one offset come to.
#[derive(Default)]
pub(super) struct Found {
    /// The end of each match and its group `g`, the most preferred first.
    pub matches: Vec<(usize, Option<Range<usize>>)>,
    /// The furthest offset that a path reads up to.
    pub furthest: usize,
}

impl Paths {
    pub fn new(source: &str, is_text: bool) -> Self {
        let mut compiler = thompson::Compiler::new();
        let hir = parse(source);
        compiler.configure(thompson::Config::new().utf8(false));
        Self {
            nfa: compiler.build_from_hir(&hir).expect("it is valid"),
            is_lazy: is_lazy(&hir),
            is_text,
        }
    }

    pub fn from(&self, input: &[u8], at: usize) -> Found {
        self.walk(self.nfa.start_anchored(), input, at)
    }

    /// The end of the match that counts: the first if a repeat is lazy, and otherwise the longest.
    pub fn end(&self, input: &[u8], at: usize) -> Option<usize> {
        let mut ends = self.from(input, at).matches.into_iter().map(|(end, _)| end);
        if self.is_lazy { ends.next() } else { ends.max() }
    }

    /// Stops at the end of the pattern, or of the look-ahead that `start` is in.
    fn walk(&self, start: StateID, input: &[u8], at: usize) -> Found {
        let (mut found, mut seen) = (Found { furthest: at, ..Found::default() }, HashSet::new());
        let mut waiting = vec![(start, at, [None; 2])];
        while let Some((id, at, mut group)) = waiting.pop() {
            if !seen.insert((id, at)) {
                continue;
            }
            found.furthest = found.furthest.max(at);
            let (state, mut next) = (self.nfa.state(id), Vec::new());
            let read = match (state, self.group_end(id)) {
                (State::Match { .. }, _) | (_, Some((b'y' | b'n', 1))) => {
                    found.matches.push((at, group[0].zip(group[1]).map(|(from, to)| from..to)));
                    None
                }
                (State::Capture { next: body, .. }, Some((sign @ (b'y' | b'n'), _))) => {
                    if self.walk(*body, input, at).matches.is_empty() == (sign == b'n') {
                        next = self.after_look_ahead(id);
                    }
                    None
                }
                (State::ByteRange { trans }, _) => trans.matches(input, at).then_some(trans.next),
                (State::Sparse(moves), _) => moves.matches(input, at),
                (State::Look { look, .. }, _) if !self.holds(*look, input, at) => None,
                (_, end) => {
                    if let Some((_, side)) = end {
                        group[side] = Some(at);
                    }
                    next = successors(state);
                    None
                }
            };
            waiting.extend(read.map(|id| (id, at + 1, group)));
            waiting.extend(next.into_iter().rev().map(|id| (id, at, group)));
        }
        found
    }

    /// To an anchor, text starts anew after a leading byte-order mark.
    fn holds(&self, look: Look, input: &[u8], at: usize) -> bool {
        let is_past_mark = self.is_text && at >= MARK.len() && input.starts_with(MARK);
        let origin = if is_past_mark { MARK.len() } else { 0 };
        self.nfa.look_matcher().matches(look, &input[origin..], at - origin)
    }

    /// For one end of a named group: the name's first letter, and 0 if it opens or 1 if it closes.
    fn group_end(&self, id: StateID) -> Option<(u8, usize)> {
        let State::Capture { group_index, slot, .. } = self.nfa.state(id) else { return None };
        let name = self.nfa.group_info().to_name(PatternID::ZERO, group_index.as_usize())?;
        Some((name.as_bytes()[0], slot.as_usize() % 2))
    }

    fn after_look_ahead(&self, opening: StateID) -> Vec<StateID> {
        let (mut waiting, mut seen) = (vec![opening], HashSet::new());
        while let Some(id) = waiting.pop() {
            if let Some((_, 1)) = self.group_end(id) {
                return successors(self.nfa.state(id));
            }
            waiting
                .extend(successors(self.nfa.state(id)).into_iter().filter(|&id| seen.insert(id)));
        }
        unreachable!("every group closes")
    }
}

/// The states that can follow `state`, the most preferred first.
fn successors(state: &State) -> Vec<StateID> {
    match state {
        State::ByteRange { trans } => vec![trans.next],
        State::Sparse(moves) => moves.transitions.iter().map(|step| step.next).collect(),
        State::Look { next, .. } | State::Capture { next, .. } => vec![*next],
        State::Union { alternates } => alternates.to_vec(),
        State::BinaryUnion { alt1, alt2 } => vec![*alt1, *alt2],
        State::Dense(_) => unreachable!("the compiler makes none"),
        State::Fail | State::Match { .. } => Vec::new(),
    }
}
