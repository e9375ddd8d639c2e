//! A grammar of `lexgen-dynamic`, for tests that learn only as they run whether it reads text.

use std::any::Any;

use lexgen::{Lexer, Source};
use lexgen_core::grammar::Grammar;
use lexgen_core::plan::Plan;
use lexgen_dynamic::{GrammarOf, Kind};

/// Holds a `GrammarOf<str>` or a `GrammarOf<[u8]>`. It is leaked, so that closures can copy it.
#[derive(Clone, Copy)]
pub struct Interpreter(&'static (dyn Any + Sync));

impl Interpreter {
    /// Runs `plan` as it stands.
    pub fn new(grammar: &Grammar, plan: &Plan) -> Self {
        Self(match grammar.options.text {
            true => Box::leak(Box::new(GrammarOf::<str>::from_plan(grammar, plan))),
            false => Box::leak(Box::new(GrammarOf::<[u8]>::from_plan(grammar, plan))),
        })
    }

    /// The grammar, which must read `S`.
    pub fn grammar<S: Source + ?Sized>(self) -> GrammarOf<S> {
        let grammar: &dyn Any = self.0;
        grammar.downcast_ref().cloned().expect("the grammar reads this type of input")
    }

    /// A lexer at the start of `input`.
    pub fn lexer<S: Source + ?Sized>(self, input: &S) -> Lexer<'_, Kind<S>> {
        self.grammar().lexer(input)
    }
}
