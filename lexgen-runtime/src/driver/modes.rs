//! The mode stack. It is packed and of a fixed size, so it is the same with or without `alloc`.

use crate::grammar::Storage;
use crate::tables::effect::ModeChange;
use crate::tables::machine::Machine;

/// The bits of a `Modes` that hold saved modes.
const ROOM: usize = 48;
/// Set by an error that no rule matched, and cleared by every move. While it is set, the current
/// token was scanned in the current mode, which is all that a diagnosis needs to know.
const HAS_ERROR: u64 = 1 << 15;

/// The current mode and the bottom of the stack, in one word so that a clone of the lexer copies
/// them. From the low end: the mode, the depth, `HAS_ERROR`, and the saved modes with the
/// latest first.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Modes(u64);

/// The part of the stack that `Modes` has no room for.
#[derive(Clone)]
pub(super) struct DeepModes<S> {
    depth: usize,
    words: S,
}

impl Modes {
    /// In `mode`, with an empty stack.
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
        (self.0 >> 8) as usize & 0x7F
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

    /// The modes after `change`. `None` if that may take `DeepModes`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn after(self, machine: &Machine<'_>, change: ModeChange) -> Option<Self> {
        let bits = machine.mode_bits();
        match change {
            ModeChange::Switch(mode) => Some(self.switched(mode)),
            _ if self.depth() >= machine.max_depth.min(ROOM / bits) => None,
            ModeChange::Push(mode) => {
                let saved = ((self.0 >> 16) << bits) | self.current() as u64;
                Some(Self::of(mode, self.depth() + 1, saved))
            }
            ModeChange::Pop => Some(self.popped(bits)),
        }
    }

    #[inline(always)]
    fn popped(self, bits: usize) -> Self {
        let saved = self.0 >> 16;
        match self.depth() {
            0 => self,
            depth => Self::of((saved & ((1 << bits) - 1)) as u8, depth - 1, saved >> bits),
        }
    }

    #[inline(always)]
    fn switched(self, mode: u8) -> Self {
        Self((self.0 & !(HAS_ERROR | 0xFF)) | mode as u64)
    }

    #[inline(always)]
    fn of(mode: u8, depth: usize, saved: u64) -> Self {
        Self(mode as u64 | (depth as u64) << 8 | saved << 16)
    }
}

impl<S: Storage<u64>> DeepModes<S> {
    #[inline]
    pub fn new(machine: &Machine<'_>) -> Self {
        Self { depth: 0, words: S::blank(machine.stack_words()) }
    }

    #[inline]
    pub fn depth(&self) -> usize {
        self.depth
    }

    #[inline]
    pub fn clear(&mut self) {
        self.depth = 0;
    }

    pub fn words(&self) -> &[u64] {
        self.words.as_ref()
    }

    /// A copy without the traces of modes that have been popped.
    pub fn trimmed(&self, machine: &Machine<'_>) -> Self {
        let (mut copy, used) = (self.clone(), self.depth * machine.mode_bits());
        if let [last, unused @ ..] = &mut copy.words.as_mut()[used / 64..] {
            *last &= (1 << (used % 64)) - 1;
            unused.fill(0);
        }
        copy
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
        match change {
            ModeChange::Push(_) if modes.depth() + self.depth >= machine.max_depth => None,
            ModeChange::Push(mode) => {
                let (bit, current) = (self.depth * bits, u64::from(modes.current()));
                let word = &mut self.words.as_mut()[bit / 64];
                *word = (*word & !(mask << (bit % 64))) | (current << (bit % 64));
                self.depth += 1;
                Some(modes.switched(mode))
            }
            ModeChange::Pop if self.depth == 0 => Some(modes.popped(bits)),
            ModeChange::Pop => {
                self.depth -= 1;
                let bit = self.depth * bits;
                Some(modes.switched(((self.words.as_ref()[bit / 64] >> (bit % 64)) & mask) as u8))
            }
            ModeChange::Switch(mode) => Some(modes.switched(mode)),
        }
    }
}
