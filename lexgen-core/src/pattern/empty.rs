//! Rules that can match the empty string.

use regex_syntax::ast::{self, Ast, RepetitionKind, RepetitionRange};
use regex_syntax::hir::{Hir, HirKind, Look, Repetition};

use super::extensions::{Extension, Syntax, range};
use super::shape::{can_be_empty, can_read};
use super::translate::Translator;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Body, Grammar, ModeChange, Pattern, Rule};

/// The longest regex that a help spells out.
const LONGEST_ADVICE: usize = 120;

/// What `hir`, which has no context, matches apart from the empty string.
pub(super) fn without_empty(hir: &Hir) -> Hir {
    match hir.kind() {
        _ if !can_be_empty(hir) => hir.clone(),
        HirKind::Capture(capture) => without_empty(&capture.sub),
        HirKind::Alternation(branches) => {
            Hir::alternation(branches.iter().map(without_empty).collect())
        }
        HirKind::Concat(parts) => sequence_without_empty(parts),
        HirKind::Repetition(repetition) => {
            let rest =
                Repetition { min: 0, max: repetition.max.map(|max| max - 1), ..repetition.clone() };
            Hir::concat(vec![without_empty(&repetition.sub), Hir::repetition(rest)])
        }
        _ => Hir::fail(),
    }
}

/// Either the first half reads something, or only the second does. Halving keeps the copies few.
fn sequence_without_empty(parts: &[Hir]) -> Hir {
    if let [only] = parts {
        return without_empty(only);
    }
    let (first, second) = parts.split_at(parts.len() / 2);
    let first_reads = Hir::concat([&[sequence_without_empty(first)], second].concat());
    Hir::alternation(vec![first_reads, sequence_without_empty(second)])
}

/// Whether `rule`, whose pattern `hir` reads nothing, is a way to leave a mode.
pub(super) fn leaves_mode(rule: &Rule, hir: &Hir) -> bool {
    // No such rule is tried at the end of the input.
    matches!(rule.change, Some(ModeChange::Pop | ModeChange::Switch(_))) && !asks_for_end(hir)
}

/// The error for the rule `index`, whose pattern `hir` can match the empty string.
pub(super) fn refusal(
    grammar: &Grammar,
    index: usize,
    hir: &Hir,
    translator: &Translator<'_>,
) -> Diagnostic {
    const AT_END: &str = r"for the end of the input, write a rule whose whole pattern is `\z`";
    let (rule, name) = (&grammar.rules[index], grammar.rule_name(index));
    let reads = can_read(hir);
    let message = match reads {
        true => format!("`{name}` can match the empty string"),
        false => format!("`{name}` matches only the empty string"),
    };
    let note = match rule.change {
        _ if !reads && asks_for_end(hir) => r"no pattern but a bare `\z` is tried at the end",
        Some(_) => {
            "only a rule that never reads anything, and does `pop` or `switch`, may take no text"
        }
        None => "the lexer would match it for ever without moving",
    };
    let help = if !reads && asks_for_end(hir) {
        format!("{AT_END}, and say with `after` what must come before it")
    } else if !reads && (rule.change.is_some() || rule.callback.is_some()) {
        "to leave a mode where no other rule matches, give the rule `pop` or `switch`".into()
    } else if !reads {
        "give it text to match, or remove it".into()
    } else if let Some(regex) = as_plain_opener(rule) {
        format!("this opener is a regex; to match the text itself, write `{regex}`")
    } else if let Some(regex) = rewritten(&rule.pattern, translator) {
        format!("write `{regex}`, which matches all the same text but the empty string")
    } else if asks_for_end(hir) {
        format!("make every branch read a character; {AT_END}")
    } else {
        "make every branch read a character: `a*` becomes `a+`, and `a*b?` becomes `a+b?|b`".into()
    };
    let help = match reads && leaves_mode(rule, hir) {
        true => format!("{help}; to make the move where nothing matches, add a rule for `\"\"`"),
        false => help,
    };
    Diagnostic::error(message, rule.pattern.site.clone()).note(note).help(help)
}

/// Whether `hir` has `\z` or `$` outside its look-aheads.
fn asks_for_end(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Look(Look::End))
        || super::shape::parts(hir).iter().any(asks_for_end)
}

/// The regex for the text of an opener such as `/*`, which was surely not meant as a repeat.
fn as_plain_opener(rule: &Rule) -> Option<String> {
    let Body::Regex(regex) = &rule.pattern.body else { return None };
    let is_sign = matches!(regex.as_bytes(), [sign, b'*' | b'?'] if sign.is_ascii_punctuation());
    (is_sign && rule.closer.is_some()).then(|| regex_syntax::escape(regex))
}

/// For a row of optional parts, a regex with a branch for each part that can come first.
fn rewritten(pattern: &Pattern, translator: &Translator<'_>) -> Option<String> {
    let Body::Regex(regex) = &pattern.body else { return None };
    if regex.len() > LONGEST_ADVICE || regex.contains('\n') {
        return None;
    }
    let syntax = translator.library.parse(pattern, false).ok()?;
    let parts = match &syntax.ast {
        Ast::Concat(concat) => &concat.asts[..],
        single => std::slice::from_ref(single),
    };
    let text = |span: &ast::Span| &regex[range(span)];
    // Flags at the start hold for every branch, and an anchor must stand in each.
    let (mut flags, mut anchors, mut branches) = ("", String::new(), Vec::new());
    for (index, part) in parts.iter().enumerate() {
        match part {
            Ast::Flags(set) if index == 0 => flags = text(&set.span),
            Ast::Repetition(repetition) if repetition.greedy => {
                let once = at_least_once(&repetition.op.kind)?;
                let (repeated, rest) =
                    (text(repetition.ast.span()), &regex[repetition.span.end.offset..]);
                branches.push(format!("{anchors}{repeated}{once}{rest}"));
            }
            _ if is_context(part, &syntax) => anchors += text(part.span()),
            _ => return None,
        }
    }
    let advice = format!("{flags}{}", branches.join("|"));
    // A part that can itself be empty would leave the advice no better than the rule.
    let trial = Pattern { body: Body::Regex(advice.clone()), ..pattern.clone() };
    let hir = translator.fresh().rule(&trial, false).ok()?.hir;
    (advice.len() <= LONGEST_ADVICE && !can_be_empty(&hir)).then_some(advice)
}

fn is_context(ast: &Ast, syntax: &Syntax<'_>) -> bool {
    match ast {
        Ast::Group(group) => matches!(syntax.extension(group), Some(Extension::Ahead(_))),
        other => matches!(other, Ast::Assertion(_)),
    }
}

/// The operator that repeats as `kind` does, but at least once.
fn at_least_once(kind: &RepetitionKind) -> Option<String> {
    match kind {
        RepetitionKind::ZeroOrOne => Some(String::new()),
        RepetitionKind::ZeroOrMore | RepetitionKind::Range(RepetitionRange::AtLeast(0)) => {
            Some("+".into())
        }
        RepetitionKind::Range(RepetitionRange::Bounded(0, most)) => Some(format!("{{1,{most}}}")),
        _ => None,
    }
}
