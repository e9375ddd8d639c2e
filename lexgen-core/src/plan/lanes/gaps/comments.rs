//! Finds a grammar's comments and strings by their shape in the automaton.

use super::{AsciiSet, Clues, Finder, NEVER, ORDINARY};
use crate::automata::dfa::DfaId;
use crate::plan::actions::FALLBACK;
use crate::plan::predictive::Step;

/// A comment with more states than this has a syntax of its own.
const MOST_STATES: usize = 16;
/// With more printable marks than this, gaps would be too short to pay.
const MOST_MARKS: usize = 10;

impl Finder<'_> {
    /// Takes the first opener of each kind. One of a single byte is given a space as its second.
    pub(super) fn find_comments(&mut self) {
        let openings: Vec<(u8, DfaId)> =
            punctuation().filter_map(|byte| Some((byte, self.go(self.start, byte)?))).collect();
        for &(first, opened) in &openings {
            let seconds: Vec<u8> = match self.go(opened, b' ') {
                Some(_) => vec![b' '],
                None => punctuation().collect(),
            };
            for second in seconds {
                self.clues = self.with_comment([first, second], opened).unwrap_or(self.clues);
            }
        }
        for (opener, opened) in openings {
            self.note_string(opener, opened);
        }
    }

    /// What matters inside strings is marked too, so that a false comment does not lose one.
    fn note_string(&mut self, opener: u8, opened: DfaId) {
        let Some(inside) = self.inside(opened) else { return };
        self.clues.marks = self.marked(self.clues.marks, inside).unwrap_or(self.clues.marks);
        // Asked with a space, since letters may go on as a suffix.
        let ends =
            |state| self.predictive.on(state, b' ').action().is_some_and(|it| it != FALLBACK);
        let closes = self.go(inside, opener).is_some_and(ends);
        if closes && self.go(inside, b'\n') == Some(inside) {
            self.clues.quote.get_or_insert(opener);
        }
    }

    /// The clues with `opener` added, if it opens a kind of comment that they lack.
    fn with_comment(&mut self, opener: [u8; 2], after_first: DfaId) -> Option<Clues> {
        let state = self.go(after_first, opener[1])?;
        let (inside, mut clues) = (self.inside(state)?, self.clues);
        if self.ends_with_line(inside) {
            clues.line = (clues.line == NEVER).then_some(opener)?;
        } else {
            clues.block = (clues.block[0] == NEVER).then_some([opener, self.closer(inside)?])?;
        }
        clues.marks = self.marks_from(state)?;
        self.takes_prose(state, clues.marks).then_some(clues)
    }

    /// The marks with those of every state from `state` on.
    fn marks_from(&self, state: DfaId) -> Option<AsciiSet> {
        let (mut states, mut marks) = (vec![state], self.clues.marks);
        for next in 0..MOST_STATES {
            let Some(&state) = states.get(next) else { return Some(marks) };
            marks = self.marked(marks, state)?;
            for byte in b' '..0x80 {
                states.extend(self.go(state, byte).filter(|target| !states.contains(target)));
            }
        }
        None
    }

    /// Adds the bytes that `state` tells from ordinary text, unless they are too many.
    fn marked(&self, marks: AsciiSet, state: DfaId) -> Option<AsciiSet> {
        let ordinary = self.predictive.on(state, ORDINARY);
        let marks = marks.with(|byte| self.predictive.on(state, byte) != ordinary);
        (marks.bytes().filter(|&byte| byte >= b' ').count() <= MOST_MARKS).then_some(marks)
    }

    fn ends_with_line(&self, inside: DfaId) -> bool {
        match self.predictive.on(inside, b'\n') {
            Step::Stop(action) => action != FALLBACK,
            Step::Go(state) => state != inside && self.ends_token(state),
        }
    }

    /// The two bytes that end the token. A string, which one byte ends, has none.
    fn closer(&self, inside: DfaId) -> Option<[u8; 2]> {
        let exits =
            |from: DfaId| (0..0x80).filter_map(move |byte| Some((byte, self.go(from, byte)?)));
        if exits(inside).any(|(_, state)| self.ends_token(state)) {
            return None;
        }
        exits(inside).filter(|&(_, state)| state != inside).find_map(|(first, state)| {
            exits(state).find(|&(_, last)| self.ends_token(last)).map(|(second, _)| [first, second])
        })
    }

    fn ends_token(&self, state: DfaId) -> bool {
        self.predictive.on(state, ORDINARY).action().is_some_and(|action| action != FALLBACK)
    }
}

fn punctuation() -> impl Iterator<Item = u8> {
    (0..0x80).filter(u8::is_ascii_punctuation)
}
