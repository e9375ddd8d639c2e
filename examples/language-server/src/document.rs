//! An open file: its text, and its tokens kept up to date.

use lexgen::{Lexer, Span, TokenList};

use crate::token::{LEGEND, Token};

/// A diagnosis reads its text again, so only so many errors are reported.
const MOST_ERRORS: usize = 100;

/// A place as the protocol gives it. Both count from 0, the column in UTF-16 code units.
#[derive(Clone, Copy, Default)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

pub struct Document {
    text: String,
    tokens: TokenList<Token>,
}

impl Document {
    pub fn new(text: &str) -> Self {
        Self { text: text.into(), tokens: TokenList::new(text) }
    }

    /// Replaces the text between two positions, and lexes only what that can have changed.
    pub fn edit(&mut self, ends: [Position; 2], new: &str) {
        let [from, to] = ends.map(|position| self.offset(position));
        let replaced = from.min(to)..from.max(to);
        self.text.replace_range(replaced.clone(), new);
        self.tokens.edit(&self.text, replaced, new.len()).expect("the text had the same edit");
    }

    /// Five numbers for each line of each token: how far its line and its column are from the last
    /// one's, its length, its type and its modifiers.
    pub fn semantic_tokens(&self) -> Vec<usize> {
        let (mut lexer, mut last, mut data) = (self.lexer(), Position::default(), Vec::new());
        for (kind, span) in &self.tokens {
            let Some(number) = kind.ok().map(|kind| kind as usize).filter(|&n| n < LEGEND.len())
            else {
                continue;
            };
            for line in self.lines(span).filter(|line| !line.is_empty()) {
                let at = position(&mut lexer, line.start);
                let column = if at.line == last.line { at.column - last.column } else { at.column };
                let len = self.text[line].encode_utf16().count();
                data.extend([at.line - last.line, column, len, number, 0]);
                last = at;
            }
        }
        data
    }

    /// The ends and the message of each lexical error.
    pub fn errors(&self) -> Vec<([Position; 2], String)> {
        let mut lexer = self.lexer();
        let errors = self.tokens.iter().enumerate();
        let errors = errors.filter_map(|(index, (kind, span))| Some((index, kind.err()?, span)));
        let describe = |(index, kind, span): (usize, lexgen::ErrorKind, Span)| {
            let diagnosis = self.tokens.lexer_at(&self.text, index).and_then(|mut lexer| {
                lexer.next();
                lexer.diagnose()
            });
            let ends = [span.start, span.end].map(|offset| position(&mut lexer, offset));
            (ends, diagnosis.map_or_else(|| kind.to_string(), |diagnosis| diagnosis.to_string()))
        };
        errors.take(MOST_ERRORS).map(describe).collect()
    }

    fn lexer(&self) -> Lexer<'_, Token> {
        Token::lexer(&self.text)
    }

    /// The byte offset of `position`. A column past the end of its line means that end.
    fn offset(&self, Position { line, column }: Position) -> usize {
        let Some(line) = self.lines(0..self.text.len()).nth(line) else { return self.text.len() };
        let mut units = 0;
        let is_past = |(_, character): &(usize, char)| {
            units += character.len_utf16();
            units > column
        };
        let found = self.text[line.clone()].char_indices().find(is_past);
        found.map_or(line.end, |(offset, _)| line.start + offset)
    }

    /// The lines of `span`, without their LF, CRLF or CR.
    fn lines(&self, span: Span) -> impl Iterator<Item = Span> {
        let mut next = Some(span.start);
        std::iter::from_fn(move || {
            let start = next?;
            let end = self.text[start..span.end].find(['\r', '\n']).map(|len| start + len);
            next =
                end.map(|end| end + 1 + usize::from(self.text[end..span.end].starts_with("\r\n")));
            Some(start..end.unwrap_or(span.end))
        })
    }
}

/// Costs the distance from the last offset that `lexer` was asked about.
fn position(lexer: &mut Lexer<'_, Token>, offset: usize) -> Position {
    let location = lexer.location_at(offset);
    // lexgen gives a leading byte-order mark no column, but an editor that sends one counts it.
    let has_mark = location.line == 1 && offset > 0 && lexer.source().starts_with('\u{FEFF}');
    Position { line: location.line - 1, column: location.utf16_column - 1 + usize::from(has_mark) }
}
