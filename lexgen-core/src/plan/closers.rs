//! Works out each rule's `Closer`.
//!
//! Each part of a closer is an entry of the grammar's one automaton, after those of the modes.

pub use lexgen_tables::closer::Closer;
use lexgen_tables::closer::{ByteBits, Tag};
use lexgen_tables::fold::{Fold, fold_ascii, fold_unicode};
use regex_syntax::hir::Hir;

use super::actions::Actions;
use super::predictive::Predictive;
use super::tables::Tables;
use crate::automata::nfa::Nfa;
use crate::grammar::{Case, Grammar};
use crate::pattern::closer::TagParts;
use crate::pattern::{Parsed, shape};

/// The patterns that need an entry, in the order of those entries, each with its rule.
pub(crate) fn parts(patterns: &[Parsed]) -> Vec<(usize, &Hir)> {
    let mut parts = Vec::new();
    for (rule, parsed) in patterns.iter().enumerate() {
        let Some(closer) = &parsed.closer else { continue };
        let tag = closer.tag.iter().flat_map(|t| [&t.before, &t.blank, &t.between, &t.after]);
        let own = [&closer.whole].into_iter().chain(closer.is_nested.then_some(&parsed.hir));
        parts.extend(own.chain(tag).map(|hir| (rule, hir)));
    }
    parts
}

pub(super) struct Planner<'a> {
    pub grammar: &'a Grammar,
    pub patterns: &'a [Parsed],
    pub nfa: &'a Nfa,
    pub predictive: &'a Predictive<'a>,
    pub tables: &'a Tables,
}

impl Planner<'_> {
    /// The closer of each special action, or nothing if the grammar has none.
    pub fn closers(&self, actions: &Actions) -> Vec<Option<Closer>> {
        let parts = parts(self.patterns);
        let closer = |rule: usize| {
            let first = self.grammar.modes.len() + parts.partition_point(|part| part.0 < rule);
            self.closer(rule, first)
        };
        let special = if parts.is_empty() { &[] } else { actions.special() };
        special.iter().map(|&rule| closer(rule)).collect()
    }

    /// The closer of the rule `index`, whose parts begin at the entry `whole`.
    fn closer(&self, index: usize, whole: usize) -> Option<Closer> {
        let (rule, parsed) = (&self.grammar.rules[index], self.patterns[index].closer.as_ref()?);
        let opener = parsed.is_nested.then_some(whole + 1);
        let before = opener.unwrap_or(whole) + 1;
        Some(Closer {
            whole: self.tables.entries[whole],
            opener: opener.map(|entry| self.tables.entries[entry]),
            firsts: self.firsts(opener.into_iter().chain([whole])),
            tag: parsed.tag.as_ref().map(|tag| self.tag(index, tag, before, opener)),
            is_skipped: rule.variant.is_none() && !rule.runs_code() && rule.change.is_none(),
        })
    }

    fn tag(&self, rule: usize, tag: &TagParts, before: usize, opener: Option<usize>) -> Tag {
        let [blank, between, after] = [1, 2, 3].map(|part| before + part);
        let (leading, may_lead) = match [&tag.before, &tag.between].map(shape::can_read) {
            [true, _] => (vec![before], false),
            [false, true] => (vec![blank, between], false),
            [false, false] => (vec![blank], true),
        };
        let groups = &self.nfa.rules[rule].groups;
        Tag {
            group: groups.iter().take_while(|name| **name != tag.group).count() as u32,
            fold: match tag.case {
                Case::Exact => None,
                Case::Ascii => Some(fold_ascii as Fold),
                Case::Unicode => Some(fold_unicode as Fold),
            },
            before: self.tables.entries[before],
            blank: self.tables.entries[blank],
            between: self.tables.entries[between],
            after: self.tables.entries[after],
            most_blanks: tag.most_blanks,
            firsts: self.firsts(leading.into_iter().chain(opener)),
            may_lead,
        }
    }

    /// The bytes before which one of `entries` can match.
    fn firsts(&self, entries: impl Iterator<Item = usize>) -> ByteBits {
        let (mut bits, text) = ([0; 4], self.grammar.options.text);
        for start in entries.map(|entry| self.predictive.dfa.starts[entry]) {
            let may_start = |&byte: &u8| !(text && byte & 0xC0 == 0x80);
            for byte in (0..=255).filter(may_start).filter(|&b| self.predictive.may_match(start, b))
            {
                bits[usize::from(byte / 64)] |= 1 << (byte % 64);
            }
        }
        bits
    }
}
