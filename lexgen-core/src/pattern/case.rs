//! Letters and classes that ignore case.
//!
//! regex-syntax cannot fold only ASCII letters in a Unicode class, and it folds a class by
//! visiting each of its characters, of which `[\s\S]` has a million. So such classes are put
//! together here, in its order: fold first, then negate or combine.

use std::sync::OnceLock;

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetBinaryOpKind, ClassSetItem};
use regex_syntax::hir::translate::Translator;
use regex_syntax::hir::{
    self, Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir, HirKind,
};

use crate::grammar::Case;

/// Matches every character that is the same as `character` by `case`.
pub(super) fn character(character: char, case: Case) -> Hir {
    match case {
        Case::Unicode => {
            let mut class = range(character, character);
            class.case_fold_simple();
            Hir::class(Class::Unicode(class))
        }
        Case::Ascii if character.is_ascii() => either_ascii_case(character as u8),
        _ => Hir::literal(character.encode_utf8(&mut [0; 4]).as_bytes()),
    }
}

/// Matches `byte`, in either case if it is an ASCII letter.
pub(super) fn either_ascii_case(byte: u8) -> Hir {
    let mut class = ClassBytes::new([ClassBytesRange::new(byte, byte)]);
    class.case_fold_simple();
    Hir::class(Class::Bytes(class))
}

/// The characters of a Unicode class, with letters compared by `case`.
pub(super) fn class(item: &ClassSetItem, case: Case) -> Result<ClassUnicode, hir::Error> {
    let (mut members, is_negated) = match item {
        ClassSetItem::Empty(_) => return Ok(ClassUnicode::empty()),
        ClassSetItem::Literal(literal) => return Ok(range(literal.c, literal.c)),
        ClassSetItem::Range(ends) => return Ok(range(ends.start.c, ends.end.c)),
        ClassSetItem::Perl(_) => return predefined(item, false),
        ClassSetItem::Union(union) => {
            let (mut ranges, mut merged) = (Vec::new(), 0);
            for item in &union.items {
                ranges.extend(class(item, case)?.ranges());
                // Merging bounds the memory, and doing so seldom bounds the time.
                if ranges.len() > 2 * merged + 4096 {
                    ranges = ClassUnicode::new(ranges).ranges().to_vec();
                    merged = ranges.len();
                }
            }
            return Ok(ClassUnicode::new(ranges));
        }
        ClassSetItem::Ascii(ascii) => (predefined(item, ascii.negated)?, ascii.negated),
        ClassSetItem::Unicode(named) => (predefined(item, named.is_negated())?, named.is_negated()),
        ClassSetItem::Bracketed(inner) => (set(&inner.kind, case)?, inner.negated),
    };
    fold(&mut members, case);
    if is_negated {
        members.negate();
    }
    Ok(members)
}

fn set(members: &ClassSet, case: Case) -> Result<ClassUnicode, hir::Error> {
    let operation = match members {
        ClassSet::Item(item) => return class(item, case),
        ClassSet::BinaryOp(operation) => operation,
    };
    let (mut left, mut right) = (set(&operation.lhs, case)?, set(&operation.rhs, case)?);
    fold(&mut left, case);
    fold(&mut right, case);
    match operation.kind {
        ClassSetBinaryOpKind::Intersection => left.intersect(&right),
        ClassSetBinaryOpKind::Difference => left.difference(&right),
        ClassSetBinaryOpKind::SymmetricDifference => left.symmetric_difference(&right),
    }
    Ok(left)
}

/// The characters of a class from regex-syntax's tables, or all the others if `negate`.
fn predefined(item: &ClassSetItem, negate: bool) -> Result<ClassUnicode, hir::Error> {
    let (span, kind) = (*item.span(), ClassSet::Item(item.clone()));
    let bracketed = Ast::class_bracketed(ast::ClassBracketed { span, negated: negate, kind });
    Ok(members_of(Translator::new().translate("", &bracketed)?))
}

/// `Hir` turns a class of one character into a literal, and an empty one into a class of bytes.
fn members_of(class: Hir) -> ClassUnicode {
    match class.into_kind() {
        HirKind::Class(Class::Unicode(class)) => class,
        HirKind::Literal(literal) => ClassUnicode::new(
            String::from_utf8_lossy(&literal.0).chars().map(|c| ClassUnicodeRange::new(c, c)),
        ),
        _ => ClassUnicode::empty(),
    }
}

/// Adds the other cases of each letter in `class`.
fn fold(class: &mut ClassUnicode, case: Case) {
    let ascii = range('A', 'z');
    let letters = match case {
        Case::Exact => return,
        Case::Ascii => &ascii,
        Case::Unicode if class.is_ascii() => return class.case_fold_simple(),
        Case::Unicode => cased_characters(),
    };
    let mut missing = letters.clone();
    missing.difference(class);
    let mut present = letters.clone();
    present.difference(&missing);
    // Only a letter with a missing twin adds anything, so the smaller side will do to start from.
    if size(&missing) < size(&present) {
        missing.case_fold_simple();
        present.intersect(&missing);
    }
    present.case_fold_simple();
    present.intersect(letters);
    class.union(&present);
}

/// Some three thousand characters, among them all that have another case.
fn cased_characters() -> &'static ClassUnicode {
    static CLASS: OnceLock<ClassUnicode> = OnceLock::new();
    CLASS.get_or_init(|| {
        regex_syntax::parse(r"\p{Changes_When_Casemapped}")
            .map_or_else(|_| range('\0', char::MAX), members_of)
    })
}

fn size(class: &ClassUnicode) -> usize {
    class.iter().map(ClassUnicodeRange::len).sum()
}

fn range(first: char, last: char) -> ClassUnicode {
    ClassUnicode::new([ClassUnicodeRange::new(first, last)])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_other_character_has_another_case() {
        let mut others = cased_characters().clone();
        others.negate();
        let mut folded = ClassUnicode::new(others.iter().copied());
        folded.case_fold_simple();
        assert_eq!(folded.ranges(), others.ranges());
    }

    #[test]
    fn classes_fold_as_in_regex_syntax() {
        for source in [
            r"[^u]",
            r"[é-ǅſ]",
            r"[\x00-\x{2000}]",
            r"[^\P{Lu}]",
            r"[\p{sc!=Greek}&&\x00-\x{500}]",
            r"[[:^upper:]&&\x00-\xFF]",
            r"[\p{L}--[a-kσ]]",
            r"[a-z~~K-Ö]",
            r"[\p{Zl}\d]",
            &format!("[{}]", r"\p{Lu}\d".repeat(20)),
        ] {
            let Ast::ClassBracketed(ast) = &ast::parse::Parser::new().parse(source).unwrap() else {
                panic!("{source} is a class");
            };
            let ours = class(&ClassSetItem::Bracketed(ast.clone()), Case::Unicode).unwrap();
            let theirs = members_of(regex_syntax::parse(&format!("(?i){source}")).unwrap());
            assert_eq!(ours.ranges(), theirs.ranges(), "{source}");
        }
    }
}
