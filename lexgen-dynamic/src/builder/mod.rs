//! Builds a grammar from calls, for programs that make their rules up.

mod rule;
mod text;

use std::fmt;
use std::marker::PhantomData;
use std::ops::Range;

use lexgen::Source;
use lexgen_core::diagnostic::{Diagnostic, Site};
use lexgen_core::files::SourceFile;
use lexgen_core::front::spec;

pub use self::rule::{Pattern, Rule};
use self::text::Text;
use crate::error::Error;
use crate::grammar::GrammarOf;
use crate::limits::Limits;
use crate::load::isolated;

/// Collects the items of a grammar, in the order in which a spec would have them.
///
/// A name is made of letters, digits and `_`, and does not start with a digit. Mistakes come out
/// of [`build`](Self::build), whose report shows each call as the line of a spec.
///
/// ```
/// let mut builder = lexgen_dynamic::Grammar::builder().skip(" +");
/// for (index, operator) in ["+", "|>", "<*>"].into_iter().enumerate() {
///     builder = builder.token(&format!("Operator{index}"), operator);
/// }
/// let grammar = builder.build()?;
/// assert!(grammar.lexer("<*> +").flatten().map(|kind| kind.index()).eq([2, 0]));
/// # Ok::<(), lexgen_dynamic::Error>(())
/// ```
#[must_use]
pub struct Builder<S: ?Sized = str> {
    spec: Text,
    limits: Limits,
    source: PhantomData<fn(&S)>,
}

/// How much text an error covers, where that is not all that could have begun a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Recovery {
    /// No more than the rest of its line.
    Line,
    /// One character.
    Char,
}

/// What ends a line, where that is not `\n` alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LineEnds {
    /// `\n`, `\r\n` or `\r`.
    Any,
    /// Those, and Unicode's other line ends.
    Unicode,
}

/// How tokens are found. Both give the same tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Backend {
    /// Interleaved table scans over a block of input. This is the default.
    Lanes,
    /// A table loop alone, which is quicker to build and slower to run.
    Table,
}

impl<S: Source + ?Sized> GrammarOf<S> {
    /// A builder with no rules yet.
    pub fn builder() -> Builder<S> {
        Builder { spec: Text::default(), limits: Limits::new(), source: PhantomData }
    }
}

impl<S: Source + ?Sized> Builder<S> {
    /// Adds a rule that matches `text` itself. No character in it is special.
    pub fn token(self, name: &str, text: &str) -> Self {
        self.rule(Rule::new(name, Pattern::text(text)))
    }

    /// Adds a rule that matches `regex`.
    pub fn regex(self, name: &str, regex: &str) -> Self {
        self.rule(Rule::new(name, Pattern::regex(regex)))
    }

    /// Adds a rule that drops what `regex` matches.
    pub fn skip(self, regex: &str) -> Self {
        self.rule(Rule::skip(Pattern::regex(regex)))
    }

    /// Adds any rule.
    pub fn rule(self, rule: Rule) -> Self {
        self.line(|spec| match &rule.modes {
            Some(modes) => {
                spec.syntax("mode ").append(modes).syntax(" { ").append(&rule.line).syntax(" }")
            }
            None => spec.append(&rule.line),
        })
    }

    /// Names a pattern, which regexes can then use as `(?&name)`.
    pub fn define(self, name: &str, pattern: Pattern) -> Self {
        self.line(|spec| spec.syntax("let ").name(name).syntax(" = ").append(&pattern.0))
    }

    /// Adds a kind that may have no rule, such as those that indentation makes.
    pub fn kind(self, name: &str) -> Self {
        self.line(|spec| spec.syntax("token ").name(name))
    }

    /// Says what messages call the kind `name`, which is added if it is new.
    pub fn label(self, name: &str, label: &str) -> Self {
        self.line(|spec| spec.syntax("token ").name(name).syntax(" label ").string(label))
    }

    /// Names a set of kinds, for [`Rule::after`].
    pub fn set(self, name: &str, kinds: impl IntoIterator<Item: AsRef<str>>) -> Self {
        self.line(|spec| spec.syntax("set ").name(name).syntax(" = ").names(kinds))
    }

    /// Gives `mode` all the rules of `parent` as well as its own.
    pub fn extend_mode(self, mode: &str, parent: &str) -> Self {
        self.line(|spec| {
            spec.syntax("mode ").name(mode).syntax(" extends ").name(parent).syntax(" {}")
        })
    }

    /// Measures the line after each `newline`, and makes tokens of the other two kinds.
    pub fn indentation(self, newline: &str, indent: &str, dedent: &str) -> Self {
        self.line(|spec| spec.syntax("indentation ").names([newline, indent, dedent]))
    }

    /// Cuts errors short.
    pub fn recover(self, recovery: Recovery) -> Self {
        self.line(|spec| match recovery {
            Recovery::Line => spec.syntax("recover line"),
            Recovery::Char => spec.syntax("recover char"),
        })
    }

    /// Says what locations count as the end of a line.
    pub fn line_ends(self, line_ends: LineEnds) -> Self {
        self.line(|spec| match line_ends {
            LineEnds::Any => spec.syntax("line_ends any"),
            LineEnds::Unicode => spec.syntax("line_ends unicode"),
        })
    }

    /// Says how tokens are found.
    pub fn backend(self, backend: Backend) -> Self {
        self.line(|spec| match backend {
            Backend::Lanes => spec.syntax("backend lanes"),
            Backend::Table => spec.syntax("backend table"),
        })
    }

    /// Sets the most modes that the stack holds. The default is 1024.
    pub fn max_depth(self, depth: usize) -> Self {
        self.line(|spec| spec.syntax("max_depth ").syntax(depth))
    }

    /// Turns off the warning of this name.
    pub fn allow(self, warning: &str) -> Self {
        self.line(|spec| spec.syntax("allow ").name(warning))
    }

    /// Sets what building may cost.
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Builds the grammar.
    pub fn build(&self) -> Result<GrammarOf<S>, Error> {
        let Text { text, regexes, bad_names } = &self.spec;
        isolated(|| {
            let file = SourceFile::verbatim("<builder>".into(), text.clone());
            if !bad_names.is_empty() {
                return Err(Error::new(&file, &bad_names.iter().map(bad_name).collect::<Vec<_>>()));
            }
            GrammarOf::from_reading(&file, self.limits, |allowance| {
                Ok(spec::read_written(text, regexes, allowance))
            })
        })
    }

    fn line(mut self, write: impl FnOnce(&mut Text) -> &mut Text) -> Self {
        write(&mut self.spec).syntax("\n");
        self
    }
}

fn bad_name(range: &Range<usize>) -> Diagnostic {
    let site = Site::Text(range.clone());
    match range.len() {
        // Only its quotes.
        2 => Diagnostic::error("a name is missing", site).help("give no empty name or list"),
        _ => Diagnostic::error("a name can only have letters, digits and `_`", site)
            .help("to call a kind something else in messages, give it a label"),
    }
}

impl<S: ?Sized> Clone for Builder<S> {
    fn clone(&self) -> Self {
        Self { spec: self.spec.clone(), ..*self }
    }
}

impl<S: ?Sized> fmt::Debug for Builder<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Builder")
            .field("spec", &self.spec.text)
            .field("limits", &self.limits)
            .finish()
    }
}
