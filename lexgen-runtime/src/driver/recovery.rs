//! Errors that cover less than was read for them.

use super::cursor::Cursor;
use super::lazy::Lazy;
use super::state::State;
use crate::grammar::Tables;
use crate::scan::table::error;
use crate::tables::action::{Action, NO_MATCH, PENDING};
use crate::tables::options::Recovery;

/// Cuts the error at the cursor to what the grammar's recovery takes. Returns its action.
pub(super) fn shorten<G: Tables>(
    grammar: &G,
    cursor: &mut Cursor,
    state: &mut Lazy<State<G>>,
    input: &[u8],
) -> Action {
    let (machine, recovery, read) = (&*grammar.machine(), grammar.machine().recovery, cursor.end);
    cursor.end = error::shortened(machine, input, cursor.start..read, recovery);
    let may_be_crlf = cursor.end == input.len() && input[cursor.start + 1..].ends_with(b"\r");
    if recovery == Recovery::Line && may_be_crlf && state.get().is_some_and(State::is_partial) {
        cursor.end = cursor.start;
        return PENDING;
    }
    if machine.patience.is_some_and(|patience| read - cursor.end > patience) {
        state.get_or_make(|| State::new(grammar)).table.note_detour(machine, cursor.end, read);
    }
    NO_MATCH
}

/// Makes an error of the character at the cursor, where an empty match could not change the mode.
pub(super) fn reject_character<G: Tables>(
    grammar: &G,
    cursor: &mut Cursor,
    input: &[u8],
) -> Action {
    let rest = cursor.start..input.len();
    cursor.end = error::shortened(&*grammar.machine(), input, rest, Recovery::Char);
    NO_MATCH
}
