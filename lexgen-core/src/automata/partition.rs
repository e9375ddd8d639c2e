//! A partition of states that is refined in place.

use std::ops::Range;

use super::dfa::DfaId;

/// An index into `Partition::blocks`.
pub(super) type BlockId = u32;

pub(super) struct Partition {
    /// Every state, with each block's standing together and its marked ones first.
    members: Vec<DfaId>,
    /// Where each state stands in `members`.
    place: Vec<u32>,
    pub block_of: Vec<BlockId>,
    blocks: Vec<Block>,
    /// The blocks that have a marked state.
    touched: Vec<BlockId>,
}

struct Block {
    range: Range<u32>,
    marked: u32,
}

impl Partition {
    /// Puts states with equal keys in one block. Blocks are numbered in the order of the keys.
    pub fn by_key(keys: &[u64]) -> Self {
        let mut members: Vec<DfaId> = (0..keys.len() as DfaId).collect();
        members.sort_by_key(|&state| keys[state as usize]);
        let (mut place, mut block_of) = (vec![0; keys.len()], vec![0; keys.len()]);
        let (mut blocks, mut end) = (Vec::new(), 0);
        for block in members.chunk_by(|&a, &b| keys[a as usize] == keys[b as usize]) {
            let start = end;
            for &state in block {
                (place[state as usize], block_of[state as usize]) = (end, blocks.len() as BlockId);
                end += 1;
            }
            blocks.push(Block { range: start..end, marked: 0 });
        }
        Self { members, place, block_of, blocks, touched: Vec::new() }
    }

    pub fn block_count(&self) -> BlockId {
        self.blocks.len() as BlockId
    }

    pub fn members(&self, block: BlockId) -> &[DfaId] {
        let Range { start, end } = self.blocks[block as usize].range;
        &self.members[start as usize..end as usize]
    }

    /// Whether `state` is the only one in its block.
    pub fn is_alone(&self, state: DfaId) -> bool {
        let range = &self.blocks[self.block_of[state as usize] as usize].range;
        range.end - range.start == 1
    }

    /// Marks a state that is not marked yet, in constant time.
    pub fn mark(&mut self, state: DfaId) {
        let id = self.block_of[state as usize];
        let block = &mut self.blocks[id as usize];
        if block.marked == 0 {
            self.touched.push(id);
        }
        let (from, to) = (self.place[state as usize], block.range.start + block.marked);
        block.marked += 1;
        if from != to {
            let displaced = self.members[to as usize];
            (self.members[to as usize], self.members[from as usize]) = (state, displaced);
            (self.place[state as usize], self.place[displaced as usize]) = (to, from);
        }
    }

    /// Splits each block into its marked states and the rest, and clears the marks. The smaller
    /// part becomes the new block, so the cost is within the number of marks.
    /// `on_split` is given the old block and the new.
    pub fn split(&mut self, mut on_split: impl FnMut(&Self, BlockId, BlockId)) {
        while let Some(id) = self.touched.pop() {
            let new = self.block_count();
            let block = &mut self.blocks[id as usize];
            let Range { start, end } = block.range;
            let middle = start + std::mem::take(&mut block.marked);
            if middle == end {
                continue;
            }
            let range;
            (range, block.range) = if middle - start <= end - middle {
                (start..middle, middle..end)
            } else {
                (middle..end, start..middle)
            };
            for &state in &self.members[range.start as usize..range.end as usize] {
                self.block_of[state as usize] = new;
            }
            self.blocks.push(Block { range, marked: 0 });
            on_split(self, id, new);
        }
    }
}
