//! Reads the arguments of `#[token]`, `#[regex]` and `skip(...)`.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Expr, Ident, Token};

use super::dialect::Dialect;
use super::list;
use crate::diagnostic::{Diagnostic, Site};
use crate::front::Reading;
use crate::grammar::{Case, Closer, Join, ModeChange, Name, Pattern, Rule};

pub(super) fn read<D: Dialect>(
    input: ParseStream<'_>,
    variant: Option<usize>,
    is_regex: bool,
    reading: &mut Reading,
) {
    // Options are read even after a bad pattern, for their errors and their modes.
    let placeholder = syn::Lit::Str(syn::LitStr::new("?", input.span()));
    let Ok(placeholder) = Pattern::of_literal(&placeholder, false, input.span().into()) else {
        return;
    };
    let mut rule = Rule { modes: Vec::new(), ..Rule::new(variant, placeholder) };
    let (mut position, mut seen, mut is_positional) = (0, Vec::new(), false);
    list::each(input, reading, |input, reading| {
        position += 1;
        if position == 1 {
            rule.pattern = pattern(input, is_regex)?;
        } else if position == 2 && !starts_option::<D>(input) {
            seen.push(Ident::new("callback", input.span()));
            is_positional = true;
            rule.callback = Some(callback(input)?);
        } else if !input.peek(Ident::peek_any) || input.peek2(Token![::]) {
            let error = Diagnostic::error(
                "a callback must come straight after the pattern",
                input.span().into(),
            );
            return Err(error.help("move it there, or write `callback = ...`"));
        } else {
            let name = list::option_name(input, D::RULE_OPTIONS, &["mode", "allow"], &mut seen)?;
            option(&name, input, is_regex, &mut rule, reading)?;
        }
        Ok(())
    });
    let mut nested = seen.iter().find(|name| *name == "nested").map(|name| name.span().into());
    // These two words are options in the place of the callback too, where that can be told.
    let word = rule.callback.clone().and_then(|callback| syn::parse2::<Ident>(callback).ok());
    match word.filter(|word| is_positional && D::RULE_OPTIONS.iter().any(|option| word == option)) {
        Some(word) if word == "nested" && rule.closer.is_some() && nested.is_none() => {
            (nested, rule.callback) = (Some(word.span().into()), None);
        }
        Some(word) if word == "join" && rule.join.is_none() => {
            (rule.join, rule.callback) = (Some(Join::UnlessFunction), None);
        }
        _ => {}
    }
    reading.errors.extend(rule.finish(nested).err());
    rule.modes.sort_unstable();
    rule.modes.dedup();
    if rule.modes.is_empty() {
        rule.modes.push(0);
    }
    reading.grammar.rules.push(rule);
}

pub(super) fn pattern(input: ParseStream<'_>, is_regex: bool) -> Result<Pattern, Diagnostic> {
    let literal: syn::Lit =
        input.parse().map_err(|_| input.error("expected a pattern in double quotes"))?;
    Pattern::of_literal(&literal, is_regex, literal.span().into())
}

pub(super) fn callback(input: ParseStream<'_>) -> Result<TokenStream, Diagnostic> {
    match input.parse()? {
        Expr::Closure(closure) if closure.inputs.len() != 1 => {
            let error =
                Diagnostic::error("a callback takes one argument, the lexer", Site::of(&closure));
            Err(error.help("write `|lex| ...`"))
        }
        Expr::Lit(literal) => {
            let error = Diagnostic::error("expected a callback or an option", Site::of(&literal));
            Err(error.help("give each pattern an attribute of its own"))
        }
        callback => Ok(callback.into_token_stream()),
    }
}

fn starts_option<D: Dialect>(input: ParseStream<'_>) -> bool {
    let ahead = input.fork();
    let Ok(name) = Ident::parse_any(&ahead) else { return false };
    // Alone, any name but `pop` is the user's function. So is a call such as `until('x')`.
    let has_value = !ahead.is_empty() && !ahead.peek(Token![,]) && !ahead.peek(Token![::]);
    let has_value = has_value && !["until", "nested", "join"].iter().any(|word| name == word);
    ahead.peek(Token![=])
        || (D::RULE_OPTIONS.iter().any(|option| name == option) && (has_value || name == "pop"))
}

fn option(
    name: &Ident,
    input: ParseStream<'_>,
    is_regex: bool,
    rule: &mut Rule,
    reading: &mut Reading,
) -> Result<(), Diagnostic> {
    list::require_equals(
        name,
        &["priority", "callback", "mode", "push", "switch", "until"],
        input,
    )?;
    let mode = |input| list::value::<Ident>(input).map(|mode| Name::from(&mode));
    match name.to_string().as_str() {
        "priority" => rule.priority = Some(list::number(input)?),
        "callback" => {
            input.parse::<Token![=]>()?;
            rule.callback = Some(callback(input)?);
        }
        "until" => {
            input.parse::<Token![=]>()?;
            rule.closer = Some(Closer {
                pattern: pattern(input, is_regex)?,
                is_nested: false,
                nested_opener: None,
            });
        }
        // `Rule::finish` sees to it, since `until` may come later.
        "nested" => {}
        "join" => rule.join = Some(Join::Always),
        "ignore" => {
            for flag in list::names(input)? {
                rule.pattern.case = match flag.to_string().as_str() {
                    "case" => Case::Unicode,
                    "ascii_case" => Case::Ascii,
                    other => {
                        return Err(Diagnostic::unknown(
                            "flag",
                            other,
                            flag.span().into(),
                            ["case", "ascii_case"],
                        ));
                    }
                };
            }
        }
        "mode" => {
            for mode in modes(input)? {
                rule.modes.push(reading.grammar.declare_mode(Name::from(&mode)));
            }
        }
        "allow" => rule.allowed.extend(list::lints(input)?),
        // Nothing here is refused for being greedy, so there is nothing to allow.
        "allow_greedy" => _ = list::value::<syn::LitBool>(input)?,
        "push" => rule.set_change(ModeChange::Push(mode(input)?), name.span().into())?,
        "switch" => rule.set_change(ModeChange::Switch(mode(input)?), name.span().into())?,
        _ => rule.set_change(ModeChange::Pop, name.span().into())?,
    }
    Ok(())
}

/// Reads `= Name` or `= [Name, ...]`.
fn modes(input: ParseStream<'_>) -> syn::Result<Vec<Ident>> {
    input.parse::<Token![=]>()?;
    if !input.peek(syn::token::Bracket) {
        return Ok(vec![input.parse()?]);
    }
    let content;
    syn::bracketed!(content in input);
    Ok(content
        .parse_terminated(<Ident as syn::parse::Parse>::parse, Token![,])?
        .into_iter()
        .collect())
}
