//! Formatting. Our code goes through prettyplease. The spec's code, whose lines and comments must
//! survive, and the tables, which are too large for it, take the place of names in its output.

use std::cell::RefCell;

use proc_macro2::{Ident, Literal, TokenStream};
use quote::format_ident;

use crate::action::Snippet;

const MARK: &str = "YY_PIECE_";

/// How many bytes of a table stand on one line.
const ROW: usize = 32;

#[derive(Default)]
pub(super) struct Printer {
    pieces: RefCell<Vec<Piece>>,
}

enum Piece {
    Text(String),
    Lines(Snippet),
}

impl Printer {
    /// A name that `text` will replace.
    pub fn text(&self, text: impl Into<String>) -> Ident {
        self.add(Piece::Text(text.into()))
    }

    /// A name whose whole line `lines` will replace.
    pub fn lines(&self, lines: Snippet) -> Ident {
        self.add(Piece::Lines(lines))
    }

    /// A name that a byte string will replace.
    pub fn bytes(&self, bytes: &[u8]) -> Ident {
        let escapes: Vec<String> = (0..=255u8).map(escape).collect();
        let mut text = String::from("b\"");
        for row in bytes.chunks(ROW) {
            if bytes.len() > ROW / 2 {
                text.push_str("\\\n        ");
            }
            for &byte in row {
                text.push_str(&escapes[byte as usize]);
            }
        }
        self.text(text + "\"")
    }

    pub fn print(&self, items: TokenStream) -> String {
        let file = syn::parse2(items).expect("the generator's own code is valid Rust");
        let (pieces, mut out) = (self.pieces.borrow(), String::new());
        let mut follows_item = false;
        for line in prettyplease::unparse(&file).lines() {
            let code = line.trim_start();
            let is_item = [
                "///", "#[", "pub ", "fn ", "impl", "static ", "const ", "type ",
            ];
            if follows_item && is_item.iter().any(|start| code.starts_with(start)) {
                out.push('\n');
            }
            follows_item = code == "}" || code == "};";
            let mut parts = line.split(MARK);
            let mut filled = parts.next().unwrap_or_default().to_owned();
            for part in parts {
                let rest = part.trim_start_matches(|c: char| c.is_ascii_digit());
                let number: usize = part[..part.len() - rest.len()]
                    .parse()
                    .expect("a mark has a number");
                match &pieces[number] {
                    Piece::Text(text) => filled.extend([text, rest]),
                    Piece::Lines(lines) => {
                        lines.write(&line[..line.len() - code.len()], &mut out);
                        filled.clear();
                    }
                }
            }
            if !filled.is_empty() {
                out.extend([&filled, "\n"]);
            }
        }
        out
    }

    fn add(&self, piece: Piece) -> Ident {
        let mut pieces = self.pieces.borrow_mut();
        pieces.push(piece);
        format_ident!("{MARK}{}", pieces.len() - 1)
    }
}

/// A number without a type.
pub(super) fn number(value: impl Into<usize>) -> Literal {
    Literal::usize_unsuffixed(value.into())
}

/// A byte of a byte string. Digits are escaped so that they cannot seem to go on a `\0`.
fn escape(byte: u8) -> String {
    match byte {
        0 => "\\0".to_owned(),
        b'A'..=b'Z' | b'a'..=b'z' | b'_' => char::from(byte).into(),
        _ => format!("\\x{byte:02X}"),
    }
}
