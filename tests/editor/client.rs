//! A minimal LSP client with one open file. In a source text, `$0` marks the cursor.

use std::io::{BufRead, BufReader, Read, Write};
use std::ops::Range;
use std::process::{Child, ChildStdout, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use std::{env, thread};

use serde_json::{Value, json};
use url::Url;

use crate::project;

/// The first start builds the derive.
const TIMEOUT: Duration = Duration::from_secs(600);
/// The errors with which a server asks for a request to be sent again.
const RETRY_CODES: [i64; 2] = [-32801, -32802];

/// The one server that all tests share. It exits when the test process closes its input.
pub fn editor() -> MutexGuard<'static, Editor> {
    static EDITOR: LazyLock<Mutex<Editor>> = LazyLock::new(|| Mutex::new(Editor::start()));
    EDITOR.lock().unwrap_or_else(PoisonError::into_inner)
}

pub struct Editor {
    server: Child,
    messages: Receiver<Value>,
    uri: String,
    text: String,
    /// Counts requests and versions of the file alike.
    counter: u64,
}

impl Editor {
    fn start() -> Self {
        let program = env::var_os("RUST_ANALYZER").expect("RUST_ANALYZER must be set");
        let folder = project::create();
        let mut command = Command::new(program);
        command.current_dir(&folder).env_remove("CARGO_TARGET_DIR");
        let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let messages = read_messages(server.stdout.take().unwrap());
        let uri = Url::from_file_path(folder.join("src/lib.rs")).unwrap().to_string();
        let mut editor = Self { server, messages, uri, text: String::new(), counter: 0 };

        let parameters = json!({
            "rootUri": Url::from_file_path(&folder).unwrap().as_str(),
            "capabilities": {
                "workspace": {"workspaceEdit": {"documentChanges": true}},
                "general": {"positionEncodings": ["utf-8"]},
                "textDocument": {"diagnostic": {}, "hover": {"contentFormat": ["markdown"]}},
                "experimental": {"serverStatusNotification": true},
            },
            "initializationOptions": {
                "checkOnSave": false,
                "cachePriming": {"enable": false},
                "diagnostics": {"experimental": {"enable": true}},
            },
        });
        editor.request("initialize", parameters).unwrap();
        editor.send(json!({"method": "initialized", "params": {}}));
        let status = editor.receive(|message| message["params"]["quiescent"] == true);
        assert_eq!(status["params"]["health"], "ok", "{status}");
        let document = json!({"uri": editor.uri, "languageId": "rust", "version": 0, "text": ""});
        editor
            .send(json!({"method": "textDocument/didOpen", "params": {"textDocument": document}}));
        editor
    }

    /// The names that are offered, without a suffix such as `(as Trait)` or `::`.
    pub fn completions(&mut self, source: &str) -> Vec<String> {
        let position = self.open(source);
        let list = self.request("textDocument/completion", position).unwrap();
        let mut names = Vec::new();
        for item in items(&list["items"]) {
            let label = item["label"].as_str().unwrap();
            names.push(label.split(['(', ':']).next().unwrap().to_owned());
        }
        names.sort();
        names
    }

    pub fn hover(&mut self, source: &str) -> String {
        let position = self.open(source);
        let hover = self.request("textDocument/hover", position).unwrap();
        hover["contents"]["value"].as_str().unwrap_or_default().to_owned()
    }

    /// The rest of the line at each definition.
    pub fn definitions(&mut self, source: &str) -> Vec<String> {
        let position = self.open(source);
        let locations = self.request("textDocument/definition", position).unwrap();
        let mut lines = Vec::new();
        for location in items(&locations) {
            let text = if location["uri"] == self.uri {
                self.text.clone()
            } else {
                let uri = Url::parse(location["uri"].as_str().unwrap()).unwrap();
                std::fs::read_to_string(uri.to_file_path().unwrap()).unwrap()
            };
            let start = byte_range(&text, &location["range"]).start;
            lines.push(text[start..].lines().next().unwrap().to_owned());
        }
        lines
    }

    /// The whole file afterwards, or the server's reason for refusing.
    pub fn rename(&mut self, source: &str, new_name: &str) -> Result<String, Value> {
        let mut parameters = self.open(source);
        parameters["newName"] = new_name.into();
        let change = self.request("textDocument/rename", parameters)?;
        let mut edits = Vec::new();
        for document in items(&change["documentChanges"]) {
            assert_eq!(document["textDocument"]["uri"], self.uri);
            edits.extend(items(&document["edits"]));
        }
        edits.sort_by_key(|edit| byte_range(&self.text, &edit["range"]).start);
        let mut text = self.text.clone();
        for edit in edits.iter().rev() {
            let range = byte_range(&self.text, &edit["range"]);
            text.replace_range(range, edit["newText"].as_str().unwrap());
        }
        Ok(text)
    }

    /// Errors and warnings, each with the text that it underlines. Hints are left out.
    pub fn diagnostics(&mut self, source: &str) -> Vec<(String, String)> {
        let document = self.open(source);
        let report = self.request("textDocument/diagnostic", document).unwrap();
        let mut diagnostics = Vec::new();
        for item in report["items"].as_array().unwrap() {
            if item["severity"].as_u64().unwrap() <= 2 {
                let underlined = self.text[byte_range(&self.text, &item["range"])].to_owned();
                diagnostics.push((underlined, item["message"].as_str().unwrap().to_owned()));
            }
        }
        diagnostics
    }

    /// Replaces the file's text, and returns the parameters of a request at the cursor.
    fn open(&mut self, source: &str) -> Value {
        self.text = source.replace("$0", "");
        self.counter += 1;
        let document = json!({"uri": self.uri, "version": self.counter});
        let parameters = json!({"textDocument": document, "contentChanges": [{"text": self.text}]});
        self.send(json!({"method": "textDocument/didChange", "params": parameters}));

        let before = &source[..source.find("$0").unwrap_or(0)];
        let (line, column) =
            (before.matches('\n').count(), before.rsplit('\n').next().unwrap().len());
        json!({"textDocument": {"uri": self.uri}, "position": {"line": line, "character": column}})
    }

    fn request(&mut self, method: &str, parameters: Value) -> Result<Value, Value> {
        for _ in 0..100 {
            self.counter += 1;
            let id = self.counter;
            self.send(json!({"id": id, "method": method, "params": parameters}));
            let response =
                self.receive(|message| message["id"] == id && message["method"].is_null());
            match response["error"]["code"].as_i64() {
                None => return Ok(response["result"].clone()),
                Some(code) if RETRY_CODES.contains(&code) => {
                    thread::sleep(Duration::from_millis(100))
                }
                Some(_) => return Err(response["error"].clone()),
            }
        }
        panic!("the server keeps cancelling {method}");
    }

    fn send(&mut self, mut message: Value) {
        message["jsonrpc"] = "2.0".into();
        let (body, input) = (message.to_string(), self.server.stdin.as_mut().unwrap());
        write!(input, "Content-Length: {}\r\n\r\n{body}", body.len()).unwrap();
    }

    fn receive(&self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            let message = self.messages.recv_timeout(TIMEOUT).expect("the server answers");
            if is_wanted(&message) {
                return message;
            }
        }
    }
}

fn read_messages(output: ChildStdout) -> Receiver<Value> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let mut output = BufReader::new(output);
        let mut header = String::new();
        while output.read_line(&mut header).unwrap() > 0 {
            if header.ends_with("\r\n\r\n") {
                let length = header.trim().strip_prefix("Content-Length: ").unwrap();
                let mut body = vec![0; length.parse().unwrap()];
                output.read_exact(&mut body).unwrap();
                sender.send(serde_json::from_slice(&body).unwrap()).unwrap();
                header.clear();
            }
        }
    });
    receiver
}

/// The items of a list that may be null.
fn items(list: &Value) -> &[Value] {
    list.as_array().map_or(&[], Vec::as_slice)
}

fn byte_range(text: &str, range: &Value) -> Range<usize> {
    let offset = |position: &Value| {
        let [line, column] =
            ["line", "character"].map(|key| position[key].as_u64().unwrap() as usize);
        text.split_inclusive('\n').take(line).map(str::len).sum::<usize>() + column
    };
    offset(&range["start"])..offset(&range["end"])
}
