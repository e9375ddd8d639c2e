//! Divides an action into what a rule's name and options can say, and what is left to port.

use std::ops::Range;

use lexgen_core::grammar::ModeChange;

use super::code::{self, Code};
use super::reports;
use super::returned::{self, Returned};
use super::steps::{Effect, MODE_GETTERS, MODE_SETTERS, Step};
use super::symbols::Symbols;
use crate::import::source::Source;
use crate::import::syntax::c_tokens;
use crate::import::syntax::file::FlexFile;

/// The parts of flex that need a word of advice, and that word.
const ADVICE: [(&[&str], &str); 12] = [
    (&["REJECT"], "REJECT has no counterpart, so this rule keeps every text that it wins"),
    (&["yyless"], "for yyless(n), call `lex.truncate(n)` or end the pattern in a look-ahead"),
    (
        &["unput", "yyunput"],
        "for unput, give text back with `lex.truncate` or add a token with `lex.insert`",
    ),
    (&["input", "yyinput"], "for input(), read `lex.remainder()` and move on with `lex.bump`"),
    (&["ECHO"], "for ECHO, print `lex.slice()`"),
    (&["yyterminate"], "for yyterminate(), let the parser stop at this token"),
    (
        &["yy_switch_to_buffer", "yypush_buffer_state", "yypop_buffer_state", "yyrestart"],
        "for another input, make another lexer",
    ),
    (&["yymore"], "for yymore(), call `lex.join_next()`"),
    (&["yylineno"], "for yylineno, take `lex.location_at(lex.span().end).line`"),
    (&["YY_START", "YYSTATE"], "for YY_START, take `lex.mode()`"),
    (&["yy_top_state"], "for yy_top_state(), keep a stack of your own in `lex.extras`"),
    (
        &MODE_SETTERS,
        "to change the mode, call `lex.switch_mode`, `lex.push_mode` or `lex.pop_mode`",
    ),
];
const JOIN_ADVICE: &str =
    "a rule with a callback cannot have `join`, so drop that and return `lex.join_next()`";

const INVALID_ADVICE: &str =
    "an `invalid` rule cannot have a callback, so make it a `skip` whose callback returns `false`";

pub struct Action {
    pub outcome: Outcome,
    /// The change of start condition that the rule makes, before any code that is left runs.
    pub change: Option<ModeChange<usize>>,
    /// Whether the code that is left may change the start condition.
    pub may_set_mode: bool,
    /// Whether the code that is left or repeated may look at the matched text.
    pub reads_text: bool,
    /// Whether it may call `yymore`.
    pub may_join: bool,
    /// Whether the code that is left may call `yyless`.
    pub may_give_back: bool,
    /// Which of the file's repeated statements it has, and whether each comes after code that is left.
    pub repeated: Vec<(usize, bool)>,
    pub rest: Option<Rest>,
}

/// What a rule makes of its text.
#[derive(PartialEq)]
pub enum Outcome {
    Skip,
    Join,
    /// It returns this token, always or sometimes.
    Token(Returned),
    /// It reports an error with this message, and returns no token.
    Invalid(String),
}

/// The part of an action that is left to port.
pub struct Rest {
    pub code: String,
    pub kind: RestKind,
    /// How to port the parts of flex that it uses.
    pub advice: Vec<&'static str>,
}

#[derive(PartialEq)]
pub enum RestKind {
    /// All of the action.
    Whole,
    /// What the rule does not do yet.
    Part,
    /// Only the value of the rule's token.
    Value,
}

impl Action {
    /// Whether a rule for it could be left out, if it took no text.
    pub fn does_nothing(&self) -> bool {
        self.outcome == Outcome::Skip && self.change.is_none() && self.rest.is_none()
    }

    pub fn token(&self) -> Option<&Returned> {
        match &self.outcome {
            Outcome::Token(token) => Some(token),
            _ => None,
        }
    }

    /// Whether the match after this one may be in `condition`, if this one is in one of `own`.
    pub fn may_lead_to(&self, condition: usize, own: &[usize]) -> bool {
        match self.change {
            Some(ModeChange::Push(next) | ModeChange::Switch(next)) => next == condition,
            Some(_) => true,
            None => self.may_set_mode || own.contains(&condition),
        }
    }
}

pub struct ActionReader<'a> {
    pub source: &'a Source,
    pub file: &'a FlexFile,
    pub symbols: &'a Symbols,
}

impl ActionReader<'_> {
    /// The action at `range`, whose steps are `steps`. It `is_at_end` for an `<<EOF>>` rule.
    pub fn read(&self, range: Range<usize>, steps: &[Step], is_at_end: bool) -> Action {
        let has = |effect: Effect| steps.iter().any(|step| step.effect == effect);
        let token = steps.iter().find_map(|step| match &step.effect {
            Effect::Return(token) => Some(token.clone()),
            _ => None,
        });
        let report = self.report(steps).filter(|_| token.is_none());
        let change = self.sure_change(steps);
        let stops = has(Effect::Terminate) && (is_at_end || report.is_some());
        let may_return = |step: &Step| match step.effect {
            Effect::Terminate => !stops,
            Effect::Unknown | Effect::Repeated(_) => {
                let texts = code::texts(&step.words);
                let texts = if is_at_end { returned::without_stops(&texts) } else { texts };
                returned::guess(&texts, self.symbols).is_some()
            }
            _ => false,
        };
        let outcome = match (token, report) {
            (Some(token), _) => Outcome::Token(token),
            _ if steps.iter().any(may_return) => Outcome::Token(self.guess(range.clone())),
            (_, Some(message)) => Outcome::Invalid(message),
            _ if has(Effect::Join) && !is_at_end => Outcome::Join,
            _ => Outcome::Skip,
        };

        let is_invalid = matches!(outcome, Outcome::Invalid(_));
        let is_left = |step: &Step| match step.effect {
            Effect::Nothing | Effect::Return(_) | Effect::Repeated(_) => false,
            Effect::ChangeMode(_) => change.is_none(),
            Effect::Join => outcome != Outcome::Join,
            Effect::Terminate => !(stops && (is_at_end || is_invalid)),
            _ => !(is_invalid && is_report(step)),
        };
        let left: Vec<&Step> = steps.iter().filter(|step| is_left(step)).collect();
        let uses = |names: &[&str]| left.iter().any(|step| step.uses(names));
        let rest = (!left.is_empty()).then(|| {
            let advice = ADVICE.iter().filter(|(names, _)| uses(names)).map(|&(_, advice)| advice);
            let advice: Vec<_> = advice
                .chain((outcome == Outcome::Join).then_some(JOIN_ADVICE))
                .chain(is_invalid.then_some(INVALID_ADVICE))
                .collect();
            let is_value = left.iter().all(|step| step.effect == Effect::Value)
                && steps.iter().any(|step| matches!(step.effect, Effect::Return(_)));
            let kind = match () {
                () if is_value && advice.is_empty() => RestKind::Value,
                () if left.len() < steps.len() => RestKind::Part,
                () => RestKind::Whole,
            };
            Rest { code: self.quote(range, steps, is_left), kind, advice }
        });
        let repeated = steps.iter().enumerate().filter_map(|(at, step)| match step.effect {
            Effect::Repeated(index) => Some((index, steps[..at].iter().any(is_left))),
            _ => None,
        });
        Action {
            // Once flex has stopped, no other `<<EOF>>` rule runs.
            change: change.filter(|_| !(is_at_end && stops)),
            may_set_mode: left.iter().any(|step| step.may_set_mode(self.file)),
            reads_text: steps
                .iter()
                .any(|step| step.effect != Effect::Nothing && step.may_read_text(self.symbols)),
            may_join: outcome == Outcome::Join || uses(&["yymore"]),
            may_give_back: uses(&["yyless"]),
            repeated: repeated.collect(),
            rest,
            outcome,
        }
    }

    /// The one change of start condition in `steps`, if it can be made before all of them.
    fn sure_change(&self, steps: &[Step]) -> Option<ModeChange<usize>> {
        let mut changes = (0..steps.len()).filter(|&at| steps[at].may_set_mode(self.file));
        let (Some(at), None) = (changes.next(), changes.next()) else { return None };
        let Effect::ChangeMode(change) = steps[at].effect else { return None };
        let reads_mode = |step: &Step| step.effect != Effect::Nothing && step.uses(&MODE_GETTERS);
        (!steps[..at].iter().any(reads_mode)).then_some(change)
    }

    /// The message, if `steps` are sure to report an error.
    fn report(&self, steps: &[Step]) -> Option<String> {
        // Alone, even a message that names no error is one. Among other code it may be a trace.
        let is_alone = steps.iter().all(|step| step.effect != Effect::Unknown || is_report(step));
        let reports =
            |step: &Step| step.effect == Effect::ReportError || is_alone && is_report(step);
        let all =
            || steps.iter().filter(|step| is_report(step)).map(|step| code::texts(&step.words));
        let message = all()
            .find_map(|one| reports::message(&one))
            .or_else(|| all().find_map(|one| reports::subject(&one)))
            .or_else(|| all().find_map(|one| self.symbols.reporter(&one)?.clone()));
        steps.iter().any(reports).then(|| message.unwrap_or("invalid input".into()))
    }

    /// The token of an action that may return, but has no sure `return`.
    fn guess(&self, action: Range<usize>) -> Returned {
        let written = code::words(self.source, action);
        let expanded = self.symbols.macros.expanded(&written);
        let [written, expanded] = [&written, &expanded].map(|words| code::texts(words));
        let guess = |code: &Code<'_>| {
            returned::guess(code, self.symbols).filter(|token| *token != Returned::Unknown)
        };
        // A macro's argument is the likeliest token, if the macro does return it.
        let returns = expanded.split(|&word| word == ";").filter(|piece| piece.contains(&"return"));
        let possible: Vec<Returned> = returns.filter_map(guess).collect();
        let named = guess(&written).filter(|token| possible.is_empty() || possible.contains(token));
        named.or(possible.last().cloned()).unwrap_or(Returned::Unknown)
    }

    /// The text of `action` with only the steps that are left, and all its comments.
    fn quote(
        &self,
        action: Range<usize>,
        steps: &[Step],
        is_left: impl Fn(&Step) -> bool,
    ) -> String {
        let inside = c_tokens::without_braces(self.source, action);
        let (mut text, mut at) = (String::new(), inside.start);
        for statement in steps.chunk_by(|one, next| one.origin == next.origin) {
            if statement.iter().all(&is_left) {
                continue;
            }
            text += &self.source.text(at..statement[0].origin.start);
            at = statement[0].origin.end;
            let left: Vec<String> =
                statement.iter().filter(|s| is_left(s)).map(Step::text).collect();
            if !left.is_empty() {
                text += &left.join(" ");
                continue;
            }
            // The blanks after the statement go with it, and so does its line if it had one.
            let rest = &self.source.bytes[at..inside.end];
            let blanks = rest.iter().take_while(|byte| b" \t".contains(byte)).count();
            let before = text.trim_end_matches([' ', '\t']);
            at += blanks;
            if before.ends_with('\n') && rest.get(blanks) == Some(&b'\n') {
                text.truncate(before.len() - 1);
            }
        }
        text + &self.source.text(at..inside.end)
    }
}

fn is_report(step: &Step) -> bool {
    step.effect == Effect::ReportError
        || step.effect == Effect::Unknown
            && step.is_sure
            && reports::prints_to_stderr(&code::texts(&step.words))
}
