//! Finds real files to compare on.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::results::Fallible;

/// Where cargo has unpacked each package that this workspace depends on.
pub(crate) fn dependency_folders() -> Fallible<Vec<PathBuf>> {
    let output = Command::new(env!("CARGO"))
        .args(["metadata", "--format-version=1"])
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .output()?;
    let metadata: serde_json::Value = serde_json::from_slice(&output.stdout)
        .map_err(|_| String::from_utf8_lossy(&output.stderr))?;
    let packages = metadata["packages"].as_array().into_iter().flatten();
    let dependencies = packages.filter(|package| !package["source"].is_null());
    let folders =
        dependencies.filter_map(|package| Path::new(package["manifest_path"].as_str()?).parent());
    Ok(folders.map(Path::to_owned).collect())
}

/// The files under `folders` that have one of `extensions`, in order.
pub(crate) fn under(folders: Vec<PathBuf>, extensions: &[&str]) -> Fallible<Vec<PathBuf>> {
    if let Some(missing) = folders.iter().find(|folder| !folder.exists()) {
        return Err(format!("there is no folder {}", missing.display()).into());
    }
    let (mut waiting, mut files) = (folders, Vec::new());
    while let Some(path) = waiting.pop() {
        if path.is_dir() {
            let entries = path.read_dir()?.flatten();
            let own =
                entries.filter(|entry| entry.file_type().is_ok_and(|kind| !kind.is_symlink()));
            waiting.extend(own.map(|entry| entry.path()));
        } else if path.extension().is_some_and(|own| extensions.iter().any(|&known| own == known)) {
            files.push(path);
        }
    }
    files.sort();
    Ok(files)
}
