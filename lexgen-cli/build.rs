//! Tells `lexgen new` where its specs are.

use std::path::Path;

fn main() {
    // `specs` is a symbolic link, which a package holds as a folder. In a checkout that has no
    // such links, as on Windows, it is a plain file.
    let specs = if Path::new("specs").is_dir() { "specs" } else { "../examples/languages/specs" };
    println!("cargo::rustc-env=LEXGEN_SPECS={specs}");
    println!("cargo::rerun-if-changed=build.rs");
}
