//! A peek that has had to wait for a stream, kept so that the next need not read its text again.
//!
//! A peek leaves the lexer as it is, however much skipped or joined text it has passed. So a copy of
//! the lexer stays where the peek stopped, and goes on from there as input comes. It only tells
//! whether there is still no token. Once there is one, the lexer itself reads it.

use core::mem::ManuallyDrop;

use super::iterator::{Lex, Lexer};
use crate::driver::fast::Driver;
use crate::driver::snapshot::Snapshot;
use crate::driver::state::lazy::Lazy;
use crate::grammar::Tables;

/// Less text than this is simply read again.
const WORTH_KEEPING: usize = 256;

pub(crate) struct WaitingPeek<G: Tables, E> {
    driver: Driver<G>,
    extras: E,
    /// How many tokens the copy has passed.
    passed: usize,
    /// The bytes that the stream had dropped, and the position and the state of the lexer.
    from: (usize, usize, Snapshot<G::Stack>),
    /// The parser may have changed the extras unseen. So the lexer itself looks again once the input
    /// is this long, which doubles the text each time.
    trusted_len: usize,
}

/// Only a stream puts a peek here, and takes it back out. So no lexer has code to drop one.
pub(crate) type PeekSlot<G, E> = ManuallyDrop<Lazy<WaitingPeek<G, E>>>;

impl<'s, T: Lex<'s, Extras: Clone>> Lexer<'s, T> {
    /// Whether the token `n` places ahead is known not to be certain yet.
    #[cold]
    #[inline(never)]
    pub(super) fn peek_still_waits(&mut self, n: usize) -> bool {
        let Some(WaitingPeek { driver, extras, mut passed, from, trusted_len }) =
            self.waiting_peek.take()
        else {
            return false;
        };
        if from != self.peek_start() || self.input_len() > trusted_len {
            return false;
        }
        let mut copy = Self::from_parts(self.source, driver, self.locator, extras);
        while passed <= n && copy.next().is_some() {
            passed += 1;
        }
        let Self { driver, extras, .. } = copy;
        if driver.has_overrun() {
            return false;
        }
        if passed <= n {
            self.driver.note_undecided(driver.undecided());
        }
        *self.waiting_peek = Lazy::new(WaitingPeek { driver, extras, passed, from, trusted_len });
        passed <= n
    }

    /// A copy of this lexer, whose peek from `start` has had to wait, if that is worth keeping.
    #[cold]
    #[inline(never)]
    pub(super) fn copy_of_peek(&self, start: usize) -> Option<(Driver<T::Grammar>, T::Extras)> {
        (self.input_len() - start >= WORTH_KEEPING && !self.driver.has_overrun())
            .then(|| (self.driver.clone(), self.extras.clone()))
    }

    /// Keeps such a copy, which has `passed` so many tokens, now that the lexer has gone back.
    #[cold]
    #[inline(never)]
    pub(super) fn keep_peek(
        &mut self,
        (driver, extras): (Driver<T::Grammar>, T::Extras),
        passed: usize,
    ) {
        let (from, len) = (self.peek_start(), self.input_len());
        let trusted_len = len.saturating_add(len - from.1);
        *self.waiting_peek = Lazy::new(WaitingPeek { driver, extras, passed, from, trusted_len });
    }

    fn peek_start(&self) -> (usize, usize, Snapshot<<T::Grammar as Tables>::Stack>) {
        (self.locator.base, self.driver.span().end, self.driver.snapshot())
    }
}
