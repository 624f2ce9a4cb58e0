//! What the translation adds to each section of the file.

use scanner_core::diagnostic::Span;
use scanner_core::syntax::ast::Place;

use super::draft;
use super::edits::Edits;
use super::items::Kind;
use super::pieces::Translation;
use crate::analysis::Parsed;

const ENUM: &str = "#[allow(non_camel_case_types, clippy::upper_case_acronyms)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum";

/// Gives the names of the items.
pub(super) fn add(
    parsed: &Parsed,
    translation: &Translation,
    bytes: bool,
    edits: &mut Edits,
) -> Vec<String> {
    let Parsed {
        source, ast, spec, ..
    } = parsed;
    let Translation { items, learnt, .. } = translation;
    let uses = items.uses(translation.code());
    let names = items.names(&uses);
    let of = |kinds: &'static [Kind]| {
        let all = items.all.iter().zip(uses.iter().copied());
        all.filter(move |(item, uses)| kinds.contains(&item.kind) && *uses > 0)
    };
    let mut add = |at: usize, text: &str, uses: usize| {
        edits.place(Span::new(at, at), &draft::named(text, &names), uses)
    };

    let head = source.line_span(ast.separator.start).start;
    let has_tokens = learnt.has_tokens || !learnt.tokens.is_empty();
    for (line, applies) in [
        ("%option bytes\n", bytes),
        (
            "%option default\n",
            has_tokens && spec.options.echo_unmatched,
        ),
        ("%token Token\n", has_tokens),
    ] {
        add(head, if applies { line } else { "" }, 0);
    }
    of(&[Kind::Field]).for_each(|(item, _)| add(head, &format!("{}\n", item.text), 0));
    of(&[Kind::Macro]).for_each(|(item, uses)| add(head, &format!("{}\n", item.text), uses));
    for text in &translation.declarations {
        add(
            head,
            &format!("{text}\n"),
            if text.starts_with("%before") {
                spec.rules.len()
            } else {
                1
            },
        );
    }

    let epilogue = ast
        .blocks
        .iter()
        .find(|block| block.place == Place::Epilogue);
    let end = source.text.len();
    let rules: String = translation
        .rules
        .iter()
        .map(|rule| format!("{rule}\n"))
        .collect();
    if let Some(epilogue) = epilogue {
        add(epilogue.span.start, &rules, 1);
    }

    let mut last = Vec::new();
    if has_tokens {
        let variant = |(name, variant): &(String, String)| match &**name {
            "'" => format!("    {variant}(u8),\n"),
            "0" => format!("    {variant}(i32),\n"),
            _ => format!("    {variant},\n"),
        };
        last.push((
            format!(
                "\n{ENUM} Token {{\n{}}}\n",
                learnt.tokens.iter().map(variant).collect::<String>()
            ),
            0,
        ));
    }
    let symbols: String = of(&[Kind::Symbol])
        .map(|(item, _)| format!("    {},\n", item.text))
        .collect();
    if !symbols.is_empty() {
        last.push((format!("\n/// The constants that the C names and does not define.\n{ENUM} Symbol {{\n{symbols}}}\n"), 0));
    }
    last.extend(of(&[Kind::Free]).map(|(item, _)| (format!("\n{}\n", item.text), 0)));
    let mut methods: Vec<_> = of(&[Kind::Method, Kind::Stub, Kind::Shape]).collect();
    methods.sort_by_key(|(item, uses)| (item.kind == Kind::Method, std::cmp::Reverse(*uses)));
    for (index, (item, uses)) in methods.iter().enumerate() {
        let opening = if index == 0 {
            "\nimpl Scanner<'_> {\n"
        } else {
            "\n"
        };
        let lines = item.text.lines().map(|line| {
            if line.is_empty() {
                "\n".into()
            } else {
                format!("    {line}\n")
            }
        });
        let closing = if index + 1 == methods.len() {
            "}\n"
        } else {
            ""
        };
        last.push((
            format!("{opening}{}{closing}", lines.collect::<String>()),
            *uses,
        ));
    }
    add(
        end,
        if source.text.ends_with('\n') {
            ""
        } else {
            "\n"
        },
        0,
    );
    if epilogue.is_none() {
        add(end, &rules, 1);
        add(end, if last.is_empty() { "" } else { "%%" }, 0);
    }
    last.iter().for_each(|(text, uses)| add(end, text, *uses));
    names
}
