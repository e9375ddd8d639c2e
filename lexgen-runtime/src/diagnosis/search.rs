//! Breadth-first searches of the automaton, which take both ways out of every test.
//!
//! All of it is inline, and so are its callers. Otherwise the linker would keep its tables for
//! unwinding in programs that never diagnose.

use core::iter::{from_fn, successors};
use core::mem::replace;

use crate::grammar::Storage;
use crate::source::is_continuation;
use crate::tables::action::{Action, NO_MATCH};
use crate::tables::machine::Machine;

/// A search for the states that accept with a wanted action.
#[derive(Clone, Copy)]
pub(super) struct GoalSearch<'a> {
    pub machine: &'a Machine<'a>,
    pub is_wanted: &'a dyn Fn(Action) -> bool,
}

/// A set of states.
#[derive(Clone)]
struct StateSet(Words);

#[cfg(feature = "alloc")]
type Words = crate::alloc::vec::Vec<u64>;
/// Without a heap, states from 4,096 up are left out. A message then says less.
#[cfg(not(feature = "alloc"))]
type Words = [u64; 64];

impl<'a> GoalSearch<'a> {
    /// The wanted actions that some text leads to from `state`, in ascending order.
    #[inline]
    pub fn actions_from(self, state: u32) -> impl Iterator<Item = Action> + 'a {
        let mut seen = StateSet::entered(self.machine, state);
        let mut level = seen.clone();
        while level.iter().next().is_some() {
            level = self.next_level(&level, &mut seen);
        }
        let least_from = move |least: Action| {
            seen.iter().filter_map(|state| self.wanted(state)).filter(|&a| a >= least).min()
        };
        successors(least_from(0), move |&last| least_from(last + 1))
    }

    /// The bytes of a shortest way from `state` to a wanted action. Where there is a choice, it
    /// takes the byte that comes first in `order`.
    #[inline]
    pub fn shortest_way(
        self,
        state: u32,
        order: impl Iterator<Item = u8> + Clone + 'a,
    ) -> impl Iterator<Item = u8> + 'a {
        let mut states = StateSet::entered(self.machine, state);
        let mut left = self.distance(&states, usize::MAX).unwrap_or(0);
        // The bytes that the character under way still needs.
        let mut unfinished = 0_u32;
        from_fn(move || {
            left = left.checked_sub(1)?;
            let fits = |&byte: &u8| !self.machine.text || is_continuation(byte) == (unfinished > 0);
            // Bytes with one column go the same way, so a column is searched once.
            let mut is_tried = [false; 256];
            let byte = order.clone().filter(fits).find(|&byte| {
                !replace(&mut is_tried[usize::from(self.machine.columns[usize::from(byte)])], true)
                    && self.distance(&states.after(self.machine, byte), left).is_some()
            })?;
            states = states.after(self.machine, byte);
            unfinished =
                if unfinished > 0 { unfinished } else { byte.leading_ones() }.saturating_sub(1);
            Some(byte)
        })
    }

    /// The fewest bytes that lead from `states` to a wanted action, if that is `most` or less.
    #[inline]
    fn distance(self, states: &StateSet, most: usize) -> Option<usize> {
        let (mut seen, mut level) = (states.clone(), states.clone());
        for distance in 0..=most {
            level.iter().next()?;
            if level.iter().any(|state| self.wanted(state).is_some()) {
                return Some(distance);
            }
            level = self.next_level(&level, &mut seen);
        }
        None
    }

    /// The states one byte on from `level` that are not in `seen`, which gains them.
    #[inline]
    fn next_level(self, level: &StateSet, seen: &mut StateSet) -> StateSet {
        let (machine, mut next) = (self.machine, StateSet::new(self.machine));
        for state in level.readers(machine) {
            let row = state as usize * machine.stride;
            (row..row + machine.stride).for_each(|cell| next.insert(machine.cell(cell)));
        }
        next.pass_tests(machine);
        for (next, seen) in next.0.iter_mut().zip(&mut seen.0) {
            (*next, *seen) = (*next & !*seen, *next | *seen);
        }
        next
    }

    #[inline]
    fn wanted(self, state: u32) -> Option<Action> {
        let action = self.machine.test(state).is_none().then(|| self.machine.action(state));
        action.filter(|&action| action != NO_MATCH && (self.is_wanted)(action))
    }
}

impl StateSet {
    #[inline]
    fn new(machine: &Machine<'_>) -> Self {
        Self(Words::blank((machine.actions.len() + machine.tests.len()).div_ceil(64)))
    }

    /// `state`, and all that its tests may lead to.
    #[inline]
    fn entered(machine: &Machine<'_>, state: u32) -> Self {
        let mut states = Self::new(machine);
        states.insert(state);
        states.pass_tests(machine);
        states
    }

    #[inline]
    fn after(&self, machine: &Machine<'_>, byte: u8) -> Self {
        let mut next = Self::new(machine);
        self.readers(machine).for_each(|state| next.insert(machine.step(state, byte)));
        next.pass_tests(machine);
        next
    }

    #[inline]
    fn pass_tests(&mut self, machine: &Machine<'_>) {
        let mut has_grown = !machine.tests.is_empty();
        while has_grown {
            let before = self.clone();
            for test in before.iter().filter_map(|state| machine.test(state)) {
                self.insert(test.yes);
                self.insert(test.no);
            }
            has_grown = self.0 != before.0;
        }
    }

    /// The dead state is left out.
    #[inline]
    fn insert(&mut self, state: u32) {
        if let Some(word) = self.0.get_mut(state as usize / 64) {
            *word |= u64::from(state != 0) << (state % 64);
        }
    }

    #[inline]
    fn readers<'a>(&'a self, machine: &'a Machine<'a>) -> impl Iterator<Item = u32> + 'a {
        self.iter().filter(|&state| machine.test(state).is_none())
    }

    #[inline]
    fn iter(&self) -> impl Iterator<Item = u32> + '_ {
        (0..).zip(&self.0).flat_map(|(index, &word)| {
            let rests = successors(Some(word), |&rest| Some(rest & rest.wrapping_sub(1)));
            rests.take_while(|&rest| rest != 0).map(move |rest| index * 64 + rest.trailing_zeros())
        })
    }
}
