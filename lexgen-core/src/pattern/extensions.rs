//! Parses the syntax that regex-syntax lacks: `(?=R)`, `(?!R)`, `(?&name)` and `\k<name>`.
//!
//! Each is rewritten to a plain `(?:` group of the same length, so every offset stays true.
//! regex-syntax then says which of them are groups, and which only look like one.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::ast::{self, Ast, ErrorKind, Span};

use crate::diagnostic::{Diagnostic, Site};
use crate::grammar::{Body, Pattern};

/// The name of the capture that stands for `\k<name>`. Users cannot write it.
pub(super) const TAG: &str = r"\k";

/// A regex in which some non-capturing groups stand for an extension.
pub(super) struct Syntax<'a> {
    pub pattern: &'a Pattern,
    /// The text that the tree's spans refer to.
    pub regex: String,
    pub ast: Ast,
    /// By the offset of the character that was rewritten.
    extensions: BTreeMap<usize, Extension>,
}

pub(super) enum Extension {
    Ahead(bool),
    Use(String),
    /// A closer's `\k<name>`.
    Tag(String),
}

impl Syntax<'_> {
    /// What `group` stands for, if it is more than a group.
    pub fn extension(&self, group: &ast::Group) -> Option<&Extension> {
        self.extensions.get(&group.flags()?.span.start.offset)
    }

    pub fn site_of(&self, span: &Span) -> Site {
        self.pattern.site_of(range(span))
    }
}

/// Parses `regex`, the text of `pattern`, as if after `(?x)` if `verbose`.
pub(super) fn parse(
    pattern: &Pattern,
    regex: String,
    verbose: bool,
    explain: impl Fn(&ast::Error) -> Diagnostic,
) -> Result<Syntax<'_>, Diagnostic> {
    let mut extensions = candidates(&regex);
    loop {
        let mut rewritten = regex.clone();
        for &offset in extensions.keys() {
            rewritten.replace_range(offset..offset + 1, ":");
        }
        let before = extensions.len();
        match ParserBuilder::new().ignore_whitespace(verbose).build().parse(&rewritten) {
            Ok(ast) => {
                if before > 0 {
                    let layout = Layout::of(&ast);
                    layout.refuse_use_in_class(pattern, &regex, &extensions)?;
                    extensions.retain(|offset, _| layout.flags.contains(offset));
                }
                if extensions.len() == before {
                    return Ok(Syntax { pattern, regex, ast, extensions });
                }
            }
            Err(error) => {
                // In `[(?!-/]` the rewriting itself spoils a range.
                if *error.kind() == ErrorKind::ClassRangeInvalid {
                    extensions.retain(|offset, _| !range(error.span()).contains(offset));
                }
                if extensions.len() == before {
                    return Err(explain(&error));
                }
            }
        }
    }
}

/// As `parse`, for the regex of a closer. Each `\k<name>` is first spelt `(?&name)`, which is as long.
pub(super) fn parse_closer<'a>(
    pattern: &'a Pattern,
    regex: &str,
    explain: impl Fn(&ast::Error) -> Diagnostic,
) -> Result<Syntax<'a>, Diagnostic> {
    let (mut respelt, mut tags, mut at) = (regex.to_owned(), Vec::new(), 0);
    while let Some(escape) = regex[at..].find('\\').map(|len| at + len) {
        let escaped = &regex[escape + 1..];
        let name = escaped.strip_prefix("k<").map(split_name);
        if let Some((name, _)) =
            name.filter(|(name, rest)| !name.is_empty() && rest.starts_with('>'))
        {
            respelt.replace_range(escape..escape + name.len() + 4, &format!("(?&{name})"));
            tags.push((escape + 2, name));
        }
        at = escape + 1 + escaped.chars().next().map_or(0, char::len_utf8);
    }
    let mut syntax = parse(pattern, respelt, false, explain)?;
    for (offset, name) in tags {
        syntax.extensions.entry(offset).and_modify(|used| *used = Extension::Tag(name.into()));
    }
    Ok(syntax)
}

pub(super) fn range(span: &Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

/// The name that `text` starts with, which may be empty, and what follows it.
pub(super) fn split_name(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len()))
}

fn candidates(regex: &str) -> BTreeMap<usize, Extension> {
    let extension = |offset: usize| match regex.as_bytes().get(offset)? {
        b'=' => Some(Extension::Ahead(true)),
        b'!' => Some(Extension::Ahead(false)),
        b'&' => {
            let (name, rest) = split_name(&regex[offset + 1..]);
            (!name.is_empty() && rest.starts_with(')')).then(|| Extension::Use(name.to_owned()))
        }
        _ => None,
    };
    // Under `(?x)`, spaces and comments may follow the bracket. A comment ends in a line feed.
    let may_open = |mark: usize| regex[..mark].ends_with(|c: char| c == '(' || c.is_whitespace());
    let marks = regex.match_indices('?').map(|(mark, _)| mark).filter(|&mark| may_open(mark));
    marks.filter_map(|mark| Some((mark + 1, extension(mark + 1)?))).collect()
}

/// Where a regex has the flags of non-capturing groups, and bracketed classes.
#[derive(Default)]
struct Layout {
    flags: BTreeSet<usize>,
    classes: Vec<Range<usize>>,
}

impl Layout {
    fn of(ast: &Ast) -> Self {
        ast::visit(ast, Self::default()).unwrap_or_else(|never| match never {})
    }

    fn refuse_use_in_class(
        &self,
        pattern: &Pattern,
        regex: &str,
        extensions: &BTreeMap<usize, Extension>,
    ) -> Result<(), Diagnostic> {
        for (&offset, extension) in self.classes.iter().flat_map(|c| extensions.range(c.clone())) {
            if let Extension::Use(name) = extension
                && regex[..offset].ends_with("(?")
            {
                let is_tag =
                    matches!(&pattern.body, Body::Regex(own) if own[offset..].starts_with('<'));
                let what = if is_tag { "group" } else { "named pattern" };
                let message = format!("the {what} `{name}` cannot be used inside a class");
                let site = pattern.site_of(offset - 2..offset + name.len() + 2);
                return Err(Diagnostic::error(message, site)
                    .help("write its characters out, or move it outside the `[...]`"));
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
            Ast::Group(group) => self.flags.extend(group.flags().map(|f| f.span.start.offset)),
            Ast::ClassBracketed(class) => self.classes.push(range(&class.span)),
            _ => {}
        }
        Ok(())
    }
}
