//! The command line.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{ArgGroup, Args, Parser, Subcommand, ValueEnum};
use lexgen_core::grammar::Backend;

/// A lexer generator for Rust.
#[derive(Parser)]
#[command(
    name = "lexgen",
    version,
    after_help = "\
Examples:
  lexgen new python -o token.lex         start from the spec of a whole language
  lexgen run json.lex data.json          tokenize a file, with no compile step
  lexgen generate json.lex -o lexer.rs   write the lexer as Rust
  lexgen check src/token.rs              check a derive
  lexgen explain --regex '(a|b)*abb'     show the automata
  lexgen import scan.l -o scan.lex       bring a flex grammar over

Exit status: 0 fine; 1 the grammar or the input has errors, or a file is stale;
2 a wrong call or an I/O failure."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Write the spec of a whole language, to start from
    New(New),
    /// Write a grammar's lexer as Rust
    Generate(Generate),
    /// Tokenize files or standard input, with no compile step
    Run(Run),
    /// Report a grammar's errors and warnings
    Check(Check),
    /// Show why an input gives its tokens, or the automata of a grammar
    Explain(Explain),
    /// Turn a flex file into a spec
    Import(Import),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(lexgen completions bash)")]
    Completions {
        /// The shell to complete for
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  lexgen new                       list the languages
  lexgen new python -o token.lex")]
pub struct New {
    /// The language; leave it out to list them all
    pub language: Option<String>,
    /// Write to this file, which must not exist, instead of standard output
    #[arg(short, long, value_name = "FILE", requires = "language")]
    pub output: Option<PathBuf>,
}

#[derive(Args)]
pub struct GrammarFile {
    /// A .lex spec, or a .rs file that holds a derive
    #[arg(value_name = "GRAMMAR")]
    pub path: PathBuf,
    /// The enum to use, where the file has several
    #[arg(long, value_name = "NAME")]
    pub lexer: Option<String>,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  lexgen generate token.lex -o src/token.rs
  lexgen generate token.lex -o src/token.rs --standalone --check")]
pub struct Generate {
    #[command(flatten)]
    pub grammar: GrammarFile,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Write nothing, and fail if the file is not what would be written
    #[arg(long, requires = "output")]
    pub check: bool,
    /// Include the runtime, so that the code needs no crate, not even std
    #[arg(long)]
    pub standalone: bool,
    /// Let standalone code use std, which adds streams and the lanes back end
    #[arg(long, requires = "standalone")]
    pub std: bool,
    /// Leave `unsafe` out of standalone code, for a crate that forbids it
    #[arg(long, requires = "standalone")]
    pub forbid_unsafe: bool,
    /// Keep the scanners that this grammar does not use, so that other lexers can share the runtime
    #[arg(long, requires = "standalone")]
    pub whole_runtime: bool,
    /// Override the grammar's back end
    #[arg(long, value_parser = backend())]
    pub backend: Option<Backend>,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  lexgen run c.lex main.c
  cat big.json | lexgen run json.lex --format jsonl")]
pub struct Run {
    #[command(flatten)]
    pub grammar: GrammarFile,
    /// The inputs; none, or -, for standard input
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// How to print tokens
    #[arg(long, value_enum, default_value_t = TokenFormat::Text)]
    pub format: TokenFormat,
    /// Show skipped text too
    #[arg(long)]
    pub skipped: bool,
    /// Start each input in this mode
    #[arg(long, value_name = "NAME")]
    pub mode: Option<String>,
    /// The most bytes that one token and its look-ahead may take [default: 64 MiB]
    #[arg(long, value_name = "BYTES")]
    pub max_token: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum TokenFormat {
    /// Position, kind and text
    Text,
    /// One JSON object for each token
    Jsonl,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  lexgen check token.lex --deny-warnings
  lexgen check src/token.rs --format json")]
pub struct Check {
    #[command(flatten)]
    pub grammar: GrammarFile,
    /// Fail on warnings too
    #[arg(long)]
    pub deny_warnings: bool,
    /// Silence a warning, by its name
    #[arg(long, value_name = "WARNING")]
    pub allow: Vec<String>,
    /// How to print findings
    #[arg(long, value_enum, default_value_t = ReportFormat::Text)]
    pub format: ReportFormat,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum ReportFormat {
    /// With the source, on standard error
    Text,
    /// One JSON object for each finding, on standard output
    #[value(alias = "jsonl")]
    Json,
}

#[derive(Args)]
#[command(group = ArgGroup::new("subject").required(true), after_help = "\
Examples:
  lexgen explain token.lex                               sizes, times and the back end
  lexgen explain --regex '(a|b)*abb' --stage dfa --steps the subset construction
  lexgen explain token.lex --rule Number --format svg    a picture of one rule
  lexgen explain token.lex --input '1..2'                why these tokens")]
pub struct Explain {
    /// A .lex spec, a .rs file that holds a derive, or a .nfa file
    #[arg(value_name = "GRAMMAR", group = "subject")]
    pub path: Option<PathBuf>,
    /// One regex, in place of a file
    #[arg(long, value_name = "R", group = "subject", allow_hyphen_values = true)]
    pub regex: Option<String>,
    /// The enum to use, where the file has several
    #[arg(long, value_name = "NAME", conflicts_with = "regex")]
    pub lexer: Option<String>,
    /// The automaton to show [default: all three as tables, min otherwise]
    #[arg(long, value_enum)]
    pub stage: Option<Stage>,
    /// How to show it [default: table]
    #[arg(long, value_enum)]
    pub format: Option<Format>,
    /// Narrate the work lists of the subset construction and of Hopcroft's algorithm
    #[arg(long)]
    pub steps: bool,
    /// Say for each token of this input which rules matched, and why one of them won
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true, conflicts_with_all = ["stage", "format", "steps", "trace", "rule"])]
    pub input: Option<String>,
    /// Follow this input through the states of the minimal DFA
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true, conflicts_with_all = ["stage", "format", "steps"])]
    pub trace: Option<String>,
    /// Keep only the rules of this token, or `skip`
    #[arg(long, value_name = "NAME", conflicts_with = "regex")]
    pub rule: Option<String>,
    /// Keep only the rules of this mode; with --input, start in it
    #[arg(long, value_name = "NAME", conflicts_with = "regex")]
    pub mode: Option<String>,
    /// Show a text lexer's automata as they run, on the bytes of UTF-8
    #[arg(long)]
    pub bytes: bool,
    /// The most states to draw
    #[arg(long, value_name = "N", default_value_t = 150)]
    pub max_drawn: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Stage {
    /// The ε-NFA of Thompson's construction
    Nfa,
    /// The DFA of the subset construction
    Dfa,
    /// The minimal DFA of Hopcroft's algorithm
    Min,
}

impl From<Stage> for lexgen_tools::explain::Stage {
    fn from(stage: Stage) -> Self {
        match stage {
            Stage::Nfa => Self::Nfa,
            Stage::Dfa => Self::Dfa,
            Stage::Min => Self::Min,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// As a textbook writes it
    Table,
    /// For Graphviz
    Dot,
    /// For Markdown pages
    Mermaid,
    /// A picture, drawn by Graphviz's dot
    Svg,
    /// For programs
    Json,
}

#[derive(Args)]
#[command(after_help = "\
Whatever cannot be translated is marked with TODO in the spec, and listed on standard error.

Example:
  lexgen import scan.l -o scan.lex")]
pub struct Import {
    /// A flex file
    #[arg(value_name = "FILE.l")]
    pub path: PathBuf,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE.lex")]
    pub output: Option<PathBuf>,
}

fn backend() -> impl TypedValueParser<Value = Backend> {
    let named = |name: String| Backend::ALL.into_iter().find(|backend| backend.name() == name);
    PossibleValuesParser::new(Backend::ALL.map(Backend::name))
        .map(move |name| named(name).unwrap_or(Backend::Auto))
}
