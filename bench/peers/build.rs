//! Generates the lexers of `examples/languages` that have a peer.

fn main() {
    for language in ["javascript", "python", "rust", "toml"] {
        lexgen_core::build(format!("../../examples/languages/specs/{language}.lex"));
    }
}
