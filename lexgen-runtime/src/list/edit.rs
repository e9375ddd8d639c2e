//! Which chunks an edit spoils, and which tokens it turns out to have changed.

use core::fmt;
use core::ops::Range;

use super::chunk::{Chunk, Code, Summary};
use super::scanner::{scan, Relexed, StateOf, Target};
use super::tree::{Chunks, Tree};
use crate::alloc::vec::Vec;
use crate::kind::HasKind;
use crate::lexer::{Lex, Lexer};
use crate::source::{Sealed, Span, LONGEST_CHARACTER};

/// What [`TokenList::edit`](crate::TokenList::edit) did: the tokens with the indices `old` gave way
/// to those with the indices `new`. Both ranges start at the same index.
///
/// The tokens before them are as they were. Those after them have the same kind and text as
/// before, and have moved with the text.
///
/// ```
/// #[derive(lexgen::Lex, Debug, PartialEq)]
/// #[lexgen(kind = Kind, skip " ")]
/// enum Token {
///     #[regex("[0-9]+")] Int(u32),
/// }
///
/// let mut list = lexgen::TokenList::<Token>::new("1 23 4");
/// // A space splits the second token in two.
/// assert_eq!(list.edit("1 2 3 4", 3..3, 1), Ok(lexgen::Change { old: 1..2, new: 1..3 }));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Change {
    /// Indices into the list as it was.
    pub old: Range<usize>,
    /// Indices into the list as it is now.
    pub new: Range<usize>,
}

/// Why [`TokenList::edit`](crate::TokenList::edit) refused an edit. The list is as it was.
///
/// ```
/// #[derive(lexgen::Lex, Debug, PartialEq)]
/// #[lexgen(kind = Kind, skip " ")]
/// enum Token {
///     #[regex("[0-9]+")] Int(u32),
/// }
///
/// let mut list = lexgen::TokenList::<Token>::new("12");
/// let error = list.edit("12", 5..6, 1).unwrap_err();
/// assert_eq!(error, lexgen::EditError::OutOfRange { replaced: 5..6, len: 2 });
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum EditError {
    /// The replaced range ends before it starts, or past the end of the old text.
    OutOfRange {
        /// The range that was given.
        replaced: Span,
        /// The length of the old text.
        len: usize,
    },
    /// The new text is not as long as the edit would make it.
    WrongLength {
        /// What the edit would make it.
        expected: usize,
        /// What it is.
        found: usize,
    },
    /// The new text has a character across an end of the edit, or of a token that it left alone.
    InsideCharacter {
        /// That place, in the new text.
        offset: usize,
    },
}

/// The bytes `start..old_end` have become `start..new_end`.
#[derive(Clone, Copy)]
pub(super) struct Edit {
    start: usize,
    old_end: usize,
    new_end: usize,
}

/// New chunks, and the numbers of the old ones that they replace.
type Replacement<S> = (Range<usize>, Vec<Chunk<S>>);

impl Edit {
    /// Checks an edit of a text that had `len` bytes, and is now `text`.
    pub fn new<S>(text: &S, len: usize, replaced: Span, inserted: usize) -> Result<Self, EditError>
    where
        S: Sealed + ?Sized,
    {
        let Span { start, end } = replaced;
        if start > end || end > len {
            return Err(EditError::OutOfRange { replaced, len });
        }
        let (expected, found) = ((len - (end - start)).saturating_add(inserted), text.raw().len());
        if expected != found {
            return Err(EditError::WrongLength { expected, found });
        }
        let new_end = boundary(text, start + inserted)?;
        Ok(Self { start: boundary(text, start)?, old_end: end, new_end })
    }

    /// Brings `tree` up to date with the text of `lexer`. Nothing is changed until all the lexing
    /// is done, so neither an error nor a callback's panic leaves it half edited.
    pub fn apply<'s, T>(
        self,
        tree: &mut Tree<StateOf<'s, T>>,
        mut lexer: Lexer<'s, T>,
    ) -> Result<Change, EditError>
    where
        T: Lex<'s, Extras: Clone + PartialEq> + HasKind,
    {
        let mut replacements: Vec<Replacement<_>> = Vec::new();
        let (mut changed, mut done, total) = (None::<Range<usize>>, 0, tree.total());
        // What is spoilt is mostly one run of chunks. A far look-ahead or a callback adds others.
        loop {
            let old = tree
                .find(|before, run| before.chunks + run.chunks > done && self.spoils(before, run));
            let mut rest = old.clone();
            let Some((first, chunk)) = rest.next() else { break };
            let start = boundary(lexer.source, self.moved(first.bytes))?;
            let intact = rest.filter(|(before, chunk)| !self.spoils(*before, chunk.summary()));
            let mut targets = intact.map(|(before, chunk)| Target {
                offset: self.moved(before.bytes),
                state: &chunk.state,
                before,
            });
            let Relexed { lexer: next, chunks, met } =
                scan(lexer, (start, chunk.state.clone()), &mut targets);
            let end = met.unwrap_or(total);
            let has_edit = first.bytes <= self.start && (self.start < end.bytes || met.is_none());
            let Difference { old: tokens, is_empty } = self.compare(old, end, &chunks);
            if has_edit || !is_empty {
                changed = Some(changed.map_or(tokens.start, |earlier| earlier.start)..tokens.end);
            }
            replacements.push((first.chunks..end.chunks, chunks));
            (lexer, done) = (next, end.chunks);
        }
        for (old, new) in replacements.into_iter().rev() {
            tree.splice(old, new);
        }
        let old = changed.unwrap_or_default();
        Ok(Change { new: old.start..old.end + tree.total().tokens - total.tokens, old })
    }

    /// Whether the tokens of `run`, which comes after `before`, may depend on the replaced text.
    #[inline]
    fn spoils(self, before: Summary, run: Summary) -> bool {
        let (start, seen_until) = (before.bytes, self.old_end + LONGEST_CHARACTER);
        let reach = start.saturating_add(run.reach).saturating_add(LONGEST_CHARACTER);
        (start < seen_until && reach > self.start)
            || (run.reads_behind && start + run.bytes >= seen_until)
    }

    /// Where an offset that is not inside the replaced text lies now. One at its start stays.
    #[inline]
    fn moved(self, offset: usize) -> usize {
        if offset <= self.start {
            offset
        } else {
            offset - self.old_end + self.new_end
        }
    }

    /// Compares `new` with the chunks from `old` up to `end`.
    fn compare<S>(self, old: Chunks<'_, S>, end: Summary, new: &[Chunk<S>]) -> Difference {
        let first = old.before;
        let old_chunks = old.take(end.chunks - first.chunks);
        let old = old_chunks.flat_map(|(before, chunk)| chunk.tokens(before.bytes));
        let new_count: usize = new.iter().map(|chunk| chunk.summary().tokens).sum();
        let new = new.iter().scan(self.moved(first.bytes), |start, chunk| {
            Some(chunk.tokens(core::mem::replace(start, *start + chunk.summary().bytes)))
        });
        let (new, old_count) = (new.flatten(), end.tokens - first.tokens);

        let stays = |(old, new): &(Token, Token)| old == new && old.1.end <= self.start;
        let same_start = old.clone().zip(new.clone()).take_while(stays).count();
        // The rest is lined up at the end.
        let pairs = old_count.min(new_count) - same_start;
        let mut same_end = 0;
        for ((code, span), new) in old.skip(old_count - pairs).zip(new.skip(new_count - pairs)) {
            let moved = |offset| offset - self.old_end + self.new_end;
            let is_same =
                span.start >= self.old_end && new == (code, moved(span.start)..moved(span.end));
            same_end = if is_same { same_end + 1 } else { 0 };
        }
        let old = first.tokens + same_start..end.tokens - same_end;
        Difference { is_empty: old.is_empty() && old_count == new_count, old }
    }
}

type Token = (Code, Span);

/// How the tokens of a run of chunks differ from those that replace them.
struct Difference {
    /// The indices of the old tokens that are gone.
    old: Range<usize>,
    is_empty: bool,
}

fn boundary<S: Sealed + ?Sized>(text: &S, offset: usize) -> Result<usize, EditError> {
    text.splits_at(offset).then_some(offset).ok_or(EditError::InsideCharacter { offset })
}

impl fmt::Display for EditError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OutOfRange { replaced, len } => {
                write!(f, "the bytes {replaced:?} are not a range of the old text, which had {len}")
            }
            Self::WrongLength { expected, found } => write!(
                f,
                "the edit would leave {expected} bytes, but the text has {found}; \
                 pass the text as it is after this edit and before any other"
            ),
            Self::InsideCharacter { offset } => {
                write!(f, "byte {offset} is inside a character; give the edit in bytes of UTF-8")
            }
        }
    }
}

impl core::error::Error for EditError {}
