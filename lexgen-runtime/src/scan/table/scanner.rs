//! What the table scanner carries from one token to the next.

use super::context::Window;
use super::error;
use super::exact::{ExactScan, Guard, Stop};
use super::plain::Scan;
use crate::tables::action::{Action, NO_MATCH, PENDING, SKIP};
use crate::tables::machine::Machine;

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
    mode: u8,
    start: usize,
    /// The text from here to `start` is skipped, so a peek need not read it again.
    skipped_from: usize,
}

impl TableScanner {
    pub const NEW: Self = Self { guard: Guard::OFF, paused: None, origin: 0 };

    #[inline]
    pub fn window<'a>(&self, machine: &'a Machine, bytes: &'a [u8], partial: bool) -> Window<'a> {
        Window { machine, bytes, origin: self.origin, partial }
    }

    /// Finds the token at `start`, skipped or not, and returns its action and its end.
    ///
    /// Inlined, so that a program whose grammars are plain does not link the guard.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn scan(
        &mut self,
        mut window: Window<'_>,
        memo_words: &mut [u64],
        mode: u8,
        start: usize,
    ) -> (Action, usize) {
        let machine = window.machine;
        if start == 0 {
            (self.origin, window.origin) = (0, 0);
        }
        loop {
            let (mut exact, is_new) = self.resume_or_begin(machine, mode, start);
            let from = exact.scan.at;
            let stop = if start == window.bytes.len() {
                Stop::NeedsInput
            } else if machine.is_plain() {
                exact.scan.run(machine, window.bytes);
                Stop::at(&exact.scan, window)
            } else {
                self.guard.run(&mut exact, window, memo_words, is_new)
            };
            self.guard.steps += exact.scan.at - from + 1;
            match stop {
                Stop::Finished => return self.conclude(&exact.scan, window, start),
                Stop::NeedsMemo => {}
                Stop::NeedsInput => {
                    self.paused = Some(Paused { exact, mode, start, skipped_from: start });
                    return (PENDING, start);
                }
            }
        }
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
            Some(paused) if (paused.mode, paused.skipped_from) == (mode, at) => paused.start,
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
        self.guard.steps
    }

    /// The scan for the token at `start`, and whether it is new.
    fn resume_or_begin(&mut self, machine: &Machine, mode: u8, start: usize) -> (ExactScan, bool) {
        let is_guarded = start < self.guard.until;
        // One that lies ahead is kept for the next peek, unless its memo is about to be reused.
        let paused = self.paused.take_if(|paused| paused.start <= start || is_guarded);
        match paused {
            Some(paused) if (paused.mode, paused.start) == (mode, start) && paused.has_begun() => {
                (paused.exact, false)
            }
            _ => {
                self.guard.memo_at = self.guard.memo_at.filter(|_| is_guarded);
                let scan = Scan::new(machine, mode, start);
                (ExactScan { scan, probe: None, is_guarded }, true)
            }
        }
    }

    fn conclude(&mut self, scan: &Scan, window: Window<'_>, start: usize) -> (Action, usize) {
        if scan.action != NO_MATCH {
            return (scan.action, scan.end);
        }
        let (action, end) = error::unmatched(window.machine, window.bytes, start, scan.at);
        if action == SKIP {
            // What was learnt about anchors no longer holds.
            (self.origin, self.guard.memo_at) = (end, None);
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
