//! What a lexer can read.

use core::fmt::Debug;
use core::ops::{Deref, Range};

/// The input of a lexer: `str`, `[u8]`, or a pointer to one of them.
///
/// ```
/// use lexgen_logos::Source;
///
/// assert_eq!("né".slice(0..1), Some("n"));
/// assert_eq!("né".slice(0..2), None);
/// assert_eq!("né".find_boundary(2), 3);
/// ```
#[allow(clippy::len_without_is_empty, reason = "logos has no such method")]
pub trait Source {
    /// A part of the input.
    type Slice<'a>: PartialEq + Eq + Debug
    where
        Self: 'a;

    #[doc(hidden)]
    fn __bytes(&self) -> &[u8];

    /// The part at `range`, if both ends are boundaries.
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>>;

    /// Whether a token may start or end at `index`.
    fn is_boundary(&self, index: usize) -> bool;

    /// The length in bytes.
    #[inline]
    fn len(&self) -> usize {
        self.__bytes().len()
    }

    /// The byte, or the array of bytes, at `offset`.
    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        C::from_slice(self.__bytes().get(offset..)?)
    }

    /// The first boundary from `index` on.
    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        (index..=self.len()).find(|&index| self.is_boundary(index)).unwrap_or(index)
    }

    /// The part at `range`.
    ///
    /// # Safety
    /// None is needed: this checks the range, and is `unsafe` only because callers expect that.
    #[cfg(not(feature = "forbid_unsafe"))]
    #[allow(unsafe_code)]
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_> {
        self.slice(range).expect("the range lies on boundaries")
    }
}

impl Source for str {
    type Slice<'a> = &'a str;

    #[inline]
    fn __bytes(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&str> {
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        self.is_char_boundary(index)
    }
}

impl Source for [u8] {
    type Slice<'a> = &'a [u8];

    #[inline]
    fn __bytes(&self) -> &[u8] {
        self
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&[u8]> {
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        index <= <[u8]>::len(self)
    }
}

impl<P: Deref<Target: Source>> Source for P {
    type Slice<'a>
        = <P::Target as Source>::Slice<'a>
    where
        P: 'a;

    fn __bytes(&self) -> &[u8] {
        (**self).__bytes()
    }

    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>> {
        (**self).slice(range)
    }

    fn is_boundary(&self, index: usize) -> bool {
        (**self).is_boundary(index)
    }
}

/// What [`Source::read`] can return: `u8` or `&[u8; N]`.
///
/// ```
/// use lexgen_logos::Source;
///
/// assert_eq!("abc".read::<u8>(0), Some(b'a'));
/// assert_eq!("abc".read::<&[u8; 2]>(1), Some(b"bc"));
/// assert_eq!("abc".read::<&[u8; 2]>(2), None);
/// ```
pub trait Chunk<'source>: Copy + Eq {
    /// Its length in bytes.
    const SIZE: usize;

    /// The start of `bytes`, if there are enough.
    fn from_slice(bytes: &'source [u8]) -> Option<Self>;
}

impl Chunk<'_> for u8 {
    const SIZE: usize = 1;

    fn from_slice(bytes: &[u8]) -> Option<Self> {
        bytes.first().copied()
    }
}

impl<'source, const N: usize> Chunk<'source> for &'source [u8; N] {
    const SIZE: usize = N;

    fn from_slice(bytes: &'source [u8]) -> Option<Self> {
        bytes.first_chunk()
    }
}
