//! What the protocol demands before `initialize`, after `shutdown` and of `exit`.

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

const INITIALIZE: &str = r#""id":1,"method":"initialize","params":{"capabilities":{}}"#;
const SHUTDOWN: &str = r#""id":2,"method":"shutdown""#;
const HOVER: &str = r#""id":"h","method":"textDocument/hover","params":{}"#;
const EXIT: &str = r#""method":"exit""#;
const OPEN: &str = r#""method":"textDocument/didOpen",
    "params":{"textDocument":{"uri":"file:///a","languageId":"a","version":7,"text":"a"}}"#;
const CLOSE: &str =
    r#""method":"textDocument/didClose","params":{"textDocument":{"uri":"file:///a"}}"#;

/// The server's exit status and its messages.
fn talk(messages: &[&str]) -> (i32, Vec<Value>) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_example-language-server"));
    let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let bodies = messages.iter().map(|message| format!(r#"{{"jsonrpc":"2.0",{message}}}"#));
    let input = bodies.map(|body| format!("Content-Length: {}\r\n\r\n{body}", body.len()));
    server.stdin.take().unwrap().write_all(String::from_iter(input).as_bytes()).unwrap();
    let output = server.wait_with_output().unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    let bodies = text.split("Content-Length").filter_map(|framed| framed.split_once("\r\n\r\n"));
    let replies = bodies.map(|(_, body)| serde_json::from_str(body).unwrap()).collect();
    (output.status.code().unwrap(), replies)
}

/// The id and the error code of each reply.
fn codes(messages: &[&str]) -> Value {
    talk(messages).1.iter().map(|reply| json!([reply["id"], reply["error"]["code"]])).collect()
}

#[test]
fn the_exit_status_says_whether_shutdown_came_first() {
    assert_eq!(talk(&[INITIALIZE, SHUTDOWN, EXIT]).0, 0);
    assert_eq!(talk(&[INITIALIZE, EXIT]).0, 1);
    assert_eq!(talk(&[INITIALIZE]).0, 1);
    assert_eq!(talk(&[SHUTDOWN, EXIT]).0, 1);
}

#[test]
fn requests_out_of_turn_are_refused_and_such_notifications_dropped() {
    let messages = [HOVER, OPEN, INITIALIZE, INITIALIZE, HOVER, SHUTDOWN, OPEN, HOVER, SHUTDOWN];
    let before = [json!(["h", -32002]), json!([1, null]), json!([1, -32600]), json!(["h", -32601])];
    let after = [json!([2, null]), json!(["h", -32600]), json!([2, -32600])];
    assert_eq!(codes(&messages), Value::from_iter(before.into_iter().chain(after)));
}

#[test]
fn the_server_goes_on_after_a_message_that_is_not_json() {
    assert_eq!(codes(&[INITIALIZE, "?", SHUTDOWN]), json!([[1, null], [null, -32700], [2, null]]));
}

#[test]
fn the_version_of_diagnostics_is_an_integer_or_absent() {
    let replies = talk(&[INITIALIZE, OPEN, CLOSE]).1;
    assert_eq!(replies[1]["params"].get("version"), Some(&json!(7)));
    assert_eq!(replies[2]["params"], json!({ "uri": "file:///a", "diagnostics": [] }));
}
