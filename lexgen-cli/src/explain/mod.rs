//! `lexgen explain`: prints what the production pipeline built.

mod input;
mod json;
mod subject;
mod svg;
mod tables;

use std::io::{self, BufWriter, Write};

use lexgen_tools::explain::{self, Graph, Stage, Subject};

use self::subject::Times;
use crate::args::{Explain, Format};
use crate::session::{Failure, Outcome};

pub fn execute(arguments: &Explain) -> Outcome {
    let format = arguments.format.unwrap_or(Format::Table);
    if arguments.steps && format != Format::Table {
        return Err(Failure::Call("--steps goes with tables only; leave out --format".into()));
    }
    let (subject, times) = subject::build(arguments)?;
    let mut out = BufWriter::new(io::stdout().lock());
    if let Some(input) = &arguments.input {
        input::why(&mut out, &subject, input, arguments.mode.as_deref())?;
    } else if let Some(input) = &arguments.trace {
        input::trace(&mut out, &subject, input)?;
    } else if format == Format::Table {
        write_tables(&mut out, &subject, &times, arguments)?;
    } else {
        let graph = Graph::new(&subject, arguments.stage.map_or(Stage::Min, Stage::from));
        match format {
            Format::Json => writeln!(out, "{}", json::of(&graph))?,
            _ if graph.nodes.len() > arguments.max_drawn => {
                return Err(Failure::Call(format!(
                    "this automaton has {} states, too many to draw; {}use --format table, or raise --max-drawn from {}",
                    graph.nodes.len(),
                    smaller_parts(&subject, arguments),
                    arguments.max_drawn,
                )));
            }
            Format::Mermaid => {
                let text = explain::mermaid(&graph).map_err(|excess| {
                    let parts = smaller_parts(&subject, arguments);
                    Failure::Call(format!(
                        "{excess}; {parts}use --format svg, or use --format table"
                    ))
                })?;
                out.write_all(text.as_bytes())?;
            }
            Format::Svg => out.write_all(&svg::draw(&explain::dot(&graph))?)?,
            _ => out.write_all(explain::dot(&graph).as_bytes())?,
        }
    }
    Ok(out.flush()?)
}

fn write_tables(
    out: &mut impl Write,
    subject: &Subject,
    times: &Times,
    arguments: &Explain,
) -> Outcome {
    let mut is_first = true;
    if arguments.stage.is_none() && arguments.format.is_none() && !arguments.steps {
        tables::summary(out, subject, times)?;
        // An automaton written by hand is there to be read whole.
        if subject.grammar().is_some() {
            return Ok(());
        }
        is_first = false;
    }
    for stage in [Stage::Nfa, Stage::Dfa, Stage::Min] {
        if arguments.stage.is_some_and(|wanted| Stage::from(wanted) != stage) {
            continue;
        }
        if !std::mem::take(&mut is_first) {
            writeln!(out)?;
        }
        if arguments.steps {
            tables::steps(out, subject, stage)?;
        }
        tables::states(out, subject, stage)?;
    }
    Ok(())
}

/// The start of a list of ways to get a smaller picture.
fn smaller_parts(subject: &Subject, arguments: &Explain) -> String {
    match subject.grammar() {
        Some(grammar) if grammar.rules.len() > 1 && arguments.rule.is_none() => {
            let rule = grammar.rules.iter().rev().find_map(|rule| rule.variant);
            let rule = rule.map_or("skip".into(), |variant| grammar.variant_name(variant));
            let mode = &grammar.modes[grammar.modes.len() - 1].text;
            format!("draw one rule (as in --rule {rule}) or one mode (as in --mode {mode}), ")
        }
        _ => String::new(),
    }
}
