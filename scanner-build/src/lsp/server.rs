//! The loop over what the client says and what other threads have found.

use std::collections::HashSet;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender};

use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use scanner_core::diagnostic::{Diagnostic, Report};
use serde::Deserialize;
use serde_json::{Value, json};

use super::answer::{self, Answer};
use super::documents::Documents;
use super::place::Range;
use super::problems::Problems;
use super::requests;
use super::rustc::{self, Checks};
use super::snapshot::Snapshot;
use crate::pipeline::STACK;

pub enum Event {
    Message(Message),
    Closed,
    /// The answer to a request that took a thread.
    Answered(Response),
    /// What a spec has so far.
    Found(Arc<Snapshot>, Vec<Diagnostic>),
    /// The analysis of this spec has ended, in whatever way.
    Analysed(PathBuf),
    Checked(rustc::Outcome),
}

pub struct Server {
    documents: Documents,
    problems: Problems,
    checks: Checks,
    send: Box<dyn Fn(Message)>,
    events: Sender<Event>,
    /// The specs that a thread is at. Each has one at most, so fast typing piles up no work.
    busy: HashSet<PathBuf>,
    is_shut_down: bool,
}

#[derive(Deserialize)]
struct Change {
    range: Option<Range>,
    text: String,
}

impl Server {
    pub fn new(
        documents: Documents,
        send: Box<dyn Fn(Message)>,
        events: Sender<Event>,
        checks: bool,
    ) -> Self {
        Self {
            documents,
            problems: Problems::default(),
            checks: Checks::new(checks),
            send,
            events,
            busy: HashSet::new(),
            is_shut_down: false,
        }
    }

    /// Takes `checkOnSave`, by itself or under `rustLex`.
    pub fn configure(&mut self, settings: &Value) {
        let said = [settings, &settings["rustLex"]].map(|own| own["checkOnSave"].as_bool());
        if let Some(is_on) = said[0].or(said[1]) {
            self.checks.switch(is_on);
        }
    }

    /// Tells whether the client asked for a shutdown before it left.
    pub fn run(mut self, inbox: &Receiver<Event>) -> bool {
        loop {
            // A burst of edits is parsed once.
            let event = inbox.try_recv().or_else(|_| {
                self.settle();
                inbox.recv()
            });
            match event.unwrap_or(Event::Closed) {
                Event::Closed => return self.is_shut_down,
                Event::Message(Message::Request(request)) => self.answer(request),
                Event::Message(Message::Notification(own)) => {
                    _ = self.hear(&own.method, own.params);
                }
                Event::Message(Message::Response(_)) => {}
                Event::Answered(response) => (self.send)(response.into()),
                Event::Found(spec, found) if !spec.is_stale() => self.problems.set(&spec, found),
                Event::Found(..) => {}
                Event::Analysed(path) => drop(self.busy.remove(&path)),
                Event::Checked(outcome) => {
                    if let Some(message) = self.checks.finish(outcome) {
                        self.notify(
                            "window/showMessage",
                            json!({ "type": 2, "message": message }),
                        );
                    }
                }
            }
        }
    }

    fn hear(&mut self, method: &str, mut params: Value) -> Option<()> {
        let document = params
            .get_mut("textDocument")
            .map_or(Value::Null, Value::take);
        let path = document["uri"].as_str().map(|uri| self.documents.path(uri));
        let version = document["version"].as_i64().unwrap_or(0);
        match method {
            "textDocument/didOpen" => {
                let text = |key: &str| document[key].as_str().map(str::to_owned);
                self.documents.open(text("uri")?, text("text")?, version);
            }
            "textDocument/didChange" => {
                let path = path?;
                for Change { range, text } in Vec::deserialize(&params["contentChanges"]).ok()? {
                    self.documents.edit(&path, range, text, version);
                }
            }
            "textDocument/didClose" => self.documents.close(&path?),
            "textDocument/didSave" => {
                let path = path?;
                self.documents.touch(&path);
                self.documents.refresh();
                let events = self.events.clone();
                let tell = move |outcome| drop(events.send(Event::Checked(outcome)));
                self.checks.start(&path, &self.documents, tell);
            }
            "workspace/didChangeWatchedFiles" => {
                for change in params["changes"].as_array()? {
                    self.documents
                        .touch(&self.documents.path(change["uri"].as_str()?));
                }
            }
            "workspace/didChangeConfiguration" => self.configure(&params["settings"]),
            _ => {}
        }
        Some(())
    }

    fn answer(&mut self, Request { id, method, params }: Request) {
        let answer = match &*method {
            _ if self.is_shut_down => {
                Answer::refuse(ErrorCode::InvalidRequest, "the server is shut down")
            }
            "shutdown" => {
                self.is_shut_down = true;
                self.checks.switch(false);
                Answer::Now(Ok(Value::Null))
            }
            _ => {
                self.documents.refresh();
                let answer = || requests::answer(&method, &params, &self.documents, &self.problems);
                guarded(answer).unwrap_or_else(|error| Answer::Now(Err(error)))
            }
        };
        match answer {
            Answer::Now(response_result) => (self.send)(
                Response {
                    id,
                    response_result,
                }
                .into(),
            ),
            Answer::Later(work) => self.spawn(move |events| {
                let response_result = guarded(work).flatten();
                drop(events.send(Event::Answered(Response {
                    id,
                    response_result,
                })));
            }),
        }
    }

    /// Starts the work that the edits so far call for, and tells the client what is new.
    fn settle(&mut self) {
        self.documents.refresh();
        for (path, spec) in self.documents.snapshots.clone() {
            if self.problems.needs_analysis(&spec) && self.busy.insert(path.clone()) {
                self.problems.begin(&spec);
                self.spawn(move |events| analyse(&path, &spec, events));
            }
        }
        for params in self.problems.news(&self.documents, &self.checks) {
            self.notify("textDocument/publishDiagnostics", params);
        }
    }

    fn notify(&self, method: &str, params: Value) {
        (self.send)(Notification::new(method.into(), params).into());
    }

    fn spawn(&self, work: impl FnOnce(&Sender<Event>) + Send + 'static) {
        let events = self.events.clone();
        let thread = std::thread::Builder::new().stack_size(STACK);
        if let Err(error) = thread.spawn(move || work(&events)) {
            let message = format!("cannot start a thread: {error}");
            self.notify(
                "window/showMessage",
                json!({ "type": 1, "message": message }),
            );
        }
    }
}

fn analyse(path: &Path, spec: &Arc<Snapshot>, events: &Sender<Event>) {
    let tell =
        |report: &Report| drop(events.send(Event::Found(spec.clone(), report.clone().finish())));
    let mut report = spec.parsed.report.clone();
    // Warnings that only the automaton shows would blink if a clean result were told early.
    let on_read = |report: &Report| report.check_errors().unwrap_or_else(|_| tell(report));
    if let Err(error) = guarded(|| spec.parsed.check(&spec.limits(), &mut report, &on_read)) {
        report.add(Diagnostic::error(error.message));
    }
    tell(&report);
    drop(events.send(Event::Analysed(path.to_owned())));
}

/// A bug should cost the user one answer, and not the server.
fn guarded<T>(work: impl FnOnce() -> T) -> Result<T, lsp_server::ResponseError> {
    let bug = |_| {
        answer::error(
            ErrorCode::InternalError,
            "cargo-lex has met a bug; its log has the place",
        )
    };
    catch_unwind(AssertUnwindSafe(work)).map_err(bug)
}
