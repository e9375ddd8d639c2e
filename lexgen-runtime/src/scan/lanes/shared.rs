//! A block that the clones of a lexer share.

use super::block::Block;
use super::tokens::Tokens;
use crate::alloc::sync::Arc;

#[derive(Clone)]
pub(super) struct SharedBlock(Option<Arc<Block>>);

impl SharedBlock {
    pub const NONE: Self = Self(None);

    #[inline(always)]
    pub fn tokens(&self) -> Option<&Tokens> {
        match &self.0 {
            Some(block) => Some(&block.tokens),
            None => None,
        }
    }

    #[inline(always)]
    pub fn take(&mut self) -> Option<Arc<Block>> {
        self.0.take()
    }

    #[inline]
    pub fn is_shared(&self) -> bool {
        self.0.as_ref().is_some_and(|block| Arc::strong_count(block) > 1)
    }

    /// Runs `change` on the block, or on a new one if a clone holds it too.
    #[inline]
    pub fn change(&mut self, change: impl FnOnce(&mut Block)) {
        let mut block = match self.0.take() {
            Some(block) if Arc::strong_count(&block) == 1 => block,
            _ => new_block(),
        };
        change(Arc::get_mut(&mut block).expect("nothing else holds the block"));
        self.0 = Some(block);
    }
}

#[inline(never)]
fn new_block() -> Arc<Block> {
    Arc::new(Block::new())
}
