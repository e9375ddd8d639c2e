//! All that the fast path touches, kept small enough to live in registers.

use super::modes::Modes;
use super::state::lazy::Lazy;
use super::state::marks::LastScan;
use super::state::State;
use crate::grammar::Tables;
use crate::scan::Queue;
use crate::source::Span;
use crate::tables::action::Action;
use crate::tables::context::Context;
use crate::tables::effect::ModeChange;

#[derive(Clone)]
#[repr(C)]
pub(super) struct Cursor {
    pub start: usize,
    /// Before this offset nothing needs attention, so direct code can run unasked.
    /// It stands here to keep `start` and `end` apart: side by side they get read as one
    /// vector, which stalls for the two stores just before it.
    pub direct_until: usize,
    pub end: usize,
    pub queue: Queue,
    pub modes: Modes,
    pub peeked: Peeked,
}

/// The next token, if direct code has found it for a peek. From the low end: its action, its
/// distance from the current token, and its length.
#[derive(Clone, Copy)]
pub(super) struct Peeked(u64);

impl Cursor {
    /// A cursor that sends the next token the slow way.
    #[inline(always)]
    pub fn new(span: Span, mode: u8) -> Self {
        Self {
            start: span.start,
            direct_until: 0,
            end: span.end,
            queue: Queue::new(span.end),
            modes: Modes::new(mode),
            peeked: Peeked::NONE,
        }
    }

    /// Makes a token the current one, and returns its action.
    #[inline(always)]
    pub fn enter(&mut self, (action, span): (Action, Span)) -> Action {
        self.start = span.start;
        self.end = span.end;
        action
    }

    #[inline(always)]
    pub fn context(&self, grammar: &impl Tables) -> Context {
        self.modes.context(grammar.outline().classes)
    }

    /// Makes a match with `action` the previous token, unless its rule leaves that as it is.
    #[inline(always)]
    pub fn note_previous(&mut self, grammar: &impl Tables, action: Action) {
        if grammar.outline().classes > 1 {
            if let Some(class) = grammar.effect(action).class {
                self.modes = self.modes.with_class(class);
            }
        }
    }

    /// How many modes lie on the stack.
    #[inline]
    pub fn depth<G: Tables>(&self, state: &Lazy<State<G>>) -> usize {
        self.modes.depth() + state.get().map_or(0, |state| state.progress.deep_modes.depth())
    }

    /// The one way to say that the position, the mode or the state has changed, in an input of
    /// `len` bytes. Forgets what was found ahead, and works out which scanner may go on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn reschedule<G: Tables>(&mut self, grammar: &G, state: &mut Lazy<State<G>>, len: usize) {
        self.peeked = Peeked::NONE;
        self.direct_until = match state.get() {
            Some(state) if !state.allows_fast_scanners(self.end) => {
                self.queue.pause();
                0
            }
            _ if Queue::serves(grammar) => {
                self.queue.seek(&grammar.machine(), self.context(grammar), self.end, len)
            }
            _ => usize::MAX,
        };
        if let Some(state) = state.get_mut() {
            if let (true, Some(partial)) = (state.is_partial(), &mut state.partial) {
                partial.direct_until = core::mem::take(&mut self.direct_until);
            }
        }
    }

    /// The current token and context, as a record of the scan that found it.
    #[inline(always)]
    pub fn scan(&self, grammar: &impl Tables, found: Option<Action>) -> LastScan {
        LastScan { start: self.start, end: self.end, context: self.context(grammar), found }
    }

    /// Sends the next token the slow way.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn stop(&mut self) {
        self.queue.pause();
        (self.direct_until, self.peeked) = (0, Peeked::NONE);
    }

    /// Returns `false`, and stays, for a push onto a full stack.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn change_mode<G: Tables>(
        &mut self,
        grammar: &G,
        state: &mut Lazy<State<G>>,
        change: ModeChange,
    ) -> bool {
        let machine = &*grammar.machine();
        let modes = self
            .modes
            .after(machine, change)
            .or_else(|| state.made(grammar).progress.deep_modes.apply(machine, self.modes, change));
        self.modes = modes.unwrap_or(self.modes);
        if !machine.tagged_rules.is_empty() && change == ModeChange::Pop {
            let depth = self.depth(state);
            state.made(grammar).drop_tags_from(depth + 1);
        }
        modes.is_some()
    }
}

impl Peeked {
    pub const NONE: Self = Self(0);
    const LIMIT: u64 = 1 << 24;

    /// `NONE` for a token that is too long or too far from `at`.
    #[inline(always)]
    pub fn new(at: usize, action: Action, span: Span) -> Self {
        if (span.end - at) as u64 >= Self::LIMIT {
            return Self::NONE;
        }
        let (distance, len) = ((span.start - at) as u64, (span.end - span.start) as u64);
        Self(action as u64 | distance << 16 | len << 40)
    }

    #[inline(always)]
    pub fn is_some(self) -> bool {
        self.0 != 0
    }

    #[inline(always)]
    pub fn action(self) -> Action {
        self.0 as Action
    }

    /// The token, where the current one ends at `at`.
    #[inline(always)]
    pub fn token(self, at: usize) -> (Action, Span) {
        let start = at + ((self.0 >> 16) & 0xFF_FFFF) as usize;
        (self.action(), start..start + (self.0 >> 40) as usize)
    }
}
