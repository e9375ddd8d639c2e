//! The mode stack. It is packed and of a fixed size, so it is the same with or without `alloc`.

use core::hash::{Hash, Hasher};
use core::hint::select_unpredictable;

use super::state::lazy::Lazy;
use crate::grammar::Storage;
use crate::tables::context::Context;
use crate::tables::effect::ModeChange;
use crate::tables::machine::Machine;
use crate::tables::update::{self, Update, CLASS_SHIFT};

const IS_MEASURED: u64 = update::IS_MEASURED as u64;
const HAS_ERROR: u64 = update::HAS_ERROR as u64;
const CLASS: u64 = update::CLASS as u64;
const SAVED_SHIFT: u32 = 24;
/// The bits that hold saved modes.
const ROOM: usize = 64 - SAVED_SHIFT as usize;

/// The context and the bottom of the mode stack, in one word so that a clone of the lexer copies
/// them. From the low end: the mode, the depth, `IS_MEASURED`, `HAS_ERROR`, the class of the
/// previous token, and the saved modes with the latest first.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Modes(u64);

/// The part of the stack that `Modes` has no room for. The bits that are not in use are zero.
pub(super) struct DeepModes<S> {
    depth: usize,
    /// Made by the first push. A copy goes without them while they are empty, or each saved state
    /// inside a block of indentation would hold a whole stack.
    words: Lazy<S>,
}

impl Modes {
    /// In `mode`, with an empty stack and no previous token.
    #[inline(always)]
    pub const fn new(mode: u8) -> Self {
        Self(mode as u64)
    }

    #[inline(always)]
    pub fn current(self) -> u8 {
        self.0 as u8
    }

    #[inline(always)]
    pub fn depth(self) -> usize {
        (self.0 >> 8) as usize & 0x3F
    }

    /// `classes` is the machine's.
    #[inline(always)]
    pub fn context(self, classes: u16) -> Context {
        match classes {
            1 => self.current() as Context,
            _ => self.current() as Context * classes + (self.0 >> CLASS_SHIFT) as u8 as Context,
        }
    }

    #[inline(always)]
    pub fn with_class(self, class: u8) -> Self {
        Self((self.0 & !CLASS) | (class as u64) << CLASS_SHIFT)
    }

    #[inline(always)]
    pub fn is_measured(self) -> bool {
        self.0 & IS_MEASURED != 0
    }

    #[inline(always)]
    pub fn with_measured(self, is_measured: bool) -> Self {
        Self((self.0 & !IS_MEASURED) | (is_measured as u64 * IS_MEASURED))
    }

    #[inline(always)]
    pub fn has_error(self) -> bool {
        self.0 & HAS_ERROR != 0
    }

    #[inline(always)]
    pub fn with_error(self) -> Self {
        Self(self.0 | HAS_ERROR)
    }

    #[inline(always)]
    pub fn without_error(self) -> Self {
        Self(self.0 & !HAS_ERROR)
    }

    /// The modes after an `update` that leaves the stack alone.
    #[inline(always)]
    pub fn updated(self, update: &Update) -> Self {
        Self((self.0 & update.kept as i32 as u64) | update.set as u64)
    }

    /// The modes after any `update`, with no branch on its kind. `None` if that may take
    /// `DeepModes`, or pops an empty stack.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn moved(self, machine: &Machine<'_>, update: &Update) -> Option<Self> {
        let (bits, depth, growth) = (machine.mode_bits(), self.depth(), update.growth as usize);
        if machine.max_depth == 0 {
            return (growth == 1).then_some(self.updated(update));
        }
        let is_at_limit = (depth >= machine.max_depth.min(ROOM / bits)) & (growth != 1);
        if is_at_limit | (depth + growth == 0) {
            return None;
        }
        let saved = self.0 >> SAVED_SHIFT;
        let pushed = ((saved << bits) | self.current() as u64) << SAVED_SHIFT;
        let popped = ((saved >> bits) << SAVED_SHIFT) | (saved & ((1 << bits) - 1));
        let moved = select_unpredictable(growth == 0, popped, pushed);
        let stack = select_unpredictable(growth == 1, saved << SAVED_SHIFT, moved);
        let low = self.updated(update).0 & ((1 << SAVED_SHIFT) - 1);
        Some(Self((low + ((growth as u64) << 8) - (1 << 8)) | stack))
    }

    /// The modes after `change`. `None` if that may take `DeepModes`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn after(self, machine: &Machine<'_>, change: ModeChange) -> Option<Self> {
        let bits = machine.mode_bits();
        match change {
            ModeChange::Switch(mode) => Some(self.switched(mode)),
            _ if self.depth() >= machine.max_depth.min(ROOM / bits) => None,
            ModeChange::Push(mode) => {
                let saved = ((self.0 >> SAVED_SHIFT) << bits) | self.current() as u64;
                Some(self.with_stack(mode, self.depth() + 1, saved))
            }
            ModeChange::Pop => Some(self.popped(bits)),
            ModeChange::PushDeferred => None,
        }
    }

    #[inline(always)]
    fn popped(self, bits: usize) -> Self {
        let saved = self.0 >> SAVED_SHIFT;
        match self.depth() {
            0 => self,
            depth => self.with_stack((saved & ((1 << bits) - 1)) as u8, depth - 1, saved >> bits),
        }
    }

    #[inline(always)]
    fn switched(self, mode: u8) -> Self {
        Self((self.0 & !(HAS_ERROR | 0xFF)) | mode as u64)
    }

    #[inline(always)]
    fn with_stack(self, mode: u8, depth: usize, saved: u64) -> Self {
        let kept = self.0 & (CLASS | IS_MEASURED);
        Self(kept | mode as u64 | (depth as u64) << 8 | saved << SAVED_SHIFT)
    }
}

impl<S: Storage<u64>> DeepModes<S> {
    pub const EMPTY: Self = Self { depth: 0, words: Lazy::NONE };

    #[inline]
    pub fn depth(&self) -> usize {
        self.depth
    }

    #[inline]
    pub fn clear(&mut self) {
        if core::mem::take(&mut self.depth) > 0 {
            self.words = Lazy::NONE;
        }
    }

    /// Makes a move for which `modes` has no room. `None` for a push onto a full stack.
    pub fn apply(
        &mut self,
        machine: &Machine<'_>,
        modes: Modes,
        change: ModeChange,
    ) -> Option<Modes> {
        let bits = machine.mode_bits();
        let mask = (1 << bits) - 1;
        let blank = || S::blank(machine.stack_words());
        match change {
            ModeChange::Push(_) if modes.depth() + self.depth >= machine.max_depth => None,
            ModeChange::Push(mode) => {
                let (bit, current) = (self.depth * bits, u64::from(modes.current()));
                self.words.get_or_make(blank).as_mut()[bit / 64] |= current << (bit % 64);
                self.depth += 1;
                Some(modes.switched(mode))
            }
            ModeChange::Pop if self.depth == 0 => Some(modes.popped(bits)),
            ModeChange::Pop => {
                self.depth -= 1;
                let bit = self.depth * bits;
                let word = &mut self.words.get_or_make(blank).as_mut()[bit / 64];
                let saved = (*word >> (bit % 64)) & mask;
                *word ^= saved << (bit % 64);
                Some(modes.switched(saved as u8))
            }
            ModeChange::Switch(mode) => Some(modes.switched(mode)),
            // The slow path makes a push of each mode that waits.
            ModeChange::PushDeferred => Some(modes),
        }
    }
}

impl<S> DeepModes<S> {
    #[inline]
    fn words_in_use(&self) -> Option<&S> {
        self.words.get().filter(|_| self.depth > 0)
    }
}

impl<S: Clone> Clone for DeepModes<S> {
    #[inline]
    fn clone(&self) -> Self {
        Self {
            depth: self.depth,
            words: self.words_in_use().cloned().map_or(Lazy::NONE, Lazy::new),
        }
    }
}

impl<S: PartialEq> PartialEq for DeepModes<S> {
    fn eq(&self, other: &Self) -> bool {
        (self.depth, self.words_in_use()) == (other.depth, other.words_in_use())
    }
}

impl<S: Eq> Eq for DeepModes<S> {}

impl<S: Hash> Hash for DeepModes<S> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (self.depth, self.words_in_use()).hash(hasher);
    }
}
