//! Reports what a callback reads beyond its token: to a stream, and to a token list.

use super::iterator::{Lex, Lexer};
use crate::driver::state::partial::Access;
use crate::driver::state::read_log::ReadLog;

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Every look at the text beyond the current token passes through here.
    #[inline]
    pub(super) fn note_access(&self, access: Access) {
        self.driver.note_access(access, self.input_len());
        if let Some(reads) = self.read_log() {
            reads.note_reach(usize::MAX);
        }
        if matches!(access, Access::Source) {
            self.note_position();
        }
    }

    /// The caller is told an offset or a location, which depends on all the text before it.
    #[inline(always)]
    pub(super) fn note_position(&self) {
        if let Some(reads) = self.read_log() {
            reads.note_behind();
        }
    }

    /// The answer depends on the text up to `offset`.
    #[inline(always)]
    pub(super) fn note_reach(&self, offset: usize) {
        if let Some(reads) = self.read_log() {
            reads.note_reach(offset);
        }
    }

    /// `None` unless the caller is a callback that a token list runs.
    #[inline(always)]
    pub(super) fn read_log(&self) -> Option<&ReadLog> {
        if T::NOTES_READS {
            self.driver.read_log()
        } else {
            None
        }
    }
}
