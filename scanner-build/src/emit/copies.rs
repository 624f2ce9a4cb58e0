//! What copies a scanner in memory or its fields: `Clone`, `peek`, and incremental rescanning.

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};
use scanner_core::sort;

use super::fields::{fields, own_fields};
use super::module::Module;
use super::printer::{Printer, number};
use crate::action::Code;

/// `for<'yy>` makes each bound a condition, where without it a field that is not `Clone` would be
/// an error.
pub(super) fn items(module: &Module, printer: &Printer) -> TokenStream {
    let peek = peek(module, printer);
    let (names, types) = fields(module, printer, false);
    let (own_names, own_types): (Vec<_>, Vec<_>) = own_fields(module).into_iter().unzip();
    let lifetime = fields_lifetime(module);
    quote! {
        #[allow(private_bounds, single_use_lifetimes, unused_lifetimes, clippy::all, clippy::pedantic, clippy::nursery)]
        const _: () = {
            use ::core::{clone::Clone as YyClone, cmp::PartialEq as YyEq};
            impl<'YyAll> YyClone for Scanner<'YyAll>
            where #(for<'yy> #own_types: YyClone,)* #(for<'yy> #types: YyClone,)*
            {
                fn clone(&self) -> Self {
                    Self {
                        yy: YyClone::clone(&self.yy),
                        yy_item: self.yy_item,
                        #(#own_names: YyClone::clone(&self.#own_names),)*
                        #(#names: YyClone::clone(&self.#names),)*
                    }
                }
            }
            impl<'YyAll> yy::Peek for Scanner<'YyAll>
            where #(for<'yy> #own_types: YyClone,)* #(for<'yy> #types: YyClone,)*
            {
                fn yy_peek(&mut self) -> ::core::option::Option<<Self as ::core::iter::Iterator>::Item> {
                    #peek
                }
            }
            impl #lifetime YyClone for YyFields #lifetime where #(for<'yy> #types: YyClone,)* {
                fn clone(&self) -> Self {
                    Self { #(#names: YyClone::clone(&self.#names),)* }
                }
            }
            impl #lifetime YyEq for YyFields #lifetime where #(for<'yy> #types: YyEq,)* {
                fn eq(&self, _yy_other: &Self) -> ::core::primitive::bool {
                    true #(&& YyEq::eq(&self.#names, &_yy_other.#names))*
                }
            }
            impl<'YyAll> yy::HasFields<YyFields #lifetime> for Scanner<'YyAll>
            where #(for<'yy> #types: YyClone,)*
            {
                fn yy_get(&self) -> YyFields #lifetime {
                    YyFields { #(#names: YyClone::clone(&self.#names),)* }
                }
                fn yy_set(&mut self, _yy_fields: YyFields #lifetime) {
                    #(self.#names = _yy_fields.#names;)*
                }
            }
        };
        #[doc(hidden)]
        #[allow(dead_code, missing_copy_implementations, missing_debug_implementations, unreachable_pub)]
        #[allow(clippy::all, clippy::pedantic)]
        pub struct YyFields #lifetime { #(#names: #types,)* }
    }
}

/// It scans on, and then puts back what has changed. A field is copied only once an action that
/// names it is about to run.
fn peek(module: &Module, printer: &Printer) -> TokenStream {
    let program = module.program;
    let (names, _) = fields(module, printer, false);
    let kept = |field: usize| format_ident!("yy_kept_{field}");
    let save = |scanner: TokenStream, fields: &[usize]| {
        let saves = fields.iter().map(|&field| {
            let [name, kept] = [names[field].clone(), kept(field)];
            quote!(yy::set_aside(&mut #scanner.#name, &mut #kept);)
        });
        quote!(#(#saves)*)
    };
    let mut actions = Vec::new();
    for (action, own) in program.actions.iter().enumerate() {
        if !own.touches.is_empty() {
            actions.push((&own.touches, number(action)));
        }
    }
    let actions = sort::grouped(actions);
    let arms = actions.iter().map(|(fields, actions)| {
        let saves = save(quote!(yy_scanner), fields);
        quote!(#(#actions)|* => { #saves })
    });
    let watcher = module
        .is_watched()
        .then(|| quote!(|yy_scanner, yy_action| match yy_action { #(#arms)* _ => {} }));
    let first = save(quote!(self), &program.always_touched);
    let kept: Vec<_> = (0..names.len()).map(kept).collect();
    let own: Vec<_> = own_fields(module)
        .into_iter()
        .map(|field| field.0)
        .collect();
    quote! {
        let yy_cursor = YyClone::clone(&self.yy);
        #(let #own = YyClone::clone(&self.#own);)*
        #(#[allow(unused_mut)] let mut #kept = yy::None;)*
        #first
        let yy_item = self.yy_next(#watcher);
        #(if let yy::Some(yy_field) = #kept { self.#names = yy_field; })*
        #(self.#own = #own;)*
        let mut yy_ahead = ::core::mem::replace(&mut self.yy, yy_cursor);
        self.yy.inherit(&mut yy_ahead);
        yy_item
    }
}

/// The lifetimes that fields need, in angle brackets.
pub(super) fn fields_lifetime(module: &Module) -> Option<TokenStream> {
    let is_needed = |name: &&str| {
        let mut types = module
            .spec
            .fields
            .iter()
            .map(|field| Code::new(module.source, field.ty));
        types.any(|ty| (0..ty.len()).any(|at| ty.word(at) == *name))
    };
    let needed = module.lifetimes().into_iter().filter(is_needed);
    let needed: Vec<_> = needed
        .map(|name| syn::Lifetime::new(name, Span::call_site()))
        .collect();
    (!needed.is_empty()).then(|| quote!(<#(#needed),*>))
}
