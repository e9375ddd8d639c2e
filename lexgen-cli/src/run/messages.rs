//! What `run` says about a place in an input: one line, or a report with an excerpt.

use std::io::{self, Write};
use std::ops::Range;

pub use codespan_reporting::diagnostic::Severity;
use codespan_reporting::diagnostic::{Diagnostic, Label};
use codespan_reporting::files::{Error, Files};
use codespan_reporting::term::termcolor::Buffer;
use codespan_reporting::term::{self, Config};
use lexgen::Location;

use super::excerpt::Excerpt;
use crate::session::{say, wants_colour};

pub struct Message {
    pub severity: Severity,
    pub text: String,
    pub location: Location,
    pub excerpt: Option<Excerpt>,
}

impl Message {
    /// Prints it to standard error, as being about the input `name`.
    pub fn show(&self, name: &str) {
        let Self { severity, text, location, excerpt } = self;
        let Some(excerpt) = excerpt else {
            let severity = match severity {
                Severity::Error => "error",
                Severity::Warning => "warning",
                _ => "note",
            };
            return say(format_args!("{name}:{location}: {severity}: {text}"));
        };
        let goes_on = if excerpt.goes_on { "and on from here" } else { "" };
        let label = Label::primary((), excerpt.marked.clone()).with_message(goes_on);
        let report = Diagnostic::new(*severity).with_message(text).with_label(label);
        let line = PlacedLine { name, text: &excerpt.line, location: *location };
        let mut buffer =
            if wants_colour(&io::stderr()) { Buffer::ansi() } else { Buffer::no_color() };
        // Writing to memory cannot fail, and the label lies in the line.
        let _ = term::emit_to_write_style(&mut buffer, &Config::default(), &line, &report);
        let _ = io::stderr().write_all(buffer.as_slice());
    }
}

/// A file of one line, which is numbered as it was in the input.
struct PlacedLine<'a> {
    name: &'a str,
    text: &'a str,
    location: Location,
}

impl<'a> Files<'a> for PlacedLine<'a> {
    type FileId = ();
    type Name = &'a str;
    type Source = &'a str;

    fn name(&self, (): ()) -> Result<&'a str, Error> {
        Ok(self.name)
    }

    fn source(&self, (): ()) -> Result<&'a str, Error> {
        Ok(self.text)
    }

    fn line_index(&self, (): (), _: usize) -> Result<usize, Error> {
        Ok(0)
    }

    fn line_number(&self, (): (), _: usize) -> Result<usize, Error> {
        Ok(self.location.line)
    }

    fn column_number(&self, (): (), _: usize, _: usize) -> Result<usize, Error> {
        Ok(self.location.column)
    }

    fn line_range(&self, (): (), index: usize) -> Result<Range<usize>, Error> {
        match index {
            0 => Ok(0..self.text.len()),
            given => Err(Error::LineTooLarge { given, max: 0 }),
        }
    }
}
