//! The chunks in order, with sums that find one by index, offset or reach in logarithmic time.

use core::ops::Range;

use super::chunk::{Chunk, Summary};
use crate::alloc::vec;
use crate::alloc::vec::Vec;

/// How many chunks a new group has. One that grows to twice as many is split.
const GROUP: usize = 16;

/// Groups of chunks under a segment tree.
///
/// An edit changes a group and the sums above it. Only when a group is split or emptied, which
/// takes hundreds of new or lost tokens, are all the sums made anew.
#[derive(Clone)]
pub(super) struct Tree<S> {
    /// None is empty.
    groups: Vec<Vec<Chunk<S>>>,
    /// The root is node 1, and the children of node `n` are `2n` and `2n + 1`. The second half has
    /// a node for each group, and then empty ones.
    nodes: Vec<Summary>,
}

/// Yields chunks in order, each with the sum of those before it.
pub(super) struct Chunks<'a, S> {
    groups: &'a [Vec<Chunk<S>>],
    group: usize,
    index: usize,
    pub before: Summary,
}

impl<S> Tree<S> {
    pub fn new(chunks: Vec<Chunk<S>>) -> Self {
        let mut tree = Self { groups: Vec::new(), nodes: Vec::new() };
        tree.regroup(0..0, chunks);
        tree
    }

    #[inline]
    pub fn total(&self) -> Summary {
        self.nodes[1]
    }

    pub fn first(&self) -> &Chunk<S> {
        &self.groups[0][0]
    }

    /// The chunks from the one that holds the token with this index.
    pub fn at_token(&self, index: usize) -> Chunks<'_, S> {
        self.find(|before, run| before.tokens + run.tokens > index)
    }

    /// The chunks from the first for which `holds`. That is given the sums of what comes before
    /// and of the chunk. It is also asked about runs of chunks, and must hold if it may for one.
    #[inline]
    pub fn find(&self, holds: impl Fn(Summary, Summary) -> bool) -> Chunks<'_, S> {
        let (first_leaf, groups) = (self.nodes.len() / 2, &self.groups[..]);
        let (mut node, mut before) = (1, Summary::default());
        loop {
            if !holds(before, self.nodes[node]) {
                before = before.then(self.nodes[node]);
            } else if node < first_leaf {
                node *= 2;
                continue;
            } else {
                let group = node - first_leaf;
                for (index, chunk) in groups.get(group).into_iter().flatten().enumerate() {
                    if holds(before, chunk.summary()) {
                        return Chunks { groups, group, index, before };
                    }
                    before = before.then(chunk.summary());
                }
            }
            // On to the nearest subtree to the right.
            node >>= node.trailing_ones();
            if node == 0 {
                return Chunks { groups, group: groups.len(), index: 0, before };
            }
            node += 1;
        }
    }

    /// Puts `new` in the place of the chunks with the numbers `old`. Neither may be empty.
    pub fn splice(&mut self, old: Range<usize>, new: Vec<Chunk<S>>) {
        let Chunks { group: first, index, .. } =
            self.find(|before, run| before.chunks + run.chunks > old.start);
        let (mut last, mut end) = (first, index + old.len());
        while end > self.groups[last].len() {
            end -= self.groups[last].len();
            last += 1;
        }
        if last > first {
            self.groups[last].drain(..end);
            end = self.groups[first].len();
        }
        let group = &mut self.groups[first];
        group.reserve_exact(new.len().saturating_sub(end - index));
        group.splice(index..end, new);
        if group.len() < 2 * GROUP && last <= first + 1 && !self.groups[last].is_empty() {
            (first..=last).for_each(|group| self.sum_up(group));
            return;
        }
        let mut chunks = core::mem::take(&mut self.groups[first]);
        if last > first {
            chunks.append(&mut self.groups[last]);
        }
        self.regroup(first..last + 1, chunks);
    }

    /// Brings the nodes above one group up to date.
    fn sum_up(&mut self, group: usize) {
        let mut node = self.nodes.len() / 2 + group;
        self.nodes[node] = sum(&self.groups[group]);
        while node > 1 {
            node /= 2;
            self.nodes[node] = self.nodes[2 * node].then(self.nodes[2 * node + 1]);
        }
    }

    /// Puts groups made of `chunks` in the place of the groups `old`.
    fn regroup(&mut self, old: Range<usize>, chunks: Vec<Chunk<S>>) {
        let mut sums = self.nodes[self.nodes.len() / 2..][..self.groups.len()].to_vec();
        let (count, mut chunks) = (chunks.len().div_ceil(GROUP), chunks.into_iter());
        let next_group = |left: usize| {
            let len = chunks.len() / left;
            chunks.by_ref().take(len).collect()
        };
        let new: Vec<Vec<_>> = (1..=count).rev().map(next_group).collect();
        sums.splice(old.clone(), new.iter().map(|group| sum(group)));
        self.groups.splice(old, new);

        let first_leaf = sums.len().next_power_of_two();
        self.nodes = vec![Summary::default(); 2 * first_leaf];
        self.nodes[first_leaf..][..sums.len()].copy_from_slice(&sums);
        for node in (1..first_leaf).rev() {
            self.nodes[node] = self.nodes[2 * node].then(self.nodes[2 * node + 1]);
        }
    }
}

fn sum<S>(chunks: &[Chunk<S>]) -> Summary {
    chunks.iter().fold(Summary::default(), |sum, chunk| sum.then(chunk.summary()))
}

impl<'a, S> Iterator for Chunks<'a, S> {
    type Item = (Summary, &'a Chunk<S>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let group = self.groups.get(self.group)?;
        let (before, chunk) = (self.before, &group[self.index]);
        self.before = before.then(chunk.summary());
        self.index += 1;
        if self.index == group.len() {
            (self.group, self.index) = (self.group + 1, 0);
        }
        Some((before, chunk))
    }
}

impl<S> Clone for Chunks<'_, S> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}
