//! The lexers under test, behind one signature.

use std::hint::black_box;

use crate::consumers::{Contender, Record};

/// Lexes the input, which two zero bytes follow, into a buffer with room for a token per byte.
pub type Filler = unsafe extern "C" fn(*mut u8, usize, *mut Record) -> usize;

/// Every lexer for one grammar.
pub struct Field {
    pub lexgen: Contender,
    pub logos: Contender,
    /// logos' code, built on `lexgen-logos`.
    pub swapped: Contender,
    pub peers: &'static [(&'static str, Filler)],
}

macro_rules! field {
    ($name:ident) => {
        #[allow(clippy::duplicated_attributes, reason = "each skip has `allow_greedy`")]
        pub mod $name {
            use crate::consumers::contender;

            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));

            pub const FIELD: super::Field = super::Field {
                lexgen: contender!(|text| native::Token::lexer(text), |token| token as u32),
                logos: contender!(|text| logos::Lexer::<real::Token>::new(text), |token| token
                    as u32),
                swapped: contender!(
                    |text| lexgen_logos::Lexer::<swapped::Token>::new(text),
                    |token| token as u32
                ),
                peers: PEERS,
            };
        }
    };
}

field!(c);
field!(json);
field!(rust);
#[cfg(feature = "sql")]
field!(sql);

/// rustc's own lexer. Its tokens differ from the grammar's, so only its time compares.
pub fn rustc(text: &str, records: &mut Vec<Record>) {
    use ra_ap_rustc_lexer::{FrontmatterAllowed, TokenKind, tokenize};
    let mut start = 0;
    for token in tokenize(text, FrontmatterAllowed::No) {
        let end = start + token.len;
        if !matches!(
            token.kind,
            TokenKind::Whitespace | TokenKind::LineComment { .. } | TokenKind::BlockComment { .. }
        ) {
            records.push(Record {
                kind: u32::from(matches!(token.kind, TokenKind::Ident)),
                start,
                end,
            });
        }
        start = end;
    }
}

/// A pass that only looks at each byte: the limit for any lexer.
pub fn plain_pass(text: &str) {
    black_box(text.bytes().fold(0u8, u8::wrapping_add));
}
