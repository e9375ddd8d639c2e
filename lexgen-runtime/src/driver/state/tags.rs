//! Tags, each with a number, as a stack in one allocation.

use super::list::List;

/// The bytes that follow each tag's text: its number, and then its length.
const TRAILER: usize = 5;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(in crate::driver) struct TagStack {
    bytes: List<u8>,
    len: usize,
}

impl TagStack {
    pub const EMPTY: Self = Self { bytes: List::new(), len: 0 };

    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// `text` must be no longer than `LONGEST_TAG`.
    pub fn push(&mut self, number: usize, text: &[u8]) {
        self.bytes.extend_from_slice(text);
        self.bytes.extend_from_slice(&(number as u32).to_le_bytes());
        self.bytes.push(text.len() as u8);
        self.len += 1;
    }

    #[inline]
    pub fn last(&self) -> Option<(usize, &[u8])> {
        let (before, &[a, b, c, d, len]) = self.bytes.split_last_chunk::<TRAILER>()?;
        Some((
            u32::from_le_bytes([a, b, c, d]) as usize,
            &before[before.len() - usize::from(len)..],
        ))
    }

    pub fn remove_last(&mut self) {
        if let Some((_, text)) = self.last() {
            let len = self.bytes.len() - TRAILER - text.len();
            self.bytes.truncate(len);
            self.len -= 1;
        }
    }

    #[inline]
    pub fn take(&mut self) -> Self {
        core::mem::replace(self, Self::EMPTY)
    }

    pub fn clear(&mut self) {
        self.bytes.clear();
        self.len = 0;
    }
}
