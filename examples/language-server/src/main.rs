//! A language server that gives semantic tokens and lexical errors, over standard input and output.
//!
//! `cargo build -p example-language-server`, and have an editor start the program.

mod document;
mod token;

use std::collections::HashMap;
use std::error::Error;

use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use serde_json::{Value, json};

use crate::document::{Document, Position};

/// The protocol's numbers for changes that are sent as edits, and for the severity "error".
const INCREMENTAL: u8 = 2;
const ERROR: u8 = 1;

/// The open files, by their URI.
#[derive(Default)]
struct Server(HashMap<String, Document>);

fn main() -> Result<(), Box<dyn Error>> {
    let (connection, threads) = Connection::stdio();
    connection.initialize(json!({
        "positionEncoding": "utf-16",
        "textDocumentSync": { "openClose": true, "change": INCREMENTAL },
        "semanticTokensProvider": {
            "legend": { "tokenTypes": token::LEGEND, "tokenModifiers": [] },
            "full": true,
        },
    }))?;
    let mut server = Server::default();
    for message in &connection.receiver {
        let reply = match message {
            Message::Request(request) if connection.handle_shutdown(&request)? => break,
            Message::Request(request) => Some(server.answer(request).into()),
            Message::Notification(notification) => server.follow(&notification).map(Message::from),
            Message::Response(_) => None,
        };
        if let Some(reply) = reply {
            connection.sender.send(reply)?;
        }
    }
    // The thread that writes ends with the connection.
    drop(connection);
    Ok(threads.join()?)
}

impl Server {
    fn answer(&self, Request { id, method, params }: Request) -> Response {
        if method != "textDocument/semanticTokens/full" {
            let message = format!("`{method}` is not supported");
            return Response::new_err(id, ErrorCode::MethodNotFound as i32, message);
        }
        match params["textDocument"]["uri"].as_str().and_then(|uri| self.0.get(uri)) {
            Some(document) => Response::new_ok(id, json!({ "data": document.semantic_tokens() })),
            None => Response::new_err(
                id,
                ErrorCode::InvalidParams as i32,
                "the file is not open".into(),
            ),
        }
    }

    /// Follows a change to a file, and gives its errors. `None` for any other notification.
    fn follow(&mut self, Notification { method, params }: &Notification) -> Option<Notification> {
        let file = &params["textDocument"];
        let uri = file["uri"].as_str()?;
        match method.as_str() {
            "textDocument/didOpen" => {
                self.0.insert(uri.into(), Document::new(file["text"].as_str()?));
            }
            "textDocument/didChange" => {
                let document = self.0.get_mut(uri)?;
                for change in params["contentChanges"].as_array()? {
                    let (range, text) = (&change["range"], change["text"].as_str()?);
                    if range.is_null() {
                        *document = Document::new(text);
                    } else {
                        document.edit([position(&range["start"])?, position(&range["end"])?], text);
                    }
                }
            }
            "textDocument/didClose" => drop(self.0.remove(uri)),
            _ => return None,
        }
        let errors = self.0.get(uri).map(Document::errors).unwrap_or_default();
        let diagnostics: Vec<Value> = errors.into_iter().map(diagnostic).collect();
        let params = json!({ "uri": uri, "version": file["version"], "diagnostics": diagnostics });
        Some(Notification::new("textDocument/publishDiagnostics".into(), params))
    }
}

fn position(value: &Value) -> Option<Position> {
    let number = |name: &str| usize::try_from(value[name].as_u64()?).ok();
    Some(Position { line: number("line")?, column: number("character")? })
}

fn diagnostic((ends, message): ([Position; 2], String)) -> Value {
    let [start, end] = ends.map(|at| json!({ "line": at.line, "character": at.column }));
    json!({ "range": { "start": start, "end": end }, "severity": ERROR, "message": message })
}
