//! The interface of logos 0.16 on the lexgen engine.
//!
//! Depend on this crate under the name `logos`, and code written for logos builds unchanged.
//!
//! ```
//! # extern crate lexgen_logos as logos;
//! use logos::Logos;
//!
//! #[derive(Logos, Debug, PartialEq)]
//! #[logos(skip " +")]
//! enum Token<'s> {
//!     #[token("=")] Equals,
//!     #[regex("[a-z]+")] Name(&'s str),
//! }
//!
//! # fn main() {
//! let tokens: Vec<_> = Token::lexer("x = ?").collect();
//! assert_eq!(tokens, [Ok(Token::Name("x")), Ok(Token::Equals), Err(())]);
//! # }
//! ```

#![no_std]
#![deny(unsafe_code)]

mod lexer;
pub mod source;

use core::fmt::Debug;

use lexgen::__private::v1::{Action, Grammar, Outcome};
pub use lexgen::{Filter, FilterResult, Skip, Span};
#[cfg(feature = "export_derive")]
pub use lexgen_macro::Logos;

use self::__private::Inert;
pub use self::lexer::{Lexer, SpannedIter};
pub use self::source::Source;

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
    type __Grammar: Grammar<Stack: Inert, Memo: Inert, Threads: Inert> + Inert;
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

/// A ready-made callback that drops the text.
#[inline]
pub fn skip<'source, Token: Logos<'source>>(_: &mut Lexer<'source, Token>) -> Skip {
    Skip
}

#[doc(hidden)]
pub mod __private {
    use core::panic::{RefUnwindSafe, UnwindSafe};

    /// Data that adds no bounds to a lexer, so that generic code needs only those that logos does.
    pub trait Inert: 'static + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {}

    impl<T: 'static + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe> Inert for T {}

    /// The runtime's module of this name, with this crate's lexer in place of its own.
    pub mod v1 {
        pub use lexgen::__private::v1::*;

        pub use crate::{Lexer, Logos};

        #[inline]
        pub fn call<'s, T: Logos<'s>, R>(
            lexer: &mut Lexer<'s, T>,
            callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
        ) -> R {
            callback(lexer)
        }

        /// As `OwnError`, except that a bare `None` needs no type.
        pub struct LogosError<E>(core::marker::PhantomData<E>);

        impl<E> Policy for LogosError<E> {
            type Error = E;
        }

        impl<E, X: Into<E>> Absorb<X> for LogosError<E> {
            #[inline]
            fn absorb<T>(error: X) -> Outcome<T, E> {
                Outcome::Error(error.into())
            }
        }
    }
}
