//! What a flex file holds.

use std::ops::Range;

use super::c_code::Macros;
use super::regex::Pattern;

pub struct FlexFile<'a> {
    /// All that the file holds, in its order.
    pub items: Vec<Item>,
    pub rules: Vec<Rule>,
    /// The start conditions, of which the first is `INITIAL`.
    pub conditions: Vec<Condition>,
    pub macros: Macros<'a>,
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
    /// An `<<EOF>>` rule, with its action.
    EndRule(Range<usize>),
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

impl FlexFile<'_> {
    /// The index of the start condition `name`.
    pub fn condition(&self, name: &str) -> Option<usize> {
        self.conditions.iter().position(|condition| condition.name == name)
    }
}
