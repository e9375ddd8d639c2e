//! Patterns that are written as Rust literals.

use quote::ToTokens;
use syn::Lit;

use crate::diagnostic::{Diagnostic, Site};
use crate::grammar::{Body, Case, Pattern};

/// The pattern that `literal`, which stands at `site`, spells.
pub(crate) fn pattern(literal: &Lit, is_regex: bool, site: Site) -> Result<Pattern, Diagnostic> {
    let (body, unicode) = match literal {
        Lit::Str(text) if is_regex => (Body::Regex(text.value()), true),
        Lit::Str(text) => (Body::Literal(text.value().into_bytes()), true),
        Lit::ByteStr(bytes) if is_regex => {
            (Body::Regex(bytes.value().into_iter().map(in_regex).collect()), false)
        }
        Lit::ByteStr(bytes) => (Body::Literal(bytes.value()), false),
        _ => {
            let error = Diagnostic::error("a pattern must be a string or a byte string", site);
            return Err(error.help("write it in double quotes"));
        }
    };
    Ok(Pattern {
        body,
        case: Case::Exact,
        unicode,
        written: literal.to_token_stream().to_string(),
        site,
    })
}

fn in_regex(byte: u8) -> String {
    if byte.is_ascii() { char::from(byte).to_string() } else { format!(r"\x{byte:02X}") }
}

/// Where the byte `offset` of a regex was written in `written`: a literal, or `/.../`.
pub(crate) fn written_offset(written: &str, offset: usize) -> usize {
    let opening = written.find(['"', '/']).map_or(0, |quote| quote + 1);
    let is_bytes = written.starts_with('b');
    if !matches!(&written[..opening], "\"" | "b\"") {
        return (opening + offset).min(written.len());
    }
    let (mut rest, mut passed) = (&written[opening..], 0);
    loop {
        // A backslash at the end of a line stands for nothing.
        while let Some(continued) = rest.strip_prefix("\\\n") {
            rest = continued.trim_start_matches([' ', '\t', '\n', '\r']);
        }
        let hex = |digits: &str| u32::from_str_radix(&digits.replace('_', ""), 16).unwrap_or(0);
        let (written_len, regex_len) = match rest.as_bytes() {
            _ if passed >= offset => break,
            [] | [b'"'] => break,
            [b'\\', b'x', ..] => {
                (4, if is_bytes { in_regex(hex(&rest[2..4]) as u8).len() } else { 1 })
            }
            [b'\\', b'u', ..] => {
                let close = rest.find('}').unwrap_or(3);
                (close + 1, char::from_u32(hex(&rest[3..close])).map_or(1, char::len_utf8))
            }
            [b'\\', ..] => (2, 1),
            _ => rest.chars().next().map_or((1, 1), |c| (c.len_utf8(), c.len_utf8())),
        };
        (rest, passed) = (&rest[written_len..], passed + regex_len);
    }
    written.len() - rest.len()
}
