//! The language server.
//!
//! One thread reads messages, parses what has changed and answers what parsing can answer. Automata
//! and `cargo check` run on others, and an edit makes their results stale.

mod answer;
mod colours;
mod complete;
mod documents;
mod fixes;
mod hover;
mod manual;
mod navigate;
mod outline;
mod place;
mod problems;
mod requests;
mod rustc;
mod server;
mod snapshot;
mod uri;

use std::sync::mpsc;

use lsp_server::Connection;
use serde_json::{Value, json};

use self::documents::Documents;
use self::place::Encoding;
use self::server::{Event, Server};

/// Serves one client until it says to exit. `checks` is whether a save runs `cargo check`, unless
/// the client's settings say otherwise.
pub fn serve(checks: bool) -> Result<(), String> {
    let (connection, threads) = Connection::stdio();
    let (id, client) = connection
        .initialize_start()
        .map_err(|error| error.to_string())?;
    let encoding = Encoding::among(&client["capabilities"]["general"]["positionEncodings"]);
    let own = json!({
        "capabilities": capabilities(encoding),
        "serverInfo": { "name": "cargo-lex", "version": env!("CARGO_PKG_VERSION") },
    });
    connection
        .initialize_finish(id, own)
        .map_err(|error| error.to_string())?;

    let Connection { sender, receiver } = connection;
    let (events, inbox) = mpsc::channel();
    let heard = events.clone();
    std::thread::spawn(move || {
        let mut all = receiver
            .into_iter()
            .map(Event::Message)
            .chain([Event::Closed]);
        all.try_for_each(|event| heard.send(event).ok())
    });
    let folders = client["workspaceFolders"].as_array().into_iter().flatten();
    let folders = folders
        .map(|folder| &folder["uri"])
        .chain([&client["rootUri"]]);
    let folders = folders.filter_map(|folder| uri::to_path(folder.as_str()?));
    let send = Box::new(move |message| drop(sender.send(message)));
    let mut server = Server::new(
        Documents::new(folders.collect(), encoding),
        send,
        events,
        checks,
    );
    server.configure(&client["initializationOptions"]);
    let was_shut_down = server.run(&inbox);
    threads
        .join()
        .map_err(|error| format!("the connection broke: {error}"))?;
    match was_shut_down {
        true => Ok(()),
        false => Err("the client left without a shutdown".into()),
    }
}

fn capabilities(encoding: Encoding) -> Value {
    json!({
        "positionEncoding": encoding.name(),
        "textDocumentSync": { "openClose": true, "change": 2, "save": true },
        "codeActionProvider": { "codeActionKinds": ["quickfix"] },
        "completionProvider": { "triggerCharacters": ["{", "<", "%", "(", "."] },
        "definitionProvider": true,
        "documentHighlightProvider": true,
        "documentSymbolProvider": true,
        "hoverProvider": true,
        "referencesProvider": true,
        "renameProvider": { "prepareProvider": true },
        "semanticTokensProvider": { "legend": colours::legend(), "full": true },
    })
}
