//! Says why each token of an input is what it is, in terms of rules and not states.

use lexgen::{ErrorKind, Span};
use lexgen_core::automata::simulate;
use lexgen_core::diagnostic::Quoted;
use lexgen_core::grammar::{PreviousToken, Rule};

use super::blocks::Blocks;
use super::contest::{Candidate, Reason};
use super::explainer::{Explainer, shortened};
use super::failures::Row;
use super::matches::{Cause, Match};
use super::open_modes::OpenModes;
use crate::explain::subject::Subject;

/// The most rules listed as having failed at one token.
const MOST_FAILURES: usize = 8;

/// Why an input gives its tokens.
#[derive(Default)]
pub struct Explanation {
    /// One for each match that was asked about.
    pub matches: Vec<Why>,
    /// Sentences on what is still open if the input ends after the last match: a join, or modes.
    pub ending: Vec<String>,
}

/// Why one match is what it is.
pub struct Why {
    /// The bytes of the match.
    pub span: Span,
    /// Where it is, and what.
    pub heading: String,
    /// The mode stack before it, outermost first. The last is the mode in which it was found.
    pub modes: Vec<String>,
    /// The rules that matched, best first, and then those that came near.
    pub contenders: Vec<Contender>,
    /// Sentences on the previous token, closers, joins, backing up, modes and indentation.
    pub remarks: Vec<String>,
}

/// A rule, and how it fared at one place.
pub struct Contender {
    /// An index into the grammar's rules.
    pub rule: usize,
    /// The rule as a spec has it, shortened.
    pub written: String,
    /// The line of its pattern.
    pub line: usize,
    /// The name of the file that has that line, if it is an included one.
    pub file: Option<String>,
    /// How it fared.
    pub outcome: Outcome,
    /// The same in words, with the reason.
    pub story: String,
}

/// How a rule fared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// Its match was the best.
    Won,
    /// It matched, but another rule did better.
    Lost,
    /// It did not match.
    Failed,
}

/// Explains those of the `matches` of `input` that are `wanted`. They must begin with its first
/// match, and leave none out.
pub fn why(
    subject: &Subject,
    input: &str,
    matches: impl Iterator<Item = Match>,
    mut wanted: impl FnMut(&Match) -> bool,
) -> Explanation {
    let mut matches = matches.peekable();
    // The lexer may have skipped a byte-order mark. Anchors match after it.
    let mark = matches.peek().map_or(0, |first| first.span.start);
    let Some(explainer) = Explainer::new(subject, &input.as_bytes()[mark..]) else {
        return Explanation::default();
    };
    let grammar = explainer.grammar;
    let (mut open, mut blocks) = (OpenModes::default(), Blocks::default());
    let (mut explained, mut is_joining) = (Vec::new(), false);
    for found in matches {
        let token = found.moved_back(mark);
        if wanted(&found) {
            let (contenders, remarks) = match token.cause {
                Cause::Indentation(made) => (Vec::new(), blocks.explain(&explainer, &token, made)),
                Cause::Rule(_) | Cause::Error(_) => explainer.explain(&token),
            };
            let modes = open.saved().chain([token.mode]);
            let modes = modes.map(|mode| grammar.modes[mode].text.clone()).collect();
            let heading = explainer.heading(&token);
            explained.push(Why { span: found.span, heading, modes, contenders, remarks });
        }
        is_joining = token.joins(grammar) || (is_joining && !token.ends_join(grammar));
        open.follow(grammar, &token);
        blocks.follow(&explainer, &token);
    }
    let ending = match is_joining {
        true => vec!["The input ends before the join does, so the joined text is an error.".into()],
        false => open.left_open(grammar),
    };
    Explanation { matches: explained, ending }
}

impl Explainer<'_> {
    fn explain(&self, token: &Match) -> (Vec<Contender>, Vec<String>) {
        let (subject, start, contest) = (self.subject, token.span.start, self.contest(token));
        let entry = subject.entry(token.mode, token.previous);
        let mut visits =
            simulate::walk(&subject.nfa, &subject.subsets.dfa, entry, self.input, start);
        visits.retain(|visit| subject.subset_numbers.get(visit.state).is_some());

        let failures = self.failures(token, &contest, &visits);
        let unlisted = failures.len().saturating_sub(MOST_FAILURES);
        let outcomes = [Outcome::Won].into_iter().chain(std::iter::repeat(Outcome::Lost));
        let matched = self.matches(token, &contest.matches).into_iter().zip(outcomes);
        let failed = failures.into_iter().take(MOST_FAILURES).map(|row| (row, Outcome::Failed));
        let contenders: Vec<_> =
            matched.chain(failed).map(|(row, outcome)| self.contender(row, outcome)).collect();

        let mut remarks = Vec::new();
        if unlisted > 0 {
            remarks.push(format!("{unlisted} more rules fail in these ways."));
        }
        if contenders.is_empty() && !token.span.is_empty() {
            remarks.push(format!("No rule can start with {}.", self.text(start, token.span.end)));
        }
        if contest.matches.iter().any(|found| self.grammar.rules[found.rule].after.is_some()) {
            remarks.push(self.previous_token(token));
        }
        remarks.extend(self.aftermath(token, contest.matches.first().copied(), &visits));
        (contenders, remarks)
    }

    fn previous_token(&self, token: &Match) -> String {
        match token.previous {
            PreviousToken::Start => {
                "There is no previous token, which a rule calls `start`.".into()
            }
            PreviousToken::Error => "The previous token is an error.".into(),
            PreviousToken::Variant(variant) => {
                format!("The previous token is {}.", self.grammar.variant_name(variant))
            }
        }
    }

    fn heading(&self, token @ Match { mode, span, location, .. }: &Match) -> String {
        let grammar = self.grammar;
        let what = match token.cause {
            Cause::Rule(_) if token.joins(grammar) => "joined to the next token".into(),
            Cause::Rule(rule) if grammar.rules[rule].variant.is_none() => "skipped".into(),
            Cause::Rule(rule) => grammar.rule_name(rule),
            Cause::Indentation(Ok(variant)) => grammar.variant_name(variant),
            Cause::Error(ErrorKind::NoMatch | ErrorKind::Invalid) => "an error".into(),
            Cause::Error(kind) | Cause::Indentation(Err(kind)) => format!("an error ({kind})"),
        };
        let mut heading = format!("{location} {} is {what}", self.text(span.start, span.end));
        if grammar.has_modes() {
            heading += &format!(", in the mode {}", grammar.modes[*mode].text);
        }
        heading
    }

    /// The rules that match, of which the first wins.
    fn matches(&self, token: &Match, matches: &[Candidate]) -> Vec<Row> {
        let priority = |found: Candidate| self.grammar.rules[found.rule].priority.unwrap_or(0);
        let condition = |found: Candidate| match &self.grammar.rules[found.rule].after {
            Some(after) if after.is_negated => "not_after",
            _ => "after",
        };
        let verdict = |index: usize| match (index, matches[0], matches.get(index.max(1))) {
            (_, _, None) => "and no other rule matches".into(),
            (0, winner, Some(&second)) => match winner.reason(second, self.grammar) {
                Reason::Longer => "and wins as the longest match".into(),
                Reason::Priority => format!("and wins the tie by priority {}", priority(winner)),
                Reason::Inheritance => "and wins the tie over an inherited rule".into(),
                Reason::Condition => format!("and wins the tie by its `{}`", condition(winner)),
                Reason::Literal => "and wins the tie as a literal".into(),
                Reason::Order => "and wins the tie by being written first".into(),
            },
            (_, winner, Some(&loser)) => match winner.reason(loser, self.grammar) {
                Reason::Longer => "which is shorter".into(),
                Reason::Priority => format!("but has the lower priority {}", priority(loser)),
                Reason::Inheritance => "but is inherited".into(),
                Reason::Condition => "but has no `after` or `not_after`".into(),
                Reason::Literal => "but is a regex".into(),
                Reason::Order => "but is written later".into(),
            },
        };
        let row = |(index, found): (usize, &Candidate)| {
            let text = self.text(token.span.start, found.end);
            let story = if self.grammar.rules[found.rule].is_otherwise {
                format!("takes {text}, since no other rule matches here")
            } else if token.span.start == self.input.len() {
                "matches the end of the input".into()
            } else if self.tagged.rules.contains(&found.rule) {
                let tag = shortened(Quoted(&token.tag).to_string());
                format!("matches {text} with the tag {tag}, {}", verdict(index))
            } else {
                format!("matches {text}, {}", verdict(index))
            };
            (found.rule, story)
        };
        matches.iter().enumerate().map(row).collect()
    }

    fn contender(&self, (rule, story): Row, outcome: Outcome) -> Contender {
        let (grammar, file) = (self.grammar, self.file);
        let Rule { pattern, variant, invalid, .. } = &grammar.rules[rule];
        let start = file.range(&pattern.site).start;
        let (line, _) = file.position(start);
        let file = Some(file.name_at(start)).filter(|&name| name != file.name).map(String::from);
        let keyword = if invalid.is_some() { "invalid" } else { "skip" };
        let name = variant.map_or(keyword.into(), |v| grammar.variant_name(v) + " =");
        let lines: Vec<&str> = pattern.written.lines().map(str::trim).collect();
        let written = format!("{name} {}", shortened(lines.join(" ")));
        Contender { rule, written, line, file, outcome, story }
    }
}
