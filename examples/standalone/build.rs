//! Does what `lexgen generate ini.lex --standalone` does, so that the example follows the runtime.
//! A crate of your own commits the command's output, and needs no build script.

use std::error::Error;
use std::path::Path;

use lexgen_core::files::{self, SourceFile, Standalone};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=ini.lex");
    let standalone = Standalone {
        sources: lexgen::__private::SOURCES,
        std: false,
        forbid_unsafe: false,
        whole_runtime: false,
    };
    let code = files::code_for(&SourceFile::read(Path::new("ini.lex"))?, Some(&standalone))?;
    Ok(std::fs::write(Path::new(&std::env::var("OUT_DIR")?).join("ini.rs"), code)?)
}
