//! Questions about a parsed pattern. `Hir`'s own properties would count a look-ahead's text.

use regex_syntax::hir::{Class, Hir, HirKind, Look};

use super::case::{self, either_ascii_case};
use crate::automata::thompson::Group;
use crate::grammar::Case;

fn is_look_ahead(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Capture(capture) if matches!(Group::of(capture), Group::Ahead(_)))
}

/// The parts of `hir` whose text the token takes.
pub(crate) fn parts(hir: &Hir) -> &[Hir] {
    if is_look_ahead(hir) { &[] } else { hir.kind().subs() }
}

pub(super) fn can_be_empty(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Literal(_) | HirKind::Class(_) => false,
        HirKind::Alternation(branches) => branches.iter().any(can_be_empty),
        HirKind::Repetition(repetition) if repetition.min == 0 => true,
        _ => parts(hir).iter().all(can_be_empty),
    }
}

pub(crate) fn can_read(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Literal(_) | HirKind::Class(_)) || parts(hir).iter().any(can_read)
}

/// Whether `hir` is `\z`, and nothing more.
pub(super) fn is_end_of_input(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Capture(capture) if capture.name.is_none() => is_end_of_input(&capture.sub),
        kind => matches!(kind, HirKind::Look(Look::End)),
    }
}

pub(crate) fn is_lazy(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(repetition) if !repetition.greedy)
        || parts(hir).iter().any(is_lazy)
}

/// Whether a match depends on anything but its own text.
pub(crate) fn has_context(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Look(_))
        || is_look_ahead(hir)
        || parts(hir).iter().any(has_context)
}

/// Whether `hir` can ask a look-ahead before it has read anything.
pub(crate) fn starts_with_look_ahead(hir: &Hir) -> bool {
    let leading = match hir.kind() {
        HirKind::Concat(parts) => parts.split_inclusive(|part| !can_be_empty(part)).next(),
        _ => Some(parts(hir)),
    };
    is_look_ahead(hir) || leading.is_some_and(|parts| parts.iter().any(starts_with_look_ahead))
}

pub(crate) fn has_named_group(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Capture(capture) if matches!(Group::of(capture), Group::Named(_)))
        || parts(hir).iter().any(has_named_group)
}

/// Whether every match is one character, or one byte.
pub(crate) fn is_one_character(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Class(_) => true,
        HirKind::Literal(literal) => String::from_utf8_lossy(&literal.0).chars().count() == 1,
        HirKind::Alternation(_) | HirKind::Capture(_) => parts(hir).iter().all(is_one_character),
        _ => false,
    }
}

/// Whether `hir` only lists words, as a keyword rule does.
pub(crate) fn lists_words(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Class(_) => spelling(hir, Case::Unicode).or(spelling(hir, Case::Ascii)).is_some(),
        HirKind::Repetition(repetition) if repetition.max != Some(1) => false,
        _ => parts(hir).iter().all(lists_words),
    }
}

/// The one word that `hir` matches when letters are compared by `case`, if it is that simple.
/// Unless the case is exact, the word is lower-case ASCII.
pub(crate) fn spelling(hir: &Hir, case: Case) -> Option<Vec<u8>> {
    let letter = match hir.kind() {
        HirKind::Concat(parts) => {
            return Some(
                parts.iter().map(|part| spelling(part, case)).collect::<Option<Vec<_>>>()?.concat(),
            );
        }
        HirKind::Literal(literal) => {
            let has_no_case = |byte: &u8| byte.is_ascii() && !byte.is_ascii_alphabetic();
            return (case == Case::Exact || literal.0.iter().all(has_no_case))
                .then(|| literal.0.to_vec());
        }
        HirKind::Class(Class::Unicode(class)) => {
            u8::try_from(class.ranges().first()?.start()).ok()?
        }
        HirKind::Class(Class::Bytes(class)) => class.ranges().first()?.start(),
        _ => return None,
    };
    let as_unicode = |hir: &Hir| match hir.kind() {
        HirKind::Class(Class::Unicode(class)) => Some(class.clone()),
        HirKind::Class(Class::Bytes(class)) => class.to_unicode_class(),
        _ => None,
    };
    let folded = match case {
        Case::Ascii if letter.is_ascii_uppercase() => either_ascii_case(letter),
        Case::Unicode if letter.is_ascii_uppercase() => case::character(char::from(letter), case),
        _ => return None,
    };
    (as_unicode(hir) == as_unicode(&folded)).then(|| vec![letter.to_ascii_lowercase()])
}
