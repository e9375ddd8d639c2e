//! Reads the comma-separated lists in attributes, going on after a mistake.

use proc_macro2::{TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::discouraged::Speculative;
use syn::parse::{Parse, ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Attribute, Ident, Meta, Token};

use super::dialect::{Dialect, is_rule};
use crate::diagnostic::{Diagnostic, Site};
use crate::front::Reading;
use crate::front::options::{Keyword, VariantOption, given_twice};
use crate::grammar::Name;

/// Calls `read` on what stands in the brackets of `attribute`, which look like `example`.
pub(super) fn of_attribute(
    attribute: &Attribute,
    example: &str,
    reading: &mut Reading,
    read: impl FnOnce(ParseStream<'_>, &mut Reading),
) {
    let may_be_empty = !is_rule(attribute);
    match &attribute.meta {
        Meta::List(list) if may_be_empty || !list.tokens.is_empty() => {
            within(list.tokens.clone(), reading, read)
        }
        meta => {
            let name = meta.path().get_ident().map(Ident::to_string).unwrap_or_default();
            let error = Diagnostic::error(
                format!("`#[{name}]` needs arguments in brackets"),
                Site::of(meta),
            );
            reading.errors.push(error.help(format!("write `#[{name}({example})]`")));
        }
    }
}

pub(super) fn within(
    tokens: TokenStream,
    reading: &mut Reading,
    read: impl FnOnce(ParseStream<'_>, &mut Reading),
) {
    let parser = |input: ParseStream<'_>| {
        read(input, reading);
        input.parse::<TokenStream>()
    };
    if let Err(error) = parser.parse2(tokens) {
        reading.errors.push(error.into());
    }
}

/// Calls `item` for each item of the list, and skips to the next comma where it fails.
pub(super) fn each(
    input: ParseStream<'_>,
    reading: &mut Reading,
    mut item: impl FnMut(ParseStream<'_>, &mut Reading) -> Result<(), Diagnostic>,
) {
    while !input.is_empty() {
        let attempt = input.fork();
        let first = input.span();
        let result = item(&attempt, reading).and_then(|()| {
            match attempt.is_empty() || attempt.peek(Token![,]) {
                true => Ok(()),
                false if attempt.peek(Token![|]) => {
                    Err(Diagnostic::from(attempt.error("expected `,`"))
                        .help("give each pattern an attribute of its own"))
                }
                false => Err(attempt.error("expected `,`").into()),
            }
        });
        input.advance_to(&attempt);
        if let Err(mut error) = result {
            // syn blames the whole derive when the input ends too soon.
            if error.message.starts_with("unexpected end of input") {
                error.labels[0].site = first.into();
            }
            reading.errors.push(error);
            while !input.peek(Token![,]) && input.parse::<TokenTree>().is_ok() {}
        }
        let _ = input.parse::<Token![,]>();
    }
}

pub(super) fn option_name(input: ParseStream<'_>) -> Result<Name, Diagnostic> {
    let name =
        Ident::parse_any(input).map_err(|_| input.error("expected the name of an option"))?;
    Ok(Name { text: name.to_string(), site: name.span().into() })
}

/// Refuses an option that has been `seen`, and otherwise adds it to them.
pub(super) fn once(name: &Name, seen: &mut Vec<Name>) -> Result<(), Diagnostic> {
    if let Some(first) = seen.iter().find(|seen| seen.text == name.text) {
        return Err(given_twice(name).label(first.site.clone(), "first given here"));
    }
    seen.push(name.clone());
    Ok(())
}

/// The error for an option of a rule or of the enum that is not among those `known` there.
pub(super) fn unknown_option<D: Dialect>(
    Name { text, site }: &Name,
    known: impl Iterator<Item = &'static str>,
) -> Diagnostic {
    let error = |message: &str| Diagnostic::error(message, site.clone());
    match VariantOption::named(text).filter(|_| D::IS_NATIVE) {
        Some(VariantOption::Label) => error("a label belongs to a variant")
            .note("a `skip` rule cannot have one; if it has a closer, messages call it a comment")
            .help("put `#[lexgen(label = \"...\")]` on the variant"),
        Some(VariantOption::Trivia) => error("`trivia` belongs to a variant")
            .note("a `skip` rule does not need it: skipped text is never the previous token")
            .help("put `#[lexgen(trivia)]` on the variant"),
        None if D::IS_NATIVE && text == "include" => error("only a spec can `include` a file")
            .help("move the grammar to a `.lex` file, and generate its lexer in `build.rs`"),
        None => Diagnostic::unknown("option", text, site.clone(), known),
    }
}

/// Reads `= value`.
pub(in crate::front) fn value<T: Parse>(input: ParseStream<'_>) -> syn::Result<T> {
    input.parse::<Token![=]>()?;
    input.parse()
}

/// Reads `(...)`.
pub(super) fn bracketed(input: ParseStream<'_>) -> syn::Result<TokenStream> {
    let content;
    syn::parenthesized!(content in input);
    content.parse()
}

/// Reads `(name, ...)`.
pub(super) fn names(input: ParseStream<'_>) -> syn::Result<Punctuated<Ident, Token![,]>> {
    Punctuated::parse_terminated.parse2(bracketed(input)?)
}
