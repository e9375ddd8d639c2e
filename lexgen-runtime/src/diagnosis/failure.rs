//! Works out a diagnosis from the way in which a scan ended.

use super::facts::{Cause, DiagnosisView, Facts, MOST_RULES};
use super::missing::Missing;
use super::search::GoalSearch;
use super::symbol::Symbol;
use super::trial::{Continuation, Placement, ShortText, Undecided};
use crate::scan::table::blocked::BlockedWay;
use crate::scan::table::stop::LastPlace;
use crate::scan::table::window::Window;
use crate::source::is_continuation;
use crate::tables::action::{Action, NO_MATCH};
use crate::tables::closer::Closer;
use crate::tables::effect::ModeChange;
use crate::tables::machine::{Condition, Machine};

/// How a scan ended with no match.
pub(crate) struct Failure<'a> {
    pub window: Window<'a>,
    pub start: usize,
    pub last: LastPlace,
    /// Whether it was to go on with a join, in a mode other than the first.
    pub is_in_joined_mode: bool,
    pub opener: Option<LoneOpener<'a>>,
}

/// An opener that won and has no closer, or a join that only a rule with the lexer's tag can end.
pub(crate) struct LoneOpener<'a> {
    pub action: Action,
    pub closer: &'a Closer,
    /// How many closers are lacking, which is more than one if openers nest.
    pub depth: usize,
    /// The text that the closer must repeat.
    pub tag: &'a [u8],
}

impl Failure<'_> {
    /// `names` has a line for each action. A stream has dropped `base` bytes before the input.
    #[inline]
    pub(super) fn explain(&self, names: &str, base: usize) -> Facts {
        let (machine, input) = (self.window.machine, self.window.bytes);
        let at = if self.opener.is_some() { input.len() } else { self.last.at };
        let facts = Facts {
            offset: base + at,
            found: Symbol::first(machine.text, &input[at..]),
            continuation: self.continuation(),
            cause: Cause::NoStart,
            rules: [NO_MATCH; MOST_RULES],
            missing: Missing::UNKNOWN,
        };
        let mut view = facts.view(*machine, names);
        if let Some(opener) = &self.opener {
            view.blame_opener(opener);
        } else if !view.blame_context(self) {
            if self.last.at > self.start {
                view.blame_begun(self, &|_| true);
            } else if self.is_in_joined_mode {
                // A token that is built in a mode of its own ends with what leaves that mode.
                view.blame_begun(self, &|action| leaves_mode(machine, action));
            }
        }
        view.facts
    }

    #[inline]
    fn continuation(&self) -> Continuation {
        let (LastPlace { at, state, blocked, .. }, window) = (&self.last, self.window);
        let tail =
            if window.is_text_start(*at) { &[] } else { &window.bytes[at.saturating_sub(4)..*at] };
        let before = tail.iter().rposition(|&byte| !is_continuation(byte)).unwrap_or(0);
        let mut earlier = blocked.as_slice().iter().filter(|way| way.from < *at);
        Continuation {
            state: *state,
            before: ShortText::of(&[&tail[before..]]),
            may_end: *at > self.start,
            undecided: earlier.find_map(Undecided::of),
        }
    }

    /// The state to which `way` would have come with the character that was found, if it is alive.
    #[inline]
    fn after_found(&self, way: &BlockedWay) -> Option<u32> {
        let (machine, mut room) = (self.window.machine, [0; 4]);
        let found = Symbol::first(machine.text, &self.window.bytes[self.last.at..])?;
        // Only a byte pattern can put a test inside a character.
        let step = |state, &byte| {
            if machine.test(state).is_some() {
                state
            } else {
                machine.step(state, byte)
            }
        };
        Some(found.encode(&mut room).iter().fold(way.state, step)).filter(|&state| state != 0)
    }
}

impl DiagnosisView<'_> {
    /// Names the rules that a test at the last place, or the previous token, has stopped. Returns
    /// whether there are any.
    #[inline]
    fn blame_context(&mut self, failure: &Failure<'_>) -> bool {
        let (machine, last, mut nearest) = (failure.window.machine, &failure.last, None);
        // A stream may not have the next character yet, if a test has ended the scan without it.
        let is_ended_by_test = last.reader == 0 && last.at > failure.start;
        for way in last.blocked.as_slice().iter().filter(|way| way.from == last.at) {
            let action = machine.action(way.state);
            if action != NO_MATCH && last.at > failure.start {
                self.add_rule(action);
                nearest = nearest.or(Some((way, true)));
            } else if let Some(state) =
                failure.after_found(way).or(is_ended_by_test.then_some(way.state))
            {
                let search = GoalSearch { machine, is_wanted: &|_| true };
                search.actions_from(state).for_each(|action| self.add_rule(action));
                nearest = nearest.or((state != 0).then_some((way, false)));
            }
        }
        let is_named = self.rules().next().is_some();
        let Some((way, is_match)) = nearest.filter(|_| is_named || is_ended_by_test) else {
            return false;
        };
        let Some(condition) = way.condition else {
            self.facts.cause = Cause::Previous;
            return true;
        };
        self.facts.cause = Cause::Context { look_ahead: 0 };
        match machine.conditions[condition as usize] {
            Condition::Ahead(look_ahead) if is_match && way.needs => {
                let search = GoalSearch { machine, is_wanted: &|_| true };
                let continuation =
                    Continuation { state: look_ahead, undecided: None, ..self.facts.continuation };
                self.facts.missing = Missing::of_token(search, &continuation);
                self.facts.cause = Cause::Context { look_ahead };
            }
            Condition::Sides(pairs) if is_match || last.at == failure.start => {
                let placement = Placement::of(|before, after| {
                    let text = ShortText::<2>::of(&[before, after]);
                    text.window(machine, false).has_sides(pairs, before.len()) == Some(way.needs)
                });
                // An anchor tells where the token belongs only if it stands at that end of it.
                if is_match == matches!(placement, Placement::LineEnd | Placement::InputEnd) {
                    self.facts.missing.placement = placement;
                }
            }
            _ => {}
        }
        true
    }

    /// Names the wanted actions that the scan could still have come to, if there are any.
    #[inline]
    fn blame_begun(&mut self, failure: &Failure<'_>, is_wanted: &dyn Fn(Action) -> bool) {
        let (search, last) =
            (GoalSearch { machine: failure.window.machine, is_wanted }, &failure.last);
        let state = if last.reader == 0 { last.state } else { last.reader };
        let mut actions = search.actions_from(state).peekable();
        if actions.peek().is_none() {
            return;
        }
        actions.for_each(|action| self.add_rule(action));
        self.facts.missing =
            Missing::of_token(search, &Continuation { state, ..self.facts.continuation });
        let goal = |way: &BlockedWay| match failure.after_found(way) {
            Some(state) => search.actions_from(state).next(),
            None => Some(self.machine.action(way.state)).filter(|&action| action != NO_MATCH),
        };
        let mut earlier = last.blocked.as_slice().iter().filter(|way| way.from < last.at);
        self.facts.cause =
            Cause::NoWayOn { also_blocked: earlier.find_map(goal).unwrap_or(NO_MATCH) };
    }

    #[inline]
    fn blame_opener(&mut self, &LoneOpener { action, closer, depth, tag: text }: &LoneOpener<'_>) {
        let search = GoalSearch { machine: &self.machine, is_wanted: &|_| true };
        let reads = |&state: &u32| search.shortest_way(state, 0..=u8::MAX).next().is_some();
        let (first, missing) = match closer.tag.as_ref().filter(|_| !text.is_empty()) {
            None => (Some(closer.whole), Missing::of_closer(search, closer.whole)),
            // `whole` knows nothing of the tag.
            Some(tag) => (
                [tag.before, tag.between].into_iter().find(reads),
                Missing::of_tagged_closer(search, tag, text),
            ),
        };
        let depth = depth.try_into().unwrap_or(u32::MAX);
        (self.facts.rules[0], self.facts.cause, self.facts.missing) =
            (action, Cause::NoCloser { depth }, missing);
        self.facts.continuation = Continuation::at_start_of(first.unwrap_or(0));
    }

    #[inline]
    fn add_rule(&mut self, action: Action) {
        let is_new = |name| self.rules().all(|known| known != name);
        if self.facts.rules[MOST_RULES - 1] == NO_MATCH && self.name(action).is_some_and(is_new) {
            let count = self.rules().count();
            self.facts.rules[count] = action;
        }
    }
}

/// Whether `action` does `pop` or `switch`.
pub(crate) fn leaves_mode(machine: &Machine<'_>, action: Action) -> bool {
    let special = action.checked_sub(machine.first_special);
    let change = special.and_then(|special| machine.mode_changes.get(usize::from(special)));
    matches!(change, Some(Some(ModeChange::Pop | ModeChange::Switch(_))))
}
