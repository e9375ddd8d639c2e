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

mod inert;
mod lexer;
pub mod source;

pub use lexgen::{Filter, FilterResult, Skip, Span};
#[cfg(feature = "export_derive")]
pub use lexgen_macro::Logos;

pub use self::lexer::{Lexer, Logos, SpannedIter, skip};
pub use self::source::Source;

#[doc(hidden)]
pub mod __private {
    pub use crate::inert::Inert;

    /// The runtime's module of this name, with this crate's lexer in place of its own.
    pub mod v2 {
        pub use lexgen::__private::v2::*;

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
