//! The text of a grammar's file.

use std::io::{self, Read};
use std::path::Path;

use super::encoding;
use super::included::IncludedFile;
use crate::diagnostic::{Diagnostic, Site};
use crate::front::spec::Includes;
use crate::grammar::{Body, Case, EmptyMatch, Grammar, Pattern, Rule, Variant};

/// The largest grammar file.
pub(super) const MOST_BYTES: usize = 4 << 20;

/// A text file, decoded and with LF for CRLF, and the files that it includes.
#[derive(Clone)]
pub struct SourceFile {
    /// What messages call it.
    pub name: String,
    /// Its text, as far as it could be decoded, and then that of each included file.
    pub text: String,
    /// Why the text is not all of it.
    pub problem: Option<Diagnostic>,
    pub(super) included: Vec<IncludedFile>,
    pub(super) includes: Includes,
}

impl SourceFile {
    /// Reads a file in UTF-8, or in UTF-16 with its byte-order mark, and any that it includes.
    pub fn read(path: &Path) -> io::Result<Self> {
        let mut file = Self::read_alone(path)?;
        if file.problem.is_none() && !file.has_extension("rs") && !file.has_extension("nfa") {
            file.fetch_includes(path);
        }
        Ok(file)
    }

    /// A file with exactly this text, which a program has written.
    pub fn verbatim(name: String, text: String) -> Self {
        Self::new(name, text, None)
    }

    fn new(name: String, text: String, problem: Option<Diagnostic>) -> Self {
        Self { name, text, problem, included: Vec::new(), includes: Includes::new() }
    }

    pub(super) fn read_alone(path: &Path) -> io::Result<Self> {
        let mut bytes = Vec::new();
        std::fs::File::open(path)?.take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes)?;
        Ok(Self::decode(path.display().to_string(), &bytes))
    }

    /// As [`read`](Self::read), for bytes that are at hand. It opens no file, so an `include` in
    /// them is an error.
    pub fn decode(name: String, bytes: &[u8]) -> Self {
        if bytes.len() > MOST_BYTES {
            let error = Diagnostic::error(
                "this file is larger than 4 MiB, the limit for a grammar",
                Site::Text(0..0),
            );
            let error = error.help("check that it is the grammar and not the input");
            return Self::new(name, String::new(), Some(error));
        }
        let (text, problem) = encoding::decode(bytes);
        let mut text = text.strip_prefix('\u{FEFF}').unwrap_or(&text).replace("\r\n", "\n");
        if !text.contains('\n') {
            text = text.replace('\r', "\n");
        }
        let problem = problem.map(|problem| {
            let start = text.len();
            text.push(char::REPLACEMENT_CHARACTER);
            Diagnostic::error(problem.to_string(), Site::Text(start..text.len()))
                .help(encoding::FIX)
        });
        Self::new(name, text, problem)
    }

    /// A file whose text is the regex `regex`, and a grammar with that one rule.
    pub fn of_regex(regex: &str) -> (Self, Grammar) {
        let written = format!("/{regex}/");
        let site = Site::Text(0..written.len());
        let mut grammar = Grammar::new(quote::format_ident!("Token"), site.clone());
        let body = Body::Regex(regex.into());
        let pattern =
            Pattern { body, case: Case::Exact, unicode: true, written: written.clone(), site };
        grammar.token.variants.push(Variant::unit("Regex"));
        grammar.rules.push(Rule::new(Some(0), pattern));
        grammar.options.empty_match = EmptyMatch::Kept;
        (Self::new("--regex".into(), written, None), grammar)
    }

    /// Whether the file's name ends in `extension`, in any case.
    pub fn has_extension(&self, extension: &str) -> bool {
        Path::new(&self.name).extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
    }
}
