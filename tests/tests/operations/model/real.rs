//! Two grammars with every feature that the operations meet, on each back end. The second adds
//! what makes a token depend on those before it, which takes a lexer down other paths.

use std::hash::{BuildHasher, RandomState};

use lexgen::{Checkpoint, Lex, Lexer, Location, Span, StreamError};

use super::operations::{Extras, Item, Kind, Mode, Operation, Seen, Subject};

/// One of the enums that `grammar!` defines.
pub trait Real<'s>: Lex<'s, Extras = Extras, Error = lexgen::Error, Source: AsRef<[u8]>> {
    /// In the order of `Mode`.
    const ALL_MODES: &'static [Self::Mode];
    /// One without a field, and one with.
    const INSERTED: [Self; 2];

    fn kind(self) -> Kind;
    fn stream(extras: Extras, read_ahead: Option<usize>) -> Box<dyn Chunked>;
}

/// A stream of such an enum.
pub trait Chunked {
    /// With `None`, ends the input.
    fn feed(&mut self, chunk: Option<&[u8]>);
    fn next(&mut self) -> Option<Result<(Item, Span), StreamError>>;
    fn perform(&mut self, operation: Operation) -> Seen;
}

macro_rules! grammar {
    ($module:ident, $backend:ident, text $($more:tt)*) => {
        grammar!($module, $backend, [longest, true, "[^*]", "[^\"{!]+"] $($more)*);
    };
    ($module:ident, $backend:ident, bytes $($more:tt)*) => {
        grammar!($module, $backend, [char, false, "(?-u)[^*]", "(?-u)[^\"{!]+"] $($more)*);
    };
    (
        $module:ident, $backend:ident, [$recover:ident, $utf8:literal, $no_star:literal, $text:literal]
        $(, $mode:ident)* $(#[$($option:tt)*])* $({ $($(#[$($rule:tt)*])* $variant:ident,)* })?
    ) => {
        pub mod $module {
            use lexgen::{Lex, Stream};

            use super::super::operations::{callback, perform};
            use super::*;

            #[derive(Lex)]
            #[lexgen(backend = $backend, utf8 = $utf8, extras = Extras, max_depth = 30)]
            #[lexgen(subpattern no_star = $no_star, at_end = |lex| _ = callback(lex))]
            #[lexgen(skip " +", skip("\n", callback, mode = [Main, Note]))]
            #[lexgen(skip("<", mode = [Main, Note], push = Note), skip(">", mode = Note, pop))]
            #[lexgen(skip("(?<g>[a-z ])", mode = Note))]
            #[lexgen(skip(r"\(\*", until = r"\*\)", nested), skip("(?=;)", mode = Note, pop))]
            #[lexgen(recover = $recover)]
            $(#[$($option)*])*
            pub enum Token {
                #[regex("[a-z]+")]
                Word,
                #[token("if")]
                #[token("in")]
                #[token("is")]
                #[token("it")]
                If,
                #[regex("[0-9]+(?<g>[a-z]+)?", callback)]
                Size,
                #[token("!", callback, mode = [Main, Str, Note])]
                Bang,
                #[token("/")]
                Slash,
                #[regex(r"/\*(?&no_star)*\*/")]
                Comment,
                #[regex("'[a-z]*'", |lex| lex.slice().len())]
                Quoted(usize),
                #[regex("(?m)^#")]
                Heading,
                #[regex("@(?= *;)")]
                Call,
                #[regex("(?m);(?<g>$)?", callback)]
                Semi,
                #[token("\"", push = Str)]
                #[token("\"", mode = Str, pop)]
                Quote,
                #[regex($text, mode = Str)]
                Text,
                #[token("{", mode = [Main, Str], push = Main)]
                Open,
                #[token("}", callback, pop)]
                Close,
                #[regex(r"\[(?<g>=*)\[", callback, until = r"\]\k<g>\]")]
                Long,
                #[token("~", join)]
                Tilde,
                Inserted,
                $($($(#[$($rule)*])* $variant,)*)?
            }

            impl Real<'_> for Token {
                const ALL_MODES: &'static [TokenMode] =
                    &[TokenMode::Main, TokenMode::Str, TokenMode::Note $(, TokenMode::$mode)*];
                const INSERTED: [Self; 2] = [Self::Inserted, Self::Quoted(2)];

                fn kind(self) -> Kind {
                    match self {
                        Self::Word => Kind::Word,
                        Self::If => Kind::If,
                        Self::Size => Kind::Size,
                        Self::Bang => Kind::Bang,
                        Self::Slash => Kind::Slash,
                        Self::Comment => Kind::Comment,
                        Self::Quoted(2..) => Kind::Quoted,
                        Self::Quoted(_) => panic!("the callback saw too short a slice"),
                        Self::Heading => Kind::Heading,
                        Self::Call => Kind::Call,
                        Self::Semi => Kind::Semi,
                        Self::Quote => Kind::Quote,
                        Self::Text => Kind::Text,
                        Self::Open => Kind::Open,
                        Self::Close => Kind::Close,
                        Self::Long => Kind::Long,
                        Self::Tilde => Kind::Tilde,
                        Self::Inserted => Kind::Inserted,
                        $($(Self::$variant => Kind::$variant,)*)?
                    }
                }

                fn stream(extras: Extras, read_ahead: Option<usize>) -> Box<dyn Chunked> {
                    let stream = Stream::<Self>::with_extras(extras);
                    Box::new(read_ahead.into_iter().fold(stream, Stream::with_read_ahead))
                }
            }

            impl Chunked for Stream<Token> {
                fn feed(&mut self, chunk: Option<&[u8]>) {
                    lexgen_tests::feed(self, chunk);
                }

                fn next(&mut self) -> Option<Result<(Item, Span), StreamError>> {
                    Some(self.tokens().next()?.map(|(token, span)| (item(token), span)))
                }

                fn perform(&mut self, operation: Operation) -> Seen {
                    perform(&mut *self.tokens(), operation)
                }
            }
        }
    };
}

macro_rules! grammar_with_contexts {
    ($module:ident, $backend:ident, $source:tt) => {
        grammar! {
            $module, $backend, $source, Inner, Body
            #[lexgen(indentation(Newline, Indent, Dedent), set Value = [Word, Size, Close])]
            #[lexgen(mode Inner extends Main, skip("\n", mode = Inner), invalid(r"\?+", "why?"))]
            #[lexgen(invalid(r"\z", "an open string", mode = Str, pop))]
            #[lexgen(skip(r"\z", mode = Body, pop))]
            {
                #[token("\n", not_after = [Newline, start], push_deferred)]
                #[token("|", callback)]
                #[regex(r"\z", not_after = [Newline, start])]
                Newline,
                Indent,
                Dedent,
                #[regex(r"\z", callback, mode = [Main, Note])]
                Eof,
                #[token("/", after = Value)]
                Divide,
                #[regex("[a-z]+", after = Slash)]
                Member,
                #[regex("%[a-z]*", callback)]
                #[lexgen(trivia)]
                Remark,
                #[token("(", push = Inner)]
                #[token(")", mode = Inner, pop)]
                Bracket,
                #[regex("&(?<tag>[a-z]*)", callback, defer = Body)]
                #[regex(r"\$(?<tag>[a-z]*)", push = Body)]
                Heredoc,
                #[token("{", mode = Body, push = Main)]
                Splice,
                #[regex(r"(?m)^ *\k<tag>$", callback, mode = Body, pop)]
                Tag,
                #[regex(otherwise, callback, mode = Body)]
                Prose,
            }
        }
    };
}

grammar!(lanes, lanes, text);
grammar!(direct, direct, text);
grammar!(table, table, text);
grammar!(bytes, lanes, bytes);
grammar_with_contexts!(lanes_in_contexts, lanes, text);
grammar_with_contexts!(direct_in_contexts, direct, text);
grammar_with_contexts!(bytes_in_contexts, table, bytes);

fn item<'s, T: Real<'s>>(token: Result<T, lexgen::Error>) -> Item {
    token.map(T::kind).map_err(|error| error.kind)
}

impl<'s, T: Real<'s>> Subject for Lexer<'s, T> {
    type Checkpoint = Checkpoint<'s, T>;

    fn extras(&mut self) -> &mut Extras {
        &mut self.extras
    }

    fn next(&mut self) -> Option<Item> {
        Iterator::next(self).map(item)
    }

    fn peek(&mut self) -> Option<Item> {
        self.peek().map(item)
    }

    fn peek_nth(&mut self, n: usize) -> Option<(Item, Span)> {
        self.peek_nth(n).map(|(token, span)| (item(token), span))
    }

    fn checkpoint(&self) -> Self::Checkpoint {
        self.checkpoint()
    }

    fn restore(&mut self, checkpoint: Self::Checkpoint) {
        self.restore(checkpoint);
    }

    fn starting_at(self, offset: usize, mode: Mode) -> Self {
        self.starting_at(offset, T::ALL_MODES[mode as usize])
    }

    fn resume(self, offset: usize, other: &Self) -> Self {
        self.resume(offset, &other.state())
    }

    fn has_state_of(&self, other: &Self) -> bool {
        let (hasher, is_same) = (RandomState::new(), self.state() == other.state());
        assert_eq!(hasher.hash_one(self.state()) == hasher.hash_one(other.state()), is_same);
        is_same
    }

    fn diagnose(&self) -> Option<usize> {
        self.diagnose().map(|diagnosis| diagnosis.offset())
    }

    fn span(&self) -> Span {
        self.span()
    }

    fn slice(&self) -> &[u8] {
        self.slice().as_ref()
    }

    fn remainder(&self) -> &[u8] {
        self.remainder().as_ref()
    }

    fn source(&self) -> &[u8] {
        self.source().as_ref()
    }

    fn bump(&mut self, bytes: usize) {
        self.bump(bytes);
    }

    fn truncate(&mut self, len: usize) {
        self.truncate(len);
    }

    fn join_next(&mut self) {
        self.join_next();
    }

    fn insert(&mut self, has_no_field: bool) {
        let [without_field, with_field] = T::INSERTED;
        self.insert(if has_no_field { without_field } else { with_field });
    }

    fn mode(&self) -> (Mode, usize) {
        let number = T::ALL_MODES.iter().position(|&mode| mode == self.mode()).unwrap();
        (Mode::ALL[number], self.mode_depth())
    }

    fn push_mode(&mut self, mode: Mode) {
        self.push_mode(T::ALL_MODES[mode as usize]);
    }

    fn pop_mode(&mut self) {
        self.pop_mode();
    }

    fn switch_mode(&mut self, mode: Mode) {
        self.switch_mode(T::ALL_MODES[mode as usize]);
    }

    fn group_span(&self) -> Option<Span> {
        self.group_span("g")
    }

    fn location(&mut self) -> Location {
        self.location()
    }

    fn location_at(&mut self, offset: usize) -> Location {
        self.location_at(offset)
    }
}
