//! Finds a closer by pasting the tag into a regex, and trying that at every character.

use std::ops::Range;

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use super::Oracle;
use super::regexes::in_case;
use crate::random::{Case, Closer};

impl Oracle<'_> {
    /// The end of the token that `rule` opens with `opener`. `None` if the input ends first.
    pub(super) fn closed(&self, rule: usize, input: &[u8], opener: Range<usize>) -> Option<usize> {
        let case = self.grammar.rules[rule].case;
        let Some(Closer { before_tag, rest, is_nested, inner, may_be_end }) =
            &self.grammar.rules[rule].closer
        else {
            return Some(opener.end);
        };
        let start = before_tag.as_ref().map_or(String::new(), |before| {
            let tag = self.group(rule, input, opener.clone()).unwrap_or_default();
            in_case(before, case) + &literally(&input[tag], case)
        });
        let closer = self.paths(start + &in_case(rest, case));
        let inner_end = |at| match inner {
            Some(inner) => self.paths(in_case(inner, case)).end(input, at),
            None => self.match_end(rule, input, at),
        };
        let (mut at, mut depth) = (opener.end, 1);
        while depth > 0 {
            let is_boundary = self.is_boundary(input, at);
            if let Some(end) = closer.end(input, at).filter(|_| is_boundary) {
                (at, depth) = (end, depth - 1);
            } else if let Some(end) = inner_end(at).filter(|_| *is_nested) {
                (at, depth) = (end, depth + 1);
            } else if at == input.len() {
                return may_be_end.then_some(at);
            } else {
                at += 1;
            }
        }
        Some(at)
    }
}

/// A regex for `text`, in which a letter may take any `case` that leaves its length as it is.
pub(super) fn literally(text: &[u8], case: Case) -> String {
    if case != Case::Unicode {
        let flags = if case == Case::Ascii { "i-u" } else { "-u" };
        return text.iter().map(|byte| format!(r"(?{flags}:\x{byte:02X})")).collect();
    }
    let cases = |c: char| {
        let mut class = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
        class.case_fold_simple();
        let all = class.iter().flat_map(|range| range.start()..=range.end());
        let same = all.filter(|other| other.len_utf8() == c.len_utf8());
        format!("[{}]", same.map(|other| other.escape_unicode().to_string()).collect::<String>())
    };
    std::str::from_utf8(text)
        .expect("only a text lexer has such a tag")
        .chars()
        .map(cases)
        .collect()
}
