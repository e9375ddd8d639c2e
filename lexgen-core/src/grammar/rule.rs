//! One pattern, and what a match of it does.

use proc_macro2::TokenStream;

use super::name::Name;
use super::pattern::{Body, Pattern};
use crate::diagnostic::{Diagnostic, Lint, Site};

/// A pattern, and what happens when it wins.
#[derive(Clone)]
pub struct Rule {
    /// An index into `TokenType::variants`, or `None` to skip the text.
    pub variant: Option<usize>,
    /// What it matches.
    pub pattern: Pattern,
    /// Settles ties of length. `None` counts as 0.
    pub priority: Option<i64>,
    /// The modes that it belongs to, as indexes into `Grammar::modes`.
    pub modes: Vec<usize>,
    /// What it does to the mode.
    pub change: Option<ModeChange<Name>>,
    /// An expression that can be called with the lexer.
    pub callback: Option<TokenStream>,
    /// What ends its token. The pattern is then only the opener.
    pub closer: Option<Closer>,
    /// Whether its text becomes the start of the next token.
    pub join: Option<Join>,
    /// The warnings that are off for this rule.
    pub allowed: Vec<Lint>,
}

/// A rule's `until`.
#[derive(Clone)]
pub struct Closer {
    /// What it matches. A regex may hold `\k<name>`.
    pub pattern: Pattern,
    /// Whether each further opener needs a closer of its own.
    pub is_nested: bool,
}

/// A rule's `join`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Join {
    /// It is the option.
    Always,
    /// It stands where a derive takes a callback, so a function called `join` comes first.
    UnlessFunction,
}

/// A change of mode, where `M` stands for a mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ModeChange<M> {
    /// Save the current mode and enter another.
    Push(M),
    /// Return to the mode saved last.
    Pop,
    /// Enter another mode.
    Switch(M),
}

impl Rule {
    /// A rule in `Main` with no options.
    pub fn new(variant: Option<usize>, pattern: Pattern) -> Self {
        let (priority, change, callback, closer, join, allowed) = Default::default();
        Self { variant, pattern, priority, modes: vec![0], change, callback, closer, join, allowed }
    }

    /// Settles the options that depend on each other, once all have been read. `nested` is where
    /// that option stands.
    pub(crate) fn finish(&mut self, nested: Option<Site>) -> Result<(), Diagnostic> {
        if self.join.is_some() && self.callback.is_some() {
            let message = "a rule cannot have both `join` and a callback";
            return Err(Diagnostic::error(message, self.pattern.site.clone())
                .help("remove `join`, and let the callback return `lex.join_next()`"));
        }
        match (&mut self.closer, nested) {
            (Some(closer), nested) => {
                (closer.pattern.case, closer.is_nested) = (self.pattern.case, nested.is_some());
                Ok(())
            }
            (None, Some(site)) => Err(Diagnostic::error("`nested` needs a closer", site)
                .help("say with `until` what ends the token")),
            (None, None) => Ok(()),
        }
    }

    /// Whether a match calls for more than making a variant or dropping the text.
    pub fn runs_code(&self) -> bool {
        self.callback.is_some() || self.join.is_some()
    }

    pub(crate) fn set_change(
        &mut self,
        change: ModeChange<Name>,
        site: Site,
    ) -> Result<(), Diagnostic> {
        if self.change.replace(change).is_some() {
            let error =
                Diagnostic::error("a rule can only do one of `push`, `pop` and `switch`", site);
            return Err(error.help("make further moves in a callback"));
        }
        Ok(())
    }

    /// Whether the pattern was written as a literal.
    pub fn is_literal(&self) -> bool {
        matches!(self.pattern.body, Body::Literal(_))
    }
}

impl<M> ModeChange<M> {
    /// The mode that it enters.
    pub fn target(&self) -> Option<&M> {
        match self {
            Self::Push(mode) | Self::Switch(mode) => Some(mode),
            Self::Pop => None,
        }
    }

    pub(crate) fn map<N>(&self, convert: impl FnOnce(&M) -> N) -> ModeChange<N> {
        match self {
            Self::Push(mode) => ModeChange::Push(convert(mode)),
            Self::Pop => ModeChange::Pop,
            Self::Switch(mode) => ModeChange::Switch(convert(mode)),
        }
    }
}
