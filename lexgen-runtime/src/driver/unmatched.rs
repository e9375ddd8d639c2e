//! Finds out afterwards why no rule matched the current token.
//!
//! Mostly the token's start is all that it takes, so nothing is kept while lexing. Only modes and
//! joins hide where and how the scan began.

use super::closing::closer_of;
use super::cursor::Cursor;
use super::fast::Driver;
use super::lazy::Lazy;
use super::state::State;
use crate::diagnosis::{Failure, Unclosed};
use crate::scan::table::stop::LastPlace;
use crate::tables::action::{Action, NO_MATCH};
use crate::tables::grammar::{Grammar, Storage};

/// The latest error, in a lexer with modes or after a join.
#[derive(Clone, Copy)]
pub(super) struct Unmatched {
    mode: u8,
    /// Where its scan started.
    pub start: usize,
    /// How far past that it ends.
    len: usize,
}

#[cfg(feature = "alloc")]
impl Unmatched {
    /// The same after the loss of the first `count` bytes of the input, unless it went with them.
    pub fn shifted(self, count: usize) -> Option<Self> {
        Some(Self { start: self.start.checked_sub(count)?, ..self })
    }
}

/// Keeps what `failure` will need of the token at the cursor, whose scan started at `start`.
#[inline(always)]
pub(super) fn note<G: Grammar>(
    grammar: G,
    cursor: &Cursor,
    state: &mut Lazy<State<G>>,
    action: Action,
    start: usize,
) {
    let unmatched = || Unmatched { mode: cursor.modes.current(), start, len: cursor.end - start };
    if let (true, Some(state)) = (cursor.start < start, state.get_mut()) {
        state.progress.unmatched = (action == NO_MATCH).then(unmatched);
    } else if action == NO_MATCH && grammar.machine().starts.len() > 1 {
        state.get_or_make(|| State::new(grammar)).progress.unmatched = Some(unmatched());
    }
}

impl<G: Grammar> Driver<G> {
    /// `None` unless the current token is an error that no rule matched, with its end unchanged.
    pub(crate) fn failure<'a>(&self, input: &'a [u8]) -> Option<Failure<'a>> {
        let (grammar, machine, token) = (self.grammar, self.grammar.machine(), self.span());
        let noted = self.state.get().and_then(|state| state.progress.unmatched);
        let noted = noted.filter(|it| token.start <= it.start && token.end == it.start + it.len);
        if token.is_empty() || (noted.is_none() && machine.starts.len() > 1) {
            return None;
        }
        let (mode, start) = noted.map_or((0, token.start), |noted| (noted.mode, noted.start));
        let mut again = Self::new(grammar, start..start, input.len());
        if let Some(state) = self.state.get() {
            again.state().table = state.table.with_same_origin();
            again.reschedule(input.len());
        }
        let window = again.state().window(machine, input);
        if noted.is_none() && (again.next::<false>(input) != NO_MATCH || again.span() != token) {
            return None;
        }
        let mut memo = G::Memo::blank(machine.memo_words());
        let first = machine.starts[usize::from(mode)];
        let LastPlace { at, state, action, end } =
            LastPlace::find(window, memo.as_mut(), first, start);
        let unclosed = closer_of(grammar, action).map(|closer| {
            let tag = closer.tag.as_ref().and_then(|tag| {
                again.state().group(machine, input, (action, start..end), tag.group).ok()?
            });
            Unclosed { action, closer, tag: &input[tag.unwrap_or_default()] }
        });
        let has_read = at > start;
        let is_in_joined_mode = token.start < start && mode != 0;
        Some(Failure { machine, input, at, state, has_read, is_in_joined_mode, unclosed })
    }
}
