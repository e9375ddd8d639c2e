//! The lexer of the crate `toml_parser`. It accepts any text, so the crate `toml` says which texts
//! are valid.

use toml_parser::Source;
use toml_parser::lexer::TokenKind;

use super::{Answer, Reference};
use crate::tokens::{Fallible, Token};

pub fn start() -> Fallible<Box<dyn Reference>> {
    Ok(Box::new(|text: &str| Ok(lex(text))))
}

fn lex(text: &str) -> Answer {
    text.parse::<toml::Table>().map_err(|error| error.message().to_owned())?;
    let tokens = Source::new(text).lex().filter_map(|token| {
        Some(Token::new(kind(token.kind())?, token.span().start()..token.span().end()))
    });
    Ok(tokens.collect())
}

fn kind(kind: TokenKind) -> Option<&'static str> {
    Some(match kind {
        TokenKind::Dot => "Dot",
        TokenKind::Equals => "Equals",
        TokenKind::Comma => "Comma",
        TokenKind::LeftSquareBracket => "OpenBracket",
        TokenKind::RightSquareBracket => "CloseBracket",
        TokenKind::LeftCurlyBracket => "OpenBrace",
        TokenKind::RightCurlyBracket => "CloseBrace",
        TokenKind::Whitespace => "Whitespace",
        TokenKind::Comment => "Comment",
        TokenKind::Newline => "Newline",
        TokenKind::LiteralString => "LiteralString",
        TokenKind::BasicString => "BasicString",
        TokenKind::MlLiteralString => "MultilineLiteralString",
        TokenKind::MlBasicString => "MultilineBasicString",
        TokenKind::Atom => "Atom",
        TokenKind::Eof => return None,
    })
}
