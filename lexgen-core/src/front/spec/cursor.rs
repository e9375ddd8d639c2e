//! Reads the pieces of a `.lex` file.

use std::ops::Range;

use proc_macro2::TokenStream;

use crate::diagnostic::{Diagnostic, Site};
use crate::front::{literal, nesting};
use crate::grammar::{Body, Case, Name, Pattern};

pub(super) type Read<T> = Result<T, Diagnostic>;

#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    source: &'a str,
    pub at: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(source: &'a str) -> Self {
        Self { source, at: 0 }
    }

    /// What is left, after the spaces here.
    pub fn rest(&mut self) -> &'a str {
        let rest =
            self.source[self.at..].trim_start_matches(|c: char| c != '\n' && c.is_whitespace());
        self.at = self.source.len() - rest.len();
        rest
    }

    pub fn eat(&mut self, expected: &str) -> bool {
        let found = self.rest().starts_with(expected);
        self.at += if found { expected.len() } else { 0 };
        found
    }

    pub fn expect(&mut self, expected: &str) -> Read<()> {
        if self.eat(expected) { Ok(()) } else { Err(self.expected(&format!("`{expected}`"))) }
    }

    pub fn expected(&mut self, what: &str) -> Diagnostic {
        let (found, len) = match self.rest().chars().next() {
            None | Some('\n') => ("the end of the line".into(), 0),
            Some(other) => (
                format!(
                    "`{}`",
                    other.escape_debug().to_string().replace("\\\"", "\"").replace("\\'", "'")
                ),
                other.len_utf8(),
            ),
        };
        Diagnostic::error(
            format!("expected {what}, found {found}"),
            Site::Text(self.at..self.at + len),
        )
    }

    /// Whether only a comment, or the `}` of a mode, is left on this line.
    pub fn at_item_end(&mut self) -> bool {
        matches!(self.rest().chars().next(), None | Some('\n' | '#' | '}'))
    }

    /// Takes the rest of the line, and its line feed.
    pub fn line(&mut self) -> &'a str {
        let line = self.source[self.at..].split_inclusive('\n').next().unwrap_or_default();
        self.at += line.len();
        line.trim_end()
    }

    pub fn name(&mut self, what: &str) -> Read<Name> {
        let rest = self.rest();
        let len = rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
        if len == 0 {
            return Err(self.expected(what));
        }
        self.at += len;
        Ok(Name { text: rest[..len].into(), site: Site::Text(self.at - len..self.at) })
    }

    /// Reads `a, b, c`.
    pub fn names(&mut self, what: &str) -> Read<Vec<Name>> {
        let mut names = vec![self.name(what)?];
        while self.eat(",") {
            names.push(self.name(what)?);
        }
        Ok(names)
    }

    pub fn number<N: std::str::FromStr>(&mut self) -> Read<N> {
        let sign = if self.eat("-") { "-" } else { "" };
        let digits = self.name("a number")?;
        let number = format!("{sign}{}", digits.text.replace('_', ""));
        number.parse().map_err(|_| {
            Diagnostic::error(format!("`{number}` is not a number that fits here"), digits.site)
        })
    }

    pub fn pattern(&mut self) -> Read<Pattern> {
        let rest = self.rest();
        if rest.starts_with('/') {
            return self.regex();
        }
        let start = self.at;
        let Some(len) = string_len(rest) else {
            return Err(self
                .expected("a pattern")
                .help("write a literal as \"text\" and a regex as /text/"));
        };
        let first_line = rest.find('\n').unwrap_or(rest.len());
        // Only a raw string or a backslash makes it likely that several lines were meant.
        let may_span_lines = !rest.starts_with(['"']) || rest[..first_line].ends_with('\\');
        let len = len.filter(|&len| len <= first_line || may_span_lines).ok_or_else(|| {
            Diagnostic::error("this string is not closed", Site::Text(start..start + first_line))
                .help("end it with `\"`, and write a quote inside it as `\\\"`")
        })?;
        self.at += len;
        let site = Site::Text(start..self.at);
        let literal = syn::parse_str(&rest[..len]).map_err(|_| {
            Diagnostic::error("this is not a valid Rust string", site.clone())
                .help("write a backslash as `\\\\`, or make it a regex: /.../")
        })?;
        literal::pattern(&literal, false, site)
    }

    fn regex(&mut self) -> Read<Pattern> {
        let line = self.rest().lines().next().unwrap_or_default();
        let start = self.at;
        let Some(len) = regex_len(line.as_bytes()) else {
            let error = Diagnostic::error(
                "this regex is not closed",
                Site::Text(start..start + line.len()),
            );
            return Err(error
                .help("end it with `/`; inside, write `\\/` for a slash and `\\[` for a bracket"));
        };
        self.at += len;
        if line[len..].starts_with(|c: char| !c.is_whitespace() && !"#}=".contains(c)) {
            let error = Diagnostic::error(
                "this slash ends the regex, but text follows it",
                Site::Text(self.at - 1..self.at),
            );
            return Err(error.help("write `\\/` for a slash, and flags inside, as in `/(?i)text/`"));
        }
        Ok(Pattern {
            body: Body::Regex(line[1..len - 1].into()),
            case: Case::Exact,
            unicode: true,
            written: line[..len].into(),
            site: Site::Text(start..self.at),
        })
    }

    /// Reads Rust code between brackets, with the brackets.
    pub fn rust_group(&mut self, open: char) -> Read<Range<usize>> {
        let rest = self.rest();
        if !rest.starts_with(open) {
            return Err(self.expected(&format!("`{open}`")));
        }
        let start = self.at;
        let unclosed = || {
            Diagnostic::error(format!("this `{open}` is not closed"), Site::Text(start..start + 1))
        };
        self.at += group_len(rest).ok_or_else(unclosed)?;
        Ok(start..self.at)
    }

    /// Reads Rust code up to a comment or the end of the line, and over lines inside brackets.
    pub fn rust_line(&mut self) -> Read<Range<usize>> {
        self.rest();
        let start = self.at;
        while !self.at_item_end() {
            match self.rest().chars().next() {
                Some(open @ ('(' | '[' | '{')) => _ = self.rust_group(open)?,
                other => self.at += other.map_or(0, char::len_utf8),
            }
        }
        Ok(start..start + self.source[start..self.at].trim_end().len())
    }

    /// Parses the Rust code at `range`.
    pub fn parse_rust<P: syn::parse::Parser>(
        &self,
        range: Range<usize>,
        what: &str,
        parser: P,
    ) -> Read<P::Output> {
        let tokens = self.source[range.clone()].parse::<TokenStream>().map_err(syn::Error::from);
        tokens
            .and_then(|tokens| nesting::check(tokens.clone()).and_then(|()| parser.parse2(tokens)))
            .map_err(|error| {
                let inner = error.span().byte_range();
                let site = if inner.is_empty() {
                    range
                } else {
                    range.start + inner.start..range.start + inner.end
                };
                Diagnostic::error(
                    format!("cannot read this Rust {what}: {error}"),
                    Site::Text(site),
                )
            })
    }
}

/// The length of the regex that `line` starts with, slashes included.
fn regex_len(line: &[u8]) -> Option<usize> {
    let (mut at, mut open_classes) = (1, 0);
    loop {
        at += match line.get(at..)? {
            [] => return None,
            [b'/', ..] if open_classes == 0 => return Some(at + 1),
            [b'\\', ..] => 2,
            [b'[', rest @ ..] => {
                open_classes += 1;
                // A `]` that comes first in a class is an ordinary character.
                match rest {
                    [b'^', b']', ..] => 3,
                    [b']', ..] => 2,
                    _ => 1,
                }
            }
            [b']', ..] if open_classes > 0 => {
                open_classes -= 1;
                1
            }
            _ => 1,
        };
    }
}

/// If `text` starts a Rust string: its length, or `None` inside if it is not closed.
fn string_len(text: &str) -> Option<Option<usize>> {
    let after_kind = text.strip_prefix(['b', 'c']).unwrap_or(text);
    if let Some(raw) = after_kind.strip_prefix('r') {
        let hashes = raw.len() - raw.trim_start_matches('#').len();
        let content = raw[hashes..].strip_prefix('"')?;
        let closing = format!("\"{}", &raw[..hashes]);
        return Some(
            content.find(&closing).map(|end| text.len() - content.len() + end + closing.len()),
        );
    }
    let mut characters = after_kind.strip_prefix('"')?.chars();
    while let Some(character) = characters.next() {
        match character {
            '"' => return Some(Some(text.len() - characters.as_str().len())),
            '\\' => _ = characters.next(),
            _ => {}
        }
    }
    Some(None)
}

/// The length of the bracketed Rust code that `text` starts with.
fn group_len(text: &str) -> Option<usize> {
    let (mut at, mut depth, mut open_comments) = (0, 0, 0);
    loop {
        let rest = &text[at..];
        let first = rest.chars().next()?;
        let mut len = first.len_utf8();
        if rest.starts_with("/*") {
            (open_comments, len) = (open_comments + 1, 2);
        } else if open_comments > 0 {
            if rest.starts_with("*/") {
                (open_comments, len) = (open_comments - 1, 2);
            }
        } else if rest.starts_with("//") {
            len = rest.find('\n')?;
        } else if let Some(string) = string_len(rest) {
            len = string?;
        } else if rest.starts_with("'\\") {
            len = 4 + rest.get(3..)?.find('\'')?;
        } else if let Some((end, '\'')) = rest.char_indices().nth(2).filter(|_| first == '\'') {
            len = end + 1;
        } else if "([{".contains(first) {
            depth += 1;
        } else if ")]}".contains(first) {
            depth -= 1;
            if depth == 0 {
                return Some(at + 1);
            }
        }
        at += len;
    }
}
