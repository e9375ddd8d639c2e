//! Finds the branches that direct code holds more than once, such as a number's exponent.
//!
//! Each is written once, after a labelled block that the others break out of.

use super::{Node, Root, Then};
use crate::automata::dfa::DfaId;

/// The repeated nodes of `root`, each after those that it leads to.
pub(crate) fn nodes(root: &Root) -> Vec<&Node> {
    let mut counts = Vec::new();
    let entered = root.arms.iter().filter_map(|arm| arm.then.node());
    entered.chain(&root.common).for_each(|node| count(node, &mut counts));
    counts.into_iter().filter(|&(_, count)| count > 1).map(|(node, _)| node).collect()
}

fn count<'a>(node: &'a Node, counts: &mut Vec<(&'a Node, usize)>) {
    if let Some((_, count)) = counts.iter_mut().find(|(seen, _)| *seen == node) {
        *count += 1;
        return;
    }
    node.arms.iter().filter_map(|arm| arm.then.node()).for_each(|below| count(below, counts));
    if !node.only_stops() && is_closed(node, &mut Vec::new()) {
        counts.push((node, 1));
    }
}

/// Whether every loop that `node` repeats is itself, below it, or in `path`.
fn is_closed(node: &Node, path: &mut Vec<DfaId>) -> bool {
    path.push(node.state);
    let is_closed = node.arms.iter().all(|arm| match &arm.then {
        Then::Enter(below) => is_closed(below, path),
        Then::Repeat(state) => path.contains(state),
        Then::Stop(_) => true,
    });
    path.pop();
    is_closed
}
