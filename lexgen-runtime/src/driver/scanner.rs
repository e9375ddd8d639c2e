//! A position in one input, and the quick way to the next token.

use core::mem::take;

use super::lazy::Lazy;
use super::settle::{Progress, Settler, State};
use crate::hint::unlikely;
use crate::scan::Queue;
use crate::tables::action::{Action, END, SKIP};
use crate::tables::grammar::{Grammar, Storage};
use crate::tables::machine::Move;
use crate::Span;

/// Without a heap the state lies inside the scanner. Past this many bytes, moving it out for the
/// slow path costs more than registers gain.
const LARGEST_MOVED_STATE: usize = 320;

/// Every call must pass the same input, or for partial input a longer one.
pub struct Scanner<G: Grammar> {
    grammar: G,
    cursor: Cursor,
    /// Apart, and made only when needed: a new lexer is then cheap, and a loop over one can keep
    /// the cursor in registers, since no call is given the scanner's address.
    state: Lazy<State<G>>,
}

/// All that the fast paths touch.
#[derive(Default)]
#[repr(C)]
pub(super) struct Cursor {
    pub start: usize,
    /// Before this offset nothing needs attention, so direct code can run unasked.
    /// It stands here to keep `start` and `end` apart: side by side they get read as one
    /// vector, which stalls for the two stores just before it.
    pub direct_until: usize,
    pub end: usize,
    pub queue: Queue,
    /// A whole word, since padding would be carried round the caller's loop too.
    mode: usize,
}

/// All that a checkpoint must keep.
#[derive(Clone)]
pub(crate) struct Saved<G: Grammar> {
    span: Span,
    mode: u8,
    progress: Option<Progress<G>>,
}

impl<G: Grammar> Scanner<G> {
    /// A scanner whose current token is `span`, in a complete input of `len` bytes.
    #[inline(always)]
    pub fn new(grammar: G, span: Span, len: usize) -> Self {
        let mut cursor = Cursor::at(span, 0);
        cursor.direct_until = cursor.queue.next_attempt(grammar.machine(), 0, cursor.end, len);
        Self { grammar, cursor, state: Lazy::default() }
    }

    /// Moves to the next token that is not skipped. Returns one of the grammar's actions, or
    /// `END`, `PENDING` or an error signal.
    ///
    /// `IN_LOOP` says that the caller is likely a loop, and worth a copy of the direct code.
    /// A parser that asks for tokens in many places is not.
    #[inline(always)]
    pub fn next<const IN_LOOP: bool>(&mut self, input: &[u8]) -> Action {
        let action = self.try_fast_paths::<IN_LOOP>(input);
        if action < self.grammar.machine().first_special {
            return action;
        }
        unlikely();
        if action == END {
            return END;
        }
        self.settle(input, action)
    }

    #[inline(always)]
    fn try_fast_paths<const IN_LOOP: bool>(&mut self, input: &[u8]) -> Action {
        let (grammar, cursor) = (self.grammar, &mut self.cursor);
        if Queue::serves(grammar.machine()) {
            if let Some(token) = cursor.queue.pop(grammar.machine()) {
                return cursor.enter(token);
            }
            unlikely();
        }
        if cursor.end >= cursor.direct_until {
            return cursor.enter((SKIP, cursor.end..cursor.end));
        }
        loop {
            let (mode, at) = (cursor.mode(), cursor.end);
            let action = cursor.enter(if IN_LOOP || G::IS_SMALL {
                grammar.direct(mode, input, at)
            } else {
                call_direct::<G, 0>(grammar, mode, input, at)
            });
            if action != SKIP {
                return action;
            }
            unlikely();
        }
    }

    #[inline(always)]
    fn settle(&mut self, input: &[u8], action: Action) -> Action {
        let grammar = self.grammar;
        if size_of::<Lazy<State<G>>>() > LARGEST_MOVED_STATE {
            return Settler::settle(grammar, &mut self.cursor, &mut self.state, input, action);
        }
        let (mut cursor, mut state) = (take(&mut self.cursor), take(&mut self.state));
        let action = Settler::settle(grammar, &mut cursor, &mut state, input, action);
        // What cannot change is set anew, so that the caller's loop need not carry it.
        if !Queue::serves(grammar.machine()) {
            cursor.queue = Queue::new(0);
        }
        if grammar.machine().starts.len() == 1 {
            cursor.mode = 0;
        }
        (self.cursor, self.state) = (cursor, state);
        action
    }

    #[inline(always)]
    pub fn span(&self) -> Span {
        self.cursor.start..self.cursor.end
    }

    /// Makes the current token end at `end`.
    #[inline]
    pub fn set_end(&mut self, end: usize) {
        self.cursor.end = end;
        self.interrupt();
    }

    /// Says whether the input may still grow, and if so how many bytes to leave unscanned.
    pub fn set_partial(&mut self, held_back: Option<usize>) {
        self.state().partial = held_back;
        self.go_slowly();
    }

    #[inline]
    pub fn is_partial(&self) -> bool {
        self.state.get().is_some_and(|state| state.partial.is_some())
    }

    /// The transitions that the exact scanner has taken. The fast paths read a byte a second
    /// time only where it does too, so this bounds all the work that can grow past linear.
    pub(crate) fn steps(&self) -> usize {
        self.progress().map_or(0, |progress| progress.exact.steps)
    }

    #[inline]
    pub(crate) fn mode(&self) -> u8 {
        self.cursor.mode()
    }

    #[inline]
    pub(crate) fn mode_depth(&self) -> usize {
        self.progress().map_or(0, |progress| progress.stack.depth())
    }

    /// Returns `false` for a push onto a full stack.
    pub(crate) fn change_mode(&mut self, change: Move) -> bool {
        let (machine, mode) = (self.grammar.machine(), self.mode());
        let new = self.state().progress.stack.apply(machine, mode, change);
        self.cursor.set_mode(new.unwrap_or(mode));
        self.interrupt();
        new.is_some()
    }

    pub(crate) fn insert(&mut self, action: Action) {
        self.state().progress.inserted.push(action);
        self.interrupt();
    }

    pub(crate) fn join_next(&mut self) {
        self.state().progress.joined_from = Some(self.cursor.start);
        self.interrupt();
    }

    /// Returns `true` the first time only.
    pub(crate) fn reach_end(&mut self) -> bool {
        !core::mem::replace(&mut self.state().progress.reached_end, true)
    }

    pub(crate) fn group(&self, input: &[u8], name: &str) -> Option<Span> {
        let (state, machine) = (self.state.get()?, self.grammar.machine());
        let (action, matched) = state.progress.grouped.clone()?;
        if !self.span().contains(&matched.start) {
            return None;
        }
        let program = machine.programs[usize::from(action - machine.first_special)].as_ref()?;
        let mut scratch = G::Threads::blank(program.scratch());
        program.find(state.window(machine, input), matched, name, scratch.as_mut())
    }

    #[inline]
    pub(crate) fn save(&self) -> Saved<G> {
        Saved { span: self.span(), mode: self.mode(), progress: self.progress().cloned() }
    }

    #[inline]
    pub(crate) fn restore(&mut self, Saved { span, mode, progress }: Saved<G>) {
        if progress.is_some() || self.state.get().is_some() {
            self.state().progress = progress.unwrap_or_else(|| Progress::new(self.grammar));
            self.cursor.queue.park();
            self.go_slowly();
        }
        (self.cursor.start, self.cursor.end, self.cursor.mode) =
            (span.start, span.end, usize::from(mode));
    }

    pub(crate) fn restart(&mut self, offset: usize, mode: u8) {
        self.restore(Saved { span: offset..offset, mode, progress: None });
        self.cursor = Cursor::at(offset..offset, mode);
    }

    /// Sends the next call the slow way, since the fast paths' plans no longer hold. Without a
    /// state there are none: the lanes have not started.
    #[inline]
    fn interrupt(&mut self) {
        if let Some(state) = self.state.get_mut() {
            state.progress.exact.abandon();
            self.cursor.queue.park();
            self.go_slowly();
        }
    }

    #[inline]
    fn go_slowly(&mut self) {
        self.cursor.direct_until = 0;
        if let Some(state) = self.state.get_mut() {
            state.direct = Some(call_direct::<G, 1>);
        }
    }

    #[inline]
    fn state(&mut self) -> &mut State<G> {
        let grammar = self.grammar;
        self.state.get_or_make(|| State::new(grammar))
    }

    #[inline]
    fn progress(&self) -> Option<&Progress<G>> {
        Some(&self.state.get()?.progress)
    }
}

/// For streams, which drop the start of their input.
#[cfg(feature = "alloc")]
impl<G: Grammar> Scanner<G> {
    /// How much of the start of the input can be dropped.
    pub(crate) fn first_needed(&self) -> usize {
        let start = self.joined_from().unwrap_or(self.cursor.start);
        // One character stays, for anchors to look behind at.
        self.progress()
            .map_or(start, |progress| progress.exact.first_needed(start))
            .saturating_sub(4)
    }

    /// Adjusts to the loss of the first `count` bytes of the input.
    pub(crate) fn shift(&mut self, count: usize) {
        self.cursor.start -= count;
        self.cursor.end -= count;
        self.cursor.queue.clear();
        let state = self.state();
        state.exact_until = state.exact_until.saturating_sub(count);
        state.progress.grouped = None;
        state.progress.joined_from = state.progress.joined_from.map(|start| start - count);
        state.progress.exact.shift(count);
    }

    /// What has been read for a token that is not certain yet.
    pub(crate) fn undecided(&self) -> Span {
        let paused_at = self.progress().and_then(|progress| progress.exact.paused_at());
        self.joined_from().unwrap_or(self.cursor.end)..paused_at.unwrap_or(self.cursor.end)
    }

    fn joined_from(&self) -> Option<usize> {
        self.progress()?.joined_from
    }
}

impl<G: Grammar> Clone for Scanner<G> {
    fn clone(&self) -> Self {
        let mut cursor = Cursor::at(self.span(), self.mode());
        if !Queue::serves(self.grammar.machine()) {
            cursor.direct_until = self.cursor.direct_until;
        }
        Self { grammar: self.grammar, cursor, state: self.state.clone() }
    }
}

impl Cursor {
    /// Makes a token the current one, and returns its action.
    #[inline(always)]
    pub fn enter(&mut self, (action, span): (Action, Span)) -> Action {
        (self.start, self.end) = (span.start, span.end);
        action
    }

    #[inline(always)]
    fn at(span: Span, mode: u8) -> Self {
        Self {
            start: span.start,
            direct_until: 0,
            end: span.end,
            queue: Queue::new(span.end),
            mode: usize::from(mode),
        }
    }

    #[inline(always)]
    pub fn mode(&self) -> u8 {
        self.mode as u8
    }

    #[inline(always)]
    pub fn set_mode(&mut self, mode: u8) {
        self.mode = usize::from(mode);
    }
}

/// Direct code that the compiler inlines only if it has one caller. Each `PLACE` is a copy.
#[inline(always)]
pub(super) fn call_direct<G: Grammar, const PLACE: u8>(
    grammar: G,
    mode: u8,
    input: &[u8],
    at: usize,
) -> (Action, Span) {
    // Two words come back in registers, and three would not.
    #[inline]
    fn packed<G: Grammar, const PLACE: u8>(
        grammar: G,
        mode: u8,
        input: &[u8],
        at: usize,
    ) -> (usize, u64) {
        let (action, span) = grammar.direct(mode, input, at);
        (span.end, ((span.start as u64) << 16) | u64::from(action))
    }
    let (end, rest) = packed::<G, PLACE>(grammar, mode, input, at);
    (rest as Action, (rest >> 16) as usize..end)
}
