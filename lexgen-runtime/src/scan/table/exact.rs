//! The exact scanner: a table loop that handles errors, backing up, context and partial input.

use super::context::Window;
use super::memo::{Memo, Probe};
use crate::source::{is_continuation, BYTE_ORDER_MARK};
use crate::tables::action::{Action, NO_MATCH, PENDING, SKIP};
use crate::tables::machine::{Condition, Machine};

/// What the exact scanner carries from one call to the next.
#[derive(Clone)]
pub(crate) struct Exact {
    /// A scan that ran out of partial input.
    paused: Option<Scan>,
    /// Scans that start before this use the memo.
    pub guarded_until: usize,
    /// The position that the memo's saved sets describe, if they are valid.
    memo_at: Option<usize>,
    /// Where the text begins: see `Window::origin`.
    pub origin: usize,
    /// Transitions taken. Tests count them to show that time is linear.
    pub steps: usize,
}

#[derive(Clone, Copy)]
struct Scan {
    state: u32,
    at: usize,
    /// The longest match so far.
    action: Action,
    end: usize,
    probe: Option<Probe>,
    guarded: bool,
}

enum Stop {
    Finished,
    NeedsInput,
    /// A look-ahead is reading far, so the scan must start over with the memo.
    NeedsMemo,
}

impl Exact {
    pub const NEW: Self =
        Self { paused: None, guarded_until: 0, memo_at: None, origin: 0, steps: 0 };

    /// Finds the token at `start`, skipped or not, and returns its action and its end.
    pub fn scan(
        &mut self,
        window: Window<'_>,
        memo_words: &mut [u64],
        mode: u8,
        start: usize,
    ) -> (Action, usize) {
        let machine = window.machine;
        let scan = loop {
            let resumed = self.paused.take();
            let mut scan = resumed.unwrap_or(Scan {
                state: machine.starts[usize::from(mode)],
                at: start,
                action: NO_MATCH,
                end: start,
                probe: None,
                guarded: start < self.guarded_until,
            });
            let from = scan.at;
            let stop = if scan.guarded {
                self.run_guarded(&mut scan, window, memo_words, resumed.is_none())
            } else {
                self.memo_at = None;
                self.run(&mut scan, window, None)
            };
            self.steps += scan.at - from + 1;
            match stop {
                Stop::Finished => break scan,
                Stop::NeedsMemo => {}
                Stop::NeedsInput => {
                    self.paused = Some(scan);
                    return (PENDING, start);
                }
            }
        };
        if scan.action == NO_MATCH {
            return self.error(window, start, scan.at);
        }
        self.note_detour(machine, scan.end, scan.at);
        (scan.action, scan.end)
    }

    pub fn is_paused(&self) -> bool {
        self.paused.is_some()
    }

    /// How far the paused scan has read.
    #[cfg(feature = "alloc")]
    pub fn paused_at(&self) -> Option<usize> {
        self.paused.map(|scan| scan.probe.map_or(scan.at, |probe| probe.at))
    }

    /// Forgets the paused scan, because the position or the mode has changed under it.
    #[inline]
    pub fn abandon(&mut self) {
        self.paused = None;
    }

    /// The first byte that the next scan from `start` reads, look-behind aside.
    #[cfg(feature = "alloc")]
    pub fn first_needed(&self, start: usize) -> usize {
        self.memo_at.map_or(start, |at| at.min(start))
    }

    #[cfg(feature = "alloc")]
    pub fn shift(&mut self, count: usize) {
        self.guarded_until = self.guarded_until.saturating_sub(count);
        self.memo_at = self.memo_at.map(|at| at - count);
        self.origin = self.origin.checked_sub(count).unwrap_or(usize::MAX);
        if let Some(scan) = &mut self.paused {
            scan.at -= count;
            scan.end -= count;
            if let Some(probe) = &mut scan.probe {
                probe.at -= count;
            }
        }
    }

    #[inline(never)]
    fn run_guarded(
        &mut self,
        scan: &mut Scan,
        window: Window<'_>,
        words: &mut [u64],
        is_new: bool,
    ) -> Stop {
        if is_new && self.memo_at.is_none_or(|at| at > scan.at) {
            words.fill(0);
            self.memo_at = Some(scan.at);
        }
        let mut memo = Memo::new(window.machine, words);
        if is_new {
            memo.load();
            for at in self.memo_at.unwrap_or(scan.at)..scan.at {
                memo.advance(window, at);
            }
        }
        let stop = self.run(scan, window, Some(&mut memo));
        self.steps += memo.steps;
        stop
    }

    // Inlined twice, so that the copy without a memo has none of its checks.
    #[inline(always)]
    fn run(
        &mut self,
        scan: &mut Scan,
        window: Window<'_>,
        mut memo: Option<&mut Memo<'_>>,
    ) -> Stop {
        let machine = window.machine;
        loop {
            while let Some(test) = machine.test(scan.state) {
                let holds = match machine.conditions[test.condition as usize] {
                    Condition::Sides(pairs) => {
                        window.has_sides(pairs, scan.at).ok_or(Stop::NeedsInput)
                    }
                    Condition::Ahead(start) => {
                        self.look_ahead(scan, window, memo.as_deref_mut(), start)
                    }
                };
                match holds {
                    Ok(holds) => scan.state = if holds { test.yes } else { test.no },
                    Err(stop) => return stop,
                }
            }
            let action = machine.action(scan.state);
            if action != NO_MATCH {
                (scan.action, scan.end) = (action, scan.at);
            }
            let byte = window.bytes.get(scan.at).copied();
            if let Some(memo) = &mut memo {
                // Without a match the scan goes on, to find how long the error is.
                let unmatched = scan.action == NO_MATCH;
                let between_characters = !(machine.text && byte.is_some_and(is_continuation));
                if action != NO_MATCH || (unmatched && between_characters) {
                    memo.save(scan.state);
                    self.memo_at = Some(scan.at);
                } else if !unmatched && memo.has_failed(scan.state) {
                    return Stop::Finished;
                }
            }
            let Some(byte) = byte else {
                let waits = window.partial && machine.can_go_on(scan.state);
                return if waits { Stop::NeedsInput } else { Stop::Finished };
            };
            scan.state = machine.step(scan.state, byte);
            if scan.state == 0 {
                return Stop::Finished;
            }
            if let Some(memo) = &mut memo {
                memo.advance(window, scan.at);
            }
            scan.at += 1;
        }
    }

    fn look_ahead(
        &mut self,
        scan: &mut Scan,
        window: Window<'_>,
        mut memo: Option<&mut Memo<'_>>,
        start: u32,
    ) -> Result<bool, Stop> {
        let mut probe = scan.probe.take().unwrap_or_else(|| {
            if let Some(memo) = &mut memo {
                memo.start_probe();
            }
            Probe { state: start, at: scan.at }
        });
        let give_up = match window.machine.patience {
            Some(patience) if memo.is_none() => scan.at + patience + 1,
            _ => usize::MAX,
        };
        let from = probe.at;
        let answer = probe.run(window, memo.as_deref_mut(), give_up);
        self.steps += probe.at - from;
        self.note_detour(window.machine, scan.at, probe.at);
        match (answer, memo) {
            (Some(answer), Some(memo)) => {
                memo.learn(window, start, scan.at, answer);
                Ok(answer)
            }
            (Some(answer), None) => Ok(answer),
            (None, _) if probe.at == give_up => Err(Stop::NeedsMemo),
            (None, _) => {
                scan.probe = Some(probe);
                Err(Stop::NeedsInput)
            }
        }
    }

    /// Turns the memo on if the bytes `from..to`, which will be read again, are many.
    #[inline]
    fn note_detour(&mut self, machine: &Machine, from: usize, to: usize) {
        if machine.patience.is_some_and(|patience| to - from > patience) {
            self.guarded_until = self.guarded_until.max(to);
        }
    }

    /// Covers the whole characters that could have begun a token, and at least one.
    #[cold]
    fn error(&mut self, window: Window<'_>, start: usize, stopped: usize) -> (Action, usize) {
        let Window { machine, bytes, .. } = window;
        if machine.text
            && machine.skip_mark
            && (start, self.origin) == (0, 0)
            && bytes.starts_with(BYTE_ORDER_MARK)
        {
            self.origin = BYTE_ORDER_MARK.len();
            // What was learnt about anchors no longer holds.
            self.memo_at = None;
            return (SKIP, self.origin);
        }
        let inside =
            |at: usize| machine.text && bytes.get(at).copied().is_some_and(is_continuation);
        let mut end = stopped;
        while !machine.round_errors_up && inside(end) {
            end -= 1;
        }
        end = end.max(start + 1);
        while inside(end) {
            end += 1;
        }
        (NO_MATCH, end)
    }
}
