//! Tells where a tag stands in the text, in linear time and with no table.
//!
//! This is the two-way algorithm of Crochemore and Perrin ("Two-way string-matching", 1991). The
//! tag is cut in two where a mismatch says the most. Its right part is compared forwards and then
//! its left part backwards, and each outcome rules out the places that follow.
#![cfg_attr(lexgen_without = "closers", never_called)]

use core::cmp::Ordering;

use crate::scan::steps;
use crate::source::Span;
use crate::tables::fold::Fold;

/// The input, as a tag is compared with it.
#[derive(Clone, Copy)]
pub(super) struct Folded<'a> {
    pub bytes: &'a [u8],
    pub fold: Option<Fold>,
}

#[derive(Clone)]
pub(super) struct TwoWay {
    /// Where the tag itself stands in the input.
    pub tag: Span,
    /// The length of its left part.
    cut: usize,
    /// How far to move once the right part has matched.
    step: usize,
    /// Whether `step` is the tag's period, so that some of it is known to match after that move.
    is_periodic: bool,
    /// The next place to try, and how many bytes are known to match there.
    next: usize,
    known: usize,
    /// The last place at which the tag stood.
    found: Option<usize>,
}

impl Folded<'_> {
    #[inline]
    fn at(self, at: usize) -> u8 {
        steps::count(1);
        match self.fold {
            Some(fold) => fold(self.bytes, at),
            None => self.bytes[at],
        }
    }
}

impl TwoWay {
    /// For a `tag` that is not empty, and the text after it.
    pub fn new(text: Folded<'_>, tag: Span) -> Self {
        let [by_less, by_greater] = [Ordering::Less, Ordering::Greater]
            .map(|order| greatest_suffix(text, tag.clone(), order));
        let (cut, period) = by_less.max(by_greater);
        let is_periodic =
            (tag.start..tag.start + cut).all(|at| text.at(at) == text.at(at + period));
        let step = if is_periodic { period } else { cut.max(tag.len() - cut) + 1 };
        Self { next: tag.end, tag, cut, step, is_periodic, known: 0, found: None }
    }

    /// Whether the tag stands at `at`, where the text has room for it. `at` must never fall.
    pub fn is_at(&mut self, text: Folded<'_>, at: usize) -> bool {
        // The distance pays for what is forgotten.
        if at >= self.next + self.tag.len() {
            (self.next, self.known) = (at, 0);
        }
        while self.next <= at {
            self.try_next(text);
        }
        self.found == Some(at)
    }

    /// Adjusts to the loss of the first `count` bytes of the input.
    #[cfg(feature = "alloc")]
    pub fn shift(&mut self, count: usize) {
        self.tag = self.tag.start - count..self.tag.end - count;
        self.next -= count;
        self.found = self.found.map(|at| at - count);
    }

    fn try_next(&mut self, text: Folded<'_>) {
        let (tag, place, len) = (self.tag.start, self.next, self.tag.len());
        let differs = |&index: &usize| text.at(tag + index) != text.at(place + index);
        if let Some(index) = (self.cut.max(self.known)..len).find(differs) {
            (self.next, self.known) = (place + index - self.cut + 1, 0);
            return;
        }
        if (self.known..self.cut).rfind(differs).is_none() {
            self.found = Some(place);
        }
        self.next += self.step;
        self.known = if self.is_periodic { len - self.step } else { 0 };
    }
}

/// Where in `tag` its greatest suffix starts, and that suffix's period. A byte is the greater of
/// two if it compares with the other as `greater`.
fn greatest_suffix(text: Folded<'_>, tag: Span, greater: Ordering) -> (usize, usize) {
    let (mut best, mut rival, mut equal, mut period) = (tag.start, tag.start + 1, 0, 1);
    while rival + equal < tag.end {
        match text.at(rival + equal).cmp(&text.at(best + equal)) {
            Ordering::Equal if equal + 1 < period => equal += 1,
            Ordering::Equal => (rival, equal) = (rival + period, 0),
            order if order == greater => (best, rival, equal, period) = (rival, rival + 1, 0, 1),
            _ => {
                (rival, equal) = (rival + equal + 1, 0);
                period = rival - best;
            }
        }
    }
    (best - tag.start, period)
}

#[cfg(test)]
mod tests {
    use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

    use super::*;

    #[test]
    fn agrees_with_a_plain_comparison_for_every_short_tag_and_text() {
        const LEN: usize = 14;
        for bits in 0..1_u32 << LEN {
            let bytes: [u8; LEN] = core::array::from_fn(|at| (bits >> at) as u8 & 1);
            let text = Folded { bytes: &bytes, fold: None };
            for (len, stride) in (1..=6).flat_map(|len| [(len, 1), (len, 3)]) {
                let mut search = TwoWay::new(text, 0..len);
                for at in (len..=LEN - len).step_by(stride) {
                    let expected = bytes[at..].starts_with(&bytes[..len]);
                    assert_eq!(search.is_at(text, at), expected, "{bytes:?} {len} {at}");
                }
            }
        }
    }

    #[test]
    fn a_tag_that_nearly_matches_everywhere_is_read_a_few_times() {
        static READS: AtomicUsize = AtomicUsize::new(0);
        let counted: Fold = |bytes, at| {
            READS.fetch_add(1, Relaxed);
            bytes[at]
        };
        for (odd, stride) in [0, 250, 499, 500].into_iter().flat_map(|odd| [(odd, 1), (odd, 2)]) {
            let mut bytes = [b'a'; 10_000];
            bytes[odd] = b'b';
            let text = Folded { bytes: &bytes, fold: Some(counted) };
            READS.store(0, Relaxed);
            let mut search = TwoWay::new(text, 0..500);
            for at in (501..9_500).step_by(stride) {
                assert_eq!(search.is_at(text, at), odd == 500);
            }
            assert!(READS.load(Relaxed) < 5 * bytes.len());
        }
    }
}
