//! The `lexgen` command.

#![forbid(unsafe_code)]

mod args;
mod check;
mod explain;
mod generate;
mod import;
mod new;
mod run;
mod session;

use std::io::Write;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use self::args::{Arguments, Command};
use self::session::{Failure, Outcome, say};

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    match lexgen_core::files::on_large_stack(|| execute(&arguments.command)) {
        Ok(()) | Err(Failure::ClosedPipe) => ExitCode::SUCCESS,
        Err(Failure::Reported) => ExitCode::from(1),
        Err(Failure::Call(message)) => {
            say(format_args!("error: {message}"));
            ExitCode::from(2)
        }
    }
}

fn execute(command: &Command) -> Outcome {
    match command {
        Command::New(arguments) => new::execute(arguments),
        Command::Generate(arguments) => generate::execute(arguments),
        Command::Run(arguments) => run::execute(arguments),
        Command::Check(arguments) => check::execute(arguments),
        Command::Explain(arguments) => explain::execute(arguments),
        Command::Import(arguments) => import::execute(arguments),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "lexgen", &mut script);
            Ok(std::io::stdout().write_all(&script)?)
        }
    }
}
