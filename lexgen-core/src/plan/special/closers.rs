//! Works out each rule's `Closer`.
//!
//! Each part of a closer is an entry of the grammar's one automaton, after those of the contexts.

pub use lexgen_tables::closer::Closer;
use lexgen_tables::closer::{ByteBits, Tag};
use lexgen_tables::fold::{Fold, fold_ascii, fold_unicode};

use crate::automata::nfa::Nfa;
use crate::grammar::{Case, Contexts, Grammar};
use crate::pattern::closer::{ParsedCloser, TagParts};
use crate::pattern::{Parsed, Part, shape};
use crate::plan::actions::Actions;
use crate::plan::predictive::Predictive;
use crate::plan::table::Table;

pub(in crate::plan) struct Planner<'a> {
    pub grammar: &'a Grammar,
    pub patterns: &'a [Parsed],
    pub contexts: &'a Contexts,
    pub parts: &'a [Part<'a>],
    pub nfa: &'a Nfa,
    pub predictive: &'a Predictive<'a>,
    pub tables: &'a Table,
}

impl Planner<'_> {
    /// The closer of each special action, or nothing if the grammar has none.
    pub fn closers(&self, actions: &Actions) -> Vec<Option<Closer>> {
        let closer = |&rule: &usize| {
            Some(self.closer(rule, self.patterns[rule].closer.as_ref()?, self.first_entry(rule)))
        };
        let has_closers = self.patterns.iter().any(|parsed| parsed.closer.is_some());
        actions.special().iter().filter(|_| has_closers).map(closer).collect()
    }

    /// The `pattern` of `rule`, which repeats the lexer's tag.
    pub fn tagged_pattern(&self, rule: usize, pattern: &ParsedCloser) -> Closer {
        let of_closer = self.patterns[rule].closer.iter().flat_map(|it| it.parts(rule, ""));
        self.closer(rule, pattern, self.first_entry(rule) + of_closer.count())
    }

    fn first_entry(&self, rule: usize) -> usize {
        self.contexts.count() + self.parts.partition_point(|part| part.rule < rule)
    }

    /// `parsed`, which belongs to the rule `index`, and whose parts begin at the entry `whole`.
    fn closer(&self, index: usize, parsed: &ParsedCloser, whole: usize) -> Closer {
        let rule = &self.grammar.rules[index];
        let opener = parsed.nesting_opener.as_ref().map(|_| whole + 1);
        let before = opener.unwrap_or(whole) + 1;
        Closer {
            whole: self.tables.entries[whole],
            opener: opener.map(|entry| self.tables.entries[entry]),
            firsts: self.firsts(opener.into_iter().chain([whole])),
            tag: parsed.tag.as_ref().map(|tag| self.tag(index, tag, before, opener)),
            is_skipped: rule.variant.is_none() && !rule.acts(),
        }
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
    pub fn firsts(&self, entries: impl Iterator<Item = usize>) -> ByteBits {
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
