//! Says why the token at a place is that token.

use lexgen::Span;
use lexgen_core::grammar::Grammar;
use lexgen_tools::explain::{self, Match, Outcome};
use serde::{Deserialize, Serialize};

use crate::lexer::Found;
use crate::session::Session;
use crate::text::Extent;

/// Of a token that joins more matches than this, only the first ones and the last are explained.
const MOST_MATCHES: usize = 12;

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Place {
    /// A token's index in the list.
    Token(usize),
    /// An offset, which may lie in skipped text.
    Offset(usize),
}

#[derive(Serialize)]
pub struct Explanation {
    /// The index of the token, unless this is skipped text.
    token: Option<usize>,
    #[serde(flatten)]
    extent: Extent,
    /// Several, if they were joined.
    matches: Vec<Why>,
    /// At the last token, what the input leaves open.
    ending: Vec<String>,
}

#[derive(Serialize)]
struct Why {
    heading: String,
    modes: Vec<String>,
    contenders: Vec<Contender>,
    remarks: Vec<String>,
}

#[derive(Serialize)]
struct Contender {
    rule: usize,
    written: String,
    line: usize,
    outcome: &'static str,
    story: String,
}

/// A place, as the list and the bytes of the input have it.
pub struct Target<'a> {
    grammar: &'a Grammar,
    token: Option<usize>,
    /// The token, or else one byte of skipped text.
    span: Span,
    /// For a token of no length, how many more of those stand at its offset up to and with it.
    empty_left: usize,
}

impl<'a> Target<'a> {
    pub fn new(session: &'a Session, place: Place) -> Self {
        let (grammar, list) = (session.grammar.grammar(), &session.list);
        let token = |index| list.iter_from(index).next();
        let found = match place {
            Place::Token(index) => token(index).ok_or(session.input.as_str().len()),
            Place::Offset(units) => {
                // After the last character, it is that one which was typed.
                let at = session.input.bytes(units);
                let at = at.min(session.input.as_str().len().saturating_sub(1));
                token(list.index_at(at)).filter(|found| found.span.contains(&at)).ok_or(at)
            }
        };
        match found {
            Ok(Found { index, span, .. }) => {
                let is_twin = |&other: &usize| token(other).is_some_and(|it| it.span == span);
                let empty_left = (0..=index).rev().take_while(is_twin).count();
                Self { grammar, token: Some(index), span, empty_left }
            }
            Err(at) => Self { grammar, token: None, span: at..at + 1, empty_left: 0 },
        }
    }

    /// Whether `found`, the next match of the input, is the target or a part of it.
    pub fn is_next(&mut self, found: &Match) -> bool {
        if !self.span.is_empty() {
            let ends_join = found.joined_from == Some(self.span.start);
            return ends_join
                || (found.span.start < self.span.end && self.span.start < found.span.end);
        }
        let start = found.joined_from.unwrap_or(found.span.start);
        let is_here = (start..found.span.end) == self.span;
        let is_twin = self.empty_left > 0 && is_here && found.is_token(self.grammar);
        self.empty_left -= usize::from(is_twin);
        is_twin && self.empty_left == 0
    }
}

pub fn explain(session: &Session, place: Place) -> Result<Explanation, String> {
    let (subject, input) = (session.grammar.subject(None)?, session.input.as_str());
    let mut target = Target::new(session, place);
    let (token, span) = (target.token, target.span.clone());
    let is_last = session.list.index_at(span.end) == session.list.count();
    let matches = session.grammar.matches(input);
    let matches = matches.take_while(|found| is_last || found.span.start <= span.end);
    let mut parts = 0;
    let explain::Explanation { matches, ending } =
        explain::why(&subject, input, matches, |found| {
            let is_part = target.is_next(found);
            parts += usize::from(is_part);
            is_part && (parts < MOST_MATCHES || found.span.end == span.end)
        });
    let span = match (token, matches.first()) {
        (None, Some(skipped)) => &skipped.span,
        _ => &span,
    };
    Ok(Explanation {
        token,
        extent: session.input.extent(span),
        ending: if is_last { ending } else { Vec::new() },
        matches: matches.into_iter().map(Why::from).collect(),
    })
}

impl From<explain::Why> for Why {
    fn from(explain::Why { heading, modes, contenders, remarks, .. }: explain::Why) -> Self {
        let contender = |explain::Contender { rule, written, line, outcome, story, .. }| {
            let outcome = match outcome {
                Outcome::Won => "won",
                Outcome::Lost => "lost",
                Outcome::Failed => "failed",
            };
            Contender { rule, written, line, outcome, story }
        };
        Self {
            heading,
            modes,
            contenders: contenders.into_iter().map(contender).collect(),
            remarks,
        }
    }
}
