//! What a lexer costs to build: scratch crates for lexgen and logos, and the generator's stages.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use lexgen_core::files::{self, SourceFile};
use lexgen_core::pipeline;

use crate::derives::{self, Derive};
use crate::inputs::Fallible;
use crate::throughput::median;

const SQL: &str = include_str!("../grammars/sql.lex");
const GRAMMARS: [(&str, &str); 3] = [
    ("JSON", include_str!("../grammars/json.lex")),
    ("C", include_str!("../grammars/c.lex")),
    ("SQL", SQL),
];
const PROFILES: [(&str, &str); 2] = [("debug", "dev"), ("release", "release")];
const MAIN: &str = "fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    println!(\"{}\", SUM);
}";
const SUM: &str =
    "Token::lexer(&text).map(|token| token.map_or(0, |token| token as usize)).sum::<usize>()";

type Measure<'a> = &'a dyn Fn(&Scratch) -> Fallible<f64>;

pub fn report() -> Fallible<()> {
    let crates = [Scratch::new(Derive::Lexgen)?, Scratch::new(Derive::Logos)?];
    println!("\n| build cost | lexgen | logos | logos / lexgen |\n| --- | ---: | ---: | ---: |");
    // The two take turns, so that a busy moment slows both.
    let row = |name: &str, unit: &str, most_rounds: usize, measure: Measure<'_>| -> Fallible<()> {
        let (mut rounds, start) = (Vec::new(), Instant::now());
        while rounds.len() < most_rounds && start.elapsed().as_secs() < 25 {
            rounds.push([measure(&crates[0])?, measure(&crates[1])?]);
        }
        let [ours, theirs] = [0, 1].map(|side| median(rounds.iter().map(|round| round[side])));
        let digits = if unit == "s" { 2 } else { 1 };
        println!(
            "| {name} | {ours:.digits$} {unit} | {theirs:.digits$} {unit} | {:.2} |",
            theirs / ours
        );
        Ok(())
    };
    let without_lexer = MAIN.replace("SUM", "text.len()");
    for (label, profile) in PROFILES {
        row(&format!("dependencies, cold {label} build"), "s", 1, &|scratch| {
            scratch.build(&without_lexer, profile)
        })?;
    }
    let empty_size = crates[0].size()?;
    for (name, spec) in GRAMMARS {
        for (label, profile) in PROFILES {
            row(&format!("{name}, {label} rebuild"), "s", 21, &|scratch| {
                scratch.rebuild(spec, profile)
            })?;
        }
        row(&format!("{name}, size in a stripped binary"), "KB", 1, &|scratch| {
            Ok((scratch.size()? - empty_size) / 1e3)
        })?;
        row(&format!("{name}, size with `backend = table`"), "KB", 1, &|scratch| {
            if scratch.derive == Derive::Lexgen {
                scratch.rebuild(&format!("backend table\n{spec}"), "release")?;
            }
            Ok((scratch.size()? - empty_size) / 1e3)
        })?;
    }
    stages()
}

struct Scratch {
    folder: PathBuf,
    derive: Derive,
}

impl Scratch {
    fn new(derive: Derive) -> Fallible<Self> {
        let bench = Path::new(env!("CARGO_MANIFEST_DIR"));
        let (name, dependency) = match derive {
            Derive::Logos => ("logos", "logos = \"0.16\"".into()),
            _ => (
                "lexgen",
                format!("lexgen-runtime = {{ path = {:?} }}", bench.join("../lexgen-runtime")),
            ),
        };
        let folder = bench.join("target/build-cost").join(name);
        if folder.exists() {
            fs::remove_dir_all(&folder)?;
        }
        fs::create_dir_all(folder.join("src"))?;
        let package = "[package]\nname = \"scratch\"\nedition = \"2024\"\n[workspace]\n[profile.release]\nstrip = true";
        fs::write(folder.join("Cargo.toml"), format!("{package}\n[dependencies]\n{dependency}\n"))?;
        fs::write(folder.join("src/main.rs"), "")?;
        let scratch = Self { folder, derive };
        scratch.cargo(&["fetch"])?;
        Ok(scratch)
    }

    /// The time to build the crate anew, with its dependencies built.
    fn rebuild(&self, spec: &str, profile: &str) -> Fallible<f64> {
        let import = if self.derive == Derive::Logos { "use logos::Logos;\n" } else { "" };
        let source = format!(
            "{import}{}{}",
            derives::source(&derives::grammar(spec), self.derive),
            MAIN.replace("SUM", SUM)
        );
        // Without this, an incremental build would reuse nearly everything.
        self.cargo(&["clean", "--package", "scratch", "--profile", profile])?;
        self.build(&source, profile)
    }

    fn build(&self, source: &str, profile: &str) -> Fallible<f64> {
        fs::write(self.folder.join("src/main.rs"), source)?;
        let start = Instant::now();
        self.cargo(&["build", "--profile", profile])?;
        Ok(start.elapsed().as_secs_f64())
    }

    fn size(&self) -> Fallible<f64> {
        let binary = format!("target/release/scratch{}", std::env::consts::EXE_SUFFIX);
        Ok(fs::metadata(self.folder.join(binary))?.len() as f64)
    }

    fn cargo(&self, arguments: &[&str]) -> Fallible<()> {
        let mut command = Command::new("cargo");
        let output = command
            .args(arguments)
            .current_dir(&self.folder)
            .env("CARGO_TARGET_DIR", "target")
            .output()?;
        if output.status.success() {
            Ok(())
        } else {
            Err(String::from_utf8_lossy(&output.stderr).into())
        }
    }
}

/// The optimised generator on the SQL grammar, and on it with ten times the keywords.
fn stages() -> Fallible<()> {
    let keywords = SQL.lines().filter(|line| line.ends_with("ignore_case"));
    let prefixed = |prefix: char| {
        keywords.clone().map(move |line| {
            format!("X{prefix}{}\n", line.replacen('"', &format!("\"{prefix}"), 1))
        })
    };
    let tenfold = SQL.to_owned() + &"bfhjmqvwz".chars().flat_map(prefixed).collect::<String>();
    println!(
        "\n| generator, in ms | read | parse | thompson | subset | checks | hopcroft | plan | emit |"
    );
    println!("| --- |{}", " ---: |".repeat(8));
    for spec in [SQL, &tenfold] {
        let (mut last, mut times) = (Instant::now(), String::new());
        let mut lap = |_: &str| {
            times += &format!(
                " {:.1} |",
                std::mem::replace(&mut last, Instant::now()).elapsed().as_secs_f64() * 1e3
            )
        };
        let file = SourceFile::decode("sql.lex".into(), spec.as_bytes());
        let loaded = file.load(None).map_err(|error| error.message)?;
        let grammar = loaded.reading.checked().map_err(|errors| file.render(&errors, false))?;
        lap("read");
        let compiled = pipeline::compile_observed(grammar, &mut |stage| lap(stage))
            .map_err(|errors| file.render(&errors, false))?;
        files::generate(
            grammar,
            &compiled.plan,
            loaded.items().map_err(|error| error.message)?,
            None,
        );
        lap("emit");
        println!("| {} rules |{times}", grammar.rules.len());
    }
    Ok(())
}
