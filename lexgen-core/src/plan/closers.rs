//! Closers, in the layout of the runtime's `Closer`.
//!
//! Each part of a closer is an entry of the grammar's one automaton, after those of the modes.

use regex_syntax::hir::Hir;

use super::actions::Actions;
use super::predictive::Predictive;
use super::tables::Tables;
use crate::automata::nfa::Nfa;
use crate::grammar::{Case, Grammar};
use crate::pattern::closer::TagParts;
use crate::pattern::{Parsed, shape};

/// A set of bytes, as bit `byte % 64` of word `byte / 64`.
pub type ByteBits = [u64; 4];

/// What ends one rule's token. The parts are start states in the `Tables`.
pub struct Closer {
    /// The closer, with any tag left out.
    pub whole: u32,
    /// The opener, if it nests.
    pub opener: Option<u32>,
    /// The bytes before which one of those two can match.
    pub firsts: ByteBits,
    /// The parts around `\k<name>`.
    pub tag: Option<Tag>,
    /// Whether the token is dropped, with nothing else to do.
    pub is_skipped: bool,
}

/// The runtime's `Tag`.
pub struct Tag {
    /// The group's number in the rule's program.
    pub group: u32,
    /// How its text is compared.
    pub case: Case,
    /// What stands before the blanks, one blank, and what stands before and after the text.
    pub parts: [u32; 4],
    /// `None` if there is no limit.
    pub most_blanks: Option<u32>,
    /// The first bytes of the parts before the text, and of a nesting opener.
    pub firsts: ByteBits,
    /// Whether the text can come first.
    pub may_lead: bool,
}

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
        special.iter().map(|effect| closer(effect.rule)).collect()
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
        let entries @ [_, blank, between, _] = [0, 1, 2, 3].map(|part| before + part);
        let (leading, may_lead) = match [&tag.before, &tag.between].map(shape::can_read) {
            [true, _] => (vec![before], false),
            [false, true] => (vec![blank, between], false),
            [false, false] => (vec![blank], true),
        };
        let groups = &self.nfa.rules[rule].groups;
        Tag {
            group: groups.iter().take_while(|name| **name != tag.group).count() as u32,
            case: tag.case,
            parts: entries.map(|entry| self.tables.entries[entry]),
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
