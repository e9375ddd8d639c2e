//! Groups the modes that share most of their rules into *families*.
//!
//! The lanes cannot follow a stack, and cannot guess a mode that lasts for a page. So they do not
//! tell the modes of a family apart, and the driver picks the action where those differ.

use std::cmp::Reverse;

use lexgen_tables::effect::ModeChange;

use super::MOST_CELLS;
use super::transitions::Transitions;
use crate::automata::dfa::{DEAD, Dfa, DfaId, Kind, Run};
use crate::plan::actions::{Action, NO_MATCH};

/// A mode with so few states is let in even if it crowds out the deepest of another.
const FEW_STATES: usize = 32;

/// The families that the lanes' table has room for. The first is that of the main mode.
pub(super) struct Families {
    /// The modes of each.
    pub modes: Vec<Vec<usize>>,
    /// The family of each mode, if there is room for it.
    of_mode: Vec<Option<usize>>,
    /// For each family, those with a rule that pushes one of its modes.
    pushers: Vec<Vec<usize>>,
}

impl Families {
    /// `keeps_mode` says of each state whether a token that passes it can leave the mode as it was.
    pub fn new(dfa: &Dfa, transitions: &Transitions, keeps_mode: &[bool]) -> Self {
        let start = |mode: usize| dfa.starts[transitions.context(mode, transitions.usual_class)];
        let mut by_size = transitions.modes.clone();
        let states: Vec<Vec<DfaId>> = (0..transitions.mode_count)
            .map(|mode| ascii_states(dfa, &dfa.starts[transitions.contexts_of(mode)]))
            .collect();
        by_size[1..].sort_by_key(|&mode| Reverse(states[mode].len()));

        let mut families = Self {
            modes: Vec::new(),
            of_mode: vec![None; transitions.mode_count],
            pushers: Vec::new(),
        };
        let mut room = room(dfa);
        for mode in by_size {
            let is_similar = |modes: &Vec<usize>| {
                share_most_tokens(dfa, [start(modes[0]), start(mode)], keeps_mode)
            };
            // A token that sets the mode needs its states only once, whichever modes have it.
            let is_own = |&&state: &&DfaId| keeps_mode[state as usize];
            let needed = match families.modes.len() {
                0 => states[mode].len(),
                _ => states[mode].iter().filter(is_own).count(),
            };
            let family = match families.modes.iter().position(is_similar) {
                Some(family) => family,
                None if needed > room.max(FEW_STATES) && !families.modes.is_empty() => continue,
                None => {
                    room = room.saturating_sub(needed);
                    families.modes.push(Vec::new());
                    families.modes.len() - 1
                }
            };
            families.modes[family].push(mode);
            families.of_mode[mode] = Some(family);
        }
        families.pushers = vec![Vec::new(); families.modes.len()];
        for (family, modes) in families.modes.iter().enumerate() {
            let labels = modes.iter().flat_map(|&mode| &states[mode]).filter_map(|&s| dfa.label(s));
            for action in labels.flat_map(|label| transitions.meanings(label as Action)) {
                if let Some(ModeChange::Push(mode)) = transitions.of(action).change
                    && let Some(pushed) = families.of_mode[usize::from(mode)]
                {
                    families.pushers[pushed].push(family);
                }
            }
        }
        families
    }

    pub fn of(&self, mode: usize) -> Option<usize> {
        self.of_mode[mode]
    }

    /// The family that the lanes go on in after `change`. For a push or a pop that is a guess.
    pub fn after(&self, family: usize, change: Option<ModeChange>) -> Option<usize> {
        match change {
            None | Some(ModeChange::PushDeferred) => Some(family),
            Some(ModeChange::Switch(mode)) => self.of(mode.into()),
            Some(ModeChange::Pop) => Some(self.parent(family)),
            Some(ModeChange::Push(mode)) => {
                // Code inside a string is short, and its end looks like any other pop. Taking it
                // for more of the string keeps the lanes right about all that follows.
                let is_interpolation = |&pushed: &usize| {
                    pushed < family
                        && self.parent(pushed) != family
                        && self.pushers[family].contains(&pushed)
                };
                self.of(mode.into()).filter(|pushed| !is_interpolation(pushed)).or(Some(family))
            }
        }
    }

    /// The family that a pop most likely returns to.
    fn parent(&self, family: usize) -> usize {
        self.pushers[family].first().copied().unwrap_or(family)
    }
}

/// About how many states fit in the table, besides the copies that begin a token.
pub(super) fn room(dfa: &Dfa) -> usize {
    let columns = dfa.classes.examples().iter().filter(|&&byte| byte & 0xC0 != 0x80).count();
    MOST_CELLS / columns * 4 / 5
}

/// The states that ASCII text can lead to from `starts`.
pub(super) fn ascii_states(dfa: &Dfa, starts: &[DfaId]) -> Vec<DfaId> {
    let ascii_classes = dfa.classes.examples().partition_point(u8::is_ascii);
    let is_ascii = |run: &&Run| usize::from(run.start) < ascii_classes;
    let mut is_seen = vec![false; dfa.states.len()];
    is_seen[DEAD as usize] = true;
    let (mut states, mut waiting) = (Vec::new(), starts.to_vec());
    while let Some(state) = waiting.pop() {
        if !std::mem::replace(&mut is_seen[state as usize], true) {
            states.push(state);
            match dfa.states[state as usize] {
                Kind::Test { yes, no, .. } => waiting.extend([yes, no]),
                _ => waiting.extend(dfa.runs(state).iter().filter(is_ascii).map(|run| run.to)),
            }
        }
    }
    states
}

/// Whether most printable characters begin the same tokens in both, and those stay in the mode.
fn share_most_tokens(dfa: &Dfa, starts: [DfaId; 2], keeps_mode: &[bool]) -> bool {
    let reader = |mut state: DfaId| {
        while let Kind::Test { no, .. } = dfa.states[state as usize] {
            state = no;
        }
        state
    };
    let is_live = |state: DfaId| {
        let is_error = dfa.label(state) == Some(NO_MATCH.into());
        state != DEAD && !(is_error && dfa.successors(state).is_empty())
    };
    let (mut shared, mut all) = (0, 0);
    for byte in b' '..=b'~' {
        let [first, second] = starts.map(|start| dfa.step(reader(start), byte));
        if is_live(first) || is_live(second) {
            all += 1;
            shared += usize::from(first == second && keeps_mode[first as usize]);
        }
    }
    2 * shared > all
}
