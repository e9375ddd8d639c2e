//! Specs of several files.

use crate::Folder;

fn nested() -> Folder {
    let folder = Folder::with(&[(
        "a.lex",
        "include \"parts/words.lex\"\ninclude \"./digits.lex\"\nNumber = /(?&digit)+/\n",
    )]);
    std::fs::create_dir(folder.path("parts")).unwrap();
    folder.write("digits.lex", "let digit = /[0-9]/");
    folder
        .write("parts/words.lex", "include \"../digits.lex\"\r\nskip \" \"\r\nWord = /[a-z]+/\r\n");
    folder
}

#[test]
fn a_file_is_read_once_relative_to_the_one_that_includes_it() {
    let folder = nested();
    let flat = "let digit = /[0-9]/\nskip \" \"\nWord = /[a-z]+/\nNumber = /(?&digit)+/\n";
    folder.write("flat.lex", flat);
    assert_eq!(folder.lexgen("generate a.lex").ok(), folder.lexgen("generate flat.lex").ok());
}

#[test]
fn messages_point_into_the_right_file() {
    let folder = nested();
    folder.write("parts/words.lex", "# Words\nWord = /[a-z0-9]+/\nBad = /(/");
    folder.lexgen("check a.lex").fails(1, "words.lex:3:8");
    folder.write("parts/words.lex", b"\n\nA = \"\xE9\"");
    folder.lexgen("check a.lex").fails(1, "words.lex:3:6");
    folder.write("parts/words.lex", "# Words\nWord = /[a-z0-9]+/");
    let printed = folder.lexgen("check a.lex --format json").ok();
    let finding: serde_json::Value = serde_json::from_str(&printed).unwrap();
    let [own, other] = [0, 1].map(|label| &finding["labels"][label]);
    assert_eq!([&finding["file"], &own["file"]], ["a.lex", "a.lex"]);
    assert!(other["file"].as_str().unwrap().ends_with("words.lex"), "{other}");
    assert_eq!([&own["start"]["line"], &other["start"]["line"]], [3, 2]);
}

#[test]
fn generated_code_follows_every_file() {
    let folder = nested();
    folder.write("parts/words.lex", "\nWord = /[a-z]+/ => { true }");
    folder.lexgen("generate a.lex -o a.rs").ok();
    assert!(folder.read("a.rs").contains("/* words.lex:2 */"));
    folder.write("digits.lex", "let digit = /[0-7]/");
    folder.lexgen("generate a.lex -o a.rs --check").fails(1, "is stale");
    folder.lexgen("generate a.lex -o digits.lex").fails(2, "is the grammar itself");
}

#[test]
fn misuse_is_refused() {
    let twice = "mode A { include \"b.lex\" }\nmode B { include \"b.lex\" }";
    for (a, b, message) in [
        ("include \"a.lex\"", "", "would include itself"),
        ("include \"b.lex\"", "include \"a.lex\"", "would include itself"),
        ("include \".\"", "", "not a regular file"),
        (twice, "C = \"c\"", "its rules would be missing here"),
        ("mode A { include \"b.lex\" }", "mode B { }", "move the `include` out of it"),
        ("mode A { include \"b.lex\" }", "}", "b.lex:1:1"),
        ("include \"b.lex\"\nA = \"a\"", "mode B {", "block is not closed"),
    ] {
        Folder::with(&[("a.lex", a), ("b.lex", b)]).lexgen("check a.lex").fails(1, message);
    }
}
