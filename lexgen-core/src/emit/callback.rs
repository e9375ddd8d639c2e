//! The calls of users' code, and what becomes of their results.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::Expr;

use super::lints::{at, own};
use super::literals::number;
use crate::grammar::{Field, Grammar, Rule};
use crate::plan::Plan;

/// The `match` of `__act`, with an arm from `outcome` for each effect.
pub(super) fn act_body(
    grammar: &Grammar,
    plan: Option<&Plan>,
    outcome: impl Fn(&Rule) -> TokenStream,
) -> TokenStream {
    let effects =
        plan.iter().flat_map(|plan| (plan.actions.plain.len()..).zip(&plan.actions.effects));
    by_action(effects.map(|(action, effect)| (action, outcome(&grammar.rules[effect.rule]))))
}

/// The value that goes with `__action`, which the runtime promises is among `arms`.
pub(super) fn by_action(arms: impl Iterator<Item = (usize, TokenStream)>) -> TokenStream {
    let (actions, values): (Vec<_>, Vec<_>) =
        arms.map(|(action, value)| (number(action), value)).unzip();
    if actions.is_empty() {
        return quote!(__lexgen::unknown_action());
    }
    quote!(match __action { #(#actions => #values,)* _ => __lexgen::unknown_action() })
}

/// What a match of `rule` comes to, in a lexer with this error type and policy for errors.
pub(super) fn outcome(
    grammar: &Grammar,
    rule: &Rule,
    policy: &TokenStream,
    error: &TokenStream,
) -> TokenStream {
    let variant = rule.variant.map(|variant| &grammar.token.variants[variant]);
    let name = variant.map(|variant| own(&variant.name));
    let plain = match &name {
        Some(name) => quote!(__lexgen::Outcome::Token(Self::#name)),
        None => quote!(__lexgen::Outcome::Skip),
    };
    match (variant.map(|variant| &variant.field), &rule.callback) {
        (Some(Field::One(_)), Some(callback)) => {
            let result = call(callback);
            quote_spanned! {at(callback)=>
                __lexgen::FieldResult::<_, Self, #policy, _>::outcome(#result, Self::#name)
            }
        }
        (Some(Field::One(ty)), None) => quote_spanned! {at(ty)=> {
            use __lexgen::prelude::*;
            (&&&__lexgen::FieldSeed::<#ty, #error>(::core::marker::PhantomData)).field(__lexer.slice(), Self::#name)
        }},
        (_, Some(callback)) => {
            let result = call(callback);
            quote_spanned!(at(callback)=> __lexgen::UnitResult::<Self, #policy, _>::outcome(#result, #plain))
        }
        (_, None) => plain,
    }
}

/// Runs `callback` on `__lexer`.
pub(super) fn call(callback: &TokenStream) -> TokenStream {
    if syn::parse2(callback.clone()).is_ok_and(|callback| has_own_signature(&callback)) {
        // A plain call coerces its argument, so the function may take `&Lexer`.
        quote_spanned!(at(callback)=> #callback(__lexer))
    } else {
        quote_spanned!(at(callback)=> __lexgen::call(__lexer, #callback))
    }
}

/// Whether `callback` is surely no closure, whose parameter would need a type from us.
fn has_own_signature(callback: &Expr) -> bool {
    match callback {
        Expr::Group(group) => has_own_signature(&group.expr),
        Expr::Path(_) | Expr::MethodCall(_) => true,
        Expr::Call(call) => !call.args.iter().any(|argument| matches!(argument, Expr::Closure(_))),
        _ => false,
    }
}
