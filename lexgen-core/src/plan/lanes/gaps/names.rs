//! Finds the point in a name from which its other letters no longer matter.

use std::collections::BTreeSet;

use super::{AsciiSet, Finder, ORDINARY};
use crate::automata::dfa::DfaId;

/// No keyword is so many of one letter.
const PAST_KEYWORDS: usize = 4;

impl Finder<'_> {
    pub(super) fn find_names(&mut self) {
        let name = (0..PAST_KEYWORDS).try_fold(self.start, |state, _| self.go(state, ORDINARY));
        let Some(name) = name.and_then(|state| self.inside(state)) else { return };
        let none = AsciiSet::default();
        let letters =
            none.with(|byte| byte.is_ascii_graphic() && self.go(name, byte) == Some(name));
        self.clues.letters = letters;

        let beginnings = self.beginnings();
        let past_keywords: BTreeSet<DfaId> =
            beginnings.iter().copied().filter(|&state| self.takes_letters(state)).collect();
        let non_keyword = none.with(|byte| {
            let rules_out_keywords =
                |&state: &DfaId| self.go(state, byte).is_some_and(|to| past_keywords.contains(&to));
            let may_begin = byte.is_ascii_digit() || rules_out_keywords(&self.start);
            letters.contains(byte) && may_begin && beginnings.iter().all(rules_out_keywords)
        });
        // Such as a number's digits, an escape's backslash and a colour's `#`.
        let leads_astray = |state| {
            let mut targets: Vec<DfaId> =
                non_keyword.bytes().filter_map(|byte| self.go(state, byte)).collect();
            targets.dedup();
            targets.into_iter().any(|to| !past_keywords.contains(&to) && !self.takes_letters(to))
        };
        self.clues.non_name = none.with(|byte| {
            byte.is_ascii_digit()
                || byte == b'\\'
                || self.go(self.start, byte).is_some_and(leads_astray)
        });
        self.clues.non_keyword = non_keyword;
    }

    /// The states that letters lead to, unless the first is a digit.
    fn beginnings(&self) -> BTreeSet<DfaId> {
        let letters: Vec<u8> = self.clues.letters.bytes().collect();
        let firsts = letters.iter().filter(|byte| !byte.is_ascii_digit());
        let mut waiting: Vec<DfaId> =
            firsts.filter_map(|&byte| self.go(self.start, byte)).collect();
        let mut states = BTreeSet::new();
        while let Some(state) = waiting.pop() {
            if states.insert(state) {
                waiting.extend(letters.iter().filter_map(|&byte| self.go(state, byte)));
                waiting.dedup();
            }
        }
        states
    }
}
