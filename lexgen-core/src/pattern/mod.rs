//! Parses patterns with regex-syntax, and refuses those that no lexer can use.

mod context;
mod expand;
mod extensions;
mod rewrite;
pub(crate) mod shape;

use regex_syntax::hir::{Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir};

use self::expand::Library;
use crate::diagnostic::{Diagnostic, Site};
use crate::grammar::{Body, Case, EmptyMatch, Grammar, Pattern};

/// Every pattern of a grammar.
pub(crate) struct Patterns {
    pub rules: Vec<Parsed>,
    /// For each named pattern, whether a rule uses it.
    pub is_used: Vec<bool>,
}

/// One rule's pattern.
pub(crate) struct Parsed {
    /// With named patterns filled in, and look-aheads as `thompson::Group` describes.
    pub hir: Hir,
    pub is_lazy: bool,
    /// The repeat with the highest count: the likely cause if the automaton explodes.
    pub largest_repeat: Option<Site>,
}

/// Parses every rule, and reports all the errors.
pub(crate) fn parse_all(grammar: &Grammar) -> Result<Patterns, Vec<Diagnostic>> {
    let mut errors = Vec::new();
    let mut library = Library::new(&grammar.named_patterns, &mut errors);
    let mut rules = Vec::new();
    for (index, rule) in grammar.rules.iter().enumerate() {
        let parsed = match &rule.pattern.body {
            Body::Literal(bytes) => {
                literal(&rule.pattern, bytes, grammar.options.text).map_err(Some)
            }
            Body::Regex(text) => library.parse(&rule.pattern, text, grammar.options.text),
        };
        match parsed {
            Ok(parsed) => match settle_empty(parsed, grammar.options.empty_match) {
                Some(parsed) => rules.push(parsed),
                None => errors.push(matches_empty(grammar, index)),
            },
            Err(error) => errors.extend(error),
        }
    }
    if errors.is_empty() { Ok(Patterns { rules, is_used: library.is_used }) } else { Err(errors) }
}

fn settle_empty(parsed: Parsed, policy: EmptyMatch) -> Option<Parsed> {
    match policy {
        _ if policy == EmptyMatch::Kept || !shape::can_be_empty(&parsed.hir) => Some(parsed),
        EmptyMatch::Ignored if shape::can_read(&parsed.hir) && !shape::has_context(&parsed.hir) => {
            Some(Parsed { hir: rewrite::without_empty(&parsed.hir), ..parsed })
        }
        _ => None,
    }
}

fn matches_empty(grammar: &Grammar, rule: usize) -> Diagnostic {
    let message = format!("`{}` can match the empty string", grammar.rule_name(rule));
    Diagnostic::error(message, grammar.rules[rule].pattern.site.clone())
        .note("the lexer would yield it for ever without moving")
        .help("make it match at least one character, for example with `+` in place of `*`")
}

fn literal(pattern: &Pattern, bytes: &[u8], text: bool) -> Result<Parsed, Diagnostic> {
    let string = std::str::from_utf8(bytes);
    if text && string.is_err() {
        return Err(not_utf8(pattern.site.clone()));
    }
    let hir = match (pattern.case, string) {
        (Case::Exact, _) => Hir::literal(bytes),
        (Case::Unicode, Ok(string)) if pattern.unicode => {
            Hir::concat(string.chars().map(either_case).collect())
        }
        _ => rewrite::fold_ascii_case(&Hir::literal(bytes)),
    };
    Ok(Parsed { hir, is_lazy: false, largest_repeat: None })
}

fn not_utf8(site: Site) -> Diagnostic {
    Diagnostic::error("this can match bytes that are not UTF-8, but the lexer reads text", site)
        .help("make it a byte lexer: `utf8 = false` in a derive, `lexer Token bytes` in a spec")
}

/// Matches every character that folds to the same as `character`.
fn either_case(character: char) -> Hir {
    let mut class = ClassUnicode::new([ClassUnicodeRange::new(character, character)]);
    class.case_fold_simple();
    Hir::class(Class::Unicode(class))
}

/// Matches `byte`, in either case if it is an ASCII letter.
fn either_ascii_case(byte: u8) -> Hir {
    let mut class = ClassBytes::new([ClassBytesRange::new(byte, byte)]);
    class.case_fold_simple();
    Hir::class(Class::Bytes(class))
}
