//! The tokenizer of the crate `cssparser`.

use cssparser::{Parser, Token as Css};

use super::{Answer, Reference, after_mark};
use crate::tokens::{Fallible, Token};

/// Shows whether the text ends inside a token, which CSS allows and the spec calls an error.
const SENTINEL: &str = "\n;";

pub fn start() -> Fallible<Box<dyn Reference>> {
    Ok(Box::new(|text: &str| Ok(after_mark(text, lex))))
}

fn lex(text: &str) -> Answer {
    let (extended, mut tokens, mut at) = (text.to_owned() + SENTINEL, Vec::new(), 0);
    while at < text.len() {
        // A parser that is kept would pass over the inside of each block.
        let mut parser = Parser::new(&extended[at..]);
        let token = parser.next_including_whitespace_and_comments();
        let kind = kind(token.map_err(|error| format!("{error:?}"))?);
        let end = at + parser.position().byte_index();
        if end == extended.len() {
            return Err("the text ends inside a token".into());
        }
        let is_name = matches!(kind, "Ident" | "AtKeyword" | "Dimension");
        if is_name && extended[..end].ends_with('-') && extended[end..].starts_with('\\') {
            return Err("unlike CSS, cssparser lets `-\\` start a name at the end of a line".into());
        }
        tokens.push(Token::new(kind, at..end.min(text.len())));
        at = end;
    }
    Ok(tokens)
}

fn kind(token: &Css<'_>) -> &'static str {
    match token {
        Css::Ident(_) => "Ident",
        Css::AtKeyword(_) => "AtKeyword",
        Css::Hash(_) | Css::IDHash(_) => "Hash",
        Css::QuotedString(_) => "String",
        Css::UnquotedUrl(_) => "Url",
        Css::Delim(_) => "Delim",
        Css::Number { .. } => "Number",
        Css::Percentage { .. } => "Percentage",
        Css::Dimension { .. } => "Dimension",
        Css::WhiteSpace(_) => "Whitespace",
        Css::Comment(_) => "Comment",
        Css::Colon => "Colon",
        Css::Semicolon => "Semicolon",
        Css::Comma => "Comma",
        Css::IncludeMatch | Css::DashMatch => "Match",
        Css::PrefixMatch | Css::SuffixMatch | Css::SubstringMatch => "Match",
        Css::CDO => "HtmlCommentOpen",
        Css::CDC => "HtmlCommentClose",
        Css::Function(_) => "Function",
        Css::ParenthesisBlock => "OpenParen",
        Css::SquareBracketBlock => "OpenBracket",
        Css::CurlyBracketBlock => "OpenBrace",
        Css::CloseParenthesis => "CloseParen",
        Css::CloseSquareBracket => "CloseBracket",
        Css::CloseCurlyBracket => "CloseBrace",
        Css::BadUrl(_) | Css::BadString(_) => Token::ERROR,
    }
}
