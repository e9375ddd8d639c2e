//! `lexgen generate`.

use std::io::Write;

use lexgen::__private::SOURCES;
use lexgen_core::files::{self, Standalone, output};

use crate::args::Generate;
use crate::session::{self, Failure, Outcome, say};

pub fn execute(arguments: &Generate) -> Outcome {
    let file = session::read(&arguments.grammar.path)?;
    let mut loaded = session::load(&file, arguments.grammar.lexer.as_deref())?;
    let items = loaded.items().map_err(|error| session::fail(&file, &[error]))?.clone();
    let grammar = &mut loaded.reading.grammar;
    grammar.options.backend = arguments.backend.unwrap_or(grammar.options.backend);
    let mut compiled = session::compile(&file, grammar)?;
    session::report(&file, &compiled.warnings);
    if arguments.standalone && !arguments.std {
        // The lanes need a buffer on the heap, so their table would be dead weight.
        compiled.plan.lanes = None;
    }
    let standalone = arguments.standalone.then_some(Standalone {
        sources: SOURCES,
        std: arguments.std,
        forbid_unsafe: arguments.forbid_unsafe,
        whole_runtime: arguments.whole_runtime,
    });
    let code = files::generate(grammar, &compiled.plan, &items, standalone.as_ref());

    let Some(path) = &arguments.output else {
        return Ok(std::io::stdout().write_all(code.as_bytes())?);
    };
    session::refuse_to_overwrite(&arguments.grammar.path, path)?;
    file.included_paths().try_for_each(|included| session::refuse_to_overwrite(included, path))?;
    if !arguments.check {
        return output::replace(path, &code).map_err(|error| Failure::io("write", path, error));
    }
    if output::is_fresh(path, &code).map_err(|error| Failure::io("read", path, error))? {
        return Ok(());
    }
    say(format_args!(
        "error: {} is stale or missing; run this again without --check",
        path.display()
    ));
    Err(Failure::Reported)
}
