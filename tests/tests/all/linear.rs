//! Hostile inputs take a number of steps that is linear in their length.

use lexgen::__private::steps_of;
use lexgen::Lex;
use lexgen_core::grammar::Backend;
use lexgen_tests::random::{self, Features};
use lexgen_tests::{Interpreter, compile, feed, interpreter};

/// A spec, and an input in which each piece between two `|` is repeated.
type Case = (&'static str, &'static str);

type Read<'a> = &'a dyn Fn(&str);

const BACKING_UP: &[Case] = &[
    ("A = \"a\"\nB = /a*b/", "|a|"),
    ("A = \"a\"\nB = /(aaa)*b/\nC = /(aaaaa)*c/", "|a|"),
    (include_str!("../../../bench/grammars/c.lex"), "|/* |"),
    ("A = /a(?=a*b)/", "|a|"),
    ("A = /a(?=a*b)/", "|a|b"),
    ("A = /a+(?!a*b)/\nB = /a/", "|a|b"),
    ("A = /a/\nB = /aaa(?=a*b)/\nC = /a{40}(?=a*c)/", "|a|"),
    ("A = \"<\"\nB = /<.*?>/\nC = /é/", "|<é|"),
    ("A = \"a\" switch M\nB = /a*b/\nmode M {\nA = \"a\" switch Main\nC = /a*c/\n}", "|a|"),
    ("A = \"a\" not_after A\nB = \"a\" after A\nC = /a*c/ after A\nD = /a*d/ after B", "|a|"),
    ("A = \"a\"\ninvalid /a*b/ \"no\"", "|a|"),
];

const CLOSERS: &[Case] = &[
    ("Tag = /<(?<t>a)/ until /a*\\k<t>(?=a)/\nA = \"a\"\nFar = /a[^!]*!/", "|<aaaa|"),
    ("Text = \"<\" until /a*b/", "<|a|"),
    ("Text = /<(?<t>a*)>/ until /\\k<t>b/", "<|a|>|aa|"),
    ("Text = /<(?<t>a)/ until / *\\k<t>/", "<a| |"),
    ("Text = \"<\" until />|\\z/ nested /a[^!]*!/", "<|a|"),
];

const OTHERWISE: &[Case] = &[
    ("Text = otherwise\nB = \"b\"", "|a|b"),
    ("skip otherwise\nB = \"b\"", "|a|b"),
    ("Text = otherwise\nFar = /a[^!]*!/", "|a|"),
    ("Text = otherwise\nFar = /a[^!]*!/\nB = \"b\"", "|ab|"),
    ("Text = otherwise\nFar = /a(?=[^!]*!)/\nB = \"b\"", "|aab|"),
    ("Text = otherwise\nLong = /b+/", "a|b|"),
    ("Text = otherwise\nFar = /a[^!]*!/ after Text\nB = \"b\"", "|ab|"),
];

/// The rules of a mode that `<a` enters with the tag `a`, and `<` with an empty one.
const TAGGED: &[Case] = &[
    ("End = / *\\k<tag>/ pop\nText = otherwise", "<a| |"),
    ("End = / *\\k<tag>/ pop\nOne = \" \"", "<a| |"),
    ("End = / *\\k<tag>!/ pop\nOne = \" \"", "<| |"),
    ("End = /[ a]*\\k<tag>!/ pop\nOne = \" \"\nText = otherwise", "<a| a|"),
    ("End = / *\\k<tag>/ pop\nUp = \" \" push In", "<a| |"),
    ("End = /\\k<tag>[^!]*!/ pop\nText = otherwise", "<a|a|"),
    ("End = /\\k<tag>[^!]*!/ pop\nOne = \"a\"", "<a|a|"),
    ("End = /\\k<tag>(?=[^!]*!)/ pop\nOne = \"b\"\nText = otherwise", "<a|ab|"),
    ("End = /[ a]*\\k<tag>[^!]*!/ pop\nOne = /[ a]/", "<a| a|"),
    ("End = /[ a]*\\k<tag>[^!]*!/ pop\nOne = /[ ab]/\nFar = /a[^?]*\\?/", "<a|a ab|"),
    ("End = /\\k<tag>/\nFar = /a[^!]*!/", "<a|a|"),
    ("End = /\\k<tag>/\nFar = /[ab][^!]*!/", "<a|a|b|a|"),
    ("End = /\\k<tag>a?/\nOne = \"a\"\nFar = /a[^!]*!/", "<a|a|"),
];

/// Rules beside those of indentation, where `;` ends a line too.
const INDENTED: &[Case] = &[
    ("A = \"a\"", "|a;|"),
    ("A = \"a\"\nNote = \"#\" trivia", "|#|a;|a;|"),
    ("A = \"a\"\nskip /#+/", "|#|a"),
    ("A = /a+/", "a\n |a|\n|a|"),
    ("A = \"a\"\nFar = /a[^!]*!/", "|a\n a\n|"),
    ("A = /a(?![^!]*!)/", "|a\n a\n|"),
    ("Far = /a[^!]*!/\nrecover char", "|a\n a\n|"),
    ("A = \"a\"\nA = \"~\" join\nFar = /[a~][^!]*!/", "|~a\n ~~a\n|"),
];

#[test]
fn backing_up_is_linear() {
    BACKING_UP.iter().for_each(|(spec, input)| check(spec, input));
}

#[test]
fn the_search_for_a_closer_is_linear() {
    CLOSERS.iter().for_each(|(spec, input)| check(spec, input));
}

#[test]
fn otherwise_is_linear() {
    OTHERWISE.iter().for_each(|(spec, input)| check(spec, input));
}

#[test]
fn rules_that_repeat_the_tag_are_linear() {
    for (rules, input) in TAGGED {
        check(
            &format!("max_depth 8000\nOpen = /<(?<tag>a?)/ push In\nmode In {{\n{rules}\n}}"),
            input,
        );
    }
}

#[test]
fn indentation_is_linear() {
    let layout = "indentation Line, In, Out\ntoken In\ntoken Out\nLine = /[;\\n]/\nskip \" \"";
    for (rules, input) in INDENTED {
        check(&format!("max_depth 8\n{layout}\n{rules}"), input);
    }
}

/// Reads the input in each way that a parser may.
fn check(spec: &str, pattern: &str) {
    let [table, lanes] = [Backend::Table, Backend::Lanes].map(|it| interpreter(spec, it));
    let ways: [(&str, Read); 6] = [
        ("whole", &|input| table.lexer(input).for_each(drop)),
        ("in chunks", &|input| in_chunks(table, input, None)),
        ("with peeks", &|input| with_detours(table, input)),
        ("in chunks with peeks", &|input| in_chunks(table, input, Some(1))),
        ("on the lanes", &|input| with_detours(lanes, input)),
        ("on the lanes in chunks", &|input| in_chunks(lanes, input, Some(0))),
    ];
    for (way, read) in ways {
        let counts = steps_for(pattern, read);
        // The lanes' own steps are not counted.
        let least = if way.contains("lanes") { 0 } else { FEW };
        assert_linear(counts, least, &format!("{pattern:?} {way}:\n{spec}"));
    }
}

const FEW: u64 = 400;
const FACTOR: u64 = 8;

/// The steps for `FEW` repeats, and for `FACTOR` times as many.
fn steps_for(pattern: &str, read: impl Fn(&str)) -> [u64; 2] {
    [FEW, FACTOR * FEW].map(|count| {
        let pieces = pattern.split('|').zip([1, count as usize].into_iter().cycle());
        let input: String = pieces.map(|(piece, count)| piece.repeat(count)).collect();
        steps_of(|| read(&input))
    })
}

/// Fewer than `least` steps would mean that the loop which does the work has not counted it.
#[track_caller]
fn assert_linear([small, large]: [u64; 2], least: u64, what: &str) {
    assert!(small >= least, "only {small} steps were counted for {what}");
    assert!(large <= 2 * FACTOR * small.max(FEW), "{small} steps grew to {large} for {what}");
}

/// With `ahead`, the parser takes a token only once it can see so many more.
fn in_chunks(interpreter: Interpreter, input: &str, ahead: Option<usize>) {
    let mut stream = interpreter.grammar::<str>().stream();
    for chunk in input.as_bytes().chunks(7).map(Some).chain([None]) {
        feed(&mut stream, chunk);
        let (mut tokens, ahead) = (stream.tokens(), ahead.filter(|_| chunk.is_some()));
        while ahead.is_none_or(|n| tokens.peek_nth(n).is_some())
            && tokens.next().transpose().unwrap().is_some()
        {}
    }
}

fn with_detours(interpreter: Interpreter, input: &str) {
    let mut lexer = interpreter.lexer(input);
    while lexer.peek().is_some() {
        let checkpoint = lexer.checkpoint();
        lexer.nth(1);
        lexer.restore(checkpoint);
        lexer.next();
    }
}

#[test]
fn random_grammars_are_linear_on_repeated_text() {
    let features = [Features::All, Features::Languages, Features::Everything];
    let grammars = features.into_iter().flat_map(|it| random::samples(random::grammar(it), 40));
    for mut grammar in grammars.filter(|grammar| grammar.text) {
        grammar.max_depth = Some(65536);
        let interpreter = interpreter(&grammar.spec(), Backend::Table);
        for pattern in ["|a|", "|ab|", "|b |", "|é\n|", "-a|\n a|"] {
            let counts = steps_for(pattern, |input| interpreter.lexer(input).for_each(drop));
            assert_linear(counts, FEW, &format!("{pattern:?}{grammar:?}"));
        }
    }
}

#[test]
fn direct_code_stays_linear_through_bump_and_peek() {
    #[derive(Lex)]
    #[lexgen(backend = direct)]
    enum Bumping {
        #[token("a", |lex| lex.bump(lex.remainder().len().min(1)))]
        Two,
        #[regex("a*b")]
        Many,
    }
    let counts = steps_for("|a|", |input| {
        let mut lexer = Bumping::lexer(input);
        while lexer.peek().is_some() {
            assert!(matches!(lexer.next(), Some(Ok(Bumping::Two))));
        }
    });
    assert_linear(counts, FEW, "bump and peek");
    assert_linear(
        steps_for("|a|b", |input| assert_eq!(Bumping::lexer(input).count(), 1)),
        FEW - 32,
        "one token",
    );
}

#[test]
fn a_long_token_is_not_read_again_for_each_chunk() {
    let interpreter = interpreter("Text = /<[^>]*>(?= *;)/\nOther = /[ ;]/", Backend::Lanes);
    let input = format!("<{}>{};", "x".repeat(20_000), " ".repeat(20));
    let steps = steps_of(|| in_chunks(interpreter, &input, None));
    assert!((20_000..40_000).contains(&steps), "{steps}");
}

#[test]
fn one_unclosed_quote_leaves_the_rest_to_the_lanes() {
    let spec = "recover line\nWord = /[a-z]+/\nText = /\"[^\"]*\"/\nskip /[ \\n]+/";
    let input = "\"open\n".to_owned() + &"some words\n".repeat(5000);
    let mut lexer = interpreter(spec, Backend::Lanes).lexer(&input[..]);
    let for_quote = steps_of(|| assert!(lexer.next().unwrap().is_err()));
    let for_rest = steps_of(|| assert_eq!(lexer.flatten().count(), 10_000));
    assert!(for_quote >= 55_000 && for_rest < 5_000, "{for_quote} and {for_rest} steps");
}

#[test]
fn only_grammars_that_can_back_up_without_bound_are_guarded() {
    let is_guarded = |spec| compile(spec, Backend::Auto).unwrap().1.plan.patience.is_some();
    assert!(BACKING_UP.iter().all(|(spec, ..)| is_guarded(spec)));
    assert!(!is_guarded(include_str!("../../../bench/grammars/json.lex")));
    assert!(!is_guarded("A = \"a\"\nB = /a{1,90}b(?=cd)/"));
}
