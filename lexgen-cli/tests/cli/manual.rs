//! Runs the manual's examples, apart from the Rust ones, which are doctests of `lexgen-tests`.
//!
//! A `lex`, `nfa` or `flex` block is saved under the name in its first line, a comment. A
//! `console` block is run in the same folder, and must print what it shows.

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
    let check = |exchange: &str| {
        let (command, expected) = exchange.split_once('\n').unwrap_or((exchange, ""));
        let ran = finish(
            folder.command("sh").env("PATH", &path).args(["-c", &format!("exec 2>&1; {command}")]),
        );
        let words = |text: &str| {
            text.trim()
                .lines()
                .map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "))
                .collect::<Vec<_>>()
        };
        assert!(words(&ran.out) == words(expected), "`{command}` prints\n{}", ran.out);
    };
    exchanges.map(check).count()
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

fn pages() -> impl Iterator<Item = PathBuf> {
    files_in(&project("../docs"), &["md"]).into_iter().chain([project("../README.md")])
}
