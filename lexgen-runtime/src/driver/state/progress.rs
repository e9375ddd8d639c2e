//! What decides the coming tokens, besides the text and the cursor's `Modes`.
//!
//! It holds no offset, and two are equal exactly if they mean the same. So checkpoints, saved
//! states, streams and the token list all keep it as it is.

use super::inserted::Inserted;
use super::list::List;
use super::tags::TagStack;
use crate::driver::modes::DeepModes;
use crate::grammar::Storage;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(in crate::driver) struct Progress<S> {
    pub deep_modes: DeepModes<S>,
    pub inserted: Inserted,
    /// The width of each open block, the innermost last.
    pub blocks: List<usize>,
    /// Each tag that differs from the one before, with the depth of the mode that it was set for.
    pub tags: TagStack,
    /// The waiting list: each tag, with its mode.
    pub deferred: TagStack,
    /// How many of the rules for the end of the input have had their turn.
    pub end_rules_tried: u16,
    /// Whether `at_end` has run.
    pub reached_end: bool,
}

impl<S: Storage<u64>> Progress<S> {
    /// As at the start of an input.
    #[inline]
    pub fn new() -> Self {
        Self {
            deep_modes: DeepModes::EMPTY,
            inserted: Inserted::NONE,
            blocks: List::new(),
            tags: TagStack::EMPTY,
            deferred: TagStack::EMPTY,
            end_rules_tried: 0,
            reached_end: false,
        }
    }

    /// Whether it is as at the start of an input.
    #[inline]
    pub fn is_blank(&self) -> bool {
        let Self { deep_modes, inserted, blocks, tags, deferred, end_rules_tried, reached_end } =
            self;
        deep_modes.depth() + blocks.len() + tags.len() + deferred.len() == 0
            && inserted.is_empty()
            && *end_rules_tried == 0
            && !reached_end
    }

    /// Becomes blank, and keeps its memory.
    #[inline]
    pub fn clear(&mut self) {
        let Self { deep_modes, inserted, blocks, tags, deferred, end_rules_tried, reached_end } =
            self;
        deep_modes.clear();
        blocks.clear();
        tags.clear();
        deferred.clear();
        (*inserted, *end_rules_tried, *reached_end) = (Inserted::NONE, 0, false);
    }

    /// The lexer's tag.
    #[inline]
    pub fn tag(&self) -> &[u8] {
        self.tags.last().map_or(&[], |(_, text)| text)
    }
}
