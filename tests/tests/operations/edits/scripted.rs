//! A token type for any grammar, whose callbacks do what a script says.

use std::marker::PhantomData;
use std::rc::Rc;

use lexgen::__private::v2::{Action, Outcome};
use lexgen::{Error, HasKind, Lex, LexKind, Lexer, Source, Streamable};
use lexgen_core::grammar::Backend;
use lexgen_dynamic::Mode;
use lexgen_tests::{Interpreter, compile};

/// What a callback does before it gives its token. What it sees changes that token's kind.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Deed {
    Nothing,
    /// Counts in the extras, which change every later kind.
    Count,
    Insert,
    Reject,
    Push,
    Pop,
    /// Gives the token, and makes the next one start with it.
    Overlap,
    Truncate,
    Bump,
    Remainder,
    Source,
    Span,
    Location,
    Peek,
    PeekNth,
    Backtrack,
    ReadClone,
    Group,
    Diagnose,
}

/// The token type, for lists whose chunks have `CHUNK` tokens.
pub struct Scripted<S: ?Sized, const CHUNK: usize>(Kind, PhantomData<fn(&S)>);

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Kind(u16);

#[derive(Clone)]
pub struct Extras {
    interpreter: Interpreter,
    /// For each action, whether it makes a token and whether it joins.
    actions: Rc<[(bool, bool)]>,
    /// The action that each stands for. Where a rule only makes a token, the quick paths give its
    /// variant's action and the slow path its own.
    meanings: Rc<[usize]>,
    /// The actions take these in turns. Errors take the first.
    deeds: Rc<[Deed]>,
    count: usize,
    is_nested: bool,
}

impl Extras {
    /// With `guards`, every detour turns on the guard of linear time, as only long ones would.
    pub fn new(spec: &str, backend: Backend, deeds: &[Deed], guards: bool) -> Self {
        let (grammar, mut compiled) =
            compile(spec, backend).unwrap_or_else(|text| panic!("{text}"));
        if guards {
            compiled.plan.patience = Some(0);
        }
        let actions = &compiled.plan.actions;
        let rules = actions.rules.iter().map(|&rule| &grammar.rules[rule]);
        let effects = rules.map(|rule| (rule.variant.is_some(), rule.join.is_some()));
        let plain = |action: Action| {
            let rule = &grammar.rules[actions.rule(action)?];
            actions.plain.iter().position(|&it| rule.variant == Some(it) && rule.join.is_none())
        };
        Self {
            meanings: (0..actions.count())
                .map(|action| plain(action).unwrap_or(action.into()))
                .collect(),
            interpreter: Interpreter::new(&grammar, &compiled.plan),
            actions: actions.plain.iter().map(|_| (true, false)).chain(effects).collect(),
            deeds: deeds.into(),
            count: 0,
            is_nested: false,
        }
    }
}

impl PartialEq for Extras {
    fn eq(&self, other: &Self) -> bool {
        self.count == other.count
    }
}

impl<S: Source + AsRef<[u8]> + ?Sized, const CHUNK: usize> Scripted<S, CHUNK> {
    fn of(number: usize) -> Self {
        Self(Kind((number % Kind::ALL.len()) as u16), PhantomData)
    }

    /// Returns what was seen.
    fn perform(lexer: &mut Lexer<'_, Self>, deed: Deed) -> usize {
        if std::mem::replace(&mut lexer.extras.is_nested, true) {
            return 0;
        }
        let number = |token: Option<Result<Self, Error>>| {
            token.map_or(1, |token| token.map_or(2, |token| usize::from(token.0.0)))
        };
        let sum = |text: &S| text.as_ref().iter().take(40).map(|&byte| usize::from(byte)).sum();
        let starts_character = |byte: &u8| byte & 0xC0 != 0x80;
        let slice = lexer.slice().as_ref();
        let mut seen = 0;
        match deed {
            Deed::Count => lexer.extras.count = (lexer.extras.count + slice.len()) % 2,
            Deed::Insert => (0..slice.len() % 3).for_each(|_| lexer.insert(Self::of(0))),
            // After a match of nothing, these could go on for ever.
            Deed::Push if !slice.is_empty() => lexer.push_mode(Mode::MAIN),
            Deed::Pop if !slice.is_empty() => lexer.pop_mode(),
            Deed::Overlap => drop(lexer.join_next()),
            Deed::Truncate => {
                let second = slice.iter().skip(1).position(starts_character);
                lexer.truncate(second.map_or(slice.len(), |at| at + 1));
            }
            Deed::Bump => {
                let ascii = lexer.remainder().as_ref().iter().take_while(|&&byte| byte == b'a');
                lexer.bump(ascii.count());
            }
            Deed::Remainder => seen = sum(lexer.remainder()),
            Deed::Source => seen = sum(lexer.source()) + lexer.source().as_ref().len(),
            Deed::Span => seen = lexer.span().start,
            Deed::Location => seen = lexer.location().line,
            Deed::Peek => seen = number(lexer.peek()),
            Deed::PeekNth => seen = lexer.peek_nth(3).map_or(0, |(_, span)| span.end),
            Deed::Backtrack => {
                let checkpoint = lexer.checkpoint();
                seen = number(lexer.nth(4));
                lexer.restore(checkpoint);
            }
            Deed::ReadClone => {
                let mut clone = lexer.clone();
                seen = number(clone.nth(4)) + clone.span().end;
            }
            Deed::Group => seen = lexer.group("g").map_or(0, |group| 1 + group.as_ref().len()),
            Deed::Diagnose => seen = lexer.diagnose().map_or(0, |diagnosis| diagnosis.offset()),
            _ => {}
        }
        lexer.extras.is_nested = false;
        seen
    }

    /// For errors, where only an inserted token can show what was seen.
    fn perform_first(lexer: &mut Lexer<'_, Self>) {
        let deed = lexer.extras.deeds[0];
        if deed != Deed::Overlap
            && Self::perform(lexer, deed) % 2 == 1
            && !lexer.slice().as_ref().is_empty()
        {
            lexer.insert(Self::of(0));
        }
    }
}

impl<'s, S: Source + AsRef<[u8]> + ?Sized, const CHUNK: usize> Lex<'s> for Scripted<S, CHUNK> {
    type Source = S;
    type Extras = Extras;
    type Error = Error;
    type Mode = Mode;
    type Grammar = <lexgen_dynamic::Kind as Lex<'s>>::Grammar;

    const MODES: &'static [Mode] = <lexgen_dynamic::Kind as Lex>::MODES;
    /// The grammar's first token, which is also the one to insert.
    const PLAIN: Action = 1;
    const AT_END: Option<fn(&mut Lexer<'s, Self>)> = Some(|lexer| {
        (0..lexer.extras.count + lexer.mode_depth() % 2).for_each(|_| lexer.insert(Self::of(0)));
    });
    const NOTES_READS: bool = true;
    const CHUNK_TOKENS: usize = CHUNK;

    fn __grammar(extras: &Extras) -> Self::Grammar {
        lexgen_dynamic::Kind::<S>::__grammar(&extras.interpreter.grammar())
    }

    fn __plain(_: Action) -> Self {
        Self::of(0)
    }

    fn __number(&self) -> Action {
        0
    }

    fn __act(lexer: &mut Lexer<'s, Self>, action: Action) -> Outcome<Self, Error> {
        let Extras { actions, deeds, meanings, .. } = &lexer.extras;
        let action = meanings[usize::from(action)];
        if action < usize::from(Self::PLAIN) {
            return Outcome::Token(Self::of(0));
        }
        let (makes_token, joins) = actions[action];
        if joins {
            lexer.join_next();
            return Outcome::Skip;
        }
        let deed = deeds[action % deeds.len()];
        let seen = Self::perform(lexer, deed) + lexer.extras.count;
        match deed {
            Deed::Reject if seen == 1 || lexer.slice().as_ref().len() == 2 => Outcome::Rejected,
            _ if makes_token => Outcome::Token(Self::of(1 + 7 * action + seen % 7)),
            _ => Outcome::Skip,
        }
    }

    fn __error(lexer: &mut Lexer<'s, Self>, error: Error) -> Error {
        Self::perform_first(lexer);
        error
    }
}

impl<S: Source + AsRef<[u8]> + ?Sized, const CHUNK: usize> Streamable for Scripted<S, CHUNK> {
    type Token<'a> = Self;
}

impl<S: ?Sized, const CHUNK: usize> HasKind for Scripted<S, CHUNK> {
    type Kind = Kind;

    fn kind(&self) -> Kind {
        self.0
    }
}

impl LexKind for Kind {
    const ALL: &'static [Self] = &{
        let (mut all, mut number) = ([Self(0); 256], 0);
        while number < all.len() {
            all[number] = Self(number as u16);
            number += 1;
        }
        all
    };
    const __TEXTS: &'static [(&'static str, &'static str)] = &[];

    fn to_u16(self) -> u16 {
        self.0
    }
}

impl std::fmt::Display for Kind {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.fmt(f)
    }
}
