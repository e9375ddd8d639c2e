//! A lexer whose tokens tell which rule matched, where a grammar's own tell only the variant.

use lexgen_cli::interpreter::Interpreter;
use lexgen_core::diagnostic::Diagnostic;
use lexgen_core::grammar::{Grammar, Rule, Variant};
use lexgen_core::pipeline;

/// An interpreter in whose tokens `variant` is the index of a rule of `grammar`. The skip rules
/// for which `is_yielded` holds give tokens too.
pub fn interpreter(
    grammar: &Grammar,
    is_yielded: impl Fn(&Rule) -> bool,
) -> Result<Interpreter, Vec<Diagnostic>> {
    let own_variant = |rule: &Rule| match rule.variant {
        Some(variant) => grammar.token.variants[variant].clone(),
        None => Variant::unit("skip"),
    };
    let mut split = grammar.clone();
    split.token.variants = grammar.rules.iter().map(own_variant).collect();
    for (index, rule) in split.rules.iter_mut().enumerate() {
        rule.variant = (rule.variant.is_some() || is_yielded(rule)).then_some(index);
    }
    match pipeline::compile(&split) {
        Ok(compiled) => Ok(Interpreter::new(&split, &compiled.plan)
            .with_names(compiled.plan.names(grammar))
            .joining_over(|rule| grammar.rules[rule].variant.is_none())),
        // The grammar's own errors have the names that its author knows.
        Err(errors) => Err(pipeline::compile(grammar).err().unwrap_or(errors)),
    }
}
