//! A language server that gives semantic tokens and lexical errors, over standard input and output.
//!
//! `cargo build -p example-language-server`, and have an editor start the program.

mod document;
mod server;
mod token;

use std::io::{self, Write};
use std::process::ExitCode;

use lsp_server::{ErrorCode, Message};
use serde_json::json;

use crate::server::Server;

fn main() -> io::Result<ExitCode> {
    let (mut input, mut output) = (io::stdin().lock(), io::stdout().lock());
    let mut server = Server::default();
    loop {
        let reply = match Message::read(&mut input) {
            Ok(None) => break,
            Ok(Some(Message::Notification(exit))) if exit.method == "exit" => break,
            Ok(Some(Message::Notification(change))) => server.follow(&change).map(Message::from),
            Ok(Some(Message::Request(request))) => Some(server.answer(request).into()),
            Ok(Some(Message::Response(_))) => None,
            Err(error) if error.kind() == io::ErrorKind::InvalidData => {
                refuse_unreadable(&mut output, &error)?;
                None
            }
            Err(error) => return Err(error),
        };
        if let Some(reply) = reply {
            reply.write(&mut output)?;
        }
    }
    Ok(if server.is_shut_down() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// This answer has the id `null`, which lsp-server's `Response` cannot hold.
fn refuse_unreadable(output: &mut impl Write, cause: &io::Error) -> io::Result<()> {
    let error = json!({ "code": ErrorCode::ParseError as i32, "message": cause.to_string() });
    let body = json!({ "jsonrpc": "2.0", "id": null, "error": error }).to_string();
    write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
    output.flush()
}
