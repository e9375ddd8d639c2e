//! What a front end must be able to read after an option's word.

use std::fmt::Display;
use std::str::FromStr;

use proc_macro2::TokenStream;

use crate::diagnostic::{Diagnostic, Lint};
use crate::grammar::{Kind, Label, Name, Pattern};

/// Reads the value of `option`. Where it is missing, a message may call it `what`.
pub(in crate::front) trait Values {
    /// Checks that no value follows.
    fn nothing(&mut self, option: &Name) -> Result<(), Diagnostic>;

    /// One of a few words that lexgen knows.
    fn word(&mut self, option: &Name, what: &str) -> Result<Name, Diagnostic>;

    /// A name that the grammar declares.
    fn name(&mut self, option: &Name, what: &str) -> Result<Name, Diagnostic>;

    /// One name or several, which the derive writes as `= A` or `= [A, B]`.
    fn names(&mut self, option: &Name, what: &str) -> Result<Vec<Name>, Diagnostic>;

    /// Names that the derive writes as `(a, b)`.
    fn arguments(&mut self, option: &Name, what: &str) -> Result<Vec<Name>, Diagnostic>;

    /// A new name, and the names that it stands for.
    fn named_list(&mut self, option: &Name) -> Result<(Name, Vec<Name>), Diagnostic>;

    fn number<N: FromStr<Err: Display>>(&mut self, option: &Name) -> Result<N, Diagnostic>;

    fn pattern(&mut self, option: &Name) -> Result<Pattern, Diagnostic>;

    fn optional_pattern(&mut self, option: &Name) -> Result<Option<Pattern>, Diagnostic>;

    fn label(&mut self, option: &Name) -> Result<Label, Diagnostic>;

    fn kind(&mut self, option: &Name) -> Result<Kind, Diagnostic>;

    fn rust_type(&mut self, option: &Name) -> Result<syn::Type, Diagnostic>;

    fn rust_path(&mut self, option: &Name) -> Result<syn::Path, Diagnostic>;

    /// An expression that can be called with the lexer.
    fn callback(&mut self, option: &Name) -> Result<TokenStream, Diagnostic>;

    fn lints(&mut self, option: &Name) -> Result<Vec<Lint>, Diagnostic> {
        let names = self.arguments(option, "a warning's name")?;
        names.into_iter().map(|name| Lint::named(&name.text, name.site)).collect()
    }
}
