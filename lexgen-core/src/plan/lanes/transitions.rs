//! How each action changes the context: the mode, and the class of the previous token.

use std::cmp::Reverse;
use std::ops::Range;

use lexgen_tables::effect::ModeChange;

use super::Source;
use crate::automata::dfa::{Dfa, DfaId};
use crate::grammar::PreviousToken;
use crate::pattern::Form;
use crate::plan::actions::{Action, NO_MATCH, WORD};
use crate::plan::machine::mode_change;

pub(super) struct Transitions {
    pub mode_count: usize,
    pub class_count: usize,
    /// The modes that the lanes should serve. The first has the most rules.
    pub modes: Vec<usize>,
    /// The class that most tokens leave.
    pub usual_class: usize,
    of_action: Vec<Transition>,
    of_error: Transition,
    /// The actions that `WORD` can stand for.
    words: Vec<Action>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Transition {
    /// `None` keeps the class.
    pub class: Option<usize>,
    pub change: Option<ModeChange>,
    /// Whether the driver compares the context with the lanes' after such a token. Only then may
    /// they guess.
    pub is_checked: bool,
}

impl Transitions {
    pub fn new(source: Source<'_>) -> Self {
        let Source { grammar, patterns, contexts, actions, keywords, .. } = source;
        let transition = |action: Action| {
            let rule = actions.rule(action).map(|rule| &grammar.rules[rule]);
            let left = match (rule, actions.variant(grammar, action)) {
                (Some(rule), _) => grammar.token_left_by(rule),
                (None, variant) => variant
                    .filter(|&variant| !grammar.token.variants[variant].is_trivia)
                    .map(PreviousToken::Variant),
            };
            Transition {
                class: left.map(|token| contexts.class(token)),
                change: rule.and_then(|rule| mode_change(grammar, rule)),
                is_checked: action >= actions.first_checked,
            }
        };
        let rules_in = |mode| grammar.rules.iter().filter(|r| r.modes.contains(&mode)).count();
        let mut modes: Vec<usize> = (0..grammar.modes.len()).collect();
        // The automaton does not hold the rules that repeat the tag.
        for (rule, parsed) in grammar.rules.iter().zip(patterns) {
            if matches!(parsed.form, Form::Tagged(_)) {
                modes.retain(|mode| !rule.modes.contains(mode));
            }
        }
        modes.sort_by_cached_key(|&mode| Reverse(rules_in(mode)));
        let words = keywords.iter().flat_map(|keywords| keywords.rules.iter().rev());
        let error_class = contexts.class(PreviousToken::Error);
        Self {
            mode_count: grammar.modes.len(),
            class_count: contexts.classes(),
            modes,
            // An error is in no `after`, as most tokens are.
            usual_class: error_class,
            of_action: (0..actions.count()).map(transition).collect(),
            of_error: Transition { class: Some(error_class), ..Transition::default() },
            words: words.map(|&rule| actions.of_rule[rule]).collect(),
        }
    }

    pub fn action_count(&self) -> usize {
        self.of_action.len()
    }

    pub fn context_count(&self) -> usize {
        self.mode_count * self.class_count
    }

    pub fn context(&self, mode: usize, class: usize) -> usize {
        mode * self.class_count + class
    }

    pub fn contexts_of(&self, mode: usize) -> Range<usize> {
        self.context(mode, 0)..self.context(mode + 1, 0)
    }

    pub fn mode_and_class(&self, context: usize) -> (usize, usize) {
        (context / self.class_count, context % self.class_count)
    }

    /// That of any action but `WORD`.
    pub fn of(&self, action: Action) -> Transition {
        match action {
            NO_MATCH => self.of_error,
            _ => self.of_action.get(usize::from(action)).copied().unwrap_or_default(),
        }
    }

    /// The actions that a token with this label can turn out to have.
    pub fn meanings(&self, label: Action) -> Vec<Action> {
        if label == WORD { self.words.clone() } else { vec![label] }
    }

    /// For each state, whether a token that passes it can keep the mode, and whether the class.
    pub fn kept_from(&self, dfa: &Dfa) -> [Vec<bool>; 2] {
        let mut sources = vec![Vec::new(); dfa.states.len()];
        for state in 0..dfa.states.len() as DfaId {
            dfa.successors(state).into_iter().for_each(|to| sources[to as usize].push(state));
        }
        let tests: [fn(Transition) -> bool; 2] =
            [|it| !matches!(it.change, Some(ModeChange::Switch(_))), |it| it.class.is_none()];
        tests.map(|keeps| {
            let ends_so = |&state: &DfaId| {
                let meanings = dfa.label(state).map(|label| self.meanings(label as Action));
                meanings.into_iter().flatten().any(|action| keeps(self.of(action)))
            };
            let mut waiting: Vec<DfaId> = (0..dfa.states.len() as DfaId).filter(ends_so).collect();
            let mut is_kept = vec![false; dfa.states.len()];
            while let Some(state) = waiting.pop() {
                if !std::mem::replace(&mut is_kept[state as usize], true) {
                    waiting.extend(&sources[state as usize]);
                }
            }
            is_kept
        })
    }
}
