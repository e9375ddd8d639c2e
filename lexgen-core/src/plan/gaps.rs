//! Gaps: stretches of input that the lanes cross in one step, such as indentation and comments.
//!
//! The runtime only guesses where they are, from the delimiters found here. Each kind of gap is a
//! column of the lanes' table, which leads to the lost state unless every text that the gap may
//! stand for has the same effect. So a wrong guess costs time, and never a token.

use super::actions::{SKIP, UNSURE};
use super::characters::Characters;
use super::sure::{Step, Sure};
use crate::automata::dfa::DfaId;

/// Any letter serves to ask what a state does with ordinary text.
const ORDINARY: u8 = b'x';
/// A comment with more states than this has a syntax of its own.
const MOST_COMMENT_STATES: usize = 16;
/// Stands for a delimiter that the grammar lacks. Text never holds it.
const NEVER: [u8; 2] = [0xFF; 2];

/// Where comments are likely. The fields are those of the runtime's `Gaps`.
#[derive(Clone, Copy)]
pub struct Delimiters {
    /// What opens a comment that ends with its line.
    pub line: [u8; 2],
    /// What opens another comment, and what closes it.
    pub block: [[u8; 2]; 2],
    /// The printable bytes that matter inside a comment or a string, and so are in no gap.
    pub marks: Marks,
}

/// Each mark is at `byte % 16`, which a vector looks up in one step. The other cells are 0.
pub type Marks = [u8; 16];

/// What a gap stands for.
#[derive(Clone, Copy)]
pub(super) enum Gap {
    /// One or more spaces.
    Blanks,
    /// One or more characters that are not marks.
    Prose,
}

pub(super) struct Finder<'a> {
    sure: &'a Sure<'a>,
    characters: Characters<'a>,
    text: bool,
    pub delimiters: Delimiters,
}

impl<'a> Finder<'a> {
    /// `None` if the mode that begins at `start` has no use for gaps.
    pub fn new(sure: &'a Sure<'a>, start: DfaId, text: bool) -> Option<Self> {
        let delimiters = Delimiters { line: NEVER, block: [NEVER; 2], marks: [0; 16] };
        let mut finder = Self { sure, characters: Characters::new(sure), text, delimiters };
        finder.find_comments(start);
        finder.mark_strings(start);
        // The runtime needs the last two bytes to stand for gaps.
        let class = |byte| sure.dfa.classes.class(byte);
        let has_spare_bytes = text || [0xFE, 0xFF].map(class) == [class(0xFD); 2];
        (has_spare_bytes && finder.has_blanks(start)).then_some(finder)
    }

    /// A byte that does in `state` what any text of the gap does, if there is one.
    pub fn stand_in(&mut self, state: DfaId, start: DfaId, gap: Gap) -> Option<u8> {
        match gap {
            Gap::Blanks => {
                let target = self.go(state, b' ').or_else(|| self.go(start, b' '))?;
                // A rule that skips one space at a time does as well as a loop.
                let after_another = match self.sure.on(target, b' ') {
                    Step::Stop(SKIP) => self.go(start, b' '),
                    step => step.target(),
                };
                (after_another == Some(target)).then_some(b' ')
            }
            Gap::Prose => self.takes_prose(state, self.delimiters.marks).then_some(ORDINARY),
        }
    }

    /// Whether spaces come in runs of any length, also at the start of a line.
    fn has_blanks(&mut self, start: DfaId) -> bool {
        let after = [b' ', b'\n', b'\t'].map(|byte| self.go(start, byte));
        after[0].is_some()
            && after
                .into_iter()
                .flatten()
                .all(|state| self.stand_in(state, start, Gap::Blanks).is_some())
    }

    /// Takes the first opener of each kind. One of a single byte is given a space as its second.
    fn find_comments(&mut self, start: DfaId) {
        for first in punctuation() {
            let Some(opened) = self.go(start, first) else { continue };
            let seconds: Vec<u8> = match self.go(opened, b' ') {
                Some(_) => vec![b' '],
                None => punctuation().collect(),
            };
            for second in seconds {
                if let Some(found) = self.with_comment([first, second], opened) {
                    self.delimiters = found;
                }
            }
        }
    }

    /// The delimiters with `opener` added, if it opens a kind of comment that they lack.
    fn with_comment(&mut self, opener: [u8; 2], after_first: DfaId) -> Option<Delimiters> {
        let state = self.go(after_first, opener[1])?;
        let inside = self.inside(state)?;
        let mut found = self.delimiters;
        if self.ends_with_line(inside) {
            found.line = (found.line == NEVER).then_some(opener)?;
        } else {
            found.block = (found.block[0] == NEVER).then_some([opener, self.closer(inside)?])?;
        }
        found.marks = self.marks_from(state)?;
        self.takes_prose(state, found.marks).then_some(found)
    }

    /// Marks what matters inside strings too, so that a false opener in one does not lose it.
    fn mark_strings(&mut self, start: DfaId) {
        for inside in
            punctuation().filter_map(|byte| self.inside(self.go(start, byte)?)).collect::<Vec<_>>()
        {
            let marks = self.marked(self.delimiters.marks, inside);
            self.delimiters.marks = marks.unwrap_or(self.delimiters.marks);
        }
    }

    /// The marks with those of every state from `state` on.
    fn marks_from(&self, state: DfaId) -> Option<Marks> {
        let (mut states, mut marks) = (vec![state], self.delimiters.marks);
        for next in 0..MOST_COMMENT_STATES {
            let Some(&state) = states.get(next) else { return Some(marks) };
            marks = self.marked(marks, state)?;
            for byte in b' '..0x80 {
                states.extend(self.go(state, byte).filter(|target| !states.contains(target)));
            }
        }
        None
    }

    /// Adds the bytes that `state` tells from ordinary text, if they have room.
    fn marked(&self, mut marks: Marks, state: DfaId) -> Option<Marks> {
        let ordinary = self.sure.on(state, ORDINARY);
        for byte in (b' '..0x80).filter(|&byte| self.sure.on(state, byte) != ordinary) {
            let cell = &mut marks[usize::from(byte % 16)];
            *cell = [0, byte].contains(cell).then_some(byte)?;
        }
        Some(marks)
    }

    /// The state that ordinary text leads to, if it stays there.
    fn inside(&self, state: DfaId) -> Option<DfaId> {
        self.go(state, ORDINARY).filter(|&inside| self.go(inside, ORDINARY) == Some(inside))
    }

    fn ends_with_line(&self, inside: DfaId) -> bool {
        match self.sure.on(inside, b'\n') {
            Step::Stop(action) => action != UNSURE,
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
        self.sure.on(state, ORDINARY).action().is_some_and(|action| action != UNSURE)
    }

    /// Whether all but the marks lead from `state` to one state, and stay there.
    fn takes_prose(&mut self, state: DfaId, marks: Marks) -> bool {
        let Some(target) = self.go(state, ORDINARY) else { return false };
        let last = if self.text { 0x7F } else { 0xFF };
        let is_prose = |byte: &u8| !marks.contains(byte);
        [state, target].into_iter().all(|from| {
            (b' '..=last).filter(is_prose).all(|byte| self.go(from, byte) == Some(target))
                && (!self.text || self.characters.target(from) == Some(target))
        })
    }

    fn go(&self, state: DfaId, byte: u8) -> Option<DfaId> {
        self.sure.on(state, byte).target()
    }
}

fn punctuation() -> impl Iterator<Item = u8> {
    (0..0x80).filter(u8::is_ascii_punctuation)
}
