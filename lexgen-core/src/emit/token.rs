//! The impls for the token enum: how actions become tokens.

use proc_macro2::{Literal, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::{GenericParam, Lifetime, LifetimeParam};

use super::callback;
use super::lints::{self, at, own};
use super::literals::{Audience, byte_string, number};
use crate::grammar::{Grammar, Rule, TokenType, identifier};
use crate::plan::Plan;

/// The enum of modes, if the grammar has any.
pub(super) fn mode_enum(grammar: &Grammar, audience: Audience) -> Option<TokenStream> {
    let (name, visibility) = (mode_type(grammar)?, &grammar.token.visibility);
    let doc = format!(" The modes of the lexer for `{}`.", grammar.token.name);
    let modes: Vec<_> = grammar.modes.iter().filter_map(|mode| identifier(&mode.text)).collect();
    let docs = grammar.modes.iter().map(|mode| format!(" The mode `{}`.", mode.text));
    let allowed = lints::for_names(&name, &modes.iter().collect::<Vec<_>>())
        .filter(|_| audience == Audience::People);
    Some(quote! {
        #[doc = #doc]
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        #allowed
        #visibility enum #name { #(#[doc = #docs] #modes,)* }
    })
}

fn mode_type(grammar: &Grammar) -> Option<syn::Ident> {
    grammar.has_modes().then(|| own(&format_ident!("{}Mode", grammar.token.name)))
}

/// Without a plan, the impls only have the right types.
pub(super) fn impls(grammar: &Grammar, plan: Option<&Plan>, audience: Audience) -> TokenStream {
    let (token, options) = (&grammar.token, &grammar.options);
    let (lifetime, generics) = with_source_lifetime(token);
    let (name, type_generics) = (own(&token.name), token.generics.split_for_impl().1);
    let (impl_generics, _, bounds) = generics.split_for_impl();
    let source = source_type(grammar);
    let extras = options.extras.as_ref().map_or(quote!(()), ToTokens::to_token_stream);
    let error = options.error.as_ref().map_or(quote!(__Error), ToTokens::to_token_stream);
    let mode =
        mode_type(grammar).map_or(quote!(__lexgen::OnlyMode), |name| name.into_token_stream());
    let modes = grammar
        .modes
        .iter()
        .take(if grammar.has_modes() { usize::MAX } else { 1 })
        .map(|mode| identifier(&mode.text));
    let lexer = quote!(&mut __Lexer<#lifetime, Self>);

    let (plain_count, plain) = plain_variants(token, plan, audience);
    let numbers = plain_numbers(token, plan, audience);
    let policy = if options.error.is_some() {
        quote!(__lexgen::OwnError<#error>)
    } else {
        quote!(__lexgen::BuiltInError)
    };
    let act =
        callback::act_body(grammar, plan, &policy, |rule| marked_outcome(grammar, rule, &error));
    let act_allowed =
        plan.and_then(|plan| lints::for_callbacks(plan.actions.rules.len(), audience));
    let make_error = match (&options.error_callback, &options.error) {
        (Some(callback), _) => {
            let error = callback::call(callback);
            quote!(::core::convert::Into::into(#error))
        }
        // Spelt as below, it would look to clippy like a statement that lacks its semicolon.
        (None, Some(syn::Type::Tuple(unit))) if unit.elems.is_empty() => quote!(),
        (None, Some(error)) => quote_spanned! {at(error)=>
            use __lexgen::prelude::*;
            let __seed = &&__lexgen::ErrorSeed::<#error>(::core::marker::PhantomData);
            __seed.error(__error)
        },
        (None, None) => quote!(__error),
    };
    let at_end = options.at_end.iter().map(|callback| {
        let call = callback::call(callback);
        quote! {
            const AT_END: ::core::option::Option<fn(#lexer)> =
                ::core::option::Option::Some(|__lexer| #call);
        }
    });
    let notes_reads = (options.kind.is_some() && has_callbacks(grammar)).then(|| {
        quote!(
            const NOTES_READS: ::core::primitive::bool = true;
        )
    });
    let names = plan.map(|plan| names(grammar, plan, &extras, audience));
    let (constructors, streamable) = (constructors(grammar, &lifetime), streamable(token));
    let mentions = (audience == Audience::People).then(|| mentions(token));
    let always_inline = lints::always_inline();
    quote! {
        // Under their own names, these paths could be reported as needlessly long.
        use __lexgen::{Error as __Error, Lex as __Lex, Lexer as __Lexer};

        #constructors

        impl #impl_generics __Lex<#lifetime> for #name #type_generics #bounds {
            type Source = #source;
            type Extras = #extras;
            type Error = #error;
            type Mode = #mode;
            type Grammar = __Grammar;

            const MODES: &'static [#mode] = &[#(#mode::#modes),*];
            const PLAIN: __lexgen::Action = #plain_count;
            const __MARKS_CALLBACKS: ::core::primitive::bool = true;
            #(#at_end)*
            #notes_reads

            #plain

            #always_inline
            fn __grammar(__extras: &#extras) -> __Grammar {
                __Grammar
            }

            #numbers

            #names

            #[cfg_attr(not(any(clippy, debug_assertions)), inline(always))]
            #act_allowed
            fn __act(__lexer: #lexer, __action: __lexgen::Action) -> __lexgen::Outcome<Self, #error> {
                #act
            }

            #[inline]
            fn __error(__lexer: #lexer, __error: __Error) -> <Self as __Lex<#lifetime>>::Error {
                #make_error
            }
        }

        #streamable

        #mentions
    }
}

/// What a match of `rule` comes to, with its callback between the marks that a stream needs.
fn marked_outcome(grammar: &Grammar, rule: &Rule, error: &TokenStream) -> TokenStream {
    let outcome = callback::outcome(grammar, rule, error);
    if rule.callback.is_none() {
        return outcome;
    }
    quote!({
        __lexer.__enter_callback();
        let __outcome = #outcome;
        __lexer.__leave_callback(__action, __outcome)
    })
}

fn has_callbacks(grammar: &Grammar) -> bool {
    let mut of_rules = grammar.rules.iter().map(|rule| &rule.callback);
    let options = &grammar.options;
    options.at_end.is_some() || options.error_callback.is_some() || of_rules.any(Option::is_some)
}

/// `__names`, for diagnoses. Being inline, it is compiled only where it is called.
fn names(grammar: &Grammar, plan: &Plan, extras: &TokenStream, audience: Audience) -> TokenStream {
    let names = byte_string(plan.names(grammar).as_bytes(), audience);
    quote! {
        #[inline]
        fn __names(__extras: &#extras) -> &'static [::core::primitive::u8] {
            #names
        }
    }
}

pub(super) fn source_type(grammar: &Grammar) -> TokenStream {
    if grammar.options.text {
        quote!(::core::primitive::str)
    } else {
        quote!([::core::primitive::u8])
    }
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

/// The number of plain actions, which stand for a variant and run no code, and `__plain`.
pub(super) fn plain_variants(
    token: &TokenType,
    plan: Option<&Plan>,
    audience: Audience,
) -> (Literal, TokenStream) {
    let plain = plan.map_or(&[][..], |plan| &plan.actions.plain);
    let names = plain.iter().map(|&variant| own(&token.variants[variant].name));
    let body = callback::by_action(
        (0..).zip(names).map(|(action, name)| (vec![action], quote!(Self::#name))),
    );
    let allowed = lints::for_match(plain.len(), audience);
    let function = quote! {
        #[inline]
        #allowed
        fn __plain(__action: __lexgen::Action) -> Self {
            #body
        }
    };
    (number(plain.len()), function)
}

/// `__number`, the inverse of `__plain`.
fn plain_numbers(token: &TokenType, plan: Option<&Plan>, audience: Audience) -> TokenStream {
    let plain = plan.map_or(&[][..], |plan| &plan.actions.plain);
    let names = plain.iter().map(|&variant| own(&token.variants[variant].name));
    let (actions, bad) = ((0..plain.len()).map(number), quote!(__lexgen::action::BAD_INSERT));
    let body = if plain.is_empty() {
        bad
    } else {
        // Matching an `Option` keeps the last arm reachable, whatever the variants are.
        quote! {
            use ::core::option::Option::Some;
            match Some(self) { #(Some(Self::#names) => #actions,)* _ => #bad }
        }
    };
    let allowed = lints::for_match(plain.len(), audience);
    quote! {
        #[inline]
        #allowed
        fn __number(&self) -> __lexgen::Action {
            #body
        }
    }
}

fn constructors(grammar: &Grammar, lifetime: &Lifetime) -> TokenStream {
    let token = &grammar.token;
    let (name, source) = (own(&token.name), source_type(grammar));
    let (impl_generics, type_generics, bounds) = token.generics.split_for_impl();
    let own_lifetime = token.source_lifetime.is_none().then(|| quote!(<#lifetime>));
    let extras = quote!(<Self as __Lex<#lifetime>>::Extras);
    let functions = quote! {
        impl #impl_generics #name #type_generics #bounds {
            /// An iterator over the tokens of `source`.
            #[inline]
            #[cfg_attr(clippy, must_use)]
            pub fn lexer #own_lifetime (source: &#lifetime #source) -> __Lexer<#lifetime, Self>
            where
                #extras: ::core::default::Default,
            {
                __Lexer::new(source)
            }

            /// An iterator over the tokens of `source`, whose callbacks share `extras`.
            #[inline]
            #[cfg_attr(clippy, must_use)]
            pub fn lexer_with_extras #own_lifetime (source: &#lifetime #source, extras: #extras) -> __Lexer<#lifetime, Self> {
                __Lexer::with_extras(source, extras)
            }
        }
    };
    lints::with_parameters(&["source", "extras"], functions)
}

/// Mentions the enum and its functions, so that in a file they are never reported as dead code.
fn mentions(token: &TokenType) -> TokenStream {
    let (lifetime, mut generics) = with_source_lifetime(token);
    let has_default =
        syn::parse_quote!(<Self as __Lex<#lifetime>>::Extras: ::core::default::Default);
    generics.make_where_clause().predicates.push(has_default);
    let (impl_generics, _, bounds) = generics.split_for_impl();
    let (name, type_generics) = (&token.name, token.generics.split_for_impl().1);
    let functions = ["lexer", "lexer_with_extras"].map(|function| format_ident!("{function}"));
    let statics = token.generics.lifetimes().map(|_| quote!('static));
    let enum_itself = (token.generics.lifetimes().count() == token.generics.params.len()).then(
        || quote!(const _: ::core::marker::PhantomData<#name<#(#statics),*>> = ::core::marker::PhantomData;),
    );
    quote! {
        impl #impl_generics __lexgen::Mentions<#lifetime> for #name #type_generics #bounds {
            fn __mention() {
                #(__lexgen::mention(Self::#functions);)*
            }
        }

        #enum_itself
    }
}

fn streamable(token: &TokenType) -> Option<TokenStream> {
    let name = own(&token.name);
    match token.generics.params.iter().collect::<Vec<_>>()[..] {
        _ if token.generics.where_clause.is_some() => None,
        [] => Some(quote!(impl __lexgen::Streams for #name { type Token<'a> = Self; })),
        [GenericParam::Lifetime(param)] if param.bounds.is_empty() => {
            Some(quote!(impl __lexgen::Streams for #name<'static> { type Token<'a> = #name<'a>; }))
        }
        _ => None,
    }
}
