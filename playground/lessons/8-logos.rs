// A Rust enum written for logos
//
// lexgen reads logos' attributes too, and keeps their meaning.

use logos::Logos;

#[derive(Logos, Debug, PartialEq)]
#[logos(skip r"[ \t\r\n]+")]
enum Token {
    #[token("true")]
    #[token("false")]
    Bool,
    #[regex(r#""[^"]*""#)]
    String,
    #[regex("-?[0-9]+")]
    Number,
    #[token("[")]
    Open,
    #[token("]")]
    Close,
    #[token(",")]
    Comma,
}
