fn main() {
    lexgen_core::build("src/token.lex");
    lalrpop::Configuration::new()
        .emit_rerun_directives(true)
        .set_in_dir("src")
        .process()
        .expect("the grammar is valid");
}
