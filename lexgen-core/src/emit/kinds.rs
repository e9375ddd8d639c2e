//! The enum of kinds and its set. What they do is in the runtime's `glue::kinds`.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::lints::{self, own};
use super::literals::{Audience, number};
use crate::grammar::{Field, Grammar};

pub(super) struct Kinds<'a> {
    grammar: &'a Grammar,
    audience: Audience,
    kind: Ident,
    set: Ident,
    variants: Vec<Ident>,
}

impl<'a> Kinds<'a> {
    /// `None` unless the grammar has the option `kind`.
    pub fn new(grammar: &'a Grammar, audience: Audience) -> Option<Self> {
        let (kind, set) = grammar.kind_types().filter(|_| !grammar.token.variants.is_empty())?;
        let variants = grammar.token.variants.iter().map(|variant| own(&variant.name)).collect();
        Some(Self { grammar, audience, kind: own(&kind), set: own(&set), variants })
    }

    /// The types, which stand beside the token enum.
    pub fn types(&self) -> TokenStream {
        let Self { kind, set, variants, .. } = self;
        let (visibility, words) = (&self.grammar.token.visibility, self.words());
        let (kind_enum, doc) = (self.kind_enum(variants), format!(" A set of `{kind}`s."));
        quote! {
            #kind_enum

            #[doc = #doc]
            #[derive(Clone, Copy, PartialEq, Eq, Hash)]
            #visibility struct #set { bits: [::core::primitive::u64; #words] }
        }
    }

    /// The impls, for the scope where `__lexgen` names the runtime.
    pub fn impls(&self) -> TokenStream {
        let (token, kind, set) = (self.token_impls(), self.kind_impls(), self.set_impl());
        let (traits, set_traits) = (self.kind_traits(), self.set_traits());
        let mentions = (self.audience == Audience::People).then(|| self.mentions());
        let items = quote!(#token #kind #traits #set #set_traits #mentions);
        lints::with_parameters(&["kinds", "other"], items)
    }

    fn is_token(&self) -> bool {
        self.kind == self.grammar.token.name
    }

    fn words(&self) -> proc_macro2::Literal {
        number(self.variants.len().div_ceil(64))
    }

    /// A variant of that name would hide the constant. The trait has it too.
    fn has_all(&self) -> bool {
        self.variants.iter().all(|variant| variant != "ALL")
    }

    fn kind_enum(&self, variants: &[Ident]) -> Option<TokenStream> {
        let (kind, token) = (&self.kind, &self.grammar.token);
        let (visibility, name) = (&token.visibility, &token.name);
        let doc = format!(" The variants of `{name}`, without their fields.");
        let docs = variants.iter().map(|variant| format!(" The kind of `{name}::{variant}`."));
        let allowed = lints::for_names(kind, &variants.iter().collect::<Vec<_>>())
            .filter(|_| self.audience == Audience::People);
        (!self.is_token()).then(|| {
            quote! {
                #[doc = #doc]
                #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
                #[repr(u16)]
                #allowed
                #visibility enum #kind { #(#[doc = #docs] #variants,)* }
            }
        })
    }

    fn token_impls(&self) -> TokenStream {
        let (token, variants) = (&self.grammar.token, &self.variants);
        let (impl_generics, type_generics) = lints::elided(&token.generics);
        let fields = token.variants.iter().map(|variant| match variant.field {
            Field::None => quote!(),
            Field::One(_) => quote!((..)),
            Field::Other => quote!({ .. }),
        });
        let (name, kind) = (own(&token.name), &self.kind);
        let (kind, body) = match self.is_token() {
            true => (quote!(Self), quote!(*self)),
            false => (
                quote!(#kind),
                quote!(match *self { #(Self::#variants #fields => #kind::#variants,)* }),
            ),
        };
        let allowed = lints::for_match(variants.len(), self.audience);
        quote! {
            impl #impl_generics #name #type_generics {
                /// This token's variant, without its fields.
                #[inline]
                #[must_use]
                #allowed
                pub const fn kind(&self) -> #kind { #body }
            }

            impl #impl_generics __lexgen::kinds::Token for #name #type_generics {
                type Kind = #kind;

                #[inline]
                fn kind(&self) -> #kind { self.kind() }
            }
        }
    }

    fn kind_impls(&self) -> TokenStream {
        let Self { kind, variants, .. } = self;
        let (count, descriptions) = (number(variants.len()), self.grammar.descriptions());
        let names = (0..variants.len()).map(|variant| self.grammar.variant_name(variant));
        let all = self.has_all().then(|| {
            quote! {
                /// Every kind, in the order of their numbers.
                pub const ALL: [Self; #count] = __ALL;
            }
        });
        let text = quote!(&'static ::core::primitive::str);
        quote! {
            const __ALL: [#kind; #count] = [#(#kind::#variants),*];

            impl #kind {
                #all

                /// The name of the variant.
                #[must_use]
                pub const fn name(self) -> #text {
                    __lexgen::kinds::name::<Self>(self as ::core::primitive::u16)
                }
            }

            impl __lexgen::kinds::Kind for #kind {
                const ALL: &'static [Self] = &__ALL;
                const __TEXTS: &'static [(#text, #text)] = &[#((#names, #descriptions)),*];

                #[inline]
                fn to_u16(self) -> ::core::primitive::u16 { self as ::core::primitive::u16 }
            }
        }
    }

    fn kind_traits(&self) -> TokenStream {
        let (kind, number) = (&self.kind, quote!(::core::primitive::u16));
        let display = formatting(quote!(Display), kind, quote!(display(*self, __f)));
        quote! {
            #display

            impl ::core::convert::From<#kind> for #number {
                #[inline]
                fn from(__kind: #kind) -> Self { __kind as Self }
            }

            impl ::core::convert::TryFrom<#number> for #kind {
                type Error = __lexgen::kinds::Unknown;

                #[inline]
                fn try_from(__number: #number) -> ::core::result::Result<Self, __lexgen::kinds::Unknown> {
                    __lexgen::kinds::try_from(__number)
                }
            }
        }
    }

    fn set_impl(&self) -> TokenStream {
        let (Self { kind, set, .. }, words) = (self, self.words());
        let combinations = COMBINATIONS.map(|(name, keep, doc)| {
            let (name, keep) = (format_ident!("{name}"), format_ident!("{keep}"));
            quote! {
                #[doc = #doc]
                #[must_use]
                pub const fn #name(self, other: Self) -> Self {
                    Self { bits: __lexgen::kinds::combine(self.bits, __lexgen::kinds::Keep::#keep, other.bits) }
                }
            }
        });
        quote! {
            impl #set {
                /// The set with no kinds.
                pub const EMPTY: Self = Self { bits: [0; #words] };

                /// The set of these kinds.
                #[must_use]
                pub const fn of(mut kinds: &[#kind]) -> Self {
                    let mut __set = Self::EMPTY;
                    while let [__kind, __rest @ ..] = kinds {
                        __set.insert(*__kind);
                        kinds = __rest;
                    }
                    __set
                }

                /// Adds a kind.
                #[inline]
                pub const fn insert(&mut self, __kind: #kind) {
                    __lexgen::kinds::insert(&mut self.bits, __kind as ::core::primitive::u16);
                }

                /// Whether a kind is in the set.
                #[inline]
                #[must_use]
                pub const fn contains(&self, __kind: #kind) -> ::core::primitive::bool {
                    __lexgen::kinds::contains(&self.bits, __kind as ::core::primitive::u16)
                }

                #(#combinations)*

                /// How many kinds are in the set.
                #[must_use]
                pub const fn len(&self) -> ::core::primitive::usize { __lexgen::kinds::len(&self.bits) }

                /// Whether no kind is in the set.
                #[must_use]
                pub const fn is_empty(&self) -> ::core::primitive::bool { self.len() == 0 }

                /// The kinds, in the order of their numbers.
                pub fn iter(self) -> impl ::core::iter::Iterator<Item = #kind> + ::core::clone::Clone {
                    __lexgen::kinds::iter(self.bits)
                }
            }
        }
    }

    fn set_traits(&self) -> TokenStream {
        let Self { kind, set, .. } = self;
        let display = formatting(quote!(Display), set, quote!(display_set(self.iter(), __f)));
        let debug = formatting(quote!(Debug), set, quote!(debug_set(self.iter(), __f)));
        quote! {
            #display
            #debug

            impl ::core::default::Default for #set {
                fn default() -> Self { Self::EMPTY }
            }

            impl ::core::ops::BitOr for #set {
                type Output = Self;

                fn bitor(self, other: Self) -> Self { self.union(other) }
            }

            impl ::core::iter::FromIterator<#kind> for #set {
                fn from_iter<__Kinds: ::core::iter::IntoIterator<Item = #kind>>(kinds: __Kinds) -> Self {
                    let mut __set = Self::EMPTY;
                    for __kind in kinds { __set.insert(__kind); }
                    __set
                }
            }
        }
    }

    /// Mentions what no trait's impl uses, so that in a file it is never reported as dead code.
    fn mentions(&self) -> TokenStream {
        let (kind, set, first) = (&self.kind, &self.set, &self.variants[0]);
        let all = self.has_all().then(|| quote!(#kind::ALL,));
        quote! {
            impl __lexgen::Mentions<'_> for #set {
                fn __mention() {
                    __lexgen::mention((#all #kind::#first.name(), Self::of, Self::contains));
                    __lexgen::mention((Self::intersection, Self::difference, Self::is_empty));
                }
            }

            const _: #set = #set::EMPTY;
        }
    }
}

/// The methods that make one set of two: each name, the runtime's `Keep`, and the docs.
const COMBINATIONS: [(&str, &str, &str); 3] = [
    ("union", "Either", " The kinds that are in either set."),
    ("intersection", "Both", " The kinds that are in both sets."),
    ("difference", "OnlyFirst", " The kinds of this set that are not in `other`."),
];

/// Implements a trait of `core::fmt` for `name`, by a call of the runtime.
fn formatting(format: TokenStream, name: &Ident, call: TokenStream) -> TokenStream {
    quote! {
        impl ::core::fmt::#format for #name {
            fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                __lexgen::kinds::#call
            }
        }
    }
}
