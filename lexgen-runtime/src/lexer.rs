//! The iterator that users hold.

use core::fmt;
use core::sync::atomic::{AtomicBool, Ordering};

use crate::driver::scanner::{Saved, Scanner};
use crate::glue::outcome::Outcome;
use crate::location::Locator;
use crate::source::Sealed;
use crate::tables::action::{self, Action};
use crate::tables::machine::Move;
use crate::{Error, ErrorKind, Lex, Location, Skip, Span, Spanned, Triples};

/// An iterator over the tokens of one input. `Token::lexer(input)` makes one.
pub struct Lexer<'s, T: Lex<'s>> {
    /// State for the callbacks, of the type that the `extras` option names.
    pub extras: T::Extras,
    pub(crate) source: &'s T::Source,
    pub(crate) scanner: Scanner<T::Grammar>,
    pub(crate) locator: Locator,
    /// Set by `remainder` on input that has not all arrived. Atomic only to stay `Sync`.
    pub(crate) read_ahead: AtomicBool,
}

/// A point that [`Lexer::restore`] returns to: the offset, the mode stack and the extras.
pub struct Checkpoint<'s, T: Lex<'s>> {
    saved: Saved<T::Grammar>,
    extras: T::Extras,
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// A lexer at the start of `source`, with default extras.
    #[inline]
    pub fn new(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(source, T::Extras::default())
    }

    /// A lexer at the start of `source`.
    #[inline]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self {
            scanner: Scanner::new(T::__grammar(&extras), 0..0, source.raw().len()),
            extras,
            source,
            locator: Locator::START,
            read_ahead: const { AtomicBool::new(false) },
        }
    }

    /// Moves to the byte `offset`, in `mode` and with an empty mode stack.
    ///
    /// Spans, positions and anchors still refer to the whole input.
    ///
    /// # Panics
    /// If `offset` is past the end or inside a character.
    #[must_use]
    pub fn starting_at(mut self, offset: usize, mode: T::Mode) -> Self {
        let offset = self.local(offset);
        self.scanner.restart(offset, Self::number(mode));
        self
    }

    /// The byte offsets of the current token.
    #[inline]
    pub fn span(&self) -> Span {
        let (span, base) = (self.scanner.span(), self.locator.base);
        base + span.start..base + span.end
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        &self.source[self.scanner.span()]
    }

    /// The input after the current token. In a stream, as much of it as has arrived.
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        self.note_read_ahead();
        &self.source[self.scanner.span().end..self.source.raw().len()]
    }

    /// The whole input. In a stream, the part of it that is in the buffer.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.source
    }

    /// Makes the current token `bytes` longer.
    ///
    /// # Panics
    /// If that ends past the input or inside a character.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, bytes: usize) {
        let end = self.scanner.span().end.saturating_add(bytes);
        assert!(
            self.source.splits_at(end),
            "`bump` went past the end of the input or into a character"
        );
        self.scanner.set_end(end);
    }

    /// Keeps the first `len` bytes of the current token, and leaves the rest to be read again.
    ///
    /// A callback that keeps nothing must change the mode, or the same rule matches for ever.
    ///
    /// # Panics
    /// If that is more than the token has, or ends inside a character.
    #[track_caller]
    pub fn truncate(&mut self, len: usize) {
        let span = self.scanner.span();
        assert!(
            len <= span.len() && self.source.splits_at(span.start + len),
            "`truncate` went past the end of the token or into a character"
        );
        self.scanner.set_end(span.start + len);
    }

    /// Makes the next match start where the current one does, taking in any skipped text between.
    ///
    /// A callback that returns this `Skip` builds one token from several matches, such as a
    /// nested comment. If the input ends first, the joined text is an error.
    pub fn join_next(&mut self) -> Skip {
        self.scanner.join_next();
        Skip
    }

    /// The text of the group `(?<name>...)` in the current token, if the group took part.
    ///
    /// Worked out on each call, in time linear in the token's length.
    pub fn group(&self, name: &str) -> Option<&'s T::Source> {
        Some(&self.source[self.scanner.group(self.source.raw(), name)?])
    }

    /// The byte offsets of what [`group`](Self::group) returns.
    pub fn group_span(&self, name: &str) -> Option<Span> {
        let span = self.scanner.group(self.source.raw(), name)?;
        Some(self.locator.base + span.start..self.locator.base + span.end)
    }

    /// The line and column where the current token starts.
    pub fn location(&mut self) -> Location {
        self.location_at(self.span().start)
    }

    /// The line and column of a byte offset. Costs the distance from the last one asked for.
    ///
    /// # Panics
    /// If `offset` is past the end, inside a character, or no longer in a stream's buffer.
    #[track_caller]
    pub fn location_at(&mut self, offset: usize) -> Location {
        let offset = self.local(offset);
        self.locator.locate(self.source.raw(), T::Source::IS_TEXT, offset)
    }

    /// The mode that the next token is read in.
    #[inline]
    pub fn mode(&self) -> T::Mode {
        T::MODES[usize::from(self.scanner.mode())]
    }

    /// How many modes lie on the stack, under the current one.
    #[inline]
    pub fn mode_depth(&self) -> usize {
        self.scanner.mode_depth()
    }

    /// Saves the current mode on the stack and enters `mode`.
    ///
    /// On a full stack the mode stays, and an [`ErrorKind::TooDeep`] error comes next.
    pub fn push_mode(&mut self, mode: T::Mode) {
        if !self.scanner.change_mode(Move::Push(Self::number(mode))) {
            self.scanner.insert(action::TOO_DEEP);
        }
    }

    /// Returns to the mode saved last. Does nothing on an empty stack.
    pub fn pop_mode(&mut self) {
        self.scanner.change_mode(Move::Pop);
    }

    /// Enters `mode` and leaves the stack as it is.
    pub fn switch_mode(&mut self, mode: T::Mode) {
        self.scanner.change_mode(Move::Switch(Self::number(mode)));
    }

    /// Adds a zero-width token after the current one, and after those inserted before.
    ///
    /// The token must have no field. Any number can wait, in up to eight runs of equal
    /// tokens. Otherwise an [`ErrorKind::BadInsert`] error comes in its place.
    pub fn insert(&mut self, token: T) {
        self.scanner.insert(token.__number());
    }

    /// Saves the lexer's state, to return to it with [`restore`](Self::restore).
    pub fn checkpoint(&self) -> Checkpoint<'s, T>
    where
        T::Extras: Clone,
    {
        Checkpoint { saved: self.scanner.save(), extras: self.extras.clone() }
    }

    /// Returns to a checkpoint of this lexer or of a clone of it.
    pub fn restore(&mut self, checkpoint: Checkpoint<'s, T>) {
        self.scanner.restore(checkpoint.saved);
        self.extras = checkpoint.extras;
    }

    /// What `next` would return, leaving the lexer as it is.
    ///
    /// The token's callback runs on a copy of the extras, and again on the real ones when
    /// the token is taken. So the parser may still change the mode in between.
    pub fn peek(&mut self) -> Option<Result<T, T::Error>>
    where
        T::Extras: Clone,
    {
        let checkpoint = self.checkpoint();
        let token = self.next();
        if token.is_none() {
            self.note_read_ahead();
        }
        self.restore(checkpoint);
        token
    }

    /// Yields each token with its span.
    #[inline]
    pub fn spanned(self) -> Spanned<'s, T> {
        Spanned(self)
    }

    /// Yields `Ok((start, token, end))`, which is what a LALRPOP parser reads.
    #[inline]
    pub fn triples(self) -> Triples<'s, T> {
        Triples(self)
    }

    /// A count of the automaton's steps, for tests of linear time.
    #[doc(hidden)]
    pub fn __steps(&self) -> usize {
        self.scanner.steps()
    }

    /// `next`, with the hint that `Scanner::next` takes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn advance<const IN_LOOP: bool>(&mut self) -> Option<Result<T, T::Error>> {
        loop {
            let found = self.scanner.next::<IN_LOOP>(self.source.raw());
            // Apart from the rest, so that it compiles to arithmetic and not to a jump table.
            if found < T::PLAIN {
                return Some(Ok(T::__plain(found)));
            }
            let kind = match found {
                0..action::FIRST_SIGNAL => match T::__act(self, found) {
                    Outcome::Token(token) => return Some(Ok(token)),
                    Outcome::Error(error) => return Some(Err(error)),
                    Outcome::Rejected => ErrorKind::Rejected,
                    Outcome::Skip => continue,
                },
                action::END => match T::AT_END {
                    Some(at_end) if self.scanner.reach_end() => {
                        at_end(self);
                        continue;
                    }
                    _ => return None,
                },
                action::PENDING => return None,
                _ => Self::error_kind(found),
            };
            return Some(Err(self.error(kind)));
        }
    }

    #[inline]
    fn note_read_ahead(&self) {
        if self.scanner.is_partial() {
            self.read_ahead.store(true, Ordering::Relaxed);
        }
    }

    #[track_caller]
    fn local(&self, offset: usize) -> usize {
        match offset.checked_sub(self.locator.base) {
            Some(local) if self.source.splits_at(local) => local,
            _ => panic!("offset {offset} is outside the input or inside a character"),
        }
    }

    #[inline]
    fn number(mode: T::Mode) -> u8 {
        T::MODES.iter().position(|known| *known == mode).unwrap_or(0) as u8
    }

    #[inline]
    fn error(&mut self, kind: ErrorKind) -> T::Error {
        let span = self.span();
        T::__error(self, Error { kind, span })
    }

    #[inline]
    fn error_kind(action: Action) -> ErrorKind {
        match action {
            action::TOO_DEEP => ErrorKind::TooDeep,
            action::BAD_INSERT => ErrorKind::BadInsert,
            _ => ErrorKind::NoMatch,
        }
    }
}

impl<'s, T: Lex<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        self.advance::<false>()
    }
}

impl<'s, T: Lex<'s, Extras: Clone>> Clone for Lexer<'s, T> {
    fn clone(&self) -> Self {
        self.note_read_ahead();
        Self {
            extras: self.extras.clone(),
            source: self.source,
            scanner: self.scanner.clone(),
            locator: self.locator,
            read_ahead: AtomicBool::new(false),
        }
    }
}

impl<'s, T: Lex<'s, Extras: fmt::Debug>> fmt::Debug for Lexer<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("span", &self.span())
            .field("mode", &self.mode())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}

impl<'s, T: Lex<'s, Extras: Clone>> Clone for Checkpoint<'s, T> {
    fn clone(&self) -> Self {
        Self { saved: self.saved.clone(), extras: self.extras.clone() }
    }
}

impl<'s, T: Lex<'s>> fmt::Debug for Checkpoint<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checkpoint").finish_non_exhaustive()
    }
}
