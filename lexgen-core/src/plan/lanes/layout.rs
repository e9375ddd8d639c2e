//! Gives the states that there is room for their rows in the table.

use super::contexts::{Set, SetId};
use super::frontier::Frontier;
use super::gaps::{Clues, Gap};
use super::rows::Rows;
use super::{Contexts, Gaps, Lanes, MOST_CELLS};
use crate::automata::dfa::{DEAD, DfaId, Kind};
use crate::plan::actions::{FALLBACK, SKIP, WORD};
use crate::plan::characters::Characters;
use crate::plan::predictive::Step;
use crate::plan::table::columns::{Columns, Packer};

/// A state, and whether it is entered on the first byte of a token.
type Target = (DfaId, bool);

/// What a table leaves to the table scanner from the outset.
#[derive(Clone, Copy)]
pub(super) struct Limits {
    pub last_byte: u8,
    pub large_classes: usize,
}

pub(super) struct Layout<'a> {
    pub rows: Rows<'a>,
    pub characters: Characters<'a>,
    pub clues: Option<Clues>,
    pub text: bool,
    pub context_count: usize,
}

/// The states nearest the start, which are to get a row.
struct Selection {
    states: Vec<DfaId>,
    is_whole: bool,
    /// The steps from the start of each set.
    first_steps: Vec<Vec<Step>>,
    /// How many classes lie within `Limits::last_byte`.
    usable: usize,
}

impl Layout<'_> {
    /// The largest table that fits. It has no decisions yet.
    pub fn fitted(&mut self, limits: Limits) -> Lanes {
        let mut most_states = self.most_states();
        loop {
            let selection = self.select(most_states, limits);
            match self.table(selection) {
                Ok(lanes) => return lanes,
                Err(fitting) => most_states = fitting.min(most_states - 1),
            }
        }
    }

    /// The table with every state that the bytes up to `last_byte` lead to, if it fits.
    pub fn whole(&mut self, last_byte: u8) -> Option<Lanes> {
        let limits = Limits { last_byte, large_classes: usize::MAX };
        let selection = self.select(self.most_states(), limits);
        selection.is_whole.then(|| self.table(selection).ok())?
    }

    /// The stride is known only after packing, so this guesses a low one.
    fn most_states(&self) -> usize {
        MOST_CELLS / (self.rows.joined.dfa.classes.count() / 3 + 2)
    }

    fn select(&mut self, most_states: usize, limits: Limits) -> Selection {
        let (joined, classes) = (self.rows.joined, &self.rows.joined.dfa.classes);
        let usable = classes.examples().partition_point(|&byte| byte <= limits.last_byte);
        let first_steps: Vec<Vec<Step>> =
            joined.sets.iter().map(|set| self.rows.predictive.row(set.start)).collect();
        let mut frontier = Frontier::new(classes, limits.large_classes);
        first_steps.iter().for_each(|steps| frontier.add(&steps[..usable]));
        let after_characters = |set: &Set| self.rows.predictive.first_rows(set.start);
        joined.sets.iter().flat_map(after_characters).for_each(|row| frontier.add(&row[..usable]));
        let (states, is_whole) = self.nearest_states(frontier, most_states, usable);
        Selection { states, is_whole, first_steps, usable }
    }

    /// The `Err` says how many states would fit.
    fn table(&mut self, selection: Selection) -> Result<Lanes, usize> {
        let (joined, classes) = (self.rows.joined, &self.rows.joined.dfa.classes);
        let Selection { states, is_whole, first_steps, usable } = selection;
        let moves = self.moves(&states, &first_steps, usable);

        // The order makes both the first states and the skipping ones a range.
        let mut numbers = vec![[u32::MAX; 2]; moves.len()];
        let mut order: Vec<Target> = joined.sets.iter().map(|set| (set.lost, false)).collect();
        order.iter().for_each(|&(lost, _)| numbers[lost as usize][0] = 0);
        for &target in moves.iter().flatten() {
            if std::mem::take(&mut numbers[target.0 as usize][usize::from(target.1)]) != 0 {
                order.push(target);
            }
        }
        let rows = &self.rows;
        let band = |&(state, is_first): &Target| {
            2 * u8::from(is_first) + u8::from(is_first != (rows.get(state).action == SKIP))
        };
        order.sort_by_cached_key(|target| (band(target), target.0));
        for (number, &(state, is_first)) in (0..).zip(&order) {
            numbers[state as usize][usize::from(is_first)] = number;
        }
        let number = |(state, is_first): Target| numbers[state as usize][usize::from(is_first)];

        // In a shared column, a lost lane would take the end of a character for some other byte,
        // and answer the next token's anchor by that.
        let asks = |set: &Set| matches!(joined.dfa.states[set.start as usize], Kind::Test { .. });
        let shares_columns = self.text && !joined.sets.iter().any(asks);
        let (mut packer, mut numbered) = (Packer::new(classes, shares_columns), Vec::new());
        for &(state, _) in &order {
            let start = numbered.len();
            numbered.extend(moves[state as usize].iter().map(|&target| number(target)));
            packer.add_row(&numbered[start..]);
        }
        let Columns { of_byte: columns, of_class, count: first_gap } = packer.finish();
        let [first_skip, first_boundary, end_skip] =
            [1, 2, 3].map(|first| order.partition_point(|target| band(target) < first));
        let clues = self.clues.filter(|_| first_gap + Gap::ALL.len() <= 256);
        let stride = first_gap + clues.map_or(0, |_| Gap::ALL.len());
        if order.len() * stride > MOST_CELLS {
            return Err((MOST_CELLS / stride)
                .saturating_sub(order.len().saturating_sub(states.len()))
                .max(states.len() / 2));
        }

        let cell_of = |row: usize| (row * stride) as u16;
        let mut cells = vec![0; order.len() * stride];
        for (row, targets) in cells.chunks_mut(stride).zip(numbered.chunks(classes.count())) {
            // Of two classes that share a column, one has the target 0.
            for (&column, &target) in of_class.iter().zip(targets) {
                row[column] |= cell_of(target as usize);
            }
        }
        let gaps = clues.map(|clues| {
            let mut with_gaps = columns;
            for (gap, column) in Gap::ALL.into_iter().zip(first_gap..) {
                let mut held: Vec<usize> =
                    gap.bytes(&clues, self.text).map(|byte| classes.class(byte)).collect();
                held.dedup();
                for (row, &(state, _)) in cells.chunks_mut(stride).zip(&order) {
                    let lost = joined.sets[joined.set_before[state as usize]].lost;
                    let target = self.across(gap, &held, state, &moves).unwrap_or((lost, false));
                    row[column] = cell_of(number(target) as usize);
                }
                with_gaps[gap as usize] = column as u8;
            }
            Gaps { columns: with_gaps, clues }
        });

        let action_shift = stride.ilog2() as u8;
        // Vector code reads the actions in parts of 64.
        let slots = ((order.len() * stride) >> action_shift).next_multiple_of(64);
        let (mut actions, mut sets_after) = (vec![FALLBACK; slots], vec![0; slots]);
        for (index, &(state, _)) in order.iter().enumerate() {
            let (row, slot) = (self.rows.get(state), (index * stride) >> action_shift);
            (actions[slot], sets_after[slot]) = (row.action, row.next as u8);
        }
        let restarts = joined.sets.iter().map(|set| cell_of(number((set.lost, false)) as usize));
        Ok(Lanes {
            columns,
            cells,
            has_words: actions.contains(&WORD),
            actions,
            action_shift,
            first_boundary: cell_of(first_boundary),
            skips: cell_of(first_skip)..cell_of(end_skip),
            is_whole,
            gaps,
            contexts: (self.context_count > 1)
                .then(|| self.contexts(restarts.collect(), sets_after)),
            decisions: None,
        })
    }

    /// The lost states and those nearest the start, and whether that is all of them.
    fn nearest_states(
        &mut self,
        mut frontier: Frontier<'_>,
        most: usize,
        usable: usize,
    ) -> (Vec<DfaId>, bool) {
        let mut states: Vec<DfaId> = self.rows.joined.sets.iter().map(|set| set.lost).collect();
        let mut is_taken = vec![false; self.rows.made.len()];
        states.iter().for_each(|&lost| _ = self.rows.make(lost));
        while let Some(state) = frontier.take() {
            if std::mem::replace(&mut is_taken[state as usize], true) {
                continue;
            }
            if states.len() >= most {
                return (states, false);
            }
            frontier.add(&self.rows.make(state).steps[..usable]);
            states.push(state);
        }
        (states, frontier.has_given_all())
    }

    /// For each of `states`, its target on each class. Other states have none.
    fn moves(
        &self,
        states: &[DfaId],
        first_steps: &[Vec<Step>],
        usable: usize,
    ) -> Vec<Vec<Target>> {
        let joined = self.rows.joined;
        let bytes = joined.dfa.classes.examples();
        let mut is_kept = vec![false; joined.dfa.states.len()];
        states.iter().for_each(|&state| is_kept[state as usize] = true);
        let kept = |step: Step, set: SetId| match step {
            Step::Go(state) if is_kept[state as usize] => state,
            _ => joined.sets[set].lost,
        };
        let is_continuation = |class: usize| self.text && bytes[class] & 0xC0 == 0x80;
        let continuations: Vec<usize> = (0..bytes.len()).filter(|&c| is_continuation(c)).collect();

        let mut moves = vec![Vec::new(); is_kept.len()];
        for &state in states {
            let (row, set) = (self.rows.get(state), joined.set_before[state as usize]);
            // A row has moves either on continuation bytes or on the rest: see `plan/columns.rs`.
            let mid_character = continuations.iter().any(|&c| matches!(row.steps[c], Step::Go(_)));
            let target = |class: usize| match row.steps[class] {
                _ if is_continuation(class) != mid_character => (DEAD, false),
                _ if class >= usable => (joined.sets[set].lost, row.action == FALLBACK),
                Step::Stop(action) if action == row.action => {
                    let start = joined.sets[row.next].start;
                    let step = match first_steps[row.next][class] {
                        // How this token ends may answer an anchor that the next begins with.
                        Step::Stop(FALLBACK) => {
                            self.rows.predictive.first_step(state, start, class)
                        }
                        step => step,
                    };
                    (kept(step, row.next), true)
                }
                step => (kept(step, set), false),
            };
            moves[state as usize] = (0..bytes.len()).map(target).collect();
        }
        moves
    }

    /// Where every text that `gap` can stand for leads from `state`. It has bytes of `classes`.
    fn across(
        &mut self,
        gap: Gap,
        classes: &[usize],
        state: DfaId,
        moves: &[Vec<Target>],
    ) -> Option<Target> {
        let only_target = |state: DfaId| {
            let mut targets = classes.iter().map(|&class| moves[state as usize][class]);
            targets.next().filter(|&first| targets.all(|target| target == first))
        };
        let target @ (inside, is_first) = only_target(state)?;
        let (again, is_next_token) = only_target(inside)?;
        let is_crossed = match gap {
            _ if again != inside => false,
            // A rule that skips one space at a time does as well as a loop. But the gap hides where
            // the last space starts, so that one must be skipped whatever follows.
            Gap::Blanks if is_next_token => {
                let row = self.rows.get(inside);
                row.action == SKIP && row.steps.iter().all(|&step| step == Step::Stop(SKIP))
            }
            _ if is_next_token => false,
            Gap::Prose if self.text => {
                let targets = [state, inside].map(|from| self.characters.target(from));
                !is_first && targets == [Some(inside); 2]
            }
            _ => true,
        };
        is_crossed.then_some(target)
    }

    fn contexts(&self, restarts: Vec<u16>, sets_after: Vec<u8>) -> Contexts {
        let (joined, count) = (self.rows.joined, self.context_count);
        let holds = |set: usize, context: usize| joined.sets[set].contexts.contains(&context);
        let smallest = |context| {
            let sets = (0..joined.sets.len()).filter(|&set| holds(set, context));
            sets.min_by_key(|&set| joined.sets[set].contexts.len()).map_or(u8::MAX, |set| set as u8)
        };
        let cells = 0..joined.sets.len() * count;
        Contexts {
            set_of: (0..count).map(smallest).collect(),
            members: cells.map(|cell| holds(cell / count, cell % count).into()).collect(),
            restarts,
            sets_after,
            first_choice: joined.first_choice,
            choices: joined.choices.concat(),
        }
    }
}
