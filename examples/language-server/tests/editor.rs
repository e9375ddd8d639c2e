//! Drives the server over standard input and output, as an editor would.

use std::io::BufReader;
use std::process::{Child, ChildStdout, Command, Stdio};

use lsp_server::{Message, Notification, Request, ResponseError};
use serde_json::{Value, json};

const URI: &str = "file:///test.tiny";

#[test]
fn tokens_and_errors_follow_edits_under_crlf_and_emoji() {
    let mut editor = Editor::start();
    assert!(editor.open("let a = \"😀\" + 1;\r\nb\rc\n").is_empty());
    let first_line = "0:0+3 keyword, 0:4+1 variable, 0:6+1 operator, 0:8+4 string, 0:13+1 operator, 0:15+1 number";
    assert_eq!(editor.tokens(), format!("{first_line}, 1:0+1 variable, 2:0+1 variable"));

    // The closing quote stands after the two code units of the emoji.
    let errors = editor.change(&[([0, 11, 0, 12], "")]);
    assert_eq!(errors, ["0:8-0:16 unterminated string: expected `\"` before the end of the line"]);
    let errors = editor.change(&[([0, 11, 0, 11], "\""), ([1, 1, 1, 1], " 😀 \"\\q\" b")]);
    let expected = [
        "1:2-1:4 unexpected character `😀` (U+1F600)",
        "1:5-1:9 this string has an unknown escape",
    ];
    assert_eq!(errors, expected);

    // A column past the end of a line means that end, and stops before the CR.
    let errors = editor.change(&[([1, 0, 1, 99], "b"), ([0, 99, 0, 99], "/*😀")]);
    assert_eq!(
        errors,
        ["0:17-3:0 unterminated comment: expected `*/` before the end of the input"]
    );
    assert!(editor.change(&[([2, 0, 2, 0], "*/")]).is_empty());
    let comment = "0:17+4 comment, 1:0+1 comment, 2:0+2 comment";
    assert_eq!(editor.tokens(), format!("{first_line}, {comment}, 2:2+1 variable"));

    assert!(editor.change(&[([0, 17, 2, 2], "\r\n\r\n")]).is_empty());
    assert_eq!(editor.tokens(), format!("{first_line}, 2:0+1 variable"));
    editor.stop();
}

#[test]
fn whole_texts_marks_and_bad_requests_are_handled() {
    let mut editor = Editor::start();
    let file = json!({ "textDocument": { "uri": URI } });
    assert!(editor.request("textDocument/semanticTokens/full", file.clone()).is_err());
    assert!(editor.request("textDocument/hover", file.clone()).is_err());

    assert_eq!(editor.open("?"), ["0:0-0:1 unexpected character `?`"]);
    let whole =
        json!({ "textDocument": { "uri": URI }, "contentChanges": [{ "text": "\u{FEFF}if" }] });
    assert!(editor.notify("textDocument/didChange", whole).is_empty());
    assert_eq!(editor.change(&[([0, 3, 9, 9], " ?")]), ["0:4-0:5 unexpected character `?`"]);
    assert_eq!(editor.tokens(), "0:1+2 keyword");
    assert!(editor.notify("textDocument/didClose", file).is_empty());
    editor.stop();
}

struct Editor {
    server: Child,
    output: BufReader<ChildStdout>,
    legend: Value,
    requests: i32,
}

impl Editor {
    fn start() -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_example-language-server"));
        let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let output = BufReader::new(server.stdout.take().unwrap());
        let mut editor = Self { server, output, legend: Value::Null, requests: 0 };
        let answer = editor.request("initialize", json!({ "capabilities": {} })).unwrap();
        let capabilities = &answer["capabilities"];
        assert_eq!(capabilities["textDocumentSync"]["change"], 2);
        editor.legend = capabilities["semanticTokensProvider"]["legend"]["tokenTypes"].clone();
        editor.send(Notification::new("initialized".into(), json!({})));
        editor
    }

    fn stop(mut self) {
        self.request("shutdown", Value::Null).unwrap();
        self.send(Notification::new("exit".into(), Value::Null));
        assert!(self.server.wait().unwrap().success());
    }

    fn open(&mut self, text: &str) -> Vec<String> {
        let file = json!({ "uri": URI, "languageId": "tiny", "version": 1, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": file }))
    }

    /// Each edit has the line and the column of its start, and those of its end.
    fn change(&mut self, edits: &[([u32; 4], &str)]) -> Vec<String> {
        let at = |line, column| json!({ "line": line, "character": column });
        let change = |&([a, b, c, d], text): &([u32; 4], &str)| json!({ "range": { "start": at(a, b), "end": at(c, d) }, "text": text });
        let changes: Vec<Value> = edits.iter().map(change).collect();
        let params = json!({ "textDocument": { "uri": URI }, "contentChanges": changes });
        self.notify("textDocument/didChange", params)
    }

    /// The semantic tokens, each as `line:column+length type`.
    fn tokens(&mut self) -> String {
        let file = json!({ "textDocument": { "uri": URI } });
        let mut answer = self.request("textDocument/semanticTokens/full", file).unwrap();
        let data: Vec<usize> = serde_json::from_value(answer["data"].take()).unwrap();
        let (mut line, mut column) = (0, 0);
        let token = |&[lines, columns, len, kind, _]: &[usize; 5]| {
            (line, column) = (line + lines, if lines == 0 { column + columns } else { columns });
            format!("{line}:{column}+{len} {}", self.legend[kind].as_str().unwrap())
        };
        data.as_chunks().0.iter().map(token).collect::<Vec<_>>().join(", ")
    }

    /// The errors that the server publishes in return.
    fn notify(&mut self, method: &str, params: Value) -> Vec<String> {
        self.send(Notification::new(method.into(), params));
        let Message::Notification(published) = self.receive() else { panic!("no notification") };
        assert_eq!(published.method, "textDocument/publishDiagnostics");
        let error = |error: &Value| {
            let [start, end] = ["start", "end"].map(|end| &error["range"][end]);
            let [start, end] = [start, end].map(|at| format!("{}:{}", at["line"], at["character"]));
            format!("{start}-{end} {}", error["message"].as_str().unwrap())
        };
        published.params["diagnostics"].as_array().unwrap().iter().map(error).collect()
    }

    fn request(&mut self, method: &str, params: Value) -> Result<Value, ResponseError> {
        self.requests += 1;
        self.send(Request::new(self.requests.into(), method.into(), params));
        let Message::Response(response) = self.receive() else { panic!("no response") };
        assert_eq!(response.id, self.requests.into());
        response.response_result
    }

    fn send(&mut self, message: impl Into<Message>) {
        message.into().write(self.server.stdin.as_mut().unwrap()).unwrap();
    }

    fn receive(&mut self) -> Message {
        Message::read(&mut self.output).unwrap().expect("the server is running")
    }
}
