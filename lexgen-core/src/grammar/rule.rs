//! One pattern, and what a match of it does.

use proc_macro2::TokenStream;

use super::name::Name;
use super::pattern::{Body, Pattern};
use super::previous::{Previous, PreviousToken};
use crate::diagnostic::{Diagnostic, Lint, Site};

/// A pattern, and what happens when it wins.
#[derive(Clone)]
pub struct Rule {
    /// An index into `TokenType::variants`, or `None` if the text is skipped or `invalid`.
    pub variant: Option<usize>,
    /// What it matches.
    pub pattern: Pattern,
    /// Settles ties of length. `None` counts as 0.
    pub priority: Option<i64>,
    /// The modes that declare or inherit it, as indexes into `Grammar::modes`, in rising order.
    pub modes: Vec<usize>,
    /// How many ancestors the mode that declares it has. In a tie, the greater depth wins.
    pub depth: usize,
    /// What it asks of the previous token.
    pub after: Option<Previous>,
    /// Whether it takes the text that no other rule matches. Its pattern then matches nothing.
    pub is_otherwise: bool,
    /// If its match is an error, the message.
    pub invalid: Option<String>,
    /// The mode that it puts on the waiting list.
    pub defer: Option<Name>,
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
    /// What nests, if that is not the rule's own pattern.
    pub nested_opener: Option<Pattern>,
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
    /// Push every mode that waits, so that the first to be deferred is on top.
    PushDeferred,
}

impl Rule {
    /// A rule in `Main` with no options.
    pub fn new(variant: Option<usize>, pattern: Pattern) -> Self {
        Self {
            variant,
            pattern,
            priority: None,
            modes: vec![0],
            depth: 0,
            after: None,
            is_otherwise: false,
            invalid: None,
            defer: None,
            change: None,
            callback: None,
            closer: None,
            join: None,
            allowed: Vec::new(),
        }
    }

    /// Whether it was written as one with the rule `before` it, for modes of a greater depth.
    pub(crate) fn is_copy_of(&self, before: &Self) -> bool {
        self.depth > before.depth
            && self.pattern.written == before.pattern.written
            && self.pattern.site.is_same(&before.pattern.site)
    }

    /// Whether it may match after `previous`.
    pub fn allows(&self, previous: PreviousToken) -> bool {
        self.after.as_ref().is_none_or(|after| after.allows(previous))
    }

    /// Among rules that match as much, the greatest standing wins, and then the first written.
    pub fn standing(&self) -> impl Ord + use<> {
        (self.priority.unwrap_or(0), self.depth, self.after.is_some(), self.is_literal())
    }

    /// Makes its match an error with `message`, which stands at `site`.
    pub(crate) fn set_invalid(&mut self, message: String, site: Site) -> Result<(), Diagnostic> {
        if message.trim().is_empty() {
            let error = Diagnostic::error("this message is empty", site);
            return Err(error.help("say what is wrong with the text, and how to mend it"));
        }
        self.invalid = Some(message);
        Ok(())
    }

    /// Whether a match calls for more than making a variant or dropping the text.
    pub fn runs_code(&self) -> bool {
        self.callback.is_some() || self.join.is_some()
    }

    /// Whether it runs code, moves, defers a mode or makes an error.
    pub(crate) fn acts(&self) -> bool {
        self.runs_code() || self.change.is_some() || self.defer.is_some() || self.invalid.is_some()
    }

    pub(crate) fn set_change(
        &mut self,
        change: ModeChange<Name>,
        site: Site,
    ) -> Result<(), Diagnostic> {
        let is_deferred = |change: &ModeChange<Name>| matches!(change, ModeChange::PushDeferred);
        if let Some(first) = self.change.replace(change) {
            let message = match is_deferred(&first) || self.change.as_ref().is_some_and(is_deferred)
            {
                true => "a rule with `push_deferred` cannot make another move",
                false => "a rule can only do one of `push`, `pop` and `switch`",
            };
            return Err(Diagnostic::error(message, site).help("make further moves in a callback"));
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
            Self::Pop | Self::PushDeferred => None,
        }
    }

    pub(crate) fn map<N>(&self, convert: impl FnOnce(&M) -> N) -> ModeChange<N> {
        match self {
            Self::Push(mode) => ModeChange::Push(convert(mode)),
            Self::Pop => ModeChange::Pop,
            Self::PushDeferred => ModeChange::PushDeferred,
            Self::Switch(mode) => ModeChange::Switch(convert(mode)),
        }
    }
}
