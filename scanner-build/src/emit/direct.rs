//! Direct code.
//!
//! It reads `bytes` from `start`, and has got to `end`. Where it may have to back up, the last
//! match ended at `saved_end` with the action `saved`.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote};
use scanner_rt::internal::{Blanks, Entry};

use super::module::Module;
use super::printer::{Printer, number};
use crate::plan::bytes::ByteSet;
use crate::plan::direct::{Function, Jump, Lookup, Match, Read, State};
use crate::plan::split::Split;
use crate::plan::tactics::{Run, Test};

type Edge = (Read, Jump);

pub(super) fn function(
    module: &Module,
    printer: &Printer,
    name: &Ident,
    function: &Function,
) -> TokenStream {
    let coder = Coder {
        module,
        printer,
        function,
    };
    let code = coder.state(0);
    let inline = match function.is_inlined {
        true => quote!(#[cfg_attr(not(debug_assertions), inline(always))]),
        false => quote!(#[inline(never)]),
    };
    let pass = function.passes_space.map(|blanks| {
        let want_blanks = blanks == Blanks::SkippedWithinLines;
        quote!(let start = cursor.pass_space(&MACHINE, start, #want_blanks);)
    });
    quote! {
        #inline
        fn #name(cursor: &mut Cursor<'_>, start: usize) -> Action {
            let condition = cursor.condition();
            #pass
            let bytes = cursor.open_match(&MACHINE, start);
            let mut end = start;
            let mut saved_end = start;
            let mut saved: Action = 0;
            #code
        }
    }
}

struct Coder<'a> {
    module: &'a Module<'a>,
    printer: &'a Printer,
    function: &'a Function,
}

impl Coder<'_> {
    fn state(&self, index: usize) -> TokenStream {
        let state = &self.function.states[index];
        let run = state.run.as_ref().map(|run| self.run(run));
        let mut code = match &state.lookup {
            Some(lookup) => self.lookup(lookup, run),
            None => quote!(#run),
        };
        if let Some(action) = state.saves {
            let action = action.map(number).into_iter();
            code.extend(quote!(saved_end = end; #(saved = #action;)*));
        }
        code.extend(self.edges(state));
        for &join in &state.joins {
            let label = label("to", join);
            let joined = self.state(join);
            code = quote!(#label: { #code } #joined);
        }
        let label = label("at", index);
        match state.is_loop {
            true => quote!(#label: loop { #code }),
            false => code,
        }
    }

    fn run(&self, run: &Run) -> TokenStream {
        match run {
            Run::While { bytes, peeks } => {
                let ranges = ranges(*bytes);
                let pattern = pattern(*bytes);
                match peeks {
                    false => quote!(end = rt::skip_while(bytes, end, #ranges);),
                    true => quote!(if let Some(#pattern) = bytes.get(end) {
                        end = rt::skip_while(bytes, end + 1, #ranges);
                    }),
                }
            }
            Run::Again(bytes) => {
                let ranges = ranges(*bytes);
                quote!(end = rt::skip_again(bytes, start, end, #ranges);)
            }
            Run::Until(bytes) => {
                let ranges = ranges(*bytes);
                quote!(end = rt::skip_until(bytes, end, #ranges);)
            }
            Run::Table(bytes) => {
                let table = self.table(|byte| bytes.has(byte).into());
                quote!(while bytes.get(end).is_some_and(|&byte| #table[usize::from(byte)] != 0) {
                    end += 1;
                })
            }
        }
    }

    fn lookup(&self, lookup: &Lookup, run: Option<TokenStream>) -> TokenStream {
        let table = format_ident!("KEYWORDS_{}", lookup.table);
        let otherwise = number(lookup.otherwise);
        let give_up = self.jump(Jump::Table);
        let special = (!lookup.exits.is_empty()).then(|| {
            let exits = pattern(lookup.exits);
            quote!(if word.is_special() && matches!(bytes.get(end), Some(#exits) | None) {
                #give_up
            })
        });
        quote! {
            let first = end - 1;
            #run
            let word = #table.find(bytes, first, end, #otherwise);
            #special
            let Some(action) = #table.action(word) else { #give_up };
            saved = action;
        }
    }

    fn edges(&self, state: &State) -> TokenStream {
        let otherwise = self.jump(state.otherwise);
        // More of a stream may yet match, and so may the end of the input.
        let waits = self.module.program.streams || self.module.spec.minds_end();
        let out_of_input = quote!(rt::cold_path(); end = bytes.len(); return give_up(cursor, end););
        let at_end = if waits { &out_of_input } else { &otherwise };
        match &state.edges[..] {
            [] if waits => quote!(if end >= bytes.len() { #at_end } #otherwise),
            [] => otherwise,
            [(Read::Nothing, jump)] => self.jump(*jump),
            [others @ .., (Read::From(_), last)] => {
                let arms = others.iter().map(|(read, jump)| {
                    let entries = entries(read);
                    let jump = self.jump(*jump);
                    quote!(#entries => { #jump })
                });
                let last = self.jump(*last);
                quote!(match (condition, MACHINE.style.starts_line(bytes, start)) { #(#arms)* _ => { #last } })
            }
            [(Read::Through(pair), jump)] => {
                let [first, second] = pair.map(byte);
                let jump = self.jump(*jump);
                quote! {
                    let Some(after) = rt::find_pair(bytes, end, [#first, #second]) else { #out_of_input };
                    end = after;
                    #jump
                }
            }
            [(Read::Literal(text), jump)] => {
                let len = number(text.len());
                let text = Literal::byte_string(text);
                let jump = self.jump(*jump);
                let at_end = waits.then(|| quote!(None => { #at_end }));
                quote! {
                    match bytes.get(end..end + #len) {
                        Some(text) if text == #text => { end += #len; #jump }
                        #at_end
                        _ => { #otherwise }
                    }
                }
            }
            edges => {
                let steps = self.steps(edges, &otherwise);
                match &state.test {
                    Test::Patterns => {
                        let arms = steps.iter().map(|(bytes, step)| {
                            let pattern = pattern(*bytes);
                            let code = step.code(self);
                            quote!(Some(#pattern) => { #code })
                        });
                        let at_end = waits.then(|| quote!(None => { #at_end }));
                        quote!(match bytes.get(end) { #(#arms)* #at_end _ => { #otherwise } })
                    }
                    Test::Table { likely, actions } => {
                        let dispatch = self.dispatch(&steps, *likely, actions, &otherwise);
                        quote!(let Some(&byte) = bytes.get(end) else { #at_end }; #dispatch)
                    }
                }
            }
        }
    }

    /// The step for each set of first bytes. All characters past ASCII share one.
    fn steps(&self, edges: &[Edge], otherwise: &TokenStream) -> Vec<(ByteSet, Step)> {
        let mut steps = Vec::new();
        let mut wide = Vec::new();
        for (read, jump) in edges {
            match *read {
                Read::Byte(bytes) => steps.push((bytes, Step::Byte(*jump))),
                Read::Wide(symbols) => wide.push((symbols, self.jump(*jump))),
                _ => unreachable!("any other edge is its state's only one"),
            }
        }
        let code = match &wide[..] {
            [] => return steps,
            [(ByteSet::HIGH, jump)] => quote!(end += bytes[end].leading_ones() as usize; #jump),
            _ => {
                let symbols = wide.iter().map(|own| pattern(own.0));
                let jumps = wide.iter().map(|own| &own.1);
                quote! {
                    match CHARS.symbol(bytes, end) {
                        #((#symbols, len) => { end += len; #jumps })*
                        _ => { #otherwise }
                    }
                }
            }
        };
        steps.push((ByteSet::HIGH, Step::Wide(code)));
        steps
    }

    /// A table gives each byte its arm, and perhaps its action.
    fn dispatch(
        &self,
        steps: &[(ByteSet, Step)],
        likely: usize,
        actions: &[u16],
        otherwise: &TokenStream,
    ) -> TokenStream {
        let mut tests = Vec::new();
        let mut arms = Vec::new();
        let mut kinds = [0; 256];
        for (index, (bytes, step)) in steps.iter().enumerate() {
            let code = step.code(self);
            let kind = if index < likely {
                let bit = 0x8000 >> tests.len();
                let mask = number(bit);
                tests.push(quote!(if known & #mask != 0 { #code }));
                bit
            } else {
                arms.push(code);
                arms.len()
            };
            bytes
                .iter()
                .for_each(|byte| kinds[usize::from(byte)] = kind as u16);
        }
        let pairs = kinds
            .iter()
            .zip(actions)
            .flat_map(|(kind, action)| [kind, action]);
        let table: Vec<u8> = pairs.flat_map(|cell| cell.to_le_bytes()).collect();
        let table = self.printer.bytes(&table);
        let numbers = (1..=arms.len()).map(number);
        quote! {
            let known = rt::pair_for(#table, byte);
            #(#tests)*
            match known as u16 { #(#numbers => { #arms })* _ => { #otherwise } }
        }
    }

    fn table(&self, value: impl Fn(u8) -> u8) -> Ident {
        self.printer
            .bytes(&(0..=255).map(value).collect::<Vec<_>>())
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
                what,
                back: Some(0),
            } => self.accept(what, quote!(end)),
            Jump::Accept {
                what,
                back: Some(back),
            } => {
                let back = number(back);
                self.accept(what, quote!(end - #back))
            }
            Jump::Accept { what, back: None } => {
                let give_up = self.jump(Jump::Table);
                let accept = self.accept(what, quote!(saved_end));
                quote!(if !Cursor::is_near(saved_end, end) { #give_up } #accept)
            }
            Jump::Table => quote!(rt::cold_path(); return give_up(cursor, end);),
        }
    }

    fn accept(&self, what: Match, end: TokenStream) -> TokenStream {
        let outcome = match what {
            Match::Saved => return quote!(return cursor.found(saved, #end);),
            Match::ByByte => return quote!(return cursor.found((known >> 16) as usize, #end);),
            Match::Action(action) => {
                let action = number(action);
                return quote!(return cursor.found(#action, #end););
            }
            Match::Split(outcome) => outcome,
        };
        let index = number(outcome);
        let outcome = &self.module.plan.outcomes[outcome];
        let action = number(outcome.action);
        let has_captures = self.module.plan.has_cut(outcome.action);
        let note = has_captures.then(|| quote!(cursor.found_whole(start, #end);));
        let (find, head) = match outcome.split {
            Split::Head(len) => (None, quote!(start + #len)),
            Split::Tail(len) => (None, quote!(#end - #len)),
            Split::Run(bytes) => {
                let ranges = ranges(bytes);
                (
                    Some(quote!(let head = rt::skip_within(bytes, start..#end, #ranges);)),
                    quote!(head),
                )
            }
            Split::Search(_) => (
                Some(quote!(let len = OUTCOMES[#index].split.head_len(&bytes[start..#end]);)),
                quote!(start + len),
            ),
        };
        quote!(#find #note return cursor.found(#action, #head);)
    }
}

enum Step {
    Byte(Jump),
    Wide(TokenStream),
}

impl Step {
    fn code(&self, coder: &Coder) -> TokenStream {
        match self {
            Self::Byte(jump) => {
                let jump = coder.jump(*jump);
                quote!(end += 1; #jump)
            }
            Self::Wide(code) => code.clone(),
        }
    }
}

/// A pattern for the pairs of a condition and the start of a line that take an edge.
fn entries(read: &Read) -> TokenStream {
    let Read::From(entries) = read else {
        unreachable!("all edges of a fork are alike");
    };
    let pairs = entries
        .chunk_by(|a, b| a.condition == b.condition)
        .map(|own| {
            let Entry {
                condition, at_bol, ..
            } = own[0];
            let condition = number(condition);
            match own.len() {
                1 => quote!((#condition, #at_bol)),
                _ => quote!((#condition, _)),
            }
        });
    quote!(#(#pairs)|*)
}

pub(super) fn ranges(bytes: ByteSet) -> TokenStream {
    let ranges = bytes.ranges().into_iter();
    let pairs = ranges.map(|(low, high)| [low, high].map(byte));
    let pairs = pairs.map(|[low, high]| quote!((#low, #high)));
    quote!(&[#(#pairs),*])
}

pub(super) fn pattern(bytes: ByteSet) -> TokenStream {
    let choices = bytes.ranges().into_iter().map(|(low, high)| {
        let [first, last] = [low, high].map(byte);
        match low == high {
            true => quote!(#first),
            false => quote!(#first..=#last),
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
