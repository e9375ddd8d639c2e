//! Reads `#[derive(Lex)]`.

mod dialect;
mod enum_options;
mod kinds;
pub(super) mod list;
mod rule;

use syn::{Data, DeriveInput, Fields};

pub(super) use self::dialect::Dialect;
use self::dialect::is_rule;
use super::Reading;
use crate::diagnostic::{Diagnostic, Lint, Site};
use crate::grammar::{Field, Grammar, Variant};

/// Reads the enum that `#[derive(Lex)]` stands on.
pub fn read(input: &DeriveInput) -> Reading {
    let mut reading = read_enum(input, &mut Native);
    reading.errors.extend(reading.grammar.check_kind());
    reading.require_rules("#[token(\"if\")] If");
    reading
}

struct Native;

impl Dialect for Native {
    const ATTRIBUTE: &'static str = "lexgen";
    const WARNS: bool = true;
    const HAS_LABELS: bool = true;
    const ENUM_OPTIONS: &'static [&'static str] = &[
        "skip",
        "subpattern",
        "extras",
        "error",
        "utf8",
        "crate",
        "backend",
        "max_states",
        "max_depth",
        "at_end",
        "allow",
        "kind",
        "recover",
        "line_ends",
    ];
    const RULE_OPTIONS: &'static [&'static str] = &[
        "priority",
        "callback",
        "ignore",
        "mode",
        "push",
        "pop",
        "switch",
        "allow",
        "allow_greedy",
        "until",
        "nested",
        "join",
    ];
}

pub(super) fn read_enum<D: Dialect>(input: &DeriveInput, dialect: &mut D) -> Reading {
    let mut reading = Reading::new(Grammar::new(input.ident.clone(), input.ident.span().into()));
    if !D::WARNS {
        reading.grammar.options.allowed.extend(Lint::ALL);
    }
    let token = &mut reading.grammar.token;
    token.visibility = input.vis.clone();
    token.generics = input.generics.clone();
    token.source_lifetime = input.generics.lifetimes().next().map(|param| param.lifetime.clone());

    let Data::Enum(data) = &input.data else {
        let error =
            Diagnostic::error("a lexer can only be derived for an enum", token.site.clone());
        reading.errors.push(error.help("make each kind of token a variant"));
        return reading;
    };
    enum_options::read(&input.attrs, dialect, &mut reading);
    for variant in &data.variants {
        read_variant::<D>(variant, &mut reading);
    }
    reading
}

fn read_variant<D: Dialect>(variant: &syn::Variant, reading: &mut Reading) {
    let field = match &variant.fields {
        Fields::Unit => Field::None,
        Fields::Unnamed(fields) if fields.unnamed.len() == 1 => {
            Field::One(Box::new(fields.unnamed[0].ty.clone()))
        }
        _ => Field::Other,
    };
    if matches!(field, Field::Other) && variant.attrs.iter().any(is_rule) {
        let error = Diagnostic::error(
            "a variant with a rule has no field, or one unnamed field",
            Site::of(&variant.fields),
        );
        reading.errors.push(error.help("put several values in one tuple or struct"));
    }
    let index = reading.grammar.token.variants.len();
    reading.grammar.token.variants.push(Variant::new(variant.ident.clone(), field));
    kinds::check_discriminant(variant, index, reading);
    for attribute in &variant.attrs {
        if is_rule(attribute) {
            let is_regex = attribute.path().is_ident("regex");
            list::of_attribute(attribute, "\"pattern\"", reading, |input, reading| {
                rule::read::<D>(input, Some(index), is_regex, reading);
            });
        } else if attribute.path().is_ident(D::ATTRIBUTE) && D::HAS_LABELS {
            kinds::variant_options(attribute, index, reading);
        } else if attribute.path().is_ident(D::ATTRIBUTE) {
            let error = Diagnostic::error(
                format!("`#[{}]` belongs on the enum", D::ATTRIBUTE),
                Site::of(&attribute.meta),
            );
            reading
                .errors
                .push(error.help("a rule's options go inside its `#[token]` or `#[regex]`"));
        }
    }
}
