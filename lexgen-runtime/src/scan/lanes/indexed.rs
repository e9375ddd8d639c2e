//! Owns a block, and reads its tokens by index. The safe twin of `pointer::Reader`.

use super::block::{Block, Token, STOP};
use crate::alloc::boxed::Box;
use crate::tables::action::Action;

/// An index that no block has.
const PARKED: usize = usize::MAX;

pub(super) struct Reader {
    block: Option<Box<Block>>,
    next: usize,
}

impl Reader {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new() -> Self {
        Self { block: None, next: PARKED }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn block(&self) -> Option<&Block> {
        self.block.as_deref()
    }

    /// Parks, and makes a block if there is none.
    #[inline]
    pub fn block_mut(&mut self) -> &mut Block {
        self.park();
        self.block.get_or_insert_with(Block::new)
    }

    /// Makes `pop` give nothing, and notes in the block how far it had come.
    #[inline]
    pub fn park(&mut self) {
        if let Some(block) = self.block.as_mut().filter(|_| self.next != PARKED) {
            (block.bookmark, self.next) = (self.next, PARKED);
        }
    }

    /// Goes on from the block's bookmark.
    #[inline]
    pub fn resume(&mut self) {
        self.next = self.block_mut().seal();
    }

    /// The next token, unless its action is `STOP`. Actions from `_first_rare` up are rare.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop(&mut self, _first_rare: Action) -> Option<Token> {
        let tokens = &self.block.as_ref()?.tokens;
        let action = *tokens.actions.get(self.next).filter(|&&action| action != STOP)?;
        let token = Token { action, start: tokens.starts[self.next], end: tokens.ends[self.next] };
        self.next += 1;
        Some(token)
    }
}
