//! The impls for the token enum: how actions become tokens.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{GenericParam, Lifetime, LifetimeParam};

use super::number;
use crate::grammar::{Field, Grammar, Rule, TokenType, identifier};
use crate::plan::Plan;

/// The enum of modes, if the grammar has any.
pub(super) fn mode_enum(grammar: &Grammar) -> Option<TokenStream> {
    let (name, visibility) = (mode_type(grammar)?, &grammar.token.visibility);
    let doc = format!(" The modes of the lexer for `{}`.", grammar.token.name);
    let modes = grammar.modes.iter().map(|mode| {
        let (name, doc) = (identifier(&mode.text), format!(" The mode `{}`.", mode.text));
        quote!(#[doc = #doc] #name)
    });
    Some(quote! {
        #[doc = #doc]
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        #[allow(non_camel_case_types, clippy::upper_case_acronyms, clippy::enum_variant_names)]
        #visibility enum #name { #(#modes,)* }
    })
}

fn mode_type(grammar: &Grammar) -> Option<syn::Ident> {
    grammar.has_modes().then(|| format_ident!("{}Mode", grammar.token.name))
}

/// Without a plan, the impls only have the right types.
pub(super) fn impls(grammar: &Grammar, plan: Option<&Plan>) -> TokenStream {
    let (token, options) = (&grammar.token, &grammar.options);
    let (lifetime, generics) = with_source_lifetime(token);
    let (name, type_generics) = (&token.name, token.generics.split_for_impl().1);
    let (impl_generics, _, bounds) = generics.split_for_impl();
    let source = source_type(grammar);
    let extras = options.extras.as_ref().map_or(quote!(()), ToTokens::to_token_stream);
    let error = options.error.as_ref().map_or(quote!(__lexgen::Error), ToTokens::to_token_stream);
    let mode =
        mode_type(grammar).map_or(quote!(__lexgen::SingleMode), |name| name.into_token_stream());
    let modes = grammar
        .modes
        .iter()
        .take(if grammar.has_modes() { usize::MAX } else { 1 })
        .map(|mode| identifier(&mode.text));
    let lexer = quote!(&mut __lexgen::Lexer<#lifetime, Self>);

    let plain = plain_items(token, plan);
    let numbers =
        plan.iter().flat_map(|plan| &plan.actions.plain).enumerate().map(|(action, &variant)| {
            let (action, name) = (number(action), &token.variants[variant].name);
            quote!(Self::#name => #action,)
        });
    let policy = if options.error.is_some() {
        quote!(__lexgen::OwnError<#error>)
    } else {
        quote!(__lexgen::BuiltInError)
    };
    let act = act_body(grammar, plan, |rule| outcome(grammar, rule, &policy, &error));
    let make_error = match (&options.error_callback, &options.error) {
        (Some(callback), _) => {
            quote!(::core::convert::Into::into(__lexgen::call(__lexer, #callback)))
        }
        (None, Some(error)) => quote_spanned! {at(error)=>
            use __lexgen::{ErrorFromDefault as _, ErrorFromOurs as _};
            (&&__lexgen::ErrorSeed::<#error>(::core::marker::PhantomData)).error(__error)
        },
        (None, None) => quote!(__error),
    };
    let at_end = options.at_end.iter().map(|callback| {
        quote! {
            const AT_END: ::core::option::Option<fn(#lexer)> =
                ::core::option::Option::Some(|__lexer| __lexgen::call(__lexer, #callback));
        }
    });
    let (constructors, streamable) = (constructors(grammar, &lifetime), streamable(token));
    quote! {
        #constructors

        impl #impl_generics __lexgen::Lex<#lifetime> for #name #type_generics #bounds {
            type Source = #source;
            type Extras = #extras;
            type Error = #error;
            type Mode = #mode;
            type Grammar = __Grammar;

            const MODES: &'static [#mode] = &[#(#mode::#modes),*];
            #(#at_end)*
            #plain

            #[inline(always)]
            fn __grammar(_: &#extras) -> __Grammar {
                __Grammar
            }

            #[inline]
            fn __number(&self) -> __lexgen::Action {
                match *self { #(#numbers)* _ => __lexgen::action::BAD_INSERT }
            }

            #[inline]
            fn __act(__lexer: #lexer, __action: __lexgen::Action) -> __lexgen::Outcome<Self, #error> {
                #act
            }

            #[inline]
            fn __error(__lexer: #lexer, __error: __lexgen::Error) -> #error {
                #make_error
            }
        }

        #streamable
    }
}

pub(super) fn source_type(grammar: &Grammar) -> TokenStream {
    if grammar.options.text { quote!(str) } else { quote!([u8]) }
}

/// The input's lifetime, and the enum's parameters with it among them.
pub(super) fn with_source_lifetime(token: &TokenType) -> (Lifetime, syn::Generics) {
    let mut generics = token.generics.clone();
    let lifetime = token.source_lifetime.clone().unwrap_or_else(|| {
        let is_taken = token.generics.lifetimes().any(|param| param.lifetime.ident == "s");
        let lifetime = Lifetime::new(if is_taken { "'__source" } else { "'s" }, Span::call_site());
        generics.params.insert(0, GenericParam::Lifetime(LifetimeParam::new(lifetime.clone())));
        lifetime
    });
    (lifetime, generics)
}

/// `PLAIN` and `__plain`.
pub(super) fn plain_items(token: &TokenType, plan: Option<&Plan>) -> TokenStream {
    let plain = plan.map_or(&[][..], |plan| &plan.actions.plain);
    let (count, actions) = (number(plain.len()), (0..plain.len()).map(number));
    let names = plain.iter().map(|&variant| &token.variants[variant].name);
    quote! {
        const PLAIN: __lexgen::Action = #count;

        #[inline]
        fn __plain(action: __lexgen::Action) -> Self {
            match action { #(#actions => Self::#names,)* _ => ::core::unreachable!() }
        }
    }
}

/// The `match` of `__act`, with an arm from `outcome` for each effect.
pub(super) fn act_body(
    grammar: &Grammar,
    plan: Option<&Plan>,
    outcome: impl Fn(&Rule) -> TokenStream,
) -> TokenStream {
    let arms = plan
        .iter()
        .flat_map(|plan| (plan.actions.plain.len()..).zip(&plan.actions.effects))
        .map(|(action, effect)| {
            let (action, outcome) = (number(action), outcome(&grammar.rules[effect.rule]));
            quote!(#action => #outcome,)
        });
    quote!(match __action { #(#arms)* _ => ::core::unreachable!() })
}

pub(super) fn outcome(
    grammar: &Grammar,
    rule: &Rule,
    policy: &TokenStream,
    error: &TokenStream,
) -> TokenStream {
    let variant = rule.variant.map(|variant| &grammar.token.variants[variant]);
    let name = variant.map(|variant| &variant.name);
    let plain = name.map_or(
        quote!(__lexgen::Outcome::Skip),
        |name| quote!(__lexgen::Outcome::Token(Self::#name)),
    );
    match (variant.map(|variant| &variant.field), &rule.callback) {
        (Some(Field::One(_)), Some(callback)) => quote_spanned! {at(callback)=>
            __lexgen::FieldResult::<_, Self, #policy, _>::outcome(__lexgen::call(__lexer, #callback), Self::#name)
        },
        (Some(Field::One(ty)), None) => quote_spanned! {at(ty)=> {
            use __lexgen::{FieldFromSlice as _, FieldParsed as _, FieldParsedWithError as _};
            (&&&__lexgen::FieldSeed::<#ty, #error>(::core::marker::PhantomData)).field(__lexer.slice(), Self::#name)
        }},
        (_, Some(callback)) => quote_spanned! {at(callback)=>
            __lexgen::UnitResult::<Self, #policy, _>::outcome(__lexgen::call(__lexer, #callback), #plain)
        },
        (_, None) => plain,
    }
}

/// Points errors at the user's `tokens`, while names still mean what they do in the rest.
pub(super) fn at(tokens: &impl ToTokens) -> Span {
    Span::call_site().located_at(tokens.span())
}

fn constructors(grammar: &Grammar, lifetime: &Lifetime) -> TokenStream {
    let token = &grammar.token;
    let (name, source) = (&token.name, source_type(grammar));
    let (impl_generics, type_generics, bounds) = token.generics.split_for_impl();
    let own_lifetime = token.source_lifetime.is_none().then(|| quote!(<#lifetime>));
    let extras = quote!(<Self as __lexgen::Lex<#lifetime>>::Extras);
    quote! {
        impl #impl_generics #name #type_generics #bounds {
            /// An iterator over the tokens of `source`.
            #[inline]
            pub fn lexer #own_lifetime (source: &#lifetime #source) -> __lexgen::Lexer<#lifetime, Self>
            where
                #extras: ::core::default::Default,
            {
                __lexgen::Lexer::new(source)
            }

            /// An iterator over the tokens of `source`, whose callbacks share `extras`.
            #[inline]
            pub fn lexer_with_extras #own_lifetime (source: &#lifetime #source, extras: #extras) -> __lexgen::Lexer<#lifetime, Self> {
                __lexgen::Lexer::with_extras(source, extras)
            }
        }
    }
}

fn streamable(token: &TokenType) -> Option<TokenStream> {
    let name = &token.name;
    match token.generics.params.iter().collect::<Vec<_>>()[..] {
        _ if token.generics.where_clause.is_some() => None,
        [] => Some(quote!(impl __lexgen::Streamable for #name { type Token<'a> = Self; })),
        [GenericParam::Lifetime(param)] if param.bounds.is_empty() => Some(
            quote!(impl __lexgen::Streamable for #name<'static> { type Token<'a> = #name<'a>; }),
        ),
        _ => None,
    }
}
