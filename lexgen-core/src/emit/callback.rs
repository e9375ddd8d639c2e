//! The calls of users' code, and what becomes of their results.

use std::collections::HashMap;

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::Expr;

use super::lints::{at, own};
use super::literals::number;
use crate::grammar::{Field, Grammar, Join, Rule};
use crate::plan::Plan;

/// The body of `__act`, with an arm from `outcome` for each effect. `policy` is the runtime's type
/// for how callbacks' errors are taken in.
pub(super) fn act_body(
    grammar: &Grammar,
    plan: Option<&Plan>,
    policy: &TokenStream,
    outcome: impl Fn(&Rule) -> TokenStream,
) -> TokenStream {
    let effects =
        plan.iter().flat_map(|plan| (plan.actions.plain.len()..).zip(&plan.actions.rules));
    let rules = effects.map(|(action, &rule)| (action, &grammar.rules[rule]));
    let results = (rules
        .clone()
        .any(|(_, rule)| rule.callback.is_some() || rule.join == Some(Join::UnlessFunction)))
    .then(|| quote!(let __results = __lexgen::Results::<Self, #policy>::NEW;));
    // Rules that differ only in their move share an arm, which clippy would otherwise ask for.
    let (mut arms, mut shared) = (Vec::<(Vec<usize>, TokenStream)>::new(), HashMap::new());
    for (action, rule) in rules {
        let value = outcome(rule);
        let arm = match rule.callback {
            Some(_) => arms.len(),
            None => *shared.entry(value.to_string()).or_insert(arms.len()),
        };
        match arms.get_mut(arm) {
            Some((actions, _)) => actions.push(action),
            None => arms.push((vec![action], value)),
        }
    }
    let body = by_action(arms.into_iter());
    quote!(#results #body)
}

/// The value that goes with `__action`, which the runtime promises is among `arms`.
pub(super) fn by_action(arms: impl Iterator<Item = (Vec<usize>, TokenStream)>) -> TokenStream {
    let (actions, values): (Vec<_>, Vec<_>) =
        arms.map(|(actions, value)| (pattern(&actions), value)).unzip();
    if actions.is_empty() {
        return quote!(__lexgen::unknown_action());
    }
    quote!(match __action { #(#actions => #values,)* _ => __lexgen::unknown_action() })
}

/// The pattern for `actions`, which ascend.
fn pattern(actions: &[usize]) -> TokenStream {
    let runs = actions.chunk_by(|action, next| action + 1 == *next).map(|run| {
        let (first, last) = (number(run[0]), number(run[run.len() - 1]));
        if run.len() == 1 { quote!(#first) } else { quote!(#first..=#last) }
    });
    quote!(#(#runs)|*)
}

/// What a match of `rule` comes to, in a lexer with this error type.
pub(super) fn outcome(grammar: &Grammar, rule: &Rule, error: &TokenStream) -> TokenStream {
    let variant = rule.variant.map(|variant| &grammar.token.variants[variant]);
    let name = variant.map(|variant| own(&variant.name));
    let plain = match &name {
        Some(name) => quote!(__lexgen::Outcome::Token(Self::#name)),
        None => quote!(__lexgen::Outcome::Skip),
    };
    match (variant.map(|variant| &variant.field), &rule.callback) {
        // The driver makes the join, and never hands this action out.
        _ if rule.join == Some(Join::Always) => quote!(__lexgen::Outcome::Skip),
        (Some(Field::One(_)), _) if rule.join.is_some() => {
            let join = join_or_function();
            quote!(__results.with_field(Self::#name, (#join,)))
        }
        _ if rule.join.is_some() => {
            let join = join_or_function();
            quote!(__results.without_field(#plain, (#join,)))
        }
        (Some(Field::One(_)), Some(callback)) => {
            let result = call(callback);
            quote_spanned!(at(callback)=> __results.with_field(Self::#name, (#result,)))
        }
        (Some(Field::One(ty)), None) => quote_spanned! {at(ty)=> {
            use __lexgen::prelude::*;
            let __seed = &&&__lexgen::FieldSeed::<#ty, #error>(::core::marker::PhantomData);
            __seed.field(__lexer.slice(), Self::#name)
        }},
        (_, Some(callback)) => {
            let result = call(callback);
            quote_spanned!(at(callback)=> __results.without_field(#plain, (#result,)))
        }
        (_, None) => plain,
    }
}

/// Calls the module's own `join` if it has one, since the inner import hides the outer.
fn join_or_function() -> TokenStream {
    quote!({
        use __lexgen::join;
        {
            use self::*;
            join(__lexer)
        }
    })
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
