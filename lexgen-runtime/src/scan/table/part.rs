//! Matches of automata that are no context's: the parts of closers.

use super::groups::NeedsInput;
use super::memo::Probe;
use super::stateless::Scan;
use super::window::Window;
use crate::tables::action::NO_MATCH;
use crate::tables::machine::Machine;

/// Where a match ends, if there is one.
pub(crate) type MatchEnd = Result<Option<usize>, NeedsInput>;

/// The shortest match at `at`, of an automaton with no look-ahead.
pub(crate) fn shortest_match(window: Window<'_>, state: u32, at: usize) -> MatchEnd {
    let mut probe = Probe { state, at };
    let matches = probe.run::<true>(window, None, usize::MAX).ok_or(NeedsInput)?;
    Ok(matches.then_some(probe.at))
}

/// The longest match at `at` in complete input. `None` if that takes `TableScanner::match_end`.
pub(crate) fn stateless_match(
    machine: &Machine<'_>,
    bytes: &[u8],
    state: u32,
    at: usize,
) -> Option<MatchEnd> {
    let mut scan = Scan { state, at, action: NO_MATCH, end: at };
    scan.run(machine, bytes);
    let is_detour = machine.patience.is_some_and(|patience| scan.at - scan.end > patience);
    let is_decided = machine.test(scan.state).is_none() && !is_detour;
    is_decided.then_some(Ok((scan.action != NO_MATCH).then_some(scan.end)))
}
