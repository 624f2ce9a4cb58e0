//! What a request gets.

use lsp_server::{ErrorCode, ResponseError};
use serde_json::Value;

pub type Reply = Result<Value, ResponseError>;

pub enum Answer {
    Now(Reply),
    /// It needs an automaton.
    Later(Box<dyn FnOnce() -> Reply + Send>),
}

impl Answer {
    pub fn refuse(code: ErrorCode, message: &str) -> Self {
        Self::Now(Err(error(code, message)))
    }
}

pub fn error(code: ErrorCode, message: &str) -> ResponseError {
    ResponseError {
        code: code as i32,
        message: message.to_owned(),
        data: None,
    }
}
