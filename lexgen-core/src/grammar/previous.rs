//! What a rule asks of the token before it.

use crate::diagnostic::Site;

/// A rule's `after` or `not_after`.
#[derive(Clone, Debug)]
pub struct Previous {
    /// Whether it is `not_after`.
    pub is_negated: bool,
    /// The variants that it lists, itself or through sets: indexes into `TokenType::variants`, in
    /// rising order.
    pub variants: Vec<usize>,
    /// Whether it lists `start`.
    pub start: bool,
    /// Where the option stands.
    pub site: Site,
}

/// The last match of a variant's rule, leaving out trivia and matches that `join`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum PreviousToken {
    /// There has been none.
    Start,
    /// An error has come since.
    Error,
    /// An index into `TokenType::variants`.
    Variant(usize),
}

impl Previous {
    /// Whether the rule may match after `previous`.
    pub fn allows(&self, previous: PreviousToken) -> bool {
        let is_listed = match previous {
            PreviousToken::Start => self.start,
            PreviousToken::Error => false,
            PreviousToken::Variant(variant) => self.variants.binary_search(&variant).is_ok(),
        };
        is_listed != self.is_negated
    }
}
