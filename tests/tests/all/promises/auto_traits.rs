//! `Send`, `Sync`, `Unpin`, `UnwindSafe` and `RefUnwindSafe`.

use std::panic::{RefUnwindSafe, UnwindSafe};

use lexgen::*;

use super::tokens::*;

const fn has_all<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
/// For what may hold an `io::Error`, which is not safe to unwind over.
const fn crosses_threads<T: Send + Sync + Unpin>() {}
const fn moves<T: Send + Unpin + UnwindSafe>() {}
const fn is_send<T: Send + Unpin>() {}

macro_rules! for_each_token {
    ($($token:ty),*) => {$(
        const _: () = {
            has_all::<Lexer<'static, $token>>();
            has_all::<Spanned<'static, $token>>();
            has_all::<Triples<'static, $token>>();
            has_all::<Checkpoint<'static, $token>>();
            has_all::<LexerState<$token>>();
            has_all::<TokenList<$token>>();
            has_all::<ListIter<'static, $token>>();
            crosses_threads::<Stream<$token>>();
            crosses_threads::<Reader<$token, &[u8]>>();
            crosses_threads::<Tokens<'static, $token>>();
        };
    )*};
}
for_each_token!(Simple, Rich<'static>, Bytes, Holding);

const _: () = {
    moves::<Lexer<'static, Counting>>();
    moves::<Checkpoint<'static, Counting>>();
    moves::<LexerState<Counting>>();
    moves::<TokenList<Counting>>();
    is_send::<Stream<Counting>>();

    has_all::<lexgen_logos::Lexer<'static, Ported<'static>>>();
    has_all::<lexgen_logos::SpannedIter<'static, Ported<'static>>>();

    has_all::<(Error, ErrorKind, Location, SingleMode)>();
    has_all::<(Diagnosis, Symbol, UnknownKind, Change, EditError)>();
    has_all::<(Skip, Filter<u8>, FilterResult<u8, u8>)>();
    crosses_threads::<(StreamError, StreamErrorKind)>();
};

/// An `impl Trait` shows the auto traits of the type behind it.
#[expect(dead_code, reason = "it only has to compile")]
fn the_iterators_of_a_diagnosis(diagnosis: &Diagnosis) {
    fn has_all(_: impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe) {}
    has_all(diagnosis.rules());
    has_all(diagnosis.expected());
}
