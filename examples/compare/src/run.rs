//! The tokens that `lexgen run` prints.

use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Command, Stdio};

use serde_json::Value;

use crate::results::{Fallible, Tokens};

/// The tokens of each of `files`, by name.
pub(crate) fn tokens(
    lexgen: Option<&Path>,
    spec: &Path,
    files: &[&Path],
) -> Fallible<Vec<Tokens<String>>> {
    let mut all = vec![Vec::new(); files.len()];
    if files.is_empty() {
        return Ok(all);
    }
    let mut command = lexgen.map_or_else(through_cargo, Command::new);
    command.args(["run", "--format=jsonl"]).arg(spec).args(files);
    let mut lexgen = command.stdout(Stdio::piped()).spawn()?;
    let mut index = 0;
    for line in BufReader::new(lexgen.stdout.take().ok_or("there is no pipe")?).lines() {
        let token: Value = serde_json::from_str(&line?)?;
        // A lone file is not named, and an empty one has no line.
        while token["file"].as_str().is_some_and(|file| Path::new(file) != files[index]) {
            index += 1;
        }
        let offset = |key| token[key].as_u64().map(|at| at as usize).ok_or("a token has no span");
        all[index].push((token["kind"].as_str().map(Into::into), offset("start")?..offset("end")?));
    }
    lexgen.wait()?;
    Ok(all)
}

/// This workspace's command, in the profile of this program.
fn through_cargo() -> Command {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["run", "--quiet", "--package=lexgen-cli", "--manifest-path"]);
    cargo.arg(Path::new(env!("CARGO_MANIFEST_DIR")).join("Cargo.toml"));
    cargo.args((!cfg!(debug_assertions)).then_some("--release")).arg("--");
    cargo
}
