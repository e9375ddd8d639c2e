//! Reads the source files of published crates. The benchmark of features shares this.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

pub type Fallible<T> = Result<T, Box<dyn Error>>;

/// Longer inputs are cut at a blank line before this.
const LONGEST: usize = 4 << 20;

/// Spaces in every grammar, and in no real file.
pub const FILE_END: &str = "\n\r \r\n";

/// The files with this extension at `path` in a package, joined in the order of their names.
pub fn sources(package: &str, version: &str, path: &str, extension: &str) -> Fallible<String> {
    let mut text = String::new();
    for file in files(&unpacked(package, version)?.join(path), extension)? {
        text += &String::from_utf8_lossy(&fs::read(file)?);
        text += FILE_END;
    }
    if text.len() > LONGEST {
        let ends_function = |&at: &usize| text.as_bytes()[at..].starts_with(b"\n}\n\n");
        text.truncate((0..LONGEST).rev().find(ends_function).map_or(0, |at| at + 3));
    }
    if text.is_empty() {
        Err(format!("{package} has no .{extension} files at `{path}`").into())
    } else {
        Ok(text)
    }
}

/// Where cargo has unpacked a package. `cargo info` fetches one without its dependencies.
fn unpacked(package: &str, version: &str) -> Fallible<PathBuf> {
    let home = env::var_os("CARGO_HOME")
        .map(PathBuf::from)
        .or_else(|| Some(env::home_dir()?.join(".cargo")));
    let registries = home.ok_or("neither CARGO_HOME nor HOME is set")?.join("registry/src");
    let find = || {
        let mut folders = fs::read_dir(&registries)
            .ok()?
            .flatten()
            .map(|r| r.path().join(format!("{package}-{version}")));
        folders.find(|folder| folder.is_dir())
    };
    if let Some(folder) = find() {
        return Ok(folder);
    }
    let fetched = Command::new("cargo")
        .args(["info", &format!("{package}@{version}")])
        .current_dir(env::temp_dir())
        .output()?;
    find().ok_or_else(|| {
        format!("cannot fetch {package} {version}: {}", String::from_utf8_lossy(&fetched.stderr))
            .into()
    })
}

pub fn files(path: &Path, extension: &str) -> Fallible<Vec<PathBuf>> {
    let (mut found, mut waiting) = (Vec::new(), vec![path.to_owned()]);
    while let Some(path) = waiting.pop() {
        if fs::metadata(&path).map_err(|error| format!("{}: {error}", path.display()))?.is_dir() {
            waiting.extend(fs::read_dir(path)?.flatten().map(|entry| entry.path()));
        } else if path.extension().is_some_and(|own| own == extension) {
            found.push(path);
        }
    }
    found.sort();
    Ok(found)
}
