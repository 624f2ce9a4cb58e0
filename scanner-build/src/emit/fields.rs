//! The fields of `Scanner`.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::module::Module;
use super::printer::Printer;

/// The names and the types of the spec's fields, or only of its parameters.
pub(super) fn fields(
    module: &Module,
    printer: &Printer,
    only_params: bool,
) -> (Vec<Ident>, Vec<Ident>) {
    let fields = module.program.fields.iter();
    let fields = fields.filter(|field| !only_params || field.value.is_none());
    (fields.map(|field| (printer.piece(field.name), printer.piece(field.ty)))).unzip()
}

/// The fields that only some scanners need.
pub(super) fn own_fields(module: &Module) -> Vec<(Ident, TokenStream)> {
    let queue = module
        .emits()
        .then(|| (format_ident!("yy_queue"), quote!(yy::Queue<'YyAll>)));
    let output = module
        .program
        .echoes
        .then(|| (format_ident!("yy_output"), quote!(yy::Output<'input>)));
    queue.into_iter().chain(output).collect()
}
