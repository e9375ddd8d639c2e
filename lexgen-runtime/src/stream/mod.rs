//! Lexing input that arrives in chunks.

#[cfg(feature = "alloc")]
mod error;
#[cfg(feature = "alloc")]
mod input;
#[cfg(feature = "std")]
mod reader;
mod streamable;
#[cfg(feature = "alloc")]
mod tokens;

#[cfg(feature = "alloc")]
pub use self::error::{StreamError, StreamErrorKind};
#[cfg(feature = "alloc")]
pub use self::input::Stream;
#[cfg(feature = "std")]
pub use self::reader::Reader;
pub use self::streamable::Streamable;
#[cfg(feature = "alloc")]
pub use self::tokens::{StreamItem, Tokens};
