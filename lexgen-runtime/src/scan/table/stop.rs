//! Reads the text of an error again, to find the state in which its scan gave up.

use super::blocked::{BlockedWay, BlockedWays};
use super::memo::{Memo, Probe};
use super::window::Window;
use crate::scan::steps;
use crate::source::is_continuation;
use crate::tables::action::{Action, NO_MATCH};
use crate::tables::context::Context;
use crate::tables::machine::{Condition, Test};

/// The last place between two characters that a scan came to.
#[derive(Clone, Copy)]
pub(crate) struct LastPlace {
    pub at: usize,
    /// The state in which it arrived, which may be a test.
    pub state: u32,
    /// The state after the tests there, which is dead if one of them ended the scan.
    pub reader: u32,
    pub blocked: BlockedWays,
    /// The longest match on the way, which can only be an opener's or an empty one.
    pub action: Action,
    pub end: usize,
}

impl LastPlace {
    /// Scans complete input from `start`, where `memo` stands.
    pub(super) fn find(
        window: Window<'_>,
        mut memo: Option<Memo<'_>>,
        context: Context,
        start: usize,
    ) -> Self {
        let machine = window.machine;
        let mut state = machine.starts[usize::from(context)];
        let mut blocked = BlockedWays::at_start(machine, context, start);
        let mut last = Self { at: start, state, reader: 0, blocked, action: NO_MATCH, end: start };
        for at in start.. {
            steps::count(1);
            let byte = window.bytes.get(at);
            let reader = pass_tests(window, &mut memo, &mut blocked, state, at);
            if !(machine.text && byte.copied().is_some_and(is_continuation)) {
                (last.at, last.state, last.reader, last.blocked) = (at, state, reader, blocked);
            }
            if machine.action(reader) != NO_MATCH {
                (last.action, last.end) = (machine.action(reader), at);
            }
            state = byte.map_or(0, |&byte| machine.step(reader, byte));
            if state == 0 {
                break;
            }
            blocked.step(window, reader, at);
            if let Some(memo) = &mut memo {
                memo.advance(window, at);
            }
        }
        last
    }
}

fn pass_tests(
    window: Window<'_>,
    memo: &mut Option<Memo<'_>>,
    blocked: &mut BlockedWays,
    mut state: u32,
    at: usize,
) -> u32 {
    let machine = window.machine;
    while let Some(&Test { condition, yes, no }) = machine.test(state) {
        let holds = Some(true)
            == match memo {
                Some(memo) => memo.holds(window, condition, at),
                None => holds(window, condition, at),
            };
        let look_ahead = match machine.conditions[condition as usize] {
            Condition::Ahead(start) => start,
            Condition::Sides(_) => 0,
        };
        let other;
        (state, other) = if holds { (yes, no) } else { (no, yes) };
        blocked.add(
            machine,
            BlockedWay {
                state: other,
                from: at,
                condition: Some(condition),
                needs: !holds,
                look_ahead,
            },
        );
    }
    state
}

/// The answer to a test at `at`. `None` if that depends on input to come.
pub(crate) fn holds(window: Window<'_>, condition: u32, at: usize) -> Option<bool> {
    match window.machine.conditions[condition as usize] {
        Condition::Sides(pairs) => window.has_sides(pairs, at),
        Condition::Ahead(state) => Probe { state, at }.run::<true>(window, None, usize::MAX),
    }
}
