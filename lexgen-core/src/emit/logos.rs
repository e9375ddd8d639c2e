//! The impl of `lexgen-logos`' trait, over the same tables and direct code.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};

use super::{Audience, callback, lints, machine, private_items, token};
use crate::grammar::{Field, Grammar, Rule};
use crate::plan::Plan;

/// Without a plan, the impl only has the right types.
pub fn lexer(grammar: &Grammar, self_type: &TokenStream, plan: Option<&Plan>) -> TokenStream {
    let options = &grammar.options;
    let (lifetime, generics) = token::with_source_lifetime(&grammar.token);
    let impl_generics = generics.split_for_impl().0;
    let source = token::source_type(grammar);
    let [extras, error] = [&options.extras, &options.error]
        .map(|ty| ty.as_ref().map_or(quote!(()), ToTokens::to_token_stream));
    let lexer = quote!(&mut __lexgen::Lexer<#lifetime, Self>);
    let (plain_count, plain) = token::plain_variants(&grammar.token, plan, Audience::Compiler);
    let policy = quote!(__lexgen::LogosError<#error>);
    let act = callback::act_body(grammar, plan, &policy, |rule| outcome(grammar, rule, &error));
    let make_error = match &options.error_callback {
        Some(callback) => {
            let error = callback::call(callback);
            quote!(::core::convert::Into::into(#error))
        }
        None => quote!(::core::default::Default::default()),
    };
    let impls = quote! {
        impl #impl_generics __lexgen::Logos<#lifetime> for #self_type {
            type Extras = #extras;
            type Source = #source;
            type Error = #error;
            type __Grammar = __Grammar;

            const __GRAMMAR: __Grammar = __Grammar;
            const __PLAIN: __lexgen::Action = #plain_count;

            #plain

            #[inline]
            fn __act(__lexer: #lexer, __action: __lexgen::Action) -> __lexgen::Outcome<Self, #error> {
                #act
            }

            #[inline]
            fn __error(__lexer: #lexer) -> #error {
                #make_error
            }
        }
    };
    let machine = plan.map_or_else(machine::stub, |plan| {
        machine::grammar_impl(grammar, plan, Audience::Compiler)
    });
    private_items(
        options.runtime.as_ref().map_or(quote!(::logos), ToTokens::to_token_stream),
        machine,
        impls,
    )
}

fn outcome(grammar: &Grammar, rule: &Rule, error: &TokenStream) -> TokenStream {
    match rule.variant.map(|variant| &grammar.token.variants[variant]) {
        Some(variant) if rule.callback.is_none() && matches!(variant.field, Field::One(_)) => {
            let name = lints::own(&variant.name);
            quote_spanned!(name.span()=> __lexgen::Outcome::Token(Self::#name(__lexer.slice())))
        }
        _ => callback::outcome(grammar, rule, error),
    }
}
