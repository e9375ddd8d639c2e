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
fn each_new_spec_reads_its_sample_and_draws_no_warning() {
    let folder = Folder::with(&[]);
    let samples = std::fs::read_dir(project("../examples/languages/samples")).unwrap();
    let mut names = Vec::new();
    for sample in samples.map(|entry| entry.unwrap().path()) {
        let name = sample.file_stem().unwrap().to_str().unwrap();
        folder.lexgen(&format!("new {name} -o {name}.lex")).ok();
        assert_eq!(folder.lexgen(&format!("check {name}.lex")).err, "");
        let ran = finish(folder.command(LEXGEN).arg("run").arg(format!("{name}.lex")).arg(&sample));
        assert_eq!(ran.err, "");
        assert!(ran.ok().lines().count() > 40, "{name}");
        names.push(format!("{name}\n"));
    }
    names.sort();
    assert_eq!(folder.lexgen("new").ok(), names.concat());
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
