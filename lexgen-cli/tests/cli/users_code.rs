//! The user's own Rust, on its way through `lexgen generate`.

use crate::{Folder, finish};

/// What rustc says of the standalone lexer for `grammar`, in a private module of a program.
fn build(name: &str, grammar: &str, main: &str) -> (Folder, crate::Ran) {
    let folder = Folder::with(&[(name, grammar), ("main.rs", &format!("mod a;\n{main}"))]);
    folder.lexgen(&format!("generate {name} --standalone -o a.rs")).ok();
    let arguments = ["--edition=2024", "-Dwarnings", "--emit=metadata", "main.rs"];
    let ran = finish(folder.command("rustc").args(arguments));
    (folder, ran)
}

#[test]
fn code_that_a_formatter_would_spoil_is_kept_as_written() {
    let float = "{ lex.slice().parse().ok().filter(|x| (0. ..=1.).contains(x)) /* a comment */ }";
    let spec = format!(
        "/// One\rtwo \u{202E}.
        use ::core::{{fmt::Debug as Shown, mem}}
        kind Kind
        extras [u8; {{ let _ = 0. ..=1.; 1 }}]
        A(f64) = /[0-9.]+/ => {float}
        /// Three\rfour __user0_0!().
        B([u8; {{ const N: usize = 1; N }}]) = \"b\" => {{ use {{::std::hint, ::core::convert}}; hint::black_box(convert::identity([1])) }}
        C = \"c\" => {{ let _: &dyn Shown = &mem::take(&mut \"two\n  lines\"); }}"
    );
    let (folder, ran) = build("a.lex", &spec, "fn main() {}");
    ran.ok();
    let code = folder.read("a.rs");
    assert!(code.contains(float) && code.contains("\"two\n  lines\""), "{code}");
}

#[test]
fn the_items_beside_a_derive_are_kept_as_written() {
    let helper = "fn small(lex: &Lexer<Token>) -> bool {\n    // Why.\n    use {::std::fmt as _, ::core::mem};\n    (0. ..=1.).contains(&(mem::size_of_val(lex.slice()) as f32))\n}";
    let source = format!(
        "use {{::core::convert::identity}};
        use lexgen::{{Lex, Lexer}};
        #[allow(unused_imports)]
        {helper}
        #[derive(Lex)]
        #[repr(u8)]
        enum Token {{
            #[regex(\"a+\", small)] A = {{ let _ = 0. ..=1.; identity(1) }},
            #[deprecated] #[token(\"b\")] B,
        }}"
    );
    let (folder, ran) = build("source.rs", &source, "fn main() {}");
    ran.ok();
    assert!(folder.read("a.rs").contains(helper));
}

#[test]
fn rustc_reports_a_wrong_callback_once_and_with_the_line_of_its_rule() {
    let spec = "A(u8) = \"a\" => { \"text\" }\n\nB = \"b\" => {\n  lex.slice().len()\n}\nC = \"c\" => { static X = 1; }";
    let errors = build("a.lex", spec, "fn main() {}").1.err;
    for place in ["/* a.lex:1 */", "/* a.lex:3 */", "/* a.lex:6 */"] {
        let reports = errors.split("\nerror").filter(|report| report.contains(place));
        assert_eq!(reports.count(), 1, "{place} in {errors}");
    }
    assert!(errors.contains("(), bool, Skip or a token"), "{errors}");
}

#[test]
fn lints_reach_callbacks() {
    let spec = "A = \"a\" => { lex.slice().parse::<u8>(); }";
    build("a.lex", spec, "fn main() {}").1.fails(1, "Result` that must be used");
}

#[test]
fn conditions_are_applied_where_known_and_named_where_not() {
    let source = r#"
#[cfg(false)]
#[derive(lexgen::Lex)]
enum Gone { #[token("a")] A }
#[cfg_attr(not(any()), derive(lexgen::Lex), lexgen(skip " "))]
#[cfg_attr(test, derive(Debug))]
enum Token {
    #[cfg(all(unix, any()))] #[token("old")] Old,
    #[cfg_attr(all(), cfg_attr(any(unix, true), token("on")))] On,
    #[regex("[a-z]+")] Word,
}"#;
    let (folder, ran) = build("known.rs", source, "fn main() {}");
    ran.ok();
    folder.write("input", "old on");
    let ran = folder.lexgen("run known.rs input");
    assert_eq!(ran.err, "");
    assert_eq!(ran.ok().split_whitespace().skip(1).step_by(3).collect::<Vec<_>>(), ["Word", "On"]);

    folder.write("open.rs", source.replace("all(unix, any())", "feature = \"old\""));
    for call in ["run open.rs input", "check open.rs"] {
        let note = "open.rs:8: `#[cfg(feature = \"old\")]` depends on the build";
        folder.lexgen(call).fails(0, note);
    }
    folder.lexgen("generate open.rs").fails(1, "a lexer that depends on `cfg`");
}
