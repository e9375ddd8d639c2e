//! The spec that a builder writes, in which no argument can turn into syntax.
//!
//! So the builder has the spec's own meaning, checks and reports.

use std::fmt::Display;
use std::ops::Range;

/// Part of a spec.
#[derive(Clone, Debug, Default)]
pub(super) struct Text {
    pub text: String,
    /// The regexes, with their slashes. The reader is told where they end, so that a slash or a
    /// line feed inside one needs no escape.
    pub regexes: Vec<Range<usize>>,
    /// The names that the reader would not take as one word. They are written as strings.
    pub bad_names: Vec<Range<usize>>,
}

impl Text {
    /// Adds words of the spec's own.
    pub fn syntax(&mut self, syntax: impl Display) -> &mut Self {
        self.text += &syntax.to_string();
        self
    }

    pub fn name(&mut self, name: &str) -> &mut Self {
        if !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_') {
            return self.syntax(name);
        }
        let start = self.text.len();
        self.string(name);
        self.bad_names.push(start..self.text.len());
        self
    }

    /// An empty list is an empty name, or the reader would take the next word for the list.
    pub fn names(&mut self, names: impl IntoIterator<Item: AsRef<str>>) -> &mut Self {
        let mut names = names.into_iter();
        self.name(names.next().as_ref().map_or("", AsRef::as_ref));
        names.fold(self, |text, name| text.syntax(", ").name(name.as_ref()))
    }

    pub fn string(&mut self, text: &str) -> &mut Self {
        self.syntax(format_args!("{text:?}"))
    }

    pub fn regex(&mut self, regex: &str) -> &mut Self {
        let start = self.text.len();
        self.syntax(format_args!("/{regex}/"));
        self.regexes.push(start..self.text.len());
        self
    }

    pub fn append(&mut self, other: &Self) -> &mut Self {
        let start = self.text.len();
        let moved = |range: &Range<usize>| start + range.start..start + range.end;
        self.regexes.extend(other.regexes.iter().map(moved));
        self.bad_names.extend(other.bad_names.iter().map(moved));
        self.syntax(&other.text)
    }
}
