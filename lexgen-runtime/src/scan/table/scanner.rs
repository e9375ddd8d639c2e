//! What the table scanner carries from one token to the next.

use super::context::Window;
use super::error;
use super::exact::{ExactScan, Guard, Stop};
use super::groups::NeedsInput;
use super::part::MatchEnd;
use super::plain::Scan;
use crate::source::BYTE_ORDER_MARK;
use crate::tables::action::{Action, NO_MATCH, PENDING, SKIP};
use crate::tables::machine::Machine;
use crate::tables::options::Recovery;

/// An action, and where its token ends.
type Found = (Action, usize);

/// Finds the token of a mode at an offset, skipped or not, given the memo's words.
pub(crate) type ScanFunction = fn(&mut TableScanner, Window<'_>, &mut [u64], u8, usize) -> Found;

/// `Guard::run`, or what stands in for it.
type Run = fn(&mut Guard, &mut ExactScan, Window<'_>, &mut [u64], bool) -> Stop;

/// All of it but `origin` only saves time: a new one gives the same tokens.
#[derive(Clone)]
pub(crate) struct TableScanner {
    guard: Guard,
    paused: Option<Paused>,
    /// Where the text begins: after a byte-order mark, once that has been skipped.
    origin: usize,
}

/// A scan that ran out of partial input.
#[derive(Clone, Copy)]
struct Paused {
    exact: ExactScan,
    entry: Entry,
    start: usize,
    /// The text from here to `start` is skipped, so a peek need not read it again.
    skipped_from: usize,
}

/// Which automaton a scan is of.
#[derive(Clone, Copy, PartialEq)]
enum Entry {
    Mode(u8),
    /// The part of a closer that starts in this state.
    Part(u32),
}

impl TableScanner {
    pub const NEW: Self = Self { guard: Guard::OFF, paused: None, origin: 0 };

    /// A new scanner, for which the text begins where it does for this one.
    pub fn with_same_origin(&self) -> Self {
        Self { origin: self.origin, ..Self::NEW }
    }

    #[inline]
    pub fn window<'a>(
        &self,
        machine: &'a Machine<'a>,
        bytes: &'a [u8],
        partial: bool,
    ) -> Window<'a> {
        Window {
            machine,
            bytes,
            origin: self.origin,
            partial,
            recovery: Recovery::Longest,
            reach: None,
        }
    }

    /// The least code that can scan with `machine`. A program links only those that it needs.
    #[inline(always)]
    pub fn scan_function(machine: &Machine<'_>) -> ScanFunction {
        match (machine.conditions, machine.patience) {
            ([], None) => Self::scan_plain,
            ([], Some(_)) => Self::scan_guarded,
            _ => Self::scan_with_tests,
        }
    }

    fn scan_plain(&mut self, window: Window<'_>, words: &mut [u64], mode: u8, at: usize) -> Found {
        self.scan(Guard::bypass, window, words, mode, at)
    }

    fn scan_guarded(
        &mut self,
        window: Window<'_>,
        words: &mut [u64],
        mode: u8,
        at: usize,
    ) -> Found {
        self.scan(Guard::run::<false>, window, words, mode, at)
    }

    fn scan_with_tests(
        &mut self,
        window: Window<'_>,
        words: &mut [u64],
        mode: u8,
        at: usize,
    ) -> Found {
        self.scan(Guard::run::<true>, window, words, mode, at)
    }

    #[inline(never)]
    fn scan(
        &mut self,
        run: Run,
        mut window: Window<'_>,
        memo_words: &mut [u64],
        mode: u8,
        start: usize,
    ) -> Found {
        if start == 0 {
            (self.origin, window.origin) = (0, 0);
        }
        match self.read(run, window, memo_words, Entry::Mode(mode), start) {
            Some(scan) => self.conclude(&scan, window, start),
            None => (PENDING, start),
        }
    }

    /// The longest match at `start` of the part of a closer that starts in `state`.
    pub fn match_end(
        &mut self,
        window: Window<'_>,
        memo_words: &mut [u64],
        state: u32,
        start: usize,
    ) -> MatchEnd {
        // After a failure the search goes on at the next character.
        let window = Window { recovery: Recovery::Char, ..window };
        let run: Run = if window.machine.is_simple() { Guard::bypass } else { Guard::run::<true> };
        let scan =
            self.read(run, window, memo_words, Entry::Part(state), start).ok_or(NeedsInput)?;
        self.note_detour(window.machine, scan.end, scan.at);
        Ok((scan.action != NO_MATCH).then_some(scan.end))
    }

    /// The finished scan, or `None` once it has been paused.
    fn read(
        &mut self,
        run: Run,
        window: Window<'_>,
        memo_words: &mut [u64],
        entry: Entry,
        start: usize,
    ) -> Option<Scan> {
        let machine = window.machine;
        loop {
            let (mut exact, is_new) = self.resume_or_begin(machine, entry, start);
            let from = exact.scan.at;
            let stop = if start == window.bytes.len() && matches!(entry, Entry::Mode(_)) {
                Stop::NeedsInput
            } else {
                run(&mut self.guard, &mut exact, window, memo_words, is_new)
            };
            self.guard.steps += exact.scan.at - from + 1;
            window.note_reach(exact.scan.at);
            match stop {
                Stop::Finished => return Some(exact.scan),
                Stop::NeedsMemo => {}
                Stop::NeedsInput => {
                    self.paused = Some(Paused { exact, entry, start, skipped_from: start });
                    return None;
                }
            }
        }
    }

    /// Lets the text begin after a leading byte-order mark, and returns that offset.
    #[inline]
    pub fn skip_byte_order_mark(&mut self) -> usize {
        // What was learnt about anchors no longer holds.
        (self.origin, self.guard.memo_at) = (BYTE_ORDER_MARK.len(), None);
        self.origin
    }

    /// Notes that the bytes `from..to` were read for an error that ends before them.
    pub fn note_detour(&mut self, machine: &Machine<'_>, from: usize, to: usize) {
        self.guard.note_detour(machine, from, to);
    }

    /// Notes that only skipped text lies between `from` and the paused scan.
    #[inline]
    pub fn note_skipped_from(&mut self, from: usize) {
        if let Some(paused) = &mut self.paused {
            paused.skipped_from = from;
        }
    }

    /// The end of the text from `at` that is known to be skipped in `mode`.
    #[inline]
    pub fn past_skipped(&self, mode: u8, at: usize) -> usize {
        match self.paused {
            Some(paused) if (paused.entry, paused.skipped_from) == (Entry::Mode(mode), at) => {
                paused.start
            }
            _ => at,
        }
    }

    /// Whether the token at `at` must be left to this scanner, for time to stay linear.
    #[inline]
    pub fn claims(&self, at: usize) -> bool {
        at < self.guard.until || matches!(self.paused, Some(paused) if at <= paused.start)
    }

    /// Whether a new scanner would do as well for the tokens from `at`.
    #[inline]
    pub fn is_idle(&self, at: usize) -> bool {
        !self.claims(at) && (self.origin == 0 || at > self.origin)
    }

    #[inline]
    pub fn is_paused(&self) -> bool {
        self.paused.is_some()
    }

    /// Becomes `earlier` again. The count of steps goes on.
    pub fn restore(&mut self, earlier: &Self) {
        let steps = self.guard.steps;
        self.clone_from(earlier);
        self.guard.steps = steps;
    }

    /// The transitions taken. The fast scanners read a byte a second time only where this one does
    /// too, so that bounds all the work that can grow past linear.
    pub fn steps(&self) -> usize {
        self.guard.steps.0
    }

    /// The scan for the token at `start`, and whether it is new.
    fn resume_or_begin(
        &mut self,
        machine: &Machine<'_>,
        entry: Entry,
        start: usize,
    ) -> (ExactScan, bool) {
        let is_guarded = start < self.guard.until;
        // One that lies ahead is kept for the next peek, unless its memo is about to be reused.
        let paused = self.paused.take_if(|paused| paused.start <= start || is_guarded);
        match paused {
            Some(paused)
                if (paused.entry, paused.start) == (entry, start) && paused.has_begun() =>
            {
                (paused.exact, false)
            }
            _ => {
                self.guard.memo_at = self.guard.memo_at.filter(|_| is_guarded);
                let scan = match entry {
                    Entry::Mode(mode) => Scan::new(machine, mode, start),
                    Entry::Part(state) => Scan { state, at: start, action: NO_MATCH, end: start },
                };
                (ExactScan { scan, probe: None, is_guarded, is_past_error: false }, true)
            }
        }
    }

    fn conclude(&mut self, scan: &Scan, window: Window<'_>, start: usize) -> Found {
        // An empty match does not keep a byte-order mark from being skipped.
        if scan.action != NO_MATCH
            && !error::is_leading_mark(window.machine, window.bytes, scan.end)
        {
            return (scan.action, scan.end);
        }
        let (action, end) = error::unmatched(window.machine, window.bytes, start, scan.at);
        if action == SKIP {
            self.skip_byte_order_mark();
        }
        (action, end)
    }
}

/// For streams, which drop the start of their input.
#[cfg(feature = "alloc")]
impl TableScanner {
    /// The first byte that the scans from `start` on read, look-behind aside.
    pub fn first_needed(&self, start: usize) -> usize {
        match self.guard.memo_at {
            Some(at) if start < self.guard.until => at.min(start),
            _ => start,
        }
    }

    /// Adjusts to the loss of the first `count` bytes of the input.
    pub fn shift(&mut self, count: usize) {
        self.guard.until = self.guard.until.saturating_sub(count);
        self.guard.memo_at = self.guard.memo_at.and_then(|at| at.checked_sub(count));
        self.origin = self.origin.saturating_sub(count);
        self.paused.take_if(|paused| paused.start < count);
        if let Some(Paused { exact, start, skipped_from, .. }) = &mut self.paused {
            *start -= count;
            *skipped_from = skipped_from.checked_sub(count).unwrap_or(*start);
            exact.scan.at -= count;
            exact.scan.end -= count;
            if let Some(probe) = &mut exact.probe {
                probe.at -= count;
            }
        }
    }
}

impl Paused {
    /// One that has read nothing has not loaded the memo either.
    fn has_begun(&self) -> bool {
        self.exact.scan.at > self.start || self.exact.probe.is_some()
    }
}
