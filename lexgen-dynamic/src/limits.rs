//! How large a grammar may be.

use lexgen_core::automata;

/// What building one grammar may cost. Nothing in a spec can raise these.
///
/// The defaults let any ordinary grammar through. Lower them for grammars from strangers.
///
/// ```
/// use lexgen_dynamic::{Grammar, Limits};
///
/// let spec = "max_states 9_000_000\nHuge = /[ab]*a[ab]{30}/";
/// let error = Grammar::from_spec_within(spec, Limits::new().states(1000)).unwrap_err();
/// assert_eq!(error.findings()[0].message, "`Huge` takes the DFA past 1000 states");
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Limits(pub(crate) automata::Limits);

impl Limits {
    /// 100,000 states, 20 million steps of work and 1 GiB of memory.
    pub fn new() -> Self {
        let derive = automata::Limits::new(automata::Limits::DEFAULT_STATES);
        Self(automata::Limits { memory: 1 << 30, ..derive })
    }

    /// Sets the most states that the DFA may have before it is minimised.
    #[must_use]
    pub fn states(self, states: usize) -> Self {
        let automata::Limits { nfa_states, dfa_states, .. } = automata::Limits::new(states);
        Self(automata::Limits { nfa_states, dfa_states, ..self.0 })
    }

    /// Sets the most steps of work, which bounds the time. A step is about one cell of a table.
    #[must_use]
    pub fn work(self, steps: usize) -> Self {
        Self(automata::Limits { work: steps, ..self.0 })
    }

    /// Sets the most bytes that building may hold at one time. They are estimated on the high
    /// side, and not counted by the allocator. The finished grammar takes far fewer.
    #[must_use]
    pub fn memory(self, bytes: usize) -> Self {
        Self(automata::Limits { memory: bytes, ..self.0 })
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::new()
    }
}
