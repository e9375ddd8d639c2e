//! Literals that were likely meant as regexes.

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem};

use crate::diagnostic::{Diagnostic, Lint, Site};
use crate::grammar::{Body, Grammar, Pattern};

/// What a line comment starts with. Before `.*`, other signs may well make an operator.
const COMMENT_OPENERS: [&str; 5] = ["//", "#", "--", ";", "%"];

pub(super) fn meant_as_regexes(grammar: &Grammar) -> Vec<Diagnostic> {
    let rules = grammar.rules.iter().filter(|rule| !rule.allowed.contains(&Lint::RegexInLiteral));
    let named = grammar.named_patterns.iter().map(|(_, pattern)| pattern);
    let patterns = rules.flat_map(|rule| {
        let of_closer =
            rule.closer.iter().flat_map(|c| [&c.pattern].into_iter().chain(&c.nested_opener));
        [&rule.pattern].into_iter().chain(of_closer)
    });
    patterns.chain(named).filter_map(warning).collect()
}

fn warning(pattern: &Pattern) -> Option<Diagnostic> {
    let Body::Literal(bytes) = &pattern.body else { return None };
    if !reads_like_regex(std::str::from_utf8(bytes).ok()?) {
        return None;
    }
    let fix = match pattern.site {
        Site::Text(_) => "write a regex between slashes: /.../",
        _ => "write `#[regex]` in place of `#[token]`",
    };
    let message = "this looks like a regex, but it is a literal and matches only its own text";
    let help = format!("{fix}; if the text is meant, allow `{}`", Lint::RegexInLiteral.name());
    Some(Diagnostic::warning(Lint::RegexInLiteral, message, pattern.site.clone()).help(help))
}

/// Operators such as `[]`, `.*` and `\w` are real tokens of some language, so one sign is too few.
fn reads_like_regex(text: &str) -> bool {
    let comment = text.strip_suffix(".*").is_some_and(|start| COMMENT_OPENERS.contains(&start));
    let is_word = |word: &str| word.len() > 1 && word.chars().all(char::is_alphanumeric);
    let words = text.contains('|') && text.split('|').all(is_word);
    let named = text.split_once("(?&").is_some_and(|(_, rest)| rest.contains(')'));
    comment
        || words
        || named
        || text.contains(r"\k<")
        || (text.contains(['[', '\\'])
            && ast::parse::Parser::new().parse(text).is_ok_and(|ast| has_telling_class(&ast)))
}

/// Whether `ast` repeats a class, or has one with a usual range.
fn has_telling_class(ast: &Ast) -> bool {
    match ast {
        Ast::Repetition(repetition) => match *repetition.ast {
            Ast::ClassBracketed(_) | Ast::ClassPerl(_) | Ast::ClassUnicode(_) => true,
            ref other => has_telling_class(other),
        },
        Ast::ClassBracketed(class) => match &class.kind {
            ClassSet::Item(ClassSetItem::Union(union)) => has_usual_range(&union.items),
            ClassSet::Item(item) => has_usual_range(std::slice::from_ref(item)),
            ClassSet::BinaryOp(_) => false,
        },
        Ast::Group(group) => has_telling_class(&group.ast),
        Ast::Concat(concat) => concat.asts.iter().any(has_telling_class),
        Ast::Alternation(choice) => choice.asts.iter().any(has_telling_class),
        _ => false,
    }
}

/// Single letters and digits beside the range would make it a word, as in `[data-file]`.
fn has_usual_range(items: &[ClassSetItem]) -> bool {
    let is_range =
        |item: &_| matches!(item, ClassSetItem::Range(range) if "aA01".contains(range.start.c));
    let is_letter = |item: &_| matches!(item, ClassSetItem::Literal(l) if l.c.is_alphanumeric());
    items.iter().any(is_range) && !items.iter().any(is_letter)
}
