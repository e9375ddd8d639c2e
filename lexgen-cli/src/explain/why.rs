//! `--input`: says why each token of an input is what it is, in terms of rules and not states.

use std::collections::BTreeMap;
use std::io::{self, Write};

use lexgen::ErrorKind;
use lexgen_core::automata::dfa::Kind;
use lexgen_core::automata::nfa::{Nfa, NfaId};
use lexgen_core::automata::simulate::{self, Visit};
use lexgen_core::callback::may_change_later_tokens;
use lexgen_core::diagnostic::Quoted;
use lexgen_core::grammar::{Grammar, Recovery, Rule};

use super::contest::{self, Candidate, Reason, Token};
use super::subject::{LexerParts, Subject};
use super::trace;
use crate::by_rule;
use crate::session::{self, Outcome};

/// The most rules listed as having failed at one token.
const MOST_FAILURES: usize = 8;
/// The most characters shown of a text or a pattern.
const WIDEST: usize = 40;

pub fn write(out: &mut impl Write, subject: &Subject, input: &str, mode: Option<&str>) -> Outcome {
    let Some(lexer) = &subject.lexer else { return trace::word(out, subject, input) };
    let mode = mode.map_or(Ok(0), |name| session::mode(&lexer.grammar, name))?;
    let Some(mut tokens) = contest::tokens(&lexer.grammar, input, mode) else {
        return trace::word(out, subject, input);
    };
    let input = without_skipped_mark(input, &mut tokens);
    let mut unguarded = subject.nfa.clone();
    unguarded.states.iter_mut().for_each(|state| state.guard = None);
    let why = Why { subject, lexer, grammar: &lexer.grammar, unguarded, input: input.as_bytes() };
    if tokens.is_empty() {
        writeln!(out, "The input is empty, so there are no tokens.")?;
    }
    for (index, token) in tokens.iter().enumerate() {
        if index > 0 {
            writeln!(out)?;
        }
        why.token(out, token)?;
    }
    let rule = |token: &Token| token.rule.ok().map(|rule| &lexer.grammar.rules[rule]);
    let is_skipped = |rule: &Rule| rule.variant.is_none() && rule.join.is_none();
    let last = tokens.iter().map(rule).rfind(|rule| !rule.is_some_and(is_skipped));
    if last.flatten().is_some_and(|rule| rule.join.is_some()) {
        writeln!(out, "\nThe input ends before the join does, so the joined text is an error.")?;
    }
    Ok(())
}

/// Takes a byte-order mark that the lexer skipped off `input`, since anchors match after it.
fn without_skipped_mark<'a>(input: &'a str, tokens: &mut [Token]) -> &'a str {
    let skipped = tokens.first().map_or(0, |first| first.span.start);
    for token in tokens {
        token.span = token.span.start - skipped..token.span.end - skipped;
        token.joined_from = token.joined_from.map(|start| start - skipped);
    }
    &input[skipped..]
}

struct Why<'a> {
    subject: &'a Subject,
    lexer: &'a LexerParts,
    grammar: &'a Grammar,
    /// The NFA as it would be if every anchor and look-ahead held.
    unguarded: Nfa,
    input: &'a [u8],
}

/// A rule, and how it fared.
type Row = (usize, String);

impl Why<'_> {
    fn token(&self, out: &mut impl Write, token: &Token) -> io::Result<()> {
        let (grammar, nfa, start) = (self.grammar, &self.subject.nfa, token.span.start);
        let (mut matches, elsewhere): (Vec<_>, Vec<_>) =
            contest::candidates(grammar, nfa, self.input, start)
                .into_iter()
                .partition(|found| grammar.rules[found.rule].modes.contains(&token.mode));
        matches.sort_by_key(|found| found.rank(nfa));
        let won = matches.first().map_or(start, |winner| winner.end);
        let mut visits =
            simulate::walk(nfa, &self.subject.subsets.dfa, token.mode, self.input, start);
        visits.retain(|visit| self.subject.subset_numbers.get(visit.state).is_some());

        let mut failures = self.out_of_context(token, &matches);
        for (rule, story) in self.unfinished(token, &visits, won) {
            failures.entry(rule).or_insert(story);
        }
        if matches.is_empty() {
            let reading = elsewhere.into_iter().filter(|found| found.end > start);
            failures.extend(reading.map(|found| self.in_other_mode(token, found)));
        }
        let unlisted = failures.len().saturating_sub(MOST_FAILURES);
        let mut rows = self.matches(token, &matches);
        rows.extend(failures.into_iter().take(MOST_FAILURES));

        writeln!(out, "{}", self.heading(token))?;
        self.write_rows(out, &rows)?;
        if unlisted > 0 {
            writeln!(out, "  {unlisted} more rules fail in these ways.")?;
        }
        if rows.is_empty() {
            writeln!(out, "  No rule can start with {}.", self.text(start, token.span.end))?;
        }
        let opener = matches.first().filter(|winner| grammar.rules[winner.rule].closer.is_some());
        if let Some(&opener) = opener {
            writeln!(out, "  {}", self.closing(token, opener))?;
        }
        if let Some(joined) = token.joined_from {
            let whole = self.text(joined, token.span.end);
            writeln!(out, "  With the text that was joined to it, it covers {whole}.")?;
        }
        let Ok(winner) = token.rule else {
            let is_cut = visits.last().is_some_and(|last| last.at > token.span.end);
            if !matches.is_empty() && won == start {
                writeln!(out, "  No mode is left to `pop`, so one character is an error.")?;
            } else if matches.is_empty() && is_cut && grammar.options.recovery != Recovery::Longest
            {
                writeln!(out, "  The option `recover` ends the error before the scan stopped.")?;
            }
            return Ok(());
        };
        if let Some(last) = visits.last().filter(|last| last.at > won) {
            let (read, unused) = (self.text(start, last.at), self.text(won, last.at));
            writeln!(out, "  The scan read {read} and then backed up, giving back {unused}.")?;
        }
        if let Some(change) = contest::mode_change(&grammar.rules[winner]) {
            writeln!(out, "  The rule then does `{change}`.")?;
        }
        if grammar.rules[winner].callback.as_ref().is_some_and(may_change_later_tokens) {
            writeln!(out, "  Note: {}.", by_rule::callback_note(grammar, winner))?;
        }
        Ok(())
    }

    /// What became of the search for the closer, once `opener` had won.
    fn closing(&self, token: &Token, opener: Candidate) -> String {
        let Some(closer) = &self.grammar.rules[opener.rule].closer else { return String::new() };
        let (pattern, rest) =
            (shortened(closer.pattern.written.clone()), self.text(opener.end, token.span.end));
        let each = if closer.is_nested { " for each opener" } else { "" };
        match token.rule {
            Err(ErrorKind::NoMatch) => {
                format!("That is an opener, but the input ends without a closer {pattern}{each}.")
            }
            _ => format!(
                "That is an opener, so the token goes on to a closer {pattern}{each}: {rest}."
            ),
        }
    }

    fn heading(&self, Token { mode, rule, span, location, .. }: &Token) -> String {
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
    fn matches(&self, token: &Token, matches: &[Candidate]) -> Vec<Row> {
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

    /// The rules that would have competed, had their anchors and look-aheads held.
    fn out_of_context(&self, token: &Token, matches: &[Candidate]) -> BTreeMap<usize, String> {
        let (start, won) = (token.span.start, matches.first().map_or(0, |winner| winner.end));
        let would_compete = |wished: &Candidate| {
            self.grammar.rules[wished.rule].modes.contains(&token.mode)
                && wished.end >= won
                // That the winner's own look-ahead ends it is no news.
                && matches.first().is_none_or(|winner| winner.rule != wished.rule)
                && !matches.iter().any(|real| (real.rule, real.end) == (wished.rule, wished.end))
        };
        let row = |wished: Candidate| {
            let text = self.text(start, wished.end);
            (wished.rule, format!("would match {text}, but an anchor or a look-ahead fails"))
        };
        let wishes = contest::candidates(self.grammar, &self.unguarded, self.input, start);
        wishes.into_iter().filter(would_compete).map(row).collect()
    }

    /// The rules that read past the offset `won` and came to no match there.
    fn unfinished(&self, token: &Token, visits: &[Visit], won: usize) -> Vec<Row> {
        let Subject { nfa, subsets, alphabet, .. } = self.subject;
        // For each rule, the last offset at which it was under way, and its states there.
        let mut last: BTreeMap<usize, (usize, Vec<NfaId>)> = BTreeMap::new();
        let reads =
            |visit: &&Visit| matches!(subsets.dfa.states[visit.state as usize], Kind::Read(_));
        for visit in visits.iter().filter(reads).filter(|visit| visit.at > won).rev() {
            for &state in subsets.set(visit.state) {
                let (at, states) =
                    last.entry(nfa.rule_of(state).owner).or_insert((visit.at, Vec::new()));
                states.extend((*at == visit.at).then_some(state));
            }
        }
        let row = |(rule, (at, states)): (usize, (usize, Vec<NfaId>))| {
            let wanted = alphabet.symbols.iter().filter(|s| !s.moved(nfa, &states).is_empty());
            let wanted = alphabet.names(wanted);
            let needs = match &wanted[..] {
                [] => return None,
                [one] => format!("`{one}`"),
                several => format!("one of `{}`", several.join(" ")),
            };
            let obstacle = match self.unit_at(at) {
                [] => "the input ends".into(),
                next => format!("{} follows", Quoted(next)),
            };
            let read = self.text(token.span.start, at);
            Some((rule, format!("reads {read} and needs {needs}, but {obstacle}")))
        };
        last.into_iter().filter_map(row).collect()
    }

    fn in_other_mode(&self, token: &Token, found: Candidate) -> Row {
        let modes = self.grammar.rules[found.rule].modes.iter();
        let modes: Vec<&str> = modes.map(|&mode| &*self.grammar.modes[mode].text).collect();
        let text = self.text(token.span.start, found.end);
        (found.rule, format!("would match {text}, but belongs to {}", modes.join(", ")))
    }

    fn write_rows(&self, out: &mut impl Write, rows: &[Row]) -> io::Result<()> {
        let LexerParts { grammar, file, .. } = self.lexer;
        let label = |&(rule, _): &Row| {
            let rule = &grammar.rules[rule];
            let (line, _) = file.position(file.range(&rule.pattern.site).start);
            let name = rule.variant.map_or("skip".into(), |v| grammar.variant_name(v) + " =");
            let pattern: Vec<&str> = rule.pattern.written.lines().map(str::trim).collect();
            format!("{name} {} (line {line})", shortened(pattern.join(" ")))
        };
        let labels: Vec<String> = rows.iter().map(label).collect();
        let width = labels.iter().map(|label| label.chars().count()).max().unwrap_or(0);
        std::iter::zip(labels, rows)
            .try_for_each(|(label, (_, story))| writeln!(out, "  {label:width$}  {story}"))
    }

    fn text(&self, start: usize, end: usize) -> String {
        shortened(Quoted(&self.input[start..end]).to_string())
    }

    /// The character at the offset `at`, or in a byte lexer the byte.
    fn unit_at(&self, at: usize) -> &[u8] {
        let len = match self.input.get(at) {
            None => 0,
            Some(first) if self.grammar.options.text => first.leading_ones().max(1) as usize,
            Some(_) => 1,
        };
        &self.input[at..at + len]
    }
}

/// `text`, without its middle if it is long.
fn shortened(text: String) -> String {
    let characters: Vec<char> = text.chars().collect();
    if characters.len() <= WIDEST {
        return text;
    }
    let [start, end] =
        [&characters[..WIDEST / 2], &characters[characters.len() + 1 - WIDEST / 2..]];
    format!("{}…{}", String::from_iter(start), String::from_iter(end))
}
