//! Warns about the modes that an input leaves open.

use lexgen::Span;
use lexgen_core::grammar::Grammar;
use lexgen_tools::run::Opener;

use super::excerpt::{Excerpt, Recent};
use super::messages::{Message, Severity};
use crate::session::say;

/// Of more open modes than this, only the innermost are pointed at.
const MOST_SHOWN: usize = 5;

/// The line of each opener, with its span.
#[derive(Default)]
pub struct OpenerLines(Vec<(Span, Option<Excerpt>)>);

impl OpenerLines {
    /// Copies the lines of the newest `openers`, before `recent` forgets them.
    pub fn update(&mut self, openers: &[Opener], recent: &Recent) {
        let same = self.0.iter().zip(openers).rposition(|((span, _), opener)| *span == opener.span);
        self.0.truncate(same.map_or(0, |last| last + 1));
        let new = openers[self.0.len()..].iter();
        self.0.extend(new.map(|opener| (opener.span.clone(), recent.excerpt(&opener.span))));
    }

    /// Warns that the input `name` has ended with the modes of `openers` open.
    pub fn warn(self, openers: &[Opener], name: &str, grammar: &Grammar) {
        for (opener, (_, excerpt)) in openers.iter().zip(self.0).rev().take(MOST_SHOWN) {
            let (text, location) = (opener.warning(grammar), opener.location);
            Message { severity: Severity::Warning, text, location, excerpt }.show(name);
        }
        if openers.len() > MOST_SHOWN {
            say(format_args!("{name}: {} modes are open in all", openers.len()));
        }
    }
}
