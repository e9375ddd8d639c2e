//! A spec that is being written, with the notes that it has so far.

use std::collections::HashSet;

use super::document::{Document, printable};
use crate::import::actions::{Rest, RestKind};
use crate::import::{Imported, Note};

/// The most characters of an action that a note quotes.
const MOST_QUOTED: usize = 50;

#[derive(Default)]
pub struct Draft {
    pub document: Document,
    notes: Vec<Note>,
    /// The start conditions that have a rule.
    conditions: HashSet<usize>,
}

impl Draft {
    pub fn note(&mut self, line: usize, text: String) {
        self.document.comment(&format!("TODO (line {line}): {text}"));
        self.notes.push(Note { line, text });
    }

    /// Notes the code that is left to port of an action that returns `token`.
    pub fn note_rest(&mut self, line: usize, rest: &Rest, token: Option<&str>) {
        let advice: String = rest.advice.iter().map(|advice| format!("; {advice}")).collect();
        let (code, token) = (gist(&rest.code), token.unwrap_or_default());
        let (comment, text) = match rest.kind {
            RestKind::Whole => ("port this action".into(), format!("port the action `{code}`")),
            RestKind::Part => (
                "port this action, of which the rule does all but the code below".into(),
                format!("port the action `{code}`; the rule does the rest of it"),
            ),
            RestKind::Value => (
                format!("give {token} a field for this value"),
                format!("give {token} a field for the value `{code}`"),
            ),
        };
        self.document.comment(&format!("TODO (line {line}): {comment}{advice}"));
        self.document.quote(&rest.code);
        self.notes.push(Note { line, text: text + &advice });
    }

    /// Adds a rule in `conditions`, given the names of all the modes.
    pub fn rule(&mut self, conditions: &[usize], modes: &[String], text: String) {
        self.conditions.extend(conditions);
        let names: Vec<&str> = conditions.iter().map(|&condition| &*modes[condition]).collect();
        self.document.rule((conditions != [0]).then(|| names.join(", ")), text);
    }

    pub fn has_rule_in(&self, condition: usize) -> bool {
        self.conditions.contains(&condition)
    }

    pub fn finish(mut self) -> Imported {
        self.notes.sort_by_key(|note| note.line);
        Imported { spec: self.document.finish(), notes: self.notes }
    }
}

/// The start of `code`, on one line.
fn gist(code: &str) -> String {
    let words = printable(code).split_whitespace().collect::<Vec<_>>().join(" ");
    match words.char_indices().nth(MOST_QUOTED) {
        Some((end, _)) => format!("{}…", &words[..end]),
        None => words,
    }
}
