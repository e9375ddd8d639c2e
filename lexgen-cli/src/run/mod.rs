//! `lexgen run`.

mod excerpt;
mod input;
mod messages;
mod open_modes;
mod output;
mod printer;

use std::path::PathBuf;

use lexgen::Source;
use lexgen_core::files::SourceFile;
use lexgen_core::grammar::Grammar;
use lexgen_tools::run::{Options, Runner};

use self::output::Output;
use crate::args::Run;
use crate::session::{self, Failure, Outcome, say};

pub fn execute(arguments: &Run) -> Outcome {
    let file = session::read(&arguments.grammar.path)?;
    let grammar = session::load(&file, arguments.grammar.lexer.as_deref())?.reading.grammar;
    match grammar.options.text {
        true => run::<str>(arguments, &file, &grammar),
        false => run::<[u8]>(arguments, &file, &grammar),
    }
}

fn run<S>(arguments: &Run, file: &SourceFile, grammar: &Grammar) -> Outcome
where
    S: Source + AsRef<[u8]> + ?Sized,
{
    let mode = arguments.mode.as_ref().map_or(Ok(0), |name| session::mode(grammar, name))?;
    let options = Options { mode, skipped: arguments.skipped, max_token: arguments.max_token };
    let mut runner =
        Runner::<S>::new(grammar, options).map_err(|errors| session::fail(file, &errors))?;
    let mut output = Output::new(arguments, grammar);
    if grammar.runs_rust() {
        say(
            "note: Rust actions are not run here, so callbacks and the parsing of fields have no effect",
        );
    }
    let standard_input = [PathBuf::from("-")];
    let paths = if arguments.files.is_empty() { &standard_input[..] } else { &arguments.files };
    // One bad file does not stop the others. The worst failure is the command's.
    let mut worst = Ok(());
    for path in paths {
        worst = match (output.show_file(&mut runner, path), worst) {
            (Err(Failure::ClosedPipe), _) => return Err(Failure::ClosedPipe),
            (Err(Failure::Call(message)), Err(Failure::Call(earlier))) => {
                Err(Failure::Call(format!("{earlier}\nerror: {message}")))
            }
            (Ok(()), worst) | (_, worst @ Err(Failure::Call(_))) => worst,
            (failure, _) => failure,
        };
    }
    worst
}
