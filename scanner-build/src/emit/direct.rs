//! Direct code, and the `scan` function that picks it or the table for each start state.

use proc_macro2::{Literal, Span, TokenStream};
use quote::{format_ident, quote};

use super::Module;
use super::actions::constant_count;
use super::printer::{Printer, number};
use crate::plan::direct::{Function, Jump, Ranges, Read, Run, State, lone_action};

/// With more edges than this, a state looks its byte up in a table.
const MOST_TESTS: usize = 6;

pub(super) fn items(module: &Module, printer: &Printer) -> TokenStream {
    let functions = &module.plan.direct.functions;
    let names: Vec<_> = (0..functions.len())
        .map(|index| format_ident!("scan_{index}"))
        .collect();
    let covered: usize = functions
        .iter()
        .map(|function| function.entries.len())
        .sum();
    let is_whole = covered == module.plan.table.starts.len();
    let arms = functions
        .iter()
        .zip(&names)
        .enumerate()
        .map(|(index, (function, name))| {
            let entries = function.entries.iter().map(|&entry| number(entry));
            match is_whole && index + 1 == functions.len() {
                true => quote!(_ => #name(bytes, start, entry),),
                false => quote!(#(#entries)|* => #name(bytes, start, entry),),
            }
        });
    let rest =
        (!is_whole).then(|| quote!(_ => rt::Scanned::of(MACHINE.table.walk(bytes, start, entry), MACHINE.actions, start),));
    let bodies = functions.iter().map(|function| {
        Coder {
            function,
            printer,
            constants: constant_count(module),
        }
        .body()
    });
    quote! {
        /// The longest match at `start`, from start state number `entry`.
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn scan(bytes: &[u8], start: usize, entry: usize) -> rt::Scanned {
            match entry { #(#arms)* #rest }
        }
        #[inline(always)]
        fn by_table(bytes: &[u8], start: usize, entry: usize) -> rt::Scanned {
            // Two words come back in registers, where a `Scanned` would not.
            #[cold]
            #[inline(never)]
            fn walk(bytes: &[u8], start: usize, entry: usize) -> (usize, usize) {
                MACHINE.table.walk(bytes, start, entry)
            }
            rt::Scanned::of(walk(bytes, start, entry), MACHINE.actions, start)
        }
        #(
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn #names(bytes: &[u8], mut start: usize, entry: usize) -> rt::Scanned { #bodies }
        )*
    }
}

struct Coder<'a> {
    function: &'a Function,
    printer: &'a Printer,
    constants: usize,
}

impl Coder<'_> {
    fn body(&self) -> TokenStream {
        let code = self.state(0);
        let Some(skip) = self.function.skip.map(number) else {
            return quote!(let mut end = start; #code);
        };
        quote! {
            loop {
                let mut end = start;
                'skip: { #code }
                if end >= bytes.len() {
                    ::core::hint::cold_path();
                    return rt::matched(#skip, start, end);
                }
                start = end;
            }
        }
    }

    fn state(&self, index: usize) -> TokenStream {
        let state = &self.function.states[index];
        let (run, edges) = (state.run.as_ref().map(run), self.edges(state));
        let mut code = quote!(#run #edges);
        for &join in &state.joins {
            let (label, joined) = (label("to", join), self.state(join));
            code = quote!(#label: { #code } #joined);
        }
        let label = label("at", index);
        if state.is_loop {
            quote!(#label: loop { #code })
        } else {
            code
        }
    }

    fn edges(&self, state: &State) -> TokenStream {
        let otherwise = self.jump(state.otherwise);
        // Backing up is only right if the input went on: more of a stream may yet match.
        let undecided = self.jump(Jump::Undecided);
        let backs_up = matches!(state.otherwise, Jump::Accept { back: 1.., .. });
        let at_end = backs_up.then(|| quote!(None => { #undecided }));
        match &state.edges[..] {
            [] => otherwise,
            [(Read::Through([first, second]), jump)] => {
                let (first, second, jump) = (byte(*first), byte(*second), self.jump(*jump));
                quote! {
                    match rt::find_pair(bytes, end, [#first, #second]) {
                        Some(after) => { end = after; #jump }
                        None => return rt::undecided(start, bytes.len()),
                    }
                }
            }
            [(Read::Literal(text), jump)] => {
                let (len, text, jump) = (
                    number(text.len()),
                    Literal::byte_string(text),
                    self.jump(*jump),
                );
                quote! {
                    match bytes.get(end..end + #len) {
                        Some(text) if text == #text => { end += #len; #jump }
                        Some(_) => { #otherwise }
                        None => { #undecided }
                    }
                }
            }
            edges if edges.len() <= MOST_TESTS => {
                let patterns = edges.iter().map(|(read, _)| pattern(&read.first_bytes()));
                let steps = edges.iter().map(|edge| self.step(edge));
                quote!(match bytes.get(end) { #(Some(#patterns) => { #steps })* #at_end _ => { #otherwise } })
            }
            _ => {
                let at_end = if backs_up {
                    undecided
                } else {
                    otherwise.clone()
                };
                let dispatch = self.dispatch(state, &otherwise);
                quote!(let Some(&byte) = bytes.get(end) else { #at_end }; #dispatch)
            }
        }
    }

    /// A table gives each byte its arm. Tokens of one byte share an arm, and so a prediction.
    fn dispatch(&self, state: &State, otherwise: &TokenStream) -> TokenStream {
        let (mut arms, mut tests) = (Vec::new(), Vec::new());
        let (mut kinds, mut actions) = ([0; 256], [u8::MAX; 256]);
        for (index, edge) in state.edges.iter().enumerate() {
            let bytes = edge
                .0
                .first_bytes()
                .into_iter()
                .flat_map(|(low, high)| low..=high)
                .map(usize::from);
            if let Some(action) = lone_action(edge) {
                bytes.for_each(|byte| actions[byte] = action);
                continue;
            }
            let step = self.step(edge);
            let kind = if index < state.likely {
                let bit = number(0x8000_u16 >> tests.len());
                tests.push(quote!(if kind & #bit != 0 { #step }));
                0x1_0000 >> tests.len()
            } else {
                arms.push(step);
                arms.len()
            };
            bytes.for_each(|byte| kinds[byte] = kind);
        }
        let shared = |below: usize| {
            let below = number(below.min(u8::MAX.into()));
            quote! {
                if LONE[usize::from(byte)] < #below {
                    return rt::matched(LONE[usize::from(byte)].into(), start, end + 1);
                }
            }
        };
        let lone = || {
            actions
                .iter()
                .filter(|&&action| action != u8::MAX)
                .map(|&action| usize::from(action))
        };
        // Constant actions come first and by themselves, so that nothing tests for them again.
        let constant = lone()
            .any(|action| action < self.constants)
            .then(|| shared(self.constants));
        let other = lone()
            .any(|action| action >= self.constants)
            .then(|| shared(usize::MAX));
        let actions = self.printer.bytes(&actions);
        let rows = kinds
            .chunks(16)
            .map(|row| format!("\n        {},", format!("{row:?}").trim_matches(['[', ']'])));
        let kinds = self.printer.text(format!(
            "const {{ &[{}\n        ] }}",
            rows.collect::<String>()
        ));
        let numbers = (1..=arms.len()).map(number);
        quote! {
            const LONE: &[u8; 256] = #actions;
            #constant
            let kind: u16 = #kinds[usize::from(byte)];
            #(#tests)*
            #other
            match kind { #(#numbers => { #arms })* _ => { #otherwise } }
        }
    }

    fn step(&self, (read, jump): &(Read, Jump)) -> TokenStream {
        let code = self.jump(*jump);
        match read {
            _ if *jump == Jump::Table => code,
            Read::Wide => quote!(end += bytes[end].leading_ones() as usize; #code),
            _ => quote!(end += 1; #code),
        }
    }

    fn jump(&self, jump: Jump) -> TokenStream {
        match jump {
            Jump::Inline(to) => self.state(to),
            Jump::Break(to) => {
                let label = label("to", to);
                quote!(break #label;)
            }
            Jump::Continue(to) => {
                let label = label("at", to);
                quote!(continue #label;)
            }
            Jump::Accept {
                action,
                back,
                keywords,
            } => {
                let (action, distance) = (number(action), number(back));
                let end = if back == 0 {
                    quote!(end)
                } else {
                    quote!(end - #distance)
                };
                let action = match keywords.map(|table| format_ident!("KEYWORDS_{table}")) {
                    Some(table) => quote!(#table.action(bytes, start, #end, #action)),
                    None => quote!(#action),
                };
                quote!(return rt::matched(#action, start, #end);)
            }
            Jump::Skip => quote!(break 'skip;),
            Jump::Table => quote!(return by_table(bytes, start, entry);),
            Jump::Undecided => quote!(return rt::undecided(start, end);),
        }
    }
}

fn run(run: &Run) -> TokenStream {
    let (Run::While(ranges) | Run::Until(ranges)) = run;
    let pairs = ranges
        .iter()
        .map(|&(low, high)| [byte(low), byte(high)])
        .map(|[low, high]| quote!((#low, #high)));
    match run {
        Run::While(_)
            if ranges
                .iter()
                .any(|&(low, high)| (low..=high).contains(&b' '))
                && !ranges
                    .iter()
                    .any(|&(low, high)| (low..=high).contains(&b'z')) =>
        {
            let pattern = pattern(ranges);
            quote! {
                if let Some(#pattern) = bytes.get(end) {
                    end = rt::skip_while(bytes, end + 1, [#(#pairs),*]);
                }
            }
        }
        Run::While(_) => quote!(end = rt::skip_while(bytes, end, [#(#pairs),*]);),
        Run::Until(_) => quote!(end = rt::skip_until(bytes, end, [#(#pairs),*]);),
    }
}

fn pattern(ranges: &Ranges) -> TokenStream {
    let choices = ranges.iter().map(|&(low, high)| {
        let (first, last) = (byte(low), byte(high));
        if low == high {
            quote!(#first)
        } else {
            quote!(#first..=#last)
        }
    });
    quote!(#(#choices)|*)
}

fn byte(byte: u8) -> Literal {
    Literal::byte_character(byte)
}

fn label(prefix: &str, state: usize) -> syn::Lifetime {
    syn::Lifetime::new(&format!("'{prefix}_{state}"), Span::call_site())
}
