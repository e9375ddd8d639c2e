//! What `lexgen run` finds in an input that arrives in chunks: tokens, errors and notes.

mod open_modes;

use lexgen::{Diagnosis, ErrorKind, Location, Source, Span, Stream, StreamErrorKind};
use lexgen_core::callback::{may_change_later_tokens, may_change_mode};
use lexgen_core::diagnostic::{Diagnostic, Quoted};
use lexgen_core::grammar::{Grammar, Rule};
use lexgen_dynamic::Kind;
use lexgen_dynamic::matches::{ByRule, Joins, Origin};

pub use self::open_modes::{OpenModes, Opener};
use crate::callbacks;

/// Under `recover`, the diagnosis of each short error may read to the end of the input. Past so
/// many bytes of that, errors get a plain message, and time stays linear.
const MOST_READ_AGAIN: usize = 64 << 20;

/// How to run a grammar.
#[derive(Clone, Copy, Default)]
pub struct Options {
    /// The index of the mode to start in.
    pub mode: usize,
    /// Whether skipped text gives tokens too.
    pub skipped: bool,
    /// The most bytes in one token, if that is not a stream's default.
    pub max_token: Option<usize>,
}

/// A grammar that reads `S`, ready for any number of inputs.
pub struct Runner<'a, S: ?Sized> {
    grammar: &'a Grammar,
    options: Options,
    lexer: ByRule<S>,
    /// For each of the lexer's kinds.
    handling: Vec<Handling>,
}

/// What to do with a match.
struct Handling {
    is_shown: bool,
    /// Its callback may change the tokens after it, and that has not been said yet.
    needs_note: bool,
    /// Its callback may change the mode.
    hides_modes: bool,
}

/// The run over one input.
pub struct Run<'r, 'a, S: Source + ?Sized> {
    runner: &'r mut Runner<'a, S>,
    stream: Stream<Kind<S>>,
    /// The bytes that diagnoses have read beyond their errors.
    read_past_errors: usize,
    /// The modes that have been pushed, and not yet left.
    pub open_modes: OpenModes,
}

/// Text that a rule or an error took.
pub struct Match<'t> {
    /// Its bytes in the input.
    pub span: Span,
    /// Where it starts.
    pub location: Location,
    /// The text.
    pub text: &'t [u8],
}

/// What a match has come to.
pub enum Event<'e> {
    /// A token of this variant, or without one skipped text.
    Token(Option<usize>),
    /// An error, and what words its message. That takes a second scan, so it waits to be asked.
    Error(&'e mut dyn FnMut() -> String),
    /// A callback that is not run may have changed what follows. Each variant has one such note.
    Note(String),
}

/// Why the rest of an input cannot be lexed.
pub struct Stop {
    /// The cause.
    pub kind: StreamErrorKind,
    /// The offset of the byte at fault.
    pub offset: usize,
}

impl<'a, S: Source + AsRef<[u8]> + ?Sized> Runner<'a, S> {
    /// Builds the lexer of `grammar`, which must read `S`.
    pub fn new(grammar: &'a Grammar, options: Options) -> Result<Self, Vec<Diagnostic>> {
        let needs_note = |rule: &Rule| rule.callback.as_ref().is_some_and(may_change_later_tokens);
        let hides_modes = |rule: &Rule| rule.callback.as_ref().is_some_and(may_change_mode);
        let is_watched = |rule: &Rule| {
            (options.skipped && rule.variant.is_none()) || rule.change.is_some() || needs_note(rule)
        };
        let watched: Vec<bool> = grammar.rules.iter().map(is_watched).collect();
        let lexer = ByRule::new(grammar, |rule| watched[rule], Joins::Made)?;
        let handling = |origin: &Origin| {
            let rule = origin.rule.map(|rule| &grammar.rules[rule]);
            Handling {
                is_shown: options.skipped || origin.variant.is_some(),
                needs_note: rule.is_some_and(needs_note),
                hides_modes: rule.is_some_and(hides_modes),
            }
        };
        Ok(Self { grammar, options, handling: lexer.origins.iter().map(handling).collect(), lexer })
    }

    /// Begins an input.
    pub fn start(&mut self) -> Run<'_, 'a, S> {
        let mut stream = self.lexer.grammar.stream();
        if let Some(limit) = self.options.max_token {
            stream = stream.with_limit(limit);
        }
        if let Some(mode) = self.lexer.grammar.modes().nth(self.options.mode) {
            stream.tokens().switch_mode(mode);
        }
        Run { runner: self, stream, read_past_errors: 0, open_modes: OpenModes::default() }
    }

    /// The note about the callback of `rule`. It names the variant, so it serves for all its rules.
    fn take_note(&mut self, rule: usize) -> String {
        let name = self.grammar.rule_name(rule);
        for (origin, handling) in self.lexer.origins.iter().zip(&mut self.handling) {
            handling.needs_note &= origin.rule.is_some_and(|it| self.grammar.rule_name(it) != name);
        }
        callbacks::note(self.grammar, rule)
    }
}

impl<S: Source + AsRef<[u8]> + ?Sized> Run<'_, '_, S> {
    /// Adds `chunk` to the input, which ends there if `is_last`, and tells `observer` of all that
    /// is certain now. The `Err` is the observer's.
    pub fn push<E>(
        &mut self,
        chunk: &[u8],
        is_last: bool,
        mut observer: impl FnMut(&Match<'_>, Event<'_>) -> Result<(), E>,
    ) -> Result<Option<Stop>, E> {
        let Self { runner, stream, read_past_errors, open_modes } = self;
        stream.push(chunk);
        if is_last {
            stream.finish();
        }
        let mut tokens = stream.tokens();
        while let Some(item) = tokens.next() {
            let (token, span) = match item {
                Ok(item) => item,
                Err(error) => return Ok(Some(Stop { kind: error.kind, offset: error.offset })),
            };
            let found = Match { span, location: tokens.location(), text: tokens.slice().as_ref() };
            let origin = token.as_ref().ok().map(|&kind| runner.lexer.origin(kind));
            open_modes.follow(tokens.mode_depth(), tokens.mode().index(), origin, &found);
            let kind = match token {
                Ok(kind) => kind,
                Err(error) => {
                    let mut message = || {
                        let may_read =
                            error.kind == ErrorKind::Invalid || *read_past_errors < MOST_READ_AGAIN;
                        let diagnosis = may_read.then(|| tokens.diagnose()).flatten();
                        let stop = diagnosis.as_ref().map_or(0, Diagnosis::offset);
                        *read_past_errors += stop.saturating_sub(found.span.end);
                        diagnosis.map_or_else(
                            || short_message(error.kind, found.text),
                            |it| it.to_string(),
                        )
                    };
                    observer(&found, Event::Error(&mut message))?;
                    continue;
                }
            };
            let Origin { rule, variant } = runner.lexer.origin(kind);
            let Handling { is_shown, needs_note, hides_modes } = runner.handling[kind.index()];
            if is_shown {
                observer(&found, Event::Token(variant))?;
            }
            if hides_modes {
                open_modes.doubt();
            }
            if let Some(rule) = rule.filter(|_| needs_note) {
                observer(&found, Event::Note(runner.take_note(rule)))?;
            }
        }
        Ok(None)
    }

    /// The line and the column of the offset of a [`Stop`], or of the end of the input so far.
    pub fn location_at(&mut self, offset: usize) -> Location {
        self.stream.tokens().location_at(offset)
    }
}

/// The message for an error that has no diagnosis.
fn short_message(kind: ErrorKind, text: &[u8]) -> String {
    match kind {
        ErrorKind::NoMatch => {
            let start: String = Quoted(text).to_string().chars().take(60).collect();
            format!("no token matches {start}")
        }
        other => other.to_string(),
    }
}
