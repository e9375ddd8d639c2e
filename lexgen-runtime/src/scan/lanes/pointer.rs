//! Owns a block, and reads its tokens through one pointer. Its safe twin is `indexed::Reader`.
//!
//! An index costs the caller's loop two more registers and two more branches. That is about a
//! tenth of the time on source code.
#![allow(unsafe_code)]

use core::mem::offset_of;
use core::ptr::{self, NonNull};

use super::block::{Block, Token, Tokens, STOP};
use crate::alloc::boxed::Box;
use crate::hint::unlikely;
use crate::tables::action::Action;

/// Where a parked reader points.
static PARKED: Action = STOP;

pub(super) struct Reader {
    /// From `Box::leak`. A box would claim to be the only pointer to its block.
    block: Option<NonNull<Block>>,
    /// Either `PARKED`, or a cell of the block's actions. In that case it was derived from `block`,
    /// and the last cell is `STOP`: only `block_mut` could change that, and it parks.
    next: *const Action,
}

// SAFETY: a reader owns its block, which is plain numbers, and changes it only through `&mut self`.
unsafe impl Send for Reader {}
// SAFETY: as for `Send`.
unsafe impl Sync for Reader {}

impl Reader {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new() -> Self {
        Self { block: None, next: &PARKED }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn block(&self) -> Option<&Block> {
        // SAFETY: the block lives as long as `self`, which is borrowed.
        self.block.map(|block| unsafe { block.as_ref() })
    }

    #[inline]
    pub fn block_mut(&mut self) -> &mut Block {
        self.park();
        // SAFETY: the block lives as long as `self`, which is borrowed mutably and is parked.
        unsafe { self.block.get_or_insert_with(|| Box::leak(Block::new()).into()).as_mut() }
    }

    #[inline]
    pub fn park(&mut self) {
        if let Some(mut block) = self.block.filter(|_| !ptr::eq(self.next, &PARKED)) {
            // SAFETY: as in `block_mut`. Only the address of `next` is used before it is replaced.
            let block = unsafe { block.as_mut() };
            let offset = self.next.addr() - block.tokens.actions.as_ptr().addr();
            (block.bookmark, self.next) = (offset / size_of::<Action>(), &PARKED);
        }
    }

    #[inline]
    pub fn resume(&mut self) {
        let index = self.block_mut().seal();
        if let Some(block) = self.block {
            // SAFETY: the block is alive, and the index is checked. No reference is made, so the
            // pointer may reach all of the block.
            self.next = unsafe { &raw const (*block.as_ptr()).tokens.actions[index] };
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop(&mut self, first_rare: Action) -> Option<Token> {
        // SAFETY: `next` points at `PARKED` or into the live block.
        let action = unsafe { *self.next };
        // The caller makes the first comparison anyway.
        if action >= first_rare.min(STOP) {
            unlikely();
            if action == STOP {
                return None;
            }
        }
        // SAFETY: a cell that is not `STOP` is one of the actions, and not the last. The same row
        // of another column lies as far from it as the columns do from each other.
        unsafe {
            let row =
                |column: usize| *self.next.byte_sub(offset_of!(Tokens, actions)).byte_add(column);
            let (start, end) = (row(offset_of!(Tokens, starts)), row(offset_of!(Tokens, ends)));
            self.next = self.next.add(1);
            Some(Token { action, start, end })
        }
    }
}

impl Drop for Reader {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: the pointer came from a box, and is not used again.
        drop(self.block.map(|block| unsafe { Box::from_raw(block.as_ptr()) }));
    }
}

#[cfg(test)]
mod tests {
    use super::super::filter::COLUMN;
    use crate::alloc::vec::Vec;

    /// Every token that a reader of this type gives, from each bookmark, with where it stopped.
    macro_rules! readings {
        ($reader:ty) => {{
            let (mut reader, mut seen) = (<$reader>::new(), Vec::new());
            reader.park();
            assert_eq!(reader.pop(0), None);
            for bookmark in [0, 1, 99, 100, 101, COLUMN - 2, COLUMN - 1, COLUMN, usize::MAX] {
                for (most, first_rare) in [(0, 0), (3, 50), (usize::MAX, 50), (usize::MAX, !0)] {
                    let block = reader.block_mut();
                    block.tokens.starts = core::array::from_fn(|row| 3 * row as u16);
                    block.tokens.ends = core::array::from_fn(|row| 5 * row as u16);
                    block.tokens.actions = core::array::from_fn(|row| row as u16);
                    (block.tokens.actions[100], block.bookmark) = (super::STOP, bookmark);
                    assert_eq!(reader.pop(first_rare), None);
                    reader.resume();
                    let tokens = core::iter::from_fn(|| reader.pop(first_rare)).take(most);
                    let tokens: Vec<_> = tokens.collect();
                    reader.park();
                    seen.push((tokens, reader.block().map(|block| block.bookmark)));
                }
            }
            seen
        }};
    }

    #[test]
    fn a_pointer_reads_what_an_index_does() {
        let by_pointer = readings!(super::Reader);
        assert!(by_pointer == readings!(super::super::indexed::Reader));
        assert_eq!((by_pointer[2].0.len(), by_pointer[2].1), (100, Some(100)));
    }
}
