//! Direct code: the DFA unrolled into a tree of `match` expressions.
//!
//! Rust has no `goto`, so a state is written out where it is entered, and a move to a state
//! further up the tree is a `continue`. The tree is cut at the depth that a budget allows;
//! a token that goes deeper is left to the table scanner.

pub(crate) mod shared;

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use crate::automata::classes::ranges;
use crate::automata::dfa::{DEAD, DfaId};
use crate::plan::actions::{Action, FALLBACK, SKIP};
use crate::plan::characters::{Characters, LEADS};
use crate::plan::predictive::{Predictive, Step};

/// The most nodes in one tree, which bounds the time that rustc takes.
const MOST_NODES: usize = 300;
/// The most nodes in all the trees for one mode's contexts, of which there can be many.
const MOST_NODES_IN_MODE: usize = 600;
const DEPTHS: [usize; 10] = [24, 16, 12, 8, 6, 5, 4, 3, 2, 1];
/// A tree cut shorter than this would hand over too many tokens to be of use.
const USEFUL_DEPTH: usize = 4;
/// A vector run compares with each range, so more are no quicker than a byte loop.
const MOST_RUN_RANGES: usize = 6;
/// A state that tells more groups of lead bytes apart holds a Unicode class: a table's job.
const MOST_LEAD_TARGETS: usize = 5;

/// Inclusive ranges of bytes.
pub type Ranges = Vec<(u8, u8)>;

/// The start of a tree.
///
/// A jump on the first byte is often mispredicted. So a table takes the commonest tokens out of
/// it: those of one byte, and a few that begin a run, such as spaces, strings and names.
pub struct Root {
    /// The contexts that it serves.
    pub contexts: Vec<usize>,
    /// For each first byte: an action below `SPACES`, that for `spaces`, a place in `common`
    /// counted from `FIRST_COMMON`, or 255 for `arms`.
    pub shortcuts: [u8; 256],
    /// The skipped token that a space begins. The next token is read in the same call.
    pub spaces: Option<Node>,
    /// The nodes that are reached by a plain branch.
    pub common: Vec<Node>,
    /// The rest.
    pub arms: Vec<Arm>,
}

/// One state, at one place in the tree.
#[derive(PartialEq)]
pub struct Node {
    /// The state.
    pub state: DfaId,
    /// Whether some arm below repeats this node.
    pub is_loop: bool,
    /// The bytes that are skipped on entering.
    pub run: Option<Run>,
    /// What each next byte leads to.
    pub arms: Vec<Arm>,
    /// The action on any other byte.
    pub otherwise: Action,
    /// The action at the end of the input.
    pub at_end: Action,
}

impl Root {
    /// The shortcut to `spaces`.
    pub const SPACES: u8 = 252;
    /// The shortcut to the first of `common`. There is room for two.
    pub const FIRST_COMMON: u8 = 253;

    fn new(arms: Vec<Arm>) -> Self {
        let (contexts, spaces, common, rest) = Default::default();
        let mut root = Self { contexts, shortcuts: [u8::MAX; 256], spaces, common, arms: rest };
        for arm in arms {
            let next_common = Self::FIRST_COMMON + root.common.len() as u8;
            let holds =
                |byte: u8| arm.bytes.iter().any(|&(low, high)| (low..=high).contains(&byte));
            let shortcut = match arm.then {
                Then::Enter(mut node) if holds(b' ') && node.otherwise == SKIP => {
                    // Skipping such bytes one by one comes to the same.
                    if node.only_stops() {
                        node.run = Run::over(holds);
                    }
                    root.spaces = Some(*node);
                    Self::SPACES
                }
                Then::Enter(node)
                    if !arm.whole_character && node.run.is_some() && next_common < u8::MAX =>
                {
                    root.common.push(*node);
                    next_common
                }
                Then::Enter(node)
                    if !arm.whole_character
                        && node.only_stops()
                        && node.otherwise < Self::SPACES.into() =>
                {
                    node.otherwise as u8
                }
                then => {
                    root.arms.push(Arm { then, ..arm });
                    continue;
                }
            };
            for (low, high) in arm.bytes {
                root.shortcuts[usize::from(low)..=usize::from(high)].fill(shortcut);
            }
        }
        root
    }

    /// The nodes in this tree.
    pub fn size(&self) -> usize {
        fn below(arms: &[Arm]) -> usize {
            arms.iter().filter_map(|arm| arm.then.node()).map(|node| 1 + below(&node.arms)).sum()
        }
        below(&self.arms)
            + self
                .common
                .iter()
                .chain(&self.spaces)
                .map(|node| 1 + below(&node.arms))
                .sum::<usize>()
    }
}

impl Node {
    pub(in crate::plan) fn only_stops(&self) -> bool {
        self.run.is_none() && self.arms.is_empty() && self.at_end == self.otherwise
    }
}

/// The bytes on which a state loops.
#[derive(Clone, PartialEq)]
pub struct Run {
    /// Whether those are the bytes inside the ranges, or the ones outside.
    pub inside: bool,
    /// The ranges.
    pub ranges: Ranges,
    /// Whether to test one byte before going to vectors.
    pub is_often_empty: bool,
}

impl Run {
    /// The run over the bytes for which `loops` holds, if it is simple enough.
    fn over(loops: impl Fn(u8) -> bool) -> Option<Self> {
        let (inside, outside) = (
            ranges((0..=255).filter(|&byte| loops(byte))),
            ranges((0..=255).filter(|&byte| !loops(byte))),
        );
        if inside.is_empty() {
            return None;
        }
        // In instructions. The set of all bytes comes out as outside no range, as the runtime needs.
        let cost = |ranges: &Ranges| {
            ranges.iter().map(|(low, high)| if low == high { 2 } else { 3 }).sum::<usize>()
        };
        let is_inside = cost(&inside) < cost(&outside);
        let ranges = if is_inside { inside } else { outside };
        // Between tokens, one space is the commonest length.
        let is_often_empty = loops(b' ') && !loops(b'a');
        (ranges.len() <= MOST_RUN_RANGES).then_some(Self {
            inside: is_inside,
            ranges,
            is_often_empty,
        })
    }
}

/// One arm of a node's `match`.
#[derive(PartialEq)]
pub struct Arm {
    /// The bytes that choose it.
    pub bytes: Ranges,
    /// Whether it takes the whole character that the byte begins.
    pub whole_character: bool,
    /// What follows.
    pub then: Then,
}

/// What an arm does.
#[derive(PartialEq)]
pub enum Then {
    /// Takes the byte, and goes on in a new node.
    Enter(Box<Node>),
    /// Takes the byte, and goes back to the node above that has this state.
    Repeat(DfaId),
    /// Ends the token before the byte.
    Stop(Action),
}

impl Then {
    /// The node that it enters.
    pub(in crate::plan) fn node(&self) -> Option<&Node> {
        if let Self::Enter(node) = self { Some(node) } else { None }
    }
}

/// A tree for each of the contexts' `starts`, but only one for equal ones. Each mode has `classes`
/// of them. `None` if one does not fit, or if `only_if_useful` and one had to be cut too short.
pub(in crate::plan) fn plan(
    predictive: &Predictive<'_>,
    starts: &[DfaId],
    classes: usize,
    text: bool,
    only_if_useful: bool,
) -> Option<Vec<Root>> {
    let mut planner = Planner {
        predictive,
        text,
        shapes: HashMap::new(),
        characters: Characters::new(predictive),
        path: Vec::new(),
        nodes: 0,
        most_nodes: MOST_NODES,
    };
    let depths = || DEPTHS.into_iter().filter(|&depth| !only_if_useful || depth >= USEFUL_DEPTH);
    let (mut roots, mut root_of_start) = (Vec::new(), HashMap::new());
    for (context, &start) in starts.iter().enumerate() {
        let index = *root_of_start.entry(start).or_insert(roots.len());
        if index == roots.len() {
            let of_mode: HashSet<_> =
                starts[context - context % classes..][..classes].iter().collect();
            planner.most_nodes = MOST_NODES.min(MOST_NODES_IN_MODE / of_mode.len());
            roots.push(depths().find_map(|depth| planner.root(start, depth))?);
        }
        roots[index].contexts.push(context);
    }
    Some(roots)
}

/// A state's moves, grouped: (bytes, whole character, step).
struct Shape {
    run: Option<Run>,
    groups: Vec<(Ranges, bool, Step)>,
}

struct Planner<'a> {
    predictive: &'a Predictive<'a>,
    text: bool,
    shapes: HashMap<(DfaId, bool), Rc<Shape>>,
    characters: Characters<'a>,
    /// The states of the nodes above, and whether each is repeated.
    path: Vec<(DfaId, bool)>,
    nodes: usize,
    most_nodes: usize,
}

impl Planner<'_> {
    fn root(&mut self, start: DfaId, depth: usize) -> Option<Root> {
        (self.nodes, self.path) = (0, Vec::new());
        Some(Root::new(self.node(start, depth)?.arms))
    }

    /// `None` once the budget is spent.
    fn node(&mut self, state: DfaId, depth: usize) -> Option<Node> {
        self.nodes += 1;
        if self.nodes > self.most_nodes {
            return None;
        }
        // The root stands for "no byte read yet", so it can neither loop nor be repeated.
        let is_root = self.path.is_empty();
        self.path.push((if is_root { DEAD } else { state }, false));
        let shape = self.shape(state, is_root);
        let mut arms = Vec::new();
        for (bytes, whole_character, step) in &shape.groups {
            let then = match *step {
                Step::Stop(action) => Then::Stop(action),
                Step::Go(target) => match self.path.iter_mut().find(|above| above.0 == target) {
                    Some(above) => {
                        above.1 = true;
                        Then::Repeat(target)
                    }
                    None if depth == 0 => Then::Stop(FALLBACK),
                    None => Then::Enter(Box::new(self.node(target, depth - 1)?)),
                },
            };
            arms.push(Arm { bytes: bytes.clone(), whole_character: *whole_character, then });
        }
        let stop = |arm: &Arm| if let Then::Stop(action) = arm.then { Some(action) } else { None };
        let at_end = self.predictive.step(state, None).action().unwrap_or(FALLBACK);
        let otherwise = arms.iter().filter_map(stop).min().unwrap_or(at_end);
        arms.retain(|arm| stop(arm) != Some(otherwise));
        let is_loop = self.path.pop()?.1;
        Some(Node { state, is_loop, run: shape.run.clone(), arms, otherwise, at_end })
    }

    fn shape(&mut self, state: DfaId, is_root: bool) -> Rc<Shape> {
        if let Some(shape) = self.shapes.get(&(state, is_root)) {
            return Rc::clone(shape);
        }
        let (row, classes) = (self.predictive.row(state), &self.predictive.dfa.classes);
        let mut steps: Vec<(bool, Step)> =
            (0..=255).map(|byte| (false, row[classes.class(byte)])).collect();
        if self.text {
            self.simplify_beyond_ascii(state, &mut steps);
        }
        let loops = |byte: u8| steps[usize::from(byte)].1 == Step::Go(state);
        let run = if is_root { None } else { Run::over(loops) };
        let mut groups: Vec<(Vec<u8>, (bool, Step))> = Vec::new();
        for (byte, step) in
            (0..=255).zip(steps).filter(|(_, (_, step))| run.is_none() || *step != Step::Go(state))
        {
            match groups.iter_mut().find(|group| group.1 == step) {
                Some(group) => group.0.push(byte),
                None => groups.push((vec![byte], step)),
            }
        }
        let groups =
            groups.into_iter().map(|(bytes, (whole, step))| (ranges(bytes), whole, step)).collect();
        Rc::clone(self.shapes.entry((state, is_root)).or_insert(Rc::new(Shape { run, groups })))
    }

    fn simplify_beyond_ascii(&mut self, state: DfaId, steps: &mut [(bool, Step)]) {
        if let Some(target) = self.characters.target(state) {
            steps[0x80..].fill((true, Step::Go(target)));
            return;
        }
        let mut targets: Vec<DfaId> =
            LEADS.filter_map(|lead| steps[usize::from(lead)].1.target()).collect();
        targets.sort_unstable();
        targets.dedup();
        if targets.len() > MOST_LEAD_TARGETS {
            steps[0x80..].fill((false, Step::Stop(FALLBACK)));
        }
    }
}
