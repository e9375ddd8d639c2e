//! The enum that a spec stands for.

use std::collections::{HashMap, HashSet};

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::ParseStream;

use crate::emit::lints;
use crate::front::lifetimes;
use crate::grammar::{Field, Grammar};

/// What a spec says of its enum beyond the grammar.
#[derive(Default)]
pub(super) struct Definition {
    pub docs: Vec<String>,
    pub variant_docs: HashMap<usize, Vec<String>>,
    pub attributes: Vec<syn::Attribute>,
    pub variant_attributes: HashMap<usize, Vec<syn::Attribute>>,
    pub uses: Vec<TokenStream>,
    pub derives: Vec<syn::Path>,
}

impl Definition {
    /// Gives the enum a lifetime if it needs one, and returns the `use` lines and the enum.
    pub fn finish(mut self, grammar: &mut Grammar) -> TokenStream {
        let token = &mut grammar.token;
        let types = token
            .variants
            .iter()
            .filter_map(|v| if let Field::One(ty) = &v.field { Some(ty) } else { None });
        if types.clone().any(|ty| lifetimes::borrows(ty.to_token_stream())) {
            token.generics = syn::parse_quote!(<'s>);
            token.source_lifetime = Some(syn::Lifetime::new("'s", Span::call_site()));
        }
        let mut derives: Vec<syn::Path> = match types.count() {
            0 => ["Debug", "Clone", "PartialEq", "Copy", "Eq", "Hash"].as_slice(),
            _ => &["Debug", "Clone", "PartialEq"],
        }
        .iter()
        .map(|name| syn::Ident::new(name, Span::call_site()).into())
        .collect();
        if grammar.options.kind.as_ref().is_some_and(|kind| kind.name.is_none()) {
            self.derives.extend([syn::parse_quote!(PartialOrd), syn::parse_quote!(Ord)]);
        }
        let name = |path: &syn::Path| path.get_ident().map(ToString::to_string);
        let mut known: HashSet<String> = derives.iter().filter_map(name).collect();
        self.derives.retain(|path| name(path).is_none_or(|name| known.insert(name)));
        derives.append(&mut self.derives);

        let variants = token.variants.iter().enumerate().map(|(index, variant)| {
            let (name, docs) =
                (&variant.name, self.variant_docs.remove(&index).unwrap_or_default());
            let docs = or_stock(docs, format!(" The token `{}`.", name.unraw()));
            let field = if let Field::One(ty) = &variant.field { quote!((#ty)) } else { quote!() };
            let attributes = self.variant_attributes.remove(&index).unwrap_or_default();
            quote!(#(#[doc = #docs])* #(#attributes)* #name #field)
        });
        let (uses, name, generics) = (self.uses, &token.name, &token.generics);
        let docs = or_stock(self.docs, " The tokens of the lexer.".into());
        let names: Vec<_> = token.variants.iter().map(|variant| &variant.name).collect();
        let allowed = lints::for_names(name, &names);
        // After the derives, since theirs may be among them.
        let attributes = self.attributes;
        quote! {
            #(use #uses;)*
            #(#[doc = #docs])*
            #[derive(#(#derives),*)]
            #allowed
            #(#attributes)*
            pub enum #name #generics { #(#variants,)* }
        }
    }
}

/// A crate that forbids `missing_docs` would refuse an `allow`, so nothing goes without docs.
fn or_stock(docs: Vec<String>, stock: String) -> Vec<String> {
    if docs.is_empty() { vec![stock] } else { docs }
}

/// Parses a type in which `&` and `'_` borrow from the input.
pub(super) fn borrowing_type(input: ParseStream<'_>) -> syn::Result<syn::Type> {
    syn::parse2(lifetimes::borrowed(input.parse::<syn::Type>()?.into_token_stream(), |name| {
        name == "_"
    }))
}
