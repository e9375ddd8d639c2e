//! Hands a token list the record of what a driver has read.

use super::fast::Driver;
#[cfg(feature = "alloc")]
use super::reads::Dependence;
use super::reads::Reads;
use crate::grammar::Tables;
#[cfg(feature = "alloc")]
use crate::tables::lanes::LONGEST_DECISION;

impl<G: Tables> Driver<G> {
    #[inline(always)]
    pub(crate) fn reads(&self) -> Option<&Reads> {
        match self.state.get() {
            Some(state) => state.reads(),
            None => None,
        }
    }

    /// What the tokens since the last call depend on. The first call starts the record.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn take_dependence(&mut self) -> Dependence {
        // Any of the tokens may have come from the lanes, by a decision.
        let decides = self.grammar.machine().lanes.is_some_and(|lanes| lanes.decisions.is_some());
        let (end, state) = (self.cursor.end, self.state());
        let Some(Reads { reach, reads_behind }) = state.reads.replace(Reads::default()) else {
            // A callback may have put another lexer in this one's place.
            return Dependence { reach: usize::MAX, reads_behind: true };
        };
        let reach = reach.into_inner();
        // With the guard on, the next scans may stop early on what the earlier ones saw.
        if state.table.claims(end) {
            state.note_reach(reach);
        }
        let reach = if decides { reach.max(end).saturating_add(LONGEST_DECISION) } else { reach };
        Dependence { reach, reads_behind: reads_behind.into_inner() }
    }
}
