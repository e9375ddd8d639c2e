//! Bounds the memory that rules take as they are read.
//!
//! Each pattern of a line, and each depth of inheritance, makes a copy of the whole rule. So a
//! short spec could ask for gigabytes.

use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, ModeChange, Name, Pattern, Rule};

/// The bytes that a grammar's rules may take, and those that they have taken.
#[derive(Clone, Copy)]
pub struct Allowance {
    most: usize,
    used: usize,
}

impl Allowance {
    /// Far more than the most rules that a lexer can have will take, if they are ordinary.
    pub const DEFAULT: Self = Self { most: 256 << 20, used: 0 };

    /// An allowance of `bytes`, or the default if that is less.
    pub fn at_most(bytes: usize) -> Self {
        Self { most: bytes.min(Self::DEFAULT.most), used: 0 }
    }

    /// The bytes that the rules have taken.
    pub fn used(self) -> usize {
        self.used
    }

    pub(super) fn is_exceeded(self) -> bool {
        self.used > self.most
    }

    /// Pays for the last rule of `grammar`, and for the `names` that its `after` lists.
    pub(super) fn pay(&mut self, grammar: &Grammar, names: &[Name]) -> Result<(), Diagnostic> {
        let Some(rule) = grammar.rules.last() else { return Ok(()) };
        self.used += bytes(rule, names);
        if !self.is_exceeded() {
            return Ok(());
        }
        let name = grammar.rule_name(grammar.rules.len() - 1);
        let message = format!("`{name}` takes the rules past the limit on memory");
        Err(Diagnostic::error(message, rule.pattern.site.clone())
            .note("a rule is copied for each of its patterns, and for modes that inherit it")
            .help("use fewer or shorter rules, or join the patterns in one regex"))
    }
}

fn bytes(rule: &Rule, names: &[Name]) -> usize {
    let closer = rule.closer.iter().flat_map(|it| it.nested_opener.iter().chain([&it.pattern]));
    // A pattern is kept as it was written, and with its escapes undone.
    let patterns = closer.chain([&rule.pattern]).map(|pattern: &Pattern| 2 * pattern.written.len());
    let entered = match &rule.change {
        Some(ModeChange::Push(mode) | ModeChange::Switch(mode)) => Some(mode),
        _ => None,
    };
    let names = names.iter().chain(entered).chain(&rule.defer);
    let lists = rule.modes.len() + rule.after.as_ref().map_or(0, |after| after.variants.len());
    // The list of rules has room to double.
    3 * size_of::<Rule>()
        + patterns.sum::<usize>()
        + names.map(|name| size_of::<Name>() + name.text.len()).sum::<usize>()
        + 2 * lists * size_of::<usize>()
        + rule.invalid.as_ref().map_or(0, String::len)
        + rule.allowed.len()
}
