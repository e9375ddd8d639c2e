//! Runs a lexer, and cuts its tokens into chunks.

use super::chunk::{Chunk, Code, Summary, Writer};
use crate::alloc::vec::Vec;
use crate::error::ErrorKind;
use crate::grammar::Tables;
use crate::kind::{HasKind, LexKind};
use crate::lexer::{Lex, Lexer, OwnedState, Step};
use crate::source::Sealed;
use crate::tables::action::{Action, FALLBACK, FIRST_SIGNAL};

/// A chunk is full with so many bytes, or with `Lex::CHUNK_TOKENS` tokens.
const FULL_BYTES: usize = 4096;

/// The code of a rejected token, for which there is no action.
const REJECTED: Code = FALLBACK;

pub(super) type StateOf<'s, T> = OwnedState<<T as Lex<'s>>::Grammar, <T as Lex<'s>>::Extras>;

/// The start of an old chunk that is still right, if the lexer comes there in its state.
pub(super) struct Target<'a, S> {
    /// In the new text.
    pub offset: usize,
    pub state: &'a S,
    /// The old chunks before it.
    pub before: Summary,
}

/// What `scan` gives back.
pub(super) struct Relexed<'s, T: Lex<'s>> {
    pub lexer: Lexer<'s, T>,
    pub chunks: Vec<Chunk<StateOf<'s, T>>>,
    /// The `before` of the target that was met, unless the text ended first.
    pub met: Option<Summary>,
}

/// Lexes from `start` in `state`, until the lexer meets one of `targets` or the text ends.
pub(super) fn scan<'s, 'a, T>(
    mut lexer: Lexer<'s, T>,
    (start, mut state): (usize, StateOf<'s, T>),
    targets: &mut dyn Iterator<Item = Target<'a, StateOf<'s, T>>>,
) -> Relexed<'s, T>
where
    T: Lex<'s, Extras: Clone + PartialEq + 'a> + HasKind,
{
    const { assert!(<T::Grammar as Tables>::HAS_KINDS, "generate the lexer again") };
    let len = lexer.input_len();
    lexer.driver.resume(lexer.source, start, &state.snapshot);
    lexer.extras.clone_from(&state.extras);
    lexer.driver.take_dependence();
    let (mut writer, mut chunks) = (Writer::new(start), Vec::new());
    let (mut target, mut may_merge) = (targets.next(), true);
    loop {
        let target_offset = target.as_ref().map_or(usize::MAX, |target| target.offset);
        let pause = target_offset.min(writer.start + FULL_BYTES);
        let end = loop {
            let Some(code) = next_code(&mut lexer) else {
                chunks.push(writer.finish(state, len, lexer.driver.take_dependence()));
                return Relexed { lexer, chunks, met: None };
            };
            let span = lexer.driver.span();
            writer.push(code, span.start..span.end);
            // Words are quicker to count than tokens, and never fewer.
            if writer.words >= T::CHUNK_TOKENS || span.end >= pause {
                break span.end;
            }
        };
        while target.as_ref().is_some_and(|target| target.offset < end) {
            target = targets.next();
        }
        if end <= writer.start || !lexer.driver.can_start_chunk(lexer.source.raw()) {
            continue;
        }
        let (bytes, snapshot) = (end - writer.start, lexer.driver.snapshot());
        if let Some(Target { state: old, before, .. }) = target.take_if(|t| t.offset == end) {
            if old.snapshot == snapshot && old.extras == lexer.extras {
                // A chunk that has shrunk takes in the next, or edits would leave many small ones.
                let is_small = writer.tokens() < T::CHUNK_TOKENS / 2 && bytes < FULL_BYTES / 2;
                if !(is_small && core::mem::take(&mut may_merge)) {
                    chunks.push(writer.finish(state, end, lexer.driver.take_dependence()));
                    return Relexed { lexer, chunks, met: Some(before) };
                }
            }
            target = targets.next();
        }
        // For the same reason, a chunk goes on to a target that is near.
        let is_near =
            target.as_ref().is_some_and(|target| target.offset - end < bytes / 2 + bytes / 8);
        let allowance = if is_near { 2 } else { 1 };
        if writer.tokens() >= allowance * T::CHUNK_TOKENS || bytes >= allowance * FULL_BYTES {
            let next = OwnedState { snapshot, extras: lexer.extras.clone() };
            let state = core::mem::replace(&mut state, next);
            chunks.push(writer.finish(state, end, lexer.driver.take_dependence()));
        }
    }
}

/// As `Lexer::next`, but an error keeps its kind whatever the lexer's error type is.
#[cfg_attr(not(debug_assertions), inline(always))]
fn next_code<'s, T: Lex<'s> + HasKind>(lexer: &mut Lexer<'s, T>) -> Option<Code> {
    loop {
        let found = lexer.driver.next::<true>(lexer.source.raw());
        if found < T::__plain_count(&lexer.extras) {
            return Some(T::__plain(found).kind().to_u16());
        }
        match lexer.act(found) {
            Step::Yield(Ok(token)) => return Some(token.kind().to_u16()),
            Step::Yield(Err(_)) => return Some(error_code(found)),
            Step::Skip => {}
            Step::Stop => return None,
        }
    }
}

#[inline]
fn error_code(found: Action) -> Code {
    if found < FIRST_SIGNAL {
        REJECTED
    } else {
        found
    }
}

#[inline]
pub(super) fn decode<K: LexKind>(code: Code) -> Result<K, ErrorKind> {
    let error = || if code == REJECTED { ErrorKind::Rejected } else { ErrorKind::of_signal(code) };
    K::from_u16(code).ok_or_else(error)
}
