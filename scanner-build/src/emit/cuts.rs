//! The functions that find captures in a match, and the tables that they and trailing context search by.

use std::cell::RefCell;
use std::rc::Rc;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::direct::{pattern, ranges};
use super::module::Module;
use super::printer::number;
use crate::plan::cuts::{Cut, Test};
use crate::plan::split::Split;
use crate::plan::table::Table;

/// The tables that have been named.
#[derive(Default)]
pub(super) struct Searches(RefCell<Vec<Rc<Table>>>);

impl Searches {
    pub fn name(&self, table: &Rc<Table>) -> Ident {
        let mut tables = self.0.borrow_mut();
        let known = tables.iter().position(|known| Rc::ptr_eq(known, table));
        tables.extend(known.is_none().then(|| table.clone()));
        format_ident!("SEARCH_{}", known.unwrap_or(tables.len() - 1))
    }

    pub fn all(&self) -> Vec<Rc<Table>> {
        self.0.borrow().clone()
    }
}

pub(super) fn name(action: usize) -> Ident {
    format_ident!("captures_{action}")
}

pub(super) fn items(module: &Module, searches: &Searches) -> TokenStream {
    let functions = module.plan.cuts.iter().map(|&(action, ref cut)| {
        let name = name(action);
        let count = number(module.program.actions[action].variables.len());
        let code = code(cut, searches);
        quote! {
            #[inline]
            pub fn #name((bytes, whole): (&[u8], Range<usize>)) -> [Option<Range<usize>>; #count] {
                let mut parts = [const { None }; #count];
                let Range { start, end } = whole;
                #code
                parts
            }
        }
    });
    quote!(#(#functions)*)
}

/// It cuts `bytes[start..end]`.
fn code(cut: &Cut, searches: &Searches) -> TokenStream {
    match cut {
        Cut::Nothing => quote!(),
        Cut::Keep(index, inner) => {
            let index = number(*index);
            let inner = code(inner, searches);
            quote!(parts[#index] = Some(start..end); #inner)
        }
        Cut::Series(steps, last) => {
            let steps = steps.iter().map(|(split, cut)| {
                let end = head_end(split, searches);
                match code(cut, searches) {
                    code if code.is_empty() => quote!(let start = #end;),
                    code => quote!(let start = { let end = #end; { #code } end };),
                }
            });
            let last = code(last, searches);
            quote!(#(#steps)* #last)
        }
        Cut::Choice(branches, last) => {
            let tests = branches.iter().map(|(test, _)| match test {
                Test::StartsWith(bytes) if bytes.is_empty() => quote!(false),
                Test::StartsWith(bytes) => {
                    let pattern = pattern(*bytes);
                    quote!(matches!(bytes[..end].get(start), Some(#pattern)))
                }
                Test::Matches(table) => {
                    let table = searches.name(table);
                    quote!(#table.action_for(&bytes[start..end]) == 1)
                }
            });
            let cuts = branches.iter().map(|(_, cut)| code(cut, searches));
            let last = code(last, searches);
            quote!(match () { #(() if #tests => { #cuts })* () => { #last } })
        }
    }
}

fn head_end(split: &Split, searches: &Searches) -> TokenStream {
    match split {
        &Split::Head(len) => {
            let len = number(len);
            quote!(start + #len)
        }
        &Split::Tail(len) => {
            let len = number(len);
            quote!(end - #len)
        }
        &Split::Run(bytes) => {
            let ranges = ranges(bytes);
            quote!(rt::skip_within(bytes, start..end, #ranges))
        }
        Split::Search(table) => {
            let table = searches.name(table);
            quote!(start + rt::Split::Search(&#table).head_len(&bytes[start..end]))
        }
    }
}
