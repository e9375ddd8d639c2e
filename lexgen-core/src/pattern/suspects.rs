//! Escapes that are valid, but mean something else in flex: `\<`, `\>` and `\xFF`.

use std::ops::Range;

use regex_syntax::ast::{AssertionKind, Ast, ClassSet, ClassSetItem, Literal};
use regex_syntax::hir::Hir;

use super::extensions::{Syntax, range};
use super::leaf::Flags;
use super::shape;
use crate::diagnostic::{Diagnostic, Lint};
use crate::grammar::Pattern;

type Place<'a> = (&'a Pattern, Range<usize>);

/// The first of each kind in one rule.
#[derive(Default)]
pub(super) struct Suspects<'a> {
    word_start: Option<Place<'a>>,
    word_end: Option<Place<'a>>,
    /// A `\<` or a `\>` with no word beside it, and its character.
    stray_angle: Option<(Place<'a>, char)>,
    high_byte: Option<(Place<'a>, u8)>,
    /// Whether the author shows that characters are meant, and not bytes.
    means_characters: bool,
}

impl<'a> Suspects<'a> {
    /// Looks at one node. Its children have their own turn.
    pub fn look_at(&mut self, ast: &Ast, syntax: &Syntax<'a>, flags: Flags) {
        if std::ptr::eq(ast, &syntax.ast) {
            let signs = [r"\u", r"\U", r"\x{", r"\p", "(?u"];
            self.means_characters |=
                !syntax.regex.is_ascii() || signs.iter().any(|sign| syntax.regex.contains(sign));
        }
        let place = |ast: &Ast| (syntax.pattern, range(ast.span()));
        match ast {
            Ast::Concat(concat) => {
                for (index, part) in concat.asts.iter().enumerate() {
                    let Some(angle) = angle(part) else { continue };
                    let word = if angle == '<' { index + 1 } else { index.wrapping_sub(1) };
                    if !concat.asts.get(word).is_some_and(may_be_word) {
                        self.stray_angle.get_or_insert((place(part), angle));
                    }
                }
            }
            Ast::Assertion(_) => match angle(ast) {
                Some('<') => _ = self.word_start.get_or_insert(place(ast)),
                Some(_) => _ = self.word_end.get_or_insert(place(ast)),
                None => {}
            },
            Ast::Literal(literal) if flags.unicode => self.literal(literal, syntax),
            Ast::ClassBracketed(class) if flags.unicode => self.set(&class.kind, syntax),
            _ => {}
        }
    }

    fn set(&mut self, set: &ClassSet, syntax: &Syntax<'a>) {
        match set {
            ClassSet::Item(item) => self.item(item, syntax),
            ClassSet::BinaryOp(operation) => {
                self.set(&operation.lhs, syntax);
                self.set(&operation.rhs, syntax);
            }
        }
    }

    fn item(&mut self, item: &ClassSetItem, syntax: &Syntax<'a>) {
        match item {
            ClassSetItem::Literal(literal) => self.literal(literal, syntax),
            ClassSetItem::Range(ends) => self.literal(&ends.end, syntax),
            ClassSetItem::Bracketed(class) => self.set(&class.kind, syntax),
            ClassSetItem::Union(union) => union.items.iter().for_each(|i| self.item(i, syntax)),
            _ => {}
        }
    }

    fn literal(&mut self, literal: &Literal, syntax: &Syntax<'a>) {
        if let Some(byte @ 0x80..) = literal.byte() {
            self.high_byte.get_or_insert(((syntax.pattern, range(&literal.span)), byte));
        }
    }

    /// The warnings for a rule that became `hir`, in a lexer that reads `text` or else bytes.
    /// Every `\<` and `\>` is suspect in a rule that `is_refused`.
    pub fn warnings(self, hir: &Hir, text: bool, is_refused: bool) -> Vec<Diagnostic> {
        // Around a keyword the pair is a well-known idiom. Around anything else it is likely a tag.
        let is_tag =
            self.word_end.is_some() && self.word_start.is_some() && !shape::lists_words(hir);
        let any =
            self.word_start.map(|place| (place, '<')).or(self.word_end.map(|place| (place, '>')));
        let angle = self.stray_angle.or(any.filter(|_| is_tag || is_refused));
        let angle = angle.map(|((pattern, range), angle)| {
            let end = if angle == '<' { "start" } else { "end" };
            let message =
                format!("`\\{angle}` is the {end} of a word, not the character `{angle}`");
            Diagnostic::warning(Lint::EscapedAngle, message, pattern.site_of(range)).help(format!(
                "write `<` and `>` with no `\\`; if the boundary is meant, write `\\b{{{end}}}`"
            ))
        });
        let high_byte = self.high_byte.filter(|_| !text && !self.means_characters);
        let high_byte = high_byte.map(|((pattern, range), byte)| {
            let message =
                format!(r"`\x{byte:02X}` is the character U+00{byte:02X} in UTF-8, not one byte");
            Diagnostic::warning(Lint::ByteAsCharacter, message, pattern.site_of(range)).help(format!(
                r"for bytes, start the pattern with `(?-u)`; if the character is meant, write `\u{{{byte:X}}}`"
            ))
        });
        angle.into_iter().chain(high_byte).collect()
    }
}

/// Gives `error` the advice of a warning about `\<` or `\>`, which is then its likely cause.
pub(super) fn as_cause(mut error: Diagnostic, warnings: &[Diagnostic]) -> Diagnostic {
    if let Some(cause) = warnings.iter().find(|warning| warning.lint == Some(Lint::EscapedAngle)) {
        error.notes = vec![cause.message.clone()];
        error.help.clone_from(&cause.help);
    }
    error
}

fn angle(ast: &Ast) -> Option<char> {
    let Ast::Assertion(assertion) = ast else { return None };
    match assertion.kind {
        AssertionKind::WordBoundaryStartAngle => Some('<'),
        AssertionKind::WordBoundaryEndAngle => Some('>'),
        _ => None,
    }
}

fn may_be_word(ast: &Ast) -> bool {
    match ast {
        Ast::Literal(literal) => regex_syntax::is_word_character(literal.c),
        Ast::Repetition(repetition) => may_be_word(&repetition.ast),
        other => angle(other).is_none(),
    }
}
