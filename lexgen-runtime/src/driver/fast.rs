//! The quick way to the next token: from the lanes' queue, or by direct code.
//!
//! This is inlined into the caller's loop, where one spilled register can cost a quarter of the
//! speed. It is also all that a debug build runs for most tokens, so it avoids helpers such as `?`,
//! which are calls there.

use core::mem::{forget, replace, ManuallyDrop};

use super::cursor::{Cursor, Peeked};
use super::modes::Modes;
use super::slow::SlowPath;
use super::state::lazy::Lazy;
use super::state::State;
use crate::grammar::{apart, Tables};
use crate::hint::{unlikely, IS_WASM};
use crate::scan::Queue;
use crate::source::Span;
use crate::tables::action::{Action, END, FALLBACK, NO_MATCH, SKIP};
use crate::tables::context::Context;

/// Without a heap the state lies inside the driver. Past this many bytes, moving it out for the
/// slow path costs more than registers gain.
const LARGEST_MOVED_STATE: usize = 400;

/// A position in one input. Every call must pass the same input, or for partial input a longer one.
pub struct Driver<G: Tables> {
    pub(super) grammar: G,
    pub(super) cursor: Cursor,
    /// Apart, and made only when needed: a lexer is then cheap to make and to clone, and a loop
    /// over one can keep the cursor in registers, since no call is given the driver's address.
    /// The driver's own `drop` releases it.
    pub(super) state: ManuallyDrop<Lazy<State<G>>>,
}

impl<G: Tables> Driver<G> {
    /// A driver whose current token is `span`, in a complete input of `len` bytes.
    #[inline(always)]
    pub fn new(grammar: G, span: Span, len: usize) -> Self {
        let state = ManuallyDrop::new(Lazy::NONE);
        let mut driver = Self { grammar, cursor: Cursor::new(span, 0), state };
        driver.edit(len, |_, _, _| {});
        driver
    }

    /// Moves to the next token that is not skipped. Returns one of the grammar's actions, or
    /// `END`, `PENDING` or an error signal.
    ///
    /// `IN_LOOP` says that the caller is likely a loop, and worth a copy of the direct code.
    /// A parser that asks for tokens in many places is not.
    #[inline(always)]
    pub fn next<const IN_LOOP: bool>(&mut self, input: &[u8]) -> Action {
        // Tables on the heap have no constants, so each flag would be tested at each token.
        if const { size_of::<G>() != 0 } {
            let limit = self.grammar.outline().first_flagged;
            let Cursor { queue, start, end, .. } = &mut self.cursor;
            let action = queue.pop_below(limit as usize, start, end);
            if action < limit {
                return action;
            }
            unlikely();
        }
        let outline = self.grammar.outline();
        if Queue::serves(&self.grammar) {
            if !outline.has_indentation || self.cursor.modes.is_measured() {
                let Cursor { queue, start, end, .. } = &mut self.cursor;
                let action = queue.pop_below(outline.first_checked as usize, start, end);
                if action < outline.first_checked {
                    return self.deliver(action);
                }
            }
            unlikely();
            // This leaves the cursor in memory. A WebAssembly engine cannot keep so many values in
            // registers, and would copy them about on its stack at every token.
            if !IN_LOOP || IS_WASM {
                return self.finish_out_of_line(input);
            }
            if let Some(action) = self.simple_token(input) {
                return action;
            }
        }
        let action = self.pop_or_try_direct::<IN_LOOP>(input);
        if self.is_ready(action) {
            return self.deliver(action);
        }
        unlikely();
        if matches!(action, END | NO_MATCH) && !outline.has_context {
            action
        } else {
            self.take_slow_path(input, action)
        }
    }

    /// The action of the next token, if that has been found already. It may be special.
    #[inline(always)]
    pub fn known_next(&self) -> Option<Action> {
        if self.grammar.outline().has_indentation && !self.cursor.modes.is_measured() {
            None
        } else if Queue::serves(&self.grammar) {
            self.cursor.queue.peek()
        } else if self.cursor.peeked.is_some() {
            Some(self.cursor.peeked.action())
        } else {
            None
        }
    }

    /// The action of the next token if a fast scanner has it. Otherwise a special one or a signal.
    #[inline(always)]
    pub fn peek(&mut self, input: &[u8]) -> Action {
        let outline = self.grammar.outline();
        if let (true, Some(action)) = (Queue::serves(&self.grammar), self.cursor.queue.peek()) {
            let has_work = outline.has_simple_tokens || outline.has_switches;
            return if has_work { self.peek_simple(input) } else { action };
        }
        if outline.has_indentation && !self.cursor.modes.is_measured() {
            return FALLBACK;
        }
        if self.cursor.peeked.is_some() {
            return self.cursor.peeked.action();
        }
        if self.cursor.end >= self.cursor.direct_until {
            return FALLBACK;
        }
        let (context, end) = (self.cursor.context(&self.grammar), self.cursor.end);
        let (mut action, mut span) = (SKIP, end..end);
        while action == SKIP {
            (action, span) = call_direct(&self.grammar, context, input, span.end);
        }
        self.cursor.peeked = Peeked::new(end, action, span);
        action
    }

    #[inline(always)]
    pub fn span(&self) -> Span {
        self.cursor.start..self.cursor.end
    }

    /// Whether `deliver` can give out a fast scanner's token with this action.
    #[inline(always)]
    pub(super) fn is_ready(&self, action: Action) -> bool {
        let outline = self.grammar.outline();
        action < outline.first_checked
            && (!outline.has_indentation || self.cursor.modes.is_measured())
    }

    #[inline(always)]
    pub(super) fn deliver(&mut self, action: Action) -> Action {
        let outline = self.grammar.outline();
        if !outline.has_updates {
            return action;
        }
        let update = &self.grammar.machine().updates[action as usize];
        self.cursor.modes = self.cursor.modes.updated(update);
        if outline.has_switches {
            update.action
        } else {
            action
        }
    }

    /// Takes the queue's next token that is not skipped, if that is simple.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn simple_token(&mut self, input: &[u8]) -> Option<Action> {
        if !self.grammar.outline().has_simple_tokens {
            return None;
        }
        loop {
            match self.take_simple(input) {
                SKIP => {}
                FALLBACK => return None,
                action => return Some(action),
            }
        }
    }

    /// `SKIP` if the queue has no token and direct code may not run here.
    #[inline(always)]
    fn pop_or_try_direct<const IN_LOOP: bool>(&mut self, input: &[u8]) -> Action {
        let (grammar, cursor) = (&self.grammar, &mut self.cursor);
        if Queue::serves(grammar) {
            if let Some(token) = cursor.queue.pop() {
                return cursor.enter(token);
            }
        }
        if cursor.peeked.is_some() {
            let token = cursor.peeked.token(cursor.end);
            cursor.peeked = Peeked::NONE;
            return cursor.enter(token);
        }
        if cursor.end >= cursor.direct_until {
            return SKIP;
        }
        loop {
            let (context, at) = (cursor.context(grammar), cursor.end);
            let action = cursor.enter(if IN_LOOP || G::IS_SMALL {
                grammar.direct(context, input, at)
            } else {
                call_direct(grammar, context, input, at)
            });
            if action != SKIP {
                return action;
            }
            unlikely();
        }
    }

    /// All that follows the queue, so that a parser inlines only a few instructions for a token.
    #[inline(never)]
    fn finish_out_of_line(&mut self, input: &[u8]) -> Action {
        if let Some(action) = self.simple_token(input) {
            return action;
        }
        match self.pop_or_try_direct::<false>(input) {
            action if self.is_ready(action) => self.deliver(action),
            action @ (END | NO_MATCH) if !self.grammar.outline().has_context => action,
            action => {
                SlowPath::run(&self.grammar, &mut self.cursor, &mut self.state, input, action)
            }
        }
    }

    /// Gives the slow path a copy of the cursor, never its address.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn take_slow_path(&mut self, input: &[u8], action: Action) -> Action {
        let grammar = &self.grammar;
        if cfg!(debug_assertions) || size_of::<Lazy<State<G>>>() > LARGEST_MOVED_STATE {
            return SlowPath::run(grammar, &mut self.cursor, &mut self.state, input, action);
        }
        let mut cursor = replace(&mut self.cursor, Cursor::new(0..0, 0));
        let mut state = replace(&mut *self.state, Lazy::NONE);
        let action = apart(
            grammar,
            #[inline(always)]
            |grammar| SlowPath::run(grammar, &mut cursor, &mut state, input, action),
        );
        // What cannot have changed is set anew, so that the caller's loop need not carry it.
        cursor.peeked = Peeked::NONE;
        if !Queue::serves(grammar) {
            #[allow(
                clippy::forget_non_drop,
                reason = "only without `alloc` does a queue own nothing"
            )]
            forget(replace(&mut cursor.queue, Queue::new(0)));
        }
        if grammar.machine().max_depth == 0 && !grammar.outline().has_context {
            cursor.modes = Modes::new(0);
        }
        // The stand-ins own nothing, and code to drop them would only be in the way.
        forget((replace(&mut self.cursor, cursor), replace(&mut *self.state, state)));
        action
    }

    /// The way to change the position, the modes or the state between tokens, in an input of `len`
    /// bytes. Afterwards the fast scanners forget what they have found ahead.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn edit<R>(
        &mut self,
        len: usize,
        change: impl FnOnce(&G, &mut Cursor, &mut Lazy<State<G>>) -> R,
    ) -> R {
        let result = change(&self.grammar, &mut self.cursor, &mut self.state);
        self.cursor.reschedule(&self.grammar, &mut self.state, len);
        result
    }

    #[inline]
    pub(super) fn state(&mut self) -> &mut State<G> {
        self.state.made(&self.grammar)
    }
}

/// A lexer stays in registers only if the code that drops it is inlined, on the paths that unwind
/// too. The fields' own code is too long for that, so this makes one call, which cannot unwind.
#[cfg(feature = "alloc")]
impl<G: Tables> Drop for Driver<G> {
    #[inline(always)]
    fn drop(&mut self) {
        #[inline(never)]
        extern "C" fn release<B, S>(_block: B, _state: S) {}

        let (block, state) =
            (self.cursor.queue.take_block(), replace(&mut *self.state, Lazy::NONE));
        if block.is_some() || state.get().is_some() {
            release(block, state);
        }
    }
}

/// Direct code that the compiler inlines only if it has one caller.
#[inline(always)]
pub(super) fn call_direct<G: Tables>(
    grammar: &G,
    context: Context,
    input: &[u8],
    at: usize,
) -> (Action, Span) {
    // Two words come back in registers, and three would not.
    #[inline]
    fn packed<G: Tables>(grammar: &G, context: Context, input: &[u8], at: usize) -> (usize, u64) {
        let (action, span) = grammar.direct(context, input, at);
        (span.end, ((span.start as u64) << 16) | action as u64)
    }
    let (end, rest) = apart(
        grammar,
        #[inline(always)]
        |grammar| packed(grammar, context, input, at),
    );
    (rest as Action, (rest >> 16) as usize..end)
}
