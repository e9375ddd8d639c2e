//! The table loop at its simplest: through states that ask no question, with nothing remembered.

use super::error;
use crate::scan::steps;
use crate::tables::action::{Action, NO_MATCH};
use crate::tables::context::Context;
use crate::tables::machine::{Cells, Machine};

/// How far the reading of one token has come.
#[derive(Clone, Copy)]
pub(super) struct Scan {
    pub state: u32,
    pub at: usize,
    /// The longest match so far.
    pub action: Action,
    pub end: usize,
}

/// The action and the end of the token at `start` in complete input. `None` if that takes a
/// `TableScanner`: to ask a question, or to turn the guard on.
///
/// Inlined, so that the compiler keeps only what the caller's machine needs.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn token(
    machine: &Machine<'_>,
    bytes: &[u8],
    context: Context,
    start: usize,
) -> Option<(Action, usize)> {
    let mut scan = Scan::new(machine, context, start);
    scan.run_inline(machine, bytes);
    // The first half is constant, and shows the compiler that a simple machine always answers.
    if !machine.conditions.is_empty() && scan.state as usize >= machine.actions.len() {
        return None;
    }
    if scan.action == NO_MATCH {
        return Some((NO_MATCH, error::end(machine, bytes, start, scan.at)));
    }
    match machine.patience {
        Some(patience) if scan.at - scan.end > patience => None,
        _ => Some((scan.action, scan.end)),
    }
}

impl Scan {
    #[inline]
    pub fn new(machine: &Machine<'_>, context: Context, start: usize) -> Self {
        let state =
            if let [only] = *machine.starts { only } else { machine.starts[context as usize] };
        Self { state, at: start, action: NO_MATCH, end: start }
    }

    /// Reads on until the state is dead or a test, or the bytes run out.
    #[inline(never)]
    pub fn run(&mut self, machine: &Machine<'_>, bytes: &[u8]) {
        self.run_inline(machine, bytes);
    }

    #[inline(always)]
    fn run_inline(&mut self, machine: &Machine<'_>, bytes: &[u8]) {
        match machine.next {
            Cells::U8(cells) => self.run_by(machine, bytes, |index| cells[index] as usize),
            Cells::U16(cells) => self.run_by(machine, bytes, |index| {
                cells[index][0] as usize | (cells[index][1] as usize) << 8
            }),
            _ => self.run_by(machine, bytes, |index| machine.cell(index) as usize),
        }
    }

    #[inline(always)]
    fn run_by(&mut self, machine: &Machine<'_>, bytes: &[u8], cell: impl Fn(usize) -> usize) {
        let (mut state, mut at) = (self.state as usize, self.at);
        while state != 0 && state < machine.actions.len() {
            let (row, mut next) = (state * machine.stride, state);
            // While the state stays, no load waits for another.
            while at < bytes.len() {
                next = cell(row + machine.columns[bytes[at] as usize] as usize);
                if next != state {
                    break;
                }
                at += 1;
            }
            let action = machine.action(state as u32);
            if action != NO_MATCH {
                (self.action, self.end) = (action, at);
            }
            if next == state {
                break;
            }
            at += (next != 0) as usize;
            state = next;
        }
        steps::count(at - self.at + 1);
        (self.state, self.at) = (state as u32, at);
    }
}
