//! What decides the tokens after a position, apart from any text.

use super::fast::Driver;
use super::modes::Modes;
use super::state::lazy::Lazy;
use super::state::marks::{Marks, PendingJoin};
use super::state::progress::Progress;
use crate::grammar::{Storage, Tables};
use crate::scan::Queue;
use crate::source::Sealed;

/// Two are equal exactly if they mean the same. `S` holds the deep part of the mode stack.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Snapshot<S> {
    modes: Modes,
    /// Not made where it would be blank, as it is between most tokens.
    more: Lazy<(Progress<S>, Option<RelativeJoin>)>,
}

/// A pending join, by how far its places lie from the lexer's position.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct RelativeJoin {
    start_behind: usize,
    next_match_ahead: usize,
}

impl<S: Storage<u64>> Snapshot<S> {
    pub fn mode(&self) -> u8 {
        self.modes.current()
    }

    pub fn mode_depth(&self) -> usize {
        self.modes.depth() + self.more.get().map_or(0, |(progress, _)| progress.deep_modes.depth())
    }
}

impl<G: Tables> Driver<G> {
    #[inline]
    pub(crate) fn snapshot(&self) -> Snapshot<G::Stack> {
        let relative = |join: PendingJoin| RelativeJoin {
            start_behind: self.cursor.end.saturating_sub(join.start),
            next_match_ahead: join.next_match.saturating_sub(self.cursor.end),
        };
        let more = match self.state.get() {
            Some(state) if !state.progress.is_blank() || state.marks.join.is_some() => {
                Lazy::new((state.progress.clone(), state.marks.join.map(relative)))
            }
            _ => Lazy::NONE,
        };
        Snapshot { modes: self.cursor.modes.without_error(), more }
    }

    /// Moves to `offset`, and takes on `snapshot`. What the scanners know of `source` stays.
    pub(crate) fn resume<S>(&mut self, source: &S, offset: usize, snapshot: &Snapshot<G::Stack>)
    where
        S: Sealed + ?Sized,
    {
        let len = source.raw().len();
        // Another text may be shorter, or have a character across either place.
        let placed = |join: RelativeJoin| {
            let splits = |&at: &usize| source.splits_at(at);
            let start = (offset.saturating_sub(join.start_behind)..=offset).find(splits)?;
            let ahead = (offset + 1..=len.min(offset + join.next_match_ahead)).rfind(splits);
            Some(PendingJoin { start, next_match: ahead.unwrap_or(start) })
        };
        self.edit(len, |grammar, cursor, state| {
            (cursor.start, cursor.end, cursor.modes) = (offset, offset, snapshot.modes);
            cursor.queue = Queue::new(offset);
            if let Some(state) = state.get_mut() {
                state.progress.clear();
                state.marks = Marks::NONE;
            }
            if let Some((progress, join)) = snapshot.more.get() {
                let state = state.made(grammar);
                state.progress.clone_from(progress);
                state.marks.join = join.and_then(placed);
                // This text has an end of its own.
                if offset < len {
                    state.progress.end_rules_tried = 0;
                }
            }
        });
    }
}
