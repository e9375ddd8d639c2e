//! An input under one grammar, and its tokens as the page shows them.

use serde::{Deserialize, Serialize};

use crate::grammar::Compiled;
use crate::lexer::{Found, List};
use crate::text::{Extent, Text};

/// The most characters of a token's text in its row.
const MOST_SHOWN: usize = 60;
/// Each diagnosis may read to the end of the input. Past so many bytes of that in one reply,
/// errors get a plain message.
const MOST_READ_AGAIN: usize = 2 << 20;

pub struct Session {
    pub grammar: Compiled,
    pub input: Text,
    pub list: Box<dyn List>,
}

/// The UTF-16 units `from..to` give way to `insert`.
#[derive(Deserialize)]
pub struct Edit {
    from: usize,
    to: usize,
    insert: String,
}

#[derive(Serialize)]
pub struct Token {
    index: usize,
    #[serde(flatten)]
    extent: Extent,
    /// `None` for an error.
    kind: Option<usize>,
    /// `None` if no rule matched it.
    rule: Option<usize>,
    /// For an error, what is wrong.
    diagnosis: Option<String>,
}

#[derive(Serialize)]
pub struct Row {
    #[serde(flatten)]
    token: Token,
    /// The start of its text.
    text: String,
}

impl Session {
    pub fn new(grammar: Compiled, list: Box<dyn List>) -> Self {
        Self { grammar, input: Text::default(), list }
    }

    /// Gives the number of tokens.
    pub fn set_input(&mut self, text: String) -> usize {
        self.list.set_text(&text);
        self.input = Text::new(text);
        self.list.count()
    }

    /// Makes one edit after another, and gives the number of tokens.
    pub fn edit(&mut self, edits: &[Edit]) -> Result<usize, String> {
        for Edit { from, to, insert } in edits {
            let replaced = self.input.replace(*from, *to, insert);
            self.list.edit(self.input.as_str(), replaced, insert.len())?;
        }
        Ok(self.list.count())
    }

    /// The tokens that touch the UTF-16 units `from..to`.
    pub fn between(&self, from: usize, to: usize) -> Vec<Token> {
        let (end, start) = (self.input.bytes(to), self.input.bytes(from));
        let mut budget = MOST_READ_AGAIN;
        let tokens = self.list.iter_from(self.list.index_at(start.saturating_sub(1)));
        let tokens = tokens.take_while(|found| found.span.start <= end);
        tokens.map(|found| self.token(&found, &mut budget)).collect()
    }

    pub fn rows(&self, first: usize, count: usize) -> Vec<Row> {
        let mut budget = MOST_READ_AGAIN;
        let row = |found: Found| {
            let bytes = &self.input.as_str().as_bytes()[found.span.clone()];
            let start = String::from_utf8_lossy(&bytes[..bytes.len().min(4 * MOST_SHOWN)]);
            let text = start.chars().take(MOST_SHOWN).collect();
            Row { token: self.token(&found, &mut budget), text }
        };
        self.list.iter_from(first).take(count).map(row).collect()
    }

    fn token(&self, found: &Found, budget: &mut usize) -> Token {
        let diagnosis = found.kind.err().map(|error| {
            let diagnose = || self.list.diagnose(self.input.as_str(), found.index);
            let Some(diagnosis) = (*budget > 0).then(diagnose).flatten() else {
                return error.to_string();
            };
            *budget = budget.saturating_sub(diagnosis.offset().saturating_sub(found.span.start));
            diagnosis.to_string()
        });
        let extent = self.input.extent(&found.span);
        Token { index: found.index, extent, kind: found.kind.ok(), rule: found.rule, diagnosis }
    }
}
