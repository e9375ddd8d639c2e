//! Rules that take no text, and switch modes in a circle.

use crate::Folder;

/// A spec in which `there` leads from `Main` to `Other`, and `back` returns.
fn spec(there: &str, back: &str, in_other: &str) -> String {
    format!(
        "skip \" \"\nskip /{there}/ switch Other\nmode Other {{\nskip /{back}/ switch Main\n{in_other}\n}}\n"
    )
}

#[test]
fn a_circle_is_refused_only_if_some_text_closes_it() {
    for (there, back, in_other, can_circle) in [
        ("(?=a)", "(?=b)", "", false),
        ("(?=a)", "(?=[ab])", "", true),
        ("(?=ab)", "(?=ac)", "", false),
        ("(?=ab)", "(?=abc)", "", true),
        ("(?=a*b)", "(?!a*b)", "", false),
        ("(?=a*b)", "(?!a*c)", "", true),
        (r"(?-u:\b)", r"(?-u:\B)", "", false),
        (r"(?m:^)", r"(?-u:\B)", "", true),
        ("(?=a)", "(?:)", "A = /a/", false),
        ("(?=a)", "(?:)", "A = /ab/", true),
        ("(?=a)", "(?:)", "A = /a(?=b)/", true),
        ("(?=ab)", "(?:)", "A = /ab+/", false),
        ("(?![a-z])", "(?:)", "A = /[^a-z]/", false),
        ("(?![a-z])", "(?:)", "A = /[^a-zé]/", true),
        ("(?=a)", "(?:)", "skip /(?=a)/ priority 1 pop", false),
    ] {
        let spec = spec(there, back, in_other);
        let ran = Folder::with(&[("a.lex", &spec)]).lexgen("check a.lex");
        assert_eq!(ran.err.contains("can lead back"), can_circle, "{spec}{}", ran.err);
        assert_eq!(ran.status, i32::from(can_circle), "{spec}{}", ran.err);
    }
}

#[test]
fn a_circle_that_no_text_closes_lexes() {
    let spec = spec(r"(?=\()", r"(?=\{)", "Paren = \"(\"") + "Brace = \"{\"\n";
    let folder = Folder::with(&[("a.lex", &spec), ("input", &"{({(".repeat(2000))]);
    let out = folder.lexgen("run a.lex input").ok();
    let kinds = out.lines().map(|line| line.split_whitespace().nth(1).unwrap());
    assert!(kinds.eq(["Brace", "Paren"].repeat(4000)));
}
