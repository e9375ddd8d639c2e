//! The names that the parts of the automata go by.

use lexgen_core::automata::condition::{Condition, ConditionId, spelling};
use lexgen_core::automata::nfa::{NfaId, RuleId};
use lexgen_core::grammar::{Contexts, Grammar, PreviousToken};

use super::{LexerParts, Subject};

/// The most previous tokens that the name of a start state lists.
const MOST_LISTED: usize = 3;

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
            Some(LexerParts { grammar, plan, .. }) => {
                let is_part = (rule as usize) < grammar.rules.len() + plan.parts.len();
                if is_part { "part found" } else { "context found" }.into()
            }
            None => String::new(),
        }
    }

    /// What a start state is labelled with. Empty where there is no choice.
    pub(crate) fn entry_name(&self, entry: usize) -> String {
        let (contexts, parts) = match &self.lexer {
            _ if self.nfa.entries.len() == 1 => return String::new(),
            Some(LexerParts { plan, .. }) => (plan.contexts.count(), plan.parts.len()),
            None => (0, 0),
        };
        match &self.lexer {
            Some(LexerParts { grammar, plan, .. }) if entry < contexts => {
                context_name(grammar, &plan.contexts, entry)
            }
            Some(LexerParts { grammar, plan, .. }) if entry < contexts + parts => {
                let (rule, part) = plan.parts[entry - contexts];
                format!("{}: {part}", grammar.rule_name(rule))
            }
            _ if self.nfa.word_entry == Some(entry) => r"\w".into(),
            _ => format!("look-ahead {}", entry - contexts - parts + 1),
        }
    }

    pub(crate) fn condition_name(&self, condition: ConditionId, answer: bool) -> String {
        let name = match self.nfa.conditions[condition as usize] {
            Condition::Look(look) => spelling(look).into(),
            Condition::Ahead(entry) => self.entry_name(entry),
        };
        format!("{} {name}", if answer { "if" } else { "unless" })
    }
}

/// The mode, and the previous tokens if some rule asks for them.
fn context_name(grammar: &Grammar, contexts: &Contexts, context: usize) -> String {
    let (mode, example) = contexts.example(context);
    let mode = &grammar.modes[mode].text;
    let is_alike = |token| contexts.class(token) == contexts.class(example);
    if contexts.classes() == 1 {
        return mode.clone();
    }
    // No rule can list an error, so its class holds all that no rule lists.
    if is_alike(PreviousToken::Error) {
        return format!("{mode} after anything else");
    }
    let variants =
        (0..grammar.token.variants.len()).filter(|&v| is_alike(PreviousToken::Variant(v)));
    let start = is_alike(PreviousToken::Start).then(|| "start".to_owned());
    let mut names: Vec<_> =
        start.into_iter().chain(variants.map(|v| grammar.variant_name(v))).collect();
    if names.len() > MOST_LISTED {
        names.splice(MOST_LISTED.., ["…".to_owned()]);
    }
    format!("{mode} after {}", names.join(", "))
}

pub fn braces(names: &[String]) -> String {
    format!("{{{}}}", names.join(","))
}
