//! Makes one parsed pattern of another.

use regex_syntax::hir::{
    Capture, Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Repetition,
};

use super::either_ascii_case;
use super::shape::can_be_empty;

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

/// What `hir`, which has no context, matches apart from the empty string.
pub(super) fn without_empty(hir: &Hir) -> Hir {
    match hir.kind() {
        _ if !can_be_empty(hir) => hir.clone(),
        HirKind::Capture(capture) => without_empty(&capture.sub),
        HirKind::Alternation(branches) => {
            Hir::alternation(branches.iter().map(without_empty).collect())
        }
        // A choice of the first part that reads something.
        HirKind::Concat(parts) => {
            let from = |first: usize| {
                Hir::concat([&[without_empty(&parts[first])], &parts[first + 1..]].concat())
            };
            Hir::alternation((0..parts.len()).map(from).collect())
        }
        HirKind::Repetition(repetition) => {
            let rest =
                Repetition { min: 0, max: repetition.max.map(|max| max - 1), ..repetition.clone() };
            Hir::concat(vec![without_empty(&repetition.sub), Hir::repetition(rest)])
        }
        _ => Hir::fail(),
    }
}
