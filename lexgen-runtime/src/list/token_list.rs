//! The list as users see it.

use core::fmt;

use super::edit::{Change, Edit, EditError};
use super::iter::ListIter;
use super::scanner::{scan, StateOf};
use super::tree::Tree;
use crate::error::ErrorKind;
use crate::kind::HasKind;
use crate::lexer::{Lex, Lexer};
use crate::source::{Sealed, Span};
use crate::stream::Streamable;

/// The kinds and spans of a text's tokens, kept up to date as the text is edited.
///
/// It needs the option `kind`, and extras that are `Clone` and `PartialEq`. It neither holds nor
/// borrows the text. After any edits it equals a new list of the same text.
///
/// ```
/// use lexgen::{Lex, TokenList};
///
/// #[derive(Lex)]
/// #[lexgen(kind = Kind, skip " ")]
/// enum Token<'s> {
///     #[regex("[a-z]+")] Name(&'s str),
///     #[token("+")] Plus,
/// }
///
/// let mut text = String::from("one + two");
/// let mut list = TokenList::<Token>::new(&text);
///
/// text.replace_range(7..8, " + ");
/// let change = list.edit(&text, 7..8, 3)?;
/// assert_eq!((change.old, change.new), (2..3, 2..5));
/// assert_eq!(list.get(4), Some((Ok(Kind::Name), 10..11)));
/// # Ok::<(), lexgen::EditError>(())
/// ```
pub struct TokenList<T: Streamable> {
    /// Has at least one chunk.
    tree: Tree<StateOf<'static, T>>,
}

impl<T: Streamable<Extras: Clone + PartialEq> + HasKind> TokenList<T> {
    /// Lexes all of `text`, with default extras.
    pub fn new<'a>(text: &'a (impl AsRef<T::Source> + ?Sized)) -> Self
    where
        T::Extras: Default,
        T::Token<'a>: Lex<'a, Extras = T::Extras> + HasKind,
    {
        Self::with_extras(text, T::Extras::default())
    }

    /// Lexes all of `text`. Every later edit counts on the same `extras` at the start.
    pub fn with_extras<'a>(text: &'a (impl AsRef<T::Source> + ?Sized), extras: T::Extras) -> Self
    where
        T::Token<'a>: Lex<'a, Extras = T::Extras> + HasKind,
    {
        let lexer = Lexer::<T::Token<'a>>::with_extras(text.as_ref(), extras);
        let start = (0, lexer.state());
        Self { tree: Tree::new(scan(lexer, start, &mut core::iter::empty()).chunks) }
    }

    /// Follows an edit in which the bytes `replaced` of the old text gave way to `inserted` bytes.
    /// `text` is the whole text after that edit.
    ///
    /// Only the tokens around the edit are lexed again, with their callbacks, and those that it may
    /// have changed from afar.
    ///
    /// # Errors
    /// If the edit does not fit the old text and the new one. The list then stays as it was.
    pub fn edit<'a>(
        &mut self,
        text: &'a T::Source,
        replaced: Span,
        inserted: usize,
    ) -> Result<Change, EditError>
    where
        T::Token<'a>: Lex<'a, Extras = T::Extras> + HasKind,
    {
        let edit = Edit::new(text, self.tree.total().bytes, replaced, inserted)?;
        let extras = self.tree.first().state.extras.clone();
        edit.apply(&mut self.tree, Lexer::<T::Token<'a>>::with_extras(text, extras))
    }

    /// A lexer whose next token is the one at `index`, for that token's field or its
    /// [diagnosis](Lexer::diagnose). `text` must be the list's text.
    ///
    /// `None` if there is no such token, or if `text` does not fit the list.
    ///
    /// ```
    /// #[derive(lexgen::Lex, Debug, PartialEq)]
    /// #[lexgen(kind = Kind, skip " ")]
    /// enum Token {
    ///     #[regex("[0-9]+")] Int(u32),
    /// }
    ///
    /// let list = lexgen::TokenList::<Token>::new("1 23");
    /// assert_eq!(list.lexer_at("1 23", 1).unwrap().next(), Some(Ok(Token::Int(23))));
    /// ```
    pub fn lexer_at<'a>(&self, text: &'a T::Source, index: usize) -> Option<Lexer<'a, T::Token<'a>>>
    where
        T::Token<'a>: Lex<'a, Extras = T::Extras>,
    {
        let (before, chunk) = self.tree.at_token(index).next()?;
        if text.raw().len() != self.tree.total().bytes || !text.splits_at(before.bytes) {
            return None;
        }
        let lexer = Lexer::with_extras(text, chunk.state.extras.clone());
        let mut lexer = lexer.resume(before.bytes, &chunk.state);
        lexer.by_ref().take(index - before.tokens).for_each(drop);
        Some(lexer)
    }
}

impl<T: Streamable + HasKind> TokenList<T> {
    /// How many tokens there are, errors included.
    pub fn len(&self) -> usize {
        self.tree.total().tokens
    }

    /// Whether there is no token.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The token at `index`, in logarithmic time.
    pub fn get(&self, index: usize) -> Option<(Result<T::Kind, ErrorKind>, Span)> {
        self.iter_from(index).next()
    }

    /// The index of the token that holds the byte `offset`. In skipped text it is that of the next
    /// token, and after the last token it is [`len`](Self::len).
    pub fn index_at(&self, offset: usize) -> usize {
        let found = self.tree.find(|before, run| before.bytes + run.bytes > offset).next();
        found.map_or(self.len(), |(before, chunk)| {
            let earlier = chunk.tokens(before.bytes).take_while(|(_, span)| span.end <= offset);
            before.tokens + earlier.count()
        })
    }

    /// All the tokens.
    pub fn iter(&self) -> ListIter<'_, T> {
        self.iter_from(0)
    }

    /// The tokens from `index` on.
    pub fn iter_from(&self, index: usize) -> ListIter<'_, T> {
        ListIter::new(&self.tree, index)
    }
}

impl<'a, T: Streamable + HasKind> IntoIterator for &'a TokenList<T> {
    type Item = (Result<T::Kind, ErrorKind>, Span);
    type IntoIter = ListIter<'a, T>;

    fn into_iter(self) -> ListIter<'a, T> {
        self.iter()
    }
}

impl<T: Streamable<Extras: Clone>> Clone for TokenList<T> {
    fn clone(&self) -> Self {
        Self { tree: self.tree.clone() }
    }
}

/// Lists are equal if their tokens have the same kinds and spans.
impl<T: Streamable + HasKind<Kind: PartialEq>> PartialEq for TokenList<T> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.iter().eq(other)
    }
}

impl<T: Streamable + HasKind<Kind: Eq>> Eq for TokenList<T> {}

impl<T: Streamable + HasKind<Kind: fmt::Debug>> fmt::Debug for TokenList<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self).finish()
    }
}
