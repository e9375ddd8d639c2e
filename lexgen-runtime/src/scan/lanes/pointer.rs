//! Reads a block's tokens through one pointer. Its safe twin is `indexed::Reader`.
//!
//! An index costs the caller's loop two more registers and two more branches. That is about a
//! tenth of the time on source code.
#![allow(unsafe_code)]

use core::mem::offset_of;
use core::ptr;

use super::block::Block;
use super::filter::COLUMN;
use super::shared::SharedBlock;
use super::tokens::{Tokens, STOP};
use crate::hint::unlikely;
use crate::tables::action::Action;

/// Where a paused reader points.
static PAUSED: Action = STOP;

/// The columns of `Tokens` lie side by side, so that one row is three cells of such an array.
type Row = [u16; 2 * COLUMN + 1];
const _: () = assert!(
    offset_of!(Tokens, starts) == 0
        && offset_of!(Tokens, ends) == 2 * COLUMN
        && offset_of!(Tokens, actions) == 4 * COLUMN
);

#[derive(Clone)]
pub(super) struct Reader {
    block: SharedBlock,
    /// Either `PAUSED`, or a cell of the block's actions, derived from a reference to all of its
    /// tokens. Then the last cell is `STOP`. Only `refill` changes a block, when no other reader
    /// holds it, and it pauses this one.
    next: *const Action,
}

// SAFETY: `next` only reads, and only from a static or from the block that the reader keeps alive.
unsafe impl Send for Reader {}
// SAFETY: as for `Send`.
unsafe impl Sync for Reader {}

impl Reader {
    #[inline(always)]
    pub fn new() -> Self {
        Self { block: SharedBlock::NONE, next: &PAUSED }
    }

    #[inline(always)]
    pub fn tokens(&self) -> Option<&Tokens> {
        self.block.tokens()
    }

    #[inline(always)]
    pub fn take_block(&mut self) -> Option<impl Sized> {
        self.next = &PAUSED;
        self.block.take()
    }

    #[inline]
    pub fn is_shared(&self) -> bool {
        self.block.is_shared()
    }

    #[inline]
    pub fn refill(&mut self, fill: impl FnOnce(&mut Block)) {
        self.next = &PAUSED;
        // If `fill` panics the block is dropped, so none is ever read without its last `STOP`.
        self.block.change(|block| {
            fill(block);
            block.tokens.actions[COLUMN - 1] = STOP;
        });
    }

    #[inline(always)]
    pub fn index(&self, tokens: &Tokens) -> usize {
        (self.next as usize - &raw const tokens.actions as usize) / size_of::<Action>()
    }

    #[inline(always)]
    pub fn pause(&mut self) -> Option<usize> {
        let index = match self.tokens() {
            Some(tokens) if self.next != &raw const PAUSED => Some(self.index(tokens)),
            _ => None,
        };
        self.next = &PAUSED;
        index
    }

    #[inline(always)]
    pub fn resume(&mut self, index: usize) {
        if let (Some(tokens), true) = (self.tokens(), index < COLUMN) {
            self.next = ptr::from_ref(tokens).cast::<Action>().wrapping_add(2 * COLUMN + index);
        }
    }

    #[inline(always)]
    pub fn peek(&self) -> Option<Action> {
        // SAFETY: `next` points at `PAUSED` or into the live block.
        match unsafe { *self.next } {
            STOP => None,
            action => Some(action),
        }
    }

    #[inline(always)]
    pub fn pop(&mut self, limit: usize, base: usize, start: &mut usize, end: &mut usize) -> Action {
        // SAFETY: as in `peek`.
        let action = unsafe { *self.next };
        if action as usize >= limit || action == STOP {
            unlikely();
            return STOP;
        }
        // SAFETY: a cell that is not `STOP` is one of the actions, and not the last. So the two
        // columns before it, and the cell after it, are inside the tokens too.
        unsafe {
            let row = self.next.wrapping_offset(-2 * COLUMN as isize) as *const Row;
            self.next = self.next.wrapping_offset(1);
            *start = base.wrapping_add((*row)[0] as usize);
            *end = base.wrapping_add((*row)[COLUMN] as usize);
        }
        action
    }
}

#[cfg(test)]
mod tests {
    use super::COLUMN;
    use crate::alloc::vec::Vec;

    /// What a reader of this type gives from each index, and its clone after it has gone on.
    macro_rules! readings {
        ($reader:ty) => {{
            let (mut reader, mut seen) = (<$reader>::new(), Vec::new());
            let pop = |reader: &mut $reader, limit| {
                let (mut start, mut end) = (0, 0);
                let action = reader.pop(limit, 0, &mut start, &mut end);
                (action != super::STOP).then_some((action, start, end))
            };
            reader.resume(0);
            assert_eq!((reader.pause(), reader.peek(), pop(&mut reader, !0)), (None, None, None));
            let mut clone = reader.clone();
            for index in [0, 1, 99, 100, 101, COLUMN - 2, COLUMN - 1, COLUMN, usize::MAX] {
                for (most, limit) in [(0, 0), (3, 50), (usize::MAX, 50), (usize::MAX, !0)] {
                    let round = seen.len() as u16;
                    reader.refill(|block| {
                        block.tokens.starts = core::array::from_fn(|row| 3 * row as u16 + round);
                        block.tokens.ends = core::array::from_fn(|row| 5 * row as u16);
                        block.tokens.actions = core::array::from_fn(|row| row as u16);
                        block.tokens.actions[100] = super::STOP;
                    });
                    assert_eq!(pop(&mut reader, limit), None);
                    let of_clone = pop(&mut clone, limit);
                    reader.resume(index);
                    clone = if most == 3 { <$reader>::new() } else { reader.clone() };
                    let first = reader.peek();
                    let tokens = core::iter::from_fn(|| pop(&mut reader, limit)).take(most);
                    let tokens: Vec<_> = tokens.collect();
                    seen.push((tokens, reader.pause(), first, of_clone, reader.is_shared()));
                }
            }
            seen
        }};
    }

    #[test]
    fn a_pointer_reads_what_an_index_does() {
        let by_pointer = readings!(super::Reader);
        assert!(by_pointer == readings!(super::super::indexed::Reader));
        assert_eq!((by_pointer[2].0.len(), by_pointer[2].1), (50, Some(50)));
        assert_eq!((by_pointer[3].0.len(), by_pointer[3].1), (100, Some(100)));
        // The clone still reads the block of the round before.
        assert_eq!(by_pointer[3].3.map(|(_, start, _)| start), Some(2));
    }
}
