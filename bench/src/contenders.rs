//! The lexers under test, behind one signature.

use std::hint::black_box;

/// A token as the collect consumer keeps it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C)]
pub struct Record {
    pub kind: u32,
    pub start: u32,
    pub end: u32,
}

/// The kind of an error token.
pub const ERROR: u32 = 0xFFFF;

/// Lexes the input, which two zero bytes follow, into a buffer with room for a token per byte.
pub type Filler = unsafe extern "C" fn(*mut u8, usize, *mut Record) -> usize;

/// A lexer that is used through an iterator.
#[derive(Clone, Copy)]
pub struct Contender {
    pub collect: fn(&str, &mut Vec<Record>),
    pub dispatch: fn(&str) -> u64,
}

/// Every lexer for one grammar.
pub struct Field {
    pub lexgen: Contender,
    pub logos: Contender,
    /// logos' code, built on `lexgen-logos`.
    pub swapped: Contender,
    pub peers: &'static [(&'static str, Filler)],
}

/// Both consumers for `$lexer`, which makes a lexer of `$text`. `$kind` numbers a token.
macro_rules! contender {
    (|$text:ident| $lexer:expr, $kind:expr) => {
        $crate::contenders::Contender {
            collect: |$text, records| {
                for (token, span) in $lexer.spanned() {
                    let kind = token.map_or($crate::contenders::ERROR, $kind);
                    records.push($crate::contenders::Record {
                        kind,
                        start: span.start as u32,
                        end: span.end as u32,
                    });
                }
            },
            dispatch: |$text| {
                let mut state = 0;
                for (token, span) in $lexer.spanned() {
                    $crate::contenders::dispatch(
                        token.map_or($crate::contenders::ERROR, $kind),
                        span,
                        &mut state,
                    );
                }
                state
            },
        }
    };
}
pub(crate) use contender;

/// A `match` on the kind that calls one of eight functions, as a parser would.
#[inline(always)]
pub fn dispatch(kind: u32, span: std::ops::Range<usize>, state: &mut u64) {
    #[inline(never)]
    fn handle<const N: u64>(span: std::ops::Range<usize>, state: &mut u64) {
        *state = state.wrapping_add((span.start as u64 + N) ^ span.end as u64);
    }
    match kind % 8 {
        0 => handle::<1>(span, state),
        1 => handle::<2>(span, state),
        2 => handle::<3>(span, state),
        3 => handle::<4>(span, state),
        4 => handle::<5>(span, state),
        5 => handle::<6>(span, state),
        6 => handle::<7>(span, state),
        _ => handle::<8>(span, state),
    }
}

macro_rules! field {
    ($name:ident) => {
        #[allow(clippy::duplicated_attributes, reason = "each skip has `allow_greedy`")]
        pub mod $name {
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
            records.push(Record { kind: u32::from(token.kind == TokenKind::Ident), start, end });
        }
        start = end;
    }
}

/// A pass that only looks at each byte: the limit for any lexer.
pub fn plain_pass(text: &str) {
    black_box(text.bytes().fold(0u8, u8::wrapping_add));
}
