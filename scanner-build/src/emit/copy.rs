//! The spec's own Rust, with each piece on the line and in the column where it was written.
//!
//! The copy is one call of the macro `yy!`, with each piece in brackets, and the generated module
//! defines that macro to put the pieces where they belong. What is passed to a macro keeps its own
//! place. So messages, panics and debuggers all name the copy, which has the spec's name.
//!
//! ```text
//! %token u8                      yy! { [u8] // %token …
//! %%                             // %%
//! a+   return yyleng as u8;          [yyok!( yyleng as u8);] // a+
//! ```

use super::paths;
use crate::action::{PieceId, Program};
use crate::diagnostic::Source;
use crate::diagnostic::render::printable;
use crate::syntax::rust;

/// What the first line of a copy says. A file that says so is no spec.
pub(crate) const NOTICE: &str = "Copied by scanner-build from";

/// The names that our code and the spec's must share. Macros keep names apart by where they were
/// written, so the copy passes these too.
pub(super) const SHARED: [&str; 9] = [
    "self",
    "'yy_next",
    "yy_action",
    "yy_text",
    "yytext",
    "yyleng",
    "yyspan",
    "yylineno",
    "yycolumn",
];

#[derive(Default)]
struct Line {
    code: String,
    /// What the spec has here that is not Rust.
    note: String,
    /// Whether it ends inside a string or a comment.
    is_open: bool,
}

/// The pieces, in the order in which the copy passes them.
pub(super) fn order(program: &Program) -> Vec<PieceId> {
    let mut order: Vec<_> = (0..program.pieces.len()).map(PieceId).collect();
    order.sort_by_key(|id| program.pieces[id.0].span);
    order
}

/// `up` leads from the folder of the copy to that of the module.
pub(super) fn write(source: &Source, program: &Program, up: &str) -> String {
    let mut lines = vec![Line::default()];
    lines[0].code.push_str("yy! {");
    let mut done = 0;
    for id in order(program) {
        let piece = &program.pieces[id.0];
        pass(&source.text[done..piece.span.start], &mut lines);
        let text = paths::rebased(&piece.text, up);
        place(&text, source.column(piece.span.start) - 1, &mut lines);
        done = piece.span.end;
    }
    pass(source.text[done..].trim_end(), &mut lines);

    let notice = format!(
        "{NOTICE} {}. Edit that file instead.",
        printable(&source.name)
    );
    let mut text = String::new();
    match lines[0].is_open {
        true => text = format!("/* {NOTICE} the spec of this name. */ "),
        false => lines[0].note = format!("{} ({notice})", lines[0].note.trim()),
    }
    for Line {
        code,
        note,
        is_open,
    } in &lines
    {
        text += code;
        if !is_open && !note.trim().is_empty() {
            text += if code.is_empty() { "// " } else { " // " };
            text += &printable(note.trim().replace('\t', " ").as_str());
        }
        text.push('\n');
    }
    format!("{text}{} }}\n", SHARED.join(" "))
}

/// Keeps `text`, which lies between pieces, as notes.
fn pass(text: &str, lines: &mut Vec<Line>) {
    for (index, part) in text.split('\n').enumerate() {
        lines.extend((index > 0).then(Line::default));
        let last = lines.len() - 1;
        let note = &mut lines[last].note;
        // What is left of an action whose parts are pieces tells nothing.
        let part = part.trim().trim_end_matches("return").trim_end();
        if !part.chars().all(|c| matches!(c, ';' | '{' | '}' | ' ')) || note.is_empty() {
            *note = format!("{note} {part}");
        }
    }
}

/// Adds `piece` in brackets, after so many `columns` of the last line if there is room.
fn place(piece: &str, columns: usize, lines: &mut Vec<Line>) {
    let last = lines.len() - 1;
    let used = lines[last].code.chars().count();
    match last.checked_sub(1).filter(|_| columns == 0) {
        Some(previous) => lines[previous].code.push('['),
        None => lines[last].code += &format!("{}[", " ".repeat(columns.saturating_sub(used + 1))),
    }
    let tokens = rust::tokens(piece);
    let mut end = 0;
    for (index, part) in piece.split('\n').enumerate() {
        lines.extend((index > 0).then(Line::default));
        end += part.len();
        let last = lines.len() - 1;
        let next = tokens.get(tokens.partition_point(|token| token.end <= end));
        lines[last].is_open = next.is_some_and(|token| token.start < end);
        lines[last].code += part;
        end += 1;
    }
    let last = lines.len() - 1;
    lines[last].code.push(']');
}
