//! The text that would finish a token.

use super::search::GoalSearch;
use super::symbol::Symbol;
use super::trial::{can_match, Continuation, Placement, ShortText};
use crate::tables::closer::Tag;
use crate::tables::machine::{Condition, Machine};

const LONGEST: usize = 32;
/// Room for the longest text, and a character on either side.
type Padded = ShortText<{ LONGEST + 8 }>;

#[derive(Clone, Copy)]
pub(super) struct Missing {
    pub text: ShortText<LONGEST>,
    /// Whether nothing more is needed. Otherwise the text stops at a choice, or is too long.
    pub is_whole: bool,
    pub placement: Placement,
}

impl Missing {
    pub const UNKNOWN: Self = Self { is_whole: false, ..Self::NOTHING };
    const NOTHING: Self =
        Self { text: ShortText::EMPTY, is_whole: true, placement: Placement::Other };

    /// What would finish a token that has come as far as `continuation`.
    #[inline]
    pub fn of_token(search: GoalSearch<'_>, continuation: &Continuation) -> Self {
        let (machine, mut missing, mut room) = (search.machine, Self::NOTHING, [0; 4]);
        missing.add_way(search, continuation.state);
        // The search takes either branch of each test, so what it finds may not pass them.
        let (before, text) = (continuation.before.as_slice(), missing.text.as_slice());
        match Symbol::first(machine.text, text) {
            Some(first) if continuation.allows(machine, first.encode(&mut room)) => {}
            _ => return Self::UNKNOWN,
        }
        let (whole, at) = (Padded::of(&[before, text]), before.len());
        missing.is_whole &= can_match(whole.window(machine, false), continuation.state, at, at);
        missing
    }

    /// What a closer that starts in `state` would match, or else look ahead for.
    #[inline]
    pub fn of_closer(search: GoalSearch<'_>, state: u32) -> Self {
        let mut missing = Self::NOTHING;
        missing.add_way(search, state);
        if missing.text.as_slice().is_empty() && missing.is_whole {
            missing.add_way(search, required_look_ahead(search.machine, state));
        }
        missing.placed(search.machine, &[(state, 0)])
    }

    /// What a closer that repeats the group `text` would match.
    #[inline]
    pub fn of_tagged_closer(search: GoalSearch<'_>, tag: &Tag, text: &[u8]) -> Self {
        let mut missing = Self::NOTHING;
        missing.add_way(search, tag.before);
        let between = missing.text.as_slice().len();
        missing.add_way(search, tag.between);
        missing.add(search.machine, text, text);
        let after = missing.text.as_slice().len();
        missing.add_way(search, tag.after);
        missing
            .placed(search.machine, &[(tag.before, 0), (tag.between, between), (tag.after, after)])
    }

    /// Finds where the text must stand for each of `parts`, a state and an offset, to match.
    #[inline]
    fn placed(mut self, machine: &Machine<'_>, parts: &[(u32, usize)]) -> Self {
        let fits = |before: &[u8], after: &[u8]| {
            let text = Padded::of(&[before, self.text.as_slice(), after]);
            let window = text.window(machine, false);
            parts.iter().all(|&(state, at)| can_match(window, state, before.len() + at, 0))
        };
        let placement = Placement::of(fits);
        self.is_whole &= fits(b"", b"");
        if self.is_whole && !self.text.as_slice().is_empty() {
            self.placement = placement;
        }
        self
    }

    #[inline]
    fn add_way(&mut self, search: GoalSearch<'_>, state: u32) {
        let (mut least, mut greatest) = (Padded::EMPTY, Padded::EMPTY);
        least.extend(search.shortest_way(state, 0..=u8::MAX));
        greatest.extend(search.shortest_way(state, (0..=u8::MAX).rev()));
        self.add(search.machine, least.as_slice(), greatest.as_slice());
    }

    /// Adds `text` for as long as it fits, and `other` is the same but for case.
    #[inline]
    fn add(&mut self, machine: &Machine<'_>, mut other: &[u8], mut text: &[u8]) {
        while self.is_whole && !text.is_empty() {
            let (mut room, mut other_room) = ([0; 4], [0; 4]);
            let firsts = Symbol::first(machine.text, text).zip(Symbol::first(machine.text, other));
            self.is_whole = firsts.is_some_and(|(symbol, rival)| {
                let bytes = symbol.encode(&mut room);
                let fits = self.text.as_slice().len() + bytes.len() <= LONGEST;
                (text, other) =
                    (&text[bytes.len()..], &other[rival.encode(&mut other_room).len()..]);
                let is_added = fits && is_same_letter(symbol, rival);
                self.text.extend(bytes.iter().copied().filter(|_| is_added));
                is_added
            });
        }
    }
}

fn is_same_letter(one: Symbol, other: Symbol) -> bool {
    match (one, other) {
        (Symbol::Char(one), Symbol::Char(other)) => one.to_lowercase().eq(other.to_lowercase()),
        _ => one == other,
    }
}

/// The start of a look-ahead that must hold for `state` to lead anywhere, or 0.
fn required_look_ahead(machine: &Machine<'_>, mut state: u32) -> u32 {
    while let Some(test) = machine.test(state).filter(|test| test.no == 0) {
        match machine.conditions[test.condition as usize] {
            Condition::Ahead(start) => return start,
            Condition::Sides(_) => state = test.yes,
        }
    }
    0
}
