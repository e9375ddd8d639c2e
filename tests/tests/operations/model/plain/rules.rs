//! The rules of the grammars in `real`, as data.

use std::sync::LazyLock;

use regex_automata::meta::Regex;
use regex_automata::util::syntax;

use super::super::operations::{Kind, Mode};

pub struct Rule {
    pub makes: Makes,
    modes: &'static [Mode],
    pub pattern: Pattern,
    pub change: Move,
    pub has_callback: bool,
    pub condition: fn(Previous) -> bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Makes {
    Token(Kind),
    Nothing,
    Invalid,
}

pub enum Pattern {
    /// Its greedy match is its longest. The token ends where the group `ahead` starts.
    Regex(Regex),
    /// A line that holds only spaces and the tag.
    TagLine,
    Otherwise,
    End,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Move {
    Stay,
    Push(Mode),
    Pop,
    Defer(Mode),
    PushDeferred,
}

/// The previous tokens that the conditions tell apart.
#[derive(Clone, Copy, PartialEq)]
pub enum Previous {
    NewlineOrStart,
    Value,
    Slash,
    Other,
}

impl Previous {
    pub fn of(kind: Kind) -> Self {
        match kind {
            Kind::Newline => Self::NewlineOrStart,
            Kind::Word | Kind::Size | Kind::Close => Self::Value,
            Kind::Slash => Self::Slash,
            _ => Self::Other,
        }
    }
}

impl Rule {
    pub fn is_tried(&self, mode: Mode, previous: Previous) -> bool {
        self.modes.iter().any(|&own| mode.has_rules_of(own)) && (self.condition)(previous)
    }

    /// The variant that it leaves as the previous token.
    pub fn leaves(&self) -> Option<Kind> {
        match self.makes {
            Makes::Token(Kind::Remark | Kind::Tilde) | Makes::Nothing | Makes::Invalid => None,
            Makes::Token(kind) => Some(kind),
        }
    }

    fn new(makes: Makes, modes: &'static [Mode], pattern: Pattern) -> Self {
        Self { makes, modes, pattern, change: Move::Stay, has_callback: false, condition: |_| true }
    }

    fn moving(self, change: Move) -> Self {
        Self { change, ..self }
    }

    fn calling(self) -> Self {
        Self { has_callback: true, ..self }
    }

    fn when(self, condition: fn(Previous) -> bool) -> Self {
        Self { condition, ..self }
    }
}

/// The rules in the order in which they win a tie, and in which those for the end are tried.
pub fn rules(has_contexts: bool) -> &'static [Rule] {
    static RULES: LazyLock<[Vec<Rule>; 2]> =
        LazyLock::new(|| [shared(), of_contexts().into_iter().chain(shared()).collect()]);
    &RULES[usize::from(has_contexts)]
}

fn shared() -> Vec<Rule> {
    use {Kind::*, Mode::*, Move::*};
    vec![
        token(If, &[Main], "if|in|is|it"),
        token(Word, &[Main], "[a-z]+"),
        token(Size, &[Main], "[0-9]+(?<g>[a-z]+)?").calling(),
        token(Bang, &[Main, Str, Note], "!").calling(),
        token(Slash, &[Main], "/"),
        token(Comment, &[Main], r"/\*[^*]*\*/"),
        token(Quoted, &[Main], "'[a-z]*'"),
        token(Heading, &[Main], "(?m)^#"),
        token(Call, &[Main], "@(?<ahead> *;)"),
        token(Semi, &[Main], "(?m);(?<g>$)?").calling(),
        token(Quote, &[Main], "\"").moving(Push(Str)),
        token(Quote, &[Str], "\"").moving(Pop),
        token(Text, &[Str], "[^\"{!]+"),
        token(Open, &[Main, Str], r"\{").moving(Push(Main)),
        token(Close, &[Main], r"\}").moving(Pop).calling(),
        token(Long, &[Main], r"\[(?<g>=*)\[").calling(),
        token(Tilde, &[Main], "~"),
        skip(&[Main], r"\(\*"),
        skip(&[Note], "(?<ahead>;)").moving(Pop),
        skip(&[Main], " +"),
        skip(&[Main, Note], "\n").calling(),
        skip(&[Main, Note], "<").moving(Push(Note)),
        skip(&[Note], ">").moving(Pop),
        skip(&[Note], "(?<g>[a-z ])"),
    ]
}

fn of_contexts() -> Vec<Rule> {
    use {Kind::*, Mode::*, Move::*};
    let is_in_line = |previous| previous != Previous::NewlineOrStart;
    vec![
        Rule::new(Makes::Invalid, &[Str], Pattern::End).moving(Pop),
        Rule::new(Makes::Nothing, &[Body], Pattern::End).moving(Pop),
        Rule::new(Makes::Token(Newline), &[Main], Pattern::End).when(is_in_line),
        Rule::new(Makes::Token(Eof), &[Main, Note], Pattern::End).calling(),
        skip(&[Inner], "\n"),
        token(Newline, &[Main], "\n").moving(PushDeferred).when(is_in_line),
        token(Newline, &[Main], r"\|").calling(),
        token(Divide, &[Main], "/").when(|previous| previous == Previous::Value),
        token(Member, &[Main], "[a-z]+").when(|previous| previous == Previous::Slash),
        token(Remark, &[Main], "%[a-z]*").calling(),
        Rule::new(Makes::Invalid, &[Main], regex(r"\?+")),
        token(Bracket, &[Main], r"\(").moving(Push(Inner)),
        token(Bracket, &[Inner], r"\)").moving(Pop),
        token(Heredoc, &[Main], "&(?<tag>[a-z]*)").moving(Defer(Body)).calling(),
        token(Heredoc, &[Main], r"\$(?<tag>[a-z]*)").moving(Push(Body)),
        token(Splice, &[Body], r"\{").moving(Push(Main)),
        Rule::new(Makes::Token(Tag), &[Body], Pattern::TagLine).moving(Pop).calling(),
        Rule::new(Makes::Token(Prose), &[Body], Pattern::Otherwise).calling(),
    ]
}

fn token(kind: Kind, modes: &'static [Mode], pattern: &str) -> Rule {
    Rule::new(Makes::Token(kind), modes, regex(pattern))
}

fn skip(modes: &'static [Mode], pattern: &str) -> Rule {
    Rule::new(Makes::Nothing, modes, regex(pattern))
}

fn regex(pattern: &str) -> Pattern {
    let syntax = syntax::Config::new().unicode(false).utf8(false);
    Pattern::Regex(Regex::builder().syntax(syntax).build(pattern).unwrap())
}
