//! Compares the lexer with rustc's own over the sources of this workspace's dependencies.
//!
//! `cargo run --release -p example-rust`

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::Command;

use example_rust::Token;
use lexgen::Span;
use ra_ap_rustc_lexer::{FrontmatterAllowed, LiteralKind, TokenKind, strip_shebang, tokenize};

type Fallible<T> = Result<T, Box<dyn Error>>;

fn main() -> Fallible<()> {
    let (mut files, mut tokens, mut different) = (0, 0, 0);
    for path in sources()? {
        let source = std::fs::read_to_string(&path).map_err(|error| error.to_string());
        let (expected, source) = match source.and_then(|source| Ok((reference(&source)?, source))) {
            Ok(both) => both,
            Err(reason) => {
                println!("skip {}: {reason}", path.display());
                continue;
            }
        };
        let found: Vec<_> =
            Token::lexer(&source).spanned().map(|(token, span)| (token.ok(), span)).collect();
        if let Some(at) =
            (0..expected.len().max(found.len())).find(|&at| expected.get(at) != found.get(at))
        {
            println!(
                "differs {}: rustc gives {:?}, lexgen {:?}",
                path.display(),
                expected.get(at),
                found.get(at)
            );
            different += 1;
        }
        (files, tokens) = (files + 1, tokens + expected.len());
    }
    println!("compared {files} files and {tokens} tokens; {different} files differ");
    if different == 0 && files > 0 { Ok(()) } else { Err("the comparison failed".into()) }
}

fn sources() -> Fallible<Vec<PathBuf>> {
    let mut cargo = Command::new(env!("CARGO"));
    let output = cargo
        .args(["metadata", "--format-version=1"])
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .output()?;
    let metadata: serde_json::Value = serde_json::from_slice(&output.stdout)
        .map_err(|_| String::from_utf8_lossy(&output.stderr))?;
    let dependencies = metadata["packages"]
        .as_array()
        .into_iter()
        .flatten()
        .filter(|package| !package["source"].is_null());
    let folders =
        dependencies.filter_map(|package| Path::new(package["manifest_path"].as_str()?).parent());
    let (mut waiting, mut files): (Vec<PathBuf>, _) =
        (folders.map(Path::to_owned).collect(), Vec::new());
    while let Some(path) = waiting.pop() {
        if path.is_dir() {
            waiting.extend(path.read_dir()?.flatten().map(|entry| entry.path()));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            files.push(path);
        }
    }
    files.sort();
    Ok(files)
}

/// rustc's tokens, or why the file is not Rust.
fn reference(source: &str) -> Result<Vec<(Option<Token>, Span)>, String> {
    // rustc takes these two off before it lexes.
    let mut at = source.len() - source.trim_start_matches('\u{FEFF}').len();
    let mut tokens = Vec::from_iter(
        strip_shebang(&source[at..]).map(|len| (Some(Token::Shebang), at..at + len)),
    );
    at = tokens.first().map_or(at, |(_, shebang)| shebang.end);
    while let Some(token) = tokenize(&source[at..], FrontmatterAllowed::No).next() {
        // Before the 2024 edition, rustc reads `#"` and `##` again as `#` and the rest.
        let len = if token.kind == TokenKind::GuardedStrPrefix { 1 } else { token.len as usize };
        if token.kind != TokenKind::Whitespace {
            let kind = kind(token.kind)
                .ok_or_else(|| format!("not valid Rust: {:?} at byte {at}", token.kind))?;
            tokens.push((Some(kind), at..at + len));
        }
        at += len;
    }
    Ok(tokens)
}

/// `None` for what rustc refuses.
fn kind(kind: TokenKind) -> Option<Token> {
    use {LiteralKind as L, TokenKind as T};
    Some(match kind {
        T::LineComment { .. } => Token::LineComment,
        T::BlockComment { terminated: true, .. } => Token::BlockComment,
        // Before the 2021 edition, a name may stand right before a quote or a hash.
        T::Ident | T::UnknownPrefix => Token::Ident,
        T::RawIdent => Token::RawIdent,
        T::Lifetime { starts_with_number: false } | T::RawLifetime | T::UnknownPrefixLifetime => {
            Token::Lifetime
        }
        T::Literal { kind, .. } => match kind {
            L::Int { empty_int: false, .. } => Token::Int,
            L::Float { empty_exponent: false, .. } => Token::Float,
            L::Char { terminated: true } => Token::Char,
            L::Byte { terminated: true } => Token::Byte,
            L::Str { terminated: true } => Token::Str,
            L::ByteStr { terminated: true } => Token::ByteStr,
            L::CStr { terminated: true } => Token::CStr,
            L::RawStr { n_hashes: Some(_) } => Token::RawStr,
            L::RawByteStr { n_hashes: Some(_) } => Token::RawByteStr,
            L::RawCStr { n_hashes: Some(_) } => Token::RawCStr,
            _ => return None,
        },
        T::BlockComment { .. } | T::Lifetime { .. } | T::InvalidIdent | T::Unknown => return None,
        _ => Token::Punct,
    })
}
