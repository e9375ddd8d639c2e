//! Goes from one possible closer to the next, and counts the openers on the way.
#![cfg_attr(lexgen_without = "closers", never_called)]

use super::candidates::Candidates;
use super::tagged::Tagged;
use crate::scan::table::groups::NeedsInput;
use crate::scan::table::part::MatchEnd;
use crate::scan::table::scanner::TableScanner;
use crate::scan::table::window::Window;
use crate::source::Span;
use crate::tables::closer::{ByteBits, Closer};

/// Finds the longest match of the automaton with this start state, at this offset. The offsets that
/// it is given seldom fall, which is what lets a guard keep them linear.
pub(crate) type Longest<'a> = &'a mut dyn FnMut(u32, usize) -> MatchEnd;

/// A search, with all that it takes to resume it.
#[derive(Clone)]
pub(crate) struct Search {
    at: usize,
    /// How many closers are still needed.
    depth: usize,
    /// Whether only the opener is left to try at `at`.
    closer_failed: bool,
    /// `None` if the closer has no tag, or that is empty.
    tagged: Option<Tagged>,
}

impl Search {
    /// A search from `at`. `tag` is where the opener has the group that the closer repeats.
    pub fn new(closer: &Closer, bytes: &[u8], at: usize, tag: Option<Span>) -> Self {
        let tag = closer.tag.as_ref().zip(tag).filter(|(_, span)| !span.is_empty());
        let tagged = tag.map(|(tag, span)| Tagged::new(tag, bytes, span));
        Self { at, depth: 1, closer_failed: false, tagged }
    }

    /// A search from `at`, for `first_match`.
    pub fn starting_at(at: usize) -> Self {
        Self { at, depth: 1, closer_failed: false, tagged: None }
    }

    /// The first place before one of `firsts` at which `matches` holds, or else the end of the input.
    pub fn first_match(
        &mut self,
        firsts: ByteBits,
        window: Window<'_>,
        matches: &mut dyn FnMut(usize) -> Result<bool, NeedsInput>,
    ) -> Result<usize, NeedsInput> {
        let candidates = Candidates::new(firsts);
        loop {
            self.at = candidates.next(window.bytes, self.at);
            if self.at == window.bytes.len() {
                return if window.partial { Err(NeedsInput) } else { Ok(self.at) };
            }
            if matches(self.at)? {
                return Ok(self.at);
            }
            self.at += 1;
        }
    }

    /// How many closers are still needed.
    pub fn depth(&self) -> usize {
        self.depth
    }

    /// The end of the token, or `None` if the input ends first.
    pub fn run(&mut self, closer: &Closer, window: Window<'_>, longest: Longest<'_>) -> MatchEnd {
        let bytes = window.bytes;
        let candidates = Candidates::new(match (&self.tagged, &closer.tag) {
            (Some(tagged), Some(tag)) => tagged.firsts(tag, bytes),
            _ => closer.firsts,
        });
        while self.at <= bytes.len() {
            self.at = candidates.next(bytes, self.at);
            if self.at == bytes.len() && window.partial {
                return Err(NeedsInput);
            }
            if !self.closer_failed {
                if let Some(end) = self.closer_end(closer, window, longest)? {
                    (self.at, self.depth) = (end, self.depth - 1);
                    if self.depth == 0 {
                        return Ok(Some(end));
                    }
                    continue;
                }
            }
            self.closer_failed = true;
            match closer.opener.map_or(Ok(None), |opener| longest(opener, self.at))? {
                Some(end) => (self.at, self.depth) = (end, self.depth + 1),
                None => self.at += 1,
            }
            self.closer_failed = false;
        }
        Ok(None)
    }

    /// Adjusts to the loss of the first `count` bytes of the input.
    #[cfg(feature = "alloc")]
    pub fn shift(&mut self, count: usize) {
        self.at -= count;
        if let Some(tagged) = &mut self.tagged {
            tagged.shift(count);
        }
    }

    fn closer_end(
        &mut self,
        closer: &Closer,
        window: Window<'_>,
        longest: Longest<'_>,
    ) -> MatchEnd {
        let (Some(tagged), Some(tag)) = (&mut self.tagged, &closer.tag) else {
            return longest(closer.whole, self.at);
        };
        tagged.match_end(tag, window, self.at, &mut |at| match closer.opener {
            // The opener is tried further back. The generator has made sure that this part is
            // short, so it needs no guard.
            Some(_) => TableScanner::NEW.clone().match_end(window, &mut [], tag.after, at),
            None => longest(tag.after, at),
        })
    }
}
