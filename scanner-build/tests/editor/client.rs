//! A client with a folder of its own. In a text, `‸` marks a place.

use std::collections::HashMap;
use std::fs;
use std::io::BufReader;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

pub struct Client {
    pub folder: PathBuf,
    server: Child,
    output: Receiver<Message>,
    encoding: &'static str,
    count: i32,
    texts: HashMap<String, String>,
    /// The last that was published for each URI.
    published: HashMap<String, Value>,
}

impl Client {
    pub fn new(name: &str, encoding: &'static str) -> Self {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR"))
            .join("editor")
            .join(name);
        drop(fs::remove_dir_all(&folder));
        fs::create_dir_all(&folder).unwrap();
        let mut server = Command::new(env!("CARGO_BIN_EXE_cargo-lex"));
        let mut server = server
            .arg("lsp")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let mut stdout = BufReader::new(server.stdout.take().unwrap());
        let (sender, output) = mpsc::channel();
        std::thread::spawn(move || {
            while let Some(message) = Message::read(&mut stdout).unwrap() {
                drop(sender.send(message));
            }
        });
        let folder = folder.canonicalize().unwrap();
        let mut client = Self {
            folder,
            server,
            output,
            encoding,
            count: 0,
            texts: HashMap::new(),
            published: HashMap::new(),
        };
        client.write("Cargo.toml", "");
        let own = json!({ "capabilities": { "general": { "positionEncodings": [encoding] } } });
        let theirs = client.request("initialize", own).unwrap();
        assert_eq!(theirs["capabilities"]["positionEncoding"], encoding);
        client.notify("initialized", json!({}));
        client
    }

    pub fn uri(&self, name: &str) -> String {
        format!("file://{}/{name}", self.folder.display()).replace(' ', "%20")
    }

    pub fn write(&mut self, name: &str, text: &str) {
        let path = self.folder.join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
        self.texts.insert(name.into(), text.into());
    }

    pub fn text(&self, name: &str) -> &str {
        &self.texts[name]
    }

    /// Shows the server an unsaved text, and gives the parameters for its mark.
    pub fn open(&mut self, name: &str, marked: &str) -> Value {
        let text = marked.replace('‸', "");
        self.count += 1;
        let document = json!({ "uri": self.uri(name), "version": self.count, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
        self.published.remove(&self.uri(name));
        self.texts.insert(name.into(), text);
        let before = marked.split('‸').next().unwrap();
        let position = json!({ "line": before.matches('\n').count(), "character": self.len(before.rsplit('\n').next().unwrap()) });
        json!({ "textDocument": { "uri": self.uri(name) }, "position": position, "range": { "start": position, "end": position } })
    }

    /// Makes the changes of a `WorkspaceEdit`, and tells the server of each.
    pub fn apply(&mut self, edit: &Value) {
        for (uri, edits) in edit["changes"].as_object().unwrap() {
            let name = uri.strip_prefix(&self.uri("")).unwrap();
            let mut edits = edits.as_array().unwrap().clone();
            edits.sort_by_key(|edit| self.bytes(name, &edit["range"]).start);
            for edit in edits.iter().rev() {
                let bytes = self.bytes(name, &edit["range"]);
                self.texts
                    .get_mut(name)
                    .unwrap()
                    .replace_range(bytes, edit["newText"].as_str().unwrap());
                self.count += 1;
                let change = json!({ "range": edit["range"], "text": edit["newText"] });
                let document = json!({ "uri": uri, "version": self.count });
                self.notify(
                    "textDocument/didChange",
                    json!({ "textDocument": document, "contentChanges": [change] }),
                );
            }
            self.published.remove(uri);
        }
    }

    pub fn slice(&self, name: &str, range: &Value) -> &str {
        &self.texts[name][self.bytes(name, range)]
    }

    /// Waits for the next diagnostics of a file that number `count`.
    pub fn diagnostics(&mut self, name: &str, count: usize) -> Vec<Value> {
        loop {
            let last = self
                .published
                .get(&self.uri(name))
                .and_then(Value::as_array);
            match last.filter(|all| all.len() == count) {
                Some(all) => return all.clone(),
                None => drop(self.receive()),
            }
        }
    }

    pub fn ask(&mut self, method: &str, params: &Value) -> Value {
        self.request(&format!("textDocument/{method}"), params.clone())
            .unwrap()
    }

    pub fn request(&mut self, method: &str, params: Value) -> Result<Value, String> {
        self.count += 1;
        self.send(Request::new(self.count.into(), method.into(), params).into());
        loop {
            if let Message::Response(response) = self.receive() {
                return response.response_result.map_err(|error| error.message);
            }
        }
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(Notification::new(method.into(), params).into());
    }

    fn send(&mut self, message: Message) {
        message.write(self.server.stdin.as_mut().unwrap()).unwrap();
    }

    fn receive(&mut self) -> Message {
        // The limit only turns a hang into a failure.
        let message = self.output.recv_timeout(Duration::from_secs(60));
        let message = message.unwrap_or_else(|error| panic!("{error}: {:?}", self.published));
        if let Message::Notification(Notification { params, .. }) = &message {
            assert!(
                !params.to_string().contains("has met a bug"),
                "{:?}",
                self.texts
            );
            let uri = params["uri"].as_str().unwrap_or_else(|| panic!("{params}"));
            self.published
                .insert(uri.into(), params["diagnostics"].clone());
        }
        message
    }

    fn len(&self, text: &str) -> usize {
        match self.encoding {
            "utf-8" => text.len(),
            "utf-16" => text.encode_utf16().count(),
            _ => text.chars().count(),
        }
    }

    fn bytes(&self, name: &str, range: &Value) -> std::ops::Range<usize> {
        let text = &self.texts[name];
        let [start, end] = ["start", "end"].map(|key| {
            let [line, column] =
                ["line", "character"].map(|own| range[key][own].as_u64().unwrap() as usize);
            let start: usize = text.split_inclusive('\n').take(line).map(str::len).sum();
            let is_it = |&at: &usize| {
                text.get(start..at)
                    .is_some_and(|before| self.len(before) == column)
            };
            (start..=text.len()).find(is_it).unwrap()
        });
        start..end
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        if std::thread::panicking() {
            return drop(self.server.kill());
        }
        self.request("shutdown", Value::Null).unwrap();
        self.notify("exit", Value::Null);

        assert!(self.server.wait().unwrap().success());
    }
}
