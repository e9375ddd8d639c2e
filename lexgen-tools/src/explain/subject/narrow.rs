//! Cuts a grammar down to some of its rules, for a smaller automaton.

use lexgen_core::grammar::{EmptyMatch, Grammar, Rule};

/// The token that each rule makes, or `skip`.
pub fn token_names(grammar: &Grammar) -> Vec<String> {
    let name = |rule: &Rule| rule.variant.map_or("skip".into(), |v| grammar.variant_name(v));
    grammar.rules.iter().map(name).collect()
}

/// Keeps the rules of the token `name`, as a grammar of one mode.
pub fn keep_token(grammar: &mut Grammar, name: &str) {
    let mut names = token_names(grammar).into_iter();
    grammar.rules.retain(|_| names.next().is_some_and(|own| own == name));
    flatten(grammar);
}

/// Keeps the rules of `mode`, as a grammar of one mode.
pub fn keep_mode(grammar: &mut Grammar, mode: usize) {
    grammar.rules.retain(|rule| rule.modes.contains(&mode));
    flatten(grammar);
}

fn flatten(grammar: &mut Grammar) {
    grammar.modes.truncate(1);
    grammar.options.refuse_ties = false;
    // A rule for the empty string loses the move that made it valid.
    if grammar.rules.iter().any(|rule| rule.change.is_some()) {
        grammar.options.empty_match = EmptyMatch::Kept;
    }
    for rule in &mut grammar.rules {
        (rule.modes, rule.change) = (vec![0], None);
    }
}
