//! Compares the lexer with the tokenizer of the crate `full_moon`, over the Lua files in the given
//! folders. Debian's package `nmap-common` has 750.
//!
//! `cargo run --release -p example-lua --features compare -- /usr/share/nmap`

use std::path::Path;

use example_compare::{Fallible, Tokens, compare};
use example_lua::Token;
use full_moon::LuaVersion;
use full_moon::tokenizer::{Lexer, LexerResult, StringLiteralQuoteType, TokenType};

fn main() -> Fallible<()> {
    let spec = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/token.lex");
    // Nmap's scripts are Lua by another name.
    compare(&spec, &["lua", "nse"], reference)
}

/// full_moon's tokens, or why the file is not Lua 5.4.
fn reference(source: &str) -> Result<Tokens<Token>, String> {
    let tokens = match Lexer::new(source, LuaVersion::lua54()).collect() {
        LexerResult::Ok(tokens) => tokens,
        refused => return Err(format!("not valid Lua: {}", refused.errors()[0])),
    };
    let found = tokens.iter().filter_map(|token| {
        let span = token.start_position().bytes()..token.end_position().bytes();
        Some((Some(kind(token.token_type(), &source[span.clone()])?), span))
    });
    Ok(found.collect())
}

/// `None` for what the spec skips.
fn kind(kind: &TokenType, text: &str) -> Option<Token> {
    Some(match kind {
        TokenType::Eof | TokenType::Whitespace { .. } => return None,
        TokenType::Shebang { .. } => Token::Shebang,
        TokenType::MultiLineComment { .. } => Token::LongComment,
        TokenType::SingleLineComment { .. } => Token::Comment,
        TokenType::Identifier { .. } => Token::Name,
        TokenType::Number { .. } => Token::Number,
        TokenType::StringLiteral { quote_type: StringLiteralQuoteType::Brackets, .. } => {
            Token::LongString
        }
        TokenType::StringLiteral { .. } => Token::String,
        _ if text.starts_with(char::is_alphabetic) => Token::Keyword,
        _ => Token::Symbol,
    })
}
