//! What reading a grammar's file gives.

use super::generate::Items;
use crate::diagnostic::Diagnostic;
use crate::front::Reading;

/// A grammar that came from a file.
pub struct Loaded {
    /// The grammar and its errors.
    pub reading: Reading,
    /// What the user should know about how the file was read.
    pub notes: Vec<String>,
    /// Or why no file can be generated.
    pub(super) items: Result<Items, Diagnostic>,
}

impl Loaded {
    /// What a generated file holds besides the lexer.
    pub fn items(&self) -> Result<&Items, Diagnostic> {
        self.items.as_ref().map_err(Diagnostic::clone)
    }
}
