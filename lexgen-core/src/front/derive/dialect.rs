//! The attributes that a derive reads.

use syn::Attribute;
use syn::parse::ParseStream;

use crate::diagnostic::Diagnostic;
use crate::front::Reading;
use crate::front::options::Keyword;
use crate::grammar::Name;

/// What differs between the attributes of `Lex` and those of a derive that it stands in for.
pub(in crate::front) trait Dialect {
    /// The attribute on the enum.
    const ATTRIBUTE: &'static str;
    /// Whether it is `Lex` itself. Only that warns, since a crate that built quietly with another
    /// derive must go on doing so, and only that has `otherwise` and options on variants.
    const IS_NATIVE: bool;

    /// The options on the enum that only this dialect has.
    type OwnOption: Keyword;

    /// Whether it has the option `word` of `Lex`.
    fn has_option(word: &str) -> bool;

    /// Whether an enum may give `option` more than once.
    fn is_repeatable(option: Self::OwnOption) -> bool;

    /// Reads what follows `name`, the word for `option`.
    fn own_option(
        &mut self,
        option: Self::OwnOption,
        name: &Name,
        input: ParseStream<'_>,
        reading: &mut Reading,
    ) -> Result<(), Diagnostic>;
}

/// Whether `attribute` is `#[token]` or `#[regex]`, which every dialect has.
pub(super) fn is_rule(attribute: &Attribute) -> bool {
    attribute.path().is_ident("token") || attribute.path().is_ident("regex")
}
