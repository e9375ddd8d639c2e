//! Follows the mode stack along the matches of an input.

use lexgen_core::callback::may_change_later_tokens;
use lexgen_core::grammar::{Grammar, ModeChange};

use super::matches::Match;

/// Of more modes left open than this, only the innermost are named.
const MOST_NAMED: usize = 5;

#[derive(Default)]
pub struct OpenModes {
    /// For each mode on the stack, outermost first, the match that saved it there. For a mode that
    /// had waited, it is the match that deferred it.
    openers: Vec<Match>,
    /// So many of them came before a callback that may have left their modes.
    doubtful: usize,
    /// The mode in which the input began.
    first: Option<usize>,
    /// For each depth at which a `switch` has replaced the mode, the last match that did so.
    switches: Vec<Match>,
    /// The matches whose deferred modes wait, each with that mode as its next.
    waiting: Vec<Match>,
}

impl OpenModes {
    pub fn follow(&mut self, grammar: &Grammar, found: &Match) {
        if found.is_indentation() {
            return;
        }
        self.first.get_or_insert(found.mode);
        let (depth, winner) = (found.next_depth, found.winner(grammar));
        if let Some(next_mode) = winner.and_then(|rule| grammar.mode(&rule.defer.as_ref()?.text)) {
            self.waiting.push(Match { next_mode, ..found.clone() });
        }
        if winner.is_some_and(|rule| matches!(rule.change, Some(ModeChange::PushDeferred))) {
            let mut mode = found.mode;
            for opener in self.waiting.drain(..).rev() {
                let saved = std::mem::replace(&mut mode, opener.next_mode);
                self.openers.push(Match { mode: saved, ..opener });
            }
            self.openers.truncate(depth);
        } else if depth != self.openers.len() {
            self.openers.resize(depth, found.clone());
            while self.switches.pop_if(|switch| switch.next_depth > depth).is_some() {}
        } else if found.next_mode != found.mode {
            self.switches.pop_if(|switch| switch.next_depth == depth);
            self.switches.push(found.clone());
        }
        let callback = winner.and_then(|rule| rule.callback.as_ref());
        if callback.is_some_and(may_change_later_tokens) {
            self.doubtful = depth;
            self.switches.clear();
        }
        self.doubtful = self.doubtful.min(depth);
    }

    /// The modes under the current one, outermost first.
    pub fn saved(&self) -> impl Iterator<Item = usize> {
        self.openers.iter().map(|opener| opener.mode)
    }

    /// What to say if the input ends here.
    pub fn left_open(&self, grammar: &Grammar) -> Vec<String> {
        let sentence = |opener: &Match| {
            let (rule, place) = (grammar.rule_name(opener.rule()?), opener.location);
            Some(match opener.next_mode {
                // Every input that is well formed ends in the first mode too.
                0 => format!("The input ends before the `pop` for the `{rule}` at {place}."),
                mode => format!(
                    "The input ends inside the mode {}, which `{rule}` opens at {place}.",
                    grammar.modes[mode].text
                ),
            })
        };
        let open = &self.openers[self.doubtful..];
        let mut said = Vec::from_iter(self.switched(grammar));
        said.extend(open.iter().rev().take(MOST_NAMED).filter_map(sentence));
        if open.len() > MOST_NAMED {
            said.push(format!("{} modes are open in all.", open.len()));
        }
        let still_waits = |opener: &Match| {
            let (rule, place) = (grammar.rule_name(opener.rule()?), opener.location);
            let mode = &grammar.modes[opener.next_mode].text;
            Some(format!(
                "The input ends before the mode {mode}, which `{rule}` defers at {place}."
            ))
        };
        said.extend(self.waiting.iter().take(MOST_NAMED).filter_map(still_waits));
        said
    }

    /// Names the current mode, if a `switch` has put it in the place of another.
    fn switched(&self, grammar: &Grammar) -> Option<String> {
        let switch = self.switches.last().filter(|last| last.next_depth == self.openers.len())?;
        let replaced = self.openers.last().map(|opener| opener.next_mode).or(self.first)?;
        let (rule, place) = (grammar.rule_name(switch.rule()?), switch.location);
        let mode = &grammar.modes[switch.next_mode].text;
        (switch.next_mode != replaced).then(|| {
            format!("The input ends in the mode {mode}, to which `{rule}` switches at {place}.")
        })
    }
}
