//! What every front end produces.

mod choices;
mod kinds;
mod pattern;

use proc_macro2::{Ident, TokenStream};
use syn::ext::IdentExt;

pub use self::choices::{LineEnds, Recovery};
pub use self::kinds::{Kind, Label};
pub use self::pattern::{Body, Case, Pattern};
use crate::automata::Limits;
use crate::diagnostic::{Diagnostic, Lint, Site};

/// A lexer's rules, and the Rust type that its tokens have.
#[derive(Clone)]
pub struct Grammar {
    /// The token enum.
    pub token: TokenType,
    /// In the order written, which settles the last ties.
    pub rules: Vec<Rule>,
    /// The patterns that `(?&name)` can use.
    pub named_patterns: Vec<(Name, Pattern)>,
    /// `Main`, then the others in the order of their first rule.
    pub modes: Vec<Name>,
    /// Everything else.
    pub options: Options,
    /// What the front end found suspect, before the grammar's `allow` is applied.
    pub warnings: Vec<Diagnostic>,
}

/// The token enum.
#[derive(Clone)]
pub struct TokenType {
    /// Its name.
    pub name: Ident,
    /// Where it is named.
    pub site: Site,
    /// The mode enum is given the same.
    pub visibility: syn::Visibility,
    /// Its parameters.
    pub generics: syn::Generics,
    /// The lifetime of the input, if it is one of the parameters.
    pub source_lifetime: Option<syn::Lifetime>,
    /// Its variants, with rules or without.
    pub variants: Vec<Variant>,
}

/// A variant of the token enum.
#[derive(Clone)]
pub struct Variant {
    /// Its name.
    pub name: Ident,
    /// What it holds.
    pub field: Field,
    /// What messages call it, if the grammar says.
    pub label: Option<Label>,
}

/// What a variant holds.
#[derive(Clone)]
pub enum Field {
    /// Nothing.
    None,
    /// One unnamed field.
    One(Box<syn::Type>),
    /// Anything else. Only a callback can make such a token.
    Other,
}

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

/// A name as the user wrote it.
#[derive(Clone, Debug)]
pub struct Name {
    /// The name.
    pub text: String,
    /// Where it stands.
    pub site: Site,
}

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
    /// How much text an error covers.
    pub recovery: Recovery,
    /// What `location` counts as the end of a line.
    pub line_ends: LineEnds,
    /// How tokens are found.
    pub backend: Backend,
    /// The most states that the subset construction may make.
    pub max_states: usize,
    /// The most modes that the stack holds.
    pub max_depth: usize,
    /// The warnings that are off.
    pub allowed: Vec<Lint>,
    /// Whether a leading byte-order mark that no rule matches is dropped.
    pub skip_mark: bool,
    /// Whether an error takes in the character that it stopped inside.
    pub round_errors_up: bool,
    /// Whether rules of one priority that match the same text are refused.
    pub refuse_ties: bool,
    /// What becomes of a rule that can match the empty string.
    pub empty_match: EmptyMatch,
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

impl Grammar {
    /// Modes are numbered in 8 bits.
    pub(crate) const MOST_MODES: usize = 256;

    /// A grammar with no rules, and the mode `Main`.
    pub fn new(name: Ident, site: Site) -> Self {
        let main = Name { text: "Main".into(), site: site.clone() };
        let token = TokenType {
            name,
            site,
            visibility: syn::Visibility::Public(Default::default()),
            generics: syn::Generics::default(),
            source_lifetime: None,
            variants: Vec::new(),
        };
        let (rules, named_patterns, options, warnings) = Default::default();
        Self { token, rules, named_patterns, modes: vec![main], options, warnings }
    }

    /// The index of the mode `name`, which is added if it is new. One mode past the limit is
    /// enough to refuse the grammar, so it stands for all later ones, and lookups stay short.
    pub(crate) fn declare_mode(&mut self, name: Name) -> usize {
        self.mode(&name.text).unwrap_or_else(|| {
            if self.modes.len() <= Self::MOST_MODES {
                self.modes.push(name);
            }
            self.modes.len() - 1
        })
    }

    /// The index of the mode `name`.
    pub fn mode(&self, name: &str) -> Option<usize> {
        self.modes.iter().position(|mode| mode.text == name)
    }

    /// Whether the lexer needs a mode stack.
    pub fn has_modes(&self) -> bool {
        self.modes.len() > 1 || self.rules.iter().any(|rule| rule.change.is_some())
    }

    /// How many modes the lexer's stack must hold.
    pub fn stack_depth(&self) -> usize {
        if self.has_modes() { self.options.max_depth } else { 0 }
    }

    /// Whether some token depends on Rust code: a callback, or a field that is parsed.
    pub fn runs_rust(&self) -> bool {
        let is_parsed = |variant: usize| matches!(&self.token.variants[variant].field, Field::One(ty) if !matches!(**ty, syn::Type::Reference(_)));
        self.options.at_end.is_some()
            || self
                .rules
                .iter()
                .any(|rule| rule.callback.is_some() || rule.variant.is_some_and(is_parsed))
    }

    /// A variant's name, without any `r#`.
    pub fn variant_name(&self, variant: usize) -> String {
        self.token.variants[variant].name.unraw().to_string()
    }

    /// What messages call a rule: its variant, or `skip` and its pattern.
    pub fn rule_name(&self, rule: usize) -> String {
        let rule = &self.rules[rule];
        match rule.variant {
            Some(variant) => self.variant_name(variant),
            None => {
                let first_line = rule.pattern.written.chars().take_while(|&c| c != '\n');
                let mut written: String = first_line.take(41).collect();
                if written.len() < rule.pattern.written.len() {
                    written.push_str("...");
                }
                format!("skip {written}")
            }
        }
    }
}

impl Variant {
    /// A variant without a field. `name` must be an identifier.
    pub fn unit(name: &str) -> Self {
        Self {
            name: Ident::new(name, proc_macro2::Span::call_site()),
            field: Field::None,
            label: None,
        }
    }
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

/// `name` as an identifier, raw if it is a keyword in some edition.
pub(crate) fn identifier(name: &str) -> Option<Ident> {
    let plain = syn::parse_str(name).ok().filter(|_| name != "gen");
    plain.or_else(|| syn::parse_str(&format!("r#{name}")).ok())
}

impl From<&Ident> for Name {
    fn from(ident: &Ident) -> Self {
        Self { text: ident.unraw().to_string(), site: ident.span().into() }
    }
}

impl Options {
    /// The highest `max_depth`: the stack lives inside the lexer.
    const DEEPEST: usize = 65_536;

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
            recovery: Recovery::Longest,
            line_ends: LineEnds::Lf,
            backend: Backend::Auto,
            max_states: Limits::DEFAULT_STATES,
            max_depth: 1024,
            allowed: Vec::new(),
            skip_mark: true,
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
