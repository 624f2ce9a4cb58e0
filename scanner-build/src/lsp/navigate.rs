//! Going to a declaration, finding its uses, and renaming them all.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::sync::Arc;

use scanner_core::syntax::rust::is_reserved;
use serde_json::{Value, json};

use super::documents::Documents;
use super::place::Range;
use super::snapshot::Snapshot;
use crate::action::Code;
use crate::analysis::symbols::{Kind, Role, Symbol};

pub fn definition(spec: &Snapshot, at: usize) -> Value {
    let Some(symbol) = name_at(spec, at) else {
        return included_file(spec, at).unwrap_or_default();
    };
    let declarations = kin(spec, symbol).filter(|own| own.role == Role::Declaration);
    declarations
        .map(|own| json!(spec.location(own.span)))
        .collect()
}

pub fn highlights(spec: &Snapshot, at: usize) -> Value {
    let source = &spec.parsed.source;
    let all = name_at(spec, at)
        .into_iter()
        .flat_map(|symbol| kin(spec, symbol));
    let near = all.filter(|own| source.file(own.span.start) == source.file(at));
    near.map(|own| json!({ "range": spec.range(own.span) }))
        .collect()
}

pub fn references(
    spec: &Arc<Snapshot>,
    at: usize,
    with_declaration: bool,
    documents: &Documents,
) -> Value {
    let Some(symbol) = name_at(spec, at) else {
        return Value::Null;
    };
    let mut places = BTreeSet::new();
    for spec in sharing(spec, symbol, documents) {
        let wanted =
            kin(&spec, symbol).filter(|own| with_declaration || own.role != Role::Declaration);
        places.extend(wanted.map(|own| spec.location(own.span)));
    }
    json!(places)
}

pub fn prepare_rename(spec: &Snapshot, at: usize) -> Result<Value, String> {
    let symbol = renamable(spec, at)?;
    Ok(json!({ "range": spec.range(symbol.span), "placeholder": symbol.name }))
}

pub fn rename(
    spec: &Arc<Snapshot>,
    at: usize,
    new: &str,
    documents: &Documents,
) -> Result<Value, String> {
    let symbol = renamable(spec, at)?;
    // Only a definition's name stays out of the Rust.
    let is_rust = symbol.kind != Kind::Definition;
    let is_letter = |c: char| c.is_ascii_alphanumeric() || c == '_' || c == '-' && !is_rust;
    if !new.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        || !new.chars().all(is_letter)
        || is_rust && is_reserved(new)
    {
        return Err(format!("`{new}` cannot be a name here"));
    }
    let mut edits: BTreeMap<String, BTreeMap<Range, String>> = BTreeMap::new();
    for spec in sharing(spec, symbol, documents) {
        let name = &spec.parsed.source.name;
        let is_taken = spec.symbols.named(symbol.kind, new).next().is_some()
            || symbol.kind == Kind::Condition && new == "INITIAL"
            || is_in_use(&spec, symbol.kind, new);
        if spec.parsed.is_cut_short {
            return Err(format!(
                "an error hides the rest of {name}, so some uses could be missed"
            ));
        } else if is_taken && new != symbol.name {
            return Err(format!("{name} already has a `{new}`"));
        }
        for own in kin(&spec, symbol) {
            let path = if own.role == Role::BareUse && new.contains(char::is_lowercase) {
                "Start::"
            } else {
                ""
            };
            let place = spec.location(own.span);
            edits
                .entry(place.uri)
                .or_default()
                .insert(place.range, format!("{path}{new}"));
        }
    }
    let edit = |(range, text)| json!({ "range": range, "newText": text });
    let changes = edits
        .into_iter()
        .map(|(uri, edits)| (uri, edits.into_iter().map(edit).collect::<Value>()));
    Ok(json!({ "changes": changes.collect::<Value>() }))
}

/// Whether the actions have something else of this name, which a condition or a macro would hide.
fn is_in_use(spec: &Snapshot, kind: Kind, name: &str) -> bool {
    let own = &spec.parsed.spec;
    let bodies = own.macros.iter().map(|own| &own.body);
    let all = [&own.actions, &own.before, &own.init, &own.prelude]
        .into_iter()
        .flatten()
        .chain(bodies);
    all.map(|&span| Code::new(&spec.parsed.source, span))
        .any(|code| {
            (0..code.len())
                .filter(|&at| code.word(at) == name)
                .any(|at| match kind {
                    Kind::Condition => code.is_free(at),
                    Kind::Macro => code.is_macro(at),
                    _ => false,
                })
        })
}

fn name_at(spec: &Snapshot, at: usize) -> Option<&Symbol> {
    spec.symbols
        .at(at)
        .filter(|symbol| symbol.kind != Kind::Form)
}

fn kin<'a>(spec: &'a Snapshot, symbol: &'a Symbol) -> impl Iterator<Item = &'a Symbol> {
    spec.symbols.named(symbol.kind, &symbol.name)
}

fn renamable(spec: &Snapshot, at: usize) -> Result<&Symbol, String> {
    let symbol =
        name_at(spec, at).ok_or("only definitions, conditions and macros can be renamed")?;
    match kin(spec, symbol).any(|own| own.role == Role::Declaration) {
        true => Ok(symbol),
        false => Err(format!("this spec does not declare `{}`", symbol.name)),
    }
}

/// `spec`, and every spec that is tied to it by a shared file that has the name.
fn sharing(spec: &Arc<Snapshot>, symbol: &Symbol, documents: &Documents) -> Vec<Arc<Snapshot>> {
    let mut all = vec![spec.clone()];
    let mut seen = HashSet::from([spec.files[0].path.clone()]);
    let mut done = 0;
    while let Some(spec) = all.get(done).cloned() {
        for own in kin(&spec, symbol) {
            let file = &spec.file_at(own.span.start).path;
            if seen.insert(file.clone()) {
                let others = documents.includers_of(file).into_iter();
                let unseen = others.filter(|other| seen.insert(other.clone()));
                all.extend(unseen.filter_map(|other| documents.parse(&other)));
            }
        }
        done += 1;
    }
    all
}

fn included_file(spec: &Snapshot, at: usize) -> Option<Value> {
    let source = &spec.parsed.source;
    let line = source.line_span(at);
    let is_directive = spec
        .parsed
        .ast
        .includes
        .iter()
        .any(|path| line.contains(path.start));
    let uri = &spec
        .file_at(Some(line.end + 1).filter(|_| is_directive && source.includes_after(at))?)
        .uri;
    Some(json!([{ "uri": uri, "range": Range::default() }]))
}
