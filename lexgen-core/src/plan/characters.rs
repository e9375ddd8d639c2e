//! Follows whole UTF-8 characters through the DFA.
//!
//! Text is valid UTF-8. So where all characters beyond ASCII lead to one state, their bytes need
//! no checking, which takes the UTF-8 states out of strings and comments.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use super::predictive::Predictive;
use crate::automata::dfa::{DEAD, DfaId};

/// The bytes that begin a character beyond ASCII.
pub(super) const LEADS: RangeInclusive<u8> = 0xC2..=0xF4;

pub(super) struct Characters<'a> {
    predictive: &'a Predictive<'a>,
    endings: HashMap<(DfaId, usize), Option<DfaId>>,
}

impl<'a> Characters<'a> {
    pub fn new(predictive: &'a Predictive<'a>) -> Self {
        Self { predictive, endings: HashMap::new() }
    }

    /// The one state that every character beyond ASCII leads to from `state`.
    pub fn target(&mut self, state: DfaId) -> Option<DfaId> {
        let mut endings = LEADS
            .map(|lead| self.ending_after_lead(self.predictive.on(state, lead).target()?, lead));
        let first = endings.next().flatten()?;
        endings.all(|ending| ending == Some(first)).then_some(first)
    }

    /// The one state in which every character that begins with `lead` ends.
    fn ending_after_lead(&mut self, state: DfaId, lead: u8) -> Option<DfaId> {
        let seconds = match lead {
            0xE0 => 0xA0..=0xBF,
            0xED => 0x80..=0x9F,
            0xF0 => 0x90..=0xBF,
            0xF4 => 0x80..=0x8F,
            _ => return self.ending(state, lead.leading_ones() as usize - 1),
        };
        self.common_ending(state, seconds, lead.leading_ones() as usize - 2)
    }

    /// The one state that any `left` continuation bytes lead to.
    fn ending(&mut self, state: DfaId, left: usize) -> Option<DfaId> {
        if left == 0 || state == DEAD {
            return (state != DEAD).then_some(state);
        }
        if let Some(&known) = self.endings.get(&(state, left)) {
            return known;
        }
        let ending = self.common_ending(state, 0x80..=0xBF, left - 1);
        *self.endings.entry((state, left)).or_insert(ending)
    }

    fn common_ending(
        &mut self,
        state: DfaId,
        bytes: RangeInclusive<u8>,
        left: usize,
    ) -> Option<DfaId> {
        let mut targets: Vec<DfaId> =
            bytes.map(|byte| self.predictive.dfa.step(state, byte)).collect();
        targets.dedup();
        let first = self.ending(targets[0], left)?;
        targets.into_iter().all(|target| self.ending(target, left) == Some(first)).then_some(first)
    }
}
