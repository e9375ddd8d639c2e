//! The slow way to the next token: picks among the lanes, the direct code and the exact scanner.

use super::inserted::Inserted;
use super::lazy::Lazy;
use super::modes::ModeStack;
use super::scanner::{call_direct, Cursor};
use crate::scan::table::context::Window;
use crate::scan::table::exact::Exact;
use crate::scan::Queue;
use crate::source::is_continuation;
use crate::tables::action::{
    Action, END, FIRST_SIGNAL, NO_MATCH, PENDING, SKIP, TOO_DEEP, UNSURE, WORD,
};
use crate::tables::grammar::{Grammar, Storage};
use crate::tables::machine::Machine;
use crate::Span;

/// What a scanner needs only once the fast paths have not sufficed.
#[derive(Clone)]
pub(super) struct State<G: Grammar> {
    pub progress: Progress<G>,
    /// For partial input: how many bytes at its end are held back from scanning.
    pub partial: Option<usize>,
    /// Direct code ran into the end of partial input here, and would only do so again.
    pub exact_until: usize,
    /// Without lanes, only a scanner that gets interrupted has a use for direct code here. Its
    /// interruptions put it in, so other programs need not compile a second copy.
    pub direct: Option<Direct<G>>,
}

type Direct<G> = fn(G, u8, &[u8], usize) -> (Action, Span);

/// The part of the state that a checkpoint keeps.
#[derive(Clone)]
pub(super) struct Progress<G: Grammar> {
    pub stack: ModeStack<G::Stack>,
    pub exact: Exact,
    memo: G::Memo,
    pub inserted: Inserted,
    /// The last match of a rule with named groups.
    pub grouped: Option<(Action, Span)>,
    /// Where the next match is to start, if that is earlier than it does.
    pub joined_from: Option<usize>,
    pub reached_end: bool,
}

pub(super) struct Settler<'a, G: Grammar> {
    grammar: G,
    cursor: &'a mut Cursor,
    state: &'a mut State<G>,
    input: &'a [u8],
}

impl<G: Grammar> Settler<'_, G> {
    /// Turns whatever a fast path answered into a final action. `SKIP` stands for no answer yet.
    #[cold]
    #[inline(never)]
    pub fn settle(
        grammar: G,
        cursor: &mut Cursor,
        state: &mut Lazy<State<G>>,
        input: &[u8],
        action: Action,
    ) -> Action {
        let state = state.get_or_make(|| State::new(grammar));
        let input = state.scannable(grammar.machine(), input);
        let mut settler = Settler { grammar, cursor, state, input };
        let action = settler.find(action);
        let action = settler.apply(action);
        let action = settler.join(action);
        settler.reschedule();
        action
    }

    #[inline(always)]
    fn find(&mut self, mut action: Action) -> Action {
        loop {
            action = match action {
                SKIP => self.choose(),
                UNSURE => self.scan_exactly(),
                WORD => self
                    .grammar
                    .machine()
                    .word_action(self.input, self.cursor.start..self.cursor.end),
                _ => return action,
            };
        }
    }

    /// Does the scanner's part of a special action.
    #[inline(always)]
    fn apply(&mut self, action: Action) -> Action {
        let (machine, cursor, progress) =
            (self.grammar.machine(), &mut *self.cursor, &mut self.state.progress);
        if action < machine.first_special || action >= FIRST_SIGNAL {
            return action;
        }
        let index = usize::from(action - machine.first_special);
        if machine.programs[index].is_some() {
            progress.grouped = Some((action, cursor.start..cursor.end));
        }
        if let Some(change) = machine.moves[index] {
            let Some(mode) = progress.stack.apply(machine, cursor.mode(), change) else {
                return TOO_DEEP;
            };
            if mode != cursor.mode() {
                cursor.queue.park();
                cursor.set_mode(mode);
            }
        }
        action
    }

    #[inline(always)]
    fn join(&mut self, action: Action) -> Action {
        // Neither waiting for input nor an inserted token is a match.
        let is_match = self.cursor.start < self.cursor.end || action == END;
        let Some(start) = self.state.progress.joined_from.take_if(|_| is_match) else {
            return action;
        };
        self.cursor.start = start;
        if action == END && start < self.cursor.end {
            NO_MATCH
        } else {
            action
        }
    }

    #[inline(always)]
    fn reschedule(&mut self) {
        let State { progress, partial, .. } = &*self.state;
        let is_calm = partial.is_none()
            && progress.inserted.is_empty()
            && progress.joined_from.is_none()
            && !self.must_be_exact();
        let mode = self.cursor.mode();
        let Cursor { queue, end, direct_until, .. } = self.cursor;
        *direct_until = match self.grammar.machine() {
            _ if !is_calm => 0,
            machine if Queue::serves(machine) => {
                queue.rejoin(machine, mode, *end, self.input.len())
            }
            _ => usize::MAX,
        };
    }

    #[inline(always)]
    fn choose(&mut self) -> Action {
        let (input, at) = (self.input, self.cursor.end);
        self.cursor.start = at;
        self.cursor.queue.park();
        if let Some(action) = self.state.progress.inserted.pop() {
            return action;
        }
        if self.must_be_exact() || at >= input.len() {
            return UNSURE;
        }
        let (grammar, mode) = (self.grammar, self.cursor.mode());
        let (action, span) = if Queue::serves(grammar.machine()) {
            match self.cursor.queue.join(grammar.machine(), grammar.gaps(), mode, input, at) {
                Some(token) => token,
                None => call_direct::<G, 1>(grammar, mode, input, at),
            }
        } else if let Some(direct) = self.state.direct {
            direct(grammar, mode, input, at)
        } else {
            return UNSURE;
        };
        if self.state.partial.is_some() && span.end >= input.len() {
            self.state.exact_until = input.len();
            return UNSURE;
        }
        self.cursor.enter((action, span))
    }

    /// Reads the token at `cursor.start` anew.
    #[inline]
    fn scan_exactly(&mut self) -> Action {
        let cursor = &mut *self.cursor;
        cursor.queue.park();
        cursor.end = cursor.start;
        let window = self.state.window(self.grammar.machine(), self.input);
        if cursor.start >= self.input.len() {
            return if window.partial { PENDING } else { END };
        }
        let Progress { exact, memo, .. } = &mut self.state.progress;
        let action;
        (action, cursor.end) = exact.scan(window, memo.as_mut(), cursor.mode(), cursor.start);
        action
    }

    #[inline(always)]
    fn must_be_exact(&self) -> bool {
        let exact = &self.state.progress.exact;
        exact.is_paused() || self.cursor.end < exact.guarded_until.max(self.state.exact_until)
    }
}

impl<G: Grammar> State<G> {
    #[inline]
    pub fn new(grammar: G) -> Self {
        Self { progress: Progress::new(grammar), partial: None, exact_until: 0, direct: None }
    }

    #[inline]
    pub fn window<'a>(&self, machine: &'a Machine, bytes: &'a [u8]) -> Window<'a> {
        Window {
            machine,
            bytes,
            origin: self.progress.exact.origin,
            partial: self.partial.is_some(),
        }
    }

    #[inline]
    fn scannable<'a>(&self, machine: &Machine, input: &'a [u8]) -> &'a [u8] {
        let Some(held_back @ 1..) = self.partial else { return input };
        let mut len = input.len().saturating_sub(held_back);
        while machine.text && len > 0 && is_continuation(input[len]) {
            len -= 1;
        }
        &input[..len]
    }
}

impl<G: Grammar> Progress<G> {
    #[inline]
    pub fn new(grammar: G) -> Self {
        Self {
            stack: ModeStack::new(grammar.machine()),
            exact: Exact::NEW,
            memo: G::Memo::blank(grammar.machine().memo_words()),
            inserted: Inserted::NONE,
            grouped: None,
            joined_from: None,
            reached_end: false,
        }
    }
}
