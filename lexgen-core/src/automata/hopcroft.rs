//! Hopcroft's algorithm, in O(k n log n) for n states and k byte classes.
//!
//! Start with one block for each label. Take a block off the work list; for each symbol, split
//! every block into the states that the symbol leads into it and the rest. Of the two parts only
//! the smaller must join the work list, so each state does so at most log n times.
//!
//! One initial block may stay off the work list. Here it is that of the dead states, which
//! saves inverting the moves that lead there: in a lexer, most of them.

use super::dfa::{Dfa, DfaId, Kind, Run};
use super::incoming::{Arrival, Incoming};
use super::partition::Partition;

/// A minimal DFA, with its states in the order of their first member.
#[derive(Clone, Debug)]
pub struct Minimal {
    /// The DFA.
    pub dfa: Dfa,
    /// The state that each of the original states became.
    pub merged_into: Vec<DfaId>,
}

/// What the algorithm did, for those who watch.
pub enum Event<'a> {
    /// The first partition has this block.
    Block(&'a [DfaId]),
    /// This block was taken off the work list.
    Splitter(&'a [DfaId]),
    /// A symbol split a block. After the byte classes come "yes" and "no".
    Split {
        /// The symbol.
        symbol: usize,
        /// The larger part.
        kept: &'a [DfaId],
        /// The smaller part, which joins the work list.
        queued: &'a [DfaId],
    },
}

/// Merges the states that no input tells apart, once `relabel` has replaced each label.
pub fn minimize(dfa: &Dfa, relabel: impl Fn(u32) -> u32) -> Minimal {
    minimize_observed(dfa, relabel, &mut |_| {})
}

/// As [`minimize`], telling `observer` of each step.
pub fn minimize_observed(
    dfa: &Dfa,
    relabel: impl Fn(u32) -> u32,
    observer: &mut dyn FnMut(Event<'_>),
) -> Minimal {
    let kinds: Vec<Kind> = dfa
        .states
        .iter()
        .map(|kind| match *kind {
            Kind::Read(Some(label)) => Kind::Read(Some(relabel(label))),
            other => other,
        })
        .collect();
    let incoming = Incoming::new(dfa);
    let mut partition = Partition::by_key(&initial_keys(&kinds, &incoming));

    // Block 0 holds the dead states.
    let mut work_list: Vec<_> = (1..partition.block_count()).collect();
    work_list.iter().for_each(|&block| observer(Event::Block(partition.members(block))));
    let mut sources = vec![Vec::new(); dfa.classes.count() + 2];
    let mut symbols = Vec::new();
    while let Some(splitter) = work_list.pop() {
        observer(Event::Splitter(partition.members(splitter)));
        for &target in partition.members(splitter) {
            for &Arrival { source, start, mut end } in incoming.to(target) {
                // Most blocks soon have one state, and cannot be split.
                if partition.is_alone(source) {
                    continue;
                }
                while end > start {
                    end -= 1;
                    let sources = &mut sources[end as usize];
                    if sources.is_empty() {
                        symbols.push(end as usize);
                    }
                    sources.push(source);
                }
            }
        }
        for symbol in symbols.drain(..) {
            while let Some(source) = sources[symbol].pop() {
                partition.mark(source);
            }
            // If the old block is waiting it stays so, and then both parts are.
            partition.split(|partition, old, new| {
                let (kept, queued) = (partition.members(old), partition.members(new));
                observer(Event::Split { symbol, kept, queued });
                work_list.push(new);
            });
        }
    }
    merge(dfa, &kinds, &partition)
}

/// Keys that differ for states that differ at once. Dead states get the lowest.
fn initial_keys(kinds: &[Kind], incoming: &Incoming) -> Vec<u64> {
    let mut keys = vec![0; kinds.len()];
    let accepts = |&state: &DfaId| matches!(kinds[state as usize], Kind::Read(Some(_)));
    let mut live: Vec<DfaId> = (0..kinds.len() as DfaId).filter(accepts).collect();
    while let Some(state) = live.pop() {
        if keys[state as usize] != 0 {
            continue;
        }
        keys[state as usize] = match kinds[state as usize] {
            Kind::Read(None) => 1,
            Kind::Read(Some(label)) => (1 << 32) | u64::from(label),
            Kind::Test { condition, .. } => (2 << 32) | u64::from(condition),
        };
        for &Arrival { source, .. } in incoming.to(state) {
            if keys[source as usize] == 0 {
                live.push(source);
            }
        }
    }
    keys
}

/// Makes one state of each block.
fn merge(dfa: &Dfa, kinds: &[Kind], partition: &Partition) -> Minimal {
    let mut state_of_block = vec![None; partition.block_count() as usize];
    let mut first_members = Vec::new();
    let merged_into: Vec<DfaId> = (0..)
        .zip(&partition.block_of)
        .map(|(state, &block)| {
            *state_of_block[block as usize].get_or_insert_with(|| {
                first_members.push(state);
                first_members.len() as DfaId - 1
            })
        })
        .collect();
    let renamed = |state: &DfaId| merged_into[*state as usize];
    let mut merged = Dfa::new(dfa.classes.clone());
    merged.starts = dfa.starts.iter().map(renamed).collect();
    let mut runs = Vec::new();
    for (state, member) in (0..).zip(first_members) {
        runs.clear();
        runs.extend(dfa.runs(member).iter().map(|run| Run { to: renamed(&run.to), ..*run }));
        merged.set_runs(state, &runs);
        merged.states.push(match kinds[member as usize] {
            Kind::Test { condition, yes, no } => {
                Kind::Test { condition, yes: renamed(&yes), no: renamed(&no) }
            }
            read => read,
        });
    }
    Minimal { dfa: merged, merged_into }
}
