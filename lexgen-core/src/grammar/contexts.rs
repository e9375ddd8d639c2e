//! The contexts that rules are chosen in. Each is a mode, and a class of previous token.

use std::collections::HashMap;

use super::definition::Grammar;
use super::previous::PreviousToken;
use super::rule::Rule;

/// Numbers a grammar's contexts. Two tokens are of one class if no `after` tells them apart, so
/// without any `after` the contexts are the modes.
#[derive(Clone, Debug)]
pub struct Contexts {
    /// The class of the start, then that of an error, then that of each variant.
    class_of_token: Vec<usize>,
    /// One token of each class.
    examples: Vec<PreviousToken>,
    modes: usize,
}

impl Contexts {
    /// Those of `grammar`.
    pub fn of(grammar: &Grammar) -> Self {
        let (mut classes, mut count) = (vec![0; 2 + grammar.token.variants.len()], 1);
        for after in grammar.rules.iter().filter_map(|rule| rule.after.as_ref()) {
            let variants = after.variants.iter().map(|&variant| PreviousToken::Variant(variant));
            // The listed tokens of each class leave it together.
            let mut split = HashMap::new();
            for token in variants.chain(after.start.then_some(PreviousToken::Start)) {
                let (class, new) = (&mut classes[place(token)], count + split.len());
                *class = *split.entry(*class).or_insert(new);
            }
            count += split.len();
        }
        let variants = (0..grammar.token.variants.len()).map(PreviousToken::Variant);
        let tokens = [PreviousToken::Start, PreviousToken::Error].into_iter().chain(variants);
        let (mut numbers, mut examples) = (HashMap::new(), Vec::new());
        for (class, token) in classes.iter_mut().zip(tokens) {
            *class = *numbers.entry(*class).or_insert_with(|| {
                examples.push(token);
                examples.len() - 1
            });
        }
        Self { class_of_token: classes, examples, modes: grammar.modes.len() }
    }

    /// How many contexts there are.
    pub fn count(&self) -> usize {
        self.modes * self.classes()
    }

    /// How many classes there are.
    pub fn classes(&self) -> usize {
        self.examples.len()
    }

    /// The class of `token`. That of the start is 0.
    pub fn class(&self, token: PreviousToken) -> usize {
        self.class_of_token[place(token)]
    }

    /// The context in `mode` after `previous`.
    pub fn number(&self, mode: usize, previous: PreviousToken) -> usize {
        mode * self.classes() + self.class(previous)
    }

    /// The mode of `context`, and one token of its class.
    pub fn example(&self, context: usize) -> (usize, PreviousToken) {
        (context / self.classes(), self.examples[context % self.classes()])
    }

    /// The contexts in which `rule` applies, in rising order.
    pub fn of_rule(&self, rule: &Rule) -> Vec<usize> {
        let allowed: Vec<_> = self.examples.iter().filter(|&&token| rule.allows(token)).collect();
        let in_mode = |&mode: &usize| allowed.iter().map(move |&&token| self.number(mode, token));
        rule.modes.iter().flat_map(in_mode).collect()
    }
}

fn place(token: PreviousToken) -> usize {
    match token {
        PreviousToken::Start => 0,
        PreviousToken::Error => 1,
        PreviousToken::Variant(variant) => 2 + variant,
    }
}
