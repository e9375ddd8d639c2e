//! What a lexer can read.

#[cfg(feature = "alloc")]
pub(crate) mod buffer;

/// A range of byte offsets into the input.
pub type Span = core::ops::Range<usize>;

/// The input of a lexer: `str`, or `[u8]` for a byte lexer. No other type can implement it.
///
/// ```
/// #[derive(lexgen::Lex, Debug, PartialEq)]
/// #[lexgen(utf8 = false)]
/// enum Token<'s> {
///     #[regex(r"(?-u)[\x80-\xFF]+")] High(&'s [u8]),
/// }
///
/// assert_eq!(Token::lexer(b"\xFF\xFE").next(), Some(Ok(Token::High(b"\xFF\xFE"))));
/// ```
pub trait Source: Sealed + 'static {}

impl Source for str {}
impl Source for [u8] {}

pub trait Sealed: core::ops::Index<Span, Output = Self> {
    const IS_TEXT: bool;
    #[cfg(feature = "alloc")]
    type Buffer: buffer::Buffer<Source = Self>;

    fn raw(&self) -> &[u8];
    fn text(&self) -> Option<&str>;
    /// Whether a token may start or end at `offset`.
    fn splits_at(&self, offset: usize) -> bool;
}

impl Sealed for str {
    const IS_TEXT: bool = true;
    #[cfg(feature = "alloc")]
    type Buffer = buffer::TextBuffer;

    #[inline(always)]
    fn raw(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline]
    fn text(&self) -> Option<&str> {
        Some(self)
    }

    #[inline]
    fn splits_at(&self, offset: usize) -> bool {
        self.is_char_boundary(offset)
    }
}

impl Sealed for [u8] {
    const IS_TEXT: bool = false;
    #[cfg(feature = "alloc")]
    type Buffer = crate::alloc::vec::Vec<u8>;

    #[inline(always)]
    fn raw(&self) -> &[u8] {
        self
    }

    #[inline]
    fn text(&self) -> Option<&str> {
        core::str::from_utf8(self).ok()
    }

    #[inline]
    fn splits_at(&self, offset: usize) -> bool {
        offset <= self.len()
    }
}

/// The most bytes in a character. A scan may look at the character on each side of a place without
/// saying so, which streams and token lists allow for.
pub(crate) const LONGEST_CHARACTER: usize = 4;
pub(crate) const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";

#[inline(always)]
pub(crate) fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}
