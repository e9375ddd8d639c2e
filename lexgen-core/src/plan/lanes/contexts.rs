//! Joins the automata of all contexts into one, in which each token says where the next begins.
//!
//! The lanes know only a *set* of contexts that the lexer may be in. They read a token for all of
//! those at once, and take the longest match. Where the members differ about it, the token gets a
//! *choice*: a number above the grammar's actions, for a row with the action in each context.

use std::collections::{BTreeSet, HashMap};

use super::PROSE;
use super::families::Families;
use super::transitions::Transitions;
use crate::automata::dfa::{DEAD, Dfa, DfaId, Kind};
use crate::automata::index_of;
use crate::plan::actions::{Action, FALLBACK, NO_MATCH};

/// The runtime numbers sets in a byte, and keeps one value for "none".
const MOST_SETS: usize = 255;
/// Bounds the tables of members and of choices, which have a cell for each context.
const MOST_CONTEXT_CELLS: usize = 16_000;
/// Several times what the lanes' table has room for.
const MOST_NEW_STATES: usize = 5000;

/// An index into `Joined::sets`.
pub(super) type SetId = usize;

pub(super) struct Joined {
    /// The old states keep their numbers, and the old starts their places.
    pub dfa: Dfa,
    pub sets: Vec<Set>,
    /// For each state, a set from whose start it can be reached.
    pub set_before: Vec<SetId>,
    /// For each state, the set after a token that ends there. `None` if the lanes have none.
    pub set_after: Vec<Option<SetId>>,
    pub first_choice: Action,
    /// The action of each choice in each context.
    pub choices: Vec<Vec<Action>>,
}

pub(super) struct Set {
    /// In order. With a mode come all of its family.
    pub contexts: Vec<usize>,
    pub start: DfaId,
    /// A state with no moves, for a token that the lanes have given up on.
    pub lost: DfaId,
}

impl Joined {
    pub fn new(dfa: Dfa, transitions: &Transitions) -> Self {
        let mut joined = Self {
            sets: Vec::new(),
            set_before: vec![0; dfa.states.len()],
            set_after: vec![Some(0); dfa.states.len()],
            first_choice: transitions.action_count() as Action,
            choices: Vec::new(),
            dfa,
        };
        if transitions.context_count() == 1 {
            joined.sets.push(Set { contexts: vec![0], start: joined.dfa.starts[0], lost: DEAD });
            return joined;
        }
        let [keeps_mode, keeps_class] = transitions.kept_from(&joined.dfa);
        Builder {
            families: Families::new(&joined.dfa, transitions, &keeps_mode),
            first_new: joined.dfa.states.len(),
            joined,
            transitions,
            keeps_mode,
            keeps_class,
            members: Vec::new(),
            numbers: HashMap::new(),
            copies: Vec::new(),
        }
        .finish()
    }

    /// Whether `label` is an error in some context.
    pub fn may_be_error(&self, label: Action) -> bool {
        label == NO_MATCH || self.choice(label).is_some_and(|row| row.contains(&NO_MATCH))
    }

    /// The labels that a token can have if it ends in `state`.
    pub fn labels(&self, state: DfaId) -> Vec<Action> {
        let (mut labels, mut waiting, mut seen) = (Vec::new(), vec![state], BTreeSet::new());
        while let Some(state) = waiting.pop() {
            match self.dfa.states[state as usize] {
                Kind::Read(label) => labels.extend(label.map(|label| label as Action)),
                Kind::Test { yes, no, .. } if seen.insert(state) => waiting.extend([yes, no]),
                Kind::Test { .. } => {}
            }
        }
        labels
    }

    fn choice(&self, label: Action) -> Option<&Vec<Action>> {
        self.choices.get(usize::from(label.checked_sub(self.first_choice)?))
    }
}

struct Builder<'a> {
    joined: Joined,
    transitions: &'a Transitions,
    families: Families,
    keeps_mode: Vec<bool>,
    keeps_class: Vec<bool>,
    first_new: usize,
    /// For each new state, the old one for each context of its set, or just one if they all agree.
    members: Vec<Vec<DfaId>>,
    /// The new states, by their members and by what matters of their contexts.
    numbers: HashMap<(Vec<DfaId>, Vec<usize>), DfaId>,
    /// For each set and old state, its copy if that is known. This only saves time.
    copies: Vec<Vec<DfaId>>,
}

impl Builder<'_> {
    fn finish(mut self) -> Joined {
        // It stands for the states that there is no room for.
        self.add_state(0, Vec::new());
        self.joined.dfa.states[self.first_new] = Kind::Read(Some(FALLBACK.into()));
        // A callback or a parser may enter any mode.
        let classes =
            [self.transitions.usual_class].into_iter().chain(0..self.transitions.class_count);
        for class in classes {
            for family in 0..self.families.modes.len() {
                self.set(self.contexts(family, class).collect());
            }
        }
        let mut done = self.first_new;
        while done < self.joined.dfa.states.len() {
            let mut filled = done;
            while filled < self.joined.dfa.states.len() {
                self.fill(filled);
                filled += 1;
            }
            for state in done..filled {
                self.joined.set_after[state] = self.set_after(state as DfaId);
            }
            done = filled;
        }
        self.joined
    }

    fn contexts(&self, family: usize, class: usize) -> impl Iterator<Item = usize> {
        self.families.modes[family].iter().map(move |&mode| self.transitions.context(mode, class))
    }

    /// Whether a table with a cell for each context has room for a row after so many.
    fn has_room(&self, rows: usize) -> bool {
        rows * self.transitions.context_count() < MOST_CONTEXT_CELLS
    }

    fn set(&mut self, contexts: BTreeSet<usize>) -> Option<SetId> {
        let (contexts, set) = (Vec::from_iter(contexts), self.joined.sets.len());
        if let Some(known) = self.joined.sets.iter().position(|set| set.contexts == contexts) {
            return Some(known);
        }
        if set == MOST_SETS || !self.has_room(set) {
            return None;
        }
        let members = contexts.iter().map(|&context| self.joined.dfa.starts[context]).collect();
        let lost = if set == 0 { DEAD } else { self.add_state(set, Vec::new()) };
        self.joined.sets.push(Set { contexts, start: DEAD, lost });
        self.copies.push(vec![DEAD; self.first_new]);
        let start = self.state(set, members);
        self.joined.sets[set].start = start;
        self.joined.dfa.starts.push(start);
        Some(set)
    }

    /// The new state in which the contexts of `set` are in the old states `members`.
    fn state(&mut self, set: SetId, mut members: Vec<DfaId>) -> DfaId {
        let mut contexts = self.joined.sets[set].contexts.clone();
        self.drop_runaways(&mut members);
        if members.iter().all(|&member| member == members[0]) {
            members.truncate(1);
            if members[0] == DEAD {
                return DEAD;
            }
            // Sets share a state if the same set follows its tokens in all of them.
            let only = members[0] as usize;
            for context in &mut contexts {
                let (mode, class) = self.transitions.mode_and_class(*context);
                let mode = if self.keeps_mode[only] { mode } else { 0 };
                let class = if self.keeps_class[only] { class } else { 0 };
                *context = self.transitions.context(mode, class);
            }
            contexts.sort_unstable();
            contexts.dedup();
        }
        let key = (members, contexts);
        match self.numbers.get(&key) {
            Some(&known) => known,
            None if self.members.len() >= MOST_NEW_STATES => self.first_new as DfaId,
            None => {
                let state = self.add_state(set, key.0.clone());
                self.numbers.insert(key, state);
                state
            }
        }
    }

    /// Gives up on the contexts that would read on through any text, if another has its token by
    /// now. Otherwise each `}` of a block would be read as far as the end of some template.
    fn drop_runaways(&self, members: &mut [DfaId]) {
        let dfa = &self.joined.dfa;
        let runs_away = |state| PROSE.iter().fold(state, |state, &b| dfa.step(state, b)) != DEAD;
        let has_token = |&state: &DfaId| {
            dfa.label(state).is_some_and(|label| label != NO_MATCH.into()) && !runs_away(state)
        };
        if members.len() > 1 && members.iter().any(has_token) {
            members.iter_mut().filter(|state| runs_away(**state)).for_each(|state| *state = DEAD);
        }
    }

    fn add_state(&mut self, set: SetId, members: Vec<DfaId>) -> DfaId {
        let Joined { dfa, set_before, set_after, .. } = &mut self.joined;
        dfa.set_row(dfa.states.len() as DfaId, &[]);
        dfa.states.push(Kind::Read(None));
        set_before.push(set);
        set_after.push(None);
        self.members.push(members);
        dfa.states.len() as DfaId - 1
    }

    /// Gives a new state its label and its moves.
    fn fill(&mut self, state: usize) {
        let members = self.members[state - self.first_new].clone();
        let (set, dfa) = (self.joined.set_before[state], &self.joined.dfa);
        let kinds: Vec<Kind> = members.iter().map(|&member| dfa.states[member as usize]).collect();
        if let Some(&Kind::Test { condition: asked, .. }) =
            kinds.iter().find(|kind| matches!(kind, Kind::Test { .. }))
        {
            let [yes, no] = [0, 1].map(|answer| {
                let after = |(&member, &kind)| match kind {
                    Kind::Test { condition, yes, no } if condition == asked => [yes, no][answer],
                    _ => member,
                };
                self.state(set, members.iter().zip(&kinds).map(after).collect())
            });
            self.joined.dfa.states[state] = Kind::Test { condition: asked, yes, no };
            return;
        }
        if members.is_empty() {
            return;
        }
        self.joined.dfa.states[state] = Kind::Read(self.label(set, &members).map(u32::from));
        let mut row = vec![DEAD; self.joined.dfa.classes.count()];
        for (class, cell) in row.iter_mut().enumerate() {
            let target = |member: DfaId| self.joined.dfa.target(member, class);
            *cell = match members[..] {
                [only] => self.copy(set, target(only)),
                _ => self.state(set, members.iter().copied().map(target).collect()),
            };
        }
        self.joined.dfa.set_row(state as DfaId, &row);
    }

    fn copy(&mut self, set: SetId, old: DfaId) -> DfaId {
        if old != DEAD && self.copies[set][old as usize] == DEAD {
            self.copies[set][old as usize] = self.state(set, vec![old]);
        }
        self.copies[set][old as usize]
    }

    fn label(&mut self, set: SetId, members: &[DfaId]) -> Option<Action> {
        let label = |&member: &DfaId| self.joined.dfa.label(member).map(|label| label as Action);
        let labels: Vec<Option<Action>> = members.iter().map(label).collect();
        if labels.iter().all(|&label| label == labels[0]) {
            return labels[0];
        }
        // A context in which this text is no token has a shorter one, if any.
        let mut row = vec![FALLBACK; self.transitions.context_count()];
        for (&context, label) in self.joined.sets[set].contexts.iter().zip(labels) {
            row[context] = label.unwrap_or(FALLBACK);
        }
        let is_full = self.joined.choices.len() >= MOST_SETS;
        if (is_full || !self.has_room(self.joined.choices.len()))
            && !self.joined.choices.contains(&row)
        {
            return Some(FALLBACK);
        }
        Some(self.joined.first_choice + index_of(&mut self.joined.choices, row) as Action)
    }

    /// It holds every context that the driver will not check, and the likely ones of the others.
    fn set_after(&mut self, state: DfaId) -> Option<SetId> {
        let before = self.joined.set_before[state as usize];
        // Each is a family and a class. A guess also says whether it leaves its family.
        let (mut certain, mut guesses) = (BTreeSet::new(), BTreeSet::new());
        for label in self.joined.labels(state) {
            let choice = self.joined.choice(label);
            for &context in &self.joined.sets[before].contexts {
                let (mode, class) = self.transitions.mode_and_class(context);
                let family = self.families.of(mode)?;
                let own = choice.map_or(label, |row| row[context]);
                for action in self.transitions.meanings(own).into_iter().filter(|&a| a != FALLBACK)
                {
                    let transition = self.transitions.of(action);
                    let class = transition.class.unwrap_or(class);
                    let after = self.families.after(family, transition.change);
                    if transition.is_checked || choice.is_some() {
                        let after = after.unwrap_or(family);
                        guesses.insert((after != family, after, class));
                    } else {
                        certain.insert((after?, class));
                    }
                }
            }
        }
        for (_, family, class) in guesses {
            if certain.is_empty() || certain.iter().any(|&(known, _)| known == family) {
                certain.insert((family, class));
            }
        }
        if certain.is_empty() {
            return Some(before);
        }
        let contexts = certain.into_iter().flat_map(|(family, class)| self.contexts(family, class));
        self.set(contexts.collect())
    }
}
