//! Applies `#[cfg]` and `#[cfg_attr]` to an enum, as rustc does before it runs a derive.
//!
//! Only a condition such as `any()` has a value here. The rest depend on how the crate is built.

use quote::ToTokens;
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::{Attribute, Fields, Ident, ItemEnum, Meta, Token};

/// The attributes that a lexer's derive reads.
const LEXERS_OWN: [&str; 4] = ["lexgen", "logos", "token", "regex"];

/// Removes what is off from `item`, and takes as on what cannot be known. Returns the attributes
/// that made it guess, or `None` if the whole enum is off.
pub(super) fn apply(item: &mut ItemEnum) -> Option<Vec<Attribute>> {
    let mut guesses = Vec::new();
    if !settle(&mut item.attrs, &mut guesses) {
        return None;
    }
    retain(&mut item.variants, |variant| {
        let is_on = settle(&mut variant.attrs, &mut guesses);
        if is_on && let Fields::Unnamed(fields) = &mut variant.fields {
            retain(&mut fields.unnamed, |field| settle(&mut field.attrs, &mut guesses));
        }
        is_on
    });
    Some(guesses)
}

/// Whether an item with these attributes is in no build at all.
pub(super) fn is_off(attributes: &[Attribute]) -> bool {
    !settle(&mut attributes.to_vec(), &mut Vec::new())
}

/// As `Vec::retain_mut`.
pub(super) fn retain<T>(list: &mut Punctuated<T, Token![,]>, mut keep: impl FnMut(&mut T) -> bool) {
    let items = std::mem::take(list).into_iter();
    *list = items.filter_map(|mut item| keep(&mut item).then_some(item)).collect();
}

/// Resolves the conditions among `attributes`, and returns whether their item is on.
fn settle(attributes: &mut Vec<Attribute>, guesses: &mut Vec<Attribute>) -> bool {
    let mut waiting: Vec<Attribute> = attributes.drain(..).rev().collect();
    while let Some(attribute) = waiting.pop() {
        let Some((holds, governed)) = conditional(&attribute.meta) else {
            attributes.push(attribute);
            continue;
        };
        let is_cfg = attribute.path().is_ident("cfg");
        match holds {
            Some(false) if is_cfg => return false,
            Some(false) => continue,
            Some(true) => {}
            None if is_cfg || governed.iter().any(shapes_lexer) => guesses.push(attribute.clone()),
            // Such as a derive of serde's, which the generated file can keep.
            None => {
                attributes.push(attribute);
                continue;
            }
        }
        waiting
            .extend(governed.into_iter().rev().map(|meta| Attribute { meta, ..attribute.clone() }));
    }
    true
}

/// For `cfg` or `cfg_attr`: whether it holds, if that is known, and the attributes that it governs.
fn conditional(meta: &Meta) -> Option<(Option<bool>, Vec<Meta>)> {
    let list = meta.require_list().ok()?;
    let arguments = |input: ParseStream<'_>| {
        let holds = condition(input)?;
        input.parse::<Option<Token![,]>>()?;
        Ok((holds, Punctuated::<Meta, Token![,]>::parse_terminated(input)?.into_iter().collect()))
    };
    let is_conditional = list.path.is_ident("cfg") || list.path.is_ident("cfg_attr");
    is_conditional.then(|| list.parse_args_with(arguments).ok())?
}

/// Whether a condition holds, if that is known.
pub(super) fn condition(input: ParseStream<'_>) -> syn::Result<Option<bool>> {
    if let Some(constant) = input.parse::<Option<syn::LitBool>>()? {
        return Ok(Some(constant.value));
    }
    let name: Ident = input.parse()?;
    if input.parse::<Option<Token![=]>>()?.is_some() {
        input.parse::<syn::Lit>()?;
    }
    if !input.peek(syn::token::Paren) {
        return Ok(None);
    }
    let content;
    syn::parenthesized!(content in input);
    let parts = content.parse_terminated(condition, Token![,])?;
    let decided_by = |value: bool| match parts.iter().any(|&part| part == Some(value)) {
        true => Some(value),
        false => parts.iter().all(Option::is_some).then_some(!value),
    };
    Ok(match name.to_string().as_str() {
        "all" => decided_by(false),
        "any" => decided_by(true),
        "not" => decided_by(true).map(|holds| !holds),
        _ => None,
    })
}

fn shapes_lexer(meta: &Meta) -> bool {
    let is = |name: &str| meta.path().is_ident(name);
    if is("derive") {
        let derives = meta.to_token_stream().to_string();
        return derives.split([' ', ',', '(', ')']).any(|name| name == "Lex" || name == "Logos");
    }
    LEXERS_OWN.into_iter().any(is)
        || is("cfg")
        || conditional(meta).is_some_and(|(_, governed)| governed.iter().any(shapes_lexer))
}
