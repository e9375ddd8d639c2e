//! Names that a grammar declares or uses.

use proc_macro2::Ident;
use syn::ext::IdentExt;

use crate::diagnostic::Site;

/// A name as the user wrote it.
#[derive(Clone, Debug)]
pub struct Name {
    /// The name.
    pub text: String,
    /// Where it stands.
    pub site: Site,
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
