//! Prints what `--input` and `--trace` say of an input.

use std::io::{self, Write};

use lexgen_tools::explain::{self, Contender, Explanation, Matcher, Subject, Trace, Why, Word};

use crate::session::{self, Failure, Outcome};

pub fn why(out: &mut impl Write, subject: &Subject, input: &str, mode: Option<&str>) -> Outcome {
    let Some(grammar) = subject.grammar() else { return word(out, subject, input) };
    let mode = mode.map_or(Ok(0), |name| session::mode(grammar, name))?;
    let Some(matcher) = Matcher::new(grammar) else { return word(out, subject, input) };
    let Explanation { matches, ending } =
        explain::why(subject, input, matcher.matches(input, mode), |_| true);
    if matches.is_empty() {
        writeln!(out, "The input is empty, so there are no tokens.")?;
    }
    for (index, why) in matches.iter().enumerate() {
        if index > 0 {
            writeln!(out)?;
        }
        one_match(out, why)?;
    }
    if !ending.is_empty() {
        writeln!(out, "\n{}", ending.join("\n"))?;
    }
    Ok(())
}

fn one_match(out: &mut impl Write, why: &Why) -> io::Result<()> {
    writeln!(out, "{}", why.heading)?;
    let label = |Contender { written, line, file, .. }: &Contender| match file {
        Some(file) => format!("{written} ({file}:{line})"),
        None => format!("{written} (line {line})"),
    };
    let width = why.contenders.iter().map(|rule| label(rule).chars().count()).max().unwrap_or(0);
    for rule in &why.contenders {
        writeln!(out, "  {:width$}  {}", label(rule), rule.story)?;
    }
    why.remarks.iter().try_for_each(|remark| writeln!(out, "  {remark}"))
}

pub fn trace(out: &mut impl Write, subject: &Subject, input: &str) -> Outcome {
    let input = input.trim_start_matches('\u{FEFF}');
    let Some(matcher) = subject.grammar().and_then(Matcher::new) else {
        return word(out, subject, input);
    };
    let matches: Vec<_> = matcher.matches(input, 0).collect();
    writeln!(out, "States are those of --stage min.")?;
    for Trace { heading, path, remarks } in explain::trace(subject, input, &matches) {
        writeln!(out, "\n{heading}\n  states: {path}")?;
        remarks.iter().try_for_each(|remark| writeln!(out, "  {remark}"))?;
    }
    Ok(())
}

/// For an automaton that is no lexer.
fn word(out: &mut impl Write, subject: &Subject, input: &str) -> Outcome {
    let Word { path, is_accepted } = explain::trace_word(subject, input).map_err(Failure::Call)?;
    writeln!(out, "states of --stage min: {path}")?;
    Ok(writeln!(out, "the input is {}", if is_accepted { "accepted" } else { "rejected" })?)
}
