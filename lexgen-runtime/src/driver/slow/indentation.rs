//! Measures lines, and opens and closes blocks.
#![cfg_attr(lexgen_without = "indentation", never_called)]

use super::SlowPath;
use crate::driver::state::marks::PendingJoin;
use crate::driver::state::progress::Progress;
use crate::driver::state::State;
use crate::grammar::Tables;
use crate::line_ends::ends_line;
use crate::scan::steps;
use crate::source::{is_continuation, BYTE_ORDER_MARK};
use crate::tables::action::{Action, BAD_INDENT, FIRST_SIGNAL, TOO_DEEP};
use crate::tables::context::{Indentation, TAB_STOP};
use crate::tables::effect::{Line, Text};
use crate::tables::machine::Machine;
use crate::tables::options::LineEnds;

const FORM_FEED: u8 = 0x0C;
/// The width of a place so far into its line is kept.
const FAR_INTO_LINE: usize = 256;

impl<G: Tables> SlowPath<'_, G> {
    /// The first token of indentation that comes before the match at the cursor, if there is any.
    /// The match is then put back, since the parser may change the mode before its turn.
    #[inline(always)]
    pub(super) fn indent_with(
        &mut self,
        indentation: Indentation,
        action: Action,
    ) -> Option<Action> {
        let (grammar, effect) = (self.grammar, self.grammar.effect(action));
        let start =
            self.state.get().and_then(|it| it.marks.join).map_or(self.cursor.start, |it| it.start);
        let width = if start == self.input.len() {
            let is_token = matches!(effect.text, Text::Token | Text::Invalid);
            (is_token && effect.line != Line::Ended).then_some(0)?
        } else if self.cursor.modes.is_measured() {
            return None;
        } else if effect.line == Line::Measured || action >= FIRST_SIGNAL {
            self.cursor.modes = self.cursor.modes.with_measured(true);
            self.state.made(grammar).width_at(&grammar.machine(), self.input, start)
        } else {
            return None;
        };
        let state = self.state.get_mut()?;
        if state.progress.blocks.last().copied().unwrap_or(0) == width {
            return None;
        }
        state.progress.go_to_width(indentation, width);
        state.note_reach(self.cursor.end);
        if let Some(join) = &mut state.marks.join {
            *join = PendingJoin { start, next_match: self.cursor.start };
        }
        (self.cursor.start, self.cursor.end) = (start, start);
        state.progress.inserted.pop()
    }
}

impl<S> Progress<S> {
    /// Inserts the tokens for a line whose `width` is not that of the innermost block.
    fn go_to_width(
        &mut self,
        Indentation { indent, dedent, max_depth }: Indentation,
        width: usize,
    ) {
        let outer = self.blocks.partition_point(|&open| open <= width);
        let closed = self.blocks.len() - outer;
        self.blocks.truncate(outer);
        let last = if self.blocks.last().copied().unwrap_or(0) == width {
            dedent
        } else if outer == max_depth {
            TOO_DEEP
        } else {
            self.blocks.push(width);
            if closed == 0 {
                indent
            } else {
                BAD_INDENT
            }
        };
        (1..closed).for_each(|_| self.inserted.push(dedent));
        self.inserted.push(last);
    }
}

impl<G: Tables> State<G> {
    /// The width of the line before `offset`.
    pub fn width_at(&mut self, machine: &Machine<'_>, input: &[u8], offset: usize) -> usize {
        let dropped = self.partial.as_ref().map_or(0, |partial| partial.dropped_columns);
        let known = self.marks.column.take().filter(|&(at, _)| at <= offset);
        let (earliest, width_there) = known.unwrap_or((0, dropped));
        let line_end = (earliest..offset).rfind(|&at| match machine.line_ends {
            LineEnds::Lf => input[at] == b'\n',
            ends => ends_line(ends, input, at),
        });
        let (start, before) = line_end.map_or((earliest, width_there), |at| (at + 1, 0));
        let is_from_known = line_end.is_none() && known.is_some();
        if let Some(log) = self.read_log().filter(|log| start < log.start || is_from_known) {
            log.note_behind();
        }
        steps::count(offset - start);
        let width = (start..offset).fold(before, |width, at| match input[at] {
            b'\t' => (width / TAB_STOP + 1).saturating_mul(TAB_STOP),
            FORM_FEED => width,
            // A mark's first bytes have counted, since a stream may not have had the rest of it.
            0xBF if input[..=at].ends_with(BYTE_ORDER_MARK) => {
                width.saturating_sub(if machine.text { 1 } else { 2 })
            }
            0x80.. if machine.text && is_continuation(input[at]) => width,
            _ => width.saturating_add(1),
        });
        if is_from_known || offset - start > FAR_INTO_LINE {
            self.marks.column = Some((offset, width));
        }
        width
    }
}
