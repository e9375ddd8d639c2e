//! Reads `#[derive(Lex)]`.

mod dialect;
mod enum_options;
pub(super) mod list;
mod native;
mod rule;
mod values;
mod variant;

use syn::{Data, DeriveInput};

pub(super) use self::dialect::Dialect;
use self::native::Native;
use super::Reading;
use crate::diagnostic::{Diagnostic, Lint};
use crate::grammar::Grammar;

/// Reads the enum that `#[derive(Lex)]` stands on.
pub fn read(input: &DeriveInput) -> Reading {
    let mut reading = read_enum(input, &mut Native);
    rule::settle_push_deferred(&mut reading);
    reading.finish("#[token(\"if\")] If");
    reading
}

pub(super) fn read_enum<D: Dialect>(input: &DeriveInput, dialect: &mut D) -> Reading {
    let mut reading = Reading::new(Grammar::new(input.ident.clone(), input.ident.span().into()));
    if !D::IS_NATIVE {
        reading.grammar.options.allowed.extend(Lint::ALL);
    }
    let token = &mut reading.grammar.token;
    token.visibility = input.vis.clone();
    token.generics = input.generics.clone();
    token.source_lifetime = input.generics.lifetimes().next().map(|param| param.lifetime.clone());

    let Data::Enum(data) = &input.data else {
        let error =
            Diagnostic::error("a lexer can only be derived for an enum", token.site.clone());
        reading.errors.push(error.help("make each kind of token a variant"));
        return reading;
    };
    enum_options::read(&input.attrs, dialect, &mut reading);
    for variant in &data.variants {
        variant::read::<D>(variant, &mut reading);
    }
    reading
}
