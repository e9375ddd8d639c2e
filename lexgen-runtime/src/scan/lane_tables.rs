//! The parts of a grammar that the lanes read.

use crate::grammar::Tables;
use crate::tables::keywords::Keywords;
use crate::tables::lanes::Lanes;
use crate::tables::machine::Machine;

#[allow(dead_code, reason = "unused where there are no lanes")]
pub(crate) struct LaneTables<'t> {
    /// With its cells, even if generated code holds them packed.
    pub lanes: Lanes<'t>,
    pub keywords: Option<&'t Keywords<'t>>,
}

impl<'t> LaneTables<'t> {
    #[inline(always)]
    pub fn of(grammar: &'t impl Tables, machine: &'t Machine<'t>) -> Option<Self> {
        let lanes = Lanes { cells: grammar.lane_cells(), ..machine.lanes? };
        Some(Self { lanes, keywords: machine.keywords.as_ref().filter(|_| lanes.has_words) })
    }
}
