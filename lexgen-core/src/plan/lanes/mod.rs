//! The lanes' table: the DFA of every context, with the restart after each token built in.
//!
//! Where a token ends before a byte, the move leads to where that byte leads from the start of the
//! next context, but to a second copy of that state. So the record of states shows the token
//! boundaries. Where the table cannot tell, the move leads to a *lost* state, which ends a
//! `FALLBACK` token at the next byte.

mod contexts;
mod decisions;
mod errors;
mod extension;
mod families;
mod frontier;
pub mod gaps;
mod layout;
mod probe;
mod rows;
mod text_closers;
mod transitions;

use std::collections::HashSet;

use bumpalo::Bump;
use lexgen_tables::lanes as runtime;
use regex_syntax::hir::Look;

use self::contexts::Joined;
pub use self::decisions::Decisions;
use self::gaps::Clues;
use self::layout::{Layout, Limits};
use self::rows::Rows;
use self::transitions::Transitions;
use super::actions::{Action, Actions};
use super::characters::Characters;
use super::machine::little_endian;
use super::predictive::Predictive;
use super::table::keywords::Keywords;
use crate::automata::condition::{Condition, Sides};
use crate::automata::dfa::{Dfa, Kind};
use crate::grammar::{self, Grammar, Recovery};
use crate::pattern::Parsed;

/// States are indexes of cells, in 16 bits.
const MOST_CELLS: usize = 65_000;
/// A table with more cells than this leaves out characters of four bytes. They are rare, and
/// take half the states of a Unicode class.
const MOST_CELLS_WITH_ALL_PLANES: usize = 32_000;
/// A table that cannot be whole keeps only so many large Unicode classes: as a rule, those that
/// begin and continue a name. More would slow down every token.
const CLASSES_OF_NAMES: usize = 2;
/// Starting a block takes as long as the table scanner does for so many bytes.
const SHORTEST: u16 = 40;
const SHORTEST_BESIDE_DIRECT_CODE: u16 = 200;
/// A state that can read this is inside a string or a comment.
const PROSE: &[u8] = b"x q z";

/// A table in the layout of the runtime's `Lanes`.
pub struct Lanes {
    /// The column of each byte.
    pub columns: [u8; 256],
    /// The rows.
    pub cells: Vec<u16>,
    /// The action of a token that ends in a state, at `state >> action_shift`.
    pub actions: Vec<Action>,
    /// The most that keeps the states apart.
    pub action_shift: u8,
    /// The first of the states that begin a token.
    pub first_boundary: u16,
    /// The states in which a token that ends is skipped.
    pub skips: std::ops::Range<u16>,
    /// Whether any action is `WORD`.
    pub has_words: bool,
    /// Whether every state found room.
    pub is_whole: bool,
    /// What can be crossed in one step.
    pub gaps: Option<Gaps>,
    /// What the table knows of the context, if the grammar has several.
    pub contexts: Option<Contexts>,
    /// What gives the action of a token that depends on the text after it.
    pub decisions: Option<Decisions>,
}

/// The runtime's `Gaps`.
pub struct Gaps {
    /// The column of each byte, where the last three stand for gaps.
    pub columns: [u8; 256],
    /// Where gaps are likely.
    pub clues: Clues,
}

/// The runtime's `Contexts`.
pub struct Contexts {
    /// The smallest set with each context, or 255.
    pub set_of: Vec<u8>,
    members: Vec<u8>,
    restarts: Vec<u16>,
    sets_after: Vec<u8>,
    first_choice: Action,
    /// The action of each choice in each context.
    pub choices: Vec<Action>,
}

/// What the lanes' table is made from, besides a DFA.
#[derive(Clone, Copy)]
pub(super) struct Source<'a> {
    pub grammar: &'a Grammar,
    pub patterns: &'a [Parsed],
    pub contexts: &'a grammar::Contexts,
    pub conditions: &'a [Condition],
    pub actions: &'a Actions,
    pub keywords: Option<&'a Keywords>,
}

impl Source<'_> {
    /// Whether the lanes are likely to be quicker than direct code.
    ///
    /// Source code has words and many kinds of token. There a branch at the end of each token is
    /// mispredicted, and lanes win. In data formats it is not.
    pub fn looks_like_code(self, predictive: &Predictive<'_>) -> bool {
        let (dfa, start) = (predictive.dfa, self.main_start(predictive.dfa));
        let take = |state, byte| predictive.on(state, byte).target();
        let readers = predictive.readers(start, Sides::ANY, None);
        let is_word = |letter| {
            readers.iter().any(|&reader| [letter; 4].into_iter().try_fold(reader, take).is_some())
        };
        let kinds: HashSet<u32> =
            dfa.reachable(&[start]).into_iter().filter_map(|state| dfa.label(state)).collect();
        (is_word(b'q') || is_word(b'Q')) && kinds.len() >= 4
    }

    /// Whether the table would hold all that ASCII text needs of `dfa` in the main mode.
    pub fn has_room_for(self, dfa: &Dfa) -> bool {
        families::ascii_states(dfa, &[self.main_start(dfa)]).len() <= families::room(dfa)
    }

    fn transitions(self) -> Transitions {
        Transitions::new(self)
    }

    /// Whether there is a mode that the lanes can read.
    pub fn has_modes_to_serve(self) -> bool {
        !self.transitions().modes.is_empty()
    }

    /// The context that most text is likely to be read in.
    pub fn main_context(self) -> usize {
        let transitions = self.transitions();
        transitions.context(transitions.modes[0], transitions.usual_class)
    }

    fn main_start(self, dfa: &Dfa) -> u32 {
        dfa.starts[self.main_context()]
    }

    pub fn table(self, mut dfa: Dfa) -> Lanes {
        let Self { grammar, patterns, conditions, actions, .. } = self;
        let (text, transitions) = (grammar.options.text, self.transitions());
        let context_count = transitions.context_count();
        within_input(&mut dfa, conditions, context_count);
        text_closers::add(&mut dfa, context_count, text, patterns, actions);
        // Gaps are found by the shapes of tokens, which errors would only blur.
        let clues = gaps::find(&Predictive::new(&dfa, conditions), self.main_start(&dfa), text);
        if grammar.options.recovery == Recovery::Longest {
            errors::add(&mut dfa, context_count, text);
        }
        let joined = &Joined::new(dfa, &transitions);
        let predictive = &Predictive::new(&joined.dfa, conditions);
        let decisions = decisions::Builder::new(joined, predictive, conditions);
        let made = joined.dfa.states.iter().map(|_| None).collect();
        let rows = Rows { joined, predictive, decisions, made };
        let characters = Characters::new(predictive);
        let mut layout = Layout { rows, characters, clues, text, context_count };

        let mut lanes = match text {
            false => layout.fitted(Limits { last_byte: u8::MAX, large_classes: usize::MAX }),
            true => (layout.whole(u8::MAX))
                .filter(|lanes| lanes.cells.len() <= MOST_CELLS_WITH_ALL_PLANES)
                .or_else(|| layout.whole(0xEF))
                .unwrap_or_else(|| {
                    layout.fitted(Limits { last_byte: 0xEF, large_classes: CLASSES_OF_NAMES })
                }),
        };
        let decisions = layout.rows.decisions.finish();
        if decisions.cells.len() > decisions.stride {
            let mut outcomes = decisions.cells.chunks(decisions.stride).filter_map(<[_]>::last);
            lanes.has_words |= outcomes.any(|&action| action == super::actions::WORD);
            lanes.decisions = Some(decisions);
        }
        lanes
    }
}

/// Answers the tests with which a context begins by asking for the start or the end of the input.
/// The lanes never run there, and would otherwise fall back at each `#` for the sake of a shebang.
fn within_input(dfa: &mut Dfa, conditions: &[Condition], context_count: usize) {
    for start in &mut dfa.starts[..context_count] {
        while let Kind::Test { condition, no, .. } = dfa.states[*start as usize]
            && let Condition::Look(Look::Start | Look::End) = conditions[condition as usize]
        {
            *start = no;
        }
    }
}

impl Lanes {
    pub(super) fn lay_out<'t>(&self, has_direct_code: bool, arena: &'t Bump) -> runtime::Lanes<'t> {
        let gaps = self.gaps.as_ref().map(|Gaps { columns, clues }| {
            let Clues { line, block, quote, marks, letters, non_keyword, non_name } = *clues;
            let [marks, letters, non_keyword, non_name] =
                [marks, letters, non_keyword, non_name].map(|set| set.0);
            let columns = arena.alloc(*columns);
            runtime::Gaps { columns, line, block, quote, marks, letters, non_keyword, non_name }
        });
        let contexts = self.contexts.as_ref().map(|contexts| runtime::Contexts {
            set_of: arena.alloc_slice_copy(&contexts.set_of),
            members: arena.alloc_slice_copy(&contexts.members),
            restarts: little_endian(&contexts.restarts, arena),
            sets_after: arena.alloc_slice_copy(&contexts.sets_after),
            first_choice: contexts.first_choice,
            choices: little_endian(&contexts.choices, arena),
        });
        let decisions = self.decisions.as_ref().map(|decisions| runtime::Decisions {
            first: decisions.first,
            columns: arena.alloc(decisions.columns),
            stride: decisions.stride,
            cells: little_endian(&decisions.cells, arena),
            settled: little_endian(&decisions.settled(), arena),
        });
        runtime::Lanes {
            only_context: 0,
            columns: arena.alloc(self.columns),
            cells: little_endian(&self.cells, arena),
            actions: little_endian(&self.actions, arena),
            action_shift: self.action_shift,
            first_boundary: self.first_boundary,
            first_skip: self.skips.start,
            end_skip: self.skips.end,
            has_words: self.has_words,
            shortest_block: if has_direct_code { SHORTEST_BESIDE_DIRECT_CODE } else { SHORTEST },
            gaps,
            contexts,
            decisions,
        }
    }
}
