//! The tokens that stand for indentation.

use super::MARK;
use crate::Token;
use crate::random::Grammar;

pub(super) struct Blocks<'a> {
    grammar: &'a Grammar,
    max_depth: usize,
    /// The width of each open block, the innermost last.
    widths: Vec<usize>,
    is_line_measured: bool,
}

impl<'a> Blocks<'a> {
    pub fn new(grammar: &'a Grammar, max_depth: usize) -> Self {
        Self { grammar, max_depth, widths: Vec::new(), is_line_measured: false }
    }

    /// What comes before the token or the error that starts at `start`.
    pub fn before(&mut self, variant: Option<usize>, input: &[u8], start: usize) -> Vec<Token> {
        let Some(newline) = self.grammar.newline else { return Vec::new() };
        if variant == Some(newline) {
            self.is_line_measured = false;
            return Vec::new();
        }
        if start == input.len() {
            return self.close(start);
        }
        let is_trivia = variant.is_some_and(|variant| self.grammar.rules[variant].is_trivia);
        if is_trivia || std::mem::replace(&mut self.is_line_measured, true) {
            return Vec::new();
        }
        let kinds = self.go_to(self.width(&input[..start]));
        kinds.into_iter().map(|kind| (kind, start, start)).collect()
    }

    /// Closes every block at `end`.
    pub fn close(&mut self, end: usize) -> Vec<Token> {
        self.go_to(0).into_iter().map(|kind| (kind, end, end)).collect()
    }

    fn go_to(&mut self, width: usize) -> Vec<Option<usize>> {
        let [indent, dedent] = self.grammar.indent_and_dedent().map(Some);
        let outer = self.widths.iter().filter(|&&open| open <= width).count();
        let (closed, fits) =
            (self.widths.len() - outer, width == 0 || self.widths.contains(&width));
        self.widths.truncate(outer);
        if fits {
            return vec![dedent; closed];
        }
        if outer == self.max_depth {
            return vec![None];
        }
        self.widths.push(width);
        match closed {
            0 => vec![indent],
            _ => [vec![dedent; closed - 1], vec![None]].concat(),
        }
    }

    /// The width of the last line of `text`.
    fn width(&self, text: &[u8]) -> usize {
        let line = text.rsplit(|&byte| byte == b'\n').next().unwrap_or_default();
        let characters: Vec<char> = match self.grammar.text {
            true => String::from_utf8_lossy(line).chars().collect(),
            false => {
                line.strip_prefix(MARK).unwrap_or(line).iter().copied().map(char::from).collect()
            }
        };
        characters.into_iter().fold(0, |width, character| match character {
            '\t' => (width + 1usize).next_multiple_of(8),
            '\x0C' | '\u{FEFF}' => width,
            _ => width + 1,
        })
    }
}
