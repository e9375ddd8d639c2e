//! A grammar's named patterns.

use std::collections::HashMap;
use std::rc::Rc;

use super::extensions::{self, Syntax};
use super::mistakes;
use crate::diagnostic::{Diagnostic, Site};
use crate::grammar::{Body, Name, Pattern};

/// How many bytes of named patterns one grammar may fill in: a few lines can double at each step.
const MOST_FILLED_IN: usize = 1 << 20;

pub(super) struct Library<'a> {
    pub patterns: &'a [(Name, Pattern)],
    by_name: HashMap<&'a str, usize>,
    /// By index, and by whether `(?x)` is in force where the pattern is used.
    parsed: HashMap<(usize, bool), Rc<Syntax<'a>>>,
    /// The patterns whose mistake has been reported, so that no other use reports it again.
    pub is_broken: Vec<bool>,
    pub is_used: Vec<bool>,
    filled_in: usize,
}

impl<'a> Library<'a> {
    pub fn new(patterns: &'a [(Name, Pattern)], errors: &mut Vec<Diagnostic>) -> Self {
        let mut by_name = HashMap::new();
        for (index, (name, _)) in patterns.iter().enumerate() {
            let first = *by_name.entry(name.text.as_str()).or_insert(index);
            if first != index {
                let message = format!("the pattern `{}` is defined twice", name.text);
                let error = Diagnostic::error(message, name.site.clone());
                errors.push(error.label(patterns[first].0.site.clone(), "first defined here"));
            }
        }
        Self {
            patterns,
            by_name,
            parsed: HashMap::new(),
            is_broken: vec![false; patterns.len()],
            is_used: vec![false; patterns.len()],
            filled_in: 0,
        }
    }

    /// The index of the pattern `name`, which is used at `site`.
    pub fn find(&self, name: &str, site: impl Fn() -> Site) -> Result<usize, Diagnostic> {
        self.by_name.get(name).copied().ok_or_else(|| {
            let known = self.patterns.iter().map(|(name, _)| name.text.as_str());
            let mut error = Diagnostic::unknown("named pattern", name, site(), known);
            error.help.get_or_insert_with(|| {
                format!("define it: `let {name} = /.../` in a spec, `subpattern {name} = \"...\"` in a derive")
            });
            error
        })
    }

    /// Counts one more copy of a pattern. The `Err` is `None` if the limit was passed before.
    pub fn count_copy(
        &mut self,
        index: usize,
        site: impl Fn() -> Site,
    ) -> Result<(), Option<Diagnostic>> {
        let was_within_limit = self.filled_in <= MOST_FILLED_IN;
        self.filled_in += self.patterns[index].1.written.len();
        if self.filled_in <= MOST_FILLED_IN {
            return Ok(());
        }
        Err(was_within_limit.then(|| {
            Diagnostic::error("the named patterns grow past 1 MiB when filled in", site())
                .help("use a repeat in place of copies")
        }))
    }

    /// The syntax tree of a named pattern, for a place where `(?x)` is in force or not.
    pub fn syntax(&mut self, index: usize, verbose: bool) -> Result<Rc<Syntax<'a>>, Diagnostic> {
        if let Some(known) = self.parsed.get(&(index, verbose)) {
            return Ok(known.clone());
        }
        let pattern = &self.patterns[index].1;
        let syntax = Rc::new(self.parse(pattern, verbose).map_err(|error| {
            match verbose && self.parse(pattern, false).is_ok() {
                true => error
                    .note("it is used under `(?x)`, which drops spaces and starts a comment at `#`")
                    .help("write them as `\\ ` and `\\#`, or use it as `(?-x:(?&name))`"),
                false => error,
            }
        })?);
        self.parsed.insert((index, verbose), syntax.clone());
        Ok(syntax)
    }

    /// Parses `regex`, the text of the closer `pattern`.
    pub fn parse_closer(
        &self,
        pattern: &'a Pattern,
        regex: &str,
    ) -> Result<Syntax<'a>, Diagnostic> {
        let is_defined = |name: &str| self.by_name.contains_key(name);
        extensions::parse_closer(pattern, regex, |error| {
            mistakes::numbered_tag(pattern, error)
                .unwrap_or_else(|| mistakes::explain(pattern, error, &is_defined))
        })
    }

    /// Parses any pattern of the grammar. A literal keeps its spaces under `(?x)`.
    pub fn parse(&self, pattern: &'a Pattern, verbose: bool) -> Result<Syntax<'a>, Diagnostic> {
        let (regex, verbose) = match &pattern.body {
            Body::Regex(text) => (text.clone(), verbose),
            Body::Literal(bytes) if pattern.unicode => {
                (regex_syntax::escape(&String::from_utf8_lossy(bytes)), false)
            }
            Body::Literal(bytes) => {
                (bytes.iter().map(|byte| format!(r"\x{byte:02X}")).collect(), false)
            }
        };
        let is_defined = |name: &str| self.by_name.contains_key(name);
        extensions::parse(pattern, regex, verbose, |error| {
            mistakes::explain(pattern, error, &is_defined)
        })
    }
}
