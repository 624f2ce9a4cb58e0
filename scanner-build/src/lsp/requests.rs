//! Which part answers each request.

use lsp_server::ErrorCode;
use serde::Deserialize;
use serde_json::Value;

use super::answer::{Answer, error};
use super::documents::Documents;
use super::place::{Position, Range};
use super::problems::Problems;
use super::{colours, complete, fixes, hover, navigate, outline};

const METHODS: [&str; 10] = [
    "codeAction",
    "completion",
    "definition",
    "documentHighlight",
    "documentSymbol",
    "hover",
    "prepareRename",
    "references",
    "rename",
    "semanticTokens/full",
];

pub fn answer(method: &str, params: &Value, documents: &Documents, problems: &Problems) -> Answer {
    let Some(name) = method
        .strip_prefix("textDocument/")
        .filter(|name| METHODS.contains(name))
    else {
        return Answer::refuse(
            ErrorCode::MethodNotFound,
            &format!("there is no method {method}"),
        );
    };
    let invalid = |field: &str| {
        Answer::refuse(
            ErrorCode::InvalidParams,
            &format!("`{field}` is missing or not valid"),
        )
    };
    let now = |value: Value| Answer::Now(Ok(value));
    let Some(uri) = params["textDocument"]["uri"].as_str() else {
        return invalid("textDocument");
    };
    let path = documents.path(uri);
    let Some((spec, file)) = documents
        .holding(&path)
        .and_then(|spec| Some((spec, spec.file_id(&path)?)))
    else {
        return now(Value::Null);
    };
    match name {
        "documentSymbol" => return now(outline::of(spec, file)),
        "semanticTokens/full" => return now(colours::of(spec, file)),
        "codeAction" => {
            let Ok(range) = Range::deserialize(&params["range"]) else {
                return invalid("range");
            };
            return now(fixes::within(spec, file, range, &problems.current(spec)));
        }
        _ => {}
    }
    let Ok(position) = Position::deserialize(&params["position"]) else {
        return invalid("position");
    };
    let Some(at) = spec.offset(file, position) else {
        return now(Value::Null);
    };
    match name {
        "completion" => now(complete::at(spec, at)),
        "hover" => hover::at(spec, at),
        "definition" => now(navigate::definition(spec, at)),
        "documentHighlight" => now(navigate::highlights(spec, at)),
        "references" => {
            let with_declaration = params["context"]["includeDeclaration"] != false;
            now(navigate::references(spec, at, with_declaration, documents))
        }
        "prepareRename" => Answer::Now(
            navigate::prepare_rename(spec, at).map_err(|why| error(ErrorCode::RequestFailed, &why)),
        ),
        _ => match params["newName"].as_str() {
            Some(new) => Answer::Now(
                navigate::rename(spec, at, new, documents)
                    .map_err(|why| error(ErrorCode::RequestFailed, &why)),
            ),
            None => invalid("newName"),
        },
    }
}
