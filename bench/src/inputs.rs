//! Real inputs, taken from registry packages when the benchmark runs.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::contenders::{self, Field};
pub use crate::registry::Fallible;
use crate::registry::{FILE_END, files, sources};

/// The grammars that means are taken over.
pub const MAIN_GRAMMARS: [&str; 3] = ["C", "Rust", "JSON"];

pub struct Workload {
    pub grammar: &'static str,
    pub field: &'static Field,
    pub name: String,
    pub text: String,
    /// What ends each piece that gets a lexer of its own.
    pub separator: Option<&'static str>,
}

impl Workload {
    pub fn counts_in_means(&self) -> bool {
        self.separator.is_none() && MAIN_GRAMMARS.contains(&self.grammar)
    }

    pub fn pieces(&self) -> Vec<&str> {
        self.separator
            .map_or(vec![&self.text], |separator| self.text.split_inclusive(separator).collect())
    }
}

pub fn all(corpus: Option<&Path>) -> Fallible<Vec<Workload>> {
    let mut workloads = Vec::new();
    let mut add = |grammar, field, name: &str, text: &str| {
        let separator = match name.rsplit_once(" by ") {
            Some((_, "line")) => Some("\n"),
            Some((_, "file")) => Some(FILE_END),
            _ => None,
        };
        workloads.push(Workload {
            grammar,
            field,
            name: name.into(),
            text: text.into(),
            separator,
        });
    };

    let field = &contenders::c::FIELD;
    let lua = sources("lua-src", "551.1.1", "lua-5.4.9", "c")?;
    add("C", field, "sqlite3.c", &sources("libsqlite3-sys", "0.41.0", "sqlite3/sqlite3.c", "c")?);
    add("C", field, "Lua", &lua);
    add("C", field, "zlib", &sources("libz-sys", "1.1.33", "src/zlib", "c")?);
    for (name, text) in own_files(corpus, "c")? {
        add("C", field, &name, &text);
    }
    add("C", field, "Lua by file", &lua);
    add("C", field, "Lua by line", &lua);

    let field = &contenders::rust::FIELD;
    let syn = sources("syn", "3.0.10", "src", "rs")?;
    let clap = sources("clap_builder", "4.6.10", "src", "rs")?;
    add("Rust", field, "syn", &syn);
    add("Rust", field, "clap", &clap);
    let hashbrown = sources("hashbrown", "0.16.1", "src", "rs")?;
    add("Rust", field, "hashbrown", &hashbrown);
    for (name, text) in own_files(corpus, "rs")? {
        add("Rust", field, &name, &text);
    }
    add("Rust", field, "syn by file", &syn);
    add("Rust", field, "syn by line", &syn);

    let field = &contenders::json::FIELD;
    let pretty = sources("tree-sitter-rust", "0.24.2", "src", "json")?;
    let stop_words = sources("stop-words", "0.10.1", "src/iso/stopwords-iso.json", "json")?;
    add("JSON", field, "tree-sitter", &pretty);
    add("JSON", field, "tree-sitter minified", &minified(&pretty)?);
    add("JSON", field, "stop words (non-ASCII)", &stop_words);
    for (name, text) in own_files(corpus, "json")? {
        add("JSON", field, &name, &text);
        let small = minified(&text)?;
        if small.len() < text.len() * 9 / 10 {
            add("JSON", field, &format!("{name} minified"), &small);
        }
    }
    add("JSON", field, "tree-sitter by line", &pretty);

    #[cfg(feature = "sql")]
    {
        let field = &contenders::sql::FIELD;
        let pgmq = sources("pgmq", "0.34.0-alpha.7", "", "sql")?;
        add("SQL", field, "pgmq", &pgmq);
        add("SQL", field, "graphile", &sources("graphile_worker_migrations", "0.4.24", "", "sql")?);
        add("SQL", field, "stop words as names", &queries(&stop_words)?);
        add("SQL", field, "pgmq by line", &pgmq);
    }

    for (name, text) in [("syn", &syn), ("clap", &clap), ("hashbrown", &hashbrown)] {
        add("complete Rust", &crate::complete::FIELD, name, text);
    }

    add("modes", &crate::script::FIELD, "syn", &syn);
    add("modes", &crate::script::FIELD, "clap", &clap);
    Ok(workloads)
}

/// Rust with many raw strings, which neither the C nor the Rust grammar has.
pub fn with_errors() -> Fallible<String> {
    sources("unicode-width", "0.2.3", "src", "rs")
}

/// The name and text of each file with this extension in the user's folder.
fn own_files(corpus: Option<&Path>, extension: &str) -> Fallible<Vec<(String, String)>> {
    let read = |path: PathBuf| {
        let text =
            fs::read_to_string(&path).map_err(|error| format!("{}: {error}", path.display()))?;
        Ok((path.file_stem().unwrap_or_default().to_string_lossy().into(), text))
    };
    corpus
        .map_or(Ok(Vec::new()), |folder| files(folder, extension))?
        .into_iter()
        .map(read)
        .collect()
}

/// The same tokens, with no space between them.
fn minified(json: &str) -> Fallible<String> {
    let tokens = contenders::json::native::Token::lexer(json).spanned();
    tokens.map(|(token, span)| Ok(token.map(|_| &json[span])?)).collect()
}

/// Made-up queries whose names are real words that are wholly beyond ASCII.
#[cfg_attr(not(feature = "sql"), expect(dead_code))]
fn queries(stop_words: &str) -> Fallible<String> {
    let languages: serde_json::Map<String, Value> = serde_json::from_str(stop_words)?;
    let words = languages.values().filter_map(Value::as_array).flatten().filter_map(Value::as_str);
    let names: Vec<&str> =
        words.filter(|word| word.chars().all(|c| !c.is_ascii() && c.is_alphabetic())).collect();
    let query = |[a, b, c, d, e, f]: &[&str; 6]| {
        format!("SELECT {a}, {b}, {c} FROM {d} WHERE {e} = '{f}';\n")
    };
    Ok(names.as_chunks().0.iter().map(query).collect())
}
