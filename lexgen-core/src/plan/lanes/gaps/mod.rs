//! Gaps: stretches of input that the lanes cross in one step, such as indentation and comments.
//!
//! The runtime only guesses where they are, from the clues found here. Each kind of gap is a
//! column of the lanes' table, which leads to the lost state unless every text that the gap may
//! stand for has the same effect. So a wrong guess costs time, and never a token.

mod comments;
mod names;

use crate::automata::dfa::DfaId;
use crate::plan::actions::SKIP;
use crate::plan::characters::Characters;
use crate::plan::predictive::{Predictive, Step};

/// Any letter serves to ask what a state does with ordinary text.
const ORDINARY: u8 = b'x';
/// Stands for a delimiter that the grammar lacks. Text never holds it.
const NEVER: [u8; 2] = [0xFF; 2];

/// What the runtime guesses from. The fields are those of its `Gaps`.
#[derive(Clone, Copy)]
pub struct Clues {
    /// What opens a comment that ends with its line.
    pub line: [u8; 2],
    /// What opens another comment, and what closes it.
    pub block: [[u8; 2]; 2],
    /// What opens and closes a string that can span lines.
    pub quote: Option<u8>,
    /// The bytes that matter inside a comment or a string, and so are no prose.
    pub marks: AsciiSet,
    /// The bytes that a name goes on with.
    pub letters: AsciiSet,
    /// The letters after which a name can no longer turn out to be something else.
    pub non_keyword: AsciiSet,
    /// Letters that begin with or follow one of these are no name.
    pub non_name: AsciiSet,
}

/// Bit `byte / 16` of cell `byte % 16`, which suits a vector's shuffle.
#[derive(Clone, Copy, Default)]
pub struct AsciiSet(pub [u8; 16]);

/// What a gap stands for. The values are the bytes that the runtime puts in its place.
#[derive(Clone, Copy)]
pub(super) enum Gap {
    /// One or more letters.
    Letters = 0xFD,
    /// One or more spaces.
    Blanks = 0xFE,
    /// One or more characters that are not marks.
    Prose = 0xFF,
}

struct Finder<'a> {
    predictive: &'a Predictive<'a>,
    characters: Characters<'a>,
    start: DfaId,
    text: bool,
    clues: Clues,
}

impl Gap {
    pub const ALL: [Self; 3] = [Self::Letters, Self::Blanks, Self::Prose];

    /// The bytes that it can stand for. In text, prose also has any character beyond ASCII.
    pub fn bytes(self, clues: &Clues, text: bool) -> impl Iterator<Item = u8> {
        (0..=if text { 0x7F } else { 0xFF }).filter(move |&byte| match self {
            Self::Letters => clues.letters.contains(byte),
            Self::Blanks => byte == b' ',
            Self::Prose => !clues.marks.contains(byte),
        })
    }
}

impl AsciiSet {
    /// The members, in order.
    pub fn bytes(self) -> impl Iterator<Item = u8> {
        (0..0x80).filter(move |&byte| self.contains(byte))
    }

    fn contains(self, byte: u8) -> bool {
        byte.is_ascii() && (self.0[usize::from(byte % 16)] >> (byte / 16)) & 1 == 1
    }

    /// This set, and the ASCII bytes that pass `test`.
    fn with(mut self, mut test: impl FnMut(u8) -> bool) -> Self {
        for byte in (0..0x80).filter(|&byte| test(byte)) {
            self.0[usize::from(byte % 16)] |= 1 << (byte / 16);
        }
        self
    }
}

/// `None` if the context that begins at `start` has no use for gaps.
pub(super) fn find(predictive: &Predictive<'_>, start: DfaId, text: bool) -> Option<Clues> {
    let none = AsciiSet::default();
    let clues = Clues {
        line: NEVER,
        block: [NEVER; 2],
        quote: None,
        marks: none.with(|byte| byte < b' '),
        letters: none,
        non_keyword: none,
        non_name: none,
    };
    let mut finder =
        Finder { predictive, characters: Characters::new(predictive), start, text, clues };
    // Where the input has a byte that stands for a gap, the runtime reads 0xFC.
    let class = |byte| predictive.dfa.classes.class(byte);
    let has_spare_bytes = text || Gap::ALL.iter().all(|&gap| class(gap as u8) == class(0xFC));
    (has_spare_bytes && finder.has_blanks()).then(|| {
        finder.find_comments();
        finder.find_names();
        finder.clues
    })
}

impl Finder<'_> {
    /// Whether spaces come in runs of any length, also at the start of a line.
    fn has_blanks(&self) -> bool {
        let after = [b' ', b'\n', b'\t'].map(|byte| self.go(self.start, byte));
        after[0].is_some() && after.into_iter().flatten().all(|state| self.takes_blanks(state))
    }

    /// Whether a second space changes nothing, in this token or in the next.
    fn takes_blanks(&self, state: DfaId) -> bool {
        let fresh = self.go(self.start, b' ');
        let Some(target) = self.go(state, b' ').or(fresh) else { return false };
        // A rule that skips one space at a time does as well as a loop. But the gap hides where
        // the last space starts, so that one must be skipped whatever follows.
        let is_skipped =
            || self.predictive.row(target).iter().all(|&step| step == Step::Stop(SKIP));
        self.go(target, b' ') == Some(target) || (fresh == Some(target) && is_skipped())
    }

    fn takes_letters(&self, state: DfaId) -> bool {
        let letters = self.clues.letters;
        letters.contains(ORDINARY) && self.loop_on(state, || letters.bytes()).is_some()
    }

    fn takes_prose(&mut self, state: DfaId, marks: AsciiSet) -> bool {
        let last = if self.text { 0x7F } else { 0xFF };
        let prose = || (0..=last).filter(|&byte| !marks.contains(byte));
        let Some(inside) = self.loop_on(state, prose) else { return false };
        !self.text || [state, inside].map(|from| self.characters.target(from)) == [Some(inside); 2]
    }

    /// The one state that each of `bytes` leads to from `state`, if each also stays there.
    fn loop_on<I: Iterator<Item = u8>>(
        &self,
        state: DfaId,
        bytes: impl Fn() -> I,
    ) -> Option<DfaId> {
        let inside = self.inside(state)?;
        let leads_inside = |from| bytes().all(|byte| self.go(from, byte) == Some(inside));
        (leads_inside(state) && leads_inside(inside)).then_some(inside)
    }

    /// The state that ordinary text leads to, if it stays there.
    fn inside(&self, state: DfaId) -> Option<DfaId> {
        self.go(state, ORDINARY).filter(|&inside| self.go(inside, ORDINARY) == Some(inside))
    }

    fn go(&self, state: DfaId, byte: u8) -> Option<DfaId> {
        self.predictive.on(state, byte).target()
    }
}
