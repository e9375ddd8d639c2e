//! Questions about a parsed pattern. `Hir`'s own properties would count a look-ahead's text.

use regex_syntax::hir::{Capture, Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, LookSet};

use super::{either_ascii_case, either_case};
use crate::automata::thompson::Group;
use crate::diagnostic::{Diagnostic, Site};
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

fn can_read(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Literal(_) | HirKind::Class(_)) || parts(hir).iter().any(can_read)
}

pub(super) fn is_lazy(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(repetition) if !repetition.greedy)
        || parts(hir).iter().any(is_lazy)
}

/// Whether a match depends on anything but its own text.
pub(crate) fn has_context(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Look(_))
        || is_look_ahead(hir)
        || parts(hir).iter().any(has_context)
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
        Case::Unicode if letter.is_ascii_uppercase() => either_case(char::from(letter)),
        _ => return None,
    };
    (as_unicode(hir) == as_unicode(&folded)).then(|| vec![letter.to_ascii_lowercase()])
}

/// `hir`, with each ASCII letter standing for both its cases.
pub(super) fn fold_ascii_case(hir: &Hir) -> Hir {
    let all = |parts: &[Hir]| parts.iter().map(fold_ascii_case).collect();
    match hir.kind() {
        HirKind::Literal(literal) => {
            Hir::concat(literal.0.iter().copied().map(either_ascii_case).collect())
        }
        HirKind::Class(Class::Bytes(class)) => {
            let mut class = class.clone();
            class.case_fold_simple();
            Hir::class(Class::Bytes(class))
        }
        HirKind::Class(Class::Unicode(class)) => {
            let ascii = ClassUnicode::new([ClassUnicodeRange::new('\0', '\x7F')]);
            let mut folded = ascii.clone();
            folded.intersect(class);
            folded.case_fold_simple();
            folded.intersect(&ascii);
            folded.union(class);
            Hir::class(Class::Unicode(folded))
        }
        HirKind::Repetition(repetition) => {
            Hir::repetition(repetition.with(fold_ascii_case(&repetition.sub)))
        }
        HirKind::Capture(Capture { index, name, sub }) => Hir::capture(Capture {
            index: *index,
            name: name.clone(),
            sub: Box::new(fold_ascii_case(sub)),
        }),
        HirKind::Concat(parts) => Hir::concat(all(parts)),
        HirKind::Alternation(branches) => Hir::alternation(all(branches)),
        HirKind::Empty | HirKind::Look(_) => hir.clone(),
    }
}

/// Refuses context where it cannot stand. `sites` go by capture index, less one.
pub(super) fn check_context(hir: &Hir, sites: &[Site], whole: &Site) -> Result<(), Diagnostic> {
    check(
        hir,
        Place { text_before: false, text_after: false, in_look_ahead: false, site: whole },
        sites,
    )
}

#[derive(Clone, Copy)]
struct Place<'a> {
    text_before: bool,
    text_after: bool,
    in_look_ahead: bool,
    site: &'a Site,
}

fn check<'a>(hir: &Hir, mut place: Place<'a>, sites: &'a [Site]) -> Result<(), Diagnostic> {
    let refuse =
        |site: &Site, message, help| Err(Diagnostic::error(message, site.clone()).help(help));
    match hir.kind() {
        HirKind::Look(look) => {
            let in_middle = place.text_before && place.text_after && !place.in_look_ahead;
            if in_middle && LookSet::singleton(*look).contains_word_unicode() {
                let message = "a Unicode word boundary can only begin or end a pattern";
                return refuse(
                    place.site,
                    message,
                    r"write `(?-u:\b)` for ASCII words, or spell out the next character",
                );
            }
        }
        HirKind::Capture(capture) => {
            if let Some(index) = capture.index.checked_sub(1) {
                place.site = &sites[index as usize];
            }
            match Group::of(capture) {
                Group::Ahead(_) | Group::Named(_) if place.in_look_ahead => {
                    let message = "a look-ahead cannot hold another look-ahead or a named group";
                    return refuse(
                        place.site,
                        message,
                        "write look-aheads side by side, and groups as `(?:...)`",
                    );
                }
                Group::Ahead(_) if place.text_after => {
                    let help = "move it to the end, or exclude the text with a class or a rule of higher priority";
                    return refuse(place.site, "a look-ahead can only end a pattern", help);
                }
                Group::Ahead(_) => place.in_look_ahead = true,
                Group::Named(_) | Group::Plain => {}
            }
        }
        HirKind::Repetition(repetition)
            if repetition.max != Some(1) && can_read(&repetition.sub) =>
        {
            (place.text_before, place.text_after) = (true, true);
        }
        HirKind::Concat(parts) => {
            let (first, last) = (parts.iter().position(can_read), parts.iter().rposition(can_read));
            return parts.iter().enumerate().try_for_each(|(index, part)| {
                let text_before = place.text_before || first.is_some_and(|first| first < index);
                let text_after = place.text_after || last.is_some_and(|last| last > index);
                check(part, Place { text_before, text_after, ..place }, sites)
            });
        }
        _ => {}
    }
    hir.kind().subs().iter().try_for_each(|sub| check(sub, place, sites))
}
