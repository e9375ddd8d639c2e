//! Keeps lints quiet about generated code, without an `allow` that a `forbid` would refuse.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{GenericParam, Generics};

use super::literals::Audience;

/// clippy finds a function of over 100 lines too long.
const MOST_QUIET_ARMS: usize = 95;
/// As many arms that run a callback fill such a function.
const MOST_QUIET_CALLBACKS: usize = 8;

/// Points errors at the user's `tokens`, while lints and names treat it as the macro's own code.
pub(super) fn at(tokens: &impl ToTokens) -> Span {
    Span::call_site().located_at(tokens.span())
}

/// The user's `name` as the macro's own, so that using a deprecated variant draws no warning.
pub(super) fn own(name: &Ident) -> Ident {
    let mut own = name.clone();
    own.set_span(Span::call_site().located_at(name.span()));
    own
}

/// Puts `items` in a scope where `names` can be parameters, even if variants in scope have those
/// names. That spares public functions a `__` in their documentation.
pub(super) fn with_parameters(names: &[&str], items: TokenStream) -> TokenStream {
    let names: Vec<Ident> = names.iter().map(|name| format_ident!("{name}")).collect();
    quote! {
        const _: () = {
            // A function hides a variant, and a parameter may in turn hide a function.
            #(const fn #names() {})*
            #items
            #(#names();)*
        };
    }
}

/// What follows `impl` and what follows the type's name, in an impl that names no lifetime itself.
pub(super) fn elided(generics: &Generics) -> (TokenStream, TokenStream) {
    let is_free =
        |param: &_| matches!(param, GenericParam::Lifetime(param) if param.bounds.is_empty());
    match generics.split_for_impl() {
        (.., None) if !generics.params.is_empty() && generics.params.iter().all(is_free) => {
            let blanks = generics.params.iter().map(|_| quote!('_));
            (quote!(), quote!(<#(#blanks),*>))
        }
        (parameters, arguments, bounds) => (quote!(#parameters), quote!(#arguments #bounds)),
    }
}

pub(super) fn always_inline() -> TokenStream {
    quote!(#[cfg_attr(not(clippy), inline(always))])
}

/// The attribute for a function that is one `match` with this many arms of one line.
pub(super) fn for_match(arms: usize, audience: Audience) -> Option<TokenStream> {
    (audience == Audience::People && arms > MOST_QUIET_ARMS)
        .then(|| quote!(#[allow(clippy::too_many_lines, reason = "generated")]))
}

/// The attribute for the function that runs this many callbacks.
pub(super) fn for_callbacks(arms: usize, audience: Audience) -> Option<TokenStream> {
    (audience == Audience::People && arms > MOST_QUIET_CALLBACKS)
        .then(|| quote!(#[allow(clippy::too_many_lines, reason = "generated")]))
}

/// The attribute for an enum whose `variants` the user named: it allows only what they need.
pub(crate) fn for_names(name: &Ident, variants: &[&Ident]) -> Option<TokenStream> {
    let text = |name: &Ident| name.unraw().to_string();
    let (name, variants): (String, Vec<String>) =
        (text(name), variants.iter().map(|variant| text(variant)).collect());
    let all = || variants.iter().chain([&name]);
    let mut lints = Vec::new();
    if all().any(|name| name.contains('_') || name.starts_with(char::is_lowercase)) {
        lints.push(quote!(non_camel_case_types));
    }
    if all().any(|name| name.len() > 2 && name.chars().all(|c| c.is_ascii_uppercase())) {
        lints.push(quote!(clippy::upper_case_acronyms));
    }
    let all_share = |word: fn(&str) -> &str| variants.iter().all(|v| word(v) == word(&variants[0]));
    let repeats_name = |variant: &String| variant.starts_with(&name) || variant.ends_with(&name);
    if variants.len() >= 3
        && (all_share(first_word) || all_share(last_word) || variants.iter().any(repeats_name))
    {
        lints.push(quote!(clippy::enum_variant_names));
    }
    (!lints.is_empty())
        .then(|| quote!(#[allow(#(#lints,)* reason = "the grammar chose the names")]))
}

fn first_word(name: &str) -> &str {
    let second = name.char_indices().skip(1).find(|(_, c)| c.is_uppercase());
    second.map_or(name, |(start, _)| &name[..start])
}

fn last_word(name: &str) -> &str {
    &name[name.rfind(char::is_uppercase).unwrap_or(0)..]
}
