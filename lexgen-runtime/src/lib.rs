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

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod adapters;
mod callback;
#[allow(missing_docs, reason = "public only through `__private`")]
mod driver;
mod error;
#[allow(missing_docs, reason = "public only through `__private`")]
mod glue;
mod hint;
mod lexer;
mod location;
#[cfg(feature = "std")]
mod reader;
#[allow(missing_docs, reason = "public only through `__private`")]
mod scan;
mod simd;
mod source;
#[cfg(feature = "sources")]
mod sources;
#[cfg(feature = "alloc")]
mod stream;
#[allow(missing_docs, reason = "public only through `__private`")]
mod tables;
mod token;

pub use self::adapters::{Spanned, Triples};
pub use self::callback::{skip, Filter, FilterResult, Skip};
pub use self::error::{Error, ErrorKind};
pub use self::lexer::{Checkpoint, Lexer};
pub use self::location::Location;
#[cfg(feature = "std")]
pub use self::reader::Reader;
pub use self::source::{Source, Span};
#[cfg(feature = "alloc")]
pub use self::stream::{Stream, StreamError, StreamErrorKind, StreamItem, Tokens};
pub use self::token::{Lex, SingleMode, Streamable};
#[cfg(feature = "derive")]
pub use lexgen_macro::Lex;

#[doc(hidden)]
pub mod __private;
