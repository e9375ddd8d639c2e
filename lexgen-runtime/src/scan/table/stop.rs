//! Reads the text of an error again, to find the state in which its scan gave up.

use super::context::Window;
use super::memo::{Memo, Probe};
use crate::source::is_continuation;
use crate::tables::action::{Action, NO_MATCH};
use crate::tables::machine::Condition;

/// The last place between two characters that a scan came to.
#[derive(Clone, Copy)]
pub(crate) struct LastPlace {
    pub at: usize,
    /// A test, if an anchor or a look-ahead ended the scan there.
    pub state: u32,
    /// The longest match on the way, which can only be an opener's or an empty one.
    pub action: Action,
    pub end: usize,
}

impl LastPlace {
    /// Scans complete input from `start` in `state`. `memo_words` must be blank.
    pub fn find(window: Window<'_>, memo_words: &mut [u64], mut state: u32, start: usize) -> Self {
        let (machine, mut last) =
            (window.machine, Self { at: start, state, action: NO_MATCH, end: start });
        let mut memo = machine.patience.map(|_| Memo::new(machine, memo_words));
        for at in start.. {
            let (byte, reader) = (window.bytes.get(at), pass_tests(window, &mut memo, state, at));
            if !(machine.text && byte.copied().is_some_and(is_continuation)) {
                (last.at, last.state) = (at, if reader == 0 { state } else { reader });
            }
            if machine.action(reader) != NO_MATCH {
                (last.action, last.end) = (machine.action(reader), at);
            }
            state = byte.map_or(0, |&byte| machine.step(reader, byte));
            if state == 0 {
                break;
            }
            if let Some(memo) = &mut memo {
                memo.advance(window, at);
            }
        }
        last
    }
}

fn pass_tests(window: Window<'_>, memo: &mut Option<Memo<'_>>, mut state: u32, at: usize) -> u32 {
    while let Some(test) = window.machine.test(state) {
        let holds = match (&window.machine.conditions[test.condition as usize], memo.as_mut()) {
            (_, Some(memo)) => memo.holds(window, test.condition, at),
            (&Condition::Sides(pairs), None) => window.has_sides(pairs, at),
            (&Condition::Ahead(state), None) => {
                Probe { state, at }.run::<true>(window, None, usize::MAX)
            }
        };
        state = if holds == Some(true) { test.yes } else { test.no };
    }
    state
}
