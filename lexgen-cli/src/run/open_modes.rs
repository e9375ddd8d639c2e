//! Remembers what pushed each mode on the stack, to warn about those that are never left.

use lexgen::{Location, Span};
use lexgen_core::grammar::Grammar;

use super::excerpt::{Excerpt, Recent};
use super::messages::{Message, Severity};
use crate::session::say;

/// Of more open modes than this, only the innermost are pointed at.
const MOST_SHOWN: usize = 5;

#[derive(Default)]
pub struct OpenModes {
    /// One for each mode on the lexer's stack, outermost first.
    openers: Vec<Opener>,
    /// So many of them came before a callback that may have left their modes.
    doubtful: usize,
}

struct Opener {
    /// The rule of the first token after which the mode was open.
    rule: usize,
    mode: u8,
    span: Span,
    location: Location,
    excerpt: Option<Excerpt>,
}

impl OpenModes {
    /// Takes note of a match of `rule`, after which the lexer's stack holds `depth` modes
    /// and it is in `mode`.
    #[inline]
    pub fn follow(&mut self, depth: usize, mode: u8, rule: usize, span: &Span, location: Location) {
        if depth > self.openers.len() {
            // A joined token can have opened several.
            let opener = || Opener { rule, mode, span: span.clone(), location, excerpt: None };
            self.openers.resize_with(depth, opener);
        } else if depth < self.openers.len() {
            self.openers.truncate(depth);
            self.doubtful = self.doubtful.min(depth);
        }
    }

    /// Gives up on the modes that are open now, since a callback may have left them.
    pub fn doubt(&mut self) {
        self.doubtful = self.openers.len();
    }

    /// Copies the lines of the newest openers, before `recent` forgets them.
    pub fn take_excerpts(&mut self, recent: &Recent) {
        for opener in self.openers.iter_mut().rev().take_while(|opener| opener.excerpt.is_none()) {
            opener.excerpt = recent.excerpt(&opener.span);
        }
    }

    /// Warns that the input `name` has ended with these modes open.
    pub fn warn(self, name: &str, grammar: &Grammar) {
        let count = self.openers.len() - self.doubtful;
        for opener in self.openers.into_iter().rev().take(count.min(MOST_SHOWN)) {
            let Opener { rule, mode, location, excerpt, .. } = opener;
            let (rule, open) = (grammar.rule_name(rule), &grammar.modes[usize::from(mode)].text);
            let text = match mode {
                // Every input that is well formed ends in the first mode too.
                0 => format!("the input ends before the `pop` for this `{rule}`"),
                _ => format!("the input ends inside the mode `{open}`, which `{rule}` opens here"),
            };
            Message { severity: Severity::Warning, text, location, excerpt }.show(name);
        }
        if count > MOST_SHOWN {
            say(format_args!("{name}: {count} modes are open in all"));
        }
    }
}
