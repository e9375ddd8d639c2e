//! The numbers that stand for a grammar's tokens and modes.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;

use lexgen::__private::v2::action::FIRST_SIGNAL;
use lexgen::{HasKind, LexKind};

/// A kind of token: what a variant is to a derived lexer.
///
/// It is only a number, which [`Grammar::name`](crate::GrammarOf::name) turns into a name. `S` is
/// what its grammar reads, `str` or `[u8]`. It is the token type in `Lexer<Kind>`, `Stream<Kind>`,
/// `TokenList<Kind>` and `LexerState<Kind>`.
pub struct Kind<S: ?Sized = str> {
    pub(crate) number: u16,
    source: PhantomData<fn(&S)>,
}

/// One of a grammar's modes. [`Grammar::mode`](crate::GrammarOf::mode) finds one by its name.
///
/// A lexer must be given only the modes of its own grammar. With another it may panic.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Mode(pub(crate) u8);

impl<S: ?Sized> Kind<S> {
    #[inline(always)]
    pub(crate) fn new(number: u16) -> Self {
        Self { number, source: PhantomData }
    }

    /// Its number. Kinds count from 0, in the order in which the grammar first names them.
    #[inline(always)]
    pub fn index(self) -> usize {
        self.number as usize
    }
}

impl Mode {
    /// The mode `Main`, which every grammar has and every lexer starts in.
    pub const MAIN: Self = Self(0);

    /// Its number. `Main` is 0, and the others follow in the order in which they are declared.
    pub fn index(self) -> usize {
        self.0.into()
    }
}

impl<S: ?Sized + 'static> HasKind for Kind<S> {
    type Kind = Self;

    #[inline(always)]
    fn kind(&self) -> Self {
        *self
    }
}

/// The type does not know its grammar. So `ALL` is empty, in favour of
/// [`Grammar::kinds`](crate::GrammarOf::kinds), and `from_u16` takes any number that a kind can have.
impl<S: ?Sized + 'static> LexKind for Kind<S> {
    const ALL: &'static [Self] = &[];
    const __TEXTS: &'static [(&'static str, &'static str)] = &[];

    #[inline(always)]
    fn to_u16(self) -> u16 {
        self.number
    }

    #[inline]
    fn from_u16(number: u16) -> Option<Self> {
        (number < FIRST_SIGNAL).then(|| Self::new(number))
    }
}

/// Writes `kind 3`. For people, use [`Grammar::label`](crate::GrammarOf::label).
impl<S: ?Sized> fmt::Display for Kind<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "kind {}", self.number)
    }
}

// Derives would ask the same of `S`, and `str` is not `Copy`.

impl<S: ?Sized> fmt::Debug for Kind<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Kind({})", self.number)
    }
}

impl<S: ?Sized> Clone for Kind<S> {
    #[inline(always)]
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: ?Sized> Copy for Kind<S> {}

impl<S: ?Sized> PartialEq for Kind<S> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.number == other.number
    }
}

impl<S: ?Sized> Eq for Kind<S> {}

impl<S: ?Sized> PartialOrd for Kind<S> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<S: ?Sized> Ord for Kind<S> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.number.cmp(&other.number)
    }
}

impl<S: ?Sized> Hash for Kind<S> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.number.hash(hasher);
    }
}
