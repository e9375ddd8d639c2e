//! A library that knows only logos.

use logos::Logos;

#[derive(Logos, Debug, PartialEq)]
#[logos(skip " ")]
pub enum Token {
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Int(u8),
}

pub fn lexer(text: &str) -> logos::Lexer<'_, Token> {
    Token::lexer(text)
}
