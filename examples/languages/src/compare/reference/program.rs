//! The references that are programs in their own language, in the folder `references`.
//!
//! Each reads texts from its standard input: a line with the length in bytes, and then the text. It
//! answers each with one line, either `refused REASON` or `tokens KIND START END KIND START END ...`.

use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Stdio};

use super::{Answer, Reference};
use crate::corpus;
use crate::tokens::{Fallible, Token};

pub fn go() -> Fallible<Box<dyn Reference>> {
    start(Command::new("go").arg("run").arg(script("scanner.go")))
}

pub fn javascript() -> Fallible<Box<dyn Reference>> {
    start(Command::new("node").arg(script("acorn.cjs")).arg(corpus::npm("acorn@8.15.0")?))
}

pub fn php() -> Fallible<Box<dyn Reference>> {
    let settings = ["-dshort_open_tag=0", "-dmemory_limit=-1", "-derror_reporting=1"];
    start(Command::new("php").args(settings).arg(script("token_get_all.php")))
}

pub fn python() -> Fallible<Box<dyn Reference>> {
    start(corpus::python().arg(script("cpython.py")))
}

fn script(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("references").join(name)
}

struct Program {
    child: Child,
    answers: BufReader<ChildStdout>,
}

fn start(command: &mut Command) -> Fallible<Box<dyn Reference>> {
    let child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
    let mut child = child.map_err(|error| format!("cannot run {command:?}: {error}"))?;
    let answers = BufReader::new(child.stdout.take().ok_or("there is no pipe")?);
    Ok(Box::new(Program { child, answers }))
}

impl Reference for Program {
    fn tokens(&mut self, text: &str) -> Fallible<Answer> {
        let questions = self.child.stdin.as_mut().ok_or("there is no pipe")?;
        write!(questions, "{}\n{text}", text.len())?;
        let mut line = Vec::new();
        self.answers.read_until(b'\n', &mut line)?;
        let line = String::from_utf8_lossy(&line);
        if let Some(reason) = line.strip_prefix("refused ") {
            return Ok(Err(reason.trim().into()));
        }
        let words = line.strip_prefix("tokens").ok_or("the reference gave no answer")?;
        let (mut words, mut tokens) = (words.split_ascii_whitespace(), Vec::new());
        while let (Some(kind), Some(start), Some(end)) = (words.next(), words.next(), words.next())
        {
            tokens.push(Token::new(kind.to_owned(), start.parse()?..end.parse()?));
        }
        Ok(Ok(tokens))
    }
}

impl Drop for Program {
    fn drop(&mut self) {
        // This closes the program's input first, which ends it.
        let _ = self.child.wait();
    }
}
