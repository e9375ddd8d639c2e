//! A token's kind: its variant, without the fields.

use core::fmt;

/// A token type whose grammar has the option `kind`.
///
/// ```
/// use lexgen::{HasKind, Lex, LexKind};
///
/// #[derive(Lex)]
/// #[lexgen(kind = Kind)]
/// enum Token {
///     #[token("+")] Plus,
///     #[regex("[0-9]+")] Int(u32),
/// }
///
/// fn number<T: HasKind>(token: &T) -> u16 {
///     token.kind().to_u16()
/// }
///
/// assert_eq!(number(&Token::Int(7)), 1);
/// assert_eq!(Kind::from_u16(1), Some(Kind::Int));
/// ```
pub trait HasKind {
    /// The enum that `kind` names.
    type Kind: LexKind;

    /// This token's variant.
    fn kind(&self) -> Self::Kind;
}

/// An enum of kinds. Only generated code implements it.
///
/// Kinds are numbered from 0, in the order of the token's variants. `Display` gives what a message
/// should call one: its label, else its one literal, else its name.
///
/// ```
/// use lexgen::{Lex, LexKind};
///
/// #[derive(Lex)]
/// #[lexgen(kind = Kind)]
/// enum Token {
///     #[token("+")] Plus,
///     #[regex("[0-9]+")] #[lexgen(label = "a number")] Int(u32),
/// }
///
/// fn names<K: LexKind>() -> Vec<String> {
///     K::ALL.iter().map(K::to_string).collect()
/// }
///
/// assert_eq!(names::<Kind>(), ["`+`", "a number"]);
/// ```
pub trait LexKind: Copy + fmt::Display + 'static {
    /// Every kind, in the order of their numbers.
    const ALL: &'static [Self];
    /// The name of each kind, and what `Display` writes for it.
    #[doc(hidden)]
    const __TEXTS: &'static [(&'static str, &'static str)];

    /// Its number.
    fn to_u16(self) -> u16;

    /// The kind with this number, if there is one.
    #[inline]
    fn from_u16(number: u16) -> Option<Self> {
        Self::ALL.get(usize::from(number)).copied()
    }
}

/// The error of `Kind::try_from`: no kind has this number.
///
/// ```
/// #[derive(lexgen::Lex)]
/// #[lexgen(kind = Kind)]
/// enum Token {
///     #[token("+")] Plus,
/// }
///
/// assert_eq!(Kind::try_from(1u16), Err(lexgen::UnknownKind(1)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct UnknownKind(pub u16);

impl fmt::Display for UnknownKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "no kind of token has the number {}", self.0)
    }
}

impl core::error::Error for UnknownKind {}
