//! Measures how soon the language server tells of a mistake after an edit.

use crate::tools;
use anyhow::{Context, Result};
use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};
use std::io::BufReader;
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::{Duration, Instant};

const URI: &str = "untitled:large.lex";
const ROUNDS: usize = 9;

struct Server {
    process: Child,
    output: BufReader<ChildStdout>,
    version: usize,
}

/// The median times from an edit of `spec` to its message: for a mistake in a pattern, for one in
/// an action, and for one that only the automaton shows.
pub fn latencies(spec: &str) -> Result<[Duration; 3]> {
    eprintln!("Editing {} lines", spec.lines().count());
    let mut server = Server::start()?;
    let mut times = [const { Vec::new() }; 3];
    for _ in 0..ROUNDS {
        for (times, rule) in times.iter_mut().zip(["(a ;\n", "0 let;\n", "a ;\n"]) {
            server.edit(spec, 0)?;
            let start = Instant::now();
            server.edit(&format!("{spec}<INITIAL>{rule}"), 1)?;
            times.push(start.elapsed());
        }
    }
    server.process.kill()?;
    Ok(times.map(|mut times| {
        times.sort();
        times[ROUNDS / 2]
    }))
}

impl Server {
    fn start() -> Result<Self> {
        let target = tools::scratch("server")?;
        let mut build = tools::cargo(&tools::repository());
        build.args([
            "build",
            "--release",
            "-p",
            "scanner-build",
            "--features=cli",
        ]);
        tools::output(build.arg("--target-dir").arg(&target))?;
        let mut command = Command::new(target.join("release/cargo-lex"));
        let mut process = command
            .arg("lsp")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()?;
        let output = BufReader::new(process.stdout.take().context("no output")?);
        let mut server = Self {
            process,
            output,
            version: 0,
        };
        server.send(
            Request::new(0.into(), "initialize".into(), json!({ "capabilities": {} })).into(),
        )?;
        Message::read(&mut server.output)?;
        server.notify("initialized", json!({}))?;
        server.notify(
            "textDocument/didOpen",
            json!({ "textDocument": { "uri": URI, "version": 0, "text": "" } }),
        )?;
        Ok(server)
    }

    /// Replaces the text, and waits until it has so many `problems`.
    fn edit(&mut self, text: &str, problems: usize) -> Result<()> {
        self.version += 1;
        let document = json!({ "uri": URI, "version": self.version });
        self.notify(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": [{ "text": text }] }),
        )?;
        loop {
            if let Message::Notification(Notification { params, .. }) =
                Message::read(&mut self.output)?.context("the server has ended")?
                && params["version"] == self.version
                && params["diagnostics"].as_array().map(Vec::len) == Some(problems)
            {
                return Ok(());
            }
        }
    }

    fn notify(&mut self, method: &str, params: Value) -> Result<()> {
        self.send(Notification::new(method.into(), params).into())
    }

    fn send(&mut self, message: Message) -> Result<()> {
        Ok(message.write(self.process.stdin.as_mut().context("no input")?)?)
    }
}
