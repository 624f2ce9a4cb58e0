//! The types, and the items that name the spec's own types: constructors, `Clone`, saved fields.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::module::Module;
use super::printer::Printer;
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
    let copies = (!program.streams).then(|| copies(module, printer));
    let main = spec.options.main.map(|_| {
        quote! {
            /// Scans standard input, and reports errors on standard error.
            #[allow(dead_code, unreachable_pub)]
            pub fn main() {
                yy::main();
            }
        }
    });
    quote! {
        type YyToken<'input> = #token;
        type YyError<'input> = #error;
        /// The start conditions.
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
        #[derive(::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash)]
        #[allow(dead_code, missing_docs, non_camel_case_types, unreachable_pub, clippy::all)]
        pub enum Start { #variants }
        /// An iterator over the tokens of some input.
        ///
        /// Leave the second parameter out. It only lets the token and error types be private.
        #[allow(dead_code, missing_docs, missing_debug_implementations, unreachable_pub)]
        #[allow(private_interfaces, clippy::all, clippy::pedantic)]
        pub struct Scanner<'input, YyItem = (YyToken<'input>, YyError<'input>)> {
            yy: yy::Cursor<'input>,
            yy_item: ::core::marker::PhantomData<fn() -> YyItem>,
            #(#own_names: #own_types,)*
            #(#visibilities #names: #types,)*
        }
        #constructors
        #copies
        #main
    }
}

/// The fields that only some scanners need.
fn own_fields(module: &Module) -> Vec<(Ident, TokenStream)> {
    let queue = module
        .emits()
        .then(|| (format_ident!("yy_queue"), quote!(yy::Queue<'input>)));
    let output = module
        .program
        .echoes
        .then(|| (format_ident!("yy_output"), quote!(yy::Output<'input>)));
    queue.into_iter().chain(output).collect()
}

/// The names and the types of the spec's fields, or only of its parameters.
fn fields(module: &Module, printer: &Printer, only_params: bool) -> (Vec<Ident>, Vec<Ident>) {
    let fields = module.program.fields.iter();
    let fields = fields.filter(|field| !only_params || field.value.is_none());
    (fields.map(|field| (printer.piece(field.name), printer.piece(field.ty)))).unzip()
}

fn constructors(module: &Module, printer: &Printer) -> TokenStream {
    let program = module.program;
    let (names, types) = fields(module, printer, true);
    let values = program.fields.iter().filter_map(|field| {
        let [name, value] = [field.name, field.value?].map(|id| printer.piece(id));
        Some(quote!(#name: #value))
    });
    let own = own_fields(module).into_iter().map(|field| field.0);
    let is_free = |name: &str| !program.methods.iter().any(|own| own == name);
    let new = is_free("new").then(|| {
        quote! {
            /// A scanner at the start of the input.
            #[inline]
            pub fn new(yy_input: &'input yy::Text, #(#names: #types),*) -> Self {
                Self::yy_new(yy::Cursor::new(yy::source(yy_input)), #(#names),*)
            }
        }
    });
    let from_reader = (program.streams && is_free("from_reader")).then(|| {
        quote! {
            /// A scanner that reads as it goes. It has a buffer, so the reader needs none.
            pub fn from_reader(yy_reader: impl yy::Read + 'input, #(#names: #types),*) -> Self {
                Self::yy_new(yy::Cursor::new(yy::source::<()>(yy_reader)), #(#names),*)
            }
        }
    });
    quote! {
        #[allow(dead_code, unreachable_pub, private_interfaces)]
        #[allow(clippy::too_many_arguments, clippy::pedantic, clippy::nursery)]
        impl<'input> Scanner<'input> {
            #new
            #from_reader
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

/// `Clone`, and the fields that incremental rescanning saves. `for<'yy>` makes each bound a
/// condition, where without it a field that is not `Clone` would be an error.
fn copies(module: &Module, printer: &Printer) -> TokenStream {
    let (names, types) = fields(module, printer, false);
    let (own_names, own_types): (Vec<_>, Vec<_>) = own_fields(module).into_iter().unzip();
    let lifetime = fields_lifetime(module);
    quote! {
        #[allow(private_bounds, single_use_lifetimes, unused_lifetimes, clippy::all, clippy::pedantic, clippy::nursery)]
        const _: () = {
            use ::core::{clone::Clone as YyClone, cmp::PartialEq as YyEq};
            impl<'input> YyClone for Scanner<'input>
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
            impl<'input> yy::HasFields<YyFields #lifetime> for Scanner<'input>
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

/// `<'input>`, if a field needs it.
pub(super) fn fields_lifetime(module: &Module) -> Option<TokenStream> {
    let mut types = module
        .spec
        .fields
        .iter()
        .map(|field| module.source.slice(field.ty));
    types
        .any(|ty| ty.contains("'input"))
        .then(|| quote!(<'input>))
}
