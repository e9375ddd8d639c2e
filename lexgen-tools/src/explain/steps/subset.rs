//! The subset construction, a step at a time.
//!
//! States are numbered as they are found and taken in that order, so the finished DFA tells the
//! story, and nothing need watch the construction.

use lexgen_core::automata::dfa::{DEAD, DfaId, Kind};

use crate::explain::subject::{Stage, Subject};
use crate::explain::views::table;

/// One thing that the subset construction does.
pub struct SubsetStep {
    /// What happens, in words.
    pub text: String,
    /// The DFA state that is off the work list.
    pub from: Option<usize>,
    /// The DFA state that the step arrives at.
    pub to: Option<usize>,
    /// The NFA states that `to` stands for, or else those of `from`.
    pub subset: Vec<usize>,
    /// Whether it follows one of the ways out of `from`.
    pub is_move: bool,
}

/// The steps from the ε-NFA to the subset DFA.
pub fn subset_steps(subject: &Subject) -> Vec<SubsetStep> {
    let (dfa, columns) = (&subject.subsets.dfa, table::columns(subject, Stage::Dfa));
    let mut story = Story { subject, is_known: vec![false; dfa.states.len()], steps: Vec::new() };
    for (entry, &start) in subject.nfa.entries.iter().zip(&dfa.starts) {
        story.arrive(format!("start: the ε-closure of {}", subject.nfa_set(entry)), None, start);
    }
    for (number, &state) in subject.subset_numbers.order.iter().enumerate() {
        let (from, set) = (Some(number), subject.subsets.set(state));
        story.say(format!("take {number} off the work list"), from, subject.nfa_numbers(set));
        if let Kind::Test { condition, yes, no } = dfa.states[state as usize] {
            for (answer, target) in [(true, yes), (false, no)] {
                let condition = subject.condition_name(condition, answer);
                story.arrive(format!("{condition}, the ε-closure"), from, target);
            }
        }
        for column in columns.iter().filter(|column| column.symbol.step(dfa, state) != DEAD) {
            let moved = subject.nfa_set(&column.symbol.moved(&subject.nfa, set));
            let lead = format!("on {} it moves to {moved}, whose ε-closure", column.name);
            story.arrive(lead, from, column.symbol.step(dfa, state));
        }
    }
    story.say("the work list is empty".into(), None, Vec::new());
    story.steps
}

struct Story<'a> {
    subject: &'a Subject,
    /// For each DFA state, whether a step has arrived at it.
    is_known: Vec<bool>,
    steps: Vec<SubsetStep>,
}

impl Story<'_> {
    fn say(&mut self, text: String, from: Option<usize>, subset: Vec<usize>) {
        self.steps.push(SubsetStep { text, from, to: None, subset, is_move: false });
    }

    /// Adds a step that says which state the ε-closure named by `lead` is.
    fn arrive(&mut self, lead: String, from: Option<usize>, state: DfaId) {
        let subject = self.subject;
        let (to, set) = (subject.subset_numbers.get(state), subject.subsets.set(state));
        let was_known = std::mem::replace(&mut self.is_known[state as usize], true);
        let news = if was_known { "" } else { ", which is new" };
        let number = to.unwrap_or_default();
        let text = match subject.subsets.dfa.states[state as usize] {
            _ if state == DEAD => format!("{lead} is empty"),
            Kind::Test { .. } => format!("{lead} is decided by the test {number}{news}"),
            Kind::Read(_) => format!("{lead} is {} = {number}{news}", subject.nfa_set(set)),
        };
        let subset = subject.nfa_numbers(set);
        self.steps.push(SubsetStep { text, from, to, subset, is_move: from.is_some() });
    }
}
