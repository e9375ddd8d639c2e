//! Numbers lists of NFA states, storing each once.
//!
//! A `HashMap<Vec<_>, _>` would do, but a derive runs unoptimised, where that is most of the
//! subset construction's time.

use super::nfa::NfaId;

const EMPTY: u32 = u32::MAX;

#[derive(Clone, Debug)]
pub(super) struct Interner {
    items: Vec<NfaId>,
    /// List `n` is `items[bounds[n]..bounds[n + 1]]`.
    bounds: Vec<usize>,
    hashes: Vec<u32>,
    /// Open addressing, at most half full.
    slots: Vec<u32>,
}

impl Interner {
    pub fn new() -> Self {
        Self { items: Vec::new(), bounds: vec![0], hashes: Vec::new(), slots: vec![EMPTY; 64] }
    }

    pub fn get(&self, id: u32) -> &[NfaId] {
        &self.items[self.bounds[id as usize]..self.bounds[id as usize + 1]]
    }

    /// The number of `list`, and whether it is new. Numbers count up from 0.
    pub fn intern(&mut self, list: &[NfaId]) -> (u32, bool) {
        let hash = hash(list);
        let mask = self.slots.len() - 1;
        let mut slot = hash as usize & mask;
        loop {
            match self.slots[slot] {
                EMPTY => break,
                id if self.hashes[id as usize] == hash && self.get(id) == list => {
                    return (id, false);
                }
                _ => slot = (slot + 1) & mask,
            }
        }
        let id = self.hashes.len() as u32;
        self.slots[slot] = id;
        self.hashes.push(hash);
        self.items.extend_from_slice(list);
        self.bounds.push(self.items.len());
        if self.hashes.len() * 2 > mask {
            self.grow();
        }
        (id, true)
    }

    fn grow(&mut self) {
        self.slots = vec![EMPTY; self.slots.len() * 4];
        let mask = self.slots.len() - 1;
        for (id, &hash) in self.hashes.iter().enumerate() {
            let mut slot = hash as usize & mask;
            while self.slots[slot] != EMPTY {
                slot = (slot + 1) & mask;
            }
            self.slots[slot] = id as u32;
        }
    }
}

pub(super) fn hash(mut list: &[NfaId]) -> u32 {
    let mut hash = 1u64;
    while let [item, rest @ ..] = list {
        hash = (hash ^ (hash >> 29) ^ *item as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        list = rest;
    }
    (hash >> 32) as u32
}
