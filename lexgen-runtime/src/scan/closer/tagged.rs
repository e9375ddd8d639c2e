//! Tries a closer that repeats a group of the opener, at places that come in ascending order.

use super::candidates::insert;
use super::two_way::{Folded, TwoWay};
use crate::scan::table::context::Window;
use crate::scan::table::groups::NeedsInput;
use crate::scan::table::part::{shortest_match, MatchEnd};
use crate::source::Span;
use crate::tables::closer::{ByteBits, Tag};

#[derive(Clone)]
pub(super) struct Tagged {
    text: TwoWay,
    /// A run of blanks has been tried with each end before this, so none is crossed twice.
    untried: usize,
    /// The try that is under way.
    run: Option<Run>,
}

/// How far a try has come through its blanks.
#[derive(Clone, Copy)]
struct Run {
    at: usize,
    blanks: usize,
    /// The end of the longest closer so far.
    longest: Option<usize>,
}

impl Tagged {
    /// For the group's text at `span`, which is not empty.
    pub fn new(tag: &Tag, bytes: &[u8], span: Span) -> Self {
        Self { text: TwoWay::new(Folded { bytes, fold: tag.fold }, span), untried: 0, run: None }
    }

    /// Where the group's text stands in the opener.
    pub fn span(&self) -> Span {
        self.text.tag.clone()
    }

    /// The bytes with which a closer, or a nesting opener, can begin.
    pub fn firsts(&self, tag: &Tag, bytes: &[u8]) -> ByteBits {
        let (mut firsts, first) = (tag.firsts, bytes[self.span().start]);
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

    /// The end of the longest closer at `start`. `after` finds the end of its last part. After an
    /// `Err`, the next call must have the same `start`.
    pub fn match_end(
        &mut self,
        tag: &Tag,
        window: Window<'_>,
        start: usize,
        after: &mut dyn FnMut(usize) -> MatchEnd,
    ) -> MatchEnd {
        let mut run = match self.run {
            Some(run) => run,
            None => match shortest_match(window, tag.before, start)? {
                Some(at) if tag.most_blanks.is_some() || at >= self.untried => {
                    Run { at, blanks: 0, longest: None }
                }
                _ => return Ok(None),
            },
        };
        loop {
            self.run = Some(run);
            if run.at >= self.untried {
                if let Some(end) = self.text_end(tag, window, run.at)? {
                    run.longest = run.longest.max(after(end)?);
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

    /// Adjusts to the loss of the first `count` bytes of the input.
    #[cfg(feature = "alloc")]
    pub fn shift(&mut self, count: usize) {
        self.text.shift(count);
        self.untried = self.untried.saturating_sub(count);
        if let Some(run) = &mut self.run {
            (run.at, run.longest) = (run.at - count, run.longest.map(|end| end - count));
        }
    }

    /// The end of the group's text, if it follows blanks that end at `at`.
    fn text_end(&mut self, tag: &Tag, window: Window<'_>, at: usize) -> MatchEnd {
        let Some(start) = shortest_match(window, tag.between, at)? else { return Ok(None) };
        let end = start + self.span().len();
        window.note_reach(end);
        if end > window.bytes.len() {
            return if window.partial { Err(NeedsInput) } else { Ok(None) };
        }
        Ok(self.text.is_at(Folded { bytes: window.bytes, fold: tag.fold }, start).then_some(end))
    }
}
