//! Translates the leaves of a syntax tree: characters, classes and anchors.

use std::collections::HashMap;

use regex_syntax::ast::{self, Ast, ClassSetItem, Flag};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{self, Class, Hir};

use super::case;
use super::extensions::range;
use crate::grammar::{Case, Pattern};

/// The flags in force at one place in a pattern.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Flags {
    pub case: Case,
    pub unicode: bool,
    pub verbose: bool,
    pub swap_greed: bool,
    multi_line: bool,
    dot_matches_new_line: bool,
    crlf: bool,
    /// Whether a leaf may only match UTF-8. No pattern can change this one.
    text: bool,
}

impl Flags {
    /// The flags at the start of `pattern`.
    pub fn new(pattern: &Pattern, text: bool) -> Self {
        Self {
            case: pattern.case,
            unicode: pattern.unicode,
            verbose: false,
            swap_greed: false,
            multi_line: false,
            dot_matches_new_line: false,
            crlf: false,
            text,
        }
    }

    pub fn apply(&mut self, written: &ast::Flags) {
        if let Some(on) = written.flag_state(Flag::CaseInsensitive) {
            self.case = if on { Case::Unicode } else { Case::Exact };
        }
        for (flag, state) in [
            (Flag::Unicode, &mut self.unicode),
            (Flag::IgnoreWhitespace, &mut self.verbose),
            (Flag::SwapGreed, &mut self.swap_greed),
            (Flag::MultiLine, &mut self.multi_line),
            (Flag::DotMatchesNewLine, &mut self.dot_matches_new_line),
            (Flag::CRLF, &mut self.crlf),
        ] {
            *state = written.flag_state(flag).unwrap_or(*state);
        }
    }
}

/// The leaves translated so far, by their text. Grammars repeat their large classes.
#[derive(Default)]
pub(super) struct Leaves(HashMap<(String, Flags), Hir>);

impl Leaves {
    /// The text of `leaf`, if it is a class that has not been translated yet.
    pub fn if_new<'r>(&self, leaf: &Ast, regex: &'r str, flags: Flags) -> Option<&'r str> {
        let written = &regex[range(leaf.span())];
        let is_class = !matches!(leaf, Ast::Literal(_));
        (is_class && !self.0.contains_key(&(written.to_owned(), flags))).then_some(written)
    }

    /// Translates `leaf`, which was parsed from `regex`.
    pub fn translate(&mut self, leaf: &Ast, regex: &str, flags: Flags) -> Result<Hir, hir::Error> {
        match leaf {
            Ast::Literal(literal) if flags.unicode => Ok(case::character(literal.c, flags.case)),
            _ => {
                let key = (regex[range(leaf.span())].to_owned(), flags);
                if let Some(known) = self.0.get(&key) {
                    return Ok(known.clone());
                }
                let hir = translate(leaf, flags)?;
                self.0.insert(key, hir.clone());
                Ok(hir)
            }
        }
    }
}

fn translate(leaf: &Ast, flags: Flags) -> Result<Hir, hir::Error> {
    let folds_characters = flags.unicode && flags.case != Case::Exact;
    let class = match leaf {
        // regex-syntax would sort the class anew for each of its members.
        Ast::ClassBracketed(class) if flags.unicode => ClassSetItem::Bracketed(class.clone()),
        Ast::ClassUnicode(class) if folds_characters => ClassSetItem::Unicode((**class).clone()),
        _ => {
            let mut translator = TranslatorBuilder::new()
                .utf8(flags.text)
                .unicode(flags.unicode)
                .case_insensitive(flags.case != Case::Exact)
                .multi_line(flags.multi_line)
                .dot_matches_new_line(flags.dot_matches_new_line)
                .crlf(flags.crlf)
                .build();
            // The text would serve only regex-syntax's own display of an error.
            return translator.translate("", leaf);
        }
    };
    Ok(Hir::class(Class::Unicode(case::class(&class, flags.case)?)))
}
