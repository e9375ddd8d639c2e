//! Random sequences of every operation, from the parser and from callbacks, against a plain model.

mod cases;
mod operations;
mod plain;
mod real;

use std::collections::HashSet;

use lexgen::{Lexer, StreamErrorKind};
use lexgen_tests::{FromBytes, level_for, random};
use proptest::prelude::*;

use self::cases::{Case, READ_AHEAD, Reach, Step};
use self::operations::{Kind, Operation, Seen, Subject, perform};
use self::plain::Model;
use self::real::{Chunked, Real};

#[test]
fn every_operation_agrees_with_the_model_whole_and_in_chunks() {
    let text =
        [check::<real::lanes::Token>, check::<real::direct::Token>, check::<real::table::Token>];
    run(false, &text, check::<real::bytes::Token>);
}

#[test]
fn in_contexts_every_operation_agrees_with_the_model_whole_and_in_chunks() {
    let text = [check::<real::lanes_in_contexts::Token>, check::<real::direct_in_contexts::Token>];
    run(true, &text, check::<real::bytes_in_contexts::Token>);
}

/// A feature that the random cases never reach would pass the tests above.
#[test]
fn the_cases_meet_every_token_and_every_error() {
    let mut met = HashSet::new();
    for case in random::samples(cases::case(true, false), 200) {
        let tokens = expected(&case, true).0.into_iter().flat_map(|seen| seen.tokens);
        met.extend(tokens.flatten().map(|(item, _)| item));
    }
    let errors = met.iter().filter(|item| item.is_err()).count();
    assert_eq!((met.len() - errors, errors), (Kind::Prose as usize, 7), "all but `Tilde`: {met:?}");
}

type Check = fn(&Case, bool, &[Seen], &[Seen]) -> Result<(), TestCaseError>;

fn run(has_contexts: bool, of_text: &[Check], of_bytes: Check) {
    for (is_long, count) in [(false, 600), (true, 16)] {
        let result = random::runner(count).run(&cases::case(has_contexts, is_long), |case| {
            for (is_text, checks) in [(true, of_text), (false, &[of_bytes])] {
                let (whole, streamed) = expected(&case, is_text);
                for check in checks {
                    level_for(whole.len()).with(|| check(&case, is_text, &whole, &streamed))?;
                }
            }
            Ok(())
        });
        result.unwrap_or_else(|failure| panic!("{failure}"));
    }
}

/// What the model sees at each step, and at each of those that a stream takes.
fn expected(case: &Case, is_text: bool) -> (Vec<Seen>, Vec<Seen>) {
    let mut model =
        Model::new(case.input.as_bytes(), is_text, case.has_contexts, case.extras(is_text));
    let whole = parse(model.clone(), case);
    (whole, in_stream(case).map(|operation| perform(&mut model, operation)).collect())
}

fn check<T>(
    case: &Case,
    is_text: bool,
    whole: &[Seen],
    streamed: &[Seen],
) -> Result<(), TestCaseError>
where
    T: for<'s> Real<'s, Source: FromBytes>,
{
    let (name, input) = (std::any::type_name::<T>(), case.input.as_bytes());
    let lexer = Lexer::<T>::with_extras(FromBytes::view(input), case.extras(is_text));
    for (index, (seen, expected)) in parse(lexer, case).iter().zip(whole).enumerate() {
        prop_assert_eq!(seen, expected, "{}, step {}", name, index);
    }

    let holds_back = matches!(case.reach, Reach::Near | Reach::Checked);
    let stream = T::stream(case.extras(is_text), holds_back.then_some(READ_AHEAD));
    let mut parser = StreamParser { stream, case, fed: 0, chunks: 0, is_finished: false };
    for (index, (operation, expected)) in in_stream(case).zip(streamed).enumerate() {
        let Some(seen) = parser.perform(operation, expected) else {
            let may_fail = matches!(case.reach, Reach::Checked | Reach::Anywhere);
            prop_assert!(may_fail, "{}, operation {}: the stream failed", name, index);
            break;
        };
        prop_assert_eq!(&seen, expected, "{} in a stream, operation {}", name, index);
    }
    Ok(())
}

fn parse<L: Subject>(mut lexer: L, case: &Case) -> Vec<Seen> {
    let mut places = [0, 1].map(|_| (lexer.checkpoint(), lexer.clone()));
    let extras = lexer.extras().clone();
    let offset = |offset: usize| extras.boundary(offset % (case.input.len() + 1));
    let mut take = |&step: &Step| {
        let mut seen = Seen::default();
        match step {
            Step::Do(operation) => return perform(&mut lexer, operation),
            Step::Save(place) => places[place] = (lexer.checkpoint(), lexer.clone()),
            Step::Restore(place) => lexer.restore(places[place].0.clone()),
            Step::Swap(place) => std::mem::swap(&mut lexer, &mut places[place].1),
            Step::CompareState(place) => seen.is_same_state = lexer.has_state_of(&places[place].1),
            Step::Resume(place, at) => {
                let other = &places[place].1;
                lexer = lexer.clone().resume(at.map_or(other.span().end, offset), other);
            }
            Step::Restart(at, mode) => lexer = lexer.clone().starting_at(offset(at), mode),
            Step::LocationAt(at) => seen.location = Some(lexer.location_at(offset(at))),
        }
        seen.finish(&mut lexer)
    };
    case.steps.iter().chain(&[Step::Do(Operation::Next(400))]).map(&mut take).collect()
}

/// The operations whose answer a stream promises to its parser.
fn in_stream(case: &Case) -> impl Iterator<Item = Operation> {
    let operations = case.steps.iter().filter_map(|step| match *step {
        Step::Do(Operation::Remainder | Operation::Source) => None,
        Step::Do(operation) => Some(operation),
        _ => None,
    });
    operations.chain([Operation::Next(400)])
}

/// A parser that feeds its stream only when it has to wait.
struct StreamParser<'a> {
    stream: Box<dyn Chunked>,
    case: &'a Case,
    fed: usize,
    chunks: usize,
    is_finished: bool,
}

impl StreamParser<'_> {
    /// `None` if the stream fails because a callback read ahead.
    fn perform(&mut self, operation: Operation, expected: &Seen) -> Option<Seen> {
        match operation {
            Operation::Next(count) => return self.take(count),
            Operation::Bump(_) => while self.fed < expected.span.end && self.feed() {},
            _ => {}
        }
        loop {
            let seen = self.stream.perform(operation);
            if seen.tokens.last() != Some(&None) {
                return Some(seen);
            }
            if !self.feed() {
                // Only `next` tells a failure from the end.
                let has_failed = seen != *expected && self.take(usize::MAX).is_none();
                return (!has_failed).then_some(seen);
            }
        }
    }

    fn take(&mut self, count: usize) -> Option<Seen> {
        let mut tokens = Vec::new();
        while tokens.len() < count && tokens.last() != Some(&None) {
            match self.stream.next() {
                Some(Ok(token)) => tokens.push(Some(token)),
                Some(Err(failure)) if matches!(failure.kind, StreamErrorKind::ReadAhead) => {
                    return None;
                }
                Some(Err(failure)) => panic!("{failure}"),
                None if self.feed() => {}
                None => tokens.push(None),
            }
        }
        Some(Seen { tokens, ..self.stream.perform(Operation::Next(0)) })
    }

    /// Returns `false` if the input had been finished before.
    fn feed(&mut self) -> bool {
        let rest = &self.case.input.as_bytes()[self.fed..];
        let size = rest.len().min(self.case.chunks[self.chunks % self.case.chunks.len()]);
        self.stream.feed(Some(&rest[..size]).filter(|chunk| !chunk.is_empty()));
        (self.fed, self.chunks) = (self.fed + size, self.chunks + 1);
        !std::mem::replace(&mut self.is_finished, size == 0)
    }
}
