//! Reading a token list in order.

use core::fmt;
use core::iter::FusedIterator;

use super::chunk::Reader;
use super::scanner::{decode, StateOf};
use super::tree::{Chunks, Tree};
use crate::error::ErrorKind;
use crate::kind::HasKind;
use crate::source::Span;
use crate::stream::Streamable;

/// Yields the kind and the span of each token of a [`TokenList`](crate::TokenList).
///
/// `nth` and `skip` take logarithmic time.
///
/// ```
/// #[derive(lexgen::Lex, Debug, PartialEq)]
/// #[lexgen(kind = Kind, skip " ")]
/// enum Token {
///     #[regex("[0-9]+")] Int(u32),
/// }
///
/// let list = lexgen::TokenList::<Token>::new("1 23");
/// assert!(list.iter().eq([(Ok(Kind::Int), 0..1), (Ok(Kind::Int), 2..4)]));
/// ```
pub struct ListIter<'a, T: Streamable> {
    tree: &'a Tree<StateOf<'static, T>>,
    /// Those after the one being read.
    chunks: Chunks<'a, StateOf<'static, T>>,
    reader: Reader<'a>,
    left: usize,
}

impl<'a, T: Streamable> ListIter<'a, T> {
    pub(super) fn new(tree: &'a Tree<StateOf<'static, T>>, index: usize) -> Self {
        let mut chunks = tree.at_token(index);
        let mut reader = Reader::default();
        if let Some((before, chunk)) = chunks.next() {
            reader = chunk.tokens(before.bytes);
            reader.by_ref().take(index - before.tokens).for_each(drop);
        }
        Self { tree, chunks, reader, left: tree.total().tokens.saturating_sub(index) }
    }
}

impl<T: Streamable + HasKind> Iterator for ListIter<'_, T> {
    type Item = (Result<T::Kind, ErrorKind>, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some((code, span)) = self.reader.next() {
                self.left -= 1;
                return Some((decode(code), span));
            }
            let (before, chunk) = self.chunks.next()?;
            self.reader = chunk.tokens(before.bytes);
        }
    }

    fn nth(&mut self, n: usize) -> Option<Self::Item> {
        if n > 0 {
            let index = self.tree.total().tokens - self.left;
            *self = Self::new(self.tree, index.saturating_add(n));
        }
        self.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.left, Some(self.left))
    }
}

impl<T: Streamable + HasKind> ExactSizeIterator for ListIter<'_, T> {}

impl<T: Streamable + HasKind> FusedIterator for ListIter<'_, T> {}

impl<T: Streamable> Clone for ListIter<'_, T> {
    fn clone(&self) -> Self {
        Self { chunks: self.chunks.clone(), reader: self.reader.clone(), ..*self }
    }
}

impl<T: Streamable> fmt::Debug for ListIter<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ListIter").field("left", &self.left).finish_non_exhaustive()
    }
}
