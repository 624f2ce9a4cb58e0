//! A spec as an editor saved it, to UTF-8 with `\n` for every line end.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::error::Problem;
use scanner_core::diagnostic::{Diagnostic, Source, Span, render};
use scanner_core::limits::{self, Limits};

/// Windows-1252 from 0x80 to 0x9F. Above that it is Latin-1, whose bytes are their code points.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// Reads the spec that messages call `name`.
pub(crate) fn read(path: &Path, name: &str, limits: &Limits) -> Result<Source, Problem> {
    let bytes = read_at_most(path, limits.file_size.saturating_add(1));
    let bytes = bytes.map_err(|error| unreadable(path, name, &error))?;
    decode(&bytes, name, limits)
}

fn decode(bytes: &[u8], name: &str, limits: &Limits) -> Result<Source, Problem> {
    let mut text = Text::default();
    let outcome = match bytes {
        _ if bytes.len() > limits.file_size => Err(limits::file_too_large(limits)),
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Err(resave("this file is UTF-32")),
        [0xFF, 0xFE, rest @ ..] => text.utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => text.utf16(rest, u16::from_be_bytes),
        [0, _, 0, _, ..] | [_, 0, _, 0, ..] => Err(resave(
            "this file looks like UTF-16 without a byte-order mark",
        )),
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => {
            text.utf8(rest);
            Ok(())
        }
    };
    let mut source = Source::new(name.to_owned(), text.text);
    source.legacy = text.legacy;
    match outcome {
        Ok(()) => Ok(source),
        Err(error) => Err(Problem(render::one(&error, &source, false))),
    }
}

#[derive(Default)]
struct Text {
    text: String,
    legacy: Vec<(usize, u8)>,
}

impl Text {
    fn push(&mut self, text: &str) {
        match text.contains('\r') {
            // A file that was converted twice has two returns before each newline.
            true => {
                self.text += &text
                    .replace("\r\r\n", "\n")
                    .replace("\r\n", "\n")
                    .replace('\r', "\n")
            }
            false => self.text += text,
        }
    }

    fn utf8(&mut self, bytes: &[u8]) {
        for chunk in bytes.utf8_chunks() {
            self.push(chunk.valid());
            for &byte in chunk.invalid() {
                self.legacy.push((self.text.len(), byte));
                let special =
                    (byte < 0xA0).then(|| WINDOWS_1252.chars().nth(usize::from(byte & 0x1F)));
                self.text.push(special.flatten().unwrap_or(byte.into()));
            }
        }
    }

    fn utf16(&mut self, bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<(), Diagnostic> {
        let (pairs, odd) = bytes.as_chunks();
        let decoded = char::decode_utf16(pairs.iter().copied().map(unit));
        let valid: String = decoded.map_while(Result::ok).collect();
        self.push(&valid);
        if odd.is_empty() && valid.encode_utf16().count() == pairs.len() {
            return Ok(());
        }
        let end = Span::new(self.text.len(), self.text.len());
        Err(resave("this file is marked as UTF-16, but is not valid")
            .label(end, "it breaks off here"))
    }
}

fn resave(message: &str) -> Diagnostic {
    Diagnostic::error(message).help("save it as UTF-8")
}

fn read_at_most(path: &Path, len: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)?.take(len as u64).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn unreadable(path: &Path, name: &str, error: &io::Error) -> Problem {
    let cause = match path.read_link() {
        Ok(to) if error.kind() == io::ErrorKind::NotFound => {
            format!("it is a link to {}, which does not exist", to.display())
        }
        _ => error.to_string(),
    };
    Problem::io("read", Path::new(name), cause)
}
