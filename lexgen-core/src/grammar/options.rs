//! What holds for a whole lexer.

use proc_macro2::{Ident, TokenStream};

use super::choices::{LineEnds, Recovery};
use crate::automata::{Limit, Limits};
use crate::diagnostic::{Diagnostic, Lint, Site};

/// The options of a whole grammar.
#[derive(Clone)]
pub struct Options {
    /// Whether the input is `str` rather than `[u8]`.
    pub text: bool,
    /// The type of the callbacks' state.
    pub extras: Option<syn::Type>,
    /// The type of error tokens.
    pub error: Option<syn::Type>,
    /// Makes an error token from the lexer.
    pub error_callback: Option<TokenStream>,
    /// Runs once at the end of the input.
    pub at_end: Option<TokenStream>,
    /// The path of the runtime crate.
    pub runtime: Option<syn::Path>,
    /// The enum of kinds.
    pub kind: Option<Kind>,
    /// The variants that stand for the layout of lines.
    pub indentation: Option<Indentation>,
    /// How much text an error covers.
    pub recovery: Recovery,
    /// What `location` counts as the end of a line.
    pub line_ends: LineEnds,
    /// How tokens are found.
    pub backend: Backend,
    /// The most states that the subset construction may make.
    pub max_states: usize,
    /// The limits of a program that builds the grammar as it runs. `max_states` can only lower them.
    pub imposed_limits: Option<Limits>,
    /// Whether it runs from its tables, and so has no use for direct code.
    pub is_interpreted: bool,
    /// The most modes that the stack holds.
    pub max_depth: usize,
    /// The warnings that are off.
    pub allowed: Vec<Lint>,
    /// Whether a leading byte-order mark that no rule matches is dropped.
    pub skips_byte_order_mark: bool,
    /// Whether an error takes in the character that it stopped inside.
    pub round_errors_up: bool,
    /// Whether rules of one priority that match the same text are refused.
    pub refuse_ties: bool,
    /// What becomes of a rule that can match the empty string.
    pub empty_match: EmptyMatch,
}

/// The option `kind`: an enum with the token's variants and none of their fields.
#[derive(Clone)]
pub struct Kind {
    /// The name of the enum to generate, or `None` where the token enum serves as its own.
    pub name: Option<Ident>,
    /// Where the option names it.
    pub site: Site,
}

/// The option `indentation`. Its variants are indexes into `TokenType::variants`.
#[derive(Clone)]
pub struct Indentation {
    /// The token after which a line is measured.
    pub newline: usize,
    /// The token that opens a block. It has no field.
    pub indent: usize,
    /// The token that closes a block. It has no field.
    pub dedent: usize,
    /// Where the option stands.
    pub site: Site,
}

/// What becomes of a rule that can match the empty string.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum EmptyMatch {
    /// It is an error, unless it reads nothing and leaves its mode.
    Refused,
    /// Only its other matches count, if it has some and no context.
    Ignored,
    /// It stays, which suits looking at automata but makes no lexer.
    Kept,
}

/// How generated code finds tokens. All give the same tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backend {
    /// Whichever suits the grammar.
    Auto,
    /// Nested `match` expressions with vector runs.
    Direct,
    /// Interleaved table scans over a block, with direct code for short input.
    Lanes,
    /// A table loop alone: the least code.
    Table,
}

impl Options {
    /// The highest `max_depth`: the stack lives inside the lexer.
    const DEEPEST: usize = 65_536;

    pub(crate) fn limits(&self) -> Limits {
        match self.imposed_limits {
            None => Limits::new(self.max_states),
            Some(limits) if self.max_states == Limits::DEFAULT_STATES => limits,
            Some(limits) => Limits { dfa_states: limits.dfa_states.min(self.max_states), ..limits },
        }
    }

    /// The end of the help for a grammar that is past `limit`.
    pub(crate) fn how_to_raise(&self, limit: Limit) -> String {
        let is_own = |imposed: Limits| self.limits().dfa_states < imposed.dfa_states;
        match self.imposed_limits {
            Some(imposed) if !(limit == Limit::DfaStates && is_own(imposed)) => {
                "or have the program raise its limits".into()
            }
            _ => format!("or raise `max_states` from {}", self.max_states),
        }
    }

    pub(crate) fn set_max_depth(&mut self, depth: usize, site: Site) -> Result<(), Diagnostic> {
        if !(1..=Self::DEEPEST).contains(&depth) {
            let message = format!("`max_depth` must be from 1 to {}", Self::DEEPEST);
            return Err(Diagnostic::error(message, site));
        }
        self.max_depth = depth;
        Ok(())
    }
}

impl Default for Options {
    fn default() -> Self {
        Self {
            text: true,
            extras: None,
            error: None,
            error_callback: None,
            at_end: None,
            runtime: None,
            kind: None,
            indentation: None,
            recovery: Recovery::Longest,
            line_ends: LineEnds::Lf,
            backend: Backend::Auto,
            max_states: Limits::DEFAULT_STATES,
            imposed_limits: None,
            is_interpreted: false,
            max_depth: 1024,
            allowed: Vec::new(),
            skips_byte_order_mark: true,
            round_errors_up: false,
            refuse_ties: false,
            empty_match: EmptyMatch::Refused,
        }
    }
}

impl Backend {
    /// Every back end.
    pub const ALL: [Self; 4] = [Self::Auto, Self::Direct, Self::Lanes, Self::Table];

    /// The name that the `backend` option takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Direct => "direct",
            Self::Lanes => "lanes",
            Self::Table => "table",
        }
    }

    /// The back end called `name`, which stands at `site`.
    pub fn named(name: &str, site: Site) -> Result<Self, Diagnostic> {
        let backend =
            Self::ALL.into_iter().find(|backend| backend.name().eq_ignore_ascii_case(name));
        backend
            .ok_or_else(|| Diagnostic::unknown("back end", name, site, Self::ALL.map(Self::name)))
    }
}
