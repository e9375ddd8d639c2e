//! Reads the comma-separated lists in attributes, going on after a mistake.

use proc_macro2::{TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::discouraged::Speculative;
use syn::parse::{Parse, ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Attribute, Ident, Meta, Token};

use super::dialect::is_rule;
use crate::diagnostic::{Diagnostic, Lint, Site};
use crate::front::Reading;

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

/// Reads an option's name, which must be among `known`. Unless `repeatable`, it joins `seen`.
pub(super) fn option_name(
    input: ParseStream<'_>,
    known: &[&str],
    repeatable: &[&str],
    seen: &mut Vec<Ident>,
) -> Result<Ident, Diagnostic> {
    let name =
        Ident::parse_any(input).map_err(|_| input.error("expected the name of an option"))?;
    let (text, site) = (name.to_string(), Site::from(name.span()));
    // Only the native derive has those options, and labels.
    if text == "label" && known.iter().any(|option| ["kind", "mode"].contains(option)) {
        let error = Diagnostic::error("a label belongs to a variant", site)
            .note("a `skip` rule cannot have one; if it has a closer, messages call it a comment");
        return Err(error.help("put `#[lexgen(label = \"...\")]` on the variant"));
    }
    if !known.contains(&text.as_str()) {
        return Err(Diagnostic::unknown("option", &text, site, known.iter().copied()));
    }
    if let Some(first) = seen.iter().find(|seen| **seen == name) {
        let error = Diagnostic::error(format!("`{name}` is given twice"), site);
        return Err(error.label(first.span().into(), "first given here").help("remove one"));
    }
    if !repeatable.contains(&text.as_str()) {
        seen.push(name.clone());
    }
    Ok(name)
}

/// Refuses one of `options` that is written as `name value` or `name(value)`.
pub(super) fn require_equals(
    name: &Ident,
    options: &[&str],
    input: ParseStream<'_>,
) -> Result<(), Diagnostic> {
    if input.peek(Token![=]) || !options.iter().any(|option| name == option) {
        return Ok(());
    }
    let value = match input.fork().parse() {
        Ok(TokenTree::Group(group)) if !group.stream().is_empty() => group.stream().to_string(),
        Ok(word @ (TokenTree::Ident(_) | TokenTree::Literal(_))) => word.to_string(),
        _ => "...".into(),
    };
    let error = Diagnostic::error(format!("expected `=` after `{name}`"), name.span().into());
    Err(error.help(format!("write `{name} = {value}`")))
}

/// Reads `= value`.
pub(in crate::front) fn value<T: Parse>(input: ParseStream<'_>) -> syn::Result<T> {
    input.parse::<Token![=]>()?;
    input.parse()
}

/// Reads `= number`.
pub(super) fn number<N: std::str::FromStr<Err: std::fmt::Display>>(
    input: ParseStream<'_>,
) -> syn::Result<N> {
    value::<syn::LitInt>(input)?.base10_parse()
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

/// Reads the `(name, ...)` of `allow`.
pub(super) fn lints(input: ParseStream<'_>) -> Result<Vec<Lint>, Diagnostic> {
    names(input)?.iter().map(|name| Lint::named(&name.to_string(), name.span().into())).collect()
}
