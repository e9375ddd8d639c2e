//! The automata being explained.

pub mod names;
pub mod narrow;
mod numbering;

use lexgen_core::automata::Limits;
use lexgen_core::automata::dfa::Dfa;
use lexgen_core::automata::hopcroft::{self, Minimal};
use lexgen_core::automata::nfa::{Nfa, NfaId};
use lexgen_core::automata::subset::{self, Subsets};
use lexgen_core::diagnostic::{Diagnostic, Site};
use lexgen_core::files::SourceFile;
use lexgen_core::front::nfa_file::{self, NamedNfa};
use lexgen_core::grammar::{Grammar, PreviousToken};
use lexgen_core::pipeline::{self, Compiled};
use lexgen_core::plan::Plan;

use self::numbering::Numbering;
use super::alphabet::Alphabet;

/// The three automata of a grammar or of a `.nfa` file.
pub struct Subject {
    pub(super) nfa: Nfa,
    pub(super) subsets: Subsets,
    /// Minimal by winning rule, as a textbook has it. A plan merges further.
    pub(super) minimal: Minimal,
    pub(super) alphabet: Alphabet,
    pub(super) nfa_numbers: Numbering,
    pub(super) subset_numbers: Numbering,
    pub(super) minimal_numbers: Numbering,
    /// The names of the NFA's states, by their numbers.
    nfa_names: Vec<String>,
    /// `None` for a `.nfa` file.
    pub(super) lexer: Option<LexerParts>,
}

pub(super) struct LexerParts {
    pub grammar: Grammar,
    pub plan: Plan,
    pub file: SourceFile,
}

/// One of the three automata.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// The ε-NFA of Thompson's construction.
    Nfa,
    /// The DFA of the subset construction.
    Dfa,
    /// The minimal DFA of Hopcroft's algorithm.
    Min,
}

/// What one step of a text lexer's automata is shown to read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    /// A character. The states inside one are hidden.
    Character,
    /// A byte of UTF-8, as when the lexer runs.
    Byte,
}

impl Subject {
    /// Builds the automata of `grammar`, which was read from `file`. `finished` is called with the
    /// name of each stage of the pipeline as it ends.
    pub fn of_grammar(
        file: &SourceFile,
        grammar: Grammar,
        unit: Unit,
        finished: &mut dyn FnMut(&'static str),
    ) -> Result<Self, Vec<Diagnostic>> {
        let Compiled { nfa, subsets, plan, .. } = pipeline::compile_observed(&grammar, finished)?;
        let minimal = hopcroft::minimize(&subsets.dfa, |rule| rule);
        let alphabet = match grammar.options.text && unit == Unit::Character {
            true => Alphabet::of_text(&grammar, &nfa),
            false => Alphabet::of_bytes(),
        };
        let nfa_numbers = Numbering::of_nfa(&nfa, &alphabet);
        Ok(Self {
            nfa_names: (0..nfa_numbers.order.len()).map(|number| format!("q{number}")).collect(),
            nfa_numbers,
            subset_numbers: Numbering::of_dfa(&subsets.dfa, &alphabet),
            minimal_numbers: Numbering::of_dfa(&minimal.dfa, &alphabet),
            nfa,
            subsets,
            minimal,
            alphabet,
            lexer: Some(LexerParts { grammar, plan, file: file.clone() }),
        })
    }

    /// As [`of_grammar`](Self::of_grammar), for an automaton written by hand.
    pub fn of_nfa_file(
        file: &SourceFile,
        finished: &mut dyn FnMut(&'static str),
    ) -> Result<Self, Vec<Diagnostic>> {
        if let Some(problem) = &file.problem {
            return Err(vec![problem.clone()]);
        }
        let NamedNfa { nfa, states, symbols } = nfa_file::read(&file.text)?;
        finished("parse");
        let subsets =
            subset::determinize(&nfa, Limits::new(Limits::DEFAULT_STATES)).map_err(|_| {
                let message = format!(
                    "the DFA needs more than {} states, or its subsets are too large",
                    Limits::DEFAULT_STATES
                );
                vec![Diagnostic::error(message, Site::Text(0..0))]
            })?;
        finished("subset");
        let minimal = hopcroft::minimize(&subsets.dfa, |rule| rule);
        finished("hopcroft");
        let alphabet = Alphabet::of_names(symbols);
        Ok(Self {
            nfa_names: states,
            nfa_numbers: Numbering::new(0..nfa.states.len() as NfaId, nfa.states.len()),
            subset_numbers: Numbering::of_dfa(&subsets.dfa, &alphabet),
            minimal_numbers: Numbering::of_dfa(&minimal.dfa, &alphabet),
            nfa,
            subsets,
            minimal,
            alphabet,
            lexer: None,
        })
    }

    /// The grammar, unless this is a `.nfa` file.
    pub fn grammar(&self) -> Option<&Grammar> {
        self.lexer.as_ref().map(|lexer| &lexer.grammar)
    }

    /// How many states are shown at `stage`.
    pub fn state_count(&self, stage: Stage) -> usize {
        match stage {
            Stage::Nfa => self.nfa_numbers.order.len(),
            Stage::Dfa | Stage::Min => self.dfa(stage).1.order.len(),
        }
    }

    /// The states of the minimal DFA that some `states` of the subset DFA become.
    pub fn merged(&self, states: &[usize]) -> Vec<usize> {
        let merged = |&state: &usize| {
            let state = self.subset_numbers.order[state];
            self.minimal_numbers.get(self.minimal.merged_into[state as usize])
        };
        states.iter().filter_map(merged).collect()
    }

    /// The entry at which a scan starts. A grammar that was cut down has one mode for all.
    pub(super) fn entry(&self, mode: usize, previous: PreviousToken) -> usize {
        self.lexer.as_ref().map_or(0, |LexerParts { grammar, plan, .. }| {
            plan.contexts.number(mode.min(grammar.modes.len() - 1), previous)
        })
    }

    /// The rules for the end of the input, in the order in which they are tried.
    pub(super) fn end_rules(&self) -> impl Iterator<Item = usize> {
        self.lexer.iter().flat_map(|LexerParts { plan, .. }| {
            plan.unscanned.end_rules.iter().filter_map(|&(action, _)| plan.actions.rule(action))
        })
    }

    /// The rules that repeat the tag.
    pub(super) fn tagged_rules(&self) -> impl Iterator<Item = usize> {
        self.lexer.iter().flat_map(|LexerParts { plan, .. }| {
            plan.unscanned.tagged.iter().filter_map(|tagged| plan.actions.rule(tagged.action))
        })
    }

    /// The minimal DFA for its own stage, and the subset DFA for the others.
    pub(super) fn dfa(&self, stage: Stage) -> (&Dfa, &Numbering) {
        match stage {
            Stage::Min => (&self.minimal.dfa, &self.minimal_numbers),
            Stage::Nfa | Stage::Dfa => (&self.subsets.dfa, &self.subset_numbers),
        }
    }

    /// The numbers of those of some NFA states that are shown, in order.
    pub(super) fn nfa_numbers(&self, states: &[NfaId]) -> Vec<usize> {
        let mut numbers: Vec<_> = states.iter().filter_map(|&s| self.nfa_numbers.get(s)).collect();
        numbers.sort_unstable();
        numbers.dedup();
        numbers
    }
}
