//! The options of a variant.

use super::keyword::keywords;
use super::values::Values;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Name, Variant};

keywords! {
    /// An option that a spec gives after any of a variant's rules, and the derive in `#[lexgen]`
    /// on the variant.
    pub(in crate::front) enum VariantOption {
        Label = "label",
        Trivia = "trivia",
    }
}

impl VariantOption {
    /// Reads the value that follows `option`, the word for `self`.
    pub fn read(
        self,
        option: &Name,
        values: &mut impl Values,
        variant: &mut Variant,
    ) -> Result<(), Diagnostic> {
        match self {
            Self::Label => variant.set_label(values.label(option)?),
            Self::Trivia => {
                variant.is_trivia = true;
                values.nothing(option)
            }
        }
    }
}
