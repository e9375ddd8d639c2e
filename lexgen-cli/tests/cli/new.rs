//! `lexgen new`.

use crate::{Folder, LEXGEN, files_in, finish, project};

#[test]
fn lists_and_writes_every_spec_of_the_examples() {
    let folder = Folder::with(&[]);
    let mut names = String::new();
    for spec in files_in(&project("../examples/languages/specs"), &["lex"]) {
        let name = spec.file_stem().unwrap().to_str().unwrap();
        let text = std::fs::read_to_string(&spec).unwrap();
        assert_eq!(folder.lexgen(&format!("new {name}")).ok(), text);
        assert_eq!(folder.lexgen(&format!("new {} -o {name}.lex", name.to_uppercase())).ok(), "");
        assert_eq!(folder.read(&format!("{name}.lex")), text);
        names += &format!("{name}\n");
    }
    assert_eq!(folder.lexgen("new").ok(), names);
}

#[test]
fn a_new_spec_runs_with_nothing_to_say() {
    let folder = Folder::with(&[]);
    folder.lexgen("new php -o my.lex").ok();
    let sample = project("../examples/languages/samples/php.php");
    let ran = finish(folder.command(LEXGEN).args(["run", "my.lex"]).arg(sample));
    assert_eq!(ran.err, "");
    assert!(ran.ok().contains("9:1\tHeredocEnd\t\"    HTML\""));
}

#[test]
fn never_overwrites_and_says_what_is_wrong() {
    let folder = Folder::with(&[("mine.lex", "# mine")]);
    folder.lexgen("new go -o mine.lex").fails(2, "mine.lex exists already");
    assert_eq!(folder.read("mine.lex"), "# mine");
    folder.lexgen("new go -o missing/go.lex").fails(2, "cannot write missing/go.lex");
    folder.lexgen("new pyhton -o a.lex").fails(2, "no spec for `pyhton`; did you mean `python`?");
    folder.lexgen("new -o a.lex").fails(2, "<LANGUAGE>");
    assert!(!folder.path("a.lex").exists());
}
