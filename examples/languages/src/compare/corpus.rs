//! Finds real files, and downloads the packages that hold them.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::tokens::Fallible;

/// Where files come from.
pub enum Source {
    /// The packages that this workspace depends on.
    Dependencies,
    /// A package of Debian, which is unpacked and not installed.
    Debian(&'static str),
    /// A package of npm, with its version.
    Npm(&'static str),
    GoLibrary,
    PythonLibrary,
}

impl Source {
    pub fn folders(&self) -> Fallible<Vec<PathBuf>> {
        Ok(vec![match self {
            Self::Dependencies => return dependencies(),
            Self::Debian(name) => unpacked(name, ["apt-get", "download"], |archive| {
                output(
                    Command::new("dpkg-deb").arg("-x").arg(archive).arg(archive.with_file_name("")),
                )
            })?,
            Self::Npm(name) => npm(name)?,
            Self::GoLibrary => {
                Path::new(output(Command::new("go").args(["env", "GOROOT"]))?.trim()).join("src")
            }
            Self::PythonLibrary => {
                let script = "import sysconfig; print(sysconfig.get_path('stdlib'))";
                output(python().args(["-c", script]))?.trim().into()
            }
        }])
    }
}

/// The folder of a package of npm.
pub fn npm(name: &str) -> Fallible<PathBuf> {
    let folder = unpacked(name, ["npm", "pack"], |archive| {
        output(
            Command::new("tar").arg("-xzf").arg(archive).arg("-C").arg(archive.with_file_name("")),
        )
    })?;
    Ok(folder.join("package"))
}

/// The Python that the variable `PYTHON` names.
pub fn python() -> Command {
    Command::new(std::env::var_os("PYTHON").unwrap_or_else(|| "python3".into()))
}

/// The files under `folders` whose names have one of `endings`, in order.
pub fn files(folders: Vec<PathBuf>, endings: &[&str], max_size: u64) -> Fallible<Vec<PathBuf>> {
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
        } else if endings.iter().any(|ending| path.to_string_lossy().ends_with(ending))
            && path.metadata()?.len() <= max_size
        {
            files.push(path);
        }
    }
    files.sort();
    Ok(files)
}

/// Downloads and unpacks a package beside this program, unless that was done before.
fn unpacked(
    name: &str,
    [program, verb]: [&str; 2],
    unpack: fn(&Path) -> Fallible<String>,
) -> Fallible<PathBuf> {
    let packages = std::env::current_exe()?.with_file_name("packages");
    let folder = packages.join(name);
    if !folder.exists() {
        // A download that is cut short must not pass for the package next time.
        let draft = packages.join(format!("{name}.{}.tmp", std::process::id()));
        fs::create_dir_all(&draft)?;
        output(Command::new(program).args([verb, name]).current_dir(&draft))?;
        unpack(&draft.read_dir()?.next().ok_or("nothing was downloaded")??.path())?;
        match fs::rename(&draft, &folder) {
            // Another run of this program was quicker.
            Err(_) if folder.exists() => fs::remove_dir_all(&draft)?,
            renamed => renamed?,
        }
    }
    Ok(folder)
}

fn dependencies() -> Fallible<Vec<PathBuf>> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["metadata", "--format-version=1", "--all-features"]);
    let metadata: serde_json::Value =
        serde_json::from_str(&output(cargo.current_dir(env!("CARGO_MANIFEST_DIR")))?)?;
    let packages = metadata["packages"].as_array().into_iter().flatten();
    let dependencies = packages.filter(|package| !package["source"].is_null());
    let folders =
        dependencies.filter_map(|package| Path::new(package["manifest_path"].as_str()?).parent());
    Ok(folders.map(Path::to_owned).collect())
}

/// What a command prints, if it succeeds.
fn output(command: &mut Command) -> Fallible<String> {
    let ran = command.output().map_err(|error| format!("cannot run {command:?}: {error}"))?;
    if !ran.status.success() {
        return Err(format!("{command:?} failed: {}", String::from_utf8_lossy(&ran.stderr)).into());
    }
    Ok(String::from_utf8(ran.stdout)?)
}
