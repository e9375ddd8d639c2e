//! The rules that the automaton cannot match alone, and the parts that it matches for them.

use regex_syntax::hir::Hir;

use super::closer::ParsedCloser;

/// How a rule's match is found.
pub(crate) enum Form {
    /// By the automaton.
    Scanned,
    /// It is the end of the input.
    End,
    /// It is the text that no other rule matches.
    Otherwise,
    /// Its pattern repeats the lexer's tag, and is taken apart as a closer is.
    Tagged(Box<ParsedCloser>),
}

/// A pattern that has an entry of the automaton to itself, after those of the contexts.
#[derive(Clone, Copy)]
pub(crate) struct Part<'a> {
    pub rule: usize,
    /// What `lexgen explain` calls it.
    pub name: &'static str,
    pub hir: &'a Hir,
}

impl ParsedCloser {
    /// Its parts, in the order of their entries. `whole` is the name of the first.
    pub fn parts(&self, rule: usize, whole: &'static str) -> impl Iterator<Item = Part<'_>> {
        let opener = self.nesting_opener.iter().map(|hir| ("inner opener", hir));
        let around_tag = self.tag.iter().flat_map(|tag| {
            [
                ("before the blanks", &tag.before),
                ("one blank", &tag.blank),
                ("before the tag", &tag.between),
                ("after the tag", &tag.after),
            ]
        });
        let all = [(whole, &self.whole)].into_iter().chain(opener).chain(around_tag);
        all.map(move |(name, hir)| Part { rule, name, hir })
    }
}
