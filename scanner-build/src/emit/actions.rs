//! The loop over matches, with the spec's actions in it.

use std::ops::Range;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::Module;
use super::printer::{Printer, number};
use crate::action::{Kind, Snippet};

/// The most arms in one function. rustc's time on a `match` grows faster than its length.
const CHUNK: usize = 512;

pub(super) fn items(module: &Module, printer: &Printer) -> TokenStream {
    let Module { program, spec, .. } = *module;
    let constants = constant_count(module);
    let [init, prelude, before] = [&program.init, &program.prelude, &program.before]
        .map(|lines| printer.lines(lines.clone()));
    let init = (!spec.init.is_empty()).then(|| quote!(if self.yy.is_first_call() { #init; }));
    let before = match number(
        program
            .actions
            .partition_point(|action| action.kind < Kind::AtEnd),
    ) {
        _ if spec.before.is_empty() => None,
        rules => Some(quote!(if yy_action < #rules { #before; })),
    };
    let emitted = module.emits().then(|| {
        quote!(if !self.yy_queue.is_empty() {
            return yy::Ok(yy::None);
        })
    });
    let constant = (constants > 0).then(|| {
        quote!(if yy_action < yy::CONSTANTS {
            return yy::token(yy_constant(yy_action));
        })
    });
    let constant_functions = (constants > 0).then(|| constant_functions(module, printer));

    // Code before the first rule declares variables that all actions must see.
    let others = constants..program.actions.len();
    let chunks = if spec.prelude.is_empty() {
        chunks(others)
    } else {
        vec![others]
    };
    let names: Vec<_> = (1..chunks.len())
        .map(|index| format_ident!("yy_actions_{index}"))
        .collect();
    let ranges = chunks.iter().skip(1).map(range);
    let mut arms = chunks
        .iter()
        .map(|chunk| printer.lines(arms(module, chunk.clone())));
    let first = arms.next();
    quote! {
        #[allow(unreachable_code, unused_braces, unused_labels, unused_lifetimes, unused_parens)]
        #[allow(clippy::blocks_in_conditions, clippy::collapsible_match, clippy::diverging_sub_expression)]
        #[allow(clippy::needless_lifetimes, clippy::needless_return, clippy::never_loop, clippy::result_large_err)]
        #[allow(clippy::single_match, clippy::unit_arg, clippy::pedantic, clippy::nursery)]
        impl<'input> Scanner<'input> {
            #[inline]
            fn yy_scan(&mut self) -> yy::Step<'input> {
                #init
                #prelude;
                'yy_next: loop {
                    #emitted
                    let yy::Some(yy_action) = self.yy.next_action(&yy::MACHINE, yy::LANES, yy::scan)? else {
                        return yy::Ok(yy::None);
                    };
                    #constant
                    #before
                    match yy_action {
                        #first => {}
                        #(#ranges => {
                            let mut yy_goes_on = false;
                            let yy_step = self.#names(yy_action, &mut yy_goes_on);
                            if !yy_goes_on {
                                return yy_step;
                            }
                        })*
                        _ => {}
                    }
                }
            }
            #(
                fn #names(&mut self, yy_action: yy::Action, yy_goes_on: &mut ::core::primitive::bool) -> yy::Step<'input> {
                    'yy_next: for _ in 0..1 {
                        match yy_action { #arms => {} _ => {} }
                    }
                    *yy_goes_on = true;
                    yy::Ok(yy::None)
                }
            )*
        }
        #constant_functions
    }
}

pub(super) fn constant_count(module: &Module) -> usize {
    module
        .program
        .actions
        .partition_point(|action| action.kind == Kind::Constant)
}

fn arms(module: &Module, actions: Range<usize>) -> Snippet {
    let mut lines = Snippet::default();
    for (number, action) in actions.clone().zip(&module.program.actions[actions]) {
        if action.kind != Kind::Skip {
            lines.push(format!("{number} => {{"));
            lines.nest(&action.code, 1);
            lines.push("}");
        }
    }
    lines
}

/// `yy_constant`, a `match` that rustc can turn into a table, or into nothing at all.
fn constant_functions(module: &Module, printer: &Printer) -> TokenStream {
    let function = |name, body: TokenStream| {
        quote! {
            #[allow(clippy::all, clippy::pedantic, unused_lifetimes, single_use_lifetimes)]
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn #name<'input>(yy_action: yy::Action) -> YyToken<'input> {
                yy::looked_up(match yy_action { #body })
            }
        }
    };
    let tokens = |chunk: &Range<usize>| {
        let mut lines = Snippet::default();
        for number in chunk.clone() {
            let pattern = if number + 1 == chunk.end {
                "_".to_owned()
            } else {
                number.to_string()
            };
            lines.nest(
                &module.program.actions[number]
                    .code
                    .after(&format!("{pattern} => ")),
                0,
            );
        }
        let lines = printer.lines(lines);
        quote!(#lines => {})
    };
    let (whole, chunks) = (
        format_ident!("yy_constant"),
        chunks(0..constant_count(module)),
    );
    if let [only] = &chunks[..] {
        return function(whole, tokens(only));
    }
    let names: Vec<_> = (0..chunks.len())
        .map(|index| format_ident!("yy_constant_{index}"))
        .collect();
    let parts = names.iter().zip(&chunks).map(|(name, chunk)| {
        let tokens = tokens(chunk);
        quote! {
            #[allow(clippy::all, clippy::pedantic, unused_lifetimes, single_use_lifetimes)]
            #[inline(never)]
            fn #name<'input>(yy_action: yy::Action) -> YyToken<'input> {
                match yy_action { #tokens }
            }
        }
    });
    let (ranges, later) = (chunks[1..].iter().map(range), &names[1..]);
    let whole = function(
        whole,
        quote!(#(#ranges => #later(yy_action),)* _ => yy_constant_0(yy_action),),
    );
    quote!(#whole #(#parts)*)
}

fn chunks(actions: Range<usize>) -> Vec<Range<usize>> {
    actions
        .clone()
        .step_by(CHUNK)
        .map(|start| start..actions.end.min(start + CHUNK))
        .collect()
}

fn range(chunk: &Range<usize>) -> TokenStream {
    let (first, last) = (number(chunk.start), number(chunk.end - 1));
    quote!(#first..=#last)
}
