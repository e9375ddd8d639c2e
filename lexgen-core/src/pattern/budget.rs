//! Keeps the parsing of patterns within the limits, by charging for each costly step before it runs.

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::automata::{Limit, Limits};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Body, Case, Contexts, Grammar, Pattern, Rule};

/// `Hir` holds a copy of a class for each use, so their ranges are limited before there is an NFA.
/// Real classes have far fewer ranges than this for each state: `\w` has under three.
const RANGES_PER_NFA_STATE: usize = 16;
/// The work and the bytes of one node of `Hir`.
const NODE: (usize, usize) = (16, 256);
/// The bytes that the lists of a context's rules take for each.
const CONTEXT_BYTES: usize = 32;
/// The work of fetching one of Unicode's tables, or of folding its case.
const TABLE_WORK: usize = 8000;

#[derive(Clone, Copy)]
pub(super) struct Budget {
    pub left: Limits,
    /// How many more ranges the grammar's classes may have.
    ranges_left: usize,
    /// How many classes of previous token there are.
    token_classes: usize,
    /// The number of each rule's modes, summed.
    rules_in_modes: usize,
}

impl Budget {
    /// Only a program's limits count work here. An author may take as long as they like.
    pub fn new(grammar: &Grammar) -> Self {
        let (options, limits) = (&grammar.options, grammar.options.limits());
        let work = options.imposed_limits.map_or(usize::MAX, |_| limits.work);
        let ranges_left = limits.nfa_states.saturating_mul(RANGES_PER_NFA_STATE);
        Self {
            left: Limits { work, ..limits },
            ranges_left,
            token_classes: Contexts::of(grammar).classes(),
            rules_in_modes: grammar.rules.iter().map(|rule| rule.modes.len()).sum(),
        }
    }

    /// What is left for the automata of `grammar`.
    pub fn rest(self, grammar: &Grammar) -> Limits {
        Limits { work: self.left.work.min(grammar.options.limits().work), ..self.left }
    }

    /// For a rule's place in each of its contexts, and for its literals. One that ignores case has
    /// a node for each character.
    pub fn rule(&mut self, rule: &Rule) -> Result<(), Limit> {
        let contexts = rule.modes.len() * self.token_classes;
        self.left.spend(contexts, CONTEXT_BYTES * contexts)?;
        let nodes = |pattern: &Pattern| match (&pattern.body, pattern.case) {
            (Body::Literal(bytes), Case::Ascii | Case::Unicode) => 1 + bytes.len(),
            _ => 1 + pattern.written.len() / 16,
        };
        let closer = rule.closer.iter().flat_map(|it| it.nested_opener.iter().chain([&it.pattern]));
        self.nodes(closer.chain([&rule.pattern]).map(nodes).sum())
    }

    /// For a rule that repeats the tag, which is ranked against every other.
    pub fn tagged_rule(&mut self) -> Result<(), Limit> {
        self.left.spend(4 * self.rules_in_modes, 8 * self.rules_in_modes)
    }

    pub fn nodes(&mut self, count: usize) -> Result<(), Limit> {
        self.left.spend(count.saturating_mul(NODE.0), count.saturating_mul(NODE.1))
    }

    /// For translating the class that is `written` so. Any escape or bracket may call for a table.
    pub fn new_class(&mut self, written: &str, case: Case) -> Result<(), Limit> {
        let tables = written.as_bytes().windows(2).map(|pair| match pair {
            [b'\\', b'p' | b'P'] => 8,
            [b'\\', b'w' | b'W'] => 1,
            [b'[', _] | [b'-', b'-'] | [b'&', b'&'] | [b'~', b'~'] if case == Case::Unicode => 1,
            _ => 0,
        });
        let work = tables.sum::<usize>().saturating_mul(TABLE_WORK);
        self.left.spend(work.saturating_add(written.len().saturating_mul(NODE.0)), 0)
    }

    /// For a copy of a class, beside the one that is kept for its next use.
    pub fn ranges(&mut self, count: usize) -> Result<(), Limit> {
        self.ranges_left = self.ranges_left.checked_sub(count).ok_or(Limit::NfaStates)?;
        self.left.spend(count / 8, 24 * count)
    }

    /// For an alternation. regex-syntax unites its classes one by one, and sorts them each time.
    pub fn branches(&mut self, branches: &[Hir]) -> Result<(), Limit> {
        let mut ranges = 0usize;
        for branch in branches {
            let HirKind::Class(Class::Unicode(class)) = branch.kind() else { break };
            ranges += class.ranges().len();
            self.left.spend(ranges, 0)?;
        }
        Ok(())
    }
}

pub(super) fn refusal(grammar: &Grammar, rule: usize, limit: Limit) -> Diagnostic {
    let (name, options) = (grammar.rule_name(rule), &grammar.options);
    let message = match limit {
        Limit::Work => format!("`{name}` takes the patterns past the limit on work"),
        Limit::Memory => format!("`{name}` takes the patterns past the limit on memory"),
        Limit::NfaStates | Limit::DfaStates => {
            format!("`{name}` takes the NFA past {} states", options.limits().nfa_states)
        }
    };
    Diagnostic::error(message, grammar.rules[rule].pattern.site.clone())
        .note("each use of a large class, such as `\\w`, takes hundreds of states")
        .help(format!("use smaller classes or fewer copies, {}", options.how_to_raise(limit)))
}
