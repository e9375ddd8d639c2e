//! Matches what stands around a tag, in a closer or in a rule, at places that come in ascending
//! order.
#![cfg_attr(lexgen_without = "closers", never_called)]

use super::candidates::insert;
use crate::scan::table::part::{shortest_match, MatchEnd};
use crate::scan::table::window::Window;
use crate::tables::closer::{ByteBits, Tag};

/// What the earlier tries with one tag have shown.
#[derive(Clone, Copy, Default)]
pub(crate) struct Tries {
    /// Where the last one started.
    start: usize,
    /// A run of blanks has failed with each end before this, so none is crossed twice.
    untried: usize,
    /// The try that is under way.
    run: Option<BlankRun>,
}

/// How far a try has come through its blanks.
#[derive(Clone, Copy)]
struct BlankRun {
    at: usize,
    blanks: usize,
    /// The end of the longest match so far.
    longest: Option<usize>,
}

/// The bytes with which the pattern `tag` can begin, where its text begins with `first`.
pub(crate) fn firsts(tag: &Tag, first: u8) -> ByteBits {
    let mut firsts = tag.firsts;
    if tag.may_lead {
        insert(&mut firsts, first);
        if tag.fold.is_some() {
            insert(&mut firsts, first.to_ascii_lowercase());
            insert(&mut firsts, first.to_ascii_uppercase());
            // Beyond ASCII, another case may have any lead byte.
            firsts[3] |= if first.is_ascii() { 0 } else { u64::MAX };
        }
    }
    firsts
}

impl Tries {
    /// The end of the longest match at `start`. `rest` finds the end of the tag's text and of what
    /// follows that. After an `Err`, a call with the same `start` goes on where this one stopped.
    pub fn match_end(
        &mut self,
        tag: &Tag,
        window: Window<'_>,
        start: usize,
        rest: &mut dyn FnMut(usize) -> MatchEnd,
    ) -> MatchEnd {
        if start < self.start || (start > self.start && self.run.is_some()) {
            *self = Self::default();
        }
        self.start = start;
        let mut run = match self.run {
            Some(run) => run,
            None => match shortest_match(window, tag.before, start)? {
                Some(at) if tag.most_blanks.is_some() || at >= self.untried => {
                    BlankRun { at, blanks: 0, longest: None }
                }
                _ => {
                    window.note_reach(self.untried);
                    return Ok(None);
                }
            },
        };
        loop {
            self.run = Some(run);
            if run.at >= self.untried {
                if let Some(text_start) = shortest_match(window, tag.between, run.at)? {
                    run.longest = run.longest.max(rest(text_start)?);
                }
                (self.untried, self.run) = (run.at + 1, Some(run));
            }
            if tag.most_blanks.is_some_and(|most| run.blanks == most as usize) {
                break;
            }
            let Some(at) = shortest_match(window, tag.blank, run.at)? else { break };
            (run.at, run.blanks) = (at, run.blanks + 1);
        }
        self.run = None;
        Ok(run.longest)
    }

    /// Whether they tell anything of a try at `at`, or after it.
    pub fn reach_past(&self, at: usize) -> bool {
        self.untried > at + 1 || self.run.is_some()
    }

    /// Adjusts to the loss of the first `count` bytes of the input.
    #[cfg(feature = "alloc")]
    pub fn shift(&mut self, count: usize) {
        self.run.take_if(|_| self.start < count);
        self.start = self.start.saturating_sub(count);
        self.untried = self.untried.saturating_sub(count);
        if let Some(run) = &mut self.run {
            (run.at, run.longest) = (run.at - count, run.longest.map(|end| end - count));
        }
    }
}
