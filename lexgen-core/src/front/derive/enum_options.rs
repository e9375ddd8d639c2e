//! Reads the attribute on the enum.

use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Ident, Token};

use super::dialect::{Dialect, is_rule};
use super::values::{Arguments, pattern};
use super::{list, rule};
use crate::diagnostic::{Diagnostic, Site};
use crate::front::options::{Keyword, LexerOption, keywords};
use crate::front::{Reading, Subject};
use crate::grammar::{Name, Options, Rule};

keywords! {
    /// The options that a spec spells in another way.
    enum EnumOption {
        Skip = "skip",
        Subpattern = "subpattern",
        Utf8 = "utf8",
    }
}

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
                    option(input, &mut seen, dialect, reading)
                });
            });
        }
    }
}

fn option<D: Dialect>(
    input: ParseStream<'_>,
    seen: &mut Vec<Name>,
    dialect: &mut D,
    reading: &mut Reading,
) -> Result<(), Diagnostic> {
    let name = list::option_name(input)?;
    let mut arguments = Arguments { input, is_regex: true };
    let has_brackets = input.peek(syn::token::Paren);
    if let Some(option) = D::OwnOption::named(&name.text) {
        if !D::is_repeatable(option) {
            list::once(&name, seen)?;
        }
        return dialect.own_option(option, &name, input, reading);
    }
    if let Some(option) = LexerOption::named(&name.text).filter(|_| D::has_option(&name.text)) {
        if !option.is_repeatable() {
            list::once(&name, seen)?;
        }
        if option == LexerOption::Error && has_brackets {
            return Ok(error_with_callback(list::bracketed(input)?, &mut reading.grammar.options)?);
        }
        return option.read(&name, &mut arguments, reading);
    }
    let shared = LexerOption::words().filter(|word| D::has_option(word));
    let known = EnumOption::words().chain(shared).chain(D::OwnOption::words());
    match EnumOption::named(&name.text).ok_or_else(|| list::unknown_option::<D>(&name, known))? {
        EnumOption::Skip if has_brackets => {
            list::within(list::bracketed(input)?, reading, |input, reading| {
                rule::read::<D>(input, Subject::Skip, true, reading);
            });
        }
        EnumOption::Skip => {
            let (pattern, is_otherwise) = rule::pattern_or_otherwise::<D>(input, true)
                .map_err(|error| error.help("write `skip \"...\"` or `skip(\"...\", options)`"))?;
            reading.grammar.rules.push(Rule { is_otherwise, ..Rule::new(None, pattern) });
        }
        EnumOption::Subpattern => {
            let name: Ident = input.parse()?;
            input.parse::<Token![=]>()?;
            reading.grammar.named_patterns.push((Name::from(&name), pattern(input, true)?));
        }
        EnumOption::Utf8 => {
            list::once(&name, seen)?;
            reading.grammar.options.text = arguments.value::<syn::LitBool>(&name)?.value;
        }
    }
    Ok(())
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
