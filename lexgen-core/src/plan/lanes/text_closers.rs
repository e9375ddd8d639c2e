//! Builds the search for a closer of plain text into the automaton, so that the lanes cross a
//! comment as they do one that is written as a regex.
//!
//! The search is that of Knuth, Morris and Pratt: its state is the longest end of the text so far
//! that can begin the closer. It gives up at a nesting opener, which takes a counter.

use super::extension::{add_state, length, split_classes_by_length};
use crate::automata::dfa::{DEAD, Dfa, DfaId, Kind};
use crate::pattern::Parsed;
use crate::pattern::closer::TextCloser;
use crate::plan::actions::{Action, Actions};

/// Makes such openers, from the first `contexts` starts of `dfa`, go on to their closers.
pub(super) fn add(
    dfa: &mut Dfa,
    contexts: usize,
    text: bool,
    patterns: &[Parsed],
    actions: &Actions,
) {
    if actions.of_closed.iter().all(Option::is_none) {
        return;
    }
    split_classes_by_length(dfa, text);
    let reachable = dfa.reachable(&dfa.starts[..contexts]);
    for (rule, Parsed { closer, .. }) in patterns.iter().enumerate() {
        let texts = closer.as_ref().and_then(|closer| closer.as_text());
        let Some((texts, action)) = texts.zip(actions.of_closed[rule]) else { continue };
        let opens = |state: &DfaId| dfa.label(*state) == Some(actions.of_rule[rule].into());
        let (openers, mut search) = (Vec::from_iter(reachable.iter().copied().filter(opens)), None);
        for state in openers {
            let search = *search.get_or_insert_with(|| add_search(dfa, texts, action, text));
            // Where no longer match can follow, the opener has won.
            let steps = dfa.row(state).into_iter().zip(dfa.row(search));
            let row: Vec<DfaId> = steps.map(|(own, s)| if own == DEAD { s } else { own }).collect();
            dfa.set_row(state, &row);
        }
    }
}

/// Adds the states of a search that ends in `action`, and returns the first.
fn add_search(dfa: &mut Dfa, texts: TextCloser<'_>, action: Action, text: bool) -> DfaId {
    let TextCloser { closer, nesting_opener } = texts;
    let wanted = [closer].into_iter().chain(nesting_opener);
    let mut begun: Vec<&[u8]> =
        wanted.flat_map(|text| (0..text.len()).map(|len| &text[..len])).collect();
    begun.sort_by_key(|&prefix| (prefix.len(), prefix));
    begun.dedup();

    // After those come a state for the closer, and one for each count of bytes that a character lacks.
    let first = dfa.states.len() as DfaId;
    let closed = first + begun.len() as DfaId;
    let lacking = |count: u32| if count == 0 { first } else { closed + count };
    for before in &begun {
        add_state(dfa, Kind::Read(None), |byte| {
            let seen = [before, &[byte][..]].concat();
            let longest = begun.iter().rposition(|prefix| seen.ends_with(prefix)).unwrap_or(0);
            match length(byte, text) {
                Some(1) if nesting_opener.is_some_and(|opener| seen.ends_with(opener)) => DEAD,
                // An opener that began earlier may yet match.
                Some(1) if seen.ends_with(closer) && begun[longest].len() > closer.len() => DEAD,
                Some(1) if seen.ends_with(closer) => closed,
                Some(1) => first + longest as DfaId,
                Some(length) => lacking(length - 1),
                None => DEAD,
            }
        });
    }
    add_state(dfa, Kind::Read(Some(action.into())), |_| DEAD);
    for count in 1..4 {
        let fewer = lacking(count - 1);
        add_state(dfa, Kind::Read(None), |byte| if byte & 0xC0 == 0x80 { fewer } else { DEAD });
    }
    first
}
