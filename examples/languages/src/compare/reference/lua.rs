//! The tokenizer of the crate `full_moon`. It lets bad escapes and numbers pass, so Lua's own
//! compiler says which texts are valid.

use std::io::Write;
use std::process::{Command, Stdio};

use full_moon::LuaVersion;
use full_moon::tokenizer::{Lexer, LexerResult, StringLiteralQuoteType, TokenType};

use super::{Answer, Reference, after_mark};
use crate::tokens::{Fallible, Token};

pub fn start() -> Fallible<Box<dyn Reference>> {
    Ok(Box::new(|text: &str| Ok(validate(text)?.and_then(|()| after_mark(text, lex)))))
}

fn validate(text: &str) -> Fallible<Result<(), String>> {
    let mut luac = Command::new("luac5.4");
    let child = luac.args(["-p", "-"]).stdin(Stdio::piped()).stderr(Stdio::piped()).spawn();
    let mut child = child.map_err(|error| format!("cannot run {luac:?}: {error}"))?;
    // It stops reading at the first error.
    let _ = child.stdin.take().ok_or("there is no pipe")?.write_all(text.as_bytes());
    let ran = child.wait_with_output()?;
    let message = String::from_utf8_lossy(&ran.stderr);
    Ok(if ran.status.success() { Ok(()) } else { Err(message.trim().into()) })
}

fn lex(text: &str) -> Answer {
    if text.starts_with('#') && !text.starts_with("#!") {
        return Err("unlike Lua, full_moon needs a `!` to pass over the first line".into());
    }
    let tokens = match Lexer::new(text, LuaVersion::lua54()).collect() {
        LexerResult::Ok(tokens) => tokens,
        refused => return Err(refused.errors()[0].to_string()),
    };
    let found = tokens.iter().filter_map(|token| {
        let mut span = token.start_position().bytes()..token.end_position().bytes();
        let kind = kind(token.token_type(), &text[span.clone()])?;
        // For Lua itself, a comment ends before the CR of a CRLF.
        span.end -= usize::from(kind == "Comment" && text[span.clone()].ends_with('\r'));
        Some(Token::new(kind, span))
    });
    Ok(found.collect())
}

/// `None` for what the spec skips.
fn kind(kind: &TokenType, text: &str) -> Option<&'static str> {
    Some(match kind {
        TokenType::Eof | TokenType::Whitespace { .. } => return None,
        TokenType::Shebang { .. } => "Shebang",
        TokenType::MultiLineComment { .. } => "LongComment",
        TokenType::SingleLineComment { .. } => "Comment",
        TokenType::Identifier { .. } => "Name",
        TokenType::Number { .. } => "Number",
        TokenType::StringLiteral { quote_type: StringLiteralQuoteType::Brackets, .. } => {
            "LongString"
        }
        TokenType::StringLiteral { .. } => "String",
        _ if text.starts_with(char::is_alphabetic) => "Keyword",
        _ => "Symbol",
    })
}
