//! Fills in named patterns as nodes of the syntax tree, and translates the tree to `Hir`.

use std::collections::HashMap;
use std::rc::Rc;

use regex_syntax::ast::{self, Ast, GroupKind, RepetitionKind, RepetitionRange};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{self, Hir};

use super::extensions::{self, Extension, Syntax, range};
use super::{Parsed, context, not_utf8, rewrite, shape};
use crate::automata::thompson::Group;
use crate::diagnostic::{Diagnostic, Site};
use crate::grammar::{Body, Case, Name, Pattern};

/// How deep a pattern may nest with its named patterns filled in. It bounds every recursion
/// over a pattern.
const DEEPEST: usize = 250;
/// How many bytes of named patterns one grammar may fill in: a few lines can double at each step.
const MOST_FILLED_IN: usize = 1 << 20;

/// `None` if the cause has been reported already.
type Failure = Option<Diagnostic>;

/// A grammar's named patterns.
pub(super) struct Library<'a> {
    patterns: &'a [(Name, Pattern)],
    by_name: HashMap<&'a str, usize>,
    /// `None` for a pattern with an error.
    parsed: Vec<Option<Rc<Syntax>>>,
    pub is_used: Vec<bool>,
    filled_in: usize,
}

/// The state of one pattern's expansion.
#[derive(Default)]
struct Expansion {
    /// The named patterns being filled in, outermost first.
    open: Vec<usize>,
    /// The places of look-aheads and word boundaries, by their capture's index less one.
    sites: Vec<Site>,
    largest_repeat: Option<(u32, Site)>,
}

impl<'a> Library<'a> {
    pub fn new(patterns: &'a [(Name, Pattern)], errors: &mut Vec<Diagnostic>) -> Self {
        let mut library = Self {
            patterns,
            by_name: HashMap::new(),
            parsed: Vec::new(),
            is_used: vec![false; patterns.len()],
            filled_in: 0,
        };
        for (index, (name, pattern)) in patterns.iter().enumerate() {
            let first = *library.by_name.entry(&name.text).or_insert(index);
            if first != index {
                let message = format!("the pattern `{}` is defined twice", name.text);
                let error = Diagnostic::error(message, name.site.clone());
                errors.push(error.label(patterns[first].0.site.clone(), "first defined here"));
            }
            let syntax = extensions::parse(pattern, &as_regex(pattern))
                .and_then(|syntax| translate(pattern, &syntax.ast, false).map(|_| Rc::new(syntax)));
            library.parsed.push(syntax.map_err(|error| errors.push(error)).ok());
        }
        // Each is tried once here, so that its mistake is not reported for each use.
        for (index, (_, pattern)) in patterns.iter().enumerate() {
            let Some(syntax) = library.parsed[index].clone() else { continue };
            let mut expansion = Expansion { open: vec![index], ..Expansion::default() };
            if let Err(error) =
                library.expand(&mut syntax.ast.clone(), (pattern, &syntax), &mut expansion, 0)
            {
                errors.extend(error);
                library.parsed[index] = None;
            }
        }
        library.is_used.fill(false);
        library
    }

    pub fn parse(&mut self, pattern: &Pattern, regex: &str, text: bool) -> Result<Parsed, Failure> {
        let syntax = extensions::parse(pattern, regex)?;
        let (mut ast, mut expansion) = (syntax.ast.clone(), Expansion::default());
        self.expand(&mut ast, (pattern, &syntax), &mut expansion, 0)?;
        let mut hir = translate(pattern, &ast, text).map_err(|mut error| {
            // The error's offsets may belong to a named pattern.
            translate(pattern, &syntax.ast, text).err().unwrap_or_else(|| {
                error.labels[0].site = pattern.site.clone();
                error.note("the cause lies in a named pattern that this one uses")
            })
        })?;
        if pattern.case == Case::Ascii {
            hir = rewrite::fold_ascii_case(&hir);
        }
        context::check_context(&hir, &expansion.sites, &pattern.site)?;
        let largest_repeat = expansion.largest_repeat.map(|(_, site)| site);
        Ok(Parsed { is_lazy: shape::is_lazy(&hir), hir, largest_repeat })
    }

    fn expand(
        &mut self,
        ast: &mut Ast,
        within @ (pattern, syntax): (&Pattern, &Syntax),
        expansion: &mut Expansion,
        depth: usize,
    ) -> Result<(), Failure> {
        let span = *ast.span();
        let site = || pattern.site_of(range(&span));
        if depth > DEEPEST {
            let message = format!("this pattern nests more than {DEEPEST} levels deep");
            return Err(Some(
                Diagnostic::error(message, site()).help("split it into several rules"),
            ));
        }
        let children = match ast {
            Ast::Alternation(alternation) => &mut alternation.asts[..],
            Ast::Concat(concat) => &mut concat.asts[..],
            Ast::Repetition(repetition) => {
                let count = highest_count(&repetition.op.kind);
                if expansion.largest_repeat.as_ref().is_none_or(|largest| count > largest.0) {
                    expansion.largest_repeat = Some((count, site()));
                }
                std::slice::from_mut(&mut *repetition.ast)
            }
            Ast::Assertion(_) => {
                let kind = GroupKind::CaptureIndex(expansion.remember(site()));
                *ast = Ast::group(ast::Group { span, kind, ast: Box::new(ast.clone()) });
                return Ok(());
            }
            Ast::Group(group) => {
                match (syntax.extensions.get(&span.start.offset), &mut group.kind) {
                    (Some(Extension::Use(name)), _) => {
                        return self.fill_in(group, name, pattern, expansion, depth);
                    }
                    (Some(&Extension::Ahead(expect)), kind) => {
                        let (name, index) =
                            (Group::ahead_name(expect).into(), expansion.remember(site()));
                        let name = ast::CaptureName { span, name, index };
                        *kind = GroupKind::CaptureName { starts_with_p: false, name };
                    }
                    (None, GroupKind::CaptureIndex(index)) => *index = 0,
                    (None, GroupKind::CaptureName { name, .. }) => name.index = 0,
                    (None, GroupKind::NonCapturing(_)) => {}
                }
                std::slice::from_mut(&mut *group.ast)
            }
            _ => return Ok(()),
        };
        children.iter_mut().try_for_each(|child| self.expand(child, within, expansion, depth + 1))
    }

    /// Makes the named pattern `name` the content of `group`, which stands in `user`.
    fn fill_in(
        &mut self,
        group: &mut ast::Group,
        name: &str,
        user: &Pattern,
        expansion: &mut Expansion,
        depth: usize,
    ) -> Result<(), Failure> {
        let (span, patterns) = (group.span, self.patterns);
        let site = || user.site_of(range(&span));
        let Some(&index) = self.by_name.get(name) else {
            let known = patterns.iter().map(|(name, _)| name.text.as_str());
            let mut error = Diagnostic::unknown("named pattern", name, site(), known);
            error.help.get_or_insert_with(|| {
                format!("define it: `let {name} = /.../` in a spec, `subpattern {name} = \"...\"` in a derive")
            });
            return Err(Some(error));
        };
        if expansion.open.contains(&index) {
            let error = Diagnostic::error(format!("the pattern `{name}` uses itself"), site());
            return Err(Some(error.help("a regex cannot nest; use modes with `push` and `pop`")));
        }
        let (pattern, syntax) = (&patterns[index].1, self.parsed[index].clone().ok_or(None)?);
        let was_within_limit = self.filled_in <= MOST_FILLED_IN;
        self.filled_in += pattern.written.len();
        if self.filled_in > MOST_FILLED_IN {
            let error =
                Diagnostic::error("the named patterns grow past 1 MiB when filled in", site());
            return Err(was_within_limit.then(|| error.help("use a repeat in place of copies")));
        }
        self.is_used[index] = true;
        if pattern.unicode != user.unicode {
            group.kind = GroupKind::NonCapturing(unicode_flag(span, pattern.unicode));
        }
        *group.ast = syntax.ast.clone();
        expansion.open.push(index);
        self.expand(&mut group.ast, (pattern, &syntax), expansion, depth + 1)?;
        expansion.open.pop();
        Ok(())
    }
}

impl Expansion {
    fn remember(&mut self, site: Site) -> u32 {
        self.sites.push(site);
        self.sites.len() as u32
    }
}

fn as_regex(pattern: &Pattern) -> String {
    match &pattern.body {
        Body::Regex(text) => text.clone(),
        Body::Literal(bytes) if pattern.unicode => {
            regex_syntax::escape(&String::from_utf8_lossy(bytes))
        }
        Body::Literal(bytes) => bytes.iter().map(|byte| format!(r"\x{byte:02X}")).collect(),
    }
}

fn highest_count(kind: &RepetitionKind) -> u32 {
    use RepetitionRange::{AtLeast, Bounded, Exactly};
    match kind {
        RepetitionKind::ZeroOrOne => 0,
        RepetitionKind::ZeroOrMore | RepetitionKind::OneOrMore => 1,
        RepetitionKind::Range(Exactly(count) | AtLeast(count) | Bounded(_, count)) => *count,
    }
}

/// `(?u:` or `(?-u:`.
fn unicode_flag(span: ast::Span, on: bool) -> ast::Flags {
    let kinds = [ast::FlagsItemKind::Negation, ast::FlagsItemKind::Flag(ast::Flag::Unicode)];
    let items = kinds.into_iter().skip(usize::from(on)).map(|kind| ast::FlagsItem { span, kind });
    ast::Flags { span, items: items.collect() }
}

fn translate(pattern: &Pattern, ast: &Ast, text: bool) -> Result<Hir, Diagnostic> {
    let mut builder = TranslatorBuilder::new();
    builder.utf8(text).unicode(pattern.unicode).case_insensitive(pattern.case == Case::Unicode);
    // The text would serve only regex-syntax's own display of an error.
    builder.build().translate("", ast).map_err(|error| {
        let site = pattern.site_of(range(error.span()));
        match error.kind() {
            hir::ErrorKind::InvalidUtf8 => not_utf8(site),
            kind => Diagnostic::error(format!("invalid regex: {kind}"), site),
        }
    })
}
