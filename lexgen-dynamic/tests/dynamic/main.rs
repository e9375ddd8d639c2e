//! The crate as a program uses it. The engine tests in `lexgen-tests` run on it too.

mod builder;
mod lexer;
mod specs;
mod strangers;

use lexgen_dynamic::Grammar;

/// Each token's name and text, with `!` for the name of an error.
fn tokens(grammar: &Grammar, input: &str) -> String {
    let show = |(kind, span): (Result<_, _>, lexgen::Span)| {
        format!("{}:{}", kind.map_or("!", |kind| grammar.name(kind)), &input[span])
    };
    grammar.lexer(input).spanned().map(show).collect::<Vec<_>>().join(" ")
}
