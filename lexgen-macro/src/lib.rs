//! The derive macros of lexgen. Use them through `lexgen-runtime` or `lexgen-logos`.

#![forbid(unsafe_code)]

use lexgen_core::expand;
use proc_macro::TokenStream;

/// Makes an enum a lexer. `Token::lexer(input)` then returns an iterator of its variants, and
/// `Token::lexer_with_extras(input, extras)` does so with a first value for the extras.
///
/// ```
/// #[derive(lexgen::Lex, Debug, PartialEq)]
/// #[lexgen(skip r"\s+", skip(r"/\*", until = r"\*/"))]
/// enum Token<'s> {
///     #[token("let", ignore(case))] Let,
///     #[regex("[a-z]+")] Name(&'s str),
///     #[regex("0x[0-9a-f]+", |lex| u32::from_str_radix(&lex.slice()[2..], 16))] Hex(u32),
/// }
///
/// let tokens: Result<Vec<_>, _> = Token::lexer("LET x /* is */ 0xff").collect();
/// assert_eq!(tokens, Ok(vec![Token::Let, Token::Name("x"), Token::Hex(255)]));
/// ```
///
/// The longest match wins. At equal length the higher priority wins, then a `token` over a `regex`,
/// and then the rule that is written first.
///
/// # On a variant
///
/// | attribute | meaning |
/// | --- | --- |
/// | `#[token("text", ...)]` | a rule that matches this text |
/// | `#[regex("pattern", ...)]` | a rule that matches this regex |
/// | `#[lexgen(label = "a name")]` | what messages call the variant |
///
/// A variant with a rule may have one unnamed field. Its value comes from the rule's callback, or
/// else from the token's text, by `FromStr` or `From`.
///
/// # After a rule's pattern
///
/// | option | meaning |
/// | --- | --- |
/// | a function or closure, or `callback = f` | is given the lexer at each match, and returns the field |
/// | `priority = N` | wins against a lower number at equal length; the default is 0 |
/// | `ignore(case)`, `ignore(ascii_case)` | matches either case, of all letters or of ASCII letters |
/// | `until = "closer"` | makes the token go on to the end of the first match of the closer |
/// | `nested` | with `until`, makes each further opener need a closer of its own |
/// | `join` | yields no token, and makes this text the start of the next one |
/// | `mode = M`, `mode = [M, N]` | the modes in which the rule applies; the default is `Main` |
/// | `push = M`, `pop`, `switch = M` | changes the mode after a match |
/// | `allow(warning)` | silences a warning about this rule |
///
/// # In `#[lexgen(...)]` on the enum
///
/// | option | meaning |
/// | --- | --- |
/// | `skip "regex"`, `skip("regex", ...)` | drops this text; the second form takes a rule's options |
/// | `subpattern name = "regex"` | names a pattern, for use as `(?&name)` |
/// | `kind = Kind`, `kind = Self` | generates an enum of the variants without fields, and a set type |
/// | `extras = T` | the type of `lexer.extras`, which callbacks share |
/// | `error = T`, `error(T, callback)` | the error type, and a function that makes the lexer's own errors |
/// | `recover = longest`, `line` or `char` | how much unmatched text one error covers |
/// | `line_ends = lf`, `any` or `unicode` | what ends a line, for `location` |
/// | `at_end = callback` | runs once at the end of the input |
/// | `utf8 = false` | reads `&[u8]` in place of `&str` |
/// | `crate = path` | the path of the runtime, if it is not `::lexgen` |
/// | `backend = auto`, `direct`, `lanes` or `table` | the sort of code to generate; the tokens are the same |
/// | `max_states = N` | the most states that the automaton may have; the default is 100,000 |
/// | `max_depth = N` | the most modes that the stack holds; the default is 1,024 |
/// | `allow(warning)` | silences a warning for the whole grammar |
#[proc_macro_derive(Lex, attributes(lexgen, token, regex))]
pub fn derive_lex(input: TokenStream) -> TokenStream {
    expand::lex(input.into()).into()
}

/// Stands in for the derive of logos 0.16, with its attributes and its priorities.
///
/// | attribute | takes |
/// | --- | --- |
/// | `#[token("text", ...)]`, `#[regex("pattern", ...)]` | a callback, `priority = N`, `ignore(case)`, `ignore(ascii_case)`, `allow_greedy = true` |
/// | `#[logos(...)]` on the enum | `skip`, `subpattern`, `extras`, `error`, `utf8`, `source`, `type`, `lifetime`, `crate`, `max_states` |
#[proc_macro_derive(Logos, attributes(logos, token, regex, error, extras, end))]
pub fn derive_logos(input: TokenStream) -> TokenStream {
    expand::logos(input.into()).into()
}
