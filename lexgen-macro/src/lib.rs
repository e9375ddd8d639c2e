//! The derive macros of lexgen. Use them through `lexgen-runtime` or `lexgen-logos`.

#![forbid(unsafe_code)]

use lexgen_core::expand;
use proc_macro::TokenStream;

/// Makes an enum a lexer, with a function `lexer` that returns an iterator of its variants.
///
/// | attribute | on | says |
/// | --- | --- | --- |
/// | `#[token("text", ...)]` | a variant | it matches this text |
/// | `#[regex("pattern", ...)]` | a variant | it matches this regex |
/// | `#[lexgen(...)]` | the enum | what to skip, and the lexer's options |
/// | `#[lexgen(label = "a name")]` | a variant | what messages call it |
///
/// After its pattern a rule takes a callback, `priority = N`, `ignore(case)`, `mode = M`,
/// `push = M`, `pop`, `switch = M` and `allow(warning)`.
///
/// The enum takes `skip "pattern"`, `skip("pattern", ...)`, `subpattern name = "pattern"`,
/// `kind = Kind`, `extras = T`, `error = T`, `at_end = callback`, `utf8 = false`, `crate = path`,
/// `backend = B`, `max_states = N`, `max_depth = N` and `allow(warning)`.
#[proc_macro_derive(Lex, attributes(lexgen, token, regex))]
pub fn derive_lex(input: TokenStream) -> TokenStream {
    expand::lex(input.into()).into()
}

/// Stands in for the derive of logos 0.16, with its attributes and its priorities.
#[proc_macro_derive(Logos, attributes(logos, token, regex, error, extras, end))]
pub fn derive_logos(input: TokenStream) -> TokenStream {
    expand::logos(input.into()).into()
}
