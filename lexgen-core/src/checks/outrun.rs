//! Rules whose look-ahead holds only where another match is longer.
//!
//! The DFA shows such a rule winning in some state. But its look-ahead promises text after that
//! state, so the two automata are run side by side: if the lexer's always accepts again by the
//! time that the look-ahead's does, the win never stands.

use std::collections::{HashMap, HashSet, VecDeque};

use crate::automata::condition::Condition;
use crate::automata::dfa::{DEAD, Dfa, DfaId, Kind};

/// How many pairs of states one grammar's searches may visit. After that, every win stands.
const MOST_PAIRS: usize = 20_000;

/// A longer match that takes the place of a rule's.
#[derive(Clone)]
pub(super) struct Outrun {
    /// The state in which the rule seems to win.
    pub state: DfaId,
    /// The bytes that lead from there to the longer match.
    pub more: Vec<u8>,
    /// The rule of that match.
    pub winner: usize,
}

/// The rules that win in some state and are outrun in each, with an example.
pub(super) fn find(dfa: &Dfa, conditions: &[Condition], modes: usize) -> HashMap<usize, Outrun> {
    if !conditions.iter().any(|condition| matches!(condition, Condition::Ahead(_))) {
        return HashMap::new();
    }
    let mut search = Search { dfa, pairs_left: MOST_PAIRS, known: HashMap::new() };
    let (mut outrun, mut stands) = (HashMap::new(), HashSet::new());
    // Each state, with the look-aheads that were found to match on the way through the tests.
    let mut waiting: Vec<(DfaId, Vec<usize>)> =
        arrivals(dfa, modes).into_iter().rev().map(|state| (state, Vec::new())).collect();
    while let Some((state, mut promised)) = waiting.pop() {
        match dfa.states[state as usize] {
            Kind::Test { condition, yes, no } => {
                waiting.push((no, promised.clone()));
                if let Condition::Ahead(entry) = conditions[condition as usize] {
                    promised.push(entry);
                }
                waiting.push((yes, promised));
            }
            Kind::Read(Some(rule)) if !stands.contains(&(rule as usize)) => {
                match promised.iter().find_map(|&entry| search.outrun(state, entry)) {
                    Some(example) => _ = outrun.entry(rule as usize).or_insert(example),
                    None => _ = stands.insert(rule as usize),
                }
            }
            Kind::Read(_) => {}
        }
    }
    outrun.retain(|rule, _| !stands.contains(rule));
    outrun
}

/// The states that a scan starts in or that a byte leads to, before any test, nearest first.
fn arrivals(dfa: &Dfa, modes: usize) -> Vec<DfaId> {
    let mut seen = vec![false; dfa.states.len()];
    let reachable = dfa.reachable(&dfa.starts[..modes]).into_iter();
    let reading = reachable.filter(|&state| matches!(dfa.states[state as usize], Kind::Read(_)));
    let starts = dfa.starts[..modes].iter().copied();
    let targets = starts.chain(reading.flat_map(|state| dfa.successors(state)));
    targets.filter(|&state| !std::mem::replace(&mut seen[state as usize], true)).collect()
}

struct Search<'a> {
    dfa: &'a Dfa,
    pairs_left: usize,
    known: HashMap<(DfaId, usize), Option<Outrun>>,
}

/// The lexer's state and the look-ahead's.
type Pair = (DfaId, DfaId);

impl Search<'_> {
    /// An example, if every text that the look-ahead at `entry` matches outruns a win in `state`.
    fn outrun(&mut self, state: DfaId, entry: usize) -> Option<Outrun> {
        if !self.known.contains_key(&(state, entry)) {
            let found = self.search(state, entry);
            self.known.insert((state, entry), found);
        }
        self.known[&(state, entry)].clone()
    }

    /// Either answer to a test on the way is taken as possible, which can only let a win stand.
    fn search(&mut self, state: DfaId, entry: usize) -> Option<Outrun> {
        let dfa = self.dfa;
        // Each pair that was visited: the one before it, and the byte between them.
        let mut trail: Vec<(usize, Option<u8>)> = Vec::new();
        let (mut seen, mut example) = (HashSet::<(Pair, bool)>::new(), None);
        let mut waiting = VecDeque::from([((state, dfa.starts[entry]), false, (0, None))]);
        while let Some((pair @ (lexer, ahead), has_moved, step)) = waiting.pop_front() {
            if ahead == DEAD || !seen.insert((pair, has_moved)) {
                continue;
            }
            self.pairs_left = self.pairs_left.checked_sub(1)?;
            let here = trail.len();
            trail.push(step);
            match (dfa.states[lexer as usize], dfa.states[ahead as usize]) {
                (Kind::Test { yes, no, .. }, _) => {
                    waiting.extend([yes, no].map(|to| ((to, ahead), has_moved, (here, None))));
                }
                (_, Kind::Test { yes, no, .. }) => {
                    waiting.extend([yes, no].map(|to| ((lexer, to), has_moved, (here, None))));
                }
                (Kind::Read(Some(winner)), _) if has_moved => {
                    example.get_or_insert((here, winner as usize));
                }
                (_, Kind::Read(Some(_))) => return None,
                _ if lexer == DEAD => return None,
                _ => waiting.extend(dfa.classes.examples().iter().map(|&byte| {
                    ((dfa.step(lexer, byte), dfa.step(ahead, byte)), true, (here, Some(byte)))
                })),
            }
        }
        let (mut at, winner) = example?;
        let mut more = Vec::new();
        while at > 0 {
            more.extend(trail[at].1);
            at = trail[at].0;
        }
        more.reverse();
        Some(Outrun { state, more, winner })
    }
}
