//! Builds scanners with flex itself, to compare imported specs with.

use std::io::Write;

use crate::{Folder, finish};

/// Says that `test` did not run, in a way that the test harness does not hide. In CI it fails.
pub fn skip(test: &str, cause: &str) {
    assert!(std::env::var_os("CI").is_none(), "cannot compare with flex on {test}: {cause}");
    let line = format!("skipped the comparison with flex on {test}: {cause}\n");
    std::io::stderr().write_all(line.as_bytes()).unwrap();
}

/// Whether flex and a C compiler are there. CI installs them.
pub fn is_installed(test: &str) -> bool {
    let runs = |program| Folder::with(&[]).command(program).arg("--version").output().is_ok();
    let Some(missing) = ["flex", "cc"].into_iter().find(|&program| !runs(program)) else {
        return true;
    };
    skip(test, &format!("`{missing}` is not installed"));
    false
}

/// The C code that flex writes for the file `in.l`.
pub fn generate(folder: &Folder) -> String {
    finish(folder.command("flex").args(["-o", "out.c", "in.l"])).ok();
    String::from_utf8_lossy(&std::fs::read(folder.path("out.c")).unwrap()).into()
}

/// What the C program `code` prints.
pub fn run(folder: &Folder, code: &str, arguments: &[String]) -> String {
    folder.write("scanner.c", code);
    finish(folder.command("cc").args(["-w", "-pipe", "scanner.c", "-o", "scanner"])).ok();
    finish(folder.command(folder.path("scanner")).args(arguments)).ok()
}
