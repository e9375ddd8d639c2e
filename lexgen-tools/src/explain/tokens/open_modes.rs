//! Follows the mode stack along the matches of an input.

use lexgen_core::callback::may_change_later_tokens;
use lexgen_core::grammar::Grammar;

use super::matches::Match;

/// Of more modes left open than this, only the innermost are named.
const MOST_NAMED: usize = 5;

#[derive(Default)]
pub struct OpenModes<'a> {
    /// For each mode on the stack, outermost first, the match that saved it there.
    openers: Vec<&'a Match>,
    /// So many of them came before a callback that may have left their modes.
    doubtful: usize,
}

impl<'a> OpenModes<'a> {
    pub fn follow(&mut self, grammar: &Grammar, found: &'a Match) {
        self.openers.resize(found.next_depth, found);
        let callback = found.rule.ok().and_then(|rule| grammar.rules[rule].callback.as_ref());
        if callback.is_some_and(may_change_later_tokens) {
            self.doubtful = found.next_depth;
        }
        self.doubtful = self.doubtful.min(found.next_depth);
    }

    /// The modes under the current one, outermost first.
    pub fn saved(&self) -> impl Iterator<Item = usize> {
        self.openers.iter().map(|opener| opener.mode)
    }

    /// What to say if the input ends here.
    pub fn left_open(&self, grammar: &Grammar) -> Vec<String> {
        let sentence = |opener: &&Match| {
            let (rule, place) = (grammar.rule_name(opener.rule.ok()?), opener.location);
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
        let mut said: Vec<_> = open.iter().rev().take(MOST_NAMED).filter_map(sentence).collect();
        if open.len() > MOST_NAMED {
            said.push(format!("{} modes are open in all.", open.len()));
        }
        said
    }
}
