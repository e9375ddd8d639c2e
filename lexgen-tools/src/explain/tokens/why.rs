//! Says why each token of an input is what it is, in terms of rules and not states.

use lexgen::{ErrorKind, Span};
use lexgen_core::automata::simulate::{self, Visit};
use lexgen_core::callback::may_change_later_tokens;
use lexgen_core::grammar::{Recovery, Rule};

use super::contest::{self, Candidate, Reason};
use super::explainer::{Explainer, shortened};
use super::failures::Row;
use super::matches::Match;
use super::open_modes::OpenModes;
use crate::callbacks;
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
    /// Sentences on closers, joins, backing up and changes of mode.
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
    let (mut open, mut explained, mut is_joining) = (OpenModes::default(), Vec::new(), false);
    for found in matches {
        if wanted(&found) {
            let span = found.span.start - mark..found.span.end - mark;
            let joined_from = found.joined_from.map(|start| start - mark);
            let token = Match { span, joined_from, ..found };
            let (contenders, remarks) = explainer.explain(&token);
            let modes = open.saved().chain([found.mode]);
            let modes = modes.map(|mode| grammar.modes[mode].text.clone()).collect();
            let (span, heading) = (found.span.clone(), explainer.heading(&token));
            explained.push(Why { span, heading, modes, contenders, remarks });
        }
        is_joining = found.joins(grammar) || (is_joining && !found.is_token(grammar));
        open.follow(grammar, &found);
    }
    let ending = match is_joining {
        true => vec!["The input ends before the join does, so the joined text is an error.".into()],
        false => open.left_open(grammar),
    };
    Explanation { matches: explained, ending }
}

impl Explainer<'_> {
    fn explain(&self, token: &Match) -> (Vec<Contender>, Vec<String>) {
        let (grammar, nfa, start) = (self.grammar, &self.subject.nfa, token.span.start);
        let (mut matches, elsewhere): (Vec<_>, Vec<_>) =
            contest::candidates(grammar, nfa, self.input, start)
                .into_iter()
                .partition(|found| grammar.rules[found.rule].modes.contains(&token.mode));
        matches.sort_by_key(|found| found.rank(nfa));
        let mut visits =
            simulate::walk(nfa, &self.subject.subsets.dfa, token.mode, self.input, start);
        visits.retain(|visit| self.subject.subset_numbers.get(visit.state).is_some());

        let failures = self.failures(token, &matches, &elsewhere, &visits);
        let unlisted = failures.len().saturating_sub(MOST_FAILURES);
        let outcomes = [Outcome::Won].into_iter().chain(std::iter::repeat(Outcome::Lost));
        let matched = self.matches(token, &matches).into_iter().zip(outcomes);
        let failed = failures.into_iter().take(MOST_FAILURES).map(|row| (row, Outcome::Failed));
        let contenders: Vec<_> =
            matched.chain(failed).map(|(row, outcome)| self.contender(row, outcome)).collect();

        let mut remarks = Vec::new();
        if unlisted > 0 {
            remarks.push(format!("{unlisted} more rules fail in these ways."));
        }
        if contenders.is_empty() {
            remarks.push(format!("No rule can start with {}.", self.text(start, token.span.end)));
        }
        remarks.extend(self.aftermath(token, matches.first().copied(), &visits));
        (contenders, remarks)
    }

    /// What happened once the scan had made `visits`, and found the `best` match.
    fn aftermath(&self, token: &Match, best: Option<Candidate>, visits: &[Visit]) -> Vec<String> {
        let (grammar, start, mut remarks) = (self.grammar, token.span.start, Vec::new());
        let won = best.map_or(start, |best| best.end);
        remarks.extend(best.and_then(|opener| self.closing(token, opener)));
        if let Some(joined) = token.joined_from {
            let whole = self.text(joined, token.span.end);
            remarks.push(format!("With the text that was joined to it, it covers {whole}."));
        }
        let Ok(winner) = token.rule else {
            let is_cut = visits.last().is_some_and(|last| last.at > token.span.end);
            if best.is_some() && won == start {
                remarks.push("No mode is left to `pop`, so one character is an error.".into());
            } else if best.is_none() && is_cut && grammar.options.recovery != Recovery::Longest {
                remarks.push("The option `recover` ends the error before the scan stopped.".into());
            }
            return remarks;
        };
        if let Some(last) = visits.last().filter(|last| last.at > won) {
            let (read, unused) = (self.text(start, last.at), self.text(won, last.at));
            remarks.push(format!("The scan read {read} and then backed up, giving back {unused}."));
        }
        if let Some(change) = contest::mode_change(&grammar.rules[winner]) {
            remarks.push(format!("The rule then does `{change}`."));
        }
        if grammar.rules[winner].callback.as_ref().is_some_and(may_change_later_tokens) {
            remarks.push(format!("Note: {}.", callbacks::note(grammar, winner)));
        }
        remarks
    }

    /// What became of the search for the closer, once `opener` had won.
    fn closing(&self, token: &Match, opener: Candidate) -> Option<String> {
        let closer = self.grammar.rules[opener.rule].closer.as_ref()?;
        let (pattern, rest) =
            (shortened(closer.pattern.written.clone()), self.text(opener.end, token.span.end));
        let each = if closer.is_nested { " for each opener" } else { "" };
        Some(match token.rule {
            Err(ErrorKind::NoMatch) => {
                format!("That is an opener, but the input ends without a closer {pattern}{each}.")
            }
            _ => format!(
                "That is an opener, so the token goes on to a closer {pattern}{each}: {rest}."
            ),
        })
    }

    fn heading(&self, Match { mode, rule, span, location, .. }: &Match) -> String {
        let grammar = self.grammar;
        let what = match rule.map(|rule| grammar.rules[rule].variant) {
            _ if rule.is_ok_and(|rule| grammar.rules[rule].join.is_some()) => {
                "joined to the next token".into()
            }
            Ok(Some(variant)) => grammar.variant_name(variant),
            Ok(None) => "skipped".into(),
            Err(ErrorKind::NoMatch) => "an error".into(),
            Err(other) => format!("an error ({other})"),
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
        let verdict = |index: usize| match (index, matches[0], matches.get(index.max(1))) {
            (_, _, None) => "and no other rule matches".into(),
            (0, winner, Some(&second)) => match winner.reason(second, self.grammar) {
                Reason::Longer => "and wins as the longest match".into(),
                Reason::Priority => format!("and wins the tie by priority {}", priority(winner)),
                Reason::Literal => "and wins the tie as a literal".into(),
                Reason::Order => "and wins the tie by being written first".into(),
            },
            (_, winner, Some(&loser)) => match winner.reason(loser, self.grammar) {
                Reason::Longer => "which is shorter".into(),
                Reason::Priority => format!("but has the lower priority {}", priority(loser)),
                Reason::Literal => "but is a regex".into(),
                Reason::Order => "but is written later".into(),
            },
        };
        let row = |(index, found): (usize, &Candidate)| {
            let text = self.text(token.span.start, found.end);
            (found.rule, format!("matches {text}, {}", verdict(index)))
        };
        matches.iter().enumerate().map(row).collect()
    }

    fn contender(&self, (rule, story): Row, outcome: Outcome) -> Contender {
        let (grammar, file) = (self.grammar, self.file);
        let Rule { pattern, variant, .. } = &grammar.rules[rule];
        let (line, _) = file.position(file.range(&pattern.site).start);
        let name = variant.map_or("skip".into(), |v| grammar.variant_name(v) + " =");
        let lines: Vec<&str> = pattern.written.lines().map(str::trim).collect();
        let written = format!("{name} {}", shortened(lines.join(" ")));
        Contender { rule, written, line, outcome, story }
    }
}
