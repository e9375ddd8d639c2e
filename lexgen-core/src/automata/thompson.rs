//! Thompson's construction.
//!
//! It works backwards: each fragment is built knowing the state that follows it, so only loops
//! need patching and concatenation needs no ε-move. The recursion is as deep as the pattern's
//! nesting, which the parser limits.

use std::collections::HashMap;

use regex_syntax::hir::{Capture, Class, ClassUnicode, Hir, HirKind, Look, LookSet, Repetition};

use super::condition::{Condition, ConditionId};
use super::nfa::{Assertion, Mark, Matching, Move, Nfa, NfaId, NfaRule, RuleId, State};
use super::utf8::ClassAutomaton;
use super::{Limit, Limits, TooLarge, index_of};

/// A rule to compile.
pub struct RuleInput<'a> {
    /// Its pattern, in which captures are read as [`Group`] says.
    pub hir: &'a Hir,
    /// See `NfaRule::rank`.
    pub rank: usize,
    /// Which of its matches count.
    pub matching: Matching,
    /// The modes that it belongs to.
    pub modes: &'a [usize],
}

/// What a capture stands for. `Hir` has no look-ahead, so one travels as a capture with a name
/// that users cannot write.
pub enum Group<'a> {
    /// Only brackets.
    Plain,
    /// `(?<name>...)`.
    Named(&'a str),
    /// `(?=...)` if true, `(?!...)` if false.
    Ahead(bool),
}

impl<'a> Group<'a> {
    /// The name of the capture that stands for a look-ahead.
    pub fn ahead_name(expect: bool) -> &'static str {
        if expect { "=" } else { "!" }
    }

    /// What `capture` stands for.
    pub fn of(capture: &'a Capture) -> Self {
        match capture.name.as_deref() {
            None => Self::Plain,
            Some(name @ ("=" | "!")) => Self::Ahead(name == Self::ahead_name(true)),
            Some(name) => Self::Named(name),
        }
    }
}

/// Builds one ε-NFA for `rules`, with an entry for each of `modes` modes.
pub fn build(rules: &[RuleInput<'_>], modes: usize, limits: Limits) -> Result<Nfa, TooLarge> {
    let word = regex_syntax::parse(r"\w").unwrap_or_else(|_| Hir::fail());
    let mut builder = Builder {
        nfa: Nfa { entries: vec![Vec::new(); modes], ..Nfa::default() },
        limits,
        word: &word,
        helpers: Vec::new(),
        reads_on: Vec::new(),
        classes: Vec::new(),
        groups: HashMap::new(),
    };
    for (index, rule) in rules.iter().enumerate() {
        let start = builder.rule(rule.hir, rule.rank, rule.matching, index)?;
        for &mode in rule.modes {
            builder.nfa.entries[mode].push(start);
        }
    }
    while let Some(&(hir, owner)) = builder.helpers.get(builder.nfa.rules.len() - rules.len()) {
        let start = builder.rule(hir, 0, Matching::Shortest, owner)?;
        let entry = modes + builder.nfa.rules.len() - rules.len() - 1;
        builder.nfa.entries[entry].push(start);
    }
    Ok(builder.nfa)
}

struct Builder<'a> {
    nfa: Nfa,
    /// With the work and the memory that are left.
    limits: Limits,
    word: &'a Hir,
    /// The patterns that conditions need, each with the rule that first asked for it.
    helpers: Vec<(&'a Hir, usize)>,
    /// For each state, whether a byte can be read from it or after it.
    reads_on: Vec<bool>,
    /// Large classes already built: `\w{50}` meets the same one fifty times.
    classes: Vec<(&'a ClassUnicode, ClassAutomaton)>,
    /// The current rule's groups, by name.
    groups: HashMap<&'a str, u32>,
}

type Built = Result<NfaId, TooLarge>;

impl<'a> Builder<'a> {
    fn rule(&mut self, hir: &'a Hir, rank: usize, matching: Matching, owner: usize) -> Built {
        self.nfa.rules.push(NfaRule { start: 0, rank, matching, owner, groups: Vec::new() });
        self.groups = HashMap::new();
        let accept = self.add(State { accepts: true, ..State::default() })?;
        let start = self.fragment(hir, accept)?;
        self.current_rule().start = start;
        Ok(start)
    }

    /// Builds states that match `hir` and then go to `next`. Returns the first.
    fn fragment(&mut self, hir: &'a Hir, next: NfaId) -> Built {
        match hir.kind() {
            HirKind::Empty => Ok(next),
            HirKind::Literal(literal) => literal.0.iter().rev().try_fold(next, |to, &byte| {
                self.add_moves(vec![Move { low: byte, high: byte, to }])
            }),
            HirKind::Class(Class::Bytes(class)) => {
                let moves = class.iter().map(|r| Move { low: r.start(), high: r.end(), to: next });
                self.add_moves(moves.collect())
            }
            HirKind::Class(Class::Unicode(class)) => self.unicode_class(class, next),
            HirKind::Concat(parts) => {
                parts.iter().rev().try_fold(next, |next, part| self.fragment(part, next))
            }
            HirKind::Alternation(branches) => {
                let starts = branches.iter().map(|branch| self.fragment(branch, next));
                let epsilons = starts.collect::<Result<_, _>>()?;
                self.add(State { epsilons, ..State::default() })
            }
            HirKind::Repetition(repetition) => self.repetition(repetition, next),
            HirKind::Look(look) => self.look(*look, next),
            HirKind::Capture(capture) => match Group::of(capture) {
                Group::Plain => self.fragment(&capture.sub, next),
                Group::Named(name) => self.named_group(name, &capture.sub, next),
                Group::Ahead(expect) => {
                    let entry = self.helper(&capture.sub);
                    self.assertion(Condition::Ahead(entry), expect, next)
                }
            },
        }
    }

    fn repetition(&mut self, repetition: &'a Repetition, next: NfaId) -> Built {
        let Repetition { min, max, greedy, ref sub } = *repetition;
        let choice = |again, leave| if greedy { vec![again, leave] } else { vec![leave, again] };
        let (mut start, mut required) = (next, min);
        if let Some(max) = max {
            for _ in min..max {
                let again = self.fragment(sub, start)?;
                start = self.add(State { epsilons: choice(again, next), ..State::default() })?;
            }
        } else {
            let hub = self.add(State::default())?;
            self.reads_on[hub as usize] = true;
            let again = self.fragment(sub, hub)?;
            self.nfa.states[hub as usize].epsilons = choice(again, next);
            start = match min {
                1.. => again,
                // Built as (x+)?, so that an empty x is preferred as the regex crate prefers it.
                0 if sub.properties().minimum_len().is_none_or(|len| len == 0) => {
                    self.add(State { epsilons: choice(again, next), ..State::default() })?
                }
                0 => hub,
            };
            required = min.saturating_sub(1);
        }
        (0..required).try_fold(start, |next, _| self.fragment(sub, next))
    }

    fn unicode_class(&mut self, class: &'a ClassUnicode, next: NfaId) -> Built {
        let first = self.nfa.states.len() as NfaId;
        let states = if class.ranges().len() < 16 {
            ClassAutomaton::new(class).placed(first, next)
        } else {
            let known = self.classes.iter().position(|(known, _)| *known == class);
            let index = known.unwrap_or_else(|| {
                self.classes.push((class, ClassAutomaton::new(class)));
                self.classes.len() - 1
            });
            self.classes[index].1.placed(first, next)
        };
        let mut start = first;
        for moves in states {
            start = self.add(State { moves, mid_character: true, ..State::default() })?;
        }
        self.nfa.states[start as usize].mid_character = false;
        Ok(start)
    }

    fn named_group(&mut self, name: &'a str, inner: &'a Hir, next: NfaId) -> Built {
        let count = self.groups.len() as u32;
        let group = *self.groups.entry(name).or_insert(count);
        if group == count {
            self.current_rule().groups.push(name.to_owned());
        }
        let mark =
            |mark, next| State { mark: Some(mark), epsilons: vec![next], ..State::default() };
        let close = self.add(mark(Mark::Close(group), next))?;
        let inner = self.fragment(inner, close)?;
        self.add(mark(Mark::Open(group), inner))
    }

    fn look(&mut self, look: Look, next: NfaId) -> Built {
        if LookSet::singleton(look).contains_word_unicode() {
            self.nfa.word_entry = Some(self.helper(self.word));
        }
        self.assertion(Condition::Look(look), true, next)
    }

    fn assertion(&mut self, condition: Condition, expect: bool, next: NfaId) -> Built {
        let condition: ConditionId = index_of(&mut self.nfa.conditions, condition);
        let assertion = Assertion { condition, expect, is_last: !self.reads_on[next as usize] };
        self.add(State { assertion: Some(assertion), epsilons: vec![next], ..State::default() })
    }

    /// The entry at which `hir` will be compiled once the rules are done.
    fn helper(&mut self, hir: &'a Hir) -> usize {
        let modes = self.nfa.entries.len() - self.helpers.len();
        let known = self.helpers.iter().position(|(known, _)| *known == hir);
        modes
            + known.unwrap_or_else(|| {
                let owner = self.current_rule().owner;
                self.helpers.push((hir, owner));
                self.nfa.entries.push(Vec::new());
                self.helpers.len() - 1
            })
    }

    fn add_moves(&mut self, moves: Vec<Move>) -> Built {
        self.add(State { moves, ..State::default() })
    }

    fn add(&mut self, mut state: State) -> Built {
        // A state may have cost a search among the classes or the look-aheads.
        let searched = self.classes.len() + state.assertion.map_or(0, |_| self.helpers.len());
        let within = match self.nfa.states.len() < self.limits.nfa_states {
            true => self.limits.spend(1 + searched / 16, state.memory()),
            false => Err(Limit::NfaStates),
        };
        if let Err(limit) = within {
            return Err(TooLarge { limit, rule: self.largest_rule() });
        }
        let reads_later = state.epsilons.iter().any(|&next| self.reads_on[next as usize]);
        self.reads_on.push(reads_later || !state.moves.is_empty());
        state.rule = self.nfa.rules.len() as RuleId - 1;
        self.nfa.states.push(state);
        Ok(self.nfa.states.len() as NfaId - 1)
    }

    fn current_rule(&mut self) -> &mut NfaRule {
        let last = self.nfa.rules.len() - 1;
        &mut self.nfa.rules[last]
    }

    fn largest_rule(&self) -> usize {
        let rules = self.nfa.states.chunk_by(|a, b| a.rule == b.rule);
        let largest = rules.max_by_key(|states| states.len());
        largest.map_or(0, |states| self.nfa.rules[states[0].rule as usize].owner)
    }
}
