//! An input beside the automata that read it, and how to quote from it.

use lexgen_core::automata::nfa::Nfa;
use lexgen_core::diagnostic::Quoted;
use lexgen_core::files::SourceFile;
use lexgen_core::grammar::Grammar;

use super::tagged::Tagged;
use crate::explain::subject::{LexerParts, Subject};

/// The most characters shown of a text or a pattern.
const WIDEST: usize = 40;

pub struct Explainer<'a> {
    pub subject: &'a Subject,
    pub grammar: &'a Grammar,
    pub file: &'a SourceFile,
    /// The NFA as it would be if every anchor and look-ahead held.
    pub without_assertions: Nfa,
    pub tagged: Tagged,
    pub input: &'a [u8],
}

impl<'a> Explainer<'a> {
    /// `None` for a `.nfa` file.
    pub fn new(subject: &'a Subject, input: &'a [u8]) -> Option<Self> {
        let LexerParts { grammar, file, .. } = subject.lexer.as_ref()?;
        let mut without_assertions = subject.nfa.clone();
        without_assertions.states.iter_mut().for_each(|state| state.assertion = None);
        let tagged = Tagged::new(grammar, subject.tagged_rules().collect());
        Some(Self { subject, grammar, file, without_assertions, tagged, input })
    }

    pub fn text(&self, start: usize, end: usize) -> String {
        shortened(Quoted(&self.input[start..end]).to_string())
    }

    /// The character at the offset `at`, or in a byte lexer the byte.
    pub fn unit_at(&self, at: usize) -> &[u8] {
        let len = match self.input.get(at) {
            None => 0,
            Some(first) if self.grammar.options.text => first.leading_ones().max(1) as usize,
            Some(_) => 1,
        };
        &self.input[at..at + len]
    }
}

/// `text`, without its middle if it is long.
pub fn shortened(text: String) -> String {
    let characters: Vec<char> = text.chars().collect();
    if characters.len() <= WIDEST {
        return text;
    }
    let [start, end] =
        [&characters[..WIDEST / 2], &characters[characters.len() + 1 - WIDEST / 2..]];
    format!("{}…{}", String::from_iter(start), String::from_iter(end))
}
