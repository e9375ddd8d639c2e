//! Finds out whether a scan can read past its token without bound.
//!
//! It can if, after a state that accepts or within a look-ahead, there is a cycle of states that
//! do not accept. Where errors are cut short, or taken by `otherwise`, any such cycle will do, as will one in a
//! closer. Only such grammars need the guard that keeps lexing linear.

use crate::automata::condition::Condition;
use crate::automata::dfa::{Dfa, DfaId};
use crate::automata::nfa::Nfa;

/// Detours shorter than this are cheaper to repeat than to remember.
const LEAST_PATIENCE: usize = 32;

#[derive(Clone, Copy)]
enum Visit {
    New,
    OnPath,
    /// With the length of the longest detour from here that repeats no state.
    Done(usize),
}

/// `None` if every detour is bounded. Otherwise a length that only a cycle is likely to pass.
pub(in crate::plan) fn patience(
    dfa: &Dfa,
    nfa: &Nfa,
    contexts: usize,
    parts: usize,
    cuts_errors_short: bool,
) -> Option<usize> {
    let accepts = |state: &DfaId| dfa.label(*state).is_some();
    let look_aheads = nfa.conditions.iter().filter_map(|condition| match condition {
        Condition::Ahead(entry) => Some(dfa.starts[*entry]),
        Condition::Look(_) => None,
    });
    let roots = dfa
        .reachable(&dfa.starts[..contexts + parts])
        .into_iter()
        .filter(accepts)
        .chain(look_aheads);
    // The entries whose text is read again when they do not match.
    let retried = if cuts_errors_short { 0 } else { contexts }..contexts + parts;
    let roots = roots.chain(dfa.starts[retried].iter().copied());
    let onward = |state| {
        let mut targets = dfa.successors(state);
        targets.retain(|target| !accepts(target));
        targets
    };

    let mut visits = vec![Visit::New; dfa.states.len()];
    let (mut has_cycle, mut longest) = (false, 0);
    for root in roots {
        // Depth first, with the path on the heap: (state, targets left, longest so far).
        let mut path = vec![(root, onward(root), 0)];
        visits[root as usize] = Visit::OnPath;
        while let Some((state, targets, length)) = path.last_mut() {
            let Some(&target) = targets.last() else {
                visits[*state as usize] = Visit::Done(*length);
                longest = longest.max(*length);
                path.pop();
                continue;
            };
            match visits[target as usize] {
                Visit::New => {
                    visits[target as usize] = Visit::OnPath;
                    path.push((target, onward(target), 0));
                    continue;
                }
                Visit::OnPath => has_cycle = true,
                Visit::Done(rest) => *length = (*length).max(rest + 1),
            }
            targets.pop();
        }
    }
    has_cycle.then_some(LEAST_PATIENCE.max(longest + 1))
}
