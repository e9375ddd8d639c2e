//! Both derives where there is no prelude, lints are forbidden and variants take our names.
//!
//! The command's test `hostile` tries every word that the emitter writes.

#![no_implicit_prelude]
#![forbid(unused_must_use, unused_variables, unused_mut, unused_imports, dead_code, deprecated)]
#![forbid(unreachable_pub, unused_qualifications, non_upper_case_globals, non_snake_case)]
#![forbid(unfulfilled_lint_expectations, clippy::pedantic, clippy::nursery, clippy::unwrap_used)]

macro_rules! hostile {
    ($module:ident, $lexer:path, $(#[$attribute:meta])*) => {
        mod $module {
            use ::std::iter::Iterator as _;

            use self::Token::*;

            $(#[$attribute])*
            #[derive(Debug, PartialEq)]
            #[allow(non_camel_case_types)]
            enum Token {
                #[token("a")] at, #[token("b")] start, #[token("c")] input, #[token("d")] source,
                #[token("e")] extras, #[token("f")] mode, #[token("g")] action, #[token("h")] lex,
                #[token("i")] str, #[token("j")] bool, #[token("k")] u8, #[token("l")] usize,
                #[token("m")] Option, #[token("n")] Some, #[token("o")] None, #[token("p")] core,
                #[token("old")] #[deprecated] Old,
                #[token(";", |_| true)] Semi,
                #[regex("[a-z][a-z0-9_]+")] Name,
            }

            #[test]
            fn builds_and_lexes() {
                ::std::assert!($lexer("a m name;").flatten().eq([at, Option, Name, Semi]));
            }
        }
    };
}

hostile!(direct, Token::lexer, #[derive(::lexgen::Lex)] #[lexgen(skip r"\s+", backend = direct, kind = Kind)]);
hostile!(lanes, Token::lexer, #[derive(::lexgen::Lex)] #[lexgen(skip r"\s+", backend = lanes)]);
hostile!(table, Token::lexer, #[derive(::lexgen::Lex)] #[lexgen(skip r"\s+", backend = table)]);
hostile!(
    logos,
    ::lexgen_logos::Lexer::<Token>::new,
    #[derive(::lexgen_logos::Logos)] #[logos(crate = ::lexgen_logos, skip r"\s+")]
);

/// The expectation fails the build unless the lint sees the callback.
#[expect(non_camel_case_types)]
#[test]
fn lints_reach_the_callbacks_of_lex() {
    #[derive(::lexgen::Lex)]
    enum Token {
        #[token("a", |_| { struct lower; let _ = lower; })]
        A,
    }
    ::std::assert_eq!(::std::iter::Iterator::count(Token::lexer("a")), 1);
}

#[expect(non_camel_case_types)]
#[test]
fn lints_reach_the_callbacks_of_logos() {
    #[derive(::lexgen_logos::Logos)]
    #[logos(crate = ::lexgen_logos)]
    enum Token {
        #[token("a", |_| { struct lower; let _ = lower; })]
        A,
    }
    ::std::assert_eq!(::std::iter::Iterator::count(::lexgen_logos::Lexer::<Token>::new("a")), 1);
}
