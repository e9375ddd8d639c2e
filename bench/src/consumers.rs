//! What is done with the tokens while a lexer is timed. The WebAssembly benchmark shares this.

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

/// A lexer that is used through an iterator.
#[derive(Clone, Copy)]
pub struct Contender {
    pub collect: fn(&str, &mut Vec<Record>),
    pub dispatch: fn(&str) -> u64,
}

/// Both consumers for `$lexer`, which makes a lexer of `$text`. `$kind` numbers a token.
macro_rules! contender {
    (|$text:ident| $lexer:expr, $kind:expr) => {
        $crate::consumers::Contender {
            collect: |$text, records| {
                for (token, span) in $lexer.spanned() {
                    let kind = token.map_or($crate::consumers::ERROR, $kind);
                    records.push($crate::consumers::Record {
                        kind,
                        start: span.start as u32,
                        end: span.end as u32,
                    });
                }
            },
            dispatch: |$text| {
                let mut state = 0;
                for (token, span) in $lexer.spanned() {
                    $crate::consumers::dispatch(
                        token.map_or($crate::consumers::ERROR, $kind),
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
