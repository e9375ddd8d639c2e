//! A table loop in the place of direct code, for input that is too short for the lanes.
//!
//! As direct code does, it answers only where the next byte makes the token certain.

use lexgen::__private::count_steps;
use lexgen::__private::v2::action::{END, FALLBACK, NO_MATCH, SKIP, WORD};
use lexgen::__private::v2::{Action, Cells, Condition, Machine, word_action};
use lexgen::Span;
use lexgen_core::automata::condition::{Side, Sides};

/// The state in which nothing matches.
const DEAD: u32 = 0;

/// The text can begin this far into the input, after a byte-order mark.
const MARK_LEN: usize = '\u{FEFF}'.len_utf8();

/// For each context, the first state where the text may begin, and that anywhere else.
pub(crate) struct Direct(Vec<[u32; 2]>);

impl Direct {
    pub fn new(machine: &Machine<'_>) -> Self {
        let at_start = Sides::preceded_by(&[Side::Edge]).0;
        let starts = |(context, &start): (u16, &u32)| match machine.test(start) {
            // Only the driver knows the tag.
            _ if machine.tagged_in(context).next().is_some() => [DEAD; 2],
            Some(test) => match machine.conditions[test.condition as usize] {
                Condition::Sides(sides) if sides == at_start => [start, test.no],
                _ => [start; 2],
            },
            None => [start; 2],
        };
        Self((0..).zip(machine.starts).map(starts).collect())
    }

    /// One that leaves every token to the table scanner.
    pub fn falling_back(machine: &Machine<'_>) -> Self {
        Self(vec![[DEAD; 2]; machine.starts.len()])
    }

    /// See `Tables::direct`.
    #[inline(never)]
    pub fn token(
        &self,
        machine: &Machine<'_>,
        context: u16,
        input: &[u8],
        at: usize,
    ) -> (Action, Span) {
        let mut span = at..at;
        // A skipped token and the one after it are read in one call.
        for _ in 0..2 {
            let start = span.end;
            if start >= input.len() {
                return (END, start..start);
            }
            let state = self.0[usize::from(context)][usize::from(start > MARK_LEN)] as usize;
            let (action, end) = match machine.next {
                Cells::U8(cells) => scan(machine, cells, usize::from, state, input, start),
                Cells::U16(cells) => {
                    let number = |cell| usize::from(u16::from_le_bytes(cell));
                    scan(machine, cells, number, state, input, start)
                }
                _ => (NO_MATCH, start),
            };
            count_steps(end - start);
            span = start..end;
            match action {
                _ if action == NO_MATCH || end == start => return (FALLBACK, span),
                WORD => return (word_action(&machine.keywords, input, span.clone()), span),
                SKIP => {}
                _ => return (action, span),
            }
        }
        (SKIP, span)
    }
}

/// The action of the last state from `state` on, and where that is. A test has `NO_MATCH`.
#[inline(always)]
fn scan<C: Copy>(
    machine: &Machine<'_>,
    cells: &[C],
    number: impl Fn(C) -> usize,
    mut state: usize,
    input: &[u8],
    mut at: usize,
) -> (Action, usize) {
    while let Some(&action) = machine.actions.get(state) {
        let row = &cells[state * machine.stride..];
        // While the state stays, no load waits for another.
        let next = loop {
            let Some(&byte) = input.get(at) else { break DEAD as usize };
            let next = number(row[usize::from(machine.columns[usize::from(byte)])]);
            if next != state || next == DEAD as usize {
                break next;
            }
            at += 1;
        };
        if next == DEAD as usize {
            return (Action::from_le_bytes(action), at);
        }
        (state, at) = (next, at + 1);
    }
    (NO_MATCH, at)
}
