//! The Rust lexer of `examples/languages`, which has no callback, beside the same tokens from
//! logos, which needs them for comments, raw strings, `1.` and a shebang.
//!
//! They also read the suffixes of literals and the rest of a lifetime or a raw name. With a copy of
//! the Unicode name in each of those rules, logos' code takes many minutes to optimise.

use crate::consumers::contender;
use crate::contenders::Field;

mod native {
    include!(concat!(env!("OUT_DIR"), "/token.rs"));
}

macro_rules! with_callbacks {
    ($module:ident, $logos:ident) => {
        mod $module {
            use super::{block_comment_len, is_float, name_len, raw_string_len, rest_len};

            type Lexer<'s> = $logos::Lexer<'s, Token>;

            #[derive($logos::Logos)]
            #[logos(crate = $logos, skip r"\p{Pattern_White_Space}+")]
            #[logos(subpattern start = r"[\p{XID_Start}_]")]
            #[logos(subpattern digits = "[0-9][0-9_]*")]
            #[logos(subpattern exponent = "[eE][-+]?_*(?&digits)")]
            #[logos(subpattern string = r#""([^"\\]|\\(?s:.))*""#)]
            #[logos(subpattern character = r"'([^'\\\n]|\\[^\n][^'\n]*)'")]
            pub enum Token {
                Shebang,
                #[regex(r"//[^\n]*", allow_greedy = true)]
                LineComment,
                #[token("/*", |lex| close(lex, block_comment_len(lex.remainder())))]
                BlockComment,
                #[regex(r"(?&start)\p{XID_Continue}*")]
                Ident,
                #[regex("r#(?&start)", rest)]
                RawIdent,
                #[regex("'(r#)?(?&start)", rest)]
                Lifetime,
                #[regex("(?&digits)", number)]
                #[regex("0x[0-9a-fA-F_]+", suffix)]
                Int,
                #[regex(r"(?&digits)(\.(?&digits)(?&exponent)?|(?&exponent))", suffix)]
                Float,
                #[regex("(?&character)", suffix)]
                Char,
                #[regex("b(?&character)", suffix)]
                Byte,
                #[regex("(?&string)", suffix)]
                Str,
                #[regex("b(?&string)", suffix)]
                ByteStr,
                #[regex("c(?&string)", suffix)]
                CStr,
                #[regex(r#"r#*""#, raw_string)]
                RawStr,
                #[regex(r#"br#*""#, raw_string)]
                RawByteStr,
                #[regex(r#"cr#*""#, raw_string)]
                RawCStr,
                #[token("#", hash)]
                #[regex(r"[-;,.(){}\[\]@~?:$=!<>&|+*/^%]")]
                Punct,
            }

            fn close(lex: &mut Lexer<'_>, len: Option<usize>) -> bool {
                lex.bump(len.unwrap_or(lex.remainder().len()));
                len.is_some()
            }

            fn suffix(lex: &mut Lexer<'_>) {
                lex.bump(name_len(lex.remainder()));
            }

            fn rest(lex: &mut Lexer<'_>) {
                lex.bump(rest_len(lex.remainder()));
            }

            fn raw_string(lex: &mut Lexer<'_>) -> bool {
                close(lex, raw_string_len(lex.slice(), lex.remainder()))
            }

            fn number(lex: &mut Lexer<'_>) -> Token {
                if !is_float(lex.remainder()) {
                    suffix(lex);
                    return Token::Int;
                }
                lex.bump(1);
                Token::Float
            }

            fn hash(lex: &mut Lexer<'_>) -> Token {
                let first = Some(lex.source()).filter(|_| lex.span().start == 0);
                let Some(len) = first.and_then(ra_ap_rustc_lexer::strip_shebang) else {
                    return Token::Punct;
                };
                lex.bump(len - 1);
                Token::Shebang
            }
        }
    };
}

with_callbacks!(real, logos);
with_callbacks!(swapped, lexgen_logos);

pub const FIELD: Field = Field {
    lexgen: contender!(|text| native::Token::lexer(text), |token| token as u32),
    logos: contender!(|text| logos::Lexer::<real::Token>::new(text), |token| token as u32),
    swapped: contender!(|text| lexgen_logos::Lexer::<swapped::Token>::new(text), |token| token
        as u32),
    peers: &[],
};

/// The length of what is left of a comment after its `/*`.
fn block_comment_len(rest: &str) -> Option<usize> {
    let (bytes, mut at, mut depth) = (rest.as_bytes(), 0, 1);
    while depth > 0 {
        at += memchr::memchr2(b'*', b'/', &bytes[at..])?;
        (at, depth) = match bytes[at..] {
            [b'*', b'/', ..] => (at + 2, depth - 1),
            [b'/', b'*', ..] => (at + 2, depth + 1),
            _ => (at + 1, depth),
        };
    }
    Some(at)
}

/// The length of what is left of a raw string after its `opener`, with any suffix.
fn raw_string_len(opener: &str, rest: &str) -> Option<usize> {
    let hashes = opener.trim_matches(|c| c != '#');
    let mut quotes = memchr::memchr_iter(b'"', rest.as_bytes());
    let end = quotes.find(|&at| rest[at + 1..].starts_with(hashes))? + 1 + hashes.len();
    Some(end + name_len(&rest[end..]))
}

/// The length of the name that `text` starts with, or 0.
fn name_len(text: &str) -> usize {
    if text.starts_with(ra_ap_rustc_lexer::is_id_start) { rest_len(text) } else { 0 }
}

/// How much of `text` can continue a name.
fn rest_len(text: &str) -> usize {
    text.len() - text.trim_start_matches(ra_ap_rustc_lexer::is_id_continue).len()
}

/// Whether the digits before `rest` take a dot that follows them.
fn is_float(rest: &str) -> bool {
    let keeps_dot = |next: char| next == '.' || ra_ap_rustc_lexer::is_id_start(next);
    rest.strip_prefix('.').is_some_and(|after| !after.starts_with(keeps_dot))
}
