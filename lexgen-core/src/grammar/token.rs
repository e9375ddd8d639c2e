//! The enum whose variants are the tokens.

use proc_macro2::Ident;

use crate::diagnostic::Site;

/// The token enum.
#[derive(Clone)]
pub struct TokenType {
    /// Its name.
    pub name: Ident,
    /// Where it is named.
    pub site: Site,
    /// The mode enum is given the same.
    pub visibility: syn::Visibility,
    /// Its parameters.
    pub generics: syn::Generics,
    /// The lifetime of the input, if it is one of the parameters.
    pub source_lifetime: Option<syn::Lifetime>,
    /// Its variants, with rules or without.
    pub variants: Vec<Variant>,
}

/// A variant of the token enum.
#[derive(Clone)]
pub struct Variant {
    /// Its name.
    pub name: Ident,
    /// What it holds.
    pub field: Field,
    /// What messages call it, if the grammar says.
    pub label: Option<Label>,
    /// Whether its tokens leave the previous token as it is, and start no line.
    pub is_trivia: bool,
}

/// What a variant holds.
#[derive(Clone)]
pub enum Field {
    /// Nothing.
    None,
    /// One unnamed field.
    One(Box<syn::Type>),
    /// Anything else. Only a callback can make such a token.
    Other,
}

/// What messages call a variant.
#[derive(Clone)]
pub struct Label {
    /// Such as "a name".
    pub text: String,
    /// Where it stands.
    pub site: Site,
}

impl Variant {
    /// A variant without a field. `name` must be an identifier.
    pub fn unit(name: &str) -> Self {
        Self::new(Ident::new(name, proc_macro2::Span::call_site()), Field::None)
    }

    /// A variant with no options.
    pub fn new(name: Ident, field: Field) -> Self {
        Self { name, field, label: None, is_trivia: false }
    }
}
