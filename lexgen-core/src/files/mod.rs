//! Grammars that live in files: reading them, showing their errors, and writing their code.

pub(crate) mod build;
mod conditions;
pub mod encoding;
mod format;
mod generate;
pub mod output;
pub mod report;
mod rust_file;
mod standalone;

use std::io::{self, Read};
use std::path::Path;

pub use self::generate::{Items, generate};
pub use self::standalone::Standalone;
use crate::diagnostic::{Diagnostic, Site};
use crate::front::{Reading, spec};
use crate::grammar::{Body, Case, EmptyMatch, Grammar, Pattern, Rule, Variant};

/// The largest grammar file.
const MOST_BYTES: usize = 4 << 20;

/// A text file, decoded and with LF for CRLF.
#[derive(Clone)]
pub struct SourceFile {
    /// What messages call it.
    pub name: String,
    /// Its text, as far as it could be decoded.
    pub text: String,
    /// Why the text is not all of it.
    pub problem: Option<Diagnostic>,
}

/// A grammar that came from a file.
pub struct Loaded {
    /// The grammar and its errors.
    pub reading: Reading,
    /// What the user should know about how the file was read.
    pub notes: Vec<String>,
    /// Or why no file can be generated.
    items: Result<Items, Diagnostic>,
}

impl Loaded {
    /// What a generated file holds besides the lexer.
    pub fn items(&self) -> Result<&Items, Diagnostic> {
        self.items.as_ref().map_err(Diagnostic::clone)
    }
}

impl SourceFile {
    /// Reads a file in UTF-8, or in UTF-16 with its byte-order mark.
    pub fn read(path: &Path) -> io::Result<Self> {
        let mut bytes = Vec::new();
        std::fs::File::open(path)?.take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes)?;
        Ok(Self::decode(path.display().to_string(), &bytes))
    }

    /// As [`read`](Self::read), for bytes that are at hand.
    pub fn decode(name: String, bytes: &[u8]) -> Self {
        if bytes.len() > MOST_BYTES {
            let error = Diagnostic::error(
                "this file is larger than 4 MiB, the limit for a grammar",
                Site::Text(0..0),
            );
            return Self {
                name,
                text: String::new(),
                problem: Some(error.help("check that it is the grammar and not the input")),
            };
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
        Self { name, text, problem }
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
        (Self { name: "--regex".into(), text: written, problem: None }, grammar)
    }

    /// Whether the file's name ends in `extension`, in any case.
    pub fn has_extension(&self, extension: &str) -> bool {
        Path::new(&self.name).extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
    }

    /// The grammar in this file: a derive if its name ends in `.rs`, else a spec. `lexer` picks
    /// one by the name of its enum.
    pub fn load(&self, lexer: Option<&str>) -> Result<Loaded, Diagnostic> {
        if let Some(problem) = &self.problem {
            return Err(problem.clone());
        }
        if self.has_extension("rs") {
            return rust_file::load(self, lexer);
        }
        let (reading, tokens) = spec::read(&self.text);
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

/// Runs `work` on a stack that syn cannot exhaust on Rust code within the limits set here.
/// Only the pages that are touched take memory.
pub fn on_large_stack<T: Send>(work: impl Fn() -> T + Sync) -> T {
    std::thread::scope(|scope| {
        match std::thread::Builder::new().stack_size(128 << 20).spawn_scoped(scope, &work) {
            Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            // Under a tight limit on address space, the ordinary stack does for ordinary code.
            Err(_) => work(),
        }
    })
}
