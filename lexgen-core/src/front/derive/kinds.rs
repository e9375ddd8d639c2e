//! Reads `kind = Name` on the enum, and `#[lexgen(label = "...")]` on a variant.

use syn::parse::ParseStream;
use syn::{Attribute, Expr, ExprLit, Ident, Lit, LitStr, Token};

use super::list;
use crate::diagnostic::{Diagnostic, Site};
use crate::front::Reading;
use crate::grammar::{Kind, Label};

/// Reads `= Name` or `= Self`.
pub(super) fn kind(input: ParseStream<'_>) -> Result<Kind, Diagnostic> {
    input.parse::<Token![=]>()?;
    let site = Site::from(input.span());
    if input.parse::<Option<Token![Self]>>()?.is_some() {
        return Ok(Kind { name: None, site });
    }
    match input.parse::<Ident>() {
        Ok(name) if !input.peek(Token![::]) => Ok(Kind { name: Some(name), site }),
        _ => Err(Diagnostic::error("expected a name for the enum of kinds", site).help(
            "write `kind = Kind` to generate one, or `kind = Self` if no variant has a field",
        )),
    }
}

/// Reads `#[lexgen(...)]` on the variant `index`.
pub(super) fn variant_options(attribute: &Attribute, index: usize, reading: &mut Reading) {
    list::of_attribute(attribute, "label = \"a name\"", reading, |input, reading| {
        list::each(input, reading, |input, reading| {
            let site = Site::from(input.span());
            if !input.parse::<Ident>().is_ok_and(|name| name == "label") {
                let error = Diagnostic::error("on a variant, `#[lexgen]` takes only `label`", site);
                return Err(error.help(
                    "a rule's options go inside its `#[token]` or `#[regex]`, and the lexer's on the enum",
                ));
            }
            let text: LitStr = list::value(input).map_err(|_| {
                Diagnostic::error("a label is a string", site).help("write `label = \"a name\"`")
            })?;
            let label = Label { text: text.value(), site: text.span().into() };
            reading.grammar.token.variants[index].set_label(label)
        });
    });
}

/// Under `kind = Self`, `variant as u16` must be the variant's place, which is its kind's number.
pub(super) fn check_discriminant(variant: &syn::Variant, index: usize, reading: &mut Reading) {
    let Some((_, value)) = &variant.discriminant else { return };
    let is_place = matches!(value, Expr::Lit(ExprLit { lit: Lit::Int(number), .. }) if number.base10_parse().ok() == Some(index));
    if !is_place && reading.grammar.options.kind.as_ref().is_some_and(|kind| kind.name.is_none()) {
        let error = Diagnostic::error("kinds are numbered from 0, in their order", Site::of(value));
        reading
            .errors
            .push(error.help("remove this value, or write `kind = Kind` for `kind = Self`"));
    }
}
