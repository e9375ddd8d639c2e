//! The token list of a grammar that reads text or bytes. The page's input is text either way.

use lexgen::{Diagnosis, ErrorKind, Source, Span, TokenList};
use lexgen_core::diagnostic::Diagnostic;
use lexgen_core::grammar::Grammar;
use lexgen_dynamic::Kind;
use lexgen_dynamic::matches::{ByRule, Joins};

/// A token or an error.
pub struct Found {
    pub index: usize,
    pub span: Span,
    /// The index of its variant.
    pub kind: Result<usize, ErrorKind>,
    /// `None` for an error, and for a token that indentation made.
    pub rule: Option<usize>,
}

/// The tokens of a text. Each method that takes a `text` must be given the current one.
pub trait List {
    /// Starts again with another text.
    fn set_text(&mut self, text: &str);
    /// Follows an edit in which the bytes `replaced` gave way to `inserted` bytes.
    fn edit(&mut self, text: &str, replaced: Span, inserted: usize) -> Result<(), String>;
    fn count(&self) -> usize;
    /// The index of the first token that ends after the byte offset `at`.
    fn index_at(&self, at: usize) -> usize;
    fn iter_from(&self, index: usize) -> Box<dyn Iterator<Item = Found> + '_>;
    fn diagnose(&self, text: &str, index: usize) -> Option<Diagnosis>;
}

/// The list of the empty text under `grammar`.
pub fn empty_list(grammar: &Grammar) -> Result<Box<dyn List>, Vec<Diagnostic>> {
    Ok(match grammar.options.text {
        true => Box::new(ListOf::<str>::new(grammar)?),
        false => Box::new(ListOf::<[u8]>::new(grammar)?),
    })
}

struct ListOf<S: Source + ?Sized + 'static> {
    by_rule: ByRule<S>,
    tokens: TokenList<Kind<S>>,
}

impl<S: Source + AsRef<S> + ?Sized> ListOf<S>
where
    str: AsRef<S>,
{
    fn new(grammar: &Grammar) -> Result<Self, Vec<Diagnostic>> {
        let makes_token = |rule: usize| grammar.rules[rule].variant.is_some();
        let by_rule = ByRule::new(grammar, makes_token, Joins::Made)?;
        Ok(Self { tokens: by_rule.grammar.token_list("".as_ref()), by_rule })
    }
}

impl<S: Source + AsRef<S> + ?Sized> List for ListOf<S>
where
    str: AsRef<S>,
{
    fn set_text(&mut self, text: &str) {
        self.tokens = self.by_rule.grammar.token_list(text.as_ref());
    }

    fn edit(&mut self, text: &str, replaced: Span, inserted: usize) -> Result<(), String> {
        let change = self.tokens.edit(text.as_ref(), replaced, inserted);
        change.map(drop).map_err(|error| error.to_string())
    }

    fn count(&self) -> usize {
        self.tokens.len()
    }

    fn index_at(&self, at: usize) -> usize {
        self.tokens.index_at(at)
    }

    fn iter_from(&self, index: usize) -> Box<dyn Iterator<Item = Found> + '_> {
        Box::new(self.tokens.iter_from(index).zip(index..).map(|((kind, span), index)| {
            let origin = kind.map(|kind| self.by_rule.origin(kind));
            let kind = origin.map(|origin| origin.variant.expect("no skip rule is watched"));
            Found { index, span, kind, rule: origin.ok().and_then(|origin| origin.rule) }
        }))
    }

    fn diagnose(&self, text: &str, index: usize) -> Option<Diagnosis> {
        let mut lexer = self.tokens.lexer_at(text.as_ref(), index)?;
        lexer.next()?.err().and_then(|_| lexer.diagnose())
    }
}
