//! The rules that the automaton does not match: those for the end of the input, `otherwise`, and
//! those that repeat the tag.

use std::cmp::Reverse;

use lexgen_tables::closer::Closer;
use lexgen_tables::context::{Context, Otherwise};

use super::closers::Planner;
use crate::grammar::Grammar;
use crate::pattern::{Form, Parsed};
use crate::plan::actions::{Action, Actions};

/// Such rules, as the runtime's `Machine` has them.
pub struct Unscanned {
    /// Each rule for the end of the input, as its action and its contexts.
    pub end_rules: Vec<(Action, Vec<usize>)>,
    /// For each context, or empty.
    pub otherwise: Vec<Option<Otherwise>>,
    /// The rules that repeat the tag, the highest in rank first.
    pub tagged: Vec<TaggedRule>,
}

/// See the runtime's `TaggedRule`.
pub struct TaggedRule {
    /// Its action.
    pub action: Action,
    /// Where it applies, in rising order.
    pub contexts: Vec<usize>,
    /// Its pattern.
    pub pattern: Closer,
    /// The actions of the automaton that win a tie.
    pub outranked_by: Vec<Action>,
}

/// The rules of the automaton that win a tie with `tagged`, in one of its modes.
pub(in crate::plan) fn outranking<'a>(
    grammar: &'a Grammar,
    patterns: &'a [Parsed],
    tagged: usize,
) -> impl Iterator<Item = usize> + 'a {
    let rank = |rule: usize| (grammar.rules[rule].standing(), Reverse(rule));
    let is_shared = move |mode: &usize| grammar.rules[tagged].modes.binary_search(mode).is_ok();
    (0..patterns.len()).filter(move |&rule| {
        matches!(patterns[rule].form, Form::Scanned)
            && rank(rule) > rank(tagged)
            && grammar.rules[rule].modes.iter().any(is_shared)
    })
}

impl Planner<'_> {
    pub fn unscanned(&self, actions: &Actions) -> Unscanned {
        let Self { grammar, patterns, contexts, nfa, .. } = *self;
        let mut found =
            Unscanned { end_rules: Vec::new(), otherwise: Vec::new(), tagged: Vec::new() };
        let mut rules: Vec<usize> = (0..patterns.len()).collect();
        rules.retain(|&rule| !matches!(patterns[rule].form, Form::Scanned));
        rules.sort_by_key(|&rule| match patterns[rule].form {
            Form::End => rule,
            _ => nfa.rules[rule].rank,
        });
        for index in rules {
            let (rule, action) = (&grammar.rules[index], actions.of_rule[index]);
            let own = contexts.of_rule(rule);
            match (&patterns[index].form, found.end_rules.last_mut()) {
                (Form::Scanned, _) => {}
                // What was written once is tried once.
                (Form::End, Some((_, of_first))) if rule.is_copy_of(&grammar.rules[index - 1]) => {
                    of_first.extend(own);
                }
                (Form::End, _) => found.end_rules.push((action, own)),
                (Form::Otherwise, _) => {
                    found.otherwise.resize(contexts.count(), None);
                    for context in own {
                        found.otherwise[context]
                            .get_or_insert_with(|| self.otherwise(index, action, context));
                    }
                }
                (Form::Tagged(pattern), _) => found.tagged.push(TaggedRule {
                    action,
                    contexts: own,
                    pattern: self.tagged_pattern(index, pattern),
                    outranked_by: outranking(grammar, patterns, index)
                        .map(|rule| actions.of_rule[rule])
                        .collect(),
                }),
            }
        }
        found
    }

    fn otherwise(&self, rule: usize, action: Action, context: usize) -> Otherwise {
        let (mode, before) = self.contexts.example(context);
        let previous = self.grammar.token_left_by(&self.grammar.rules[rule]).unwrap_or(before);
        let next = self.contexts.number(mode, previous);
        Otherwise { action, next: next as Context, firsts: self.firsts([next].into_iter()) }
    }
}
