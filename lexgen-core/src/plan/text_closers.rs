//! Builds the search for a closer of plain text into the automaton, so that the lanes cross a
//! comment as they do one that is written as a regex.
//!
//! The search is that of Knuth, Morris and Pratt: its state is the longest end of the text so far
//! that can begin the closer. It gives up at a nesting opener, which takes a counter.

use super::actions::{Action, Actions};
use super::extension::{add, length, with_classes_by_length};
use crate::automata::dfa::{DEAD, Dfa, DfaId, Kind};
use crate::pattern::Parsed;
use crate::pattern::closer::TextCloser;

/// `dfa`, in which such openers of `mode` go on to their closers. `None` if there are none.
pub(super) fn as_tokens(
    dfa: &Dfa,
    mode: usize,
    text: bool,
    patterns: &[Parsed],
    actions: &Actions,
) -> Option<Dfa> {
    let (mut extended, reachable) = (None, dfa.reachable(&dfa.starts[mode..=mode]));
    for (rule, Parsed { hir, closer, .. }) in patterns.iter().enumerate() {
        let texts = closer.as_ref().and_then(|closer| closer.as_text(hir));
        let Some((texts, action)) = texts.zip(actions.of_closed[rule]) else { continue };
        let opens = |state: &&DfaId| dfa.label(**state) == Some(actions.of_rule[rule].into());
        let mut search = None;
        for &state in reachable.iter().filter(opens) {
            let dfa = extended.get_or_insert_with(|| with_classes_by_length(dfa, text));
            let search = *search.get_or_insert_with(|| add_search(dfa, texts, action, text));
            // Where no longer match can follow, the opener has won.
            let steps = dfa.row(state).iter().zip(dfa.row(search));
            let row: Vec<DfaId> =
                steps.map(|(&own, &s)| if own == DEAD { s } else { own }).collect();
            dfa.set_row(state, &row);
        }
    }
    extended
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
        add(dfa, Kind::Read(None), |byte| {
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
    add(dfa, Kind::Read(Some(action.into())), |_| DEAD);
    for count in 1..4 {
        let fewer = lacking(count - 1);
        add(dfa, Kind::Read(None), |byte| if byte & 0xC0 == 0x80 { fewer } else { DEAD });
    }
    first
}
