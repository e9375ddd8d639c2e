//! Compares the lexer with CPython's `tokenize` over its standard library.
//!
//! `cargo run --release -p example-python`

use std::error::Error;
use std::io::{BufRead, BufReader, Read};
use std::process::{Command, Stdio};

use example_python::Token;

fn main() -> Result<(), Box<dyn Error>> {
    let python = std::env::var("PYTHON").unwrap_or_else(|_| "python3".into());
    let child = Command::new(&python)
        .args(["-c", include_str!("reference.py")])
        .stdout(Stdio::piped())
        .spawn();
    let mut child = child.map_err(|error| format!("cannot run {python}: {error}"))?;
    let mut reference = BufReader::new(child.stdout.take().ok_or("no pipe")?);

    let (mut files, mut tokens, mut different) = (0, 0, 0);
    while let Some(header) = line(&mut reference)? {
        let Some(path) = header.strip_prefix("file ") else {
            println!("{header}");
            continue;
        };
        let mut source = vec![0; line(&mut reference)?.unwrap_or_default().parse()?];
        reference.read_exact(&mut source)?;
        let expected = line(&mut reference)?.unwrap_or_default();
        let words: Vec<&str> = expected.split(' ').collect();
        let expected: Vec<String> = words.chunks(3).map(|triple| triple.join(" ")).collect();
        let found = triples(str::from_utf8(&source)?);
        if let Some(at) =
            (0..expected.len().max(found.len())).find(|&at| expected.get(at) != found.get(at))
        {
            println!(
                "differs {path}: tokenize gives {:?}, lexgen {:?}",
                expected.get(at),
                found.get(at)
            );
            different += 1;
        }
        (files, tokens) = (files + 1, tokens + expected.len());
    }
    println!("compared {files} files and {tokens} tokens; {different} files differ");
    if child.wait()?.success() && different == 0 && files > 0 {
        Ok(())
    } else {
        Err("the comparison failed".into())
    }
}

fn line(reader: &mut impl BufRead) -> std::io::Result<Option<String>> {
    reader.lines().next().transpose()
}

fn triples(source: &str) -> Vec<String> {
    let name = |token: Result<Token, _>| {
        token.map_or("ERRORTOKEN".into(), |token| format!("{token:?}").to_uppercase())
    };
    Token::lexer(source)
        .spanned()
        .map(|(token, span)| format!("{} {} {}", name(token), span.start, span.end))
        .collect()
}
