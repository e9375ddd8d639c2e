//! A lexer that tells which rule matched, where a grammar's own tells only the kind.

use lexgen::Source;
use lexgen_core::diagnostic::Diagnostic;
use lexgen_core::grammar::Grammar as Definition;
use lexgen_core::pipeline;

use crate::grammar::{GrammarOf, Parts};
use crate::kind::Kind;
use crate::load::remove_rust;

/// A grammar whose kinds stand for the rules of a definition.
pub struct ByRule<S: ?Sized> {
    /// Makes lexers, streams and token lists. Its kinds have the names of their variants.
    pub grammar: GrammarOf<S>,
    /// What each of its kinds stands for.
    pub origins: Vec<Origin>,
}

/// Where a token comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Origin {
    /// The rule that matched. `None` for a token that indentation made, or one of a rule that was
    /// not watched.
    pub rule: Option<usize>,
    /// Its variant, or `None` for a skip rule.
    pub variant: Option<usize>,
}

/// What becomes of a match that joins.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Joins {
    /// It is part of the next token, as in any lexer, and so is the text that is skipped between.
    Made,
    /// It is a token by itself.
    Apart,
}

impl<S: Source + ?Sized> ByRule<S> {
    /// Each rule whose index `is_watched` gives tokens that tell it, even if it is a skip rule.
    ///
    /// # Panics
    /// Unless `definition` reads `S`.
    pub fn new(
        definition: &Definition,
        is_watched: impl Fn(usize) -> bool,
        joins: Joins,
    ) -> Result<Self, Vec<Diagnostic>> {
        let mut definition = definition.clone();
        remove_rust(&mut definition);
        for (index, rule) in definition.rules.iter_mut().enumerate() {
            // A rule with a callback shares its action with no other. This one plainly keeps the
            // mode, which that of a rule for the empty string must.
            let needs_own_action = is_watched(index) && rule.invalid.is_none();
            rule.callback = "|_| ()".parse().ok().filter(|_| needs_own_action);
        }
        let plan = pipeline::compile(&definition)?.plan;
        let origin = |action| Origin {
            rule: plan.actions.rule(action).filter(|&rule| is_watched(rule)),
            variant: plan.actions.variant(&definition, action),
        };
        let origins: Vec<Origin> = (0..plan.actions.count()).map(origin).collect();

        let mut parts = Parts::new(&definition, &plan, joins == Joins::Made);
        let is_yielded = |origin: &Origin| origin.rule.or(origin.variant).is_some();
        parts.kind_of_action = (0..)
            .zip(&origins)
            .map(|(action, origin)| is_yielded(origin).then_some(action))
            .collect();
        let texts = |origin: &Origin| match origin.variant {
            Some(variant) => parts.kinds[variant].clone(),
            None => ("skip".into(), "skip".into()),
        };
        parts.kinds = origins.iter().map(texts).collect();
        Ok(Self { grammar: GrammarOf::new(parts), origins })
    }

    /// Where a token of `kind` comes from.
    #[inline]
    pub fn origin(&self, kind: Kind<S>) -> Origin {
        self.origins[kind.index()]
    }
}
