//! What the server does with each request and notification of the protocol, version 3.17.

use std::collections::HashMap;

use lsp_server::{ErrorCode, Notification, Request, Response};
use serde_json::{Value, json};

use crate::document::{Document, Position};
use crate::token::LEGEND;

/// The protocol's numbers for changes that are sent as edits, and for the severity "error".
const INCREMENTAL: u8 = 2;
const ERROR: u8 = 1;

#[derive(Default)]
pub struct Server {
    phase: Phase,
    /// The open files, by their URI.
    documents: HashMap<String, Document>,
}

/// The requests `initialize` and `shutdown` each lead to the next phase.
#[derive(Clone, Copy, Default, PartialEq)]
enum Phase {
    #[default]
    Starting,
    Running,
    ShutDown,
}

impl Server {
    pub fn is_shut_down(&self) -> bool {
        self.phase == Phase::ShutDown
    }

    pub fn answer(&mut self, Request { id, method, params }: Request) -> Response {
        match self.result(&method, &params) {
            Ok(result) => Response::new_ok(id, result),
            Err((code, cause)) => Response::new_err(id, code as i32, format!("{method}: {cause}")),
        }
    }

    fn result(&mut self, method: &str, params: &Value) -> Result<Value, (ErrorCode, &'static str)> {
        match (self.phase, method) {
            (Phase::Starting, "initialize") => {
                self.phase = Phase::Running;
                Ok(json!({ "capabilities": capabilities() }))
            }
            (Phase::Starting, _) => {
                Err((ErrorCode::ServerNotInitialized, "initialize comes first"))
            }
            (Phase::ShutDown, _) => Err((ErrorCode::InvalidRequest, "the server has shut down")),
            (_, "initialize") => Err((ErrorCode::InvalidRequest, "this was sent before")),
            (_, "shutdown") => {
                self.phase = Phase::ShutDown;
                Ok(Value::Null)
            }
            (_, "textDocument/semanticTokens/full") => {
                let uri = params["textDocument"]["uri"].as_str();
                let document = uri.and_then(|uri| self.documents.get(uri));
                let document =
                    document.ok_or((ErrorCode::InvalidParams, "the file is not open"))?;
                Ok(json!({ "data": document.semantic_tokens() }))
            }
            _ => Err((ErrorCode::MethodNotFound, "this is not supported")),
        }
    }

    /// Follows a change to a file, and gives its errors. `None` for any other notification.
    pub fn follow(
        &mut self,
        Notification { method, params }: &Notification,
    ) -> Option<Notification> {
        if self.phase != Phase::Running {
            return None;
        }
        let file = &params["textDocument"];
        let uri = file["uri"].as_str()?;
        match method.as_str() {
            "textDocument/didOpen" => {
                self.documents.insert(uri.into(), Document::new(file["text"].as_str()?));
            }
            "textDocument/didChange" => {
                let document = self.documents.get_mut(uri)?;
                for change in params["contentChanges"].as_array()? {
                    let (range, text) = (&change["range"], change["text"].as_str()?);
                    if range.is_null() {
                        *document = Document::new(text);
                    } else {
                        document.edit([position(&range["start"])?, position(&range["end"])?], text);
                    }
                }
            }
            "textDocument/didClose" => drop(self.documents.remove(uri)),
            _ => return None,
        }
        let errors = self.documents.get(uri).map(Document::errors).unwrap_or_default();
        let diagnostics: Vec<Value> = errors.into_iter().map(diagnostic).collect();
        let mut params = json!({ "uri": uri, "diagnostics": diagnostics });
        // A file that was closed has none.
        if let Some(version) = file["version"].as_i64() {
            params["version"] = version.into();
        }
        Some(Notification::new("textDocument/publishDiagnostics".into(), params))
    }
}

fn capabilities() -> Value {
    json!({
        "positionEncoding": "utf-16",
        "textDocumentSync": { "openClose": true, "change": INCREMENTAL },
        "semanticTokensProvider": {
            "legend": { "tokenTypes": LEGEND, "tokenModifiers": [] },
            "full": true,
        },
    })
}

fn position(value: &Value) -> Option<Position> {
    let number = |name: &str| usize::try_from(value[name].as_u64()?).ok();
    Some(Position { line: number("line")?, column: number("character")? })
}

fn diagnostic((ends, message): ([Position; 2], String)) -> Value {
    let [start, end] = ends.map(|at| json!({ "line": at.line, "character": at.column }));
    json!({ "range": { "start": start, "end": end }, "severity": ERROR, "message": message })
}
