//! The lexer of rustc.

use ra_ap_rustc_lexer::{FrontmatterAllowed, LiteralKind, TokenKind, strip_shebang, tokenize};

use super::{Answer, Reference, after_mark};
use crate::tokens::{Fallible, Token};

pub fn start() -> Fallible<Box<dyn Reference>> {
    Ok(Box::new(|text: &str| Ok(after_mark(text, lex))))
}

fn lex(text: &str) -> Answer {
    let shebang = strip_shebang(text);
    let mut tokens = Vec::from_iter(shebang.map(|len| Token::new("Shebang", 0..len)));
    let mut at = shebang.unwrap_or(0);
    while let Some(token) = tokenize(&text[at..], FrontmatterAllowed::No).next() {
        // Before the 2024 edition, rustc reads `#"` and `##` again as `#` and the rest.
        let len = if token.kind == TokenKind::GuardedStrPrefix { 1 } else { token.len as usize };
        if token.kind != TokenKind::Whitespace {
            let kind = kind(token.kind, &text[at..at + len])
                .ok_or_else(|| format!("{:?} at byte {at}", token.kind))?;
            tokens.push(Token::new(kind, at..at + len));
        }
        at += len;
    }
    Ok(tokens)
}

/// `None` for what rustc refuses.
fn kind(kind: TokenKind, text: &str) -> Option<&'static str> {
    use ra_ap_rustc_lexer::Base::Decimal;
    use {LiteralKind as L, TokenKind as T};
    Some(match kind {
        T::LineComment { .. } => "LineComment",
        T::BlockComment { terminated: true, .. } => "BlockComment",
        // Before the 2021 edition, a name may stand right before a quote or a hash.
        T::Ident | T::UnknownPrefix => "Ident",
        T::RawIdent => "RawIdent",
        T::Lifetime { starts_with_number: false } | T::RawLifetime | T::UnknownPrefixLifetime => {
            "Lifetime"
        }
        T::Literal { kind, suffix_start } => match kind {
            L::Int { empty_int: false, .. } => "Int",
            L::Float { empty_exponent: false, base: Decimal } => "Float",
            L::Char { terminated: true } if is_single(&text[1..suffix_start as usize - 1]) => {
                "Char"
            }
            L::Byte { terminated: true } if is_single(&text[2..suffix_start as usize - 1]) => {
                "Byte"
            }
            L::Str { terminated: true } => "Str",
            L::ByteStr { terminated: true } => "ByteStr",
            L::CStr { terminated: true } => "CStr",
            L::RawStr { n_hashes: Some(_) } => "RawStr",
            L::RawByteStr { n_hashes: Some(_) } => "RawByteStr",
            L::RawCStr { n_hashes: Some(_) } => "RawCStr",
            _ => return None,
        },
        T::BlockComment { .. } | T::Lifetime { .. } | T::InvalidIdent | T::Unknown => return None,
        _ => "Punct",
    })
}

/// Whether the text between two quotes can be one character, which rustc asks after lexing.
fn is_single(inside: &str) -> bool {
    let mut characters = inside.chars();
    match (characters.next(), characters.next(), characters.as_str()) {
        (Some('\\'), Some('x' | 'u'), rest) => !rest.contains(['\\', '\n']),
        (Some('\\'), Some(escaped), "") => escaped != '\n',
        (Some(only), None, _) => !matches!(only, '\'' | '\n'),
        _ => false,
    }
}
