//! The call of a callback.

use crate::lexer::{Lex, Lexer};

/// Calls a callback, which gives a closure's parameter its type.
#[inline]
pub fn call<'s, T: Lex<'s>, R>(
    lexer: &mut Lexer<'s, T>,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> R {
    callback(lexer)
}
