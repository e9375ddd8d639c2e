//! What the parts of a comparison give each other.

use lexgen::Span;

/// A result whose error is only to be printed.
pub type Fallible<T> = Result<T, Box<dyn std::error::Error>>;

/// A text's tokens, with `None` for an error.
pub type Tokens<T> = Vec<(Option<T>, Span)>;
