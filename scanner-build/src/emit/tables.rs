//! The tables, as byte strings.
//!
//! What describes them is `const`, so that rustc can fold it into the code. The bytes themselves
//! are `static`, so that there is one copy.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use scanner_rt::internal::{self as rt, Keyword};

use super::cuts::{self, Searches};
use super::module::Module;
use super::printer::{Printer, number};
use crate::action::Form;
use crate::intern::intern;
use crate::plan::Plan;
use crate::plan::perfect_hash::WordTable;
use crate::plan::shortcuts::{Shortcuts, Survey};
use crate::plan::split::Split;
use crate::plan::table::Table;
use crate::plan::verdicts::Outcome;
use scanner_core::spec::Anchor;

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
        has_chars: spec.symbols.is_some(),
    };
    let chars = spec
        .symbols
        .as_ref()
        .map(|symbols| writer.chars(symbols.table()));
    let table = writer.table(&plan.table, "");
    let searches = &Searches::default();
    let cuts = cuts::items(module, searches);
    let outcomes = plan
        .outcomes
        .iter()
        .map(|outcome| self::outcome(outcome, searches));
    let outcomes = printer.text(format!("[{}]", outcomes.collect::<String>()));
    let searches: Vec<_> = (searches.all().iter())
        .map(|table| {
            let name = searches.name(table);
            let table = writer.table(table, &format!("{name}_"));
            quote!(static #name: rt::Table = #table;)
        })
        .collect();
    let keywords: Vec<_> = (plan.keywords.iter().enumerate())
        .map(|(index, table)| writer.keywords(index, table))
        .collect();
    let shortcuts: Vec<_> = (plan.shortcuts.iter().enumerate())
        .map(|(index, (own, _))| writer.shortcuts(index, own, plan))
        .collect();
    let surveys = survey_numbers(plan).0.into_iter().enumerate();
    let surveys = surveys.map(|(index, own)| survey(index, &own, printer));
    let repeats = (!plan.repeats.actions.is_empty()).then(|| writer.repeats(plan));

    let has_ends = program.at_end.iter().any(Option::is_some);
    let at_end = printer.text(format!(
        "{:?}",
        if has_ends { &program.at_end[..] } else { &[] }
    ));
    let mut ends = spec.conditions.iter().filter_map(|condition| condition.eof);
    let pops_buffers = ends.any(|action| module.effects.may_use(action, Form::PopBuffer));
    let [anchored, anchors_input] = [Anchor::Line, Anchor::Input]
        .map(|anchor| spec.rules.iter().any(|rule| rule.anchor == anchor));
    let rt::Style {
        any_newline,
        bom,
        tab_width,
    } = spec.options.style();
    let (actions, count) = (number(program.actions.len()), number(plan.outcomes.len()));
    let joins = module.effects.uses(Form::More);
    let statics = writer.statics;
    quote! {
        pub const MACHINE: rt::Machine = rt::Machine {
            table: #table,
            actions: #actions,
            outcomes: &OUTCOMES,
            at_end: &#at_end,
            pops_buffers: #pops_buffers,
            anchored: #anchored,
            anchors_input: #anchors_input,
            style: rt::Style { any_newline: #any_newline, bom: #bom, tab_width: #tab_width },
            joins: #joins,
        };
        static OUTCOMES: [rt::Outcome; #count] = #outcomes;
        #cuts
        #(#searches)*
        #(#keywords)*
        #(#shortcuts)*
        #(#surveys)*
        #repeats
        #chars
        #(#statics)*
    }
}

/// The distinct surveys, and the number of each of the plan's shortcuts' own.
pub(super) fn survey_numbers(plan: &Plan) -> (Vec<Survey>, Vec<usize>) {
    let mut surveys = Vec::new();
    let numbers = plan
        .shortcuts
        .iter()
        .map(|own| intern(&mut surveys, own.0.survey));
    let numbers = numbers.collect();
    (surveys, numbers)
}

fn survey(index: usize, survey: &Survey, printer: &Printer) -> TokenStream {
    let name = format_ident!("SURVEY_{index}");
    let kind = |byte| match byte {
        _ if survey.words.has(byte) => rt::Survey::WORD,
        _ if survey.blanks.has(byte) => rt::Survey::BLANK,
        _ => 0,
    };
    let kinds = printer.bytes(&(0..=255).map(kind).collect::<Vec<_>>());
    quote!(static #name: rt::Survey = rt::Survey::new(#kinds);)
}

fn outcome(outcome: &Outcome, searches: &Searches) -> String {
    let split = match &outcome.split {
        Split::Head(len) => format!("Head({len})"),
        Split::Tail(len) => format!("Tail({len})"),
        Split::Run(bytes) => format!("Run(&{:?})", bytes.ranges()),
        Split::Search(table) => format!("Search(&{})", searches.name(table)),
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
    has_chars: bool,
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
        let width = Table::width(cells);
        let bytes = self.bytes(name, &little_endian(cells, width));
        if width == 4 {
            quote!(rt::Cells::Wide(#bytes))
        } else {
            quote!(rt::Cells::Narrow(#bytes))
        }
    }

    fn table(&mut self, table: &Table, prefix: &str) -> TokenStream {
        let classes = self.bytes(&format!("{prefix}CLASSES"), &table.classes);
        let mut cells = |name: &str, cells: &[u32]| self.cells(&format!("{prefix}{name}"), cells);
        let [patches, end_verdicts] = [
            ("PATCHES", &table.patches),
            ("END_VERDICTS", &table.end_verdicts),
        ]
        .map(|(name, own)| match own.is_empty() {
            true => quote!(None),
            false => {
                let cells = cells(name, own);
                quote!(Some(#cells))
            }
        });
        let (dense, moves) = (number(table.dense), cells("MOVES", &table.moves));
        let (verdicts, starts) = (
            cells("VERDICTS", &table.verdicts),
            cells("STARTS", &table.starts),
        );
        let chars = match self.has_chars {
            true => quote!(Some(&CHARS)),
            false => quote!(None),
        };
        quote! {
            rt::Table {
                classes: #classes,
                chars: #chars,
                dense: #dense,
                moves: #moves,
                patches: #patches,
                verdicts: #verdicts,
                end_verdicts: #end_verdicts,
                starts: #starts,
            }
        }
    }

    fn chars(&mut self, [pages, blocks, symbols]: [Vec<u8>; 3]) -> TokenStream {
        let pages = self.bytes("CHAR_PAGES", &pages);
        let blocks = self.bytes("CHAR_BLOCKS", &blocks);
        let symbols = self.bytes("CHAR_SYMBOLS", &symbols);
        quote!(const CHARS: rt::Chars = rt::Chars { pages: #pages, blocks: #blocks, symbols: #symbols };)
    }

    fn keywords(&mut self, index: usize, table: &WordTable) -> TokenStream {
        let name = format_ident!("KEYWORDS_{index}");
        let mut bytes = |part: &str, bytes: &[u8]| self.bytes(&format!("{name}_{part}"), bytes);
        let displacements = bytes("DISPLACEMENTS", &little_endian(&table.displacements, 2));
        let keys: Vec<_> = table
            .slots
            .iter()
            .flat_map(|slot| slot.0.to_le_bytes())
            .collect();
        let keys = bytes("KEYS", &keys);
        let values: Vec<_> = table.slots.iter().flat_map(|slot| slot.1.bytes()).collect();
        let values = bytes("VALUES", &values);
        let slots = number(table.slots.len());
        let rt::KeywordHash {
            seed,
            folds,
            is_long,
        } = table.hash;
        let has_special = table.words().any(|word| word.1.is_special());
        let has_unknown = table.words().any(|word| word.1 == Keyword::UNKNOWN);
        quote! {
            const #name: rt::Keywords<#slots> = rt::Keywords {
                hash: rt::KeywordHash { seed: #seed, folds: #folds, is_long: #is_long },
                displacements: #displacements,
                keys: #keys,
                values: #values,
                has_special: #has_special,
                has_unknown: #has_unknown,
            };
        }
    }

    fn shortcuts(&mut self, index: usize, shortcuts: &Shortcuts, plan: &Plan) -> TokenStream {
        let name = format_ident!("SHORTCUTS_{index}");
        let first: Vec<_> = shortcuts.first.iter().flat_map(|own| own.bytes()).collect();
        let first = self.bytes(&format!("{name}_FIRST"), &first);
        let after = self.bytes(
            &format!("{name}_AFTER"),
            &little_endian(&shortcuts.after, 2),
        );
        let slots = number(
            shortcuts
                .table
                .map_or(0, |own| plan.keywords[own].slots.len()),
        );
        let keywords = match shortcuts.table.map(|own| format_ident!("KEYWORDS_{own}")) {
            Some(table) => quote!(Some(#table)),
            None => quote!(None),
        };
        quote! {
            const #name: rt::Shortcuts<#slots> = rt::Shortcuts {
                first: #first,
                after: #after,
                keywords: #keywords,
            };
        }
    }

    fn repeats(&mut self, plan: &Plan) -> TokenStream {
        let rows: Vec<_> = (plan.repeats.rows.iter().enumerate())
            .map(|(index, row)| self.bytes(&format!("REPEATS_{index}"), row))
            .collect();
        let conditions = number(plan.repeats.of_condition.len());
        let rows = plan.repeats.of_condition.iter().map(|&row| &rows[row]);
        quote!(static REPEATS: [&rt::Repeats; #conditions] = [#(#rows),*];)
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
