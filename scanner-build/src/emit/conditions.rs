//! Scopes in which conditions can stand bare, unless their names mean something else there.
//!
//! An inner block imports the whole module again, and so hides any condition that it has a name for.

use proc_macro2::TokenStream;
use quote::quote;

use super::module::Module;
use super::printer::Printer;

pub(super) fn around_items(module: &Module, printer: &Printer, items: TokenStream) -> TokenStream {
    let [conditions, rest] = imports(module, printer);
    quote! {
        #[allow(non_local_definitions)]
        const _: () = { #conditions const _: () = { #rest #items }; };
    }
}

pub(super) fn around_value(module: &Module, printer: &Printer, value: TokenStream) -> TokenStream {
    let [conditions, rest] = imports(module, printer);
    quote!({ #conditions { #rest #value } })
}

fn imports(module: &Module, printer: &Printer) -> [TokenStream; 2] {
    let names = printer.text(format!("{{{}}}", module.program.bare_variants.join(", ")));
    [quote!(self::Start::#names), quote!(self::*)].map(|path| {
        quote!(#[allow(unused, redundant_imports, unused_import_braces, clippy::pedantic)] use #path;)
    })
}
