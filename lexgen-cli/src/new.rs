//! `lexgen new`.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

use crate::args::New;
use crate::session::{Failure, Outcome};

macro_rules! specs {
    ($($name:literal),*) => {
        [$(($name, include_str!(concat!("../", env!("LEXGEN_SPECS"), "/", $name, ".lex")))),*]
    };
}

/// Each language's name, with its spec.
const SPECS: [(&str, &str); 8] =
    specs!["css", "go", "javascript", "lua", "php", "python", "rust", "toml"];

pub fn execute(arguments: &New) -> Outcome {
    let names = SPECS.map(|(name, _)| name);
    let Some(language) = &arguments.language else {
        return Ok(writeln!(io::stdout(), "{}", names.join("\n"))?);
    };
    let Some((_, spec)) = SPECS.iter().find(|(name, _)| name.eq_ignore_ascii_case(language)) else {
        return Err(Failure::unknown("spec for", language, names));
    };
    match &arguments.output {
        Some(path) => create(path, spec),
        None => Ok(io::stdout().write_all(spec.as_bytes())?),
    }
}

fn create(path: &Path, text: &str) -> Outcome {
    let mut file = File::create_new(path).map_err(|error| match error.kind() {
        io::ErrorKind::AlreadyExists => {
            Failure::Call(format!("{} exists already; name another output file", path.display()))
        }
        _ => Failure::io("write", path, error),
    })?;
    file.write_all(text.as_bytes()).map_err(|error| {
        drop(file);
        let _ = fs::remove_file(path);
        Failure::io("write", path, error)
    })
}
