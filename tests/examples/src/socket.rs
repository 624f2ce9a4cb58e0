//! Scanning from tokio's `AsyncRead`.

use std::task::Poll;

use tokio::io::{AsyncRead, AsyncReadExt};

scanner_rt::lex_mod!(scanner, "socket.lex.rs");
use scanner::Scanner;

/// All the words that `reader` gives. The future is `Send` if the reader is.
pub async fn words(mut reader: impl AsyncRead + Unpin) -> anyhow::Result<Vec<String>> {
    let mut words = Vec::new();
    let mut scanner = Scanner::pushed();
    let mut buffer = vec![0; 8 << 10];
    loop {
        match scanner.poll() {
            Poll::Ready(Some(item)) => words.push(item?),
            Poll::Ready(None) => return Ok(words),
            Poll::Pending => match reader.read(&mut buffer).await? {
                0 => scanner.finish(),
                len => scanner.feed(&buffer[..len]),
            },
        }
    }
}
