//! The example lexers, on real files.

use std::path::Path;
use std::process::Command;

use example_languages::{python, rust};
use lexgen_tests::random;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::check::{Listed, edit, follow, listed};

listed!(rust::Token, str);
listed!(python::Token, str);

#[test]
fn rust_files() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let files = ["src/lib.rs", "tests/all/patterns.rs", "../lexgen-core/src/emit/direct.rs"];
    let keys = ["/*", "*/", "//", "\"", "r#\"", "\"#", "#", "'", "\\", "\n", ".", "1", "e", "#!"];
    run::<rust::Token>(files.iter().map(|file| root.join(file)), &keys);
}

#[test]
fn python_files() {
    let script = "import bisect, shlex, textwrap as t; print(bisect.__file__, shlex.__file__, t.__file__, sep='\\n')";
    let library = Command::new("python3").args(["-c", script]).output().map(|ran| ran.stdout);
    // Without Python there is only the example's own file.
    let library = String::from_utf8(library.unwrap_or_default()).unwrap();
    assert!(!library.is_empty() || std::env::var_os("CI").is_none(), "CI needs python3");
    let own = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/languages/references/cpython.py");
    let keys = ["'''", "\"\"\"", "'", "\"", "(", ")", "#", "\\", "\n", "\n  ", " ", "    ", "\t"];
    run::<python::Token>(library.lines().chain([own]), &keys);
}

fn run<T: Listed<Extras: Default>>(files: impl Iterator<Item: AsRef<Path>>, keys: &[&'static str]) {
    let keys = [keys, &["", "", "", "x", "é", "\r\n", "\u{FEFF}"]].concat();
    let edits = vec(edit(3000, select(keys).prop_map(Vec::from)), 25);
    for file in files {
        let text = std::fs::read(&file).unwrap();
        check_size::<T>(&text);
        let result = random::runner(4)
            .run(&edits, |edits| follow::<T>(&T::Extras::default(), true, text.clone(), &edits));
        result.unwrap_or_else(|failure| panic!("{}: {failure}", file.as_ref().display()));
    }
}

/// Counts what dropping a list frees, since the first lexer also unpacks the lanes' table.
fn check_size<T: Listed<Extras: Default>>(text: &[u8]) {
    let list = T::list(text, &T::Extras::default());
    let tokens = list.len() as i64;
    let bytes = -allocation_counter::measure(|| drop(list)).bytes_current;
    println!("{bytes} bytes for {tokens} tokens");
    assert!((4 * tokens..=9 * tokens).contains(&bytes), "{bytes} bytes for {tokens} tokens");
}
