//! Benchmarks lexgen beside its peers. `docs/performance.md` has the method.

mod build_cost;
mod complete;
mod consumers;
mod contenders;
#[allow(dead_code, reason = "the build script uses the rest")]
mod derives;
mod dynamic;
mod editing;
mod hostile;
mod inputs;
mod levels;
mod registry;
mod report;
mod script;
mod throughput;
mod uses;
mod uses_report;
mod wasm;

use std::num::NonZero;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use lexgen::__private::Level;

/// Benchmarks lexgen beside logos, re2c and flex on real files.
#[derive(Parser)]
struct Arguments {
    /// A folder with more .c, .rs and .json files
    #[arg(long, value_name = "DIR")]
    corpus: Option<PathBuf>,
    /// Only the inputs whose grammar or name holds this text, or `hostile` for that table
    #[arg(long, value_name = "TEXT")]
    only: Option<String>,
    /// How often each contender runs on each input
    #[arg(long, default_value = "31")]
    rounds: NonZero<usize>,
    /// Draw the ratios into this SVG file
    #[arg(long, value_name = "FILE")]
    chart: Option<PathBuf>,
    /// Use no vector instructions above this level, such as avx2
    #[arg(long, value_parser = levels::parse, conflicts_with_all = ["levels", "wasm", "build_cost"])]
    level: Option<Level>,
    /// Compare the levels of vector instructions that this CPU has instead
    #[arg(long)]
    levels: bool,
    /// Measure WebAssembly in node instead
    #[arg(long)]
    wasm: bool,
    /// Measure build time and code size instead
    #[arg(long)]
    build_cost: bool,
    /// Measure the ways in which parsers use a lexer instead
    #[arg(long)]
    uses: bool,
    /// Measure the token list instead: building it, its memory and a keystroke
    #[arg(long)]
    editing: bool,
    /// Measure lexers that are built at run time instead: their speed, and the time to build one
    #[arg(long)]
    dynamic: bool,
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    arguments.level.unwrap_or_else(Level::current).with(|| run(&arguments)).map_or_else(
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
    if arguments.editing {
        return editing::report(&workloads, arguments.rounds.get());
    }
    if arguments.dynamic {
        return dynamic::report(&workloads, arguments.rounds.get());
    }
    if arguments.uses {
        return uses_report::report(&workloads, &inputs::with_errors()?, arguments.rounds.get());
    }
    if arguments.levels {
        return levels::report(&workloads, arguments.rounds.get());
    }
    if arguments.wasm {
        return wasm::report(&workloads, arguments.rounds.get());
    }
    report::header();
    let measured = workloads
        .iter()
        .map(|workload| throughput::measure(workload, arguments.rounds.get()).inspect(report::row));
    let rows = measured.collect::<Result<Vec<_>, _>>()?;
    report::summary(&rows);
    if arguments.only.as_ref().is_none_or(|text| text == "hostile") {
        hostile::report(arguments.rounds.get());
    }
    arguments.chart.as_ref().map_or(Ok(()), |path| report::chart(&rows, path))
}
