//! What grammars take from the heap. The allocator counts for all threads, since a grammar is built
//! on one of its own, so this binary has one test.

use lexgen_dynamic::{Grammar, Limits};
use peak_alloc::PeakAlloc;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

#[test]
fn memory_is_given_back_and_stays_within_its_limit() {
    a_thousand_grammars_leave_nothing();
    building_stays_within_the_limit();
}

fn a_thousand_grammars_leave_nothing() {
    let build_use_and_drop = |round: usize| {
        let spec = format!("Word{round} = /a{round}b/ => {{ {round} }}\nbackend table");
        let spec = if round.is_multiple_of(10) { spec.replace("table", "lanes") } else { spec };
        let (grammar, input) = (Grammar::from_spec(&spec).unwrap(), format!("a{round}b"));
        assert_eq!(grammar.token_list(&input.repeat(100)).len(), 100);
        let mut lexer = grammar.lexer("a");
        lexer.next();
        assert!(lexer.diagnose().unwrap().to_string().contains(&format!("Word{round}")));
        assert!(Grammar::builder().regex("Bad", &format!("({round}")).build().is_err());
    };
    // A few things are made once, such as the block that the lanes of this thread reuse.
    build_use_and_drop(2000);
    let before = HEAP.current_usage();
    (1..=1000).for_each(build_use_and_drop);
    assert_eq!(HEAP.current_usage(), before);
}

fn building_stays_within_the_limit() {
    const LIMIT: usize = 4 << 20;
    let lines = |count: usize, line: fn(usize) -> String| (0..count).map(line).collect::<String>();
    for spec in [
        "A = /[ab]*a[ab]{30}/".into(),
        "A = /((a{999}){999}){999}/".into(),
        r"A = /\w{5000}/".into(),
        "A = /(a?){9000}b/".into(),
        format!("A = /{}/", r"\w".repeat(3000)),
        format!("A = \"{}\" ignore_case", "k".repeat(12_000)),
        lines(20, |n| format!("A{n} = /(?=.*{})./\n", char::from(b'a' + n as u8))),
        lines(50_000, |n| format!("A{n} = \"{n}\"\n")),
        format!("A = {} until {:?}", ["/a/"; 1000].join("|"), "z".repeat(4000)),
        format!("A = {} after {}", ["/a/"; 1000].join("|"), ["A"; 2000].join(",")),
        lines(150, |n| format!("A{n} = /a{{{},}}/\n", 150 - n)),
        lines(200, |n| format!("mode M{} extends M{n} {{}}\n", n + 1))
            + &format!(
                "mode {}Main {{ A = /a/{} }}",
                lines(200, |n| format!("M{n},")),
                "|/a/".repeat(200)
            ),
        format!(
            "mode {}Main {{\n{}}}",
            lines(38, |n| format!("M{n},")),
            lines(100, |n| format!("A{n} = \"{n}\" not_after A{n}\n"))
        ),
        // These build.
        r"A = /\w+/".into(),
        lines(200, |n| format!("A{n} = \"{n}\"\n")),
    ] {
        let before = HEAP.current_usage();
        HEAP.reset_peak_usage();
        let built = Grammar::from_spec_within(&spec, Limits::new().memory(LIMIT));
        let peak = HEAP.peak_usage() - before;
        assert!(peak <= LIMIT, "{peak} bytes for {spec:.40}, which gave {:?}", built.map(drop));
    }
}
