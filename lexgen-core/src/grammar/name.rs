//! Names that a grammar declares or uses.

use proc_macro2::Ident;
use syn::ext::IdentExt;

use crate::diagnostic::{Diagnostic, Site};

/// A name as the user wrote it.
#[derive(Clone, Debug)]
pub struct Name {
    /// The name.
    pub text: String,
    /// Where it stands.
    pub site: Site,
}

impl Name {
    /// It as an identifier, or the error for a name that Rust does not allow.
    pub fn to_identifier(&self) -> Result<Ident, Diagnostic> {
        identifier(&self.text).ok_or_else(|| {
            let message = format!("`{}` cannot be a name in Rust", self.text);
            Diagnostic::error(message, self.site.clone())
                .help("start it with a letter, and avoid `Self`, `self`, `super` and `crate`")
        })
    }
}

impl From<&Ident> for Name {
    fn from(ident: &Ident) -> Self {
        Self { text: ident.unraw().to_string(), site: ident.span().into() }
    }
}

/// `name` as an identifier, raw if it is a keyword in some edition.
pub(crate) fn identifier(name: &str) -> Option<Ident> {
    let plain = syn::parse_str(name).ok().filter(|_| name != "gen");
    plain.or_else(|| syn::parse_str(&format!("r#{name}")).ok())
}
