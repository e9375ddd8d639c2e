//! The options that specs and the derive share.
//!
//! Each is a row of a table and an arm of the `match` beside it. The arm asks a [`Values`] for
//! what follows the option's word, and each front end reads that in its own style.

mod keyword;
mod lexer;
mod rule;
mod values;
mod variant;

pub(super) use self::keyword::{Keyword, keywords};
pub(super) use self::lexer::LexerOption;
pub(super) use self::rule::{RuleDraft, RuleOption, given_twice};
pub(super) use self::values::Values;
pub(super) use self::variant::VariantOption;
