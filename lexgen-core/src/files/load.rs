//! Picks the front end for a file.

use super::generate::Items;
use super::loaded::Loaded;
use super::rust_file;
use super::source_file::SourceFile;
use crate::diagnostic::Diagnostic;
use crate::front::{Allowance, spec};

impl SourceFile {
    /// The grammar in this file: a derive if its name ends in `.rs`, else a spec. `lexer` picks
    /// one by the name of its enum.
    pub fn load(&self, lexer: Option<&str>) -> Result<Loaded, Diagnostic> {
        self.load_within(lexer, Allowance::DEFAULT)
    }

    /// As [`load`](Self::load), where a spec's rules have this `allowance`.
    pub fn load_within(
        &self,
        lexer: Option<&str>,
        allowance: Allowance,
    ) -> Result<Loaded, Diagnostic> {
        if let Some(problem) = &self.problem {
            return Err(problem.clone());
        }
        if self.has_extension("rs") {
            return rust_file::load(self, lexer);
        }
        let (reading, tokens) =
            spec::read_including(&self.text, self.file(0).1, &self.includes, allowance);
        let items = Ok(Items { tokens, source: self.clone() });
        let token = &reading.grammar.token;
        match lexer {
            Some(name) if token.name != name => Err(Diagnostic::unknown(
                "lexer",
                name,
                token.site.clone(),
                [token.name.to_string().as_str()],
            )),
            _ => Ok(Loaded { reading, notes: Vec::new(), items }),
        }
    }
}
