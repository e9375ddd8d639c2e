//! Each feature of logos, written once and run on both the real one and lexgen-logos.

/// Makes a test of a body that names `logos` and returns what it saw.
macro_rules! on_both {
    ($(fn $name:ident($logos:ident) $body:block)*) => {$(
        #[test]
        fn $name() {
            #[allow(dead_code, unused_imports)]
            fn theirs() -> String {
                use ::logos as $logos;
                use $logos::*;
                $body
            }
            #[allow(dead_code, unused_imports)]
            fn ours() -> String {
                use lexgen_logos as $logos;
                use $logos::*;
                $body
            }
            assert_eq!(ours(), theirs());
        }
    )*};
}

fn all(items: impl Iterator<Item: std::fmt::Debug>) -> String {
    items.map(|item| format!("{item:?}\n")).collect()
}

#[derive(Clone, Debug, Default, PartialEq)]
enum Problem {
    #[default]
    Default,
    At(usize),
    Number,
}

impl From<std::num::ParseIntError> for Problem {
    fn from(_: std::num::ParseIntError) -> Self {
        Self::Number
    }
}

on_both! {
    fn every_return_type(api) {
        #[derive(Logos, Debug)]
        #[logos(crate = api, extras = u8, error(Problem, |lex| Problem::At(lex.span().start)))]
        #[logos(skip " ")]
        #[logos(skip("A", |lex| lex.extras += 1))]
        #[logos(skip("B", callback = |_| Skip, priority = 9))]
        #[logos(skip("C", |_| { Err::<(), _>(Problem::Default) }))]
        #[logos(skip("D", |_| { Ok::<_, Problem>(Skip) }))]
        enum Token<'a> {
            #[token("a", |_| ())]
            #[token("b", |_| true)]
            #[token("c", |_| false)]
            #[token("d", skip)]
            #[token("e", |_| Token::Value(1))]
            #[token("f", |_| { Ok::<_, Problem>(Token::Value(2)) })]
            #[token("g", |_| Filter::Emit(Token::Value(3)))]
            #[token("h", |_| { FilterResult::<Token, Problem>::Emit(Token::Value(4)) })]
            #[token("i", |_| None)]
            #[token("j", |_| Some(()))]
            #[token("k", |_| { Ok::<_, Problem>(Skip) })]
            #[token("l", |_| Filter::<()>::Skip)]
            Unit,
            #[token("m", |lex| lex.extras)]
            #[token("n", |_| None)]
            #[token("o", |_| Filter::Skip)]
            #[token("p", |_| FilterResult::Error(Problem::Default))]
            #[token("q", |_| Filter::Emit("7".parse().unwrap()))]
            #[regex("[0-9]+", |lex| lex.slice().parse())]
            Value(u8),
            #[regex("x+")]
            Slice(&'a str),
        }
        all(Token::lexer("abcdefghijkl ABCD mnopq 12 999 xx ?").spanned())
    }

    fn default_priorities(api) {
        #[derive(Logos, Debug)]
        #[logos(crate = api, skip " ")]
        enum Token {
            #[token("é")] FourBytes,
            #[regex("[éè]", priority = 3)] Three,
            #[regex("è")] OneCharacter,
            #[regex("[a-z]+")] Two,
            #[regex("a[a-z]")] Four,
            #[regex("(ab|abcde)c?", priority = 5)] Five,
            #[regex("b[a-z]{2,}")] Six,
            #[regex("bb[a-z]+", priority = 7)] Seven,
            #[regex("(x|yyy)[a-z]")] Least,
            #[regex("yy[a-z]y")] Eight,
        }
        all(Token::lexer("é è a ac ab abc bcd bbd xa yyyy yyyz").spanned())
    }

    fn case_subpatterns_and_anchors(api) {
        #[derive(Logos, Debug)]
        #[logos(crate = api, skip r"\s")]
        #[logos(subpattern digit = "[0-9]", subpattern hex = "(?&digit)|[a-f]")]
        enum Token {
            #[token("élask", ignore(case))] Word,
            #[regex("0x(?&hex)+", ignore(case))] Hex,
            #[regex("#.*", allow_greedy = true)] Comment,
            #[regex(r"if(?-u:\b)")] If,
            #[regex("z$")] Last,
        }
        all(Token::lexer("\u{FEFF}ÉLAſ\u{212A} éla€ 0XaF # x\nif if").spanned())
            + &all(Token::lexer("z").spanned())
    }

    fn bytes(api) {
        #[derive(Logos, Debug)]
        #[logos(crate = api, utf8 = false, subpattern high = b"[\x80-\x8F]")]
        enum Token<'s> {
            #[token(b"\xFFk", ignore(case))] Magic,
            #[regex("(?&high)+")] High(&'s [u8]),
            #[regex(b"\\.[^a]")] Byte,
            #[regex("![^a]")] Character,
        }
        all(Token::lexer(b"\xFFK\x80\x81.\xC3\xA9!\xC3\xA9!\xC3\xFF\xFF").spanned())
    }

    fn generics_and_lifetimes(api) {
        #[derive(Logos, Debug)]
        #[logos(crate = api, type S = &str, type N = u8)]
        enum Typed<S, N> {
            #[regex("[a-z]+")] Word(S),
            #[regex("[0-9]", |lex| lex.slice().parse().ok())] Digit(N),
        }
        #[derive(Logos, Debug)]
        #[logos(crate = api, lifetime = 'b, extras = &'a [u8])]
        enum Named<'a, 'b> {
            #[token("a", |lex| &lex.extras[0])] Entry(&'a u8),
            #[token("b")] Text(&'b str),
        }
        #[derive(Logos, Debug)]
        #[logos(crate = api, lifetime = none, extras = &'a str, error(&'s str, |lex| lex.slice()))]
        enum Apart<'a> {
            #[token("a", |lex| lex.extras)] Extra(&'a str),
        }
        #[derive(Logos, Debug)]
        #[logos(crate = api, extras = Vec<&'s str>)]
        enum Renamed<'a> {
            #[token("a", |lex| { lex.extras.push(lex.slice()); lex.slice() })] Text(&'a str),
        }
        all(Typed::lexer("ab1")) + &all(Named::lexer_with_extras("ab", &[7]))
            + &all(Apart::lexer_with_extras("a?", "x")) + &all(Renamed::lexer("aa"))
    }

    fn morph_bump_and_clone(api) {
        #[derive(Logos, Clone, Debug)]
        #[logos(crate = api, extras = u8)]
        enum Outer {
            #[token("\"", |lex| lex.extras += 1)] Open,
            #[token("a", |lex| lex.bump(1))] Two,
        }
        #[derive(Logos, Clone, Debug)]
        #[logos(crate = api, extras = u32)]
        enum Inner {
            #[regex("[a-z]+")] Text,
        }
        let mut outer = Outer::lexer("a?\"text\"");
        let mut seen = all(outer.by_ref().take(2));
        seen += &format!("{outer:?} {:?} {:?}", outer.slice(), outer.remainder());
        let inners: [Lexer<Inner>; 4] = [
            outer.clone().morph(),
            outer.clone().morph_with_extras(5),
            outer.clone().morph_map_extras(|extras| u32::from(extras) + 1),
            outer.morph_default_extras(),
        ];
        for inner in inners {
            let mut spanned = inner.spanned();
            seen += &format!("{:?} {} {}", spanned.span(), spanned.extras, all(spanned.clone()));
            spanned.bump(2);
            seen += &format!("{:?} {:?}", spanned.next(), spanned.remainder());
        }
        seen
    }

    fn callbacks_take_a_shared_lexer_or_are_bare_statements(api) {
        fn length(lex: &Lexer<Token>) -> usize {
            lex.slice().len()
        }
        fn place(lex: &Lexer<Token>) -> Problem {
            Problem::At(lex.span().start)
        }
        #[derive(Logos, Debug)]
        #[logos(crate = api, extras = usize, error(Problem, place))]
        #[logos(skip(" ", |lex| lex.extras += 10;))]
        enum Token {
            #[regex("[a-z]+", length)] Word(usize),
            #[token("\n", |lex| lex.extras += 1; Skip)] Newline,
            #[token("=", callback = |lex| let seen = lex.extras; seen + 1, priority = 3)] Seen(usize),
            #[token("!", |lex| if lex.extras > 0 { lex.extras = 0 } lex.extras)] Reset(usize),
        }
        all(Token::lexer("abc\n ?=!="))
    }

    fn generic_code_needs_no_more_bounds(api) {
        fn grow<T: for<'s> Logos<'s, Source = str, Extras = ()>>(mut text: String) -> String {
            let mut lex = Lexer::<T>::new(&text);
            lex.next();
            text.push('b');
            text
        }
        fn is_inert(_: &(impl Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe)) {}
        fn count<T: Logos<'static, Source = str, Extras = ()> + 'static>(lex: Lexer<'static, T>) -> usize {
            is_inert(&lex);
            std::thread::spawn(move || lex.count()).join().unwrap()
        }
        trait Language {
            const GRAMMAR: u8 = 1;
            const PLAIN: u8 = 2;
            type Grammar: Default + std::fmt::Debug;
        }
        fn own_items<'s, T: Logos<'s> + Language>() -> String {
            format!("{} {} {:?}", T::GRAMMAR, T::PLAIN, T::Grammar::default())
        }
        #[derive(Logos)]
        #[logos(crate = api)]
        enum Token {
            #[token("a")] A,
        }
        impl Language for Token {
            type Grammar = bool;
        }
        format!("{} {} {}", grow::<Token>("a".into()), count(Token::lexer("aa")), own_items::<Token>())
    }

    fn the_source_trait(api) {
        fn probe<S: Source + ?Sized>(source: &S) -> String {
            let chunks = (source.read::<u8>(1), source.read::<&[u8; 2]>(2), source.read::<&[u8; 9]>(0));
            format!("{} {chunks:?} {:?} {} {}", source.len(), source.slice(0..1), source.is_boundary(2), source.find_boundary(2))
        }
        probe("aéb") + &probe("aéb".as_bytes()) + &probe(&String::from("aéb"))
    }
}

#[test]
fn spellings_from_older_versions_work() {
    use lexgen_logos::Logos;
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = lexgen_logos, source = [u8])]
    enum Named {
        #[token("ék", ignore(ascii_case))]
        Word,
        #[regex("x[a-c]", ignore(ascii_case))]
        Pair,
    }
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = lexgen_logos)]
    enum Implied {
        #[token(b"\xFF")]
        High,
    }
    assert_eq!(
        Named::lexer("éKXB".as_bytes()).collect::<Vec<_>>(),
        [Ok(Named::Word), Ok(Named::Pair)]
    );
    assert!(
        ["Ék", "é\u{212A}"]
            .iter()
            .all(|input| Named::lexer(input.as_bytes()).next() == Some(Err(())))
    );
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = lexgen_logos, skip " *")]
    enum Starred<'s> {
        #[regex("-?(a|b?)*c?")]
        Text(&'s str),
    }
    let texts: Vec<_> =
        Starred::lexer("-  abc c?").map(|token| token.map(|Starred::Text(text)| text)).collect();
    assert_eq!(texts, [Ok("-"), Ok("abc"), Ok("c"), Err(())]);
    assert_eq!(Implied::lexer(b"\xFF").next(), Some(Ok(Implied::High)));
}

#[test]
fn ascii_case_has_the_priorities_of_the_versions_that_had_it() {
    use lexgen_logos::Logos;
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = lexgen_logos, skip " ")]
    enum Token {
        #[regex("é", ignore(ascii_case))]
        Accent,
        #[regex("[a-zé]+", ignore(ascii_case))]
        Word,
    }
    assert_eq!(Token::lexer("é éA").collect::<Vec<_>>(), [Ok(Token::Accent), Ok(Token::Word)]);
}

#[test]
fn the_differences_and_the_edits_are_as_the_manual_says() {
    use lexgen_logos::{Lexer, Logos};
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = lexgen_logos, source = [u8], skip("rem", ignore(case)))]
    enum Token {
        #[regex(r#"(?-u)"[^"]*""#)]
        AnyBytes,
        #[regex("'[^']*'")]
        Text,
        #[token("...")]
        Dots,
        #[regex("a$")]
        Last,
    }
    let lex = |input: &'static [u8]| Token::lexer(input).spanned().collect::<Vec<_>>();
    assert_eq!(lex(b"REM\"a\xFF\""), [(Ok(Token::AnyBytes), 3..7)]);
    assert_eq!(lex(b"'a\xFF'")[0].0, Err(()));
    assert_eq!(lex(b"..a"), [(Err(()), 0..2), (Ok(Token::Last), 2..3)]);
    assert_eq!(Lexer::<Token>::new_partial(b"a").next(), None);
}
