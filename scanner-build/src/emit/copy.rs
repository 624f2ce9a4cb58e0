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
//!
//! A piece of an included file has a small copy of its own, which has that file's name. The few
//! kinds of piece that `include!` cannot give come after the spec's last line.

use super::paths;
use crate::action::{PieceId, Program, Role};
use scanner_core::diagnostic::render::printable;
use scanner_core::diagnostic::{Source, Span};
use scanner_core::sort;
use scanner_core::syntax::rust;

/// What the first line of a copy says. A file that says so is no spec.
pub(crate) const NOTICE: &str = "Copied by scanner-build from";

/// The names that our code and the spec's must share. Macros keep names apart by where they were
/// written, so the copy passes these too.
const SHARED: [&str; 9] = [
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

/// Those and the names of captures, each after the macro's variable for it.
pub(super) fn shared(program: &Program) -> Vec<(String, &str)> {
    let own = SHARED.map(|name| (name.trim_start_matches('\'').to_owned(), name));
    let variables = program.actions.iter().flat_map(|action| &action.variables);
    let names = sort::distinct(variables.map(|own| own.name.as_str()).collect());
    own.into_iter()
        .chain(names.into_iter().map(|name| (capture(name), name)))
        .collect()
}

/// The macro's variable for the name of a capture.
pub(super) fn capture(name: &str) -> String {
    format!("capture_{name}")
}

/// The pieces, in the order in which the copy passes them.
pub(super) fn order(source: &Source, program: &Program) -> Vec<PieceId> {
    let mut order: Vec<_> = (0..program.pieces.len()).map(PieceId).collect();
    let span = |id: &PieceId| program.pieces[id.0].span;
    sort::by_key(&mut order, |id| {
        (source.is_included(span(id).start), span(id))
    });
    order
}

/// The copy at `path` from the module's folder, and those of included pieces, each with its path.
pub(super) fn files(source: &Source, program: &Program, path: &str) -> Vec<(String, String)> {
    let up = |path: &str| "../".repeat(path.matches('/').count());
    let folder = path.split('/').next().unwrap_or_default();
    let mut files = Vec::new();
    let own = write(source, program, &up(path), |id| {
        let piece = &program.pieces[id.0];
        let (open, close, end) = match piece.role {
            Role::Items => ("", "", ";"),
            Role::Block => ("{", "}", ";"),
            Role::Value => ("", "", ""),
            Role::Other => return None,
        };
        let at = piece.span.start;
        let parts = source.name_at(at).split(['/', '\\', ':']);
        let parts: Vec<_> = parts
            .filter(|part| !matches!(*part, "" | "." | ".."))
            .collect();
        let own = format!("{folder}/{}/{}", files.len(), parts.join("/"));
        let lines = "\n".repeat(source.line(at) - 1);
        let blanks = " ".repeat(source.column(at) - 1);
        let text = paths::rebased(&piece.text, &up(&own));
        let call = format!("::core::include!({:?}){end}", up(path) + &own);
        files.push((
            own,
            format!("/* {NOTICE} the file of this name. */ {open}{lines}{blanks}{text}{close}\n"),
        ));
        Some(call)
    });
    files.push((path.to_owned(), own));
    files
}

/// The copy, to stand in the module itself.
pub(super) fn inline(source: &Source, program: &Program) -> String {
    write(source, program, "", |_| None)
}

/// `up` leads from the folder of the copy to that of the module. `stand_in` may give the code that
/// takes the place of an included piece.
fn write(
    source: &Source,
    program: &Program,
    up: &str,
    mut stand_in: impl FnMut(PieceId) -> Option<String>,
) -> String {
    let mut lines = vec![Line::default()];
    lines[0].code.push_str("yy! {");
    let mut done = 0;
    let mut included = String::new();
    for id in order(source, program) {
        let piece = &program.pieces[id.0];
        let text = paths::rebased(&piece.text, up);
        if source.is_included(piece.span.start) {
            let cite = printable(&source.cite(piece.span.start));
            included += &format!("[{}] // {cite}\n", stand_in(id).unwrap_or(text));
            continue;
        }
        pass(
            &source.own_text(Span::new(done, piece.span.start)),
            &mut lines,
        );
        place(&text, source.column(piece.span.start) - 1, &mut lines);
        done = piece.span.end;
    }
    pass(
        source
            .own_text(Span::new(done, source.text.len()))
            .trim_end(),
        &mut lines,
    );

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
    let names: Vec<_> = shared(program).into_iter().map(|own| own.1).collect();
    format!("{text}{included}{} }}\n", names.join(" "))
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
