fn main() {
    for language in ["css", "go", "javascript", "lua", "php", "python", "rust", "toml"] {
        lexgen_core::build(format!("specs/{language}.lex"));
    }
}
