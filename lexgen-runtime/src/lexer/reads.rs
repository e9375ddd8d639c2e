//! Reports what a callback reads beyond its token: to a stream, and to a token list.

use super::iterator::{Lex, Lexer};
use crate::driver::partial::Read;
use crate::driver::reads::Reads;

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Every look at the text beyond the current token passes through here.
    #[inline]
    pub(super) fn note_read(&self, read: Read) {
        self.driver.note_read(read, self.input_len());
        if let Some(reads) = self.list_reads() {
            reads.note_reach(usize::MAX);
        }
        if matches!(read, Read::Source) {
            self.note_position();
        }
    }

    /// The caller is told an offset or a location, which depends on all the text before it.
    #[inline(always)]
    pub(super) fn note_position(&self) {
        if let Some(reads) = self.list_reads() {
            reads.note_behind();
        }
    }

    /// The answer depends on the text up to `offset`.
    #[inline(always)]
    pub(super) fn note_reach(&self, offset: usize) {
        if let Some(reads) = self.list_reads() {
            reads.note_reach(offset);
        }
    }

    /// `None` unless the caller is a callback that a token list runs.
    #[inline(always)]
    pub(super) fn list_reads(&self) -> Option<&Reads> {
        if T::NOTES_READS {
            self.driver.reads()
        } else {
            None
        }
    }
}
