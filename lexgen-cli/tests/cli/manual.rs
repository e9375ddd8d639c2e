//! Runs the manual's examples, apart from the Rust ones, which are doctests of `lexgen-tests`.
//!
//! A `lex`, `nfa` or `flex` block is saved under the name in its first line, a comment. A
//! `console` block is run in the same folder, and must print what it shows. An input that it pipes
//! into `lexgen run` must give the same kinds of token as Windows would save it.

use std::path::{Path, PathBuf};

use crate::{Folder, LEXGEN, files_in, finish, project};

#[test]
#[cfg(unix)]
fn every_example_does_what_it_shows() {
    let mut commands = 0;
    for page in pages() {
        let (text, folder) = (std::fs::read_to_string(&page).unwrap(), Folder::with(&[]));
        for block in text.split("\n```").skip(1).step_by(2) {
            let (language, body) = block.split_once('\n').unwrap();
            match language {
                "lex" | "nfa" => {
                    let name = body.lines().next().unwrap().trim_start_matches("# ");
                    folder.write(name, body);
                    folder
                        .lexgen(&format!(
                            "{} {name}",
                            if language == "lex" { "check" } else { "explain" }
                        ))
                        .ok();
                }
                "flex" => folder.write(body.split(' ').nth(1).unwrap(), format!("{body}\n")),
                "console" => commands += session(&folder, body),
                _ => assert!(
                    ["rust", "rust,no_run", "sh", "toml", "text"].contains(&language),
                    "{language} in {}",
                    page.display()
                ),
            }
        }
    }
    assert!(commands >= 10, "only {commands} commands were found");
}

fn session(folder: &Folder, transcript: &str) -> usize {
    let path = format!(
        "{}:{}",
        Path::new(LEXGEN).parent().unwrap().display(),
        std::env::var("PATH").unwrap()
    );
    let transcript = format!("\n{transcript}");
    let exchanges = transcript.split("\n$ ").skip(1);
    let run = |command: &str| {
        let script = format!("exec 2>&1; {command}");
        finish(folder.command("sh").env("PATH", &path).args(["-c", &script]))
    };
    let check = |exchange: &str| {
        let (command, expected) = exchange.split_once('\n').unwrap_or((exchange, ""));
        let ran = run(command);
        let words = |text: &str| {
            text.trim()
                .lines()
                .map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "))
                .collect::<Vec<_>>()
        };
        assert!(words(&ran.out) == words(expected), "`{command}` prints\n{}", ran.out);
        if let Some(variant) = as_on_windows(folder, command) {
            assert_eq!(kinds(&run(&variant).out), kinds(&ran.out), "{variant}");
        }
    };
    exchanges.map(check).count()
}

/// `command` with a byte-order mark and CRLF in its input, if it prints the tokens of one.
fn as_on_windows(folder: &Folder, command: &str) -> Option<String> {
    let (input, call) = command.strip_prefix("printf ")?.split_once(" | lexgen run ")?;
    let input = input.replace(r"\n", r"\r\n");
    // To a byte lexer, the mark is three bytes like any others.
    let reads_bytes = folder.read(call.split(' ').next()?).contains(" bytes\n");
    let mark = if reads_bytes { "" } else { r"\357\273\277" };
    Some(format!(r"{{ printf '{mark}'; printf {input}; }} | lexgen run {call}"))
}

/// The second column of each row of tokens.
fn kinds(printed: &str) -> Vec<&str> {
    printed.lines().filter_map(|row| row.split('\t').nth(1)).collect()
}

#[test]
fn the_recipe_for_debug_builds_optimises_the_runtime_and_nothing_of_the_user() {
    let recipes = std::fs::read_to_string(project("../docs/recipes.md")).unwrap();
    let profiles = recipes.split_once("```toml").unwrap().1.split_once("```").unwrap().0;
    let manifest = format!(
        "[package]\nname = 'user'\nedition = '2024'\n[lib]\npath = 'lib.rs'\n[workspace]\n\
         [dependencies]\nlexgen-runtime = {{ path = {:?}, default-features = false }}\n{profiles}",
        project("../lexgen-runtime"),
    );
    let folder = Folder::with(&[("Cargo.toml", &manifest), ("lib.rs", "")]);
    let arguments = ["check", "--verbose", "--offline", "--target-dir", "target"];
    let ran = finish(folder.command(env!("CARGO")).args(arguments));
    assert_eq!(ran.status, 0, "{}", ran.err);
    // A build script is compiled with the profile that a derive is.
    for (name, is_optimised) in [("lexgen", true), ("build_script_build", true), ("user", false)] {
        let call = ran.err.lines().find(|line| line.contains(&format!("--crate-name {name} ")));
        assert_eq!(call.unwrap().contains("opt-level=3"), is_optimised, "{}", ran.err);
    }
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let mut links = 0;
    for page in pages() {
        let text = std::fs::read_to_string(&page).unwrap();
        let prose = text.split("\n```").step_by(2).flat_map(|part| part.split('`').step_by(2));
        let targets = prose.flat_map(|part| part.split("](").skip(1));
        let targets = targets.filter_map(|rest| Some(rest.split_once(')')?.0));
        for target in targets.filter(|target| !target.starts_with("https:")) {
            let (file, anchor) = target.split_once('#').unwrap_or((target, ""));
            let path = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let is_there = path.exists() && (anchor.is_empty() || has_heading(&path, anchor));
            assert!(is_there, "{} links to {target}", page.display());
            links += 1;
        }
    }
    assert!(links >= 100, "only {links} links were found");
}

fn pages() -> impl Iterator<Item = PathBuf> {
    files_in(&project("../docs"), &["md"]).into_iter().chain([project("../README.md")])
}

fn has_heading(page: &Path, anchor: &str) -> bool {
    let anchor_of = |heading: &str| {
        let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        words.replace(|c: char| !c.is_alphanumeric() && !"-_".contains(c), "")
    };
    let text = std::fs::read_to_string(page).unwrap();
    text.lines().any(|line| line.starts_with('#') && anchor_of(line) == anchor)
}
