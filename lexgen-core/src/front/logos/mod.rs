//! Reads `#[derive(Logos)]`. All that logos does differently is settled here.

mod closures;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use regex_syntax::hir::{Hir, HirKind};
use syn::parse::ParseStream;
use syn::{Data, DeriveInput, GenericParam, Ident, Lifetime, Meta, Token, Type};

use self::closures::with_braced_closures;
use super::derive::{self, Dialect, list};
use super::options::keywords;
use super::{Reading, lifetimes};
use crate::diagnostic::{Diagnostic, Lint, Site};
use crate::grammar::{Body, Case, EmptyMatch, Grammar, Name, TokenType};
use crate::pattern;

/// Reads a logos enum. Returns with it the type to implement the trait for.
pub(crate) fn read(input: &DeriveInput) -> (Reading, TokenStream) {
    let mut dialect = Logos::default();
    let mut reading = derive::read_enum(&with_braced_closures(input), &mut dialect);
    reading.errors.extend(retired_attributes(input));

    let options = &mut reading.grammar.options;
    (options.skips_byte_order_mark, options.round_errors_up, options.refuse_ties) =
        (false, true, true);
    // logos has no warnings, and a crate that denies them must go on building.
    options.allowed.push(Lint::UnusedPattern);
    options.empty_match = EmptyMatch::Kept;
    set_priorities(&mut reading.grammar, names_source(input));
    // Before 0.16, a pattern such as `[ \t]*` was allowed, and never matched nothing.
    reading.grammar.options.empty_match = EmptyMatch::Ignored;
    let self_type = dialect.settle_generics(&mut reading);
    (reading, self_type)
}

#[derive(Default)]
struct Logos {
    /// From `lifetime = 'a`, or `Some(None)` from `lifetime = none`.
    source_lifetime: Option<Option<Lifetime>>,
    concrete_types: Vec<(Ident, Type)>,
}

keywords! {
    enum LogosOption {
        Type = "type",
        Lifetime = "lifetime",
        Source = "source",
        ExportDir = "export_dir",
    }
}

impl Dialect for Logos {
    const ATTRIBUTE: &'static str = "logos";
    const IS_NATIVE: bool = false;

    type OwnOption = LogosOption;

    fn has_option(word: &str) -> bool {
        let on_enum = ["extras", "error", "crate", "max_states"];
        on_enum.contains(&word)
            || ["priority", "callback", "ignore", "allow_greedy"].contains(&word)
    }

    fn is_repeatable(option: LogosOption) -> bool {
        option == LogosOption::Type
    }

    fn own_option(
        &mut self,
        option: LogosOption,
        name: &Name,
        input: ParseStream<'_>,
        reading: &mut Reading,
    ) -> Result<(), Diagnostic> {
        match option {
            LogosOption::Type => self.concrete_types.push((input.parse()?, list::value(input)?)),
            LogosOption::Lifetime => {
                input.parse::<Token![=]>()?;
                let lifetime: Option<Lifetime> = input.parse()?;
                if lifetime.is_none() && !input.parse::<Ident>().is_ok_and(|word| word == "none") {
                    return Err(Diagnostic::error(
                        "expected a lifetime or `none`",
                        name.site.clone(),
                    ));
                }
                self.source_lifetime = Some(lifetime);
            }
            LogosOption::Source => {
                let source: Type = list::value(input)?;
                reading.grammar.options.text = match source.to_token_stream().to_string().as_str() {
                    "str" => true,
                    "[u8]" => false,
                    _ => {
                        let error = Diagnostic::error(
                            "the source can only be `str` or `[u8]`",
                            Site::of(&source),
                        );
                        return Err(error.help("pass the lexer a slice of your own type's text"));
                    }
                };
            }
            // `lexgen explain` draws the graphs that `export_dir` would.
            LogosOption::ExportDir => _ = list::value::<syn::LitStr>(input)?,
        }
        Ok(())
    }
}

impl Logos {
    /// Leaves the enum's generics with the impl's parameters, and returns its type.
    fn settle_generics(&self, reading: &mut Reading) -> TokenStream {
        let Reading { grammar, errors, .. } = reading;
        let own: Vec<Lifetime> =
            grammar.token.generics.lifetimes().map(|param| param.lifetime.clone()).collect();
        if let (None, [_, second, ..]) = (&self.source_lifetime, &own[..]) {
            let error = Diagnostic::error("this enum has several lifetimes", Site::of(second));
            errors.push(
                error.help(format!("name the input's, as in `#[logos(lifetime = {})]`", own[0])),
            );
        }
        if let Some(Some(unknown)) = self
            .source_lifetime
            .as_ref()
            .filter(|named| named.as_ref().is_some_and(|l| !own.contains(l)))
        {
            errors.push(Diagnostic::error(
                format!("the enum has no lifetime `{unknown}`"),
                Site::of(unknown),
            ));
        }
        let self_type = self.self_type(&grammar.token, errors);

        let token = &mut grammar.token;
        token.source_lifetime =
            self.source_lifetime.clone().flatten().filter(|named| own.contains(named));
        let is_open = |param: &GenericParam| !matches!(param, GenericParam::Type(ty) if self.concrete(&ty.ident).is_some());
        token.generics.params =
            std::mem::take(&mut token.generics.params).into_iter().filter(is_open).collect();
        token.generics.where_clause = None;
        match (&self.source_lifetime, own.first()) {
            (None, Some(only)) => {
                call_source_s(grammar, &only.ident);
                lifetimes::renamed(self_type, &only.ident)
            }
            _ => self_type,
        }
    }

    fn self_type(&self, token: &TokenType, errors: &mut Vec<Diagnostic>) -> TokenStream {
        for (name, _) in &self.concrete_types {
            if !token.generics.type_params().any(|param| param.ident == *name) {
                errors.push(Diagnostic::error(
                    format!("the enum has no type parameter `{name}`"),
                    name.span().into(),
                ));
            }
        }
        let arguments = token.generics.params.iter().map(|param| match param {
            GenericParam::Lifetime(param) => param.lifetime.to_token_stream(),
            GenericParam::Const(param) => param.ident.to_token_stream(),
            GenericParam::Type(param) => match self.concrete(&param.ident) {
                // Unless the input's lifetime is named, every lifetime in the type is taken for it.
                Some(ty) if self.source_lifetime.is_none() => {
                    lifetimes::borrowed(ty.to_token_stream(), |_| true)
                }
                Some(ty) => ty.to_token_stream(),
                None => param.ident.to_token_stream(),
            },
        });
        let name = &token.name;
        quote!(#name<#(#arguments),*>)
    }

    fn concrete(&self, parameter: &Ident) -> Option<&Type> {
        self.concrete_types.iter().find(|(name, _)| name == parameter).map(|(_, ty)| ty)
    }
}

/// Options and callbacks may call the input's lifetime `'s`, whatever the enum calls it.
fn call_source_s(grammar: &mut Grammar, own: &Ident) {
    let Grammar { token, options, rules, .. } = grammar;
    token.generics.params =
        std::mem::take(&mut token.generics.params).into_iter().skip(1).collect();
    for ty in [&mut options.extras, &mut options.error].into_iter().flatten() {
        *ty = Type::Verbatim(lifetimes::renamed(ty.to_token_stream(), own));
    }
    for callback in rules
        .iter_mut()
        .map(|rule| &mut rule.callback)
        .chain([&mut options.error_callback])
        .flatten()
    {
        *callback = lifetimes::renamed(callback.clone(), own);
    }
}

fn names_source(input: &DeriveInput) -> bool {
    let lists = input
        .attrs
        .iter()
        .filter(|a| a.path().is_ident("logos"))
        .filter_map(|a| a.meta.require_list().ok());
    lists
        .flat_map(|list| list.tokens.clone())
        .any(|token| matches!(token.to_string().as_str(), "utf8" | "source"))
}

fn set_priorities(grammar: &mut Grammar, source_is_named: bool) {
    let mut patterns = pattern::parse_all(grammar);
    // Before 0.16, a pattern that is not UTF-8 made a byte lexer unasked.
    if patterns.is_err() && !source_is_named {
        grammar.options.text = false;
        patterns = pattern::parse_all(grammar);
        grammar.options.text = patterns.is_err();
    }
    // The pipeline reports the errors.
    let Ok(patterns) = patterns else { return };
    for (rule, parsed) in grammar.rules.iter_mut().zip(patterns.rules) {
        rule.priority.get_or_insert_with(|| match &rule.pattern.body {
            Body::Literal(bytes) => 2 * bytes.len() as i64,
            Body::Regex(_) => default_priority(&parsed.hir, rule.pattern.case),
        });
    }
}

/// Two for each character that the shortest match has.
fn default_priority(hir: &Hir, case: Case) -> i64 {
    let parts = pattern::shape::parts(hir).iter().map(|part| default_priority(part, case));
    match hir.kind() {
        // The versions that had `ignore(ascii_case)` took text apart into bytes to fold it.
        HirKind::Literal(literal) if case == Case::Ascii => 2 * literal.0.len() as i64,
        HirKind::Literal(literal) => {
            2 * std::str::from_utf8(&literal.0).map_or(literal.0.len(), |s| s.chars().count())
                as i64
        }
        HirKind::Class(_) => 2,
        HirKind::Alternation(_) => parts.min().unwrap_or(0),
        HirKind::Repetition(repetition) => {
            parts.sum::<i64>().saturating_mul(i64::from(repetition.min))
        }
        _ => parts.fold(0, i64::saturating_add),
    }
}

/// Errors for the attributes that logos itself has dropped.
fn retired_attributes(input: &DeriveInput) -> Vec<Diagnostic> {
    let Data::Enum(data) = &input.data else { return Vec::new() };
    let attributes =
        input.attrs.iter().chain(data.variants.iter().flat_map(|variant| &variant.attrs));
    let retired = attributes.filter_map(|attribute| {
        let name = attribute.path().get_ident()?.to_string();
        let help = match (name.as_str(), &attribute.meta) {
            ("error", Meta::Path(_)) => {
                "remove this attribute: the lexer yields `Err(())` for bad input, and `token.unwrap_or(...)` turns that into this variant"
            }
            ("end", _) => "remove this attribute: the lexer yields `None` at the end",
            ("extras", _) => "write `#[logos(extras = T)]`",
            _ => return None,
        };
        Some(Diagnostic::error(format!("`#[{name}]` is no longer used"), Site::of(&attribute.meta)).help(help))
    });
    retired.collect()
}
