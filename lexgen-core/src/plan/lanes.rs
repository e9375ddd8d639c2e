//! The lanes' table: one mode's DFA with the restart after each token built in.
//!
//! Where a token ends before a byte, the move leads to where that byte leads from the start,
//! but to a *fresh* copy of that state. So the record of states shows the token boundaries.
//! Where the next byte does not decide, the move leads to the *lost* state, which ends a
//! `FALLBACK` token at the next byte.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use regex_syntax::hir::Look;

use super::actions::{Action, FALLBACK, SKIP, WORD};
use super::columns::{self, Packed};
use super::errors;
use super::frontier::Frontier;
use super::gaps::{Clues, Finder, Gap};
use super::predictive::{Predictive, Step};
use crate::automata::condition::Condition;
use crate::automata::dfa::{DEAD, Dfa, DfaId, Kind};
use crate::grammar::{Options, Recovery};

/// States are indexes of cells, in 16 bits.
const MOST_CELLS: usize = 65_000;
/// A table with more cells than this leaves out characters of four bytes. They are rare, and
/// take half the states of a Unicode class.
const MOST_CELLS_WITH_ALL_PLANES: usize = 32_000;
/// A table that cannot be whole keeps only so many large Unicode classes: as a rule, those that
/// begin and continue a name. More would slow down every token.
const CLASSES_OF_NAMES: usize = 2;
/// The dead state has no use here, so it plays the lost state.
const LOST: DfaId = DEAD;

/// A table in the layout of the runtime's `Lanes`.
pub struct Lanes {
    /// The mode that it lexes.
    pub mode: usize,
    /// The column of each byte.
    pub columns: [u8; 256],
    /// The rows.
    pub cells: Vec<u16>,
    /// The action of a token that ends in a state, at `state >> action_shift`.
    pub actions: Vec<Action>,
    /// The most that keeps the states apart.
    pub action_shift: u8,
    /// The first fresh state.
    pub first_fresh: u16,
    /// The states in which a token that ends is skipped.
    pub skips: std::ops::Range<u16>,
    /// Whether any action is `WORD`.
    pub has_words: bool,
    /// Whether every state found room.
    pub is_whole: bool,
    /// What can be crossed in one step.
    pub gaps: Option<Gaps>,
}

/// The runtime's `Gaps`.
pub struct Gaps {
    /// The column of each byte, where the last three stand for gaps.
    pub columns: [u8; 256],
    /// Where gaps are likely.
    pub clues: Clues,
}

/// Whether the mode looks like source code: words, and many kinds of token. There a branch at
/// the end of each token is mispredicted, and lanes win. In data formats it is not.
pub(super) fn beat_direct_code(predictive: &Predictive<'_>, mode: usize) -> bool {
    let dfa = predictive.dfa;
    let take = |state, byte| predictive.on(state, byte).target();
    let is_word = |letter| [letter; 4].into_iter().try_fold(dfa.starts[mode], take).is_some();
    let kinds: HashSet<u32> =
        dfa.reachable(&dfa.starts[mode..=mode]).into_iter().filter_map(|s| dfa.label(s)).collect();
    (is_word(b'q') || is_word(b'Q')) && kinds.len() >= 4
}

/// Gives a state's step on each class.
type Steps<'a> = &'a dyn Fn(DfaId) -> Vec<Step>;

struct Row {
    steps: Vec<Step>,
    /// The action of the tokens that are certain to end here.
    action: Action,
}

impl Lanes {
    pub(super) fn new(dfa: &Dfa, conditions: &[Condition], mode: usize, options: &Options) -> Self {
        let dfa = &*past_start_of_input(dfa, conditions, mode);
        // Gaps are found by the shapes of tokens, which errors would only blur.
        let (text, without_errors) = (options.text, Predictive::new(dfa, conditions));
        let mut finder = Finder::new(&without_errors, dfa.starts[mode], text);
        let with_errors =
            (options.recovery == Recovery::Longest).then(|| errors::as_tokens(dfa, mode, text));
        let predictive = &Predictive::new(with_errors.as_ref().unwrap_or(dfa), conditions);
        let mut fitted = |last_byte, large_classes| {
            Self::fitted(predictive, finder.as_mut(), mode, text, last_byte, large_classes)
        };
        let mut lanes = fitted(u8::MAX, usize::MAX);
        if text && lanes.cells.len() > MOST_CELLS_WITH_ALL_PLANES {
            lanes = fitted(0xEF, usize::MAX);
        }
        if text && !lanes.is_whole { fitted(0xEF, CLASSES_OF_NAMES) } else { lanes }
    }

    /// The largest table that fits, for the bytes up to `last_byte` and so many `large_classes`.
    fn fitted(
        predictive: &Predictive<'_>,
        mut finder: Option<&mut Finder<'_>>,
        mode: usize,
        text: bool,
        last_byte: u8,
        large_classes: usize,
    ) -> Self {
        let row = |state| {
            let steps = predictive.row(state).into_iter().zip(predictive.dfa.classes.examples());
            steps
                .map(|(step, &byte)| if byte > last_byte { Step::Stop(FALLBACK) } else { step })
                .collect()
        };
        // The stride is known only after packing, so guess low and try again with fewer states.
        let mut most_states = MOST_CELLS / (predictive.dfa.classes.count() / 3 + 2);
        loop {
            match Self::with_at_most(
                most_states,
                large_classes,
                predictive.dfa,
                &row,
                finder.as_deref_mut(),
                mode,
                text,
            ) {
                Ok(lanes) => return lanes,
                Err(fitting) => most_states = fitting.min(most_states - 1),
            }
        }
    }

    /// The table for the states nearest the start. The `Err` says how many would fit.
    fn with_at_most(
        most_states: usize,
        large_classes: usize,
        dfa: &Dfa,
        row: Steps<'_>,
        finder: Option<&mut Finder<'_>>,
        mode: usize,
        text: bool,
    ) -> Result<Self, usize> {
        let first_steps = row(dfa.starts[mode]);
        let frontier = Frontier::new(&dfa.classes, large_classes, &first_steps);
        let (rows, is_whole) = nearest_rows(row, frontier, most_states);
        let kept = |step: Step| match step {
            Step::Go(state) if rows.contains_key(&state) => state,
            _ => LOST,
        };
        // A target is a state and whether it is fresh.
        let target = |row: &Row, class: usize| match row.steps[class] {
            Step::Stop(action) if action == row.action => (kept(first_steps[class]), true),
            step => (kept(step), false),
        };

        let is_continuation = |class: usize| text && dfa.classes.examples()[class] & 0xC0 == 0x80;
        let moves = |row: &Row| -> Vec<(DfaId, bool)> {
            // A row has moves either on continuation bytes or on the rest: see `columns::pack`.
            let goes =
                |class: usize| is_continuation(class) && matches!(row.steps[class], Step::Go(_));
            let mid_character = (0..row.steps.len()).any(goes);
            let in_use = |class| is_continuation(class) == mid_character;
            (0..row.steps.len())
                .map(|class| if in_use(class) { target(row, class) } else { (LOST, false) })
                .collect()
        };
        let moves: HashMap<DfaId, Vec<(DfaId, bool)>> =
            rows.iter().map(|(&state, row)| (state, moves(row))).collect();

        // The order makes both the fresh states and the skipping ones a range.
        let targets: HashSet<_> =
            moves.values().flatten().copied().chain([(LOST, false)]).collect();
        let mut order: Vec<(DfaId, bool)> = targets.into_iter().collect();
        let band = |&(state, fresh): &(DfaId, bool)| {
            2 * u8::from(fresh) + u8::from(fresh != (rows[&state].action == SKIP))
        };
        order.sort_by_key(|target| (band(target), target.0));
        let number: HashMap<(DfaId, bool), u32> = order.iter().copied().zip(0..).collect();

        let mut by_class = vec![Vec::new(); dfa.classes.count()];
        for (state, _) in &order {
            by_class
                .iter_mut()
                .zip(&moves[state])
                .for_each(|(column, target)| column.push(number[target]));
        }
        let Packed { columns, cells: mut packed } = columns::pack(&dfa.classes, by_class, text);
        let has_room = packed.len() + Gap::ALL.len() <= 256;
        let gaps = finder.filter(|_| has_room).map(|finder| {
            let mut with_gaps = columns;
            for gap in Gap::ALL {
                let cell = |(state, _): &(DfaId, bool)| {
                    let byte = finder.stand_in(*state, gap);
                    byte.map_or(0, |byte| number[&moves[state][dfa.classes.class(byte)]])
                };
                with_gaps[gap as usize] = packed.len() as u8;
                packed.push(order.iter().map(cell).collect());
            }
            Gaps { columns: with_gaps, clues: finder.clues }
        });
        let stride = packed.len();
        if order.len() * stride > MOST_CELLS {
            return Err((MOST_CELLS / stride)
                .saturating_sub(order.len().saturating_sub(rows.len()))
                .max(rows.len() / 2));
        }
        let (mut cells, action_shift) = (Vec::new(), stride.ilog2() as u8);
        // Vector code reads the actions in parts of 64.
        let mut actions =
            vec![FALLBACK; ((order.len() * stride) >> action_shift).next_multiple_of(64)];
        for (index, (state, _)) in order.iter().enumerate() {
            cells.extend(packed.iter().map(|column| (column[index] as usize * stride) as u16));
            actions[(index * stride) >> action_shift] = rows[state].action;
        }
        let band_start =
            |first| (order.partition_point(|target| band(target) < first) * stride) as u16;
        Ok(Self {
            mode,
            columns,
            cells,
            actions,
            action_shift,
            first_fresh: band_start(2),
            skips: band_start(1)..band_start(3),
            has_words: rows.values().any(|row| row.action == WORD),
            is_whole,
            gaps,
        })
    }
}

/// `dfa`, where `mode` does not begin by asking for the start of the input. The lanes never run
/// there, and would otherwise fall back at each `#` for the sake of a shebang.
fn past_start_of_input<'a>(dfa: &'a Dfa, conditions: &[Condition], mode: usize) -> Cow<'a, Dfa> {
    let mut dfa = Cow::Borrowed(dfa);
    if let Kind::Test { condition, no, .. } = dfa.states[dfa.starts[mode] as usize]
        && conditions[condition as usize] == Condition::Look(Look::Start)
    {
        dfa.to_mut().starts[mode] = no;
    }
    dfa
}

/// The rows of the lost state and of those nearest the start, and whether that is all of them.
fn nearest_rows(
    row: Steps<'_>,
    mut frontier: Frontier<'_>,
    most: usize,
) -> (HashMap<DfaId, Row>, bool) {
    let mut rows = HashMap::new();
    while let Some(state) = frontier.take() {
        if rows.contains_key(&state) {
            continue;
        }
        if rows.len() >= most.max(1) {
            return (rows, false);
        }
        let steps = row(state);
        let stops = steps.iter().filter_map(|step| step.action());
        let action = stops.min().unwrap_or(FALLBACK);
        frontier.add(&steps);
        rows.insert(state, Row { steps, action });
    }
    (rows, frontier.has_given_all())
}
