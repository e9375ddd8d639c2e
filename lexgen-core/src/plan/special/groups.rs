//! The part of the ε-NFA that the runtime needs to find a rule's named groups.

use std::collections::HashMap;

use crate::automata::condition::Condition;
use crate::automata::nfa::{Assertion, Mark, Nfa, NfaId, State};

/// One rule's states in the layout of the runtime's `Program`. It starts at the first.
pub struct Program {
    /// The groups' names.
    pub names: Vec<String>,
    /// The states.
    pub instructions: Vec<Instruction>,
    /// A bound on the threads alive at once, and on the choices waiting in one closure.
    pub width: usize,
    /// The size that the limit on such rules is stated in. The width is at most twice this.
    pub(crate) parts: usize,
}

/// A state of a [`Program`], with the states that follow it.
pub enum Instruction {
    /// Moves on inclusive ranges.
    Bytes(Vec<(u8, u8, u32)>),
    /// ε-moves, most preferred first.
    Split(Vec<u32>),
    /// One end of a group.
    Mark(Mark, u32),
    /// An ε-move under a condition.
    Test(Assertion, u32),
    /// The same, for a look-ahead after which more can be read.
    InnerTest(Assertion, u32),
    /// The rule matches.
    Accept,
}

impl Program {
    /// `None` for a rule without named groups.
    pub(crate) fn of(nfa: &Nfa, rule: usize) -> Option<Self> {
        let rule = &nfa.rules[rule];
        if rule.groups.is_empty() {
            return None;
        }
        let order = nfa.reachable(&[rule.start]);
        let number: HashMap<NfaId, u32> = order.iter().copied().zip(0..).collect();
        let states = order.iter().map(|&id| &nfa.states[id as usize]);
        let looks_ahead = |assertion: Assertion| {
            matches!(nfa.conditions[assertion.condition as usize], Condition::Ahead(_))
        };
        let instructions = states.clone().map(|state| {
            let next: Vec<u32> = state.epsilons.iter().map(|id| number[id]).collect();
            match (state.mark, state.assertion) {
                _ if state.accepts => Instruction::Accept,
                (Some(mark), _) => Instruction::Mark(mark, next[0]),
                (_, Some(assertion)) if !assertion.is_last && looks_ahead(assertion) => {
                    Instruction::InnerTest(assertion, next[0])
                }
                (_, Some(assertion)) => Instruction::Test(assertion, next[0]),
                _ if !next.is_empty() => Instruction::Split(next),
                _ => Instruction::Bytes(
                    state.moves.iter().map(|m| (m.low, m.high, number[&m.to])).collect(),
                ),
            }
        });
        // A class is deterministic, and in UTF-8 only one character can be under way. So the
        // states inside its characters hold one thread between them, beside the one at its start.
        let outer = states.clone().filter(|state| !state.mid_character);
        let reads_characters =
            |state: &&State| state.moves.iter().any(|m| nfa.states[m.to as usize].mid_character);
        let threads = outer.clone().filter(|state| state.epsilons.is_empty()).count()
            + outer.clone().filter(reads_characters).count();
        let choices: usize = states.map(|state| state.epsilons.len()).sum();
        Some(Self {
            names: rule.groups.clone(),
            instructions: instructions.collect(),
            width: threads.max(choices) + 1,
            parts: outer.count().max(choices) + 1,
        })
    }
}
