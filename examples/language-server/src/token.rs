//! The lexer of a small language, and the colours of its tokens.

use lexgen::Lex;

// `line_ends = any` counts lines as the protocol does. With `recover = line`, a string that is
// still being typed does not swallow the lines after it.
#[derive(Lex, Clone, Copy, Debug, PartialEq)]
#[lexgen(kind = Self, skip r"\s+", line_ends = any, recover = line)]
// Without this rule, a wrong escape would end its string early, and the last quote would open one.
#[lexgen(invalid(r#""([^"\\\r\n]|\\[^\r\n])*""#, "this string has an unknown escape"))]
pub enum Token {
    #[regex("let|fn|if|else|while|return", priority = 1)]
    Keyword,
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name,
    #[regex(r"[0-9]+(\.[0-9]+)?")]
    Number,
    #[regex(r#""([^"\\\r\n]|\\["\\nrt])*""#, priority = 1)]
    #[lexgen(label = "a string")]
    String,
    #[regex(r"//[^\r\n]*")]
    #[token("/*", until = "*/", nested)]
    #[lexgen(label = "a comment")]
    Comment,
    #[regex("[-+*/]|[<>=!]=?")]
    Operator,
    #[regex("[(){},;]")]
    Punctuation,
}

/// The protocol's names for the types of semantic token, in the order of the variants.
/// Punctuation has none.
pub const LEGEND: [&str; 6] = ["keyword", "variable", "number", "string", "comment", "operator"];
