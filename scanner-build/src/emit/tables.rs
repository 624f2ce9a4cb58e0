//! The tables, as byte strings.
//!
//! What describes them is `const`, so that rustc can fold it into the code. The bytes themselves
//! are `static`, so that there is one copy.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::Module;
use super::printer::{Printer, number};
use crate::action::Form;
use crate::plan::keywords::WordTable;
use crate::plan::lanes::Lanes;
use crate::plan::table::Table;
use crate::plan::verdicts::{Outcome, Split};

pub(super) fn items(module: &Module, printer: &Printer) -> TokenStream {
    let Module {
        plan,
        program,
        spec,
        ..
    } = *module;
    let mut writer = Writer {
        printer,
        statics: Vec::new(),
    };
    let table = writer.table(&plan.table, "");
    let mut searches = Vec::new();
    let outcomes = plan
        .outcomes
        .iter()
        .map(|outcome| self::outcome(outcome, &mut searches));
    let outcomes = printer.text(format!("[{}]", outcomes.collect::<String>()));
    let searches: Vec<_> = (searches.iter().enumerate())
        .map(|(index, table)| {
            let name = format_ident!("SEARCH_{index}");
            let table = writer.table(table, &format!("{name}_"));
            quote!(static #name: rt::Table = #table;)
        })
        .collect();
    let keywords = plan.direct.keywords.iter().enumerate();
    let keywords: Vec<_> = keywords
        .map(|(index, table)| writer.keywords(index, table))
        .collect();
    let lanes = match &plan.lanes {
        Some(lanes) => writer.lanes(lanes),
        None => quote!(
            pub const LANES: Option<&rt::LaneTable<1>> = None;
        ),
    };

    let has_ends = program.at_end.iter().any(Option::is_some);
    let at_end = printer.text(format!(
        "{:?}",
        if has_ends { &program.at_end[..] } else { &[] }
    ));
    let mut ends = spec.conditions.iter().filter_map(|condition| condition.eof);
    let pops_buffers = ends.any(|action| module.effects.may_use(action, Form::PopBuffer));
    let anchored = spec.rules.iter().any(|rule| rule.anchored);
    let (actions, count) = (number(program.actions.len()), number(plan.outcomes.len()));
    let conditions = number(spec.conditions.len());
    let statics = writer.statics;
    quote! {
        pub const MACHINE: rt::Machine = rt::Machine {
            table: #table,
            actions: #actions,
            conditions: #conditions,
            outcomes: &OUTCOMES,
            at_end: &#at_end,
            pops_buffers: #pops_buffers,
            anchored: #anchored,
        };
        static OUTCOMES: [rt::Outcome; #count] = #outcomes;
        #(#searches)*
        #(#keywords)*
        #lanes
        #(#statics)*
    }
}

fn outcome<'a>(outcome: &'a Outcome, searches: &mut Vec<&'a Table>) -> String {
    let split = match &outcome.split {
        Split::Head(len) => format!("Head({len})"),
        Split::Tail(len) => format!("Tail({len})"),
        Split::Search(table) => {
            let known = searches
                .iter()
                .position(|&known| std::ptr::eq(known, &**table));
            searches.extend(known.is_none().then_some(&**table));
            format!("Search(&SEARCH_{})", known.unwrap_or(searches.len() - 1))
        }
    };
    let Outcome {
        action, rejected, ..
    } = outcome;
    format!(
        "\n        rt::Outcome {{ action: {action}, split: rt::Split::{split}, rejected: {rejected:?} }},"
    )
}

struct Writer<'a> {
    printer: &'a Printer,
    statics: Vec<TokenStream>,
}

impl Writer<'_> {
    fn bytes(&mut self, name: &str, bytes: &[u8]) -> TokenStream {
        let (name, len, bytes) = (
            format_ident!("{name}"),
            number(bytes.len()),
            self.printer.bytes(bytes),
        );
        self.statics
            .push(quote!(static #name: [u8; #len] = *#bytes;));
        quote!(&#name)
    }

    fn cells(&mut self, name: &str, cells: &[u32]) -> TokenStream {
        let is_wide = cells.iter().any(|&cell| cell > u16::MAX.into());
        let bytes = self.bytes(name, &little_endian(cells, if is_wide { 4 } else { 2 }));
        if is_wide {
            quote!(rt::Cells::Wide(#bytes))
        } else {
            quote!(rt::Cells::Narrow(#bytes))
        }
    }

    fn table(&mut self, table: &Table, prefix: &str) -> TokenStream {
        let classes = self.bytes(&format!("{prefix}CLASSES"), &table.classes);
        let mut cells = |name: &str, cells: &[u32]| self.cells(&format!("{prefix}{name}"), cells);
        let patches = match table.patches.is_empty() {
            true => quote!(None),
            false => {
                let patches = cells("PATCHES", &table.patches);
                quote!(Some(#patches))
            }
        };
        let (dense, moves) = (number(table.dense), cells("MOVES", &table.moves));
        let (verdicts, starts) = (
            cells("VERDICTS", &table.verdicts),
            cells("STARTS", &table.starts),
        );
        quote! {
            rt::Table {
                classes: #classes,
                dense: #dense,
                moves: #moves,
                patches: #patches,
                verdicts: #verdicts,
                starts: #starts,
            }
        }
    }

    fn keywords(&mut self, index: usize, table: &WordTable) -> TokenStream {
        let name = format_ident!("KEYWORDS_{index}");
        let mut bytes = |part: &str, bytes: &[u8]| self.bytes(&format!("{name}_{part}"), bytes);
        let displacements = bytes("DISPLACEMENTS", &little_endian(&table.displacements, 2));
        let (words, folds) = (bytes("WORDS", &table.words), bytes("FOLDS", &table.folds));
        let actions = bytes("ACTIONS", &little_endian(&table.actions, 4));
        let (slots, seed) = (number(table.actions.len()), table.seed);
        quote! {
            const #name: rt::Keywords<#slots> = rt::Keywords {
                seed: #seed,
                displacements: #displacements,
                words: #words,
                folds: #folds,
                actions: #actions,
            };
        }
    }

    fn lanes(&mut self, lanes: &Lanes) -> TokenStream {
        let classes = self.bytes("LANE_CLASSES", &lanes.classes);
        let cells = self.bytes("LANE_CELLS", &little_endian(&lanes.cells, 2));
        let starts = self.cells("LANE_STARTS", &lanes.starts);
        let (first, firsts, kept) = (
            number(lanes.firsts.start),
            number(lanes.firsts.len()),
            number(lanes.kept),
        );
        let (scale, moves) = (number(lanes.scale), number(lanes.class_count));
        let Lanes {
            has_conditions,
            insist,
            ..
        } = lanes;
        quote! {
            pub const LANES: Option<&rt::LaneTable<#scale>> = Some(&rt::LaneTable {
                classes: #classes,
                moves: #moves,
                cells: <[u8]>::as_chunks(#cells).0,
                constants: CONSTANTS,
                has_conditions: #has_conditions,
                starts: #starts,
                layout: rt::LaneLayout { first: #first, firsts: #firsts, kept: #kept },
                insist: #insist,
            });
        }
    }
}

fn little_endian<T: Copy + Into<u32>>(cells: &[T], width: usize) -> Vec<u8> {
    let (mut bytes, mut at) = (vec![0; cells.len() * width].into_boxed_slice(), 0);
    while at < bytes.len() {
        bytes[at] = (cells[at / width].into() >> (8 * (at % width))) as u8;
        at += 1;
    }
    bytes.into()
}
