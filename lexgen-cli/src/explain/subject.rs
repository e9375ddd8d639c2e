//! Builds the automata that the arguments ask for, and times the stages.

use std::time::{Duration, Instant};

use lexgen_core::files::SourceFile;
use lexgen_core::grammar::Grammar;
use lexgen_tools::explain::{self, Subject, Unit};

use crate::args::{Explain, Format};
use crate::session::{self, Failure, Outcome};

/// How long each stage of the pipeline took.
pub type Times = Vec<(&'static str, Duration)>;

pub fn build(arguments: &Explain) -> Outcome<(Subject, Times)> {
    let (file, grammar) = read(arguments)?;
    let shows_bytes = arguments.bytes || arguments.format == Some(Format::Json);
    let unit = if shows_bytes { Unit::Byte } else { Unit::Character };
    let (mut times, mut last) = (Times::new(), Instant::now());
    let mut lap =
        |stage| times.push((stage, std::mem::replace(&mut last, Instant::now()).elapsed()));
    let subject = match grammar {
        Some(grammar) => Subject::of_grammar(&file, grammar, unit, &mut lap),
        None => Subject::of_nfa_file(&file, &mut lap),
    };
    Ok((subject.map_err(|errors| session::fail(&file, &errors))?, times))
}

/// The file, and its grammar unless it is a `.nfa` file.
fn read(arguments: &Explain) -> Outcome<(SourceFile, Option<Grammar>)> {
    let Some(path) = &arguments.path else {
        let (file, grammar) = SourceFile::of_regex(arguments.regex.as_deref().unwrap_or_default());
        return Ok((file, Some(grammar)));
    };
    let file = session::read(path)?;
    if file.has_extension("nfa") {
        if arguments.rule.is_some() || arguments.mode.is_some() || arguments.lexer.is_some() {
            return Err(Failure::Call(
                "a .nfa file has no rules, modes or lexers to pick from".into(),
            ));
        }
        return Ok((file, None));
    }
    let mut grammar = session::load(&file, arguments.lexer.as_deref())?.reading.grammar;
    // With `--input`, the mode is only where lexing starts.
    if let Some(name) = arguments.mode.as_ref().filter(|_| arguments.input.is_none()) {
        let mode = session::mode(&grammar, name)?;
        explain::keep_mode(&mut grammar, mode);
    }
    if let Some(name) = &arguments.rule {
        let names = explain::token_names(&grammar);
        if !names.contains(name) {
            return Err(Failure::unknown("rule", name, names.iter().map(String::as_str)));
        }
        explain::keep_token(&mut grammar, name);
    }
    Ok((file, Some(grammar)))
}
