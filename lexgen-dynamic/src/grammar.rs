//! A grammar that is ready to run, and how the runtime's lexer makes kinds with it.

use std::collections::HashMap;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::io::Read;
use std::marker::PhantomData;
use std::sync::Arc;

use lexgen::__private::v2::{Action, Machine, Outcome, Tables as _, Text, action};
use lexgen::{Lex, Lexer, Reader, Source, Stream, Streamable, TokenList};
use lexgen_core::Bump;
use lexgen_core::grammar::Grammar as Definition;
use lexgen_core::plan::Plan;

use crate::error::Finding;
use crate::kind::{Kind, Mode};
use crate::tables::Tables;

/// A grammar whose lexers read text. Its methods are those of [`GrammarOf`].
pub type Grammar = GrammarOf<str>;

/// A grammar whose lexers read bytes. Its methods are those of [`GrammarOf`].
///
/// ```
/// let grammar = lexgen_dynamic::ByteGrammar::from_spec(r#"Magic = b"\x89PNG""#)?;
/// assert_eq!(grammar.lexer(b"\x89PNG").next(), grammar.kind("Magic").map(Ok));
/// # Ok::<(), lexgen_dynamic::Error>(())
/// ```
pub type ByteGrammar = GrammarOf<[u8]>;

/// A grammar whose lexers read `S`. Name it as [`Grammar`] or [`ByteGrammar`].
///
/// Clones share their tables, and are equal. Threads can share a grammar too. Its memory is freed
/// when the last clone is dropped, and each lexer holds one as its `extras`.
pub struct GrammarOf<S: ?Sized> {
    /// Actions below this are the number of their kind. A copy, since each token needs it.
    plain: Action,
    parts: Arc<Parts>,
    source: PhantomData<fn(&S)>,
}

pub(crate) struct Parts {
    tables: Tables,
    plain: Action,
    /// The kind that each action makes, or `None` to drop the text.
    pub kind_of_action: Vec<Option<u16>>,
    /// The name of each kind, and what messages call it.
    pub kinds: Vec<(String, String)>,
    kind_of_name: HashMap<String, u16>,
    modes: Vec<String>,
    pub warnings: Vec<Finding>,
}

impl<S: Source + ?Sized> GrammarOf<S> {
    /// A lexer at the start of `input`.
    #[inline]
    pub fn lexer<'s>(&self, input: &'s S) -> Lexer<'s, Kind<S>> {
        Lexer::with_extras(input, self.clone())
    }

    /// A lexer that is given its input chunk by chunk.
    pub fn stream(&self) -> Stream<Kind<S>> {
        Stream::with_extras(self.clone())
    }

    /// A lexer that reads its own input as it needs it.
    pub fn reader<R: Read>(&self, input: R) -> Reader<Kind<S>, R> {
        Reader::with_stream(input, self.stream())
    }

    /// The tokens of `text`, in a list that can follow edits to it.
    pub fn token_list(&self, text: &S) -> TokenList<Kind<S>>
    where
        S: AsRef<S>,
    {
        TokenList::with_extras(text, self.clone())
    }

    /// The kind called `name`.
    pub fn kind(&self, name: &str) -> Option<Kind<S>> {
        self.parts.kind_of_name.get(name).copied().map(Kind::new)
    }

    /// Every kind, in the order of their numbers.
    pub fn kinds(&self) -> impl ExactSizeIterator<Item = Kind<S>> + Clone + use<S> {
        (0..self.parts.kinds.len() as u16).map(Kind::new)
    }

    /// The name of `kind`.
    ///
    /// # Panics
    /// If it comes from another grammar, and this one has no kind of that number.
    #[inline]
    pub fn name(&self, kind: Kind<S>) -> &str {
        &self.parts.kinds[kind.index()].0
    }

    /// What a message should call `kind`: its label, else its one literal, else its name.
    ///
    /// # Panics
    /// As [`name`](Self::name) does.
    pub fn label(&self, kind: Kind<S>) -> &str {
        &self.parts.kinds[kind.index()].1
    }

    /// The mode called `name`.
    pub fn mode(&self, name: &str) -> Option<Mode> {
        self.modes().find(|&mode| self.mode_name(mode) == name)
    }

    /// Every mode, beginning with `Main`.
    pub fn modes(&self) -> impl ExactSizeIterator<Item = Mode> + Clone + use<S> {
        (0..self.parts.modes.len()).map(|index| Mode(index as u8))
    }

    /// The name of `mode`.
    ///
    /// # Panics
    /// If it comes from another grammar, and this one has no mode of that number.
    pub fn mode_name(&self, mode: Mode) -> &str {
        &self.parts.modes[mode.index()]
    }

    /// The first hundred warnings about the grammar, in the order of their places.
    pub fn warnings(&self) -> &[Finding] {
        &self.parts.warnings
    }

    /// Runs a plan as it stands, for tests that change one. `definition` must read `S`.
    #[doc(hidden)]
    pub fn from_plan(definition: &Definition, plan: &Plan) -> Self {
        Self::new(Parts::new(definition, plan, true))
    }

    pub(crate) fn new(parts: Parts) -> Self {
        assert_eq!(parts.tables.machine().text, reads_text::<S>());
        Self { plain: parts.plain, parts: Arc::new(parts), source: PhantomData }
    }
}

impl Parts {
    /// Unless `joins`, a match that would become the start of the next token stands alone.
    pub fn new(definition: &Definition, plan: &Plan, joins: bool) -> Self {
        let kind_of_action: Vec<Option<u16>> = (0..plan.actions.count())
            .map(|action| plan.actions.variant(definition, action).map(|variant| variant as u16))
            .collect();
        let plain = (0..).zip(&plan.actions.plain).take_while(|&(at, &variant)| at == variant);
        let names = (0..definition.token.variants.len()).map(|v| definition.variant_name(v));
        let kinds: Vec<_> = names.zip(definition.descriptions()).collect();
        Self {
            tables: Tables::new(plan.names(definition), plan.backend, |arena| {
                machine(definition, plan, joins, arena)
            }),
            plain: plain.count() as Action,
            kind_of_action,
            kind_of_name: kinds.iter().map(|(name, _)| name.clone()).zip(0..).collect(),
            kinds,
            modes: definition.modes.iter().map(|mode| mode.text.clone()).collect(),
            warnings: Vec::new(),
        }
    }
}

fn machine<'t>(definition: &Definition, plan: &Plan, joins: bool, arena: &'t Bump) -> Machine<'t> {
    let mut machine = plan.machine(definition, arena);
    if !joins {
        let effects = arena.alloc_slice_copy(machine.effects);
        for effect in effects.iter_mut().filter(|effect| effect.text == Text::Joined) {
            effect.text = Text::Token;
        }
        machine.effects = effects;
    }
    machine
}

pub(crate) fn reads_text<S: Source + ?Sized>() -> bool {
    S::IS_TEXT
}

impl<'s, S: Source + ?Sized> Lex<'s> for Kind<S> {
    type Source = S;
    type Extras = GrammarOf<S>;
    type Error = lexgen::Error;
    type Mode = Mode;
    type Grammar = Tables;

    const MODES: &'static [Mode] = &{
        let (mut modes, mut index) = ([Mode::MAIN; 256], 0);
        while index < modes.len() {
            modes[index] = Mode(index as u8);
            index += 1;
        }
        modes
    };
    const PLAIN: Action = 0;
    // There are no callbacks.
    const __MARKS_CALLBACKS: bool = true;

    #[inline(always)]
    fn __plain_count(grammar: &GrammarOf<S>) -> Action {
        grammar.plain
    }

    #[inline]
    fn __grammar(grammar: &GrammarOf<S>) -> Tables {
        grammar.parts.tables.clone()
    }

    #[inline(always)]
    fn __plain(action: Action) -> Self {
        Self::new(action)
    }

    fn __number(&self) -> Action {
        action::BAD_INSERT
    }

    #[inline(always)]
    fn __act(lexer: &mut Lexer<'s, Self>, action: Action) -> Outcome<Self, lexgen::Error> {
        let Parts { tables, kind_of_action, .. } = &*lexer.extras.parts;
        match kind_of_action[usize::from(action)] {
            // A skip rule has a kind only where a tool shows what is skipped.
            Some(_) if lexer.__is_joining() && tables.effect(action).text == Text::Skipped => {
                Outcome::Skip
            }
            Some(kind) => Outcome::Token(Self::new(kind)),
            None => Outcome::Skip,
        }
    }

    #[inline(always)]
    fn __error(_: &mut Lexer<'s, Self>, error: lexgen::Error) -> lexgen::Error {
        error
    }
}

impl<S: Source + ?Sized> Streamable for Kind<S> {
    type Token<'a> = Self;
}

impl<S: ?Sized> Clone for GrammarOf<S> {
    #[inline]
    fn clone(&self) -> Self {
        Self { parts: Arc::clone(&self.parts), ..*self }
    }
}

impl<S: ?Sized> PartialEq for GrammarOf<S> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.parts, &other.parts)
    }
}

impl<S: ?Sized> Eq for GrammarOf<S> {}

impl<S: ?Sized> Hash for GrammarOf<S> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        Arc::as_ptr(&self.parts).hash(hasher);
    }
}

impl<S: ?Sized> fmt::Debug for GrammarOf<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kinds: Vec<&str> = self.parts.kinds.iter().map(|(name, _)| &**name).collect();
        f.debug_struct("Grammar")
            .field("kinds", &kinds)
            .field("modes", &self.parts.modes)
            .finish_non_exhaustive()
    }
}
