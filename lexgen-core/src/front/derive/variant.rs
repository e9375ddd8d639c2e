//! Reads a variant, and the attributes on it.

use syn::{Attribute, Expr, ExprLit, Fields, Lit};

use super::dialect::{Dialect, is_rule};
use super::values::Arguments;
use super::{list, rule};
use crate::diagnostic::{self, Diagnostic, Site};
use crate::front::options::{Keyword, VariantOption};
use crate::front::{Reading, Subject};
use crate::grammar::{Field, Variant};

pub(super) fn read<D: Dialect>(variant: &syn::Variant, reading: &mut Reading) {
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
    check_discriminant(variant, index, reading);
    for attribute in &variant.attrs {
        if is_rule(attribute) {
            let is_regex = attribute.path().is_ident("regex");
            list::of_attribute(attribute, "\"pattern\"", reading, |input, reading| {
                rule::read::<D>(input, Subject::Variant(index), is_regex, reading);
            });
        } else if attribute.path().is_ident(D::ATTRIBUTE) && D::IS_NATIVE {
            options(attribute, index, reading);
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

/// Reads `#[lexgen(...)]` on the variant `index`.
fn options(attribute: &Attribute, index: usize, reading: &mut Reading) {
    list::of_attribute(attribute, "label = \"a name\"", reading, |input, reading| {
        list::each(input, reading, |input, reading| {
            let site = Site::from(input.span());
            let name = list::option_name(input).ok();
            let Some((option, name)) =
                name.and_then(|name| Some((VariantOption::named(&name.text)?, name)))
            else {
                let known = diagnostic::list(&VariantOption::words().collect::<Vec<_>>(), "and");
                let message = format!("on a variant, `#[lexgen]` takes only {known}");
                return Err(Diagnostic::error(message, site).help(
                    "a rule's options go inside its `#[token]` or `#[regex]`, and the lexer's on the enum",
                ));
            };
            let variant = &mut reading.grammar.token.variants[index];
            option.read(&name, &mut Arguments { input, is_regex: false }, variant)
        });
    });
}

/// Under `kind = Self`, `variant as u16` must be the variant's place, which is its kind's number.
fn check_discriminant(variant: &syn::Variant, index: usize, reading: &mut Reading) {
    let Some((_, value)) = &variant.discriminant else { return };
    let is_place = matches!(value, Expr::Lit(ExprLit { lit: Lit::Int(number), .. }) if number.base10_parse().ok() == Some(index));
    if !is_place && reading.grammar.options.kind.as_ref().is_some_and(|kind| kind.name.is_none()) {
        let error = Diagnostic::error("kinds are numbered from 0, in their order", Site::of(value));
        reading
            .errors
            .push(error.help("remove this value, or write `kind = Kind` for `kind = Self`"));
    }
}
