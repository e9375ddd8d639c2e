//! Writes a plan as Rust. Logic stays in the runtime: this holds only what differs per grammar.

mod direct;
pub mod logos;
mod machine;
pub mod messages;
mod token;

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use crate::grammar::Grammar;
use crate::plan::Plan;

/// Whether people will read the code.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Audience {
    /// It goes straight to rustc.
    Compiler,
    /// It goes into a file, so tables are broken into lines.
    #[cfg_attr(not(feature = "files"), expect(dead_code))]
    People,
}

/// The items that make the grammar's enum a lexer.
pub fn lexer(grammar: &Grammar, plan: &Plan, audience: Audience) -> TokenStream {
    assemble(
        grammar,
        machine::grammar_impl(grammar, plan, audience),
        token::impls(grammar, Some(plan)),
    )
}

/// Stands in for [`lexer`] after an error, so that code which uses the lexer adds no more.
pub fn stub(grammar: &Grammar) -> TokenStream {
    assemble(grammar, machine::stub(), token::impls(grammar, None))
}

fn assemble(grammar: &Grammar, machine: TokenStream, impls: TokenStream) -> TokenStream {
    let runtime =
        grammar.options.runtime.as_ref().map_or(quote!(::lexgen), ToTokens::to_token_stream);
    let (modes, private) = (token::mode_enum(grammar), private_items(runtime, machine, impls));
    quote!(#modes #private)
}

/// Puts `machine` and `impls` in a scope of their own, where `__lexgen` names the runtime.
fn private_items(runtime: TokenStream, machine: TokenStream, impls: TokenStream) -> TokenStream {
    quote! {
        #[allow(unused, deprecated, non_upper_case_globals, unreachable_pub, unused_qualifications)]
        #[allow(clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
        const _: () = {
            use #runtime::__private::v1 as __lexgen;

            #[derive(Clone, Copy, Debug)]
            pub struct __Grammar;

            #impls

            const _: () = {
                // The user's scope may have tokens with these names.
                use ::core::option::Option::{None, Some};
                #machine
            };
        };
    }
}

fn number(value: impl TryInto<u64>) -> Literal {
    Literal::u64_unsuffixed(value.try_into().unwrap_or(u64::MAX))
}
