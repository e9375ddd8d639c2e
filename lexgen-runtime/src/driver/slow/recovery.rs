//! Errors that cover less than was read for them.

use super::SlowPath;
use crate::grammar::Tables;
use crate::scan::table::error;
use crate::tables::action::{Action, NO_MATCH};
use crate::tables::options::Recovery;

impl<G: Tables> SlowPath<'_, G> {
    /// Cuts the error at the cursor to what the grammar's recovery takes. Returns its action.
    pub(super) fn shorten_error(&mut self) -> Action {
        let (machine, input, start) = (&*self.grammar.machine(), self.input, self.cursor.start);
        let end = error::shortened(machine, input, start..self.cursor.end, machine.recovery);
        let may_be_crlf = end == input.len() && input[start + 1..].ends_with(b"\r");
        if machine.recovery == Recovery::Line && may_be_crlf && self.is_partial() {
            return self.wait();
        }
        self.back_up_to(end);
        NO_MATCH
    }

    /// Makes the token end at `end`, and turns the guard on if much of it will be read again.
    pub(super) fn back_up_to(&mut self, end: usize) {
        let (machine, read) = (&*self.grammar.machine(), self.cursor.end);
        if machine.patience.is_some_and(|patience| read - end > patience) {
            self.state.made(self.grammar).table.note_detour(machine, end, read);
        }
        self.cursor.end = end;
    }

    /// Makes an error of the character at the cursor, where an empty match could not change the mode.
    pub(super) fn reject_character(&mut self) -> Action {
        let (machine, rest) = (&*self.grammar.machine(), self.cursor.start..self.input.len());
        self.cursor.end = error::shortened(machine, self.input, rest, Recovery::Char);
        NO_MATCH
    }
}
