//! The first section: definitions, start conditions and options.

use std::ops::Range;

use lexgen_core::diagnostic::Diagnostic;

use super::Reader;
use crate::import::source::{Parsed, name_len};
use crate::import::syntax::c_tokens;
use crate::import::syntax::file::{Condition, Item};

/// The most modes that a lexer can have.
const MOST_CONDITIONS: usize = 256;

impl Reader<'_> {
    pub(super) fn definitions(&mut self) -> Parsed<()> {
        while !self.eat_separator() {
            let line = self.at..self.source.line_end(self.at);
            if self.rest().is_empty() {
                let end = self.source.bytes.trim_ascii_end().len();
                return Err(not_flex(self.source.error("the file ends before its `%%`", end..end)));
            }
            if self.eat_blank_or_code(true)? {
                continue;
            }
            match self.rest() {
                [b'%', ..] => self.directive(line.clone())?,
                rest if rest.starts_with(b"#line") => {}
                _ => self.definition(line.clone())?,
            }
            self.pass_line(self.at.max(line.end));
        }
        Ok(())
    }

    fn directive(&mut self, line: Range<usize>) -> Parsed<()> {
        let code_end = self.first_comment(line.clone());
        let text = self.source.text(line.start + 1..code_end);
        let mut words = text.split_whitespace();
        let keyword = words.next().unwrap_or_default().to_ascii_lowercase();
        match keyword.trim_end_matches(|c: char| c.is_ascii_digit() || c == '{') {
            "top" => {
                self.at = c_tokens::line_end(self.source, line.start)?;
                let brace = self.source.find(line.start, b"{").filter(|&at| at < self.at);
                self.push_code(brace.map_or(self.at, |at| at + 1)..self.at);
                return Ok(());
            }
            "option" => words.for_each(|option| self.option(&option.to_ascii_lowercase())),
            "pointer" | "array" | "a" | "c" | "e" | "k" | "n" | "o" | "p" | "r" => {}
            keyword if keyword.starts_with(['s', 'x']) => {
                words.try_for_each(|name| self.declare(name, keyword.starts_with('x'), &line))?;
                self.at = c_tokens::line_end(self.source, code_end)?;
                self.push_code(code_end..self.at);
                return Ok(());
            }
            _ => return Err(not_flex(self.source.error("flex has no such directive", line))),
        }
        self.file.items.push(Item::Directive(line.start..code_end));
        self.at = c_tokens::line_end(self.source, code_end)?;
        self.push_code(code_end..self.at);
        Ok(())
    }

    /// The other options only shape the C code that flex writes.
    fn option(&mut self, option: &str) {
        let name = option.trim_start_matches("no");
        let (is_on, definitions) =
            ((option.len() - name.len()).is_multiple_of(4), &mut self.definitions);
        match name {
            "caseless" | "case-insensitive" => definitions.caseless = is_on,
            "caseful" | "case-sensitive" => definitions.caseless = !is_on,
            "default" => self.file.echoes = is_on,
            "posix-compat" => definitions.posix_repeats = is_on,
            "lex-compat" => {
                (definitions.posix_repeats, definitions.bare_definitions) = (is_on, is_on)
            }
            _ => {}
        }
    }

    fn declare(&mut self, name: &str, is_exclusive: bool, line: &Range<usize>) -> Parsed<()> {
        let problem = if name_len(name.as_bytes()) < name.len() {
            format!("`{}` cannot name a start condition", name.escape_debug())
        } else if self.file.condition(name).is_some() {
            format!("the start condition `{name}` is declared twice")
        } else if self.file.conditions.len() == MOST_CONDITIONS {
            format!("a lexer can have at most {MOST_CONDITIONS} modes")
        } else {
            self.file.conditions.push(Condition { name: name.into(), is_exclusive });
            return Ok(());
        };
        Err(self.source.error(problem, line.clone()))
    }

    fn definition(&mut self, line: Range<usize>) -> Parsed<()> {
        let name_end = line.start + name_len(self.rest());
        let text = self.source.bytes[name_end..line.end].trim_ascii_start();
        let start = line.end - text.len();
        if name_end == line.start || text.is_empty() {
            let message = "expected a definition, as a name and then its pattern";
            return Err(not_flex(self.source.error(message, line)));
        }
        // flex takes a comment here for part of the pattern, and then fails where that is used.
        let comment = text.windows(3).position(|three| matches!(three, b" /*" | b"\t/*"));
        let has_comment = text.trim_ascii_end().ends_with(b"*/") && !text.starts_with(b"(?x");
        let len = comment.filter(|_| has_comment).unwrap_or(text.len());
        let end = start + text[..len].trim_ascii_end().len();
        let name = self.source.text(line.start..name_end);
        if self.definitions.texts.insert(name.clone(), start..end).is_some() {
            return Err(self
                .source
                .error(format!("`{name}` is defined twice"), line.start..name_end));
        }
        self.push_code(end..line.end);
        self.file.items.push(Item::Definition { name, line: line.start..end });
        Ok(())
    }
}

fn not_flex(error: Diagnostic) -> Diagnostic {
    error.help("a flex file has definitions, a line `%%`, and then rules; is this all of one?")
}
