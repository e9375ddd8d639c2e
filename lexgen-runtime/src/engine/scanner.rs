//! Picks, token by token, among the lanes, the direct code and the exact scanner.

use super::action::{Action, END, FIRST_SIGNAL, PENDING, SKIP, TOO_DEEP, UNSURE, WORD};
use super::context::Window;
use super::exact::Exact;
use super::inserted::Inserted;
#[cfg(feature = "alloc")]
use super::lanes::Queue;
use super::machine::Move;
use super::modes::Modes;
use super::{Grammar, Storage};
use crate::source::is_continuation;
use crate::Span;

/// A position in one input. Every call must pass that input, or for partial input a longer one.
pub struct Scanner<G: Grammar> {
    grammar: G,
    progress: Progress<G>,
    #[cfg(feature = "alloc")]
    queue: Queue,
    /// Before this offset nothing needs attention, so direct code can run unasked.
    direct_until: usize,
    /// For partial input: how many bytes at its end are held back from scanning.
    partial: Option<usize>,
    /// Direct code ran into the end of partial input here, and would only do so again.
    exact_until: usize,
}

/// All that a checkpoint must keep.
#[derive(Clone)]
pub(crate) struct Progress<G: Grammar> {
    span: Span,
    modes: Modes<G::Stack>,
    exact: Exact,
    /// `None` until a scan is guarded, to keep a new lexer cheap.
    memo: Option<G::Memo>,
    inserted: Option<Inserted>,
    /// The last match of a rule with named groups.
    grouped: Option<(Action, Span)>,
    reached_end: bool,
}

impl<G: Grammar> Scanner<G> {
    /// A scanner whose current token is `span`, in a complete input of `len` bytes.
    #[inline]
    pub fn new(grammar: G, span: Span, len: usize) -> Self {
        let mut scanner = Self {
            grammar,
            #[cfg(feature = "alloc")]
            queue: Queue::new(span.end),
            progress: Progress::new(grammar, span, 0),
            direct_until: 0,
            partial: None,
            exact_until: 0,
        };
        scanner.direct_until = scanner.next_lanes_attempt(len);
        scanner
    }

    /// Moves to the next token that is not skipped. Returns one of the grammar's actions, or
    /// `END`, `PENDING` or an error signal.
    #[inline(always)]
    pub fn next(&mut self, input: &[u8]) -> Action {
        let action = self.next_quickly(input);
        if action < self.grammar.machine().first_special || action == END {
            return action;
        }
        self.settle(input, action)
    }

    #[inline]
    pub fn span(&self) -> Span {
        self.progress.span.clone()
    }

    /// Makes `span` the current token.
    #[inline]
    pub fn set_span(&mut self, span: Span) {
        self.progress.span = span;
        self.interrupt();
    }

    /// Says whether the input may still grow, and if so how many bytes to leave unscanned.
    pub fn set_partial(&mut self, held_back: Option<usize>) {
        self.partial = held_back;
        self.direct_until = 0;
    }

    #[inline]
    pub fn is_partial(&self) -> bool {
        self.partial.is_some()
    }

    /// The transitions that the exact scanner has taken. The fast paths read a byte a second
    /// time only where it does too, so this bounds all the work that can grow past linear.
    pub fn steps(&self) -> usize {
        self.progress.exact.steps
    }

    /// `SKIP` stands for "nothing found yet".
    #[inline(always)]
    fn next_quickly(&mut self, input: &[u8]) -> Action {
        #[cfg(feature = "alloc")]
        if self.grammar.machine().lanes.is_some() {
            return match self.queue.pop(&mut self.progress.span) {
                Some(action) => action,
                None => self.direct_out_of_line(input),
            };
        }
        self.direct_if_allowed(input)
    }

    #[inline(always)]
    fn direct_if_allowed(&mut self, input: &[u8]) -> Action {
        if self.progress.span.end >= self.direct_until {
            return SKIP;
        }
        self.grammar.direct(self.progress.modes.current, input, &mut self.progress.span)
    }

    /// Keeps the caller's loop small where it mostly reads the queue.
    #[inline(never)]
    fn direct_out_of_line(&mut self, input: &[u8]) -> Action {
        self.direct_if_allowed(input)
    }

    /// Turns whatever a fast path answered into a final action.
    #[inline(never)]
    fn settle(&mut self, input: &[u8], mut action: Action) -> Action {
        let input = self.scannable(input);
        let machine = self.grammar.machine();
        loop {
            action = match action {
                SKIP => self.choose(input),
                UNSURE => {
                    self.progress.span.end = self.progress.span.start;
                    self.scan_exactly(input)
                }
                WORD => machine.word_action(input, self.span()),
                _ => break,
            };
        }
        if (machine.first_special..FIRST_SIGNAL).contains(&action) {
            let index = usize::from(action - machine.first_special);
            if machine.programs[index].is_some() {
                self.progress.grouped = Some((action, self.span()));
            }
            if machine.moves[index].is_some_and(|change| !self.change_mode(change)) {
                action = TOO_DEEP;
            }
        }
        let calm = !self.is_partial() && self.progress.inserted.is_none() && !self.must_be_exact();
        self.direct_until = if calm { self.next_lanes_attempt(input.len()) } else { 0 };
        action
    }

    #[inline]
    fn choose(&mut self, input: &[u8]) -> Action {
        let at = self.progress.span.end;
        self.progress.span.start = at;
        self.park();
        if let Some(inserted) = &mut self.progress.inserted {
            let action = inserted.pop();
            if inserted.is_empty() {
                self.progress.inserted = None;
            }
            return action;
        }
        if self.must_be_exact() || at >= input.len() {
            return UNSURE;
        }
        #[cfg(feature = "alloc")]
        if self.in_lanes_mode() && self.queue.join(self.grammar.machine(), input, at) {
            return self.queue.pop(&mut self.progress.span).unwrap_or(UNSURE);
        }
        self.direct_until = usize::MAX;
        let action = self.direct_out_of_line(input);
        if self.is_partial() && self.progress.span.end >= input.len() {
            self.exact_until = input.len();
            self.progress.span.start = at;
            return UNSURE;
        }
        action
    }

    #[inline]
    fn scan_exactly(&mut self, input: &[u8]) -> Action {
        self.park();
        let start = self.progress.span.end;
        if start >= input.len() {
            return if self.is_partial() { PENDING } else { END };
        }
        let window = self.window(input);
        let Progress { span, modes, exact, memo, .. } = &mut self.progress;
        // A look-ahead can turn the guard on in the middle of a scan.
        let words = if start < exact.guarded_until || !window.machine.tests.is_empty() {
            memo.get_or_insert_with(|| G::Memo::blank(window.machine.memo_words())).as_mut()
        } else {
            &mut []
        };
        let action;
        (action, span.end) = exact.scan(window, words, modes.current, start);
        action
    }

    #[inline]
    fn must_be_exact(&self) -> bool {
        let Progress { span, exact, .. } = &self.progress;
        exact.is_paused() || span.end < exact.guarded_until.max(self.exact_until)
    }

    #[inline]
    fn scannable<'a>(&self, input: &'a [u8]) -> &'a [u8] {
        let Some(held_back @ 1..) = self.partial else { return input };
        let mut len = input.len().saturating_sub(held_back);
        while self.grammar.machine().text && len > 0 && is_continuation(input[len]) {
            len -= 1;
        }
        &input[..len]
    }

    #[inline]
    fn window<'a>(&self, bytes: &'a [u8]) -> Window<'a> {
        let (machine, origin) = (self.grammar.machine(), self.progress.exact.origin);
        Window { machine, bytes, origin, partial: self.is_partial() }
    }

    /// Sends the next call through `settle`, since the fast paths' plans no longer hold.
    #[inline]
    fn interrupt(&mut self) {
        self.park();
        self.progress.exact.abandon();
        self.direct_until = 0;
    }
}

#[cfg(feature = "alloc")]
impl<G: Grammar> Scanner<G> {
    #[inline]
    fn park(&mut self) {
        self.queue.park();
    }

    #[inline]
    fn in_lanes_mode(&self) -> bool {
        self.grammar.machine().lanes.as_ref().is_some_and(|lanes| lanes.mode == self.mode())
    }

    #[inline]
    fn next_lanes_attempt(&self, len: usize) -> usize {
        if self.in_lanes_mode() {
            self.queue.next_attempt(self.progress.span.end, len)
        } else {
            usize::MAX
        }
    }

    /// How much of the start of the input can be dropped.
    pub(crate) fn first_needed(&self) -> usize {
        // One character stays, for anchors to look behind at.
        self.progress.exact.first_needed(self.progress.span.start).saturating_sub(4)
    }

    /// Adjusts to the loss of the first `count` bytes of the input.
    pub(crate) fn shift(&mut self, count: usize) {
        let Progress { span, exact, grouped, .. } = &mut self.progress;
        *span = span.start - count..span.end - count;
        *grouped = None;
        exact.shift(count);
        self.exact_until = self.exact_until.saturating_sub(count);
        self.queue.clear();
    }

    /// How many bytes have been read for a token that is not certain yet.
    pub(crate) fn undecided(&self) -> usize {
        self.progress.exact.paused_at().map_or(0, |at| at - self.progress.span.end)
    }
}

#[cfg(not(feature = "alloc"))]
impl<G: Grammar> Scanner<G> {
    #[inline]
    fn park(&mut self) {}

    #[inline]
    fn next_lanes_attempt(&self, _len: usize) -> usize {
        usize::MAX
    }
}

/// What `Lexer` offers besides `next`.
impl<G: Grammar> Scanner<G> {
    #[inline]
    pub(crate) fn mode(&self) -> u8 {
        self.progress.modes.current
    }

    #[inline]
    pub(crate) fn mode_depth(&self) -> usize {
        self.progress.modes.depth as usize
    }

    /// Returns `false` for a push onto a full stack.
    #[inline]
    pub(crate) fn change_mode(&mut self, change: Move) -> bool {
        self.interrupt();
        self.progress.modes.apply(self.grammar.machine(), change)
    }

    pub(crate) fn insert(&mut self, action: Action) {
        self.interrupt();
        self.progress.inserted.get_or_insert_with(Inserted::default).push(action);
    }

    /// Returns `true` the first time only.
    #[inline]
    pub(crate) fn reach_end(&mut self) -> bool {
        !core::mem::replace(&mut self.progress.reached_end, true)
    }

    pub(crate) fn group(&self, input: &[u8], name: &str) -> Option<Span> {
        let (action, matched) = self.progress.grouped.clone()?;
        if matched.start != self.progress.span.start || self.progress.span.is_empty() {
            return None;
        }
        let machine = self.grammar.machine();
        let program = machine.programs[usize::from(action - machine.first_special)].as_ref()?;
        let mut scratch = G::Threads::blank(program.scratch());
        program.find(self.window(input), matched, name, scratch.as_mut())
    }

    #[inline]
    pub(crate) fn save(&self) -> Progress<G> {
        self.progress.clone()
    }

    #[inline]
    pub(crate) fn restore(&mut self, progress: Progress<G>) {
        self.progress = progress;
        self.park();
        self.direct_until = 0;
    }

    pub(crate) fn restart(&mut self, offset: usize, mode: u8) {
        self.restore(Progress::new(self.grammar, offset..offset, mode));
        #[cfg(feature = "alloc")]
        {
            self.queue = Queue::new(offset);
        }
    }
}

impl<G: Grammar> Progress<G> {
    #[inline]
    fn new(grammar: G, span: Span, mode: u8) -> Self {
        Self {
            span,
            modes: Modes::new(grammar.machine(), mode),
            exact: Exact::default(),
            memo: None,
            inserted: None,
            grouped: None,
            reached_end: false,
        }
    }
}

impl<G: Grammar> Clone for Scanner<G> {
    fn clone(&self) -> Self {
        Self {
            grammar: self.grammar,
            progress: self.progress.clone(),
            #[cfg(feature = "alloc")]
            queue: Queue::new(self.progress.span.end),
            direct_until: 0,
            partial: self.partial,
            exact_until: self.exact_until,
        }
    }
}
