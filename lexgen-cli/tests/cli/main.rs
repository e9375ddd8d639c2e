//! The command, as a user meets it.

mod cases;
mod diagnostics;
mod empty_rules;
mod explain;
mod explain_context;
mod generate;
mod hostile;
mod import;
mod include;
mod manual;
mod new;
mod run;
mod users_code;

use std::path::{Path, PathBuf};
use std::process::Command;

/// A scratch folder to run commands in.
struct Folder(tempfile::TempDir);

#[derive(Debug)]
struct Ran {
    status: i32,
    out: String,
    err: String,
}

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), content).unwrap();
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    fn command(&self, program: impl AsRef<std::ffi::OsStr>) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.0.path());
        command
    }

    /// Runs `lexgen` with arguments that hold no spaces.
    fn lexgen(&self, arguments: &str) -> Ran {
        finish(self.command(LEXGEN).args(arguments.split(' ')))
    }
}

const LEXGEN: &str = env!("CARGO_BIN_EXE_lexgen");

fn finish(command: &mut Command) -> Ran {
    let output = command.output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Ran { status: output.status.code().unwrap(), out, err }
}

/// A path from this crate's folder.
fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The files in a folder that have one of `extensions`, sorted.
fn files_in(folder: &Path, extensions: &[&str]) -> Vec<PathBuf> {
    let mut files: Vec<PathBuf> =
        folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    files.retain(|path| {
        extensions.iter().any(|extension| path.extension() == Some(extension.as_ref()))
    });
    files.sort();
    assert!(!files.is_empty(), "nothing in {}", folder.display());
    files
}

impl Ran {
    /// The output of a command that must have succeeded.
    #[track_caller]
    fn ok(self) -> String {
        assert_eq!(self.status, 0, "{}", self.err);
        self.out
    }

    #[track_caller]
    fn fails(&self, status: i32, message: &str) {
        assert!(self.status == status && self.err.contains(message), "{self:?}");
    }
}
