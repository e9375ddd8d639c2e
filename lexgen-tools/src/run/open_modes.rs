//! Remembers what pushed each mode on the stack, to warn about those that are never left.

use lexgen::{Location, Span};
use lexgen_core::grammar::Grammar;
use lexgen_dynamic::matches::Origin;

use super::Match;

/// The modes on a lexer's stack.
#[derive(Default)]
pub struct OpenModes {
    /// One for each mode on the stack, outermost first.
    openers: Vec<Opener>,
    /// So many of them came before a callback that may have left their modes.
    doubtful: usize,
}

/// The first token after which a mode was open.
pub struct Opener {
    /// `None` for an error.
    origin: Option<Origin>,
    mode: usize,
    /// Its bytes in the input.
    pub span: Span,
    /// Where it starts.
    pub location: Location,
}

impl OpenModes {
    /// What opened each mode that no callback can have left, outermost first.
    pub fn openers(&self) -> &[Opener] {
        &self.openers[self.doubtful..]
    }

    /// Takes note of a match, after which the stack holds `depth` modes and the lexer is in `mode`.
    #[inline]
    pub(super) fn follow(
        &mut self,
        depth: usize,
        mode: usize,
        origin: Option<Origin>,
        found: &Match<'_>,
    ) {
        if depth > self.openers.len() {
            // A joined token can have opened several.
            let opener =
                || Opener { origin, mode, span: found.span.clone(), location: found.location };
            self.openers.resize_with(depth, opener);
        } else if depth < self.openers.len() {
            self.openers.truncate(depth);
            self.doubtful = self.doubtful.min(depth);
        }
    }

    /// Gives up on the modes that are open now, since a callback may have left them.
    pub(super) fn doubt(&mut self) {
        self.doubtful = self.openers.len();
    }
}

impl Opener {
    /// Says that the input has ended with its mode open.
    pub fn warning(&self, grammar: &Grammar) -> String {
        let name = match self.origin {
            Some(Origin { rule: Some(rule), .. }) => format!("`{}`", grammar.rule_name(rule)),
            Some(Origin { variant: Some(variant), .. }) => {
                format!("`{}`", grammar.variant_name(variant))
            }
            _ => "invalid text".into(),
        };
        match self.mode {
            // Every input that is well formed ends in the first mode too.
            0 => format!("the input ends before the `pop` for this {name}"),
            mode => {
                let open = &grammar.modes[mode].text;
                format!("the input ends inside the mode `{open}`, which {name} opens here")
            }
        }
    }
}
