//! Reads the pieces of a `.lex` file.

use std::ops::Range;

use proc_macro2::TokenStream;
use syn::parse::ParseStream;

use super::scan::{Extent, group_len, regex_len, starts_verbose, string_len};
use crate::diagnostic::{Diagnostic, Site};
use crate::front::nesting;
use crate::grammar::{Body, Case, Name, Pattern};

pub(super) type Parsed<T> = Result<T, Diagnostic>;

const NO_SEMICOLON: &str = "remove the `;`: an item ends with its line";

#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    source: &'a str,
    pub at: usize,
    /// The regexes whose ends are known beforehand, in order.
    pub regexes: &'a [Range<usize>],
}

impl<'a> Cursor<'a> {
    /// A cursor for the bytes `file` of `source`.
    pub fn new(source: &'a str, file: Range<usize>) -> Self {
        Self { source: &source[..file.end], at: file.start, regexes: &[] }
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

    pub fn expect(&mut self, expected: &str) -> Parsed<()> {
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
        let site = Site::Text(self.at..self.at + len);
        let error = Diagnostic::error(format!("expected {what}, found {found}"), site);
        match self.rest().chars().next() {
            Some(';') => error.help(NO_SEMICOLON),
            Some(',') => {
                error.help("remove the `,`: options are separated by spaces, and rules by lines")
            }
            Some('|') => error.help(
                "`|` can only stand between the patterns of one rule, before its options; \
                elsewhere, write one regex: /a|b/",
            ),
            Some('/') if self.rest().starts_with("//") => error.help("a comment starts with `#`"),
            _ => error,
        }
    }

    /// Refuses `name = value`, `name: value` and `name(value)`, where a spec has `name value`.
    pub fn refuse_punctuated_value(&mut self, name: &Name) -> Parsed<()> {
        let mut ahead = *self;
        if !["=", ":", "("].iter().any(|mark| ahead.eat(mark)) {
            return Ok(());
        }
        let sign = if ahead.eat("-") { "-" } else { "" };
        ahead.eat("\"");
        ahead.eat("[");
        let value = ahead.next_name("").map_or_else(|_| "...".into(), |value| value.text);
        let help = format!("write `{} {sign}{value}`, with only a space between them", name.text);
        Err(self.expected(&format!("the value of `{}`", name.text)).help(help))
    }

    /// A cursor for which the file ends with this line.
    pub fn until_line_end(self) -> Self {
        let end = self.source[self.at..].find('\n').map_or(self.source.len(), |len| self.at + len);
        Self { source: &self.source[..end], ..self }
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

    pub fn next_name(&mut self, what: &str) -> Parsed<Name> {
        let rest = self.rest();
        let len = rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
        if len == 0 {
            return Err(self.expected(what));
        }
        self.at += len;
        Ok(Name { text: rest[..len].into(), site: Site::Text(self.at - len..self.at) })
    }

    /// Reads `word`, if it is next and is not only the start of a name.
    pub fn eat_word(&mut self, word: &str) -> Option<Name> {
        let mut ahead = *self;
        if !ahead.rest().starts_with(word) {
            return None;
        }
        let name = ahead.next_name("").ok().filter(|name| name.text == word)?;
        *self = ahead;
        Some(name)
    }

    /// Reads `a, b, c`.
    pub fn name_list(&mut self, what: &str) -> Parsed<Vec<Name>> {
        let mut names = vec![self.next_name(what)?];
        while self.eat(",") {
            names.push(self.next_name(what)?);
        }
        Ok(names)
    }

    pub fn next_number<N: std::str::FromStr>(&mut self) -> Parsed<N> {
        let sign = if self.eat("-") { "-" } else { "" };
        let digits = self.next_name("a number")?;
        let number = format!("{sign}{}", digits.text.replace('_', ""));
        number.parse().map_err(|_| {
            Diagnostic::error(format!("`{number}` is not a number that fits here"), digits.site)
        })
    }

    /// Whether a literal or a regex is next.
    pub fn at_pattern(&mut self) -> bool {
        self.rest().starts_with('/') || string_len(self.rest()).is_some()
    }

    /// Reads a Rust string of text, if one is next, and returns it with its place.
    pub fn string(&mut self) -> Parsed<Option<(String, Site)>> {
        if !self.rest().starts_with(['"', 'r']) || !self.at_pattern() {
            return Ok(None);
        }
        Ok(match self.next_pattern()? {
            Pattern { body: Body::Literal(text), site, .. } => {
                Some((String::from_utf8_lossy(&text).into_owned(), site))
            }
            Pattern { body: Body::Regex(_), .. } => None,
        })
    }

    pub fn next_pattern(&mut self) -> Parsed<Pattern> {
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
        let string = &rest[..len.unwrap_or(rest.len())];
        let first_line = string.find('\n').unwrap_or(string.len());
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
        Pattern::of_literal(&literal, false, site)
    }

    fn regex(&mut self) -> Parsed<Pattern> {
        let (rest, start) = (self.rest(), self.at);
        let ends_well = |len: usize| {
            !rest[len..].starts_with(|c: char| !c.is_whitespace() && !"#}=|;,".contains(c))
        };
        let on_one_line = regex_len(rest, Extent::Line);
        let known = self.regexes.binary_search_by_key(&start, |regex| regex.start);
        let len = match on_one_line {
            _ if known.is_ok() => known.ok().map(|index| self.regexes[index].len()),
            Some(len) if ends_well(len) => on_one_line,
            _ if starts_verbose(rest) => regex_len(rest, Extent::Verbose),
            _ => on_one_line,
        };
        let Some(len) = len else {
            let site = Site::Text(start..start + rest.find('\n').unwrap_or(rest.len()));
            let note = match starts_verbose(rest) {
                true => "in a regex of several lines, a `/` in a comment does not end it",
                false => "only a regex that starts with `(?x)` can go on over several lines",
            };
            return Err(Diagnostic::error("this regex is not closed", site)
                .note(note)
                .help("end it with `/`; inside, write `\\/` for a slash and `\\[` for a bracket"));
        };
        self.at += len;
        if !ends_well(len) {
            let slash = Site::Text(self.at - 1..self.at);
            let mut error =
                Diagnostic::error("this slash ends the regex, but text follows it", slash);
            if rest[..len].contains('\n') {
                error = error.label(Site::Text(start..start + 1), "the regex starts here");
            }
            return Err(error.help("write `\\/` for a slash, and flags inside, as in `/(?i)text/`"));
        }
        Ok(Pattern {
            body: Body::Regex(rest[1..len - 1].into()),
            case: Case::Exact,
            unicode: true,
            written: rest[..len].into(),
            site: Site::Text(start..self.at),
        })
    }

    /// Reads `#[...]`, and returns it with its place.
    pub fn attribute(&mut self) -> Parsed<(syn::Attribute, Site)> {
        self.expect("#")?;
        let range = self.at - 1..self.rust_group('[')?.end;
        let mut attributes =
            self.parse_rust(range.clone(), "attribute", syn::Attribute::parse_outer)?;
        Ok((attributes.remove(0), Site::Text(range)))
    }

    /// Reads Rust code between brackets, with the brackets.
    pub fn rust_group(&mut self, open: char) -> Parsed<Range<usize>> {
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
    fn rust_line(&mut self) -> Parsed<Range<usize>> {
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

    /// Parses the Rust code in the rest of the line.
    pub fn parse_rust_line<T>(
        &mut self,
        what: &str,
        parser: fn(ParseStream<'_>) -> syn::Result<T>,
    ) -> Parsed<T> {
        let range = self.rust_line()?;
        self.parse_rust(range, what, parser)
    }

    /// Parses the Rust code at `range`.
    pub fn parse_rust<P: syn::parse::Parser>(
        &self,
        range: Range<usize>,
        what: &str,
        parser: P,
    ) -> Parsed<P::Output> {
        let tokens = self.source[range.clone()].parse::<TokenStream>().map_err(syn::Error::from);
        tokens
            .and_then(|tokens| nesting::check(tokens.clone()).and_then(|()| parser.parse2(tokens)))
            .map_err(|error| {
                let end = range.end;
                let inner = error.span().byte_range();
                let site = if inner.is_empty() {
                    range
                } else {
                    range.start + inner.start..range.start + inner.end
                };
                let is_last_semicolon =
                    site.end == end && self.source.get(site.clone()) == Some(";");
                let message = format!("cannot read this Rust {what}: {error}");
                let error = Diagnostic::error(message, Site::Text(site));
                if is_last_semicolon { error.help(NO_SEMICOLON) } else { error }
            })
    }
}
