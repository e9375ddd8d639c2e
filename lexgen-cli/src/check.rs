//! `lexgen check`.

use std::io::Write;

use lexgen_core::diagnostic::{Diagnostic, Lint, Site};
use lexgen_core::files::SourceFile;
use lexgen_tools::check::{Report, check};
use serde_json::{Value, json};

use crate::args::{Check, ReportFormat};
use crate::session::{self, Failure, Outcome};

pub fn execute(arguments: &Check) -> Outcome {
    let allowed = arguments.allow.iter().map(|name| Lint::named(name, Site::Text(0..0)));
    let allowed: Vec<Lint> = allowed.collect::<Result<_, _>>().map_err(|error| {
        Failure::Call(format!("{}; {}", error.message, error.help.unwrap_or_default()))
    })?;
    let file = session::read(&arguments.grammar.path)?;
    let Report { notes, findings } = check(&file, arguments.grammar.lexer.as_deref(), &allowed);
    session::note(&notes);
    match arguments.format {
        ReportFormat::Text => session::report(&file, &findings),
        ReportFormat::Json => {
            for finding in &findings {
                writeln!(std::io::stdout(), "{}", to_json(&file, finding))?;
            }
        }
    }
    let fails = findings.iter().any(|finding| finding.is_error() || arguments.deny_warnings);
    if fails { Err(Failure::Reported) } else { Ok(()) }
}

fn to_json(file: &SourceFile, finding: &Diagnostic) -> Value {
    let position = |offset| {
        let (line, column) = file.position(offset);
        json!({ "line": line, "column": column })
    };
    let labels = finding.labels.iter().map(|label| {
        let range = file.range(&label.site);
        json!({
            "file": file.name_at(range.start),
            "start": position(range.start),
            "end": position(range.end),
            "message": label.message,
        })
    });
    json!({
        "severity": if finding.is_error() { "error" } else { "warning" },
        "code": finding.lint.map(Lint::name),
        "message": finding.message,
        "file": file.name_at(file.range(&finding.labels[0].site).start),
        "labels": labels.collect::<Value>(),
        "notes": finding.notes,
        "help": finding.help,
    })
}
