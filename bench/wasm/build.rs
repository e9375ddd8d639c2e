//! Writes each grammar for lexgen and for logos.

#[allow(dead_code, reason = "the native benchmark uses the rest")]
#[path = "../src/derives.rs"]
mod derives;

use std::path::PathBuf;
use std::{env, fs};

use derives::Derive;

fn main() {
    println!("cargo::rerun-if-changed=../grammars");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    for name in ["c", "rust", "json"] {
        let spec = fs::read_to_string(format!("../grammars/{name}.lex"));
        let grammar = derives::grammar(&spec.expect("the grammar is readable"));
        let [native, real] = [Derive::Lexgen, Derive::Logos].map(|d| derives::source(&grammar, d));
        let code = format!("pub mod native {{\n{native}}}\npub mod real {{\n{real}}}\n");
        fs::write(out.join(format!("{name}.rs")), code).expect("OUT_DIR is writable");
    }
}
