//! Parses patterns with regex-syntax, and refuses those that no lexer can use.

mod budget;
mod case;
pub(crate) mod closer;
mod context;
mod empty;
mod extensions;
mod form;
mod leaf;
mod library;
mod mistakes;
pub(crate) mod shape;
mod suspects;
mod translate;

use regex_syntax::hir::Hir;

use self::budget::Budget;
use self::closer::ParsedCloser;
pub(crate) use self::form::{Form, Part};
use self::library::Library;
use self::translate::{Failure, Translation, Translator};
use crate::automata::{Limit, Limits};
use crate::diagnostic::{Diagnostic, MOST_ERRORS, Site};
use crate::grammar::{Body, Case, EmptyMatch, Grammar, Pattern};

/// Every pattern of a grammar.
pub(crate) struct Patterns {
    pub rules: Vec<Parsed>,
    /// For each named pattern, whether a rule uses it.
    pub is_used: Vec<bool>,
    /// What the automata may cost.
    pub limits_left: Limits,
}

/// One rule's pattern.
pub(crate) struct Parsed {
    /// With named patterns filled in, and look-aheads as `thompson::Group` describes. It matches
    /// nothing unless the form is `Scanned`.
    pub hir: Hir,
    pub form: Form,
    pub is_lazy: bool,
    /// The repeat with the highest count: the likely cause if the automaton explodes.
    pub largest_repeat: Option<Site>,
    /// What may not mean what its author thinks.
    pub warnings: Vec<Diagnostic>,
    pub closer: Option<ParsedCloser>,
}

/// Every part of the rules' patterns and closers, in the order of their entries.
pub(crate) fn parts(patterns: &[Parsed]) -> Vec<Part<'_>> {
    let mut parts = Vec::new();
    for (rule, Parsed { form, closer, .. }) in patterns.iter().enumerate() {
        if let Some(closer) = closer {
            let whole = if closer.tag.is_some() { "closer with no tag" } else { "closer" };
            parts.extend(closer.parts(rule, whole));
        }
        if let Form::Tagged(pattern) = form {
            parts.extend(pattern.parts(rule, "with no tag"));
        }
    }
    parts
}

/// Parses every rule, and reports all the errors.
pub(crate) fn parse_all(grammar: &Grammar) -> Result<Patterns, Vec<Diagnostic>> {
    let (mut errors, mut rules) = (Vec::new(), Vec::new());
    let library = Library::new(&grammar.named_patterns, &mut errors);
    let mut translator = Translator::new(library, Budget::new(grammar));
    // The most memory that one rule has taken, and that rule.
    let mut largest = (0, 0);
    for index in 0..grammar.rules.len() {
        let memory = translator.budget.left.memory;
        let parsed = parse_rule(grammar, index, &mut translator);
        largest = largest.max((memory - translator.budget.left.memory, index));
        match parsed {
            Ok(parsed) => rules.push(parsed),
            Err(Failure::Error(error)) => errors.push(error),
            Err(Failure::Reported) => {}
            Err(Failure::TooLarge(limit)) => {
                let rule = if limit == Limit::Work { index } else { largest.1 };
                errors.push(budget::refusal(grammar, rule, limit));
                return Err(errors);
            }
        }
        if errors.len() >= MOST_ERRORS {
            return Err(errors);
        }
    }
    for index in 0..grammar.named_patterns.len() {
        if translator.library.is_used[index] || errors.len() >= MOST_ERRORS {
            continue;
        }
        match translator.check_unused(index) {
            Err(Failure::Error(error)) => errors.push(error),
            Err(Failure::TooLarge(_)) => break,
            Ok(()) | Err(Failure::Reported) => {}
        }
    }
    let (is_used, limits_left) = (translator.library.is_used, translator.budget.rest(grammar));
    if errors.is_empty() { Ok(Patterns { rules, is_used, limits_left }) } else { Err(errors) }
}

fn parse_rule<'a>(
    grammar: &'a Grammar,
    index: usize,
    translator: &mut Translator<'a>,
) -> Result<Parsed, Failure> {
    let (pattern, text) = (&grammar.rules[index].pattern, grammar.options.text);
    translator.budget.rule(&grammar.rules[index])?;
    let is_lexer = grammar.options.empty_match != EmptyMatch::Kept;
    let Translation { mut hir, largest_repeat, mut warnings, tags } =
        translate(pattern, text, is_lexer && mentions_tag(pattern), translator)?;
    let form = match &tags[..] {
        _ if grammar.rules[index].is_otherwise => Form::Otherwise,
        [] if is_lexer && shape::is_end_of_input(&hir) => Form::End,
        [] => Form::Scanned,
        tags => {
            translator.budget.tagged_rule()?;
            Form::Tagged(Box::new(ParsedCloser::of_rule(pattern, &hir, tags, text)?))
        }
    };
    let is_lazy = shape::is_lazy(&hir);
    match grammar.options.empty_match {
        EmptyMatch::Kept => {}
        _ if !matches!(form, Form::Scanned) => {}
        _ if !shape::can_be_empty(&hir) => {}
        _ if !shape::can_read(&hir) && empty::leaves_mode(&grammar.rules[index], &hir) => {}
        EmptyMatch::Ignored if shape::can_read(&hir) && !shape::has_context(&hir) => {
            hir = empty::without_empty(&hir);
        }
        _ => {
            let error = empty::refusal(grammar, index, &hir, translator);
            return Err(suspects::as_cause(error, &warnings).into());
        }
    }
    let mut closer = None;
    if let Some(written) = &grammar.rules[index].closer {
        let mut translation = translate(&written.pattern, text, true, translator)?;
        warnings.append(&mut translation.warnings);
        let nesting_opener = match (&written.nested_opener, &form) {
            (Some(pattern), _) => {
                let mut inner = translate(pattern, text, false, translator)?;
                warnings.append(&mut inner.warnings);
                Some(closer::nesting_opener(pattern, inner.hir)?)
            }
            (None, _) if !written.is_nested => None,
            (None, Form::Scanned | Form::End) => Some(hir.clone()),
            (None, _) => return Err(closer::cannot_nest(pattern).into()),
        };
        closer = Some(ParsedCloser::new(&written.pattern, &hir, nesting_opener, translation)?);
    }
    if !matches!(form, Form::Scanned) {
        hir = Hir::fail();
    }
    Ok(Parsed { hir, form, is_lazy, largest_repeat, warnings, closer })
}

fn mentions_tag(pattern: &Pattern) -> bool {
    matches!(&pattern.body, Body::Regex(regex) if regex.contains(r"\k<"))
}

fn translate<'a>(
    pattern: &'a Pattern,
    text: bool,
    may_repeat_tag: bool,
    translator: &mut Translator<'a>,
) -> Result<Translation, Failure> {
    match &pattern.body {
        Body::Literal(bytes) => Ok(literal(pattern, bytes, text)?),
        Body::Regex(regex) if may_repeat_tag => {
            let syntax = translator.library.parse_closer(pattern, regex)?;
            translator.parsed(&syntax, text)
        }
        Body::Regex(_) => translator.rule(pattern, text),
    }
}

fn literal(pattern: &Pattern, bytes: &[u8], text: bool) -> Result<Translation, Diagnostic> {
    let hir = match (pattern.case, std::str::from_utf8(bytes)) {
        (_, Err(_)) if text => return Err(mistakes::not_utf8(pattern.site.clone())),
        (Case::Exact, _) => Hir::literal(bytes),
        (Case::Unicode, Ok(string)) if pattern.unicode => {
            Hir::concat(string.chars().map(|c| case::character(c, Case::Unicode)).collect())
        }
        _ => Hir::concat(bytes.iter().copied().map(case::either_ascii_case).collect()),
    };
    Ok(Translation { hir, largest_repeat: None, warnings: Vec::new(), tags: Vec::new() })
}
