//! Has Graphviz draw a picture.

use std::io::{ErrorKind, Write};
use std::process::{Command, Stdio};

use crate::session::{Failure, Outcome};

pub fn draw(dot: &str) -> Outcome<Vec<u8>> {
    let drawn = Command::new("dot")
        .arg("-Tsvg")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .and_then(|mut child| {
            // dot reads all of its input before it writes, so this cannot deadlock.
            child.stdin.take().map_or(Ok(()), |mut input| input.write_all(dot.as_bytes()))?;
            child.wait_with_output()
        });
    let cause = match drawn {
        Ok(output) if output.status.success() => return Ok(output.stdout),
        Ok(output) => format!("Graphviz's `dot` failed ({})", output.status),
        Err(error) if error.kind() == ErrorKind::NotFound => {
            "SVG needs Graphviz, and its `dot` is not on the PATH".into()
        }
        Err(error) => format!("cannot run Graphviz's `dot`: {error}"),
    };
    Err(Failure::Call(format!("{cause}; install Graphviz, or use --format dot or mermaid")))
}
