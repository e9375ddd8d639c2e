// A Rust enum
//
// The derive says all that a spec can, with attributes.

use lexgen::Lex;

#[derive(Lex, Debug, PartialEq)]
#[lexgen(skip r"[ \t\r\n]+")]
enum Token<'s> {
    #[token("let")]
    Let,
    #[token("=")]
    Equals,
    #[regex(r"[0-9]+(\.[0-9]+)?")]
    Number(f64),
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Name(&'s str),
}
