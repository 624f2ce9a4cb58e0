//! The loop over matches, with the spec's actions in it.
//!
//! Direct code ends each match in a constant, and nothing stands between that and the `match` on
//! it here. So LLVM makes it a jump straight to the action.

use std::ops::Range;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::module::Module;
use super::printer::{self, Printer, number};
use super::{conditions, copy, cuts};
use crate::action::{Action, Binding, Kind, Source, Statements};
use crate::plan::arms::Arm;

pub(super) fn items(module: &Module, printer: &Printer) -> TokenStream {
    let Module { program, plan, .. } = *module;
    let writer = Writer {
        module,
        printer,
        this: printer.shared("self"),
        action: printer.shared("yy_action"),
    };
    let Writer { this, action, .. } = &writer;
    let next = printer.shared_label("yy_next");
    let [init, prelude, before] =
        [&program.init, &program.prelude, &program.before].map(|code| writer.statements(code));
    let init = (!init.is_empty()).then(|| quote!(if #this.yy.is_first_call() { #init }));
    let emitted = module.emits().then(|| {
        quote!(if !#this.yy_queue.is_empty() {
            return yy::Ok(yy::None);
        })
    });
    let rules = number(
        program
            .actions
            .partition_point(|own| own.kind != Kind::AtEnd),
    );
    let (before_method, before_all) = match program.is_before_plain {
        _ if before.is_empty() => (None, None),
        true => (
            Some(quote!(#[inline] fn yy_before(#this: &mut Self) { #before })),
            None,
        ),
        false => (None, Some(quote!(if #action < #rules { #before }))),
    };

    let mut arms = plan.arms.iter().map(|arms| {
        let arms = arms.iter().map(|arm| writer.arm(arm));
        quote!(#(#arms)*)
    });
    let first = arms.next();
    let later = &plan.arms[1..];
    let names: Vec<_> = (1..=later.len())
        .map(|n| format_ident!("yy_actions_{n}"))
        .collect();
    let ranges = later
        .iter()
        .map(|arms| range(&(arms[0].actions.start..arms[arms.len() - 1].actions.end)));
    let macros = writer.macros();
    let (watcher, watch) = module
        .is_watched()
        .then(|| {
            (
                quote!(, mut yy_watch: impl ::core::ops::FnMut(&mut Self, yy::Action)),
                quote!(yy_watch(#this, #action);),
            )
        })
        .unzip();
    let scan = quote! {
        #[allow(unreachable_code, unused_braces, unused_labels, unused_lifetimes, unused_parens, single_use_lifetimes)]
        #[allow(clippy::blocks_in_conditions, clippy::collapsible_match, clippy::diverging_sub_expression)]
        #[allow(clippy::needless_lifetimes, clippy::needless_return, clippy::never_loop, clippy::result_large_err)]
        #[allow(clippy::needless_arbitrary_self_type, clippy::manual_range_patterns, clippy::if_same_then_else)]
        #[allow(clippy::let_unit_value, clippy::single_match, clippy::unit_arg, clippy::pedantic, clippy::nursery)]
        impl<'YyAll> Scanner<'YyAll> {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn yy_scan(#this: &mut Self #watcher) -> yy::Step<'YyAll> {
                #init
                #prelude
                #next: loop {
                    #emitted
                    let #action = yy::find(&mut #this.yy);
                    #watch
                    #macros
                    #before_all
                    match #action {
                        #first
                        #(#ranges => {
                            let mut yy_goes_on = false;
                            let yy_step = #this.#names(#action, &mut yy_goes_on);
                            if !yy_goes_on {
                                return yy_step;
                            }
                        })*
                        yy::ENDED => return yy::Ok(yy::None),
                        _ => return yy::failure(&mut #this.yy),
                    }
                }
            }
            #before_method
            #(
                fn #names(#this: &mut Self, #action: yy::Action, yy_goes_on: &mut ::core::primitive::bool) -> yy::Step<'YyAll> {
                    #next: for _ in 0..1 {
                        #macros
                        match #action { #arms _ => {} }
                    }
                    *yy_goes_on = true;
                    yy::Ok(yy::None)
                }
            )*
        }
    };
    match program.macros.is_empty() {
        true => scan,
        false => conditions::around_items(module, printer, scan),
    }
}

struct Writer<'a> {
    module: &'a Module<'a>,
    printer: &'a Printer,
    /// `self`, and the variable for the number of the action.
    this: Ident,
    action: Ident,
}

impl Writer<'_> {
    fn arm(&self, arm: &Arm) -> TokenStream {
        let Module { program, plan, .. } = *self.module;
        let this = &self.this;
        let first = &program.actions[arm.actions.start];
        let calls_before =
            !program.before.is_empty() && program.is_before_plain && first.kind != Kind::AtEnd;
        let before = calls_before.then(|| quote!(#this.yy_before();));
        let code = match first.value {
            Some(_) => self.group(arm.actions.clone()),
            None => self.lone(arm.actions.start),
        };
        let numbers = arm.actions.clone().map(number);
        let pattern = match arm.is_tested_first {
            true => range(&arm.actions),
            false => quote!(#(#numbers)|*),
        };
        let within_lines = plan.repeats.within_lines.contains(&arm.actions.start);
        match plan.repeats.number(arm.actions.start).map(number) {
            Some(repeat) => quote! {
                #pattern => loop {
                    #before
                    { #code }
                    if !yy::again(&mut #this.yy, #repeat, #within_lines) {
                        break;
                    }
                },
            },
            None => quote!(#pattern => { #before #code }),
        }
    }

    /// They stand inside the loop, since a macro sees the names at its definition.
    fn macros(&self) -> TokenStream {
        let macros = self.module.program.macros.iter().map(|own| {
            let bindings = own.body.bindings.iter().map(|binding| {
                let [name, value] = self.parts_of(binding);
                format!("        #[allow(unused_variables)] let {name} = {value};")
            });
            let [name, matcher, body] = [own.name, own.matcher, own.body.piece].map(printer::piece);
            let mut lines = vec![
                "#[allow(unused_macros)]".to_owned(),
                format!("macro_rules! {name} {{"),
                format!("    {matcher} => {{{{"),
            ];
            lines.extend(bindings);
            lines.extend([
                format!("        {body}"),
                "    }};".to_owned(),
                "}".to_owned(),
            ]);
            self.printer.lines(lines)
        });
        quote!(#(#macros!();)*)
    }

    /// The variables of the action with this `number`.
    fn captures(&self, number: usize, action: &Action) -> TokenStream {
        let Module { program, plan, .. } = *self.module;
        let this = &self.this;
        let function = cuts::name(number);
        let (find, part) = match program.streams {
            true => (
                quote! {
                    let yy_whole = #this.yy.hold_captured();
                    let yy_parts = yy::#function(yy_whole.captured());
                },
                quote!(yy_whole.part(yy_part)),
            ),
            false => (
                quote!(let yy_parts = yy::#function(#this.yy.captured());),
                quote!(#this.yy.lend_part(yy_part)),
            ),
        };
        let has_cut = plan.has_cut(number);
        let variables = action
            .variables
            .iter()
            .enumerate()
            .map(|(index, variable)| {
                let name = self.printer.shared(&copy::capture(&variable.name));
                let index = self::number(index);
                let range = quote!(::core::clone::Clone::clone(&yy_parts[#index]));
                let value = match variable.is_optional {
                    _ if !has_cut => quote!(yy::None::<&yy::Text>),
                    true => quote!(#range.map(|yy_part| #part)),
                    false => quote!({ let yy_part = #range.unwrap_or_default(); #part }),
                };
                quote!(#[allow(unused_variables, non_snake_case)] let #name = #value;)
            });
        let find = has_cut.then_some(find);
        quote!(#find #(#variables)*)
    }

    fn lone(&self, number: usize) -> TokenStream {
        let this = &self.this;
        let action = &self.module.program.actions[number];
        let captures = self.captures(number, action);
        let trace = action.trace.iter();
        let code = match action.kind {
            Kind::Default if self.module.spec.options.echo_unmatched => {
                quote!(yy::echo(&mut #this.yy_output, &#this.yy)?;)
            }
            Kind::Default => quote!(return yy::unmatched(&#this.yy);),
            _ => self.statements(action.body.as_slice()),
        };
        let code = match action.may_break {
            true => quote!(for _ in 0..1 { #code }),
            false => code,
        };
        quote!(#(yy::trace(#trace, #this.yy.text());)* #captures #code)
    }

    /// In a release build the first body serves all. Otherwise each runs on its own line.
    fn group(&self, numbers: Range<usize>) -> TokenStream {
        let Self { this, action, .. } = self;
        let actions = &self.module.program.actions[numbers.clone()];
        let pattern = |number: usize| match number + 1 == numbers.end {
            true => "_".to_owned(),
            false => number.to_string(),
        };
        let mut bodies = Vec::new();
        let mut values = Vec::new();
        for (number, own) in numbers.clone().zip(actions) {
            let pattern = pattern(number);
            let body = own.body.iter().map(|body| printer::piece(body.piece));
            bodies.extend(body.map(|body| format!("{pattern} => {{ {body} }}")));
            let value = own.value.iter().map(|value| printer::piece(value.piece));
            values.extend(value.map(|value| format!("{pattern} => {value},")));
        }
        let [bodies, values] = [bodies, values].map(|lines| self.printer.lines(lines));
        let body = actions[0].body.as_ref().map(|first| {
            let bindings = first.bindings.iter().map(|binding| self.binding(binding));
            let first = self.printer.piece_line(first.piece);
            quote! {
                {
                    #(#bindings)*
                    if yy::SHARES { #first } else { match #action { #bodies => {} } }
                }
            }
        });
        let first = number(numbers.start);
        let plain = quote!(match #action { #values => {} });
        let mut with_text = numbers.clone().zip(actions).filter_map(|(number, own)| {
            Some((number, own.value.filter(|value| value.has_text)?.piece))
        });
        let token = match with_text.next_back() {
            None => plain,
            Some((last, piece)) => {
                let others = numbers
                    .clone()
                    .zip(actions)
                    .filter(|&(number, _)| number != last);
                let others = others.filter_map(|(number, own)| {
                    Some(format!(
                        "{number} => yy_token = {},",
                        printer::piece(own.value?.piece)
                    ))
                });
                let others = self.printer.lines(others.collect());
                let piece = self.printer.piece(piece);
                let text = self.printer.shared("yytext");
                // A constant overwrites only the tag. So every token gets the text, with no branch.
                quote!({
                    let #text = #this.yy.lend();
                    if yy::SHARES && !::core::mem::needs_drop::<YyToken<'YyAll>>() {
                        let mut yy_token = #piece;
                        match #action { #others => {} _ => {} }
                        yy_token
                    } else {
                        #plain
                    }
                })
            }
        };
        quote! {
            #body
            let yy_token: YyToken<'YyAll> = #token;
            return yy::token(yy::looked_up::<#first, _>(yy_token));
        }
    }

    fn statements(&self, blocks: &[Statements]) -> TokenStream {
        let mut code = TokenStream::new();
        for block in blocks {
            code.extend(block.bindings.iter().map(|binding| self.binding(binding)));
            code.extend(self.printer.piece_line(block.piece));
        }
        code
    }

    fn binding(&self, binding: &Binding) -> TokenStream {
        let [name, value] = self.parts_of(binding).map(|text| self.printer.text(text));
        quote!(#[allow(unused_variables)] let #name = #value;)
    }

    /// The name and the value, as the body of the macro has them.
    fn parts_of(&self, binding: &Binding) -> [String; 2] {
        let value = match binding.value {
            Source::Method(method) => format!("$self.yy.{method}()"),
            Source::Held => format!("$self.yy.kept(&${})", Binding::HELD),
        };
        [format!("${}", binding.name), value]
    }
}

fn range(actions: &Range<usize>) -> TokenStream {
    let first = number(actions.start);
    let last = number(actions.end - 1);
    quote!(#first..=#last)
}
