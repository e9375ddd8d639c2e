//! The derive's attributes, fields, callbacks and error types.

use std::borrow::Cow;
use std::num::ParseIntError;

use lexgen::{Error, ErrorKind, Filter, FilterResult, Lex, Lexer, Skip};

fn error<T>(kind: ErrorKind, span: lexgen::Span) -> Result<T, Error> {
    Err(Error { kind, span })
}

#[test]
fn fields_are_parsed_borrowed_or_converted() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(skip " ", subpattern digit = "[0-9]")]
    enum Token<'a> {
        #[token("select", ignore(case))]
        Select,
        #[regex("(?&digit)+")]
        Int(u8),
        #[regex(r"\p{XID_Start}+")]
        Name(&'a str),
        #[regex("'.'")]
        Owned(String),
        #[regex("#.")]
        Either(Cow<'a, str>),
        #[regex("0x[0-9a-f]+", |lex| u8::from_str_radix(&lex.slice()[2..], 16))]
        Hex(u8),
    }
    use Token::*;
    let tokens: Vec<_> = Token::lexer("ſELECT 255 256 é 'x' #y 0xff 0x100 ?").collect();
    let rejected = |span| error(ErrorKind::Rejected, span);
    let expected = [
        Ok(Select),
        Ok(Int(255)),
        rejected(12..15),
        Ok(Name("é")),
        Ok(Owned("'x'".into())),
        Ok(Either("#y".into())),
        Ok(Hex(255)),
    ];
    assert_eq!(tokens[..7], expected);
    assert_eq!(tokens[7..], [rejected(31..36), error(ErrorKind::NoMatch, 37..38)]);
    assert_eq!(
        tokens[8].as_ref().unwrap_err().to_string(),
        "no token matches the input at bytes 37..38"
    );
}

#[derive(Debug, Default, PartialEq)]
enum Own {
    #[default]
    Unknown,
    Number,
    Said(&'static str),
}

impl From<ParseIntError> for Own {
    fn from(_: ParseIntError) -> Self {
        Self::Number
    }
}

#[test]
fn callbacks_return_values_verdicts_skips_or_tokens() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(error = Own, extras = u32, skip("z", |lex| lex.extras += 1), skip("y", |_| Err::<Skip, _>(Own::Said("y"))))]
    enum Token {
        #[token("a", |_| ())]
        #[token("b", |_| true)]
        #[token("c", |_| false)]
        #[token("d", lexgen::skip)]
        #[token("e", |_| Token::Value(1))]
        #[token("f", |_| Some(Token::Value(2)))]
        #[token("g", |_| Ok::<_, Own>(Token::Value(3)))]
        #[token("h", |_| Filter::Emit(()))]
        Unit,
        #[token("i", callback = count)]
        #[token("j", |_| None)]
        #[token("k", |_| Filter::Skip)]
        #[token("l", |_| FilterResult::Error(Own::Said("l")))]
        #[token("m", |_| Token::Unit)]
        #[token("n", |_| Skip)]
        #[regex("[0-9]+")]
        Value(u8),
    }
    fn count(lex: &mut Lexer<'_, Token>) -> u8 {
        lex.extras as u8
    }
    use {Own::*, Token::*};
    let tokens: Vec<_> = Token::lexer_with_extras("abcdefghzzijklmny999?", 5).collect();
    assert_eq!(
        tokens[..7],
        [Ok(Unit), Ok(Unit), Err(Unknown), Ok(Value(1)), Ok(Value(2)), Ok(Value(3)), Ok(Unit)]
    );
    assert_eq!(
        tokens[7..],
        [
            Ok(Value(7)),
            Err(Unknown),
            Err(Said("l")),
            Ok(Unit),
            Err(Said("y")),
            Err(Number),
            Err(Unknown)
        ]
    );
}

#[test]
fn an_error_type_is_made_from_ours_or_by_a_callback() {
    #[derive(Debug, PartialEq)]
    struct At(usize);
    impl From<Error> for At {
        fn from(error: Error) -> Self {
            Self(error.span.start)
        }
    }
    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(error = At)]
    enum Converted {
        #[regex("[0-9]+")]
        Int(u8),
    }
    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(error(String, |lex| format!("bad {}", lex.slice())))]
    enum Called {
        #[token("a")]
        A,
    }
    assert_eq!(
        Converted::lexer("1?999").collect::<Vec<_>>(),
        [Ok(Converted::Int(1)), Err(At(1)), Err(At(2))]
    );
    assert_eq!(Called::lexer("a€").collect::<Vec<_>>(), [Ok(Called::A), Err("bad €".into())]);
}

#[test]
fn byte_lexers_take_byte_strings() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(utf8 = false)]
    enum Token<'s> {
        #[token(b"\xFF\x00")]
        Magic,
        #[regex(b"[\x80-\x8F]+")]
        High(&'s [u8]),
        #[regex("[0-9]+")]
        Int(u16),
        #[regex("é+")]
        Owned(Vec<u8>),
    }
    let tokens: Vec<_> = Token::lexer(b"\xFF\x00\x80\x8112\xC3\xA9\xEF\xBB").collect();
    assert_eq!(
        tokens[..4],
        [
            Ok(Token::Magic),
            Ok(Token::High(b"\x80\x81")),
            Ok(Token::Int(12)),
            Ok(Token::Owned("é".into()))
        ]
    );
    assert_eq!(tokens[4..], [error(ErrorKind::NoMatch, 8..9), error(ErrorKind::NoMatch, 9..10)]);
}

#[test]
fn generics_renamed_crates_and_extras_without_a_default_work() {
    use lexgen as renamed;
    struct Table<'t>(&'t [u8]);
    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(crate = renamed, extras = Table<'t>)]
    enum Token<'s, 't, N: std::str::FromStr> {
        #[regex("[0-9]+")]
        Number(N),
        #[regex("[a-z]")]
        Letter(&'s str),
        #[token("*", |lex| &lex.extras.0[0])]
        Entry(&'t u8),
    }
    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(extras = Table<'static>)]
    enum Plain {
        #[token("a")]
        A,
    }
    let tokens: Result<Vec<Token<'_, '_, f32>>, _> =
        Token::lexer_with_extras("12x*", Table(&[7])).collect();
    assert_eq!(tokens.unwrap(), [Token::Number(12.0), Token::Letter("x"), Token::Entry(&7)]);
    assert_eq!(Plain::lexer_with_extras("a", Table(&[])).next(), Some(Ok(Plain::A)));
}

#[test]
fn tokens_may_shadow_the_prelude_and_come_from_a_macro() {
    macro_rules! tokens {
        ($($name:ident $text:literal)*) => {
            #[derive(Lex, Debug, PartialEq)]
            enum Token { $(#[token($text, |lex| lex.slice() != "n")] $name,)* }
        };
    }
    tokens!(Ok "o" Err "e" Some "s" None "n" Error "!" Mode "m");
    #[allow(unused_imports)]
    use Token::*;
    let tokens: Vec<_> = Token::lexer("oesn!m").flatten().collect();
    assert_eq!(tokens, [Ok, Err, Some, Token::Error, Mode]);
}

#[test]
fn text_that_only_looks_like_an_extension_is_ordinary() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(subpattern sign = r"\+|-", subpattern hex = "[a-f]")]
    enum Token {
        #[regex(r"1\(?=")]
        Escaped,
        #[regex(r"2[(?!-/]+")]
        InClass,
        #[regex("(?x) 3 (?&sign) # (?&missing) (?=\n 3")]
        Commented,
        #[regex("4(?&hex)", ignore(case))]
        Folded,
    }
    let tokens: Result<Vec<_>, _> = Token::lexer("1=1(=2?.3-34F").collect();
    assert_eq!(
        tokens.unwrap(),
        [Token::Escaped, Token::Escaped, Token::InClass, Token::Commented, Token::Folded]
    );
}
