//! The token trait and its iterator, as a shell over the runtime's driver.

use core::fmt::{self, Debug};
use core::ops::{Deref, DerefMut};

use lexgen::__private::v2::{Action, Driver, Outcome, Tables, action};
use lexgen::{Skip, Span};

use crate::inert::Inert;
use crate::source::Source;

type Slice<'source, Token> = <<Token as Logos<'source>>::Source as Source>::Slice<'source>;

/// A token type. Only the derive can implement it.
///
/// ```
/// # extern crate lexgen_logos as logos;
/// use logos::Logos;
///
/// #[derive(Logos, Debug, PartialEq)]
/// #[logos(skip " ")]
/// enum Token {
///     #[regex("[a-z]+")] Word,
/// }
///
/// fn count<'s, T: Logos<'s, Source = str, Extras: Default>>(text: &'s str) -> usize {
///     T::lexer(text).count()
/// }
///
/// # fn main() {
/// assert_eq!(count::<Token>("to be"), 2);
/// # }
/// ```
pub trait Logos<'source>: Sized {
    /// The state that callbacks share.
    type Extras;
    /// `str`, or `[u8]` for a byte lexer.
    type Source: Source + ?Sized + 'source;
    /// What the lexer yields for bad input.
    type Error: Default + Clone + PartialEq + Debug + 'source;

    /// Reads the next token.
    #[inline]
    fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>> {
        lexer.next()
    }

    /// A lexer for `source`, with default extras.
    #[inline]
    fn lexer(source: &'source Self::Source) -> Lexer<'source, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// A lexer for `source`, whose callbacks share `extras`.
    #[inline]
    fn lexer_with_extras(
        source: &'source Self::Source,
        extras: Self::Extras,
    ) -> Lexer<'source, Self> {
        Lexer::with_extras(source, extras)
    }

    #[doc(hidden)]
    type __Grammar: Tables<Stack: Inert, Memo: Inert, Threads: Inert> + Inert;
    #[doc(hidden)]
    const __GRAMMAR: Self::__Grammar;
    #[doc(hidden)]
    const __PLAIN: Action;
    #[doc(hidden)]
    fn __plain(action: Action) -> Self;
    #[doc(hidden)]
    fn __act(lexer: &mut Lexer<'source, Self>, action: Action) -> Outcome<Self, Self::Error>;
    #[doc(hidden)]
    fn __error(lexer: &mut Lexer<'source, Self>) -> Self::Error;
}

/// An iterator over the tokens of one input.
///
/// ```
/// # extern crate lexgen_logos as logos;
/// use logos::Logos;
///
/// #[derive(Logos, Debug, PartialEq)]
/// #[logos(skip " ")]
/// enum Token {
///     #[regex("[a-z]+")] Word,
/// }
///
/// # fn main() {
/// let mut lexer = Token::lexer("to be or");
/// assert_eq!(lexer.nth(1), Some(Ok(Token::Word)));
/// assert_eq!((lexer.slice(), lexer.span(), lexer.remainder()), ("be", 3..5, " or"));
/// # }
/// ```
pub struct Lexer<'source, Token: Logos<'source>> {
    /// The state that callbacks share.
    pub extras: Token::Extras,
    source: &'source Token::Source,
    driver: Driver<Token::__Grammar>,
}

/// Yields each token with its span. Derefs to the lexer.
///
/// ```
/// # extern crate lexgen_logos as logos;
/// use logos::Logos;
///
/// #[derive(Logos, Debug, PartialEq)]
/// #[logos(skip " ")]
/// enum Token {
///     #[regex("[a-z]+")] Word,
/// }
///
/// # fn main() {
/// assert!(Token::lexer("to be").spanned().eq([(Ok(Token::Word), 0..2), (Ok(Token::Word), 3..5)]));
/// # }
/// ```
pub struct SpannedIter<'source, Token: Logos<'source>>(Lexer<'source, Token>);

impl<'source, Token: Logos<'source>> Lexer<'source, Token> {
    /// A lexer at the start of `source`, with default extras.
    #[inline]
    pub fn new(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(source, Token::Extras::default())
    }

    /// A lexer at the start of `source`.
    #[inline]
    pub fn with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Self::at(source, 0..0, false, extras)
    }

    /// A lexer for the start of a longer input. It yields `None` where more input could
    /// change the next token, and its span then tells where to go on.
    ///
    /// ```
    /// # extern crate lexgen_logos as logos;
    /// use logos::Logos;
    ///
    /// #[derive(Logos, Debug, PartialEq)]
    /// #[logos(skip " ")]
    /// enum Token {
    ///     #[regex("[a-z]+")] Word,
    /// }
    ///
    /// # fn main() {
    /// let mut lexer = logos::Lexer::<Token>::new_partial("to b");
    /// assert_eq!(lexer.next(), Some(Ok(Token::Word)));
    /// assert_eq!((lexer.next(), lexer.span().start), (None, 3));
    /// # }
    /// ```
    pub fn new_partial(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::partial_with_extras(source, Token::Extras::default())
    }

    /// As [`new_partial`](Self::new_partial), with these extras.
    pub fn partial_with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Self::at(source, 0..0, true, extras)
    }

    /// The whole input.
    #[inline]
    pub fn source(&self) -> &'source Token::Source {
        self.source
    }

    /// The byte offsets of the current token.
    #[inline]
    pub fn span(&self) -> Span {
        self.driver.span()
    }

    #[doc(hidden)]
    #[deprecated = "use `span`"]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> Slice<'source, Token> {
        self.part(self.span())
    }

    /// The input after the current token.
    #[inline]
    pub fn remainder(&self) -> Slice<'source, Token> {
        self.part(self.span().end..self.source.len())
    }

    /// Makes the current token `n` bytes longer.
    ///
    /// # Panics
    /// If that ends past the input or inside a character.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        let end = self.span().end.saturating_add(n);
        // Callers' tests look for the words that logos uses.
        assert!(
            self.source.is_boundary(end),
            "Invalid Lexer bump: past the end of the input or into a character"
        );
        self.driver.set_end(end, self.source.len());
    }

    /// Yields each token with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'source, Token> {
        SpannedIter(self)
    }

    /// A lexer for other tokens, at the same place.
    ///
    /// ```
    /// # extern crate lexgen_logos as logos;
    /// use logos::Logos;
    ///
    /// #[derive(Logos)]
    /// enum Code {
    ///     #[token("#")] Hash,
    /// }
    ///
    /// #[derive(Logos, Debug, PartialEq)]
    /// enum Comment {
    ///     #[regex("[a-z ]+")] Text,
    /// }
    ///
    /// # fn main() {
    /// let mut code = Code::lexer("# a remark");
    /// code.next();
    /// let mut comment = code.morph::<Comment>();
    /// assert_eq!((comment.next(), comment.span()), (Some(Ok(Comment::Text)), 1..10));
    /// # }
    /// ```
    #[inline]
    pub fn morph<Token2>(self) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
        Token::Extras: Into<Token2::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// As [`morph`](Self::morph), with other extras.
    #[inline]
    pub fn morph_with_extras<Token2>(self, extras: Token2::Extras) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// As [`morph`](Self::morph), with default extras.
    #[inline]
    pub fn morph_default_extras<Token2>(self) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source, Extras: Default>,
    {
        self.morph_map_extras(|_| Token2::Extras::default())
    }

    /// As [`morph`](Self::morph), with the extras that `convert` makes of these.
    #[inline]
    pub fn morph_map_extras<Token2, F>(self, convert: F) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
        F: FnOnce(Token::Extras) -> Token2::Extras,
    {
        Lexer::at(self.source, self.driver.span(), self.driver.is_partial(), convert(self.extras))
    }

    /// `next`, with the hint that `Driver::next` takes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance<const IN_LOOP: bool>(&mut self) -> Option<Result<Token, Token::Error>> {
        loop {
            let found = self.driver.next::<IN_LOOP>(self.source.__bytes());
            if found < Token::__PLAIN {
                return Some(Ok(Token::__plain(found)));
            }
            let outcome = match found {
                0..action::FIRST_SIGNAL => Token::__act(self, found),
                action::END | action::PENDING => return None,
                _ => Outcome::Rejected,
            };
            match outcome {
                Outcome::Token(token) => return Some(Ok(token)),
                Outcome::Error(error) => return Some(Err(error)),
                Outcome::Rejected => return Some(Err(Token::__error(self))),
                Outcome::Skip => {}
            }
        }
    }

    #[inline]
    fn at(
        source: &'source Token::Source,
        span: Span,
        is_partial: bool,
        extras: Token::Extras,
    ) -> Self {
        let mut driver = Driver::new(Token::__GRAMMAR, span, source.len());
        if is_partial {
            driver.set_partial();
        }
        Self { extras, source, driver }
    }

    #[inline]
    fn part(&self, span: Span) -> Slice<'source, Token> {
        self.source.slice(span).expect("tokens end on boundaries")
    }
}

impl<'source, Token: Logos<'source>> Iterator for Lexer<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        self.advance::<false>()
    }
}

impl<'source, Token: Logos<'source, Extras: Clone>> Clone for Lexer<'source, Token> {
    #[inline]
    fn clone(&self) -> Self {
        Self { extras: self.extras.clone(), source: self.source, driver: self.driver.clone() }
    }
}

impl<'source, Token: Logos<'source, Source: Debug, Extras: Debug>> Debug for Lexer<'source, Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("source", &self.source)
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}

impl<'source, Token: Logos<'source>> Iterator for SpannedIter<'source, Token> {
    type Item = (Result<Token, Token::Error>, Span);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.0.advance::<true>()?, self.0.span()))
    }
}

impl<'source, Token: Logos<'source, Extras: Clone>> Clone for SpannedIter<'source, Token> {
    fn clone(&self) -> Self {
        self.0.clone().spanned()
    }
}

impl<'source, Token: Logos<'source>> Deref for SpannedIter<'source, Token> {
    type Target = Lexer<'source, Token>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'source, Token: Logos<'source>> DerefMut for SpannedIter<'source, Token> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

/// A ready-made callback that drops the text.
#[inline]
pub fn skip<'source, Token: Logos<'source>>(_: &mut Lexer<'source, Token>) -> Skip {
    Skip
}
