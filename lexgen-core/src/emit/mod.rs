//! Writes a plan as Rust. Logic stays in the runtime: this holds only what differs per grammar.
//!
//! The code lands in a scope that may have no prelude, may give any name a meaning of its own, and
//! may forbid lints. So locals start with `__`, all else has a full path (`::core::primitive::u8`,
//! `__lexgen::Machine`), and there is no blanket `allow`. The command's test `hostile` checks this.

mod callback;
mod direct;
mod kinds;
mod lanes;
pub(crate) mod lints;
mod literals;
pub mod logos;
mod machine;
pub mod messages;
mod rows;
mod statics;
mod tables;
mod token;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use self::kinds::Kinds;
pub use self::literals::Audience;
use crate::grammar::Grammar;
use crate::plan::Plan;

/// The items that make the grammar's enum a lexer.
pub fn lexer(grammar: &Grammar, plan: &Plan, audience: Audience) -> TokenStream {
    assemble(grammar, Some(plan), audience)
}

/// Stands in for [`lexer`] after an error, so that code which uses the lexer adds no more.
pub fn stub(grammar: &Grammar) -> TokenStream {
    assemble(grammar, None, Audience::Compiler)
}

fn assemble(grammar: &Grammar, plan: Option<&Plan>, audience: Audience) -> TokenStream {
    let machine =
        plan.map_or_else(machine::stub, |plan| machine::grammar_impl(grammar, plan, audience));
    let kinds = Kinds::new(grammar, audience);
    let mut impls = token::impls(grammar, plan, audience);
    impls.extend(kinds.as_ref().map(Kinds::impls));
    let runtime =
        grammar.options.runtime.as_ref().map_or(quote!(::lexgen), ToTokens::to_token_stream);
    let (modes, private) =
        (token::mode_enum(grammar, audience), private_items(runtime, machine, impls));
    let kinds = kinds.as_ref().map(Kinds::types);
    quote!(#modes #kinds #private)
}

/// Puts `machine` and `impls` in a scope of their own, where `__lexgen` names the runtime.
fn private_items(runtime: TokenStream, machine: TokenStream, impls: TokenStream) -> TokenStream {
    quote! {
        const _: () = {
            use #runtime::__private::v2 as __lexgen;

            /// The lexer's tables and code.
            #[derive(Clone, Copy, Debug)]
            pub struct __Grammar;

            #impls

            // Apart, so that users' callbacks do not see the names of the tables.
            const _: () = { #machine };
        };
    }
}
