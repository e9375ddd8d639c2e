//! Automata over bytes. Nothing here knows of Rust syntax, source positions or files.

pub mod classes;
mod closure;
pub mod condition;
pub mod dfa;
pub mod hopcroft;
pub(crate) mod incoming;
mod interner;
pub mod nfa;
mod partition;
pub mod simulate;
pub mod subset;
pub mod thompson;
mod utf8;

/// Where each stage gives up.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// States of the ε-NFA.
    pub nfa_states: usize,
    /// States of the DFA before minimising.
    pub dfa_states: usize,
    /// Table cells written and NFA states visited by the subset construction.
    pub work: usize,
    /// Bytes held at one time. Each stage estimates its own, and those that it causes later.
    pub memory: usize,
}

/// A limit was reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooLarge {
    /// Which.
    pub limit: Limit,
    /// The rule that took the most of it.
    pub rule: usize,
}

/// One of the [`Limits`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    /// `Limits::nfa_states`.
    NfaStates,
    /// `Limits::dfa_states`.
    DfaStates,
    /// `Limits::work`.
    Work,
    /// `Limits::memory`.
    Memory,
}

impl Limits {
    /// The limit on DFA states that holds unless another is asked for.
    pub const DEFAULT_STATES: usize = 100_000;

    /// A limit of `dfa_states`. The other limits rise with it, but do not fall.
    pub fn new(dfa_states: usize) -> Self {
        // States are numbered in 32 bits.
        let dfa_states = dfa_states.min(1 << 29);
        let scale = dfa_states.max(Self::DEFAULT_STATES);
        let (nfa_states, work) = (scale.saturating_mul(4), scale.saturating_mul(200));
        Self { nfa_states, dfa_states, work, memory: usize::MAX }
    }

    /// Takes `work` and `memory` from what is left. The `Err` is the one that has run out.
    pub fn spend(&mut self, work: usize, memory: usize) -> Result<(), Limit> {
        match (self.work.checked_sub(work), self.memory.checked_sub(memory)) {
            (Some(work), Some(memory)) => (self.work, self.memory) = (work, memory),
            (None, _) => return Err(Limit::Work),
            (_, None) => return Err(Limit::Memory),
        }
        Ok(())
    }
}

/// Where `item` stands in `items`, which it joins if it is new.
pub(crate) fn index_of<T: PartialEq>(items: &mut Vec<T>, item: T) -> u32 {
    items.iter().position(|known| *known == item).unwrap_or_else(|| {
        items.push(item);
        items.len() - 1
    }) as u32
}
