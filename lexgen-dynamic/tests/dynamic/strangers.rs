//! A spec from a stranger gets an answer within the program's limits.

use lexgen_dynamic::{Grammar, Limits};

use crate::tokens;

#[test]
fn no_spec_raises_a_limit_and_each_limit_names_the_rule() {
    let limits =
        [Limits::new().states(500), Limits::new().work(50_000), Limits::new().memory(1 << 20)];
    let spec = "max_states 4000000000\nFirst = \"x\"\nHuge = /[ab]*a[ab]{11}/\nLast = \"y\"";
    assert!(Grammar::from_spec(spec).is_ok());
    for limits in limits {
        assert!(Grammar::from_spec_within("First = \"x\"", limits).is_ok());
        let error = Grammar::from_spec_within(spec, limits).unwrap_err();
        let finding = &error.findings()[0];
        assert!(finding.message.starts_with("`Huge`") && finding.places[0].line == 3, "{error}");
        assert!(!error.to_string().contains("raise `max_states`"), "{error}");

        let built = Grammar::builder().regex("Huge", "[ab]*a[ab]{11}").limits(limits).build();
        assert_eq!(built.unwrap_err().findings()[0].message, finding.message);
    }
}

#[test]
fn a_spec_may_lower_a_limit() {
    let error = Grammar::from_spec("max_states 3\nLong = \"abcdef\"").unwrap_err();
    assert_eq!(error.findings()[0].message, "`Long` takes the DFA past 3 states");
}

#[test]
fn the_least_and_the_greatest_limits_are_answered() {
    for set in [Limits::states, Limits::work, Limits::memory] {
        assert!(Grammar::from_spec_within("A = /a+/", set(Limits::new(), 0)).is_err());
        assert!(Grammar::from_spec_within("A = /a+/", set(Limits::new(), usize::MAX)).is_ok());
    }
}

#[test]
fn copies_of_a_rule_are_refused_before_they_fill_the_memory() {
    let spec = format!("Wide = {} until {:?}", ["/a/"; 20_000].join("|"), "z".repeat(500_000));
    let error = Grammar::from_spec(&spec).unwrap_err();
    let messages: Vec<_> = error.findings().iter().map(|finding| &finding.message).collect();
    assert_eq!(messages, ["`Wide` takes the rules past the limit on memory"]);
}

#[test]
fn the_search_for_circles_of_empty_rules_gives_up() {
    let modes: Vec<String> = (0..200).map(|mode| format!("M{mode}")).collect();
    let switches = "skip \"\" switch Main\n".repeat(500);
    let spec = format!("mode {} {{\n{switches}}}\nA = \"a\"", modes.join(","));
    let error = Grammar::from_spec(&spec).unwrap_err();
    let gives_up = |it: &&lexgen_dynamic::Finding| it.message.contains("too many such rules");
    assert_eq!(error.findings().iter().filter(gives_up).count(), 1);
}

/// The caller needs an eighth of the 2 MB that a thread has by default.
#[test]
fn deep_specs_need_little_of_the_callers_stack() {
    let nest = |open: &str, inside: &str, close: &str, depth: usize| {
        format!("{}{inside}{}", open.repeat(depth), close.repeat(depth))
    };
    let test = move || {
        for (depth, is_built) in [(60, true), (20_000, false)] {
            for spec in [
                format!("A = /{}/", nest("(", "a", ")+", depth)),
                format!("A = /{}/", nest("(b|", "a", ")", depth)),
                format!("A = /{}/", nest("[", "a", "]", depth)),
                format!("A = \"a\" => {}", nest("{", "", "}", depth)),
                format!("A = \"a\" => {{ {}1 }}", "!-".repeat(depth * 15)),
                format!("A({}) = \"a\"", nest("Box<", "u8", ">", depth * 5)),
            ] {
                let grammar = Grammar::from_spec(&spec);
                assert_eq!(grammar.is_ok(), is_built, "{}", &spec[..40]);
                grammar.inspect(|grammar| assert_eq!(tokens(grammar, "a"), "A:a")).ok();
            }
        }
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(test).unwrap().join().unwrap();
}

#[test]
fn a_flood_of_warnings_hides_no_error() {
    let shadowed = "A = \"a\"\n".to_owned() + &"B = \"a\"\n".repeat(300);
    assert_eq!(Grammar::from_spec(&shadowed).unwrap().warnings().len(), 100);
    let error = Grammar::from_spec(&format!("{shadowed}C = /(?<c>c{{2000}})/")).unwrap_err();
    assert!(error.findings().len() <= 100 && error.findings().last().unwrap().is_error());
}
