//! Benchmarks lexgen beside its peers. `docs/performance.md` has the method.

mod build_cost;
mod contenders;
#[allow(dead_code, reason = "the build script uses the rest")]
mod derives;
mod hostile;
mod inputs;
mod report;
mod script;
mod throughput;
mod uses;
mod uses_report;

use std::num::NonZero;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;

/// Benchmarks lexgen beside logos, re2c and flex on real files.
#[derive(Parser)]
struct Arguments {
    /// A folder with more .c, .rs and .json files
    #[arg(long, value_name = "DIR")]
    corpus: Option<PathBuf>,
    /// Only the inputs whose grammar or name holds this text
    #[arg(long, value_name = "TEXT")]
    only: Option<String>,
    /// How often each contender runs on each input
    #[arg(long, default_value = "31")]
    rounds: NonZero<usize>,
    /// Draw the ratios into this SVG file
    #[arg(long, value_name = "FILE")]
    chart: Option<PathBuf>,
    /// Measure build time and code size instead
    #[arg(long)]
    build_cost: bool,
    /// Measure the ways in which parsers use a lexer instead
    #[arg(long)]
    uses: bool,
}

fn main() -> ExitCode {
    run(&Arguments::parse()).map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn run(arguments: &Arguments) -> inputs::Fallible<()> {
    if arguments.build_cost {
        return build_cost::report();
    }
    let mut workloads = inputs::all(arguments.corpus.as_deref())?;
    if let Some(text) = &arguments.only {
        workloads
            .retain(|workload| workload.grammar.contains(text) || workload.name.contains(text));
    }
    if arguments.uses {
        return uses_report::report(&workloads, &inputs::with_errors()?, arguments.rounds.get());
    }
    report::header();
    let measured = workloads
        .iter()
        .map(|workload| throughput::measure(workload, arguments.rounds.get()).inspect(report::row));
    let rows = measured.collect::<Result<Vec<_>, _>>()?;
    report::summary(&rows);
    if arguments.only.is_none() {
        hostile::report(arguments.rounds.get());
    }
    arguments.chart.as_ref().map_or(Ok(()), |path| report::chart(&rows, path))
}
