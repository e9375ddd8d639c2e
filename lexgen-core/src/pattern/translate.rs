//! Translates a syntax tree to `Hir`, filling in each named pattern as one node.

use std::ops::Range;

use regex_syntax::ast::{self, Ast, GroupKind, RepetitionKind, RepetitionRange};
use regex_syntax::hir::{self, Capture, Class, Hir, HirKind, Repetition};

use super::budget::Budget;
use super::extensions::{Extension, Syntax, TAG, range};
use super::leaf::{Flags, Leaves};
use super::library::Library;
use super::suspects::{self, Suspects};
use super::{context, mistakes, shape};
use crate::automata::Limit;
use crate::automata::thompson::Group;
use crate::diagnostic::{Diagnostic, Site};
use crate::grammar::{Case, Pattern};

/// How deep a pattern may nest with its named patterns filled in. It bounds every recursion
/// over a pattern.
const DEEPEST: usize = 250;

/// Why a pattern has no `Hir`.
pub(super) enum Failure {
    Error(Diagnostic),
    /// Its cause has been reported already.
    Reported,
    /// With this pattern, the grammar is past a limit.
    TooLarge(Limit),
}

/// One pattern as `Hir`.
pub(super) struct Translation {
    pub hir: Hir,
    /// The repeat with the highest count.
    pub largest_repeat: Option<Site>,
    pub warnings: Vec<Diagnostic>,
    /// Each `\k<name>` of a closer. In `hir` it is a capture called [`TAG`].
    pub tags: Vec<TagUse>,
}

/// A closer's `\k<name>`.
pub(super) struct TagUse {
    pub name: String,
    pub case: Case,
    pub site: Site,
}

/// Translates the patterns of one grammar.
pub(super) struct Translator<'a> {
    pub library: Library<'a>,
    leaves: Leaves,
    pub budget: Budget,
}

/// The translation of one pattern, under way.
struct Walk<'t, 'a> {
    translator: &'t mut Translator<'a>,
    flags: Flags,
    /// The named patterns being filled in, outermost first.
    open: Vec<usize>,
    /// False for a named pattern that no rule uses, of which only the errors are wanted.
    is_rule: bool,
    /// The places of look-aheads and anchors, by their capture's index less one.
    places: Vec<(&'a Pattern, Range<usize>)>,
    largest_repeat: Option<(u32, &'a Pattern, Range<usize>)>,
    suspects: Suspects<'a>,
    tags: Vec<TagUse>,
}

impl<'a> Translator<'a> {
    pub fn new(library: Library<'a>, budget: Budget) -> Self {
        Self { library, leaves: Leaves::default(), budget }
    }

    /// Translates a rule's pattern, for a lexer that reads `text` or else bytes.
    pub fn rule(&mut self, pattern: &'a Pattern, text: bool) -> Result<Translation, Failure> {
        let syntax = self.library.parse(pattern, false)?;
        self.parsed(&syntax, text)
    }

    /// Translates a pattern that has been parsed.
    pub fn parsed(&mut self, syntax: &Syntax<'a>, text: bool) -> Result<Translation, Failure> {
        let pattern = syntax.pattern;
        let mut walk = Walk::new(self, Flags::new(pattern, text), true);
        let hir = walk.node(&syntax.ast, syntax, 0)?;
        let Walk { places, largest_repeat, suspects, tags, .. } = walk;
        let misplaced = context::check_context(&hir).err();
        let warnings = suspects.warnings(&hir, text, misplaced.is_some() || !shape::can_read(&hir));
        if let Some(misplaced) = misplaced {
            let site = misplaced.capture.map_or_else(
                || pattern.site.clone(),
                |index| places[index].0.site_of(places[index].1.clone()),
            );
            let error = Diagnostic::error(misplaced.message, site).help(misplaced.help);
            return Err(suspects::as_cause(error, &warnings).into());
        }
        let largest_repeat = largest_repeat.map(|(_, pattern, range)| pattern.site_of(range));
        Ok(Translation { hir, largest_repeat, warnings, tags })
    }

    /// A translator for trials, which leave this one's limits and records alone.
    pub fn fresh(&self) -> Self {
        let library = Library::new(self.library.patterns, &mut Vec::new());
        Self::new(library, self.budget)
    }

    /// Looks for a mistake in a named pattern that no rule uses.
    pub fn check_unused(&mut self, index: usize) -> Result<(), Failure> {
        let flags = Flags::new(&self.library.patterns[index].1, false);
        Walk::new(self, flags, false).named(index, 0).map(drop)
    }
}

impl<'t, 'a> Walk<'t, 'a> {
    fn new(translator: &'t mut Translator<'a>, flags: Flags, is_rule: bool) -> Self {
        let (open, places, suspects, tags) = Default::default();
        Self { translator, flags, open, is_rule, places, largest_repeat: None, suspects, tags }
    }

    fn node(&mut self, ast: &Ast, syntax: &Syntax<'a>, depth: usize) -> Result<Hir, Failure> {
        if depth > DEEPEST {
            return Err(too_deep(syntax.site_of(ast.span())));
        }
        self.translator.budget.nodes(1)?;
        self.suspects.look_at(ast, syntax, self.flags);
        match ast {
            Ast::Empty(_) => Ok(Hir::empty()),
            Ast::Flags(set) => {
                self.flags.apply(&set.flags);
                Ok(Hir::empty())
            }
            Ast::Concat(concat) => self.nodes(&concat.asts, syntax, depth).map(Hir::concat),
            Ast::Alternation(choice) => {
                let branches = self.nodes(&choice.asts, syntax, depth)?;
                self.translator.budget.branches(&branches)?;
                Ok(Hir::alternation(branches))
            }
            Ast::Repetition(repetition) => self.repetition(repetition, syntax, depth),
            Ast::Group(group) => {
                let outer = self.flags;
                let hir = self.group(group, syntax, depth);
                self.flags = outer;
                hir
            }
            _ => self.leaf(ast, syntax),
        }
    }

    fn nodes(
        &mut self,
        asts: &[Ast],
        syntax: &Syntax<'a>,
        depth: usize,
    ) -> Result<Vec<Hir>, Failure> {
        let mut parts = Vec::with_capacity(asts.len());
        for ast in asts {
            parts.push(self.node(ast, syntax, depth + 1)?);
        }
        Ok(parts)
    }

    fn repetition(
        &mut self,
        repetition: &ast::Repetition,
        syntax: &Syntax<'a>,
        depth: usize,
    ) -> Result<Hir, Failure> {
        let (min, max) = counts(&repetition.op.kind);
        let copies = if (min, max) == (0, Some(1)) { 0 } else { max.unwrap_or(min.max(1)) };
        if self.largest_repeat.as_ref().is_none_or(|largest| copies > largest.0) {
            self.largest_repeat = Some((copies, syntax.pattern, range(&repetition.span)));
        }
        let greedy = repetition.greedy != self.flags.swap_greed;
        let sub = Box::new(self.node(&repetition.ast, syntax, depth + 1)?);
        Ok(Hir::repetition(Repetition { min, max, greedy, sub }))
    }

    fn group(
        &mut self,
        group: &ast::Group,
        syntax: &Syntax<'a>,
        depth: usize,
    ) -> Result<Hir, Failure> {
        let (index, name) = match (syntax.extension(group), &group.kind) {
            (Some(Extension::Use(name)), _) => return self.fill_in(name, group, syntax, depth),
            (Some(Extension::Tag(name)), _) => {
                let case = match self.flags.case {
                    Case::Unicode if !self.flags.unicode => Case::Ascii,
                    case => case,
                };
                self.tags.push(TagUse {
                    name: name.clone(),
                    case,
                    site: syntax.site_of(&group.span),
                });
                (self.remember(&group.span, syntax), Some(TAG))
            }
            (Some(&Extension::Ahead(expect)), _) => {
                (self.remember(&group.span, syntax), Some(Group::ahead_name(expect)))
            }
            (None, GroupKind::CaptureIndex(_)) => (0, None),
            (None, GroupKind::CaptureName { name, .. }) => (0, Some(name.name.as_str())),
            (None, GroupKind::NonCapturing(flags)) => {
                self.flags.apply(flags);
                return self.node(&group.ast, syntax, depth + 1);
            }
        };
        let sub = Box::new(self.node(&group.ast, syntax, depth + 1)?);
        Ok(Hir::capture(Capture { index, name: name.map(Into::into), sub }))
    }

    /// Translates the named pattern that `group`, which stands in `user`, asks for.
    fn fill_in(
        &mut self,
        name: &str,
        group: &ast::Group,
        user: &Syntax<'a>,
        depth: usize,
    ) -> Result<Hir, Failure> {
        let (library, site) = (&mut self.translator.library, || user.site_of(&group.span));
        let index = library.find(name, site)?;
        if self.open.contains(&index) {
            return Err(uses_itself(name, site()));
        }
        library.count_copy(index, site).map_err(|e| e.map_or(Failure::Reported, Failure::Error))?;
        library.is_used[index] |= self.is_rule;
        let unicode = library.patterns[index].1.unicode;
        if unicode != user.pattern.unicode {
            self.flags.unicode = unicode;
        }
        self.named(index, depth + 1)
    }

    fn named(&mut self, index: usize, depth: usize) -> Result<Hir, Failure> {
        let library = &mut self.translator.library;
        if library.is_broken[index] {
            return Err(Failure::Reported);
        }
        self.open.push(index);
        let hir = match library.syntax(index, self.flags.verbose) {
            Ok(syntax) => self.node(&syntax.ast, &syntax, depth),
            Err(error) => Err(error.into()),
        };
        self.open.pop();
        self.translator.library.is_broken[index] = hir.is_err();
        hir
    }

    fn leaf(&mut self, ast: &Ast, syntax: &Syntax<'a>) -> Result<Hir, Failure> {
        // What an unused pattern uses is checked in its own turn.
        if !self.is_rule && self.open.len() > 1 {
            return Ok(Hir::empty());
        }
        let Translator { leaves, budget, .. } = &mut *self.translator;
        if let Some(written) = leaves.if_new(ast, &syntax.regex, self.flags) {
            budget.new_class(written, self.flags.case)?;
        }
        let hir = leaves.translate(ast, &syntax.regex, self.flags).map_err(|error| {
            let site = syntax.site_of(error.span());
            match error.kind() {
                hir::ErrorKind::InvalidUtf8 => mistakes::not_utf8(site),
                kind => Diagnostic::error(format!("invalid regex: {kind}"), site),
            }
        })?;
        match hir.kind() {
            HirKind::Class(Class::Unicode(class)) => {
                budget.ranges(class.ranges().len())?;
                Ok(hir)
            }
            HirKind::Look(_) => {
                let index = self.remember(ast.span(), syntax);
                Ok(Hir::capture(Capture { index, name: None, sub: Box::new(hir) }))
            }
            _ => Ok(hir),
        }
    }

    /// The index for a capture by which an error can find `span` again.
    fn remember(&mut self, span: &ast::Span, syntax: &Syntax<'a>) -> u32 {
        self.places.push((syntax.pattern, range(span)));
        self.places.len() as u32
    }
}

impl From<Diagnostic> for Failure {
    fn from(error: Diagnostic) -> Self {
        Self::Error(error)
    }
}

impl From<Limit> for Failure {
    fn from(limit: Limit) -> Self {
        Self::TooLarge(limit)
    }
}

fn counts(kind: &RepetitionKind) -> (u32, Option<u32>) {
    match *kind {
        RepetitionKind::ZeroOrOne => (0, Some(1)),
        RepetitionKind::ZeroOrMore => (0, None),
        RepetitionKind::OneOrMore => (1, None),
        RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
        RepetitionKind::Range(RepetitionRange::AtLeast(min)) => (min, None),
        RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min, Some(max)),
    }
}

fn too_deep(site: Site) -> Failure {
    let message = format!("this pattern nests more than {DEEPEST} levels deep");
    Diagnostic::error(message, site).help("split it into several rules").into()
}

fn uses_itself(name: &str, site: Site) -> Failure {
    let error = Diagnostic::error(format!("the pattern `{name}` uses itself"), site);
    error.help("a regex cannot nest; use modes with `push` and `pop`").into()
}
