//! The types, and the items that name the spec's own types: the struct and its constructors.

use proc_macro2::TokenStream;
use quote::quote;

use super::fields::{fields, own_fields};
use super::module::Module;
use super::printer::Printer;
use super::{conditions, copies};
use crate::action::PieceId;

pub(super) fn items(module: &Module, printer: &Printer) -> TokenStream {
    let Module {
        spec,
        program,
        source,
        ..
    } = *module;
    let alias = |piece: Option<PieceId>, default| match piece.map(|id| printer.piece(id)) {
        Some(ty) => quote!(#ty),
        None => default,
    };
    let token = alias(program.token, quote!(()));
    let error = alias(program.error, quote!(::scanner_rt::Error));
    let variants = printer.lines(
        program
            .variants
            .iter()
            .map(|name| format!("{name},"))
            .collect(),
    );
    let (names, types) = fields(module, printer, false);
    let visibilities = spec.fields.iter().map(|field| {
        let text = field.visibility.map_or("", |span| source.slice(span));
        text.parse::<TokenStream>()
            .ok()
            .filter(|words| syn::parse2::<syn::Visibility>(words.clone()).is_ok())
    });
    let own = own_fields(module);
    let (own_names, own_types) = (
        own.iter().map(|field| &field.0),
        own.iter().map(|field| &field.1),
    );
    let constructors = constructors(module, printer);
    let copies = (!program.streams).then(|| copies::items(module, printer));
    let main = spec.options.main.map(|_| {
        quote! {
            /// Scans standard input, and reports errors on standard error.
            #[allow(dead_code, unreachable_pub)]
            pub fn main() {
                yy::main();
            }
        }
    });
    let lifetimes = module.lifetimes();
    let borrows = lifetimes
        .iter()
        .map(|&name| printer.text(format!("&{name} ()")));
    let spanned = (!program.imports_spanned).then(|| {
        quote! {
            #[allow(unused_imports, unreachable_pub, hidden_glob_reexports, clippy::pedantic)]
            pub use self::yy::names::*;
        }
    });
    quote! {
        #spanned
        #[allow(unused_lifetimes)]
        type YyToken<'YyAll> = #token;
        #[allow(unused_lifetimes)]
        type YyError<'YyAll> = #error;
        /// The start conditions.
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
        #[derive(::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash)]
        #[allow(dead_code, missing_docs, non_camel_case_types, unreachable_pub, clippy::all)]
        pub enum Start { #variants }
        /// An iterator over the tokens of some input.
        ///
        /// Leave the last parameter out. It only lets the token and error types be private.
        #[allow(dead_code, missing_docs, missing_debug_implementations, unreachable_pub)]
        #[allow(private_interfaces, clippy::all, clippy::pedantic)]
        pub struct Scanner<'YyAll, YyItem = (YyToken<'YyAll>, YyError<'YyAll>)> {
            yy: yy::Cursor<'input>,
            yy_item: ::core::marker::PhantomData<fn() -> (YyItem, #(#borrows),*)>,
            #(#own_names: #own_types,)*
            #(#visibilities #names: #types,)*
        }
        #constructors
        #copies
        #main
    }
}

fn constructors(module: &Module, printer: &Printer) -> TokenStream {
    let program = module.program;
    let (names, types) = fields(module, printer, true);
    let values = program.fields.iter().filter_map(|field| {
        let [name, value] = [field.name, field.value?.piece].map(|id| printer.piece(id));
        let value = match field.value?.has_conditions {
            true => conditions::around_value(module, printer, quote!(#value)),
            false => quote!(#value),
        };
        Some(quote!(#name: #value))
    });
    let own = own_fields(module).into_iter().map(|field| field.0);
    let is_free = |name: &str| !program.methods.iter().any(|own| own == name);
    let new = is_free("new").then(|| {
        quote! {
            /// A scanner at the start of the input.
            #[inline]
            pub fn new(yy_input: &'input yy::Text, #(#names: #types),*) -> Self {
                Self::yy_new(yy::Cursor::new(yy::source(yy_input), &yy::MACHINE), #(#names),*)
            }
        }
    });
    let pushed = (module.is_pushed() && is_free("pushed")).then(|| {
        quote! {
            /// A scanner that takes its input from `feed`.
            pub fn pushed(#(#names: #types),*) -> Self {
                Self::yy_new(yy::Cursor::new(yy::pushed(), &yy::MACHINE), #(#names),*)
            }
        }
    });
    let send = module.is_sent().then(|| quote!(+ ::core::marker::Send));
    let from_reader = (module.reads() && is_free("from_reader")).then(|| {
        quote! {
            /// A scanner that reads as it goes. It has a buffer, so the reader needs none.
            pub fn from_reader(yy_reader: impl yy::Read #send + 'input, #(#names: #types),*) -> Self {
                Self::yy_new(yy::Cursor::new(yy::reader(yy_reader), &yy::MACHINE), #(#names),*)
            }
        }
    });
    quote! {
        #[allow(dead_code, unreachable_pub, private_interfaces, single_use_lifetimes)]
        #[allow(clippy::too_many_arguments, clippy::pedantic, clippy::nursery)]
        impl<'YyAll> Scanner<'YyAll> {
            #new
            #from_reader
            #pushed
            #[inline]
            fn yy_new(yy: yy::Cursor<'input>, #(#names: #types),*) -> Self {
                Self {
                    yy,
                    yy_item: ::core::marker::PhantomData,
                    #(#own: ::core::default::Default::default(),)*
                    #(#values,)*
                    #(#names,)*
                }
            }
        }
    }
}
