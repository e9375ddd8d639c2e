//! Reads the attribute on the enum.

use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Ident, Token};

use super::dialect::{Dialect, is_rule};
use super::{kinds, list, rule};
use crate::diagnostic::{Diagnostic, Site};
use crate::front::Reading;
use crate::grammar::{Backend, LineEnds, Name, Options, Recovery, Rule};

pub(super) fn read<D: Dialect>(attributes: &[Attribute], dialect: &mut D, reading: &mut Reading) {
    let mut seen = Vec::new();
    for attribute in attributes {
        if is_rule(attribute) {
            let error = Diagnostic::error("a rule belongs on a variant", Site::of(&attribute.meta));
            reading.errors.push(
                error.help(format!("to drop text, write `#[{}(skip \"...\")]`", D::ATTRIBUTE)),
            );
        } else if attribute.path().is_ident(D::ATTRIBUTE) {
            list::of_attribute(attribute, "skip \" \"", reading, |input, reading| {
                list::each(input, reading, |input, reading| {
                    let repeatable = ["skip", "subpattern", "allow", "type"];
                    let name = list::option_name(input, D::ENUM_OPTIONS, &repeatable, &mut seen)?;
                    option(&name, input, dialect, reading)
                });
            });
        }
    }
}

fn option<D: Dialect>(
    name: &Ident,
    input: ParseStream<'_>,
    dialect: &mut D,
    reading: &mut Reading,
) -> Result<(), Diagnostic> {
    let takes_value = [
        "extras",
        "kind",
        "utf8",
        "crate",
        "backend",
        "max_states",
        "max_depth",
        "at_end",
        "recover",
        "line_ends",
    ];
    list::require_equals(name, &takes_value, input)?;
    let options = &mut reading.grammar.options;
    match name.to_string().as_str() {
        "skip" if input.peek(syn::token::Paren) => {
            list::within(list::bracketed(input)?, reading, |input, reading| {
                rule::read::<D>(input, None, true, reading)
            });
        }
        "skip" => {
            let pattern = rule::pattern(input, true)
                .map_err(|error| error.help("write `skip \"...\"` or `skip(\"...\", options)`"))?;
            reading.grammar.rules.push(Rule::new(None, pattern));
        }
        "subpattern" => {
            let name: Ident = input.parse()?;
            input.parse::<Token![=]>()?;
            reading.grammar.named_patterns.push((Name::from(&name), rule::pattern(input, true)?));
        }
        "extras" => options.extras = Some(list::value(input)?),
        "error" if input.peek(syn::token::Paren) => {
            error_with_callback(list::bracketed(input)?, options)?
        }
        "error" => options.error = Some(list::value(input)?),
        "kind" => options.kind = Some(kinds::kind(input)?),
        "utf8" => options.text = list::value::<syn::LitBool>(input)?.value,
        "crate" => options.runtime = Some(list::value(input)?),
        "backend" => {
            let Name { text, site } = word(input)?;
            options.backend = Backend::named(&text, site)?;
        }
        "recover" => options.recovery = Recovery::named(word(input)?)?,
        "line_ends" => options.line_ends = LineEnds::named(word(input)?)?,
        "max_states" => options.max_states = list::number(input)?,
        "max_depth" => options.set_max_depth(list::number(input)?, name.span().into())?,
        "at_end" => {
            input.parse::<Token![=]>()?;
            options.at_end = Some(rule::callback(input)?);
        }
        "allow" => options.allowed.extend(list::lints(input)?),
        _ => dialect.own_option(name, input, &mut reading.grammar)?,
    }
    Ok(())
}

/// Reads `= word` or `= "word"`.
fn word(input: ParseStream<'_>) -> syn::Result<Name> {
    input.parse::<Token![=]>()?;
    let site = input.span().into();
    let text = match input.parse::<Option<syn::LitStr>>()? {
        Some(quoted) => quoted.value(),
        None => input.parse::<Ident>()?.to_string(),
    };
    Ok(Name { text, site })
}

/// Reads `Type`, `Type, function` or `Type, callback = function`.
fn error_with_callback(tokens: proc_macro2::TokenStream, options: &mut Options) -> syn::Result<()> {
    let parser = |input: ParseStream<'_>| {
        options.error = Some(input.parse()?);
        if input.parse::<Option<Token![,]>>()?.is_some() && !input.is_empty() {
            if input.peek2(Token![=]) && input.fork().parse::<Ident>()? == "callback" {
                input.parse::<Ident>()?;
                input.parse::<Token![=]>()?;
            }
            options.error_callback =
                Some(quote::ToTokens::into_token_stream(input.parse::<syn::Expr>()?));
            input.parse::<Option<Token![,]>>()?;
        }
        Ok(())
    };
    parser.parse2(tokens)
}
