//! What a flex file holds.

use std::ops::Range;

use super::regex::{Pattern, Regex};

pub struct FlexFile {
    /// All that the file holds, in its order.
    pub items: Vec<Item>,
    pub rules: Vec<Rule>,
    pub end_rules: Vec<EndRule>,
    /// The start conditions, of which the first is `INITIAL`.
    pub conditions: Vec<Condition>,
    /// Where the C code outside the actions stands.
    pub code: Vec<Range<usize>>,
    /// Whether text that no rule matches is echoed. Otherwise it stops the scanner.
    pub echoes: bool,
}

pub enum Item {
    BlankLine,
    Comment(Range<usize>),
    /// C code outside an action.
    Code(Range<usize>),
    /// A line of options or of table sizes.
    Directive(Range<usize>),
    Definition {
        name: String,
        line: Range<usize>,
    },
    /// An index into `FlexFile::rules`.
    Rule(usize),
    /// An index into `FlexFile::end_rules`.
    EndRule(usize),
}

pub struct Condition {
    pub name: String,
    pub is_exclusive: bool,
}

pub struct Rule {
    /// Where its start conditions and its pattern stand.
    pub written: Range<usize>,
    /// Indexes into `FlexFile::conditions`, ascending.
    pub conditions: Vec<usize>,
    pub pattern: Pattern,
    /// For a rule whose action is `|`, that of the rule that it leads to.
    pub action: Range<usize>,
    /// Whether the action of the rule before it is `|`.
    pub shares_with_previous: bool,
}

impl Rule {
    /// The byte that each of its matches starts with, if its pattern is one text.
    pub fn first_byte(&self) -> Option<u8> {
        match &self.pattern.head {
            Regex::Text { bytes, caseless } => {
                bytes.first().copied().filter(|first| !(*caseless && first.is_ascii_alphabetic()))
            }
            _ => None,
        }
    }
}

/// An `<<EOF>>` rule.
pub struct EndRule {
    /// Where its start conditions and its `<<EOF>>` stand.
    pub written: Range<usize>,
    /// Those of its conditions for which no such rule comes before it.
    pub conditions: Vec<usize>,
    pub action: Range<usize>,
}

impl FlexFile {
    /// The action and the start conditions of each of `rules`, and then of each of `end_rules`.
    pub fn actions(&self) -> impl Iterator<Item = (&Range<usize>, &[usize])> {
        let at_end = self.end_rules.iter().map(|rule| (&rule.action, &rule.conditions[..]));
        self.rules.iter().map(|rule| (&rule.action, &rule.conditions[..])).chain(at_end)
    }

    /// The index of the start condition `name`.
    pub fn condition(&self, name: &str) -> Option<usize> {
        self.conditions.iter().position(|condition| condition.name == name)
    }
}
