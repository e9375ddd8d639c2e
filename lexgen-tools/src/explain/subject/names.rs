//! The names that the parts of the automata go by.

use lexgen_core::automata::condition::{Condition, ConditionId, spelling};
use lexgen_core::automata::nfa::{NfaId, RuleId};
use lexgen_core::plan::closers::Closer;

use super::{LexerParts, Subject};

impl Subject {
    /// The names of some NFA states, in the order shown.
    pub(crate) fn nfa_names(&self, states: &[NfaId]) -> Vec<String> {
        self.nfa_numbers(states).into_iter().map(|number| self.nfa_names[number].clone()).collect()
    }

    /// Some NFA states, as `{q0,q1}`.
    pub(crate) fn nfa_set(&self, states: &[NfaId]) -> String {
        braces(&self.nfa_names(states))
    }

    /// What a state that accepts `rule` is labelled with. Empty where there is no choice.
    pub(crate) fn rule_name(&self, rule: RuleId) -> String {
        match &self.lexer {
            Some(_) if self.nfa.rules.len() == 1 => String::new(),
            Some(LexerParts { grammar, .. }) if (rule as usize) < grammar.rules.len() => {
                grammar.rule_name(rule as usize)
            }
            Some(LexerParts { grammar, .. }) => {
                let start = self.nfa.rules[rule as usize].start;
                let mut parts =
                    self.nfa.entries[grammar.modes.len()..].iter().take(self.closer_parts());
                let is_closer = parts.any(|entry| entry[..] == [start]);
                if is_closer { "part found" } else { "context found" }.into()
            }
            None => String::new(),
        }
    }

    /// What a start state is labelled with. Empty where there is no choice.
    pub(crate) fn entry_name(&self, entry: usize) -> String {
        let modes = self.lexer.as_ref().map_or(&[][..], |lexer| &lexer.grammar.modes);
        match modes.get(entry) {
            _ if self.nfa.entries.len() == 1 => String::new(),
            Some(mode) => mode.text.clone(),
            None if self.nfa.word_entry == Some(entry) => r"\w".into(),
            None => match (entry - modes.len()).checked_sub(self.closer_parts()) {
                Some(number) => format!("look-ahead {}", number + 1),
                None => self.closer_part_name(entry),
            },
        }
    }

    /// How many entries, after those of the modes, belong to closers.
    fn closer_parts(&self) -> usize {
        let closers = self.lexer.iter().flat_map(|lexer| lexer.plan.closers.iter().flatten());
        closers.map(|closer| part_names(closer).len()).sum()
    }

    fn closer_part_name(&self, entry: usize) -> String {
        let Some(LexerParts { grammar, plan, .. }) = &self.lexer else { return String::new() };
        let closers = plan.actions.special().iter().zip(&plan.closers);
        let mut names = closers.flat_map(|(&rule, closer)| {
            let rule = grammar.rule_name(rule);
            closer.iter().flat_map(part_names).map(move |part| format!("{rule}: {part}"))
        });
        names.nth(entry - grammar.modes.len()).unwrap_or_default()
    }

    pub(crate) fn condition_name(&self, condition: ConditionId, answer: bool) -> String {
        let name = match self.nfa.conditions[condition as usize] {
            Condition::Look(look) => spelling(look).into(),
            Condition::Ahead(entry) => self.entry_name(entry),
        };
        format!("{} {name}", if answer { "if" } else { "unless" })
    }
}

/// What the entries of `closer` are called, in their order.
fn part_names(closer: &Closer) -> Vec<&'static str> {
    let around_tag = ["before the blanks", "one blank", "before the tag", "after the tag"];
    let whole = if closer.tag.is_some() { "closer with no tag" } else { "closer" };
    let own = [whole].into_iter().chain(closer.opener.map(|_| "inner opener"));
    own.chain(closer.tag.iter().flat_map(|_| around_tag)).collect()
}

pub fn braces(names: &[String]) -> String {
    format!("{{{}}}", names.join(","))
}
