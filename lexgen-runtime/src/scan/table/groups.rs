//! Named groups: a Pike VM that reads one token again, following one group.

use super::context::Window;
use super::memo::Probe;
use crate::source::Span;
use crate::tables::machine::Condition;
use crate::tables::program::{Instruction, Program, Thread};

struct Search<'a> {
    program: &'a Program,
    window: Window<'a>,
    group: u32,
    token_end: usize,
    waiting: &'a mut [Thread],
    /// A bit for each state reached at this position, kept in the threads' `state` fields.
    seen: &'a mut [Thread],
    /// Whether a test could not be answered from the input so far.
    needs_input: bool,
}

/// The answer depends on input that has not arrived.
pub(crate) struct NeedsInput;

impl Program {
    /// Whether a search may look beyond the token's own text.
    pub(crate) fn has_tests(&self) -> bool {
        use Instruction::{InnerTest, Test};
        self.instructions.iter().any(|step| matches!(step, Test { .. } | InnerTest { .. }))
    }

    /// Where the group with this number lies on the preferred path that matches exactly `token`.
    pub(crate) fn find(
        &self,
        window: Window<'_>,
        token: Span,
        group: u32,
        scratch: &mut [Thread],
    ) -> Result<Option<Span>, NeedsInput> {
        let (mut current, scratch) = scratch.split_at_mut(self.width);
        let (mut next, scratch) = scratch.split_at_mut(self.width);
        let (waiting, seen) = scratch.split_at_mut(self.width);
        let mut search = Search {
            program: self,
            window,
            group,
            token_end: token.end,
            waiting,
            seen,
            needs_input: false,
        };

        let mut alive = search.close(Thread::default(), token.start, current);
        for at in token {
            search.seen.fill(Thread::default());
            let (byte, mut added) = (window.bytes[at], 0);
            for &thread in &current[..alive] {
                let Instruction::Bytes(moves) = self.instructions[thread.state as usize] else {
                    continue;
                };
                if let Some(&(_, _, state)) = moves.iter().find(|m| (m.0..=m.1).contains(&byte)) {
                    added += search.close(Thread { state, ..thread }, at + 1, &mut next[added..]);
                }
            }
            core::mem::swap(&mut current, &mut next);
            alive = added;
        }
        let accepts =
            |t: &&Thread| matches!(self.instructions[t.state as usize], Instruction::Accept);
        if search.needs_input {
            return Err(NeedsInput);
        }
        let span = |winner: &Thread| Some(winner.start.checked_sub(1)?..winner.end.checked_sub(1)?);
        Ok(current[..alive].iter().find(accepts).and_then(span))
    }
}

impl Search<'_> {
    /// Writes the ε-closure of `first` to `out`, best first, and returns its length.
    fn close(&mut self, first: Thread, at: usize, out: &mut [Thread]) -> usize {
        let (mut waiting, mut len) = (1, 0);
        self.waiting[0] = first;
        while waiting > 0 {
            waiting -= 1;
            let mut thread = self.waiting[waiting];
            let (word, bit) = (&mut self.seen[thread.state as usize / 32].state, thread.state % 32);
            if (*word >> bit) & 1 == 1 {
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
                    if self.holds(*condition, at, is_inner) != Some(*expect) {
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

    fn holds(&mut self, condition: u32, at: usize, is_inner: bool) -> Option<bool> {
        let answer = match self.window.machine.conditions[condition as usize] {
            Condition::Sides(pairs) => self.window.has_sides(pairs, at),
            // Nothing is read after a final look-ahead, so before the end it leads nowhere.
            Condition::Ahead(_) if !is_inner && at < self.token_end => return None,
            Condition::Ahead(state) => {
                Probe { state, at }.run::<true>(self.window, None, usize::MAX)
            }
        };
        self.needs_input |= answer.is_none();
        answer
    }
}
