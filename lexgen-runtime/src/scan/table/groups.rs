//! Named groups: a Pike VM that reads one token again, following one group.
#![cfg_attr(lexgen_without = "groups", never_called)]

use super::memo::Probe;
use super::window::Window;
use crate::scan::steps;
use crate::source::Span;
use crate::tables::machine::Condition;
use crate::tables::program::{Instruction, Program};

struct PikeVm<'a> {
    program: &'a Program<'a>,
    window: Window<'a>,
    group: u32,
    token_end: usize,
    waiting: &'a mut [Thread],
    /// A bit for each state reached at this position, kept in the threads' `state` fields.
    seen: &'a mut [Thread],
    /// Whether a test could not be answered from the input so far.
    needs_input: bool,
    /// Whether look-aheads are run. Otherwise each is taken to let its path through.
    asks_ahead: bool,
    /// Whether one has been taken so.
    has_assumed: bool,
    /// Whether two paths have met, so that one had to be preferred.
    has_chosen: bool,
}

/// The answer depends on input that has not arrived.
pub(crate) struct NeedsInput;

/// One path through a `Program`.
#[derive(Clone, Copy, Default)]
pub struct Thread {
    state: u32,
    /// The group's ends, plus one; 0 until it has taken part.
    start: usize,
    end: usize,
}

/// Where the group with this number lies on the preferred path that matches exactly `token`.
pub(crate) fn find(
    program: &Program<'_>,
    window: Window<'_>,
    token: Span,
    group: u32,
    scratch: &mut [Thread],
) -> Result<Option<Span>, NeedsInput> {
    let (threads, scratch) = scratch.split_at_mut(2 * program.width);
    let (waiting, seen) = scratch.split_at_mut(program.width);
    let mut search = PikeVm {
        program,
        window,
        group,
        token_end: token.end,
        waiting,
        seen,
        needs_input: false,
        asks_ahead: false,
        has_assumed: false,
        has_chosen: false,
    };
    // The token is known to match, so if it has only one path, the look-aheads on that hold.
    // Not running them keeps time linear: one may read far, and there is no guard here.
    let found = search.run(token.start, threads);
    if !(search.has_assumed && search.has_chosen) {
        return found;
    }
    (search.asks_ahead, search.needs_input) = (true, false);
    search.run(token.start, threads)
}

impl PikeVm<'_> {
    /// Reads the token from `start`, with `threads` as room for two positions.
    fn run(&mut self, start: usize, threads: &mut [Thread]) -> Result<Option<Span>, NeedsInput> {
        let instructions = self.program.instructions;
        let (mut current, mut next) = threads.split_at_mut(self.program.width);
        self.seen.fill(Thread::default());
        let mut alive = self.close(Thread::default(), start, current);
        steps::count(self.token_end - start);
        for at in start..self.token_end {
            self.seen.fill(Thread::default());
            let (byte, mut added) = (self.window.bytes[at], 0);
            for &thread in &current[..alive] {
                let Instruction::Bytes(moves) = instructions[thread.state as usize] else {
                    continue;
                };
                if let Some(&(_, _, state)) = moves.iter().find(|m| (m.0..=m.1).contains(&byte)) {
                    added += self.close(Thread { state, ..thread }, at + 1, &mut next[added..]);
                }
            }
            core::mem::swap(&mut current, &mut next);
            alive = added;
        }
        let accepts = |t: &&Thread| matches!(instructions[t.state as usize], Instruction::Accept);
        if self.needs_input {
            return Err(NeedsInput);
        }
        let span = |winner: &Thread| Some(winner.start.checked_sub(1)?..winner.end.checked_sub(1)?);
        Ok(current[..alive].iter().find(accepts).and_then(span))
    }

    /// Writes the ε-closure of `first` to `out`, best first, and returns its length.
    fn close(&mut self, first: Thread, at: usize, out: &mut [Thread]) -> usize {
        let (mut waiting, mut len) = (1, 0);
        self.waiting[0] = first;
        while waiting > 0 {
            waiting -= 1;
            let mut thread = self.waiting[waiting];
            let (word, bit) = (&mut self.seen[thread.state as usize / 32].state, thread.state % 32);
            if (*word >> bit) & 1 == 1 {
                self.has_chosen = true;
                continue;
            }
            *word |= 1 << bit;
            let instruction = &self.program.instructions[thread.state as usize];
            let targets = match instruction {
                Instruction::Bytes(_) | Instruction::Accept => {
                    out[len] = thread;
                    len += 1;
                    continue;
                }
                Instruction::Split(targets) => *targets,
                Instruction::Open { group, next } => {
                    if *group == self.group {
                        thread.start = at + 1;
                    }
                    core::slice::from_ref(next)
                }
                Instruction::Close { group, next } => {
                    if *group == self.group {
                        thread.end = at + 1;
                    }
                    core::slice::from_ref(next)
                }
                Instruction::Test { condition, expect, next }
                | Instruction::InnerTest { condition, expect, next } => {
                    let is_inner = matches!(instruction, Instruction::InnerTest { .. });
                    if !self.passes(*condition, *expect, at, is_inner) {
                        continue;
                    }
                    core::slice::from_ref(next)
                }
            };
            for &state in targets.iter().rev() {
                self.waiting[waiting] = Thread { state, ..thread };
                waiting += 1;
            }
        }
        len
    }

    fn passes(&mut self, condition: u32, expect: bool, at: usize, is_inner: bool) -> bool {
        let answer = match self.window.machine.conditions[condition as usize] {
            Condition::Sides(pairs) => self.window.has_sides(pairs, at),
            // Nothing is read after a final look-ahead, so before the end it leads nowhere.
            Condition::Ahead(_) if !is_inner && at < self.token_end => return false,
            Condition::Ahead(_) if !self.asks_ahead => {
                self.has_assumed = true;
                return true;
            }
            Condition::Ahead(state) => {
                Probe { state, at }.run::<true>(self.window, None, usize::MAX)
            }
        };
        self.needs_input |= answer.is_none();
        answer == Some(expect)
    }
}
