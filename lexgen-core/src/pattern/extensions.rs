//! Parses the syntax that regex-syntax lacks: `(?=R)`, `(?!R)` and `(?&name)`.
//!
//! Each is rewritten to a plain `(?:` group of the same length, so every offset stays true.
//! regex-syntax then says which of them are groups, and which only look like one.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use regex_syntax::ast::{self, Ast, ErrorKind, Span};

use crate::diagnostic::Diagnostic;
use crate::grammar::Pattern;

/// A regex in which some non-capturing groups stand for an extension.
#[derive(Clone)]
pub(super) struct Syntax {
    pub ast: Ast,
    /// By the offset of the group's opening bracket.
    pub extensions: BTreeMap<usize, Extension>,
}

#[derive(Clone)]
pub(super) enum Extension {
    Ahead(bool),
    Use(String),
}

pub(super) fn parse(pattern: &Pattern, text: &str) -> Result<Syntax, Diagnostic> {
    let mut extensions = candidates(text);
    loop {
        let mut rewritten = text.to_owned();
        for &offset in extensions.keys() {
            rewritten.replace_range(offset + 2..offset + 3, ":");
        }
        let before = extensions.len();
        match ast::parse::Parser::new().parse(&rewritten) {
            Ok(ast) if before == 0 => return Ok(Syntax { ast, extensions }),
            Ok(ast) => {
                let layout = Layout::of(&ast);
                layout.refuse_use_in_class(pattern, &extensions)?;
                extensions.retain(|offset, _| layout.groups.contains(offset));
                if extensions.len() == before {
                    return Ok(Syntax { ast, extensions });
                }
            }
            Err(error) => {
                // In `[(?!-/]` the rewriting itself spoils a range.
                if *error.kind() == ErrorKind::ClassRangeInvalid {
                    extensions.retain(|offset, _| !range(error.span()).contains(&(offset + 2)));
                }
                if extensions.len() == before {
                    return Err(syntax_error(pattern, &error));
                }
            }
        }
    }
}

pub(super) fn range(span: &Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

fn candidates(text: &str) -> BTreeMap<usize, Extension> {
    let extension = |offset: usize| match text.as_bytes().get(offset + 2)? {
        b'=' => Some(Extension::Ahead(true)),
        b'!' => Some(Extension::Ahead(false)),
        b'&' => {
            let rest = &text[offset + 3..];
            let (name, rest) =
                rest.split_at(rest.find(|c: char| !c.is_alphanumeric() && c != '_')?);
            (!name.is_empty() && rest.starts_with(')')).then(|| Extension::Use(name.to_owned()))
        }
        _ => None,
    };
    text.match_indices("(?").filter_map(|(offset, _)| Some((offset, extension(offset)?))).collect()
}

/// Where a regex has groups and bracketed classes.
#[derive(Default)]
struct Layout {
    groups: BTreeSet<usize>,
    classes: Vec<Range<usize>>,
}

impl Layout {
    fn of(ast: &Ast) -> Self {
        ast::visit(ast, Self::default()).unwrap_or_else(|never| match never {})
    }

    fn refuse_use_in_class(
        &self,
        pattern: &Pattern,
        extensions: &BTreeMap<usize, Extension>,
    ) -> Result<(), Diagnostic> {
        for (&offset, extension) in self.classes.iter().flat_map(|c| extensions.range(c.clone())) {
            if let Extension::Use(name) = extension {
                let message = format!("the named pattern `{name}` cannot be used inside a class");
                let error =
                    Diagnostic::error(message, pattern.site_of(offset..offset + name.len() + 4));
                return Err(error.help("write its characters out, or move it outside the `[...]`"));
            }
        }
        Ok(())
    }
}

impl ast::Visitor for Layout {
    type Output = Self;
    type Err = std::convert::Infallible;

    fn finish(self) -> Result<Self, Self::Err> {
        Ok(self)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Self::Err> {
        match ast {
            Ast::Group(group) => _ = self.groups.insert(group.span.start.offset),
            Ast::ClassBracketed(class) => self.classes.push(range(&class.span)),
            _ => {}
        }
        Ok(())
    }
}

fn syntax_error(pattern: &Pattern, error: &ast::Error) -> Diagnostic {
    let site = pattern.site_of(range(error.span()));
    let (message, help) = match error.kind() {
        ErrorKind::UnsupportedLookAround => (
            "look-behind is not supported".into(),
            "use `^` or `\\b`, or let the token before this one switch to a mode",
        ),
        ErrorKind::UnsupportedBackreference => (
            "backreferences are not supported".into(),
            "match the opening part, then find its twin in a callback with `remainder` and `bump`",
        ),
        ErrorKind::FlagUnrecognized if error.pattern()[range(error.span())].starts_with('&') => {
            ("malformed use of a named pattern".into(), "write `(?&name)`")
        }
        kind @ (ErrorKind::RepetitionMissing
        | ErrorKind::RepetitionCountUnclosed
        | ErrorKind::RepetitionCountDecimalEmpty
        | ErrorKind::GroupUnclosed
        | ErrorKind::GroupUnopened
        | ErrorKind::ClassUnclosed) => {
            (format!("invalid regex: {kind}"), "to match this character itself, put `\\` before it")
        }
        kind => return Diagnostic::error(format!("invalid regex: {kind}"), site),
    };
    Diagnostic::error(message, site).help(help)
}
