//! A grammar as the tests draw it.

use super::regex::Regex;

/// The names of the modes.
pub const MODES: [&str; 3] = ["Main", "Two", "Three"];

/// One rule. Its variant is its index, unless it shares that of another.
#[derive(Clone, Debug)]
pub struct Rule {
    /// What it consumes.
    pub head: Regex,
    /// A trailing look-ahead, and whether it must match.
    pub ahead: Option<(Regex, bool)>,
    /// Whether the look-ahead is opened under `(?x)`, with a space after its bracket.
    pub is_spaced: bool,
    /// Whether the head is a literal, and is written as one.
    pub is_literal: bool,
    /// The option that says how letters are compared.
    pub case: Case,
    /// Whether its text is dropped.
    pub skip: bool,
    /// Its priority.
    pub priority: u8,
    /// Its modes, as bits.
    pub modes: u8,
    /// `push`, `switch`, `pop` or `push_deferred`, and the mode.
    pub change: Option<(&'static str, usize)>,
    /// What ends its token.
    pub closer: Option<Closer>,
    /// Whether it has the option `join`.
    pub joins: bool,
    /// What its pattern has besides the head, or in its place.
    pub form: Form,
    /// What it asks of the previous token.
    pub after: Option<After>,
    /// The earlier rule whose variant it has.
    pub shares: Option<usize>,
    /// Whether the variant with its index is trivia.
    pub is_trivia: bool,
    /// Whether its match is an error.
    pub is_invalid: bool,
    /// The mode that it puts on the waiting list.
    pub defers: Option<usize>,
    /// Whether its group `g` is written as `tag`.
    pub has_tag: bool,
}

/// The sorts of pattern.
#[derive(Clone, Debug)]
pub enum Form {
    /// The head.
    Pattern,
    /// This, then `\k<tag>`, then the head.
    Tagged(Regex),
    /// `/\z/`.
    End,
    /// `otherwise`.
    Otherwise,
}

/// A rule's `after` or `not_after`.
#[derive(Clone, Debug)]
pub struct After {
    /// Whether it is `not_after`.
    pub is_negated: bool,
    /// The variants that it lists.
    pub variants: Vec<usize>,
    /// Whether it lists `start`.
    pub start: bool,
    /// Whether the variants are listed through a `set`.
    pub is_set: bool,
}

/// How a rule compares letters.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Case {
    /// As they are.
    Exact,
    /// With `ignore_ascii_case`.
    Ascii,
    /// With `ignore_case`.
    Unicode,
}

/// What ends a rule's token.
#[derive(Clone, Debug)]
pub struct Closer {
    /// What stands before `\k<g>`, if the closer has that.
    pub before_tag: Option<Regex>,
    /// What follows it, or the whole closer.
    pub rest: Regex,
    /// Whether openers nest.
    pub is_nested: bool,
    /// What nests in place of the opener.
    pub inner: Option<Regex>,
    /// Whether it ends in `|\z`.
    pub may_be_end: bool,
}

/// A random grammar.
#[derive(Clone)]
pub struct Grammar {
    /// Whether it reads text.
    pub text: bool,
    /// Its rules.
    pub rules: Vec<Rule>,
    /// The value of the option `recover`.
    pub recover: Option<&'static str>,
    /// For each mode, the one that it extends.
    pub parents: [Option<usize>; 3],
    /// With the option `indentation`, the variant that ends a line.
    pub newline: Option<usize>,
    /// The value of the option `max_depth`.
    pub max_depth: Option<usize>,
}

impl Grammar {
    /// A grammar with no options.
    pub(super) fn new(text: bool, rules: Vec<Rule>) -> Self {
        Self { text, rules, recover: None, parents: [None; 3], newline: None, max_depth: None }
    }

    /// The variant of the rule `index`, unless it skips or is `invalid`.
    pub fn variant(&self, index: usize) -> Option<usize> {
        let rule = &self.rules[index];
        (!rule.skip && !rule.is_invalid).then_some(rule.shares.unwrap_or(index))
    }

    /// The variants `Indent` and `Dedent`, which follow those of the rules.
    pub fn indent_and_dedent(&self) -> [usize; 2] {
        [self.rules.len(), self.rules.len() + 1]
    }

    /// The modes that have rules of their own, and `Main`.
    pub(super) fn modes(&self) -> Vec<usize> {
        modes_in(self.rules.iter().fold(1, |modes, rule| modes | rule.modes))
    }
}

/// The modes whose bits are set.
pub(super) fn modes_in(bits: u8) -> Vec<usize> {
    (0..MODES.len()).filter(|mode| bits >> mode & 1 == 1).collect()
}

impl Rule {
    /// A rule in `Main` with no option but `case`.
    pub(super) fn plain(head: Regex, case: Case) -> Self {
        Self {
            is_literal: matches!(head, Regex::Literal(_)),
            head,
            ahead: None,
            is_spaced: false,
            case,
            skip: false,
            priority: 0,
            modes: 1,
            change: None,
            closer: None,
            joins: false,
            form: Form::Pattern,
            after: None,
            shares: None,
            is_trivia: false,
            is_invalid: false,
            defers: None,
            has_tag: false,
        }
    }

    /// Whether its pattern is the empty string, or only a look-ahead.
    pub(super) fn is_empty(&self) -> bool {
        matches!((&self.form, &self.head), (Form::Pattern, Regex::Literal("") | Regex::Ahead(..)))
    }
}
