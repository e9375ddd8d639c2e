//! A pattern as it was written, and where its parts stand in the source.

use std::ops::Range;

use quote::ToTokens;
use syn::Lit;

use crate::diagnostic::{Diagnostic, Site};

/// A literal or a regex, not yet parsed.
#[derive(Clone, Debug)]
pub struct Pattern {
    /// Its text, with the escapes of a Rust literal undone.
    pub body: Body,
    /// How letters are compared.
    pub case: Case,
    /// Off for a byte string, as if under `(?-u)`.
    pub unicode: bool,
    /// Its source, with the quotes or slashes.
    pub written: String,
    /// Where `written` stands.
    pub site: Site,
}

/// The text of a pattern.
#[derive(Clone, Debug)]
pub enum Body {
    /// Matches itself.
    Literal(Vec<u8>),
    /// In regex-syntax's notation, with `(?&name)` and look-ahead.
    Regex(String),
}

/// How letters are compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Case {
    /// As they are.
    Exact,
    /// Ignoring the case of ASCII letters.
    Ascii,
    /// By Unicode's simple case folding.
    Unicode,
}

impl Pattern {
    /// The pattern that `literal`, which stands at `site`, spells.
    pub(crate) fn of_literal(
        literal: &Lit,
        is_regex: bool,
        site: Site,
    ) -> Result<Self, Diagnostic> {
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
        Ok(Self {
            body,
            case: Case::Exact,
            unicode,
            written: literal.to_token_stream().to_string(),
            site,
        })
    }

    /// What an `otherwise` rule has for a pattern: a regex that matches nothing.
    pub fn otherwise(site: Site) -> Self {
        let body = Body::Regex("[a&&b]".into());
        Self { body, case: Case::Exact, unicode: true, written: "otherwise".into(), site }
    }

    /// Where the bytes `range` of a regex's text were written.
    pub(crate) fn site_of(&self, range: Range<usize>) -> Site {
        let start = written_offset(&self.written, range.start);
        let end = written_offset(&self.written, range.end);
        match &self.site {
            Site::Text(whole) => Site::Text(whole.start + start..whole.start + end),
            Site::Tokens(literal, _) | Site::InLiteral { literal, .. } => Site::InLiteral {
                literal: *literal,
                written: self.written.clone(),
                range: start..end,
            },
        }
    }
}

fn in_regex(byte: u8) -> String {
    if byte.is_ascii() { char::from(byte).to_string() } else { format!(r"\x{byte:02X}") }
}

/// Where the byte `offset` of a regex was written in `written`: a literal, or `/.../`.
fn written_offset(written: &str, offset: usize) -> usize {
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
