//! Fast, linear-time lexers with modes and look-ahead.
//!
//! ```
//! use lexgen::Lex;
//!
//! #[derive(Lex, Debug, PartialEq)]
//! #[lexgen(skip r"\s+")]
//! enum Token<'s> {
//!     #[token("let")] Let,
//!     #[regex("[0-9]+")] Int(i64),
//!     #[regex("[a-z]+")] Name(&'s str),
//! }
//!
//! let tokens: Result<Vec<_>, _> = Token::lexer("let x 42").collect();
//! assert_eq!(tokens, Ok(vec![Token::Let, Token::Name("x"), Token::Int(42)]));
//! ```
//!
//! [`Lexer`] reads text that is in memory; `Stream` and `Reader` read text as it arrives.

#![no_std]
#![deny(unsafe_code)]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]
// In a debug build `?` and `is_some` are calls, which the path of each token cannot afford.
#![allow(clippy::question_mark, clippy::redundant_pattern_matching)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod callback;
mod diagnosis;
#[allow(missing_docs, reason = "public only through `__private`")]
mod driver;
mod error;
#[allow(missing_docs, reason = "public only through `__private`")]
mod glue;
#[allow(missing_docs, reason = "public only through `__private`")]
mod grammar;
mod hint;
mod kind;
mod lexer;
mod line_ends;
#[cfg(feature = "alloc")]
mod list;
mod location;
#[allow(missing_docs, reason = "public only through `__private`")]
mod scan;
mod simd;
mod source;
#[cfg(feature = "sources")]
mod sources;
mod stream;

use lexgen_tables as tables;

pub use self::callback::{Filter, FilterResult, Skip};
pub use self::diagnosis::{Diagnosis, Symbol};
pub use self::error::{Error, ErrorKind};
pub use self::kind::{HasKind, LexKind, UnknownKind};
pub use self::lexer::{
    skip, Checkpoint, Lex, Lexer, LexerState, OwnedState, SingleMode, Spanned, Triples,
};
#[cfg(feature = "alloc")]
pub use self::list::{Change, EditError, ListIter, TokenList};
pub use self::location::Location;
pub use self::source::{Source, Span};
#[cfg(feature = "std")]
pub use self::stream::Reader;
pub use self::stream::Streamable;
#[cfg(feature = "alloc")]
pub use self::stream::{Stream, StreamError, StreamErrorKind, StreamItem, Tokens};
#[cfg(feature = "derive")]
pub use lexgen_macro::Lex;

#[doc(hidden)]
pub mod __private;
