//! Writes a spec as an enum with a derive, so that every contender has the same rules.

use lexgen_core::front::spec;
use lexgen_core::grammar::{Backend, Body, Case, Grammar, Rule};

#[derive(Clone, Copy, PartialEq)]
pub enum Derive {
    Lexgen,
    LexgenLogos,
    Logos,
}

pub fn grammar(spec: &str) -> Grammar {
    let (reading, _) = spec::read(spec);
    reading.checked().expect("the benchmark's grammars are valid").clone()
}

/// The definition of `pub enum Token`.
pub fn source(grammar: &Grammar, derive: Derive) -> String {
    let (path, attribute) = match derive {
        Derive::Lexgen => ("lexgen::Lex", "lexgen"),
        Derive::LexgenLogos => ("lexgen_logos::Logos", "logos"),
        Derive::Logos => ("logos::Logos", "logos"),
    };
    let mut text = format!("#[derive({path}, Clone, Copy, Debug, PartialEq)]\n");
    if derive == Derive::LexgenLogos {
        text += "#[logos(crate = lexgen_logos)]\n";
    }
    if derive == Derive::Lexgen && grammar.options.backend != Backend::Auto {
        text += &format!("#[lexgen(backend = {})]\n", grammar.options.backend.name());
    }
    for rule in grammar.rules.iter().filter(|rule| rule.variant.is_none()) {
        text += &format!("#[{attribute}(skip({}))]\n", arguments(rule));
    }
    text += "pub enum Token {\n";
    for variant in 0..grammar.token.variants.len() {
        for rule in grammar.rules.iter().filter(|rule| rule.variant == Some(variant)) {
            text += &format!(
                "    #[{}({})]\n",
                if rule.is_literal() { "token" } else { "regex" },
                arguments(rule)
            );
        }
        text += &format!("    {},\n", grammar.variant_name(variant));
    }
    text + "}\n"
}

fn arguments(rule: &Rule) -> String {
    match &rule.pattern.body {
        Body::Regex(regex) => format!("{regex:?}, allow_greedy = true"),
        Body::Literal(_) if rule.pattern.case == Case::Exact => rule.pattern.written.clone(),
        Body::Literal(_) => format!("{}, ignore(case)", rule.pattern.written),
    }
}
