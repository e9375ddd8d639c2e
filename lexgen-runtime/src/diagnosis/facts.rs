//! What a diagnosis holds, apart from the grammar's tables and together with them.

use core::fmt;

use super::missing::Missing;
use super::symbol::Symbol;
use super::trial::Continuation;
use crate::tables::action::{Action, NO_MATCH, WORD};
use crate::tables::machine::Machine;

pub(super) const MOST_RULES: usize = 8;

/// A diagnosis as plain data, which names states and actions by their numbers.
#[derive(Clone, Copy)]
pub(super) struct Facts {
    /// As `Diagnosis::offset`.
    pub offset: usize,
    /// As `Diagnosis::found`.
    pub found: Option<Symbol>,
    pub(super) continuation: Continuation,
    pub(super) cause: Cause,
    /// Padded with `NO_MATCH`.
    pub(super) rules: [Action; MOST_RULES],
    pub(super) missing: Missing,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Cause {
    /// The `invalid` rule with this action has matched.
    Invalid(Action),
    /// A token could have begun, had the previous token been another.
    Previous,
    /// No token starts with what was found.
    NoStart,
    /// A token had begun, and cannot go on with what was found. `also_blocked` is another that
    /// could have, but for a test earlier in the text, or `NO_MATCH`.
    NoWayOn { also_blocked: Action },
    /// An opener won, and so many closers are lacking.
    NoCloser { depth: u32 },
    /// A token could have gone on or ended, but for an anchor or a look-ahead. If it lacks only the
    /// text of a look-ahead, that starts in the state `look_ahead`, which is otherwise 0.
    Context { look_ahead: u32 },
}

/// The facts with the tables that give them their meaning. `Display` writes the message.
#[derive(Clone, Copy)]
pub(super) struct DiagnosisView<'t> {
    pub(super) machine: Machine<'t>,
    names: &'t str,
    pub(super) facts: Facts,
}

impl Facts {
    /// As `Diagnosis::missing`.
    pub fn missing(&self) -> &[u8] {
        self.missing.text.as_slice()
    }

    /// `names` has a line for each action.
    pub fn view<'t>(self, machine: Machine<'t>, names: &'t str) -> DiagnosisView<'t> {
        DiagnosisView { machine, names, facts: self }
    }
}

impl<'t> DiagnosisView<'t> {
    /// As `Diagnosis::rules`.
    pub fn rules(&self) -> impl Iterator<Item = &'t str> + Clone + use<'t> {
        let names = self.facts.rules.map(|action| self.name(action));
        names.into_iter().flatten()
    }

    /// As `Diagnosis::expected`.
    pub fn expected(&self) -> impl Iterator<Item = Symbol> + Clone + use<'t> {
        let Facts { found, continuation, .. } = self.facts;
        continuation.symbols(self.machine).filter(move |&symbol| Some(symbol) != found)
    }

    pub(super) fn name(&self, action: Action) -> Option<&'t str> {
        let action = match &self.machine.keywords {
            _ if action == NO_MATCH => return None,
            Some(keywords) if action == WORD => keywords.otherwise,
            _ => action,
        };
        self.names.split('\n').nth(usize::from(action)).filter(|name| !name.is_empty())
    }
}

impl PartialEq for DiagnosisView<'_> {
    fn eq(&self, other: &Self) -> bool {
        let key =
            |facts: &Facts| (facts.offset, facts.found, facts.continuation.state, facts.cause);
        key(&self.facts) == key(&other.facts)
            && self.rules().eq(other.rules())
            && self.facts.missing() == other.facts.missing()
    }
}

impl fmt::Debug for DiagnosisView<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Diagnosis")
            .field("offset", &self.facts.offset)
            .field("message", &format_args!("{self}"))
            .finish_non_exhaustive()
    }
}
