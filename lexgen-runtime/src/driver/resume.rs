//! What decides the tokens after a position, apart from any text.

use core::hash::{Hash, Hasher};

use super::fast::Driver;
use super::inserted::Inserted;
use super::lazy::Lazy;
use super::modes::{DeepModes, Modes};
use super::state::Progress;
use crate::grammar::Tables;
use crate::scan::Queue;
use crate::source::Sealed;

/// The mode stack and the waiting tokens. Two are equal exactly if they mean the same.
#[derive(Clone)]
pub(crate) struct Snapshot<G: Tables> {
    modes: Modes,
    /// Not made where it would be blank, as it is between most tokens.
    rest: Lazy<Rest<G>>,
}

/// A `Progress` with no offsets.
#[derive(Clone)]
struct Rest<G: Tables> {
    deep_modes: DeepModes<G::Stack>,
    inserted: Inserted,
    /// How many bytes a pending join has taken in.
    joined: Option<usize>,
    reached_end: bool,
}

/// The fields of a `Rest`, in types that can be compared whatever the grammar.
type RestKey<'a> = (usize, &'a [u64], &'a Inserted, Option<usize>, bool);

impl<G: Tables> Snapshot<G> {
    pub fn mode(&self) -> u8 {
        self.modes.current()
    }

    pub fn mode_depth(&self) -> usize {
        self.modes.depth() + self.rest.get().map_or(0, |rest| rest.deep_modes.depth())
    }

    fn key(&self) -> (Modes, Option<RestKey<'_>>) {
        let rest = self.rest.get().map(|Rest { deep_modes, inserted, joined, reached_end }| {
            (deep_modes.depth(), deep_modes.words(), inserted, *joined, *reached_end)
        });
        (self.modes, rest)
    }
}

impl<G: Tables> PartialEq for Snapshot<G> {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl<G: Tables> Eq for Snapshot<G> {}

impl<G: Tables> Hash for Snapshot<G> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.key().hash(hasher);
    }
}

impl<G: Tables> Driver<G> {
    /// Whether no token is waiting or half made, and the end of the input has not been acted on.
    #[inline]
    pub(crate) fn is_between_tokens(&self) -> bool {
        self.state.get().is_none_or(|state| {
            let Progress { inserted, joined_from, reached_end, .. } = &state.progress;
            inserted.is_empty() && joined_from.is_none() && !reached_end
        })
    }

    #[inline]
    pub(crate) fn snapshot(&self) -> Snapshot<G> {
        let rest = match self.state.get().map(|state| &state.progress) {
            Some(progress) if progress.deep_modes.depth() > 0 || !self.is_between_tokens() => {
                Lazy::new(Rest {
                    deep_modes: progress.deep_modes.trimmed(&*self.grammar.machine()),
                    inserted: progress.inserted.clone(),
                    joined: progress.joined_from.map(|start| self.cursor.end.saturating_sub(start)),
                    reached_end: progress.reached_end,
                })
            }
            _ => Lazy::NONE,
        };
        Snapshot { modes: self.cursor.modes.without_error(), rest }
    }

    /// Moves to `offset`, and takes on `snapshot`. What the scanners know of `source` stays.
    pub(crate) fn resume<S>(&mut self, source: &S, offset: usize, snapshot: &Snapshot<G>)
    where
        S: Sealed + ?Sized,
    {
        (self.cursor.start, self.cursor.end, self.cursor.modes) = (offset, offset, snapshot.modes);
        self.cursor.queue = Queue::new(offset);
        if let Some(state) = self.state.get_mut() {
            state.progress.clear();
        }
        if let Some(rest) = snapshot.rest.get() {
            let progress = &mut self.state().progress;
            progress.deep_modes.clone_from(&rest.deep_modes);
            (progress.inserted, progress.reached_end) = (rest.inserted.clone(), rest.reached_end);
            // Another text may be shorter before `offset`, or have a character across that place.
            progress.joined_from = rest.joined.and_then(|len| {
                (offset.saturating_sub(len)..=offset).find(|&start| source.splits_at(start))
            });
        }
        self.reschedule(source.raw().len());
    }
}
