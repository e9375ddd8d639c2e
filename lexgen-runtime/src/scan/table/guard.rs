//! The table loop in full: it asks the tests, and keeps the guard that makes lexing linear.
//!
//! A *detour* is text that a scan has read far past its token. The guard comes on once detours have
//! crossed the same text several times. Scans that start in that text then use the `memo`.

use super::memo::{Memo, Probe};
use super::stateless::Scan;
use super::window::Window;
use crate::source::is_continuation;
use crate::tables::action::NO_MATCH;
use crate::tables::machine::{Condition, Machine};
use crate::tables::options::Recovery;

/// So many detours over the same text cost less than reading it with the memo does. One unclosed
/// quote then hardly slows a lexer, and time is still linear.
const MOST_FREE_DETOURS: usize = 8;

/// What the guard carries from one scan to the next, besides the memo's words.
#[derive(Clone)]
pub(super) struct Guard {
    /// Scans that start before this use the memo.
    pub until: usize,
    /// The end of the latest detours that overlap, and how many they are.
    pub detours_until: usize,
    detours: usize,
    /// The position that the memo's saved sets describe, if they are valid.
    pub memo_at: Option<usize>,
    /// See `Memo::aside_at`.
    pub aside_at: usize,
}

/// A scan, with all that it takes to resume it.
#[derive(Clone, Copy)]
pub(super) struct GuardedScan {
    pub scan: Scan,
    /// The look-ahead that it is waiting for.
    pub probe: Option<Probe>,
    pub is_guarded: bool,
    /// Whether it has read past where `Window::recovery` would end an error.
    pub is_past_error: bool,
}

pub(super) enum Stop {
    Finished,
    NeedsInput,
    /// A look-ahead is reading far, so the scan must start over with the memo.
    NeedsMemo,
}

impl Guard {
    pub const OFF: Self =
        Self { until: 0, detours_until: 0, detours: 0, memo_at: None, aside_at: 0 };

    /// Takes `guarded` as far as it can go. `is_new` unless it is being resumed.
    pub fn run<const HAS_TESTS: bool>(
        &mut self,
        guarded: &mut GuardedScan,
        window: Window<'_>,
        words: &mut [u64],
        is_new: bool,
    ) -> Stop {
        let start = guarded.scan.at;
        let mut memo =
            guarded.is_guarded.then(|| self.memo(window, words, is_new.then_some(start)));
        let stop = self.read::<HAS_TESTS>(guarded, window, memo.as_mut());
        if let (Stop::Finished, false) = (&stop, guarded.scan.action == NO_MATCH) {
            self.note_detour(window.machine, guarded.scan.end, guarded.scan.at);
        }
        stop
    }

    /// As `run`, for a machine that has no tests and needs no guard.
    pub fn bypass(
        &mut self,
        guarded: &mut GuardedScan,
        window: Window<'_>,
        _: &mut [u64],
        _: bool,
    ) -> Stop {
        guarded.scan.run(window.machine, window.bytes);
        Stop::at(&guarded.scan, window)
    }

    /// The memo as it stands, or as it is at the start of a new scan.
    fn memo<'a, const HAS_TESTS: bool>(
        &mut self,
        window: Window<'_>,
        words: &'a mut [u64],
        start: Option<usize>,
    ) -> Memo<'a, HAS_TESTS> {
        if let (Some(start), None) = (start, self.memo_at) {
            words.fill(0);
            (self.memo_at, self.aside_at) = (Some(start), 0);
        }
        let mut memo = Memo::new(window.machine, words, self.aside_at);
        let (Some(start), Some(saved_at)) = (start, self.memo_at) else { return memo };
        // Only one place is set aside, so the nearer of two is taken to the further.
        let goes_back = start < saved_at;
        let end = match self.aside_at {
            aside_at if goes_back && aside_at <= window.bytes.len() => aside_at.max(saved_at),
            _ => start.max(saved_at),
        };
        memo.load();
        for at in saved_at..end {
            memo.advance(window, at);
        }
        if goes_back {
            memo.set_aside(end);
            (self.memo_at, self.aside_at) = (Some(start), end);
        }
        memo
    }

    fn read<const HAS_TESTS: bool>(
        &mut self,
        guarded: &mut GuardedScan,
        window: Window<'_>,
        mut memo: Option<&mut Memo<'_, HAS_TESTS>>,
    ) -> Stop {
        let machine = window.machine;
        loop {
            if let Err(stop) = self.pass_tests(guarded, window, memo.as_deref_mut()) {
                return stop;
            }
            match &mut memo {
                Some(memo) => {
                    if let Some(stop) = self.step_guarded(guarded, window, memo) {
                        return stop;
                    }
                }
                None => {
                    let scan = &mut guarded.scan;
                    scan.run(machine, window.bytes);
                    if !HAS_TESTS || machine.test(scan.state).is_none() {
                        return Stop::at(scan, window);
                    }
                }
            }
        }
    }

    fn pass_tests<const HAS_TESTS: bool>(
        &mut self,
        guarded: &mut GuardedScan,
        window: Window<'_>,
        mut memo: Option<&mut Memo<'_, HAS_TESTS>>,
    ) -> Result<(), Stop> {
        while let (true, Some(test)) = (HAS_TESTS, window.machine.test(guarded.scan.state)) {
            let holds = match window.machine.conditions[test.condition as usize] {
                Condition::Sides(pairs) => {
                    window.has_sides(pairs, guarded.scan.at).ok_or(Stop::NeedsInput)?
                }
                Condition::Ahead(start) => {
                    self.look_ahead(guarded, window, memo.as_deref_mut(), start)?
                }
            };
            guarded.scan.state = if holds { test.yes } else { test.no };
        }
        Ok(())
    }

    /// Reads one byte, and steps the memo along. `None` if the scan goes on.
    fn step_guarded<const HAS_TESTS: bool>(
        &mut self,
        GuardedScan { scan, is_past_error, .. }: &mut GuardedScan,
        window: Window<'_>,
        memo: &mut Memo<'_, HAS_TESTS>,
    ) -> Option<Stop> {
        let machine = window.machine;
        let action = machine.action(scan.state);
        if action != NO_MATCH {
            (scan.action, scan.end) = (action, scan.at);
        }
        let byte = window.bytes.get(scan.at).copied();
        // Without a match the scan goes on, to find how long the error is.
        let unmatched = scan.action == NO_MATCH;
        let is_first = scan.at == scan.end;
        // The memo must be saved no later than where the next scan starts.
        let is_in_error = match window.recovery {
            Recovery::Longest => !(machine.text && byte.is_some_and(is_continuation)),
            _ => is_first,
        };
        if action != NO_MATCH || (unmatched && is_in_error) {
            memo.save(scan.state);
            self.memo_at = Some(scan.at);
        } else if (!unmatched || *is_past_error) && memo.has_failed(scan.state) {
            return Some(Stop::Finished);
        }
        *is_past_error |= match window.recovery {
            Recovery::Longest => false,
            Recovery::Line => !is_first && byte == Some(b'\n'),
            Recovery::Char => true,
        };
        let Some(byte) = byte else { return Some(Stop::at(scan, window)) };
        scan.state = machine.step(scan.state, byte);
        if scan.state == 0 {
            return Some(Stop::Finished);
        }
        memo.advance(window, scan.at);
        scan.at += 1;
        None
    }

    fn look_ahead<const HAS_TESTS: bool>(
        &mut self,
        guarded: &mut GuardedScan,
        window: Window<'_>,
        mut memo: Option<&mut Memo<'_, HAS_TESTS>>,
        start: u32,
    ) -> Result<bool, Stop> {
        let at = guarded.scan.at;
        let mut probe = guarded.probe.take().unwrap_or_else(|| {
            if let Some(memo) = &mut memo {
                memo.start_probe();
            }
            Probe { state: start, at }
        });
        let give_up = match window.machine.patience {
            Some(patience) if memo.is_none() => at + patience + 1,
            _ => usize::MAX,
        };
        let answer = probe.run(window, memo.as_deref_mut(), give_up);
        self.note_detour(window.machine, at, probe.at);
        match (answer, memo) {
            (Some(answer), Some(memo)) => {
                memo.learn(window, start, at, answer);
                Ok(answer)
            }
            (Some(answer), None) => Ok(answer),
            (None, _) if probe.at == give_up => {
                self.until = self.until.max(give_up);
                Err(Stop::NeedsMemo)
            }
            (None, _) => {
                guarded.probe = Some(probe);
                Err(Stop::NeedsInput)
            }
        }
    }

    /// Notes that the bytes `from..to` will be read again, which may turn the guard on.
    pub fn note_detour(&mut self, machine: &Machine<'_>, from: usize, to: usize) {
        let Some(patience) = machine.patience.filter(|&patience| to - from > patience) else {
            return;
        };
        self.detours = if from < self.detours_until { self.detours.saturating_add(1) } else { 1 };
        self.detours_until = self.detours_until.max(to);
        // Tests lower the patience to bring the guard on in short texts.
        if from < self.until || self.detours > MOST_FREE_DETOURS.min(patience / 4) {
            self.until = self.detours_until;
        }
    }
}

impl Stop {
    /// Why a scan has stopped in a state that is no test: it is dead, or out of input.
    fn at(scan: &Scan, window: Window<'_>) -> Self {
        if window.partial && scan.state != 0 && window.machine.can_go_on(scan.state) {
            Self::NeedsInput
        } else {
            Self::Finished
        }
    }
}
