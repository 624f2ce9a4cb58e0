//! Formatting. Our code goes through prettyplease. A macro's variables, which it cannot parse, and
//! the tables, which are too large for it, take the place of names in its output.

use std::cell::RefCell;

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote};

use crate::action::PieceId;

const MARK: &str = "YY_";

/// In our code, this lifetime stands for `'input` and all that the spec declares.
const LIFETIMES: &str = "'YyAll";

/// How many bytes of a table stand on one line.
const ROW: usize = 32;

/// Indentation stops here, or it would be most of the code for a deep automaton.
const WIDEST_MARGIN: usize = 60;

pub(super) struct Printer {
    lifetimes: String,
    stand_ins: RefCell<Vec<StandIn>>,
}

enum StandIn {
    Text(String),
    /// Each takes the place of the whole line.
    Lines(Vec<String>),
    Label(String),
}

impl Printer {
    pub fn new(lifetimes: &[&str]) -> Self {
        Self {
            lifetimes: lifetimes.join(", "),
            stand_ins: RefCell::default(),
        }
    }

    /// A name that `text` will replace.
    pub fn text(&self, text: impl Into<String>) -> Ident {
        self.add(StandIn::Text(text.into()))
    }

    /// A name whose whole line `lines` will replace.
    pub fn lines(&self, lines: Vec<String>) -> Ident {
        self.add(StandIn::Lines(lines))
    }

    /// A type, an expression or a name from the spec.
    pub fn piece(&self, id: PieceId) -> Ident {
        self.text(piece(id))
    }

    /// Items or statements from the spec.
    pub fn piece_line(&self, id: PieceId) -> TokenStream {
        let line = self.lines(vec![piece(id)]);
        quote!(#line!();)
    }

    /// One of the names that the spec's copy passes.
    pub fn shared(&self, name: &str) -> Ident {
        self.text(format!("${name}"))
    }

    /// The same for a label.
    pub fn shared_label(&self, name: &str) -> syn::Lifetime {
        let stand_in = self.add(StandIn::Label(format!("${name}")));
        syn::Lifetime::new(&format!("'{stand_in}"), Span::call_site())
    }

    /// A name that a byte string will replace.
    pub fn bytes(&self, bytes: &[u8]) -> Ident {
        thread_local!(static ESCAPES: Vec<String> = (0..=255).map(escape).collect());
        let mut text = String::from("b\"");
        ESCAPES.with(|escapes| {
            for row in bytes.chunks(ROW) {
                if bytes.len() > ROW / 2 {
                    text.push_str("\\\n        ");
                }
                for &byte in row {
                    text.push_str(&escapes[byte as usize]);
                }
            }
        });
        self.text(text + "\"")
    }

    /// The text of `items`, indented by `depth` levels.
    pub fn print(&self, depth: usize, items: TokenStream) -> String {
        let file = syn::parse2(items).expect("the generator's own code is valid Rust");
        let stand_ins = self.stand_ins.borrow();
        let margin = "    ".repeat(depth);
        let mut out = String::new();
        let mut follows_item = false;
        for line in prettyplease::unparse(&file)
            .replace(LIFETIMES, &self.lifetimes)
            .lines()
        {
            let code = line.trim_start();
            let line = &line[(line.len() - code.len()).saturating_sub(WIDEST_MARGIN)..];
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
                let number = part[..part.len() - rest.len()].parse::<usize>();
                match number.map(|number| &stand_ins[number]) {
                    Err(_) => filled.extend([MARK, part]),
                    Ok(StandIn::Text(text)) => filled.extend([text, rest]),
                    Ok(StandIn::Label(text)) => {
                        filled.pop();
                        filled.extend([text, rest]);
                    }
                    Ok(StandIn::Lines(lines)) => {
                        let blanks = &line[..line.len() - code.len()];
                        (lines.iter()).for_each(|line| out.extend([&margin, blanks, line, "\n"]));
                        filled.clear();
                    }
                }
            }
            if !filled.is_empty() {
                out.extend([&margin, &filled, "\n"]);
            }
        }
        out
    }

    fn add(&self, stand_in: StandIn) -> Ident {
        let mut stand_ins = self.stand_ins.borrow_mut();
        stand_ins.push(stand_in);
        format_ident!("{MARK}{}", stand_ins.len() - 1)
    }
}

/// The macro's variable for a piece.
pub(super) fn name_of(id: PieceId) -> String {
    format!("p{}", id.0)
}

/// A piece, as the macro's body has it.
pub(super) fn piece(id: PieceId) -> String {
    format!("$(${})*", name_of(id))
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
