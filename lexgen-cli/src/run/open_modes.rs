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
    rule: usize,
    span: Span,
    location: Location,
    excerpt: Option<Excerpt>,
}

impl OpenModes {
    /// Takes note of a match of `rule`, after which the lexer's stack holds `depth` modes.
    #[inline]
    pub fn follow(&mut self, depth: usize, rule: usize, span: &Span, location: Location) {
        if depth > self.openers.len() {
            self.openers.push(Opener { rule, span: span.clone(), location, excerpt: None });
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
            let Opener { rule, location, excerpt, .. } = opener;
            let mode = grammar.rules[rule].change.as_ref().and_then(|change| change.target());
            let text = format!(
                "the input ends inside the mode `{}`, which `{}` opens here",
                mode.map_or("", |mode| &mode.text),
                grammar.rule_name(rule),
            );
            Message { severity: Severity::Warning, text, location, excerpt }.show(name);
        }
        if count > MOST_SHOWN {
            say(format_args!("{name}: {count} modes are open in all"));
        }
    }
}
