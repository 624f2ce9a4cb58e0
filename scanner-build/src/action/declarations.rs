//! The code that is copied as it is: types, fields and items.

use super::code::Code;
use super::names::{Names, can_stand_bare};
use super::parse;
use super::program::{Field, Program, Role, Scoped};
use scanner_core::diagnostic::{Diagnostic, Report, Source, Span};
use scanner_core::spec::Spec;

type Check = fn(&Code) -> Result<(), Diagnostic>;

pub(super) fn add(
    spec: &Spec,
    source: &Source,
    names: &Names,
    program: &mut Program,
    report: &mut Report,
) {
    let has_conditions = |span| {
        let code = Code::new(source, span);
        (0..code.len()).any(|at| names.bare_condition(&code, at).is_some())
    };
    let mut copy = |span, role, check: Check| {
        report.extend(check(&Code::new(source, span)).err());
        program.add_piece(span, source.slice(span), role)
    };
    let ty: Check = |code| parse::single::<syn::Type>(code, "type");
    let [token, error] = [spec.token, spec.error].map(|span| Some(copy(span?, Role::Other, ty)));
    let fields = spec.fields.iter().map(|field| Field {
        name: copy(field.name, Role::Other, |code| {
            parse::single::<syn::Ident>(code, "name")
        }),
        ty: copy(field.ty, Role::Other, ty),
        value: field.value.map(|span| Scoped {
            piece: copy(span, Role::Value, |code| {
                parse::single::<syn::Expr>(code, "value")
            }),
            has_conditions: has_conditions(span),
        }),
    });
    program.fields = fields.collect();
    program.token = token;
    program.error = error;
    program.bare_variants = names
        .variants
        .iter()
        .filter(|name| can_stand_bare(name))
        .cloned()
        .collect();
    program.imports_spanned = names.imports_all && names.mentioned.contains("Spanned");

    for &span in &spec.items {
        let added = parse::items(&Code::new(source, span))
            .map_err(|error| report.add(error))
            .unwrap_or_default();
        program.methods.extend(added.methods);
        program.traits.extend(added.traits);
        let mut add = |span, has_conditions| {
            if Code::new(source, span).len() > 0 {
                let piece = program.add_piece(span, source.slice(span), Role::Items);
                program.items.push(Scoped {
                    piece,
                    has_conditions,
                });
            }
        };
        let blocks = added
            .blocks
            .iter()
            .map(|own| Span::new(span.start + own.start, span.start + own.end));
        let mut done = span.start;
        for block in blocks.filter(|&block| has_conditions(block)) {
            add(Span::new(done, block.start), false);
            add(block, true);
            done = block.end;
        }
        add(Span::new(done, span.end), false);
    }
}
