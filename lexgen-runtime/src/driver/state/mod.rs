//! What a driver needs only for the rarer features. Most lexers never make one.

mod inserted;
pub(crate) mod lazy;
pub(super) mod list;
pub(super) mod marks;
pub(crate) mod partial;
pub(super) mod paused_search;
pub(super) mod progress;
pub(crate) mod read_log;
mod tags;

use core::cell::Cell;

use self::lazy::Lazy;
use self::marks::Marks;
use self::partial::{Partial, Supply};
use self::paused_search::PausedSearch;
use self::progress::Progress;
use self::read_log::ReadLog;
use crate::grammar::{Storage, Tables};
use crate::scan::table::backtrack;
use crate::scan::table::groups::{self, NeedsInput};
use crate::scan::table::scanner::{ScanFunction, TableScanner};
use crate::scan::table::window::Window;
use crate::source::Span;
use crate::tables::action::Action;
use crate::tables::context::Context;
use crate::tables::machine::Machine;

#[derive(Clone)]
pub(super) struct State<G: Tables> {
    pub progress: Progress<G::Stack>,
    pub marks: Marks,
    pub table: TableScanner,
    /// Behind a pointer, so that a program that never makes a state does not link it.
    scan: ScanFunction,
    pub memo: G::Memo,
    pub partial: Option<Partial>,
    pub read_log: Option<ReadLog>,
}

impl<G: Tables> Lazy<State<G>> {
    /// The state, which is made if there is none yet.
    #[inline]
    pub(super) fn made(&mut self, grammar: &G) -> &mut State<G> {
        self.get_or_make(|| State::new(grammar))
    }

    /// Lets `work` scan `input`, and tells a token list how far it has looked.
    #[inline(always)]
    pub(super) fn with_window<R>(
        &mut self,
        machine: &Machine<'_>,
        input: &[u8],
        work: impl FnOnce(Window<'_>, &mut Self) -> R,
    ) -> R {
        let reach = Cell::new(0);
        let window = match self.get() {
            Some(state) => state.window(machine, input, &reach),
            None => Window::new(machine, input, false),
        };
        let result = work(window, self);
        if let Some(state) = self.get() {
            state.note_reach(reach.get());
        }
        result
    }
}

impl<G: Tables> State<G> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn new(grammar: &G) -> Self {
        let machine = &*grammar.machine();
        Self {
            progress: Progress::new(),
            marks: Marks::NONE,
            table: TableScanner::NEW,
            scan: TableScanner::scan_function(machine),
            memo: G::Memo::blank(machine.memo_words()),
            partial: None,
            read_log: None,
        }
    }

    /// Finds the token at `start` with the table scanner, and returns its action and its end.
    #[inline(always)]
    pub fn scan(&mut self, window: Window<'_>, context: Context, start: usize) -> (Action, usize) {
        (self.scan)(&mut self.table, window, self.memo.as_mut(), context, start)
    }

    /// Whether a fast scanner's token at `at` would be right as it stands, and linear in time.
    #[inline]
    pub fn allows_fast_scanners(&self, at: usize) -> bool {
        self.progress.inserted.is_empty()
            && self.marks.join.is_none()
            && !self.table.must_scan(at)
            && !self.has_overrun()
            && self.paused_search().is_none_or(|paused| at > paused.opener.start)
    }

    /// The search that waits for more input.
    #[inline(always)]
    pub fn paused_search(&self) -> Option<&PausedSearch> {
        match &self.partial {
            Some(partial) => partial.paused_search.get(),
            _ => None,
        }
    }

    /// That search, if it was begun in `context` and with the current tag.
    #[inline(always)]
    pub fn paused_search_in(&self, context: Context) -> Option<&PausedSearch> {
        self.paused_search().filter(|it| it.context == context && *it.tag == *self.progress.tag())
    }

    /// Whether a checkpoint of the token from `start` can do without this state.
    #[inline]
    pub fn is_blank(&self, start: usize) -> bool {
        self.progress.is_blank() && self.marks.are_behind(start) && self.table.is_idle(start)
    }

    /// Makes `text` the tag of the mode at `depth`, which is the current one.
    pub fn set_tag(&mut self, depth: usize, text: &[u8]) {
        if text != self.progress.tag() {
            self.drop_tags_from(depth);
            self.marks.tag_tries.clear();
        }
        if text != self.progress.tag() {
            self.progress.tags.push(depth, text);
        }
    }

    /// Forgets the tags of the modes at `depth` and above.
    pub fn drop_tags_from(&mut self, depth: usize) {
        while self.progress.tags.last().is_some_and(|(set_at, _)| set_at >= depth) {
            self.progress.tags.remove_last();
            self.marks.tag_tries.clear();
        }
    }

    /// `None` unless a token list is being made.
    #[inline(always)]
    pub fn read_log(&self) -> Option<&ReadLog> {
        if G::HAS_KINDS {
            self.read_log.as_ref()
        } else {
            None
        }
    }

    #[inline(always)]
    pub fn note_reach(&self, offset: usize) {
        if let Some(log) = self.read_log() {
            log.note_reach(offset);
        }
    }

    /// Whether a scan at `at` may do without this state.
    #[inline(always)]
    pub fn allows_stateless_scans(&self, at: usize) -> bool {
        !self.is_partial() && self.read_log().is_none() && !self.table.must_scan(at)
    }

    #[inline]
    pub fn has_overrun(&self) -> bool {
        matches!(&self.partial, Some(partial) if partial.has_overrun())
    }

    /// Whether the input may go on past what is there.
    #[inline]
    pub fn is_partial(&self) -> bool {
        matches!(&self.partial, Some(partial) if partial.supply != Supply::Complete)
    }

    /// Where the group with this number lies in `matched`, which is a match with this action.
    pub fn group(
        &self,
        machine: &Machine<'_>,
        input: &[u8],
        (action, matched): (Action, Span),
        group: u32,
    ) -> Result<Option<Span>, NeedsInput> {
        let Some(program) = machine.program(action) else { return Ok(None) };
        if let Ok(found) = backtrack::find(program, &input[..matched.end], matched.start, group) {
            return Ok(found);
        }
        let (mut scratch, reach) = (G::Threads::blank(program.scratch()), Cell::new(0));
        let window = self.window(machine, input, &reach);
        let found = groups::find(program, window, matched, group, scratch.as_mut());
        self.note_reach(reach.get());
        found
    }

    #[inline(always)]
    fn window<'a>(
        &self,
        machine: &'a Machine<'a>,
        input: &'a [u8],
        reach: &'a Cell<usize>,
    ) -> Window<'a> {
        Window {
            reach: self.read_log().map(|_| reach),
            ..Window::new(machine, input, self.is_partial())
        }
    }
}
