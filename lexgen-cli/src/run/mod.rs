//! `lexgen run`.

mod excerpt;
mod input;
mod messages;
mod open_modes;
mod printer;
mod runner;

use std::path::PathBuf;

use self::runner::Runner;
use crate::args::Run;
use crate::session::{self, Failure, Outcome, say};

pub fn execute(arguments: &Run) -> Outcome {
    let file = session::read(&arguments.grammar.path)?;
    let grammar = session::load(&file, arguments.grammar.lexer.as_deref())?.reading.grammar;
    let mut runner = Runner::new(arguments, &file, &grammar)?;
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
        worst = match (runner.run(path), worst) {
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
