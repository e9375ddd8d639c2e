//! What to say of Rust callbacks, which only generated code runs.

use lexgen_core::grammar::Grammar;

/// What to say after a match of `rule`, whose callback may change the tokens after it.
pub fn note(grammar: &Grammar, rule: usize) -> String {
    format!(
        "the callback of `{}` may move the lexer, join tokens or change the mode, \
         so the tokens after this one may differ in your program",
        grammar.rule_name(rule)
    )
}
