//! A block that the clones of a lexer share.

use super::block::Block;
use super::tokens::Tokens;
use crate::alloc::sync::Arc;

#[derive(Clone)]
pub(super) struct SharedBlock(Option<Handle>);

#[derive(Clone)]
pub(super) struct Handle(Arc<Block>);

/// Whether a block outlives its lexer. Making one takes as long as lexing two kilobytes.
pub(super) const IS_REUSED: bool = cfg!(feature = "std");

#[cfg(feature = "std")]
crate::std::thread_local! {
    /// The block of the last lexer that this thread dropped.
    static SPARE: core::cell::Cell<Option<Arc<Block>>> = const { core::cell::Cell::new(None) };
}

impl SharedBlock {
    pub const NONE: Self = Self(None);

    #[inline(always)]
    pub fn tokens(&self) -> Option<&Tokens> {
        match &self.0 {
            Some(Handle(block)) => Some(&block.tokens),
            None => None,
        }
    }

    #[inline(always)]
    pub fn take(&mut self) -> Option<Handle> {
        self.0.take()
    }

    #[inline]
    pub fn is_shared(&self) -> bool {
        self.0.as_ref().is_some_and(Handle::is_shared)
    }

    /// Runs `change` on the block, or on a new one if a clone holds it too.
    #[inline]
    pub fn change(&mut self, change: impl FnOnce(&mut Block)) {
        let mut handle =
            self.0.take().filter(|handle| !handle.is_shared()).unwrap_or_else(Handle::new);
        change(Arc::get_mut(&mut handle.0).expect("nothing else holds the block"));
        self.0 = Some(handle);
    }
}

impl Handle {
    #[inline(never)]
    fn new() -> Self {
        #[cfg(feature = "std")]
        if let Ok(Some(mut spare)) = SPARE.try_with(core::cell::Cell::take) {
            if let Some(block) = Arc::get_mut(&mut spare) {
                block.reset();
                return Self(spare);
            }
        }
        Self::allocate()
    }

    /// Apart, since a function with a block on its stack touches every page of that at each call.
    #[cold]
    #[inline(never)]
    fn allocate() -> Self {
        Self(Arc::new(Block::new()))
    }

    #[inline]
    fn is_shared(&self) -> bool {
        Arc::strong_count(&self.0) > 1
    }
}

#[cfg(feature = "std")]
impl Drop for Handle {
    #[inline(never)]
    fn drop(&mut self) {
        if !self.is_shared() {
            // A thread that is ending keeps nothing.
            _ = SPARE.try_with(|spare| spare.set(Some(Arc::clone(&self.0))));
        }
    }
}
