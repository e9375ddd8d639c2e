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
}

impl Program {
    /// Where the group `name` lies on the preferred path that matches exactly `token`.
    pub(crate) fn find(
        &self,
        window: Window<'_>,
        token: Span,
        name: &str,
        scratch: &mut [Thread],
    ) -> Option<Span> {
        let group = self.names.iter().position(|known| *known == name)? as u32;
        let (mut current, scratch) = scratch.split_at_mut(self.width);
        let (mut next, scratch) = scratch.split_at_mut(self.width);
        let (waiting, seen) = scratch.split_at_mut(self.width);
        let mut search =
            Search { program: self, window, group, token_end: token.end, waiting, seen };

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
        let winner = current[..alive].iter().find(accepts)?;
        Some(winner.start.checked_sub(1)?..winner.end.checked_sub(1)?)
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
            let targets = match &self.program.instructions[thread.state as usize] {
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
                Instruction::Test { condition, expect, next } => {
                    if self.holds(*condition, at) != Some(*expect) {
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

    fn holds(&self, condition: u32, at: usize) -> Option<bool> {
        match self.window.machine.conditions[condition as usize] {
            Condition::Sides(pairs) => self.window.has_sides(pairs, at),
            // Nothing is read after a look-ahead, so an earlier one leads nowhere.
            Condition::Ahead(_) if at < self.token_end => None,
            Condition::Ahead(state) => Probe { state, at }.run(self.window, None, usize::MAX),
        }
    }
}
