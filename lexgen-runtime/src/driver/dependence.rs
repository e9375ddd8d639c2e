//! Hands a token list the record of what a driver has read.

use super::fast::Driver;
#[cfg(feature = "alloc")]
use super::state::read_log::Dependence;
use super::state::read_log::ReadLog;
#[cfg(feature = "alloc")]
use super::state::State;
use crate::grammar::Tables;
#[cfg(feature = "alloc")]
use crate::tables::lanes::LONGEST_DECISION;

impl<G: Tables> Driver<G> {
    #[inline(always)]
    pub(crate) fn read_log(&self) -> Option<&ReadLog> {
        match self.state.get() {
            Some(state) => state.read_log(),
            None => None,
        }
    }

    /// Whether the tokens after the current one depend on nothing before it but a `Snapshot`.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn can_start_chunk(&self, input: &[u8]) -> bool {
        let end = self.cursor.end;
        let is_at_line_end =
            input[end - 1] == b'\n' || matches!(input.get(end), Some(b'\n' | b'\r'));
        let has_indentation = self.grammar.outline().has_indentation;
        (!has_indentation || self.cursor.modes.is_measured() || is_at_line_end)
            && self.state.get().is_none_or(|State { progress, marks, .. }| {
                progress.inserted.is_empty()
                    && (progress.end_rules_tried, progress.reached_end) == (0, false)
                    && marks.join.is_none()
                    && !marks.tag_tries.iter().any(|tries| tries.reach_past(end))
            })
    }

    /// What the tokens since the last call depend on. The first call starts the record.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn take_dependence(&mut self) -> Dependence {
        // Any of the tokens may have come from the lanes, by a decision.
        let decides = self.grammar.machine().lanes.is_some_and(|lanes| lanes.decisions.is_some());
        let (end, state) = (self.cursor.end, self.state());
        let new = ReadLog { start: end, ..ReadLog::default() };
        let Some(ReadLog { reach, reads_behind, .. }) = state.read_log.replace(new) else {
            // A callback may have put another lexer in this one's place.
            return Dependence { reach: usize::MAX, reads_behind: true };
        };
        let reach = reach.into_inner();
        // With the guard on, the next scans may stop early on what the earlier ones saw.
        if state.table.must_scan(end) {
            state.note_reach(reach);
        }
        let reach = if decides { reach.max(end).saturating_add(LONGEST_DECISION) } else { reach };
        Dependence { reach, reads_behind: reads_behind.into_inner() }
    }
}
