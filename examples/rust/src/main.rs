//! Compares the lexer with rustc's own over the sources of this workspace's dependencies.
//!
//! `cargo run --release -p example-rust`

use std::path::Path;

use example_compare::{Fallible, Tokens, compare};
use example_rust::Token;
use ra_ap_rustc_lexer::{FrontmatterAllowed, LiteralKind, TokenKind, strip_shebang, tokenize};

fn main() -> Fallible<()> {
    let spec = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/token.lex");
    compare(&spec, &["rs"], reference)
}

/// rustc's tokens, or why the file is not Rust.
fn reference(source: &str) -> Result<Tokens<Token>, String> {
    // rustc takes these two off before it lexes.
    let mut at = source.len() - source.trim_start_matches('\u{FEFF}').len();
    let mut tokens = Vec::from_iter(
        strip_shebang(&source[at..]).map(|len| (Some(Token::Shebang), at..at + len)),
    );
    at = tokens.first().map_or(at, |(_, shebang)| shebang.end);
    while let Some(token) = tokenize(&source[at..], FrontmatterAllowed::No).next() {
        // Before the 2024 edition, rustc reads `#"` and `##` again as `#` and the rest.
        let len = if token.kind == TokenKind::GuardedStrPrefix { 1 } else { token.len as usize };
        if token.kind != TokenKind::Whitespace {
            let kind = kind(token.kind)
                .ok_or_else(|| format!("not valid Rust: {:?} at byte {at}", token.kind))?;
            tokens.push((Some(kind), at..at + len));
        }
        at += len;
    }
    Ok(tokens)
}

/// `None` for what rustc refuses.
fn kind(kind: TokenKind) -> Option<Token> {
    use {LiteralKind as L, TokenKind as T};
    Some(match kind {
        T::LineComment { .. } => Token::LineComment,
        T::BlockComment { terminated: true, .. } => Token::BlockComment,
        // Before the 2021 edition, a name may stand right before a quote or a hash.
        T::Ident | T::UnknownPrefix => Token::Ident,
        T::RawIdent => Token::RawIdent,
        T::Lifetime { starts_with_number: false } | T::RawLifetime | T::UnknownPrefixLifetime => {
            Token::Lifetime
        }
        T::Literal { kind, .. } => match kind {
            L::Int { empty_int: false, .. } => Token::Int,
            L::Float { empty_exponent: false, .. } => Token::Float,
            L::Char { terminated: true } => Token::Char,
            L::Byte { terminated: true } => Token::Byte,
            L::Str { terminated: true } => Token::Str,
            L::ByteStr { terminated: true } => Token::ByteStr,
            L::CStr { terminated: true } => Token::CStr,
            L::RawStr { n_hashes: Some(_) } => Token::RawStr,
            L::RawByteStr { n_hashes: Some(_) } => Token::RawByteStr,
            L::RawCStr { n_hashes: Some(_) } => Token::RawCStr,
            _ => return None,
        },
        T::BlockComment { .. } | T::Lifetime { .. } | T::InvalidIdent | T::Unknown => return None,
        _ => Token::Punct,
    })
}
