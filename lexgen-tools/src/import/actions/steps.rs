//! Takes an action apart into steps, and tells what each of them does.

use std::collections::HashSet;
use std::ops::Range;

use lexgen_core::grammar::ModeChange;

use super::code::{self, Code, Word};
use super::reports;
use super::returned::{self, Returned};
use super::symbols::{JUMPS, Symbols};
use crate::import::source::Source;
use crate::import::syntax::file::FlexFile;

/// The names that change the start condition.
pub const MODE_SETTERS: [&str; 3] = ["BEGIN", "yy_push_state", "yy_pop_state"];
/// The names that read it.
pub const MODE_GETTERS: [&str; 4] = ["YY_START", "YYSTATE", "yy_start", "yy_top_state"];

/// A statement of an action, once the file's macros are filled in.
#[derive(Clone)]
pub struct Step {
    pub effect: Effect,
    /// Whether it runs each time that the action does.
    pub is_sure: bool,
    pub words: Vec<Word>,
    /// The statement as the action has it. One that calls a macro may give several steps.
    pub origin: Range<usize>,
    /// The names that it uses, also by way of the file's macros and functions.
    pub names: HashSet<String>,
}

/// What a step does. Only a step that is sure to run has another effect than `Unknown`.
#[derive(Clone, PartialEq)]
pub enum Effect {
    Return(Returned),
    /// `yyterminate()`, or a `return` of the code for the end of the input.
    Terminate,
    ChangeMode(ModeChange<usize>),
    /// `variable = YY_START`.
    SaveMode(String),
    /// `BEGIN(variable)`.
    RestoreMode(String),
    /// `yymore()`.
    Join,
    /// `yyless(0)`.
    Reread,
    /// It computes the token's value.
    Value,
    ReportError,
    /// Many actions have it, and it is reported once. This is its index among such statements.
    Repeated(usize),
    /// A `break`, or code that never runs.
    Nothing,
    Unknown,
}

impl Step {
    pub fn uses(&self, names: &[&str]) -> bool {
        names.iter().any(|&name| self.names.contains(name))
    }

    /// Whether it may change the start condition. A header's macro that is given one may.
    pub fn may_set_mode(&self, file: &FlexFile) -> bool {
        let is_named = || file.conditions.iter().any(|one| self.names.contains(&one.name));
        self.effect != Effect::Nothing
            && (self.uses(&MODE_SETTERS) || is_named() && !self.uses(&MODE_GETTERS))
    }

    /// Whether it may look at the matched text. Any function from another file may.
    pub fn may_read_text(&self, symbols: &Symbols) -> bool {
        let calls_foreign = self.words.windows(2).any(|pair| {
            pair[1].text == "("
                && code::is_name(&pair[0].text)
                && !symbols.is_defined(&pair[0].text)
        });
        let is_text = |name: &String| {
            name.ends_with("text")
                || name.ends_with("leng")
                || ["ECHO", "REJECT", "yyless"].contains(&&**name)
        };
        !matches!(self.effect, Effect::ChangeMode(_) | Effect::Join)
            && (calls_foreign || self.names.iter().any(is_text))
    }

    /// Whether it is sure to leave the action. An empty macro does nothing too, and has no words.
    fn ends_action(&self) -> bool {
        matches!(self.effect, Effect::Return(_) | Effect::Terminate)
            || self.effect == Effect::Nothing && !self.words.is_empty()
    }

    pub fn text(&self) -> String {
        code::written(&self.words)
    }
}

pub struct StepReader<'a> {
    source: &'a Source,
    file: &'a FlexFile,
    symbols: &'a Symbols,
    /// The last argument of all of Bison's token constructors, if they have the same.
    location: Option<String>,
}

impl<'a> StepReader<'a> {
    pub fn new(source: &'a Source, file: &'a FlexFile, symbols: &'a Symbols) -> Self {
        let (mut last_arguments, mut tokens) = (HashSet::new(), HashSet::new());
        for (action, _) in file.actions() {
            let words = symbols.macros.expanded(&code::words(source, action.clone()));
            for piece in code::texts(&words).split(|word| matches!(*word, ";" | "return")) {
                if let Some((token, arguments)) = returned::constructed(piece, symbols) {
                    let last = code::list(arguments).pop().unwrap_or_default();
                    last_arguments.insert(arguments[last].concat());
                    tokens.insert(token);
                }
            }
        }
        let is_shared = last_arguments.len() == 1 && tokens.len() > 1;
        let location = last_arguments.into_iter().next().filter(|_| is_shared);
        Self { source, file, symbols, location }
    }

    pub fn read(&self, action: Range<usize>) -> Vec<Step> {
        let words = code::words(self.source, action);
        let texts = code::texts(&words);
        // A preprocessor line may hide any statement, and another action may jump to a label.
        let has_label = |at: usize| {
            matches!(texts[..at], [] | [.., ";" | "{" | "}"])
                && matches!(texts[at..], [name, ":", ..] if name != "default")
        };
        let mut is_sure = !texts.contains(&"#") && !(0..texts.len()).any(has_label);
        let (mut steps, mut has_ended) = (Vec::new(), false);
        for statement in code::statements(&texts) {
            let origin = words[statement.start].range.start..words[statement.end - 1].range.end;
            let expanded = self.symbols.macros.expanded(&words[statement]);
            let mut parts = Vec::new();
            for part in code::statements(&code::texts(&expanded)) {
                parts.extend(self.classify(&expanded[part]));
            }
            if parts.is_empty() {
                parts.push((Effect::Nothing, Vec::new()));
            }
            for (effect, words) in parts {
                let names = self.symbols.names_used(&code::texts(&words));
                let mut step = Step { effect, is_sure, words, origin: origin.clone(), names };
                if has_ended || !is_sure {
                    step.effect = if has_ended { Effect::Nothing } else { Effect::Unknown };
                }
                has_ended |= step.ends_action();
                is_sure &= !may_jump(&step);
                steps.push(step);
            }
        }
        steps
    }

    /// The steps of one statement. A `return` may compute a value as well as name a token.
    fn classify(&self, words: &[Word]) -> Vec<(Effect, Vec<Word>)> {
        let texts = code::texts(words);
        let ["return", value @ ..] = code::bare(&texts) else {
            return vec![(self.effect(code::bare(&texts)), words.to_vec())];
        };
        let inner = code::unwrapped(value);
        let (start, mut parts) = (1 + (value.len() - inner.len()) / 2, code::list(inner));
        let mut last = parts.pop().unwrap_or_default();
        // `return (yylval.token = NAME)` stores the token as well.
        let stored = code::unwrapped(&inner[last.clone()]);
        if let Some(equals) = code::assignment(stored) {
            let first = last.start + (last.len() - stored.len()) / 2;
            parts.push(first..first + stored.len());
            last = first + equals + 1..first + stored.len();
        }
        let part = |range: Range<usize>| words[start + range.start..start + range.end].to_vec();
        let mut steps = Vec::new();
        for range in parts {
            let semicolon = Word { text: ";".into(), follows_space: false, ..words[0].clone() };
            let statement = [part(range.clone()), vec![semicolon]].concat();
            steps.push((self.effect(&inner[range]), statement));
        }
        let token = match returned::constructed(&inner[last.clone()], self.symbols) {
            Some((token, arguments)) => {
                let mut given = code::list(arguments);
                given.pop_if(|last| self.is_location(&arguments[last.clone()]));
                if let Some(end) = given.last().map(|value| value.end) {
                    let call = &inner[last.clone()];
                    let wrapping = (call.len() - code::unwrapped(call).len()) / 2;
                    let first = last.end - wrapping - 1 - arguments.len();
                    steps.push((Effect::Value, part(first..first + end)));
                }
                token
            }
            None => returned::token(&inner[last], self.symbols),
        };
        match token {
            _ if returned::ends_input(value) => vec![(Effect::Terminate, words.to_vec())],
            Returned::Unknown => vec![(Effect::Unknown, words.to_vec())],
            token => [steps, vec![(Effect::Return(token), words.to_vec())]].concat(),
        }
    }

    fn is_location(&self, argument: &Code<'_>) -> bool {
        let is_named_so = |word: &&str| {
            let word = word.to_ascii_lowercase();
            word.split('_').any(|part| ["loc", "yylloc", "location"].contains(&part))
        };
        let is_shared = self.location == Some(argument.concat()) && !argument.contains(&"yytext");
        is_shared || argument.iter().any(is_named_so)
    }

    fn effect(&self, statement: &Code<'_>) -> Effect {
        let condition = |code: &Code<'_>| match code::unwrapped(code) {
            ["0"] => Some(0),
            [name] => self.file.condition(name),
            _ => None,
        };
        let change = |change: Option<_>| change.map_or(Effect::Unknown, Effect::ChangeMode);
        match statement {
            ["break" | "continue" | "YY_BREAK"] => Effect::Nothing,
            ["yyterminate", "(", ")"] => Effect::Terminate,
            ["yymore", "(", ")"] => Effect::Join,
            ["yyless", "(", "0", ")"] => Effect::Reread,
            ["BEGIN", target @ ..] => match (condition(target), code::unwrapped(target)) {
                (None, [variable]) => Effect::RestoreMode((*variable).into()),
                (target, _) => change(target.map(ModeChange::Switch)),
            },
            // A reentrant scanner is passed along too.
            ["yy_push_state", "(", target, ")"] | ["yy_push_state", "(", target, ",", _, ")"] => {
                change(condition(&[target]).map(ModeChange::Push))
            }
            ["yy_pop_state", "(", ")"] | ["yy_pop_state", "(", _, ")"] => {
                Effect::ChangeMode(ModeChange::Pop)
            }
            [variable, "=", value @ ..]
                if matches!(code::unwrapped(value), ["YY_START" | "YYSTATE"]) =>
            {
                Effect::SaveMode((*variable).into())
            }
            _ if sets_value(statement) => Effect::Value,
            _ if reports::is_report(statement) || self.symbols.reporter(statement).is_some() => {
                Effect::ReportError
            }
            _ => Effect::Unknown,
        }
    }
}

/// Whether `statement` stores into `yylval`, under whatever prefix.
fn sets_value(statement: &Code<'_>) -> bool {
    let is_value = |name: &&str| name.ends_with("lval") || name.ends_with("lvalp");
    let first = statement.iter().find(|word| !matches!(**word, "(" | "*"));
    match statement {
        ["sscanf", ..] => statement.iter().any(is_value),
        ["strcpy" | "strncpy" | "memcpy", "(", target, ..] => is_value(target),
        _ => {
            first.is_some_and(is_value)
                && statement.iter().any(|word| matches!(*word, "=" | "emplace" | "build"))
        }
    }
}

/// Whether the steps after `step` may not run.
fn may_jump(step: &Step) -> bool {
    let leaves_action = |jump: &&str| match (step.words.first().map(|word| &*word.text), *jump) {
        (Some("for" | "while" | "do"), "break" | "continue") | (Some("switch"), "break") => false,
        _ => step.names.contains(*jump),
    };
    let is_understood =
        matches!(step.effect, Effect::Nothing | Effect::Return(_) | Effect::Terminate);
    !is_understood && JUMPS.iter().any(leaves_action)
}
