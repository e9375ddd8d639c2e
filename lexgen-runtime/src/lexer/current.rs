//! The current token: its text and its place, and the ways to change it.

use super::iterator::{Lex, Lexer};
use crate::callback::Skip;
use crate::driver::state::partial::Access;
use crate::location::{Location, Text};
use crate::source::{Sealed, Span};
use crate::tables::options::LineEnds;

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        &self.source[self.driver.span()]
    }

    /// The input after the current token. In a stream, as much of it as has arrived.
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        self.note_access(Access::Remainder);
        &self.source[self.driver.span().end..self.input_len()]
    }

    /// The whole input. In a stream, the part of it that is in the buffer.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.note_access(Access::Source);
        self.source
    }

    /// Makes the current token `bytes` longer.
    ///
    /// ```
    /// #[derive(lexgen::Lex)]
    /// enum Token {
    ///     // A digit says how many bytes follow it.
    ///     #[regex("[0-9]", |lex| lex.bump(lex.slice().parse().unwrap()))] Counted,
    /// }
    ///
    /// let mut lexer = Token::lexer("3abc1d");
    /// lexer.next();
    /// assert_eq!(lexer.slice(), "3abc");
    /// ```
    ///
    /// # Panics
    /// If that ends past the input or inside a character. A stream whose text has not arrived yet
    /// fails instead.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, bytes: usize) {
        let (mut end, len) = (self.driver.span().end.saturating_add(bytes), self.input_len());
        if end > len && self.driver.expects_more() {
            self.note_access(Access::Missing);
            end = len;
        }
        assert!(
            self.source.splits_at(end),
            "`bump` went past the end of the input or into a character"
        );
        self.driver.set_end(end, len);
    }

    /// Keeps the first `len` bytes of the current token, and leaves the rest to be read again.
    ///
    /// A callback that keeps nothing must change the mode, or the same rule matches for ever.
    ///
    /// ```
    /// #[derive(lexgen::Lex, Debug, PartialEq)]
    /// enum Token {
    ///     #[token(">")] Greater,
    ///     #[token(">>")] Shift,
    /// }
    ///
    /// let mut lexer = Token::lexer(">>");
    /// assert_eq!(lexer.next(), Some(Ok(Token::Shift)));
    /// lexer.truncate(1);
    /// assert_eq!((lexer.next(), lexer.span()), (Some(Ok(Token::Greater)), 1..2));
    /// ```
    ///
    /// # Panics
    /// If that is more than the token has, or ends inside a character.
    #[track_caller]
    pub fn truncate(&mut self, len: usize) {
        let span = self.driver.span();
        assert!(
            len <= span.len() && self.source.splits_at(span.start + len),
            "`truncate` went past the end of the token or into a character"
        );
        self.driver.set_end(span.start + len, self.input_len());
    }

    /// Makes the next token start where the current one does.
    ///
    /// A callback that returns this `Skip` builds one token from several matches. The join takes in
    /// what skip rules match on the way, and ends with the next match of any other rule. If the
    /// input ends first, the joined text is an error.
    ///
    /// ```
    /// #[derive(lexgen::Lex, Debug, PartialEq)]
    /// #[lexgen(skip " ")]
    /// enum Token<'s> {
    ///     #[token("-", |lex| lex.join_next())]
    ///     #[regex("[0-9]+")]
    ///     Number(&'s str),
    /// }
    ///
    /// assert_eq!(Token::lexer("- 12").next(), Some(Ok(Token::Number("- 12"))));
    /// ```
    pub fn join_next(&mut self) -> Skip {
        self.driver.join_next(self.input_len());
        Skip
    }

    /// Whether a join is pending, for the interpreter of `lexgen run`.
    #[doc(hidden)]
    pub fn __is_joining(&self) -> bool {
        self.driver.is_joining()
    }

    /// Adds a zero-width token after the current one, and after those inserted before.
    ///
    /// The token must have no field. Any number can wait, in up to eight runs of equal tokens.
    /// Otherwise an [`ErrorKind::BadInsert`](crate::ErrorKind::BadInsert) error comes in its place.
    ///
    /// ```
    /// #[derive(lexgen::Lex, Debug, PartialEq)]
    /// enum Token {
    ///     #[token("}", |lex| lex.insert(Token::Semicolon))] Close,
    ///     Semicolon,
    /// }
    ///
    /// assert!(Token::lexer("}").flatten().eq([Token::Close, Token::Semicolon]));
    /// ```
    pub fn insert(&mut self, token: T) {
        self.driver.insert(token.__number(), self.input_len());
    }

    /// The text of the group `(?<name>...)`, if it took part and lies inside the current token.
    ///
    /// Worked out on each call, in time linear in the token's length.
    ///
    /// ```
    /// #[derive(lexgen::Lex)]
    /// enum Token {
    ///     #[regex("[0-9]+(?<unit>[a-z]+)?")] Size,
    /// }
    ///
    /// let mut lexer = Token::lexer("12px");
    /// lexer.next();
    /// assert_eq!(lexer.group("unit"), Some("px"));
    /// ```
    pub fn group(&self, name: &str) -> Option<&'s T::Source> {
        Some(&self.source[self.driver.group(self.source.raw(), name)?])
    }

    /// The byte offsets of what [`group`](Self::group) returns.
    pub fn group_span(&self, name: &str) -> Option<Span> {
        let span = self.driver.group(self.source.raw(), name)?;
        self.note_position();
        Some(self.locator.base + span.start..self.locator.base + span.end)
    }

    /// The line and column where the current token starts.
    ///
    /// ```
    /// #[derive(lexgen::Lex)]
    /// #[lexgen(skip r"\s+")]
    /// enum Token {
    ///     #[regex("[a-z]+")] Word,
    /// }
    ///
    /// let mut lexer = Token::lexer("one\n  two");
    /// lexer.nth(1);
    /// assert_eq!(lexer.location().to_string(), "2:3");
    /// ```
    #[inline]
    pub fn location(&mut self) -> Location {
        self.note_position();
        self.locate(self.driver.span().start)
    }

    /// The line and column of a byte offset. Costs the distance from the last one asked for.
    /// A step back into an earlier line also measures that line from its start, unless it is the
    /// long line that was left last.
    ///
    /// # Panics
    /// If `offset` is past the end, inside a character, or not in a stream's buffer. In a callback,
    /// the last of these makes the stream fail instead.
    #[track_caller]
    pub fn location_at(&mut self, offset: usize) -> Location {
        let is_missing = match offset.checked_sub(self.locator.base) {
            Some(local) => local > self.input_len() && self.driver.expects_more(),
            None => true,
        };
        if is_missing && self.driver.is_in_callback() {
            self.note_access(Access::Missing);
            return self.location();
        }
        self.locate(self.local(offset))
    }

    /// An offset into the whole input as one into `source`.
    #[track_caller]
    pub(super) fn local(&self, offset: usize) -> usize {
        self.note_position();
        self.note_reach(offset);
        match offset.checked_sub(self.locator.base) {
            Some(local) if self.source.splits_at(local) => local,
            _ => panic!("offset {offset} is outside the input or inside a character"),
        }
    }

    #[inline(always)]
    fn locate(&mut self, offset: usize) -> Location {
        if !self.locator.knows(offset) {
            let dropped = self.driver.partial().and_then(|partial| partial.dropped);
            let text = Text { bytes: self.source.raw(), is_utf8: T::Source::IS_TEXT, dropped };
            if !matches!(self.driver.line_ends(), LineEnds::Lf) {
                return self.locator.locate_by(self.driver.line_ends(), text, offset);
            }
            // By value, which lets a loop keep the lexer in registers.
            self.locator = self.locator.moved_to(text, offset);
        }
        self.locator.location(offset)
    }
}

/// A ready-made callback that drops the text.
///
/// ```
/// #[derive(lexgen::Lex, Debug, PartialEq)]
/// enum Token {
///     #[token(" ", lexgen::skip)] Space,
///     #[regex("[a-z]+")] Word,
/// }
///
/// assert_eq!(Token::lexer(" one").next(), Some(Ok(Token::Word)));
/// ```
#[inline]
pub fn skip<'s, T: Lex<'s>>(_: &mut Lexer<'s, T>) -> Skip {
    Skip
}

/// What `join` means in the place of a callback, unless the user has a function of that name.
#[inline]
pub fn join<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) -> Skip {
    lexer.join_next()
}
