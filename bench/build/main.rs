//! Writes each grammar for every contender, from the one spec in `grammars`.

mod c_peers;
#[path = "../src/derives.rs"]
mod derives;

use std::path::PathBuf;
use std::{env, fs};

use derives::Derive;

fn main() {
    println!("cargo::rerun-if-changed=grammars");
    println!("cargo::rerun-if-env-changed=PATH");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    lexgen_core::build("../examples/languages/specs/rust.lex");
    // The benchmark's own grammar of Rust takes that name below.
    fs::rename(out.join("rust.rs"), out.join("token.rs")).expect("OUT_DIR is writable");
    let sql = env::var_os("CARGO_FEATURE_SQL").map(|_| "sql");
    for name in ["c", "rust", "json"].into_iter().chain(sql) {
        let spec =
            fs::read_to_string(format!("grammars/{name}.lex")).expect("the grammar is readable");
        let grammar = derives::grammar(&spec);
        let mut code = String::new();
        for (module, derive) in
            [("native", Derive::Lexgen), ("swapped", Derive::LexgenLogos), ("real", Derive::Logos)]
        {
            code += &format!("pub mod {module} {{\n{}}}\n", derives::source(&grammar, derive));
        }
        let listed = derives::source(&grammar, Derive::Lexgen);
        let listed = listed.replace("pub enum", "#[lexgen(kind = Self)]\npub enum");
        if name != "sql" {
            code += &format!("pub mod listed {{\n{listed}}}\n");
        }
        code += &if name == "sql" { c_peers::none() } else { c_peers::build(name, &grammar, &out) };
        fs::write(out.join(format!("{name}.rs")), code).expect("OUT_DIR is writable");
    }
}
