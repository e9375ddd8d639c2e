//! What the table scanner carries from one token to the next.

use super::error;
use super::groups::NeedsInput;
use super::guard::{Guard, GuardedScan, Stop};
use super::memo::Memo;
use super::part::MatchEnd;
use super::stateless::Scan;
use super::stop::LastPlace;
use super::window::Window;
use crate::tables::action::{Action, NO_MATCH, PENDING};
use crate::tables::context::Context;
use crate::tables::machine::Machine;
use crate::tables::options::Recovery;

/// Under the guard a scan is first tried without the memo, since most tokens are short. Where that
/// fails, so many scans do without the try.
const SCANS_BETWEEN_TRIES: u8 = 8;

/// An action, and where its token ends.
type Found = (Action, usize);

/// Finds the token of a context at an offset, skipped or not, given the memo's words.
pub(crate) type ScanFunction =
    fn(&mut TableScanner, Window<'_>, &mut [u64], Context, usize) -> Found;

/// `Guard::run`, or what stands in for it.
type RunFunction = fn(&mut Guard, &mut GuardedScan, Window<'_>, &mut [u64], bool) -> Stop;

/// All of it only saves time: a new one gives the same tokens.
#[derive(Clone)]
pub(crate) struct TableScanner {
    guard: Guard,
    paused: Option<Paused>,
    /// See `SCANS_BETWEEN_TRIES`.
    scans_until_try: u8,
}

/// A scan that ran out of partial input.
#[derive(Clone, Copy)]
struct Paused {
    guarded: GuardedScan,
    entry: Entry,
    start: usize,
    /// The text from here to `start` is skipped, so a peek need not read it again.
    skipped_from: usize,
}

/// Which automaton a scan is of.
#[derive(Clone, Copy, PartialEq)]
enum Entry {
    Context(Context),
    /// The part of a closer, or of a rule that repeats the tag, that starts in this state.
    Part(u32),
}

impl TableScanner {
    pub const NEW: Self = Self { guard: Guard::OFF, paused: None, scans_until_try: 0 };

    /// The least code that can scan with `machine`. A program links only those that it needs.
    #[inline(always)]
    pub fn scan_function(machine: &Machine<'_>) -> ScanFunction {
        match (machine.conditions, machine.patience) {
            ([], None) => Self::scan_simple,
            ([], Some(_)) => Self::scan_guarded,
            _ => Self::scan_with_tests,
        }
    }

    fn scan_simple(
        &mut self,
        window: Window<'_>,
        words: &mut [u64],
        context: Context,
        at: usize,
    ) -> Found {
        self.scan(Guard::bypass, window, words, context, at)
    }

    fn scan_guarded(
        &mut self,
        window: Window<'_>,
        words: &mut [u64],
        context: Context,
        at: usize,
    ) -> Found {
        self.scan(Guard::run::<false>, window, words, context, at)
    }

    fn scan_with_tests(
        &mut self,
        window: Window<'_>,
        words: &mut [u64],
        context: Context,
        at: usize,
    ) -> Found {
        self.scan(Guard::run::<true>, window, words, context, at)
    }

    #[inline(never)]
    fn scan(
        &mut self,
        run: RunFunction,
        window: Window<'_>,
        memo_words: &mut [u64],
        context: Context,
        start: usize,
    ) -> Found {
        match self.read(run, window, memo_words, Entry::Context(context), start) {
            Some(Scan { action: NO_MATCH, at, .. }) => {
                (NO_MATCH, error::end(window.machine, window.bytes, start, at))
            }
            Some(Scan { action, end, .. }) => (action, end),
            None => (PENDING, start),
        }
    }

    /// The longest match at `start` of the part that starts in `state`.
    pub fn match_end(
        &mut self,
        window: Window<'_>,
        memo_words: &mut [u64],
        state: u32,
        start: usize,
    ) -> MatchEnd {
        self.search(window, memo_words, Entry::Part(state), start)
    }

    /// Whether a rule of `context` matches at `start`, however long that match may yet grow.
    pub fn has_match(
        &mut self,
        window: Window<'_>,
        memo_words: &mut [u64],
        context: Context,
        start: usize,
    ) -> Result<bool, NeedsInput> {
        match (self.search(window, memo_words, Entry::Context(context), start), &self.paused) {
            (Err(NeedsInput), Some(paused)) if paused.guarded.scan.action != NO_MATCH => Ok(true),
            (end, _) => Ok(end?.is_some()),
        }
    }

    /// One try of a search, which after a failure goes on at the next character.
    fn search(
        &mut self,
        window: Window<'_>,
        memo_words: &mut [u64],
        entry: Entry,
        start: usize,
    ) -> MatchEnd {
        let window = Window { recovery: Recovery::Char, ..window };
        let run: RunFunction =
            if window.machine.is_simple() { Guard::bypass } else { Guard::run::<true> };
        let scan = self.read(run, window, memo_words, entry, start).ok_or(NeedsInput)?;
        self.note_detour(window.machine, scan.end, scan.at);
        Ok((scan.action != NO_MATCH).then_some(scan.end))
    }

    /// The finished scan, or `None` once it has been paused.
    fn read(
        &mut self,
        run: RunFunction,
        window: Window<'_>,
        memo_words: &mut [u64],
        entry: Entry,
        start: usize,
    ) -> Option<Scan> {
        loop {
            let (mut guarded, is_new) = self.resume_or_begin(window.machine, entry, start);
            let mut seen = window;
            let is_try = is_new && guarded.is_guarded && self.scans_until_try == 0;
            if let (true, Some(patience)) = (is_try, window.machine.patience) {
                (guarded.is_guarded, seen) = (false, window.cut(start + 2 * patience));
            }
            self.scans_until_try = self.scans_until_try.saturating_sub(1);
            let stop = if start == window.bytes.len() && matches!(entry, Entry::Context(_)) {
                Stop::NeedsInput
            } else {
                run(&mut self.guard, &mut guarded, seen, memo_words, is_new)
            };
            window.note_reach(guarded.scan.at);
            match stop {
                Stop::Finished => return Some(guarded.scan),
                _ if is_try => self.scans_until_try = SCANS_BETWEEN_TRIES,
                Stop::NeedsMemo => self.scans_until_try = SCANS_BETWEEN_TRIES,
                Stop::NeedsInput => {
                    self.paused = Some(Paused { guarded, entry, start, skipped_from: start });
                    return None;
                }
            }
        }
    }

    /// A scanner that reads the token at `start` again without running its look-aheads to their
    /// ends once more. `memo_words` is a copy of this one's, and becomes the new one's.
    pub fn for_second_scan(
        &self,
        machine: &Machine<'_>,
        memo_words: &mut [u64],
        start: usize,
    ) -> Self {
        // A memo that lags behind was not needed for this token.
        let Some(saved_at) = self.guard.memo_at.filter(|&at| at >= start) else {
            memo_words.fill(0);
            return Self::NEW;
        };
        let mut memo = Memo::<true>::new(machine, memo_words, 0);
        memo.keep_answers(saved_at, start);
        let mut guard = Guard::OFF;
        (guard.until, guard.memo_at, guard.aside_at) = (start + 1, Some(start), memo.aside_at);
        Self { guard, ..Self::NEW }
    }

    /// Where the scan at `start` gives up. This scanner must be new, or made for a second scan.
    pub fn last_place(
        &self,
        window: Window<'_>,
        memo_words: &mut [u64],
        context: Context,
        start: usize,
    ) -> LastPlace {
        let machine = window.machine;
        let memo = machine.patience.map(|_| Memo::new(machine, memo_words, self.guard.aside_at));
        LastPlace::find(window, memo, context, start)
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

    /// The end of the text from `at` that is known to be skipped in `context`.
    #[inline]
    pub fn past_skipped(&self, context: Context, at: usize) -> usize {
        match self.paused {
            Some(paused)
                if (paused.entry, paused.skipped_from) == (Entry::Context(context), at) =>
            {
                paused.start
            }
            _ => at,
        }
    }

    /// Whether the token at `at` must be left to this scanner, for time to stay linear.
    #[inline]
    pub fn must_scan(&self, at: usize) -> bool {
        at < self.guard.until || matches!(self.paused, Some(paused) if at <= paused.start)
    }

    /// Whether a new scanner would do as well for the tokens from `at`.
    #[inline]
    pub fn is_idle(&self, at: usize) -> bool {
        !self.must_scan(at) && at >= self.guard.detours_until
    }

    #[inline]
    pub fn is_paused(&self) -> bool {
        self.paused.is_some()
    }

    #[inline]
    pub fn is_paused_in_part(&self) -> bool {
        matches!(self.paused, Some(Paused { entry: Entry::Part(_), .. }))
    }

    /// The scan for the token at `start`, and whether it is new.
    fn resume_or_begin(
        &mut self,
        machine: &Machine<'_>,
        entry: Entry,
        start: usize,
    ) -> (GuardedScan, bool) {
        let is_guarded = start < self.guard.until;
        // One that lies ahead is kept for the next peek, unless its memo is about to be reused.
        match self.paused.take_if(|paused| paused.start <= start || is_guarded) {
            Some(paused)
                if (paused.entry, paused.start) == (entry, start) && paused.has_begun() =>
            {
                return (paused.guarded, false);
            }
            // It has told the memo that it accepts no further, which nobody knows yet.
            Some(paused) if paused.guarded.is_guarded && paused.has_begun() => {
                self.guard.memo_at = None;
            }
            _ => self.guard.memo_at = self.guard.memo_at.filter(|_| is_guarded),
        }
        let scan = match entry {
            Entry::Context(context) => Scan::new(machine, context, start),
            Entry::Part(state) => Scan { state, at: start, action: NO_MATCH, end: start },
        };
        (GuardedScan { scan, probe: None, is_guarded, is_past_error: false }, true)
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
        self.guard.detours_until = self.guard.detours_until.saturating_sub(count);
        self.guard.aside_at = self.guard.aside_at.saturating_sub(count);
        self.paused.take_if(|paused| paused.start < count);
        if let Some(Paused { guarded, start, skipped_from, .. }) = &mut self.paused {
            *start -= count;
            *skipped_from = skipped_from.checked_sub(count).unwrap_or(*start);
            guarded.scan.at -= count;
            guarded.scan.end -= count;
            if let Some(probe) = &mut guarded.probe {
                probe.at -= count;
            }
        }
    }
}

impl Paused {
    /// One that has read nothing has not loaded the memo either.
    fn has_begun(&self) -> bool {
        self.guarded.scan.at > self.start || self.guarded.probe.is_some()
    }
}
