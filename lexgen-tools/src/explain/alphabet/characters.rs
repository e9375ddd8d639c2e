//! Finds the classes of characters that an automaton over UTF-8 tells apart.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use lexgen_core::automata::nfa::{Nfa, NfaId};

/// An inclusive range of code points, or of what stands for them: bytes, or symbols' numbers.
pub type CodeRange = (u32, u32);

/// The code points that some state reads, in groups that every state treats alike. The groups
/// come in the order of their first member.
pub fn classes(nfa: &Nfa) -> Vec<Vec<CodeRange>> {
    let mut decoder = Decoder { nfa, endings: HashMap::new() };
    let sets: BTreeSet<Vec<CodeRange>> =
        (0..nfa.states.len() as NfaId).flat_map(|state| decoder.sets(state)).collect();

    let mut changes: BTreeMap<u32, Vec<usize>> = BTreeMap::new();
    for (index, set) in sets.iter().enumerate() {
        for edge in set.iter().flat_map(|&(low, high)| [low, high + 1]) {
            changes.entry(edge).or_default().push(index);
        }
    }
    let (mut classes, mut class_of) = (Vec::new(), HashMap::new());
    let mut inside = BTreeSet::new();
    for ((&low, changed), &end) in changes.iter().zip(changes.keys().skip(1)) {
        for &set in changed {
            if !inside.remove(&set) {
                inside.insert(set);
            }
        }
        if !inside.is_empty() {
            let class = *class_of.entry(inside.clone()).or_insert_with(|| {
                classes.push(Vec::new());
                classes.len() - 1
            });
            classes[class].push((low, end - 1));
        }
    }
    classes
}

/// Sorts `ranges`, and joins those that touch. Surrogates part nothing, being no characters.
pub fn joined(mut ranges: Vec<CodeRange>) -> Vec<CodeRange> {
    ranges.sort_unstable();
    ranges.dedup_by(|next, last| {
        let touches = next.0 <= last.1 + 1 || (last.1, next.0) == (0xD7FF, 0xE000);
        if touches {
            last.1 = last.1.max(next.1);
        }
        touches
    });
    ranges
}

/// For each state that can be reached, the values of the bits that lead there.
type Targets = BTreeMap<NfaId, Vec<CodeRange>>;

struct Decoder<'a> {
    nfa: &'a Nfa,
    /// Where the rest of a character leads from each state inside one.
    endings: HashMap<NfaId, Targets>,
}

impl Decoder<'_> {
    /// The characters that start at `state`, in a set for each state that they lead to.
    fn sets(&mut self, state: NfaId) -> impl Iterator<Item = Vec<CodeRange>> + use<> {
        self.targets(state, &|byte| match byte.leading_ones() {
            0 => Some((byte, 0)),
            1 => None,
            len => Some((byte & (0x7F >> len), len - 1)),
        })
        .into_values()
    }

    /// `decode` gives the bits of the code point in a byte, and how many bytes follow it.
    fn targets(&mut self, state: NfaId, decode: &dyn Fn(u8) -> Option<(u8, u32)>) -> Targets {
        let mut targets = Targets::new();
        for step in &self.nfa.states[state as usize].moves {
            for (bits, following) in (step.low..=step.high).filter_map(decode) {
                let first = u32::from(bits) << (6 * following);
                if following == 0 {
                    targets.entry(step.to).or_default().push((first, first));
                    continue;
                }
                for (&target, ranges) in self.ending(step.to, following) {
                    let placed = ranges.iter().map(|(low, high)| (first + low, first + high));
                    targets.entry(target).or_default().extend(placed);
                }
            }
        }
        targets.into_iter().map(|(target, ranges)| (target, joined(ranges))).collect()
    }

    /// Where the last `len` bytes of a character lead from `state`.
    fn ending(&mut self, state: NfaId, len: u32) -> &Targets {
        if !self.endings.contains_key(&state) {
            let targets = self.targets(state, &|byte| Some((byte & 0x3F, len - 1)));
            self.endings.insert(state, targets);
        }
        &self.endings[&state]
    }
}
