fn main() {
    lexgen_core::build("src/token.lex");
}
