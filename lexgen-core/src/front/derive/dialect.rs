//! The attributes that a derive reads.

use syn::Attribute;

use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;

/// What differs between the attributes of `Lex` and those of a derive that it stands in for.
pub(in crate::front) trait Dialect {
    /// The attribute on the enum.
    const ATTRIBUTE: &'static str;
    /// The options that it takes.
    const ENUM_OPTIONS: &'static [&'static str];
    /// The options that a rule takes.
    const RULE_OPTIONS: &'static [&'static str];
    /// Whether it warns. A crate that built quietly with another derive must go on doing so.
    const WARNS: bool = false;
    /// Whether its attribute may stand on a variant too, with a label.
    const HAS_LABELS: bool = false;

    /// Reads an enum option that is the dialect's own, after its name.
    fn own_option(
        &mut self,
        _: &syn::Ident,
        _: syn::parse::ParseStream<'_>,
        _: &mut Grammar,
    ) -> Result<(), Diagnostic> {
        Ok(())
    }
}

/// Whether `attribute` is `#[token]` or `#[regex]`, which every dialect has.
pub(super) fn is_rule(attribute: &Attribute) -> bool {
    attribute.path().is_ident("token") || attribute.path().is_ident("regex")
}
