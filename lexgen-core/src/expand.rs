//! The derives, from tokens to tokens.

use proc_macro2::TokenStream;

use crate::emit::{self, Audience, messages};
use crate::front::{Reading, derive, logos};
use crate::pipeline;
use crate::plan::Plan;

/// Expands `#[derive(Lex)]`.
pub fn lex(input: TokenStream) -> TokenStream {
    syn::parse2(input).map_or_else(syn::Error::into_compile_error, |input| {
        let reading = derive::read(&input);
        with_diagnostics(&reading, |plan| match plan {
            Some(plan) => emit::lexer(&reading.grammar, plan, Audience::Compiler),
            None => emit::stub(&reading.grammar),
        })
    })
}

/// Expands `#[derive(Logos)]`.
pub fn logos(input: TokenStream) -> TokenStream {
    syn::parse2(input).map_or_else(syn::Error::into_compile_error, |input| {
        let (reading, self_type) = logos::read(&input);
        with_diagnostics(&reading, |plan| emit::logos::lexer(&reading.grammar, &self_type, plan))
    })
}

/// What `emit` makes of the plan, or of its absence, followed by the warnings or errors.
fn with_diagnostics(
    reading: &Reading,
    emit: impl FnOnce(Option<&Plan>) -> TokenStream,
) -> TokenStream {
    let (mut tokens, diagnostics) = match reading.checked().and_then(pipeline::compile) {
        Ok(compiled) => (emit(Some(&compiled.plan)), compiled.warnings),
        Err(errors) => (emit(None), errors),
    };
    tokens.extend(diagnostics.iter().map(messages::to_tokens));
    tokens
}
