//! Shows diagnostics with their source, through codespan-reporting.

use std::ops::Range;

use codespan_reporting::diagnostic::{Diagnostic as Report, Label, LabelStyle, Severity};
use codespan_reporting::files::SimpleFiles;
use codespan_reporting::term::termcolor::Buffer;
use codespan_reporting::term::{self, Config};

use super::source_file::SourceFile;
use crate::diagnostic::{Diagnostic, Site};

/// A line longer than this is not shown: it would bury the message.
const LONGEST_LINE: usize = 400;

impl SourceFile {
    /// The bytes of the text that `site` covers.
    pub fn range(&self, site: &Site) -> Range<usize> {
        let range = match site {
            Site::Text(range) => range.clone(),
            Site::Tokens(first, last) => first.byte_range().start..last.byte_range().end,
            Site::InLiteral { literal, range, .. } => {
                let start = literal.byte_range().start;
                start + range.start..start + range.end
            }
        };
        if self.text.get(range.clone()).is_some() { range } else { 0..0 }
    }

    /// The line and the column, in characters, of a byte offset, within the file that holds it.
    /// Both count from 1.
    pub fn position(&self, offset: usize) -> (usize, usize) {
        let before = &self.text[self.file(self.file_at(offset)).1.start..offset];
        let line = before.rsplit('\n').next().unwrap_or_default();
        (before.matches('\n').count() + 1, line.chars().count() + 1)
    }

    /// `diagnostics` as text, in the order of their places.
    pub fn render(&self, diagnostics: &[Diagnostic], colour: bool) -> String {
        let mut sorted: Vec<&Diagnostic> = diagnostics.iter().collect();
        sorted.sort_by_key(|diagnostic| self.range(&diagnostic.labels[0].site).start);
        let mut files = SimpleFiles::new();
        for (name, range) in (0..=self.included.len()).map(|index| self.file(index)) {
            files.add(name, &self.text[range]);
        }
        let mut buffer = if colour { Buffer::ansi() } else { Buffer::no_color() };
        for diagnostic in sorted {
            // Writing to memory cannot fail, and `range` keeps labels inside the file.
            let _ = term::emit_to_write_style(
                &mut buffer,
                &Config::default(),
                &files,
                &self.report(diagnostic),
            );
        }
        String::from_utf8_lossy(buffer.as_slice()).into_owned()
    }

    fn report(&self, diagnostic: &Diagnostic) -> Report<usize> {
        let severity = if diagnostic.is_error() { Severity::Error } else { Severity::Warning };
        let mut report = Report::new(severity).with_message(&diagnostic.message);
        report.code = diagnostic.lint.map(|lint| lint.name().into());
        for (index, label) in diagnostic.labels.iter().enumerate() {
            let range = self.range(&label.site);
            let style = if index == 0 { LabelStyle::Primary } else { LabelStyle::Secondary };
            if self.line_len(range.start) <= LONGEST_LINE {
                let file = self.file_at(range.start);
                let start = self.file(file).1.start;
                let inside = range.start - start..range.end - start;
                report.labels.push(Label::new(style, file, inside).with_message(&label.message));
            } else {
                let (line, column) = self.position(range.start);
                report.notes.push(
                    format!("at {}:{line}:{column} {}", self.name_at(range.start), label.message)
                        .trim_end()
                        .into(),
                );
            }
        }
        report.notes.extend(diagnostic.notes.iter().map(|note| format!("note: {note}")));
        report.notes.extend(diagnostic.help.iter().map(|help| format!("help: {help}")));
        report
    }

    fn line_len(&self, offset: usize) -> usize {
        let start = self.text[..offset].rfind('\n').map_or(0, |newline| newline + 1);
        self.text[start..].find('\n').unwrap_or(self.text.len() - start)
    }
}
