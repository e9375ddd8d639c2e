//! The places in the text that a driver keeps, besides its cursor.
//!
//! Each method takes `Marks` apart whole, so the compiler asks what a new field means to it.

use super::list::List;
use crate::scan::closer::around_tag::Tries;
use crate::source::Span;
use crate::tables::action::Action;
use crate::tables::context::Context;

#[derive(Clone)]
pub(in crate::driver) struct Marks {
    /// The only one that changes which tokens come.
    pub join: Option<PendingJoin>,
    /// The last match of a rule with named groups.
    pub grouped: Option<(Action, Span)>,
    pub last_scan: Option<LastScan>,
    /// A place far into a line, and the width before it, so that the line is not measured twice.
    pub column: Option<(usize, usize)>,
    /// For each rule that repeats the tag, what is known of the current tag. Empty at first.
    pub tag_tries: List<Tries>,
}

/// A token that starts before its match does.
#[derive(Clone, Copy)]
pub(in crate::driver) struct PendingJoin {
    pub start: usize,
    /// Where the next match starts at the earliest. That lies ahead of the cursor while the tokens
    /// of indentation come, since they stand at `start`.
    pub next_match: usize,
}

/// The scan of the latest token that could not be diagnosed from the cursor alone.
#[derive(Clone, Copy)]
pub(in crate::driver) struct LastScan {
    pub start: usize,
    pub end: usize,
    pub context: Context,
    /// The action that it found, or `NO_MATCH`. `None` if it takes another scan to know.
    pub found: Option<Action>,
}

impl Marks {
    pub const NONE: Self =
        Self { join: None, grouped: None, last_scan: None, column: None, tag_tries: List::new() };

    /// Makes the next token start at `start`, unless a join is pending already.
    #[inline]
    pub fn join_from(&mut self, start: usize) {
        self.join.get_or_insert(PendingJoin { start, next_match: start });
    }

    /// Whether none matters to the token from `start`, or to a later one.
    #[inline]
    pub fn are_behind(&self, start: usize) -> bool {
        let Self { join, grouped, last_scan, column, tag_tries } = self;
        join.is_none()
            && grouped.as_ref().is_none_or(|(_, matched)| matched.start < start)
            && last_scan.is_none_or(|scan| scan.start < start)
            && column.is_none()
            && !tag_tries.iter().any(|tries| tries.reach_past(start))
    }

    /// Drops what was learnt from the text, for use with another.
    pub fn forget_text(&mut self) {
        let Self { join: _, grouped, last_scan, column, tag_tries } = self;
        (*grouped, *last_scan, *column) = (None, None, None);
        tag_tries.clear();
    }

    /// Adjusts to the loss of the first `count` bytes of the input, which lie before any join.
    #[cfg(feature = "alloc")]
    pub fn shift(&mut self, count: usize) {
        let Self { join, grouped, last_scan, column, tag_tries } = self;
        let moved = |offset: usize| offset.checked_sub(count);
        *join = join
            .map(|it| PendingJoin { start: it.start - count, next_match: it.next_match - count });
        *grouped = grouped
            .take()
            .and_then(|(action, it)| Some((action, moved(it.start)?..moved(it.end)?)));
        *last_scan = last_scan
            .and_then(|it| Some(LastScan { start: moved(it.start)?, end: moved(it.end)?, ..it }));
        *column = column.and_then(|(offset, width)| Some((moved(offset)?, width)));
        tag_tries.iter_mut().for_each(|tries| tries.shift(count));
    }
}
