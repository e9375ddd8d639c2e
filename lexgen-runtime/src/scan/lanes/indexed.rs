//! Reads a block's tokens by index. The safe twin of `pointer::Reader`.

use super::block::Block;
use super::shared::SharedBlock;
use super::tokens::{Tokens, STOP};
use crate::tables::action::Action;

/// An index that no block has.
const PAUSED: usize = usize::MAX;

#[derive(Clone)]
pub(super) struct Reader {
    block: SharedBlock,
    next: usize,
}

impl Reader {
    #[inline(always)]
    pub fn new() -> Self {
        Self { block: SharedBlock::NONE, next: PAUSED }
    }

    #[inline(always)]
    pub fn tokens(&self) -> Option<&Tokens> {
        self.block.tokens()
    }

    #[inline(always)]
    #[cfg_attr(test, allow(dead_code, reason = "the tests compare only what is read"))]
    pub fn take_block(&mut self) -> Option<impl Sized> {
        self.next = PAUSED;
        self.block.take()
    }

    #[inline]
    pub fn is_shared(&self) -> bool {
        self.block.is_shared()
    }

    /// Pauses, and lets `fill` put other tokens in the block.
    #[inline]
    pub fn refill(&mut self, fill: impl FnOnce(&mut Block)) {
        self.next = PAUSED;
        self.block.change(|block| {
            fill(block);
            let [.., last] = &mut block.tokens.actions;
            *last = STOP;
        });
    }

    /// The index of the next of its `tokens`, unless it is paused.
    #[inline(always)]
    #[cfg_attr(test, allow(dead_code, reason = "the tests compare only what is read"))]
    pub fn index(&self, _tokens: &Tokens) -> usize {
        self.next
    }

    /// Makes `pop` give nothing. Returns the index of the next token, unless it was paused already.
    #[inline]
    pub fn pause(&mut self) -> Option<usize> {
        Some(core::mem::replace(&mut self.next, PAUSED)).filter(|&next| next != PAUSED)
    }

    /// Goes on from the token at `index`.
    #[inline]
    pub fn resume(&mut self, index: usize) {
        if self.tokens().is_some_and(|tokens| index < tokens.actions.len()) {
            self.next = index;
        }
    }

    /// The next token's action, unless it is `STOP`.
    #[inline(always)]
    pub fn peek(&self) -> Option<Action> {
        match self.tokens() {
            Some(Tokens { actions, .. })
                if self.next < actions.len() && actions[self.next] != STOP =>
            {
                Some(actions[self.next])
            }
            _ => None,
        }
    }

    /// Takes the next token if its action is below `limit`, and writes its offsets from `base`.
    /// Otherwise gives `STOP`.
    #[inline(always)]
    pub fn pop(&mut self, limit: usize, base: usize, start: &mut usize, end: &mut usize) -> Action {
        let (Some(action), Some(tokens)) = (self.peek(), self.tokens()) else { return STOP };
        if action as usize >= limit {
            return STOP;
        }
        *start = base.wrapping_add(tokens.starts[self.next] as usize);
        *end = base.wrapping_add(tokens.ends[self.next] as usize);
        self.next += 1;
        action
    }
}
