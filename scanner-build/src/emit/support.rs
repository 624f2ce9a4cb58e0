//! What rewritten actions call, and the scanner's traits. All of this is inside `mod yy`.

use proc_macro2::TokenStream;
use quote::quote;

use super::module::Module;
use super::printer::{Printer, number};
use super::scanner::fields_lifetime;
use crate::action::Form;

pub(super) fn items(module: &Module, printer: &Printer) -> TokenStream {
    let Module { spec, program, .. } = *module;
    let (text, unit) = match spec.options.bytes {
        true => (quote!([u8]), quote!(u8)),
        false => (quote!(str), quote!(char)),
    };
    let all: String = program
        .variants
        .iter()
        .map(|name| format!("\n            Start::{name},"))
        .collect();
    let all = printer.text(format!("[{all}\n        ]"));
    let conditions = number(program.variants.len());
    let source = if program.streams {
        streaming()
    } else {
        in_memory(module)
    };
    let (output, iterator) = (output(module), iterator(module));
    quote! {
        use super::{Scanner, Start, YyError, YyToken};
        use ::scanner_rt::{Error, internal as rt};
        pub use ::core::{option::Option::{None, Some}, result::Result::Ok};

        pub use rt::{Failure, looked_up};

        pub type Text = #text;
        pub type Unit = #unit;
        pub type Action = usize;
        pub type Step<'input> = Result<Option<YyToken<'input>>, YyError<'input>>;
        pub type Queue<'input> = rt::Queue<YyToken<'input>, YyError<'input>>;
        pub const ENDED: Action = MACHINE.ended();
        /// Whether actions that differ only in their token share their code.
        pub const SHARES: bool = !cfg!(debug_assertions);
        #source
        #[inline(always)]
        pub fn token<T, E>(token: T) -> Result<Option<T>, E> {
            Ok(Some(token))
        }
        pub fn fail<T, E: From<Error>>(message: &(impl ::core::fmt::Display + ?Sized), cursor: &Cursor<'_>) -> Result<T, E> {
            Err(cursor.message(message).into())
        }
        #[inline(always)]
        pub fn unmatched<T, E: From<Error>>(cursor: &Cursor<'_>) -> Result<T, E> {
            rt::cold_path();
            Err(cursor.unmatched().into())
        }
        #[inline(always)]
        pub fn failure<T, E: From<Error>>(cursor: &mut Cursor<'_>) -> Result<T, E> {
            Err(cursor.take_failure().into())
        }
        pub fn terminate<T, E>(cursor: &mut Cursor<'_>) -> Result<Option<T>, E> {
            cursor.terminate();
            Ok(None)
        }
        #[inline(always)]
        pub fn number(start: Start) -> usize {
            start as usize
        }
        #[inline(always)]
        pub fn start(number: usize) -> Start {
            static ALL: [Start; #conditions] = #all;
            ALL[number]
        }
        #output
        #iterator
    }
}

fn streaming() -> TokenStream {
    quote! {
        pub use rt::io::Read;
        pub type Cursor<'input> = rt::Cursor<rt::Stream<'input, Text>>;
        pub fn source<'input, Via>(source: impl rt::IntoReader<'input, Via>) -> rt::Stream<'input, Text> {
            rt::Stream::new(source)
        }
    }
}

fn in_memory(module: &Module) -> TokenStream {
    let uses = |form| module.effects.uses(form);
    let depends = match (uses(Form::Line) || uses(Form::Span), uses(Form::Column)) {
        (true, _) => quote!(Position),
        (false, true) => quote!(Column),
        (false, false) => quote!(Nothing),
    };
    let lifetime = fields_lifetime(module);
    let is_idle = if module.emits() {
        quote!(self.yy_queue.is_empty())
    } else {
        quote!(true)
    };
    quote! {
        pub type Cursor<'input> = rt::Cursor<&'input Text>;
        #[inline(always)]
        pub fn source(source: &Text) -> &Text {
            source
        }
        pub trait HasFields<F> {
            fn yy_get(&self) -> F;
            fn yy_set(&mut self, fields: F);
        }
        impl<'input> ::scanner_rt::Rescan<'input> for Scanner<'input>
        where
            for<'yy> super::YyFields #lifetime: Clone + PartialEq,
            for<'yy> Self: HasFields<super::YyFields #lifetime>,
        {
            type Text = Text;
            type Fields = super::YyFields #lifetime;
            const DEPENDS: rt::Depends = rt::Depends::#depends;
            fn yy_cursor(&mut self) -> &mut Cursor<'input> {
                &mut self.yy
            }
            fn yy_save(&self) -> Self::Fields {
                self.yy_get()
            }
            fn yy_load(&mut self, fields: &Self::Fields) {
                self.yy_set(fields.clone());
            }
            fn yy_is_idle(&self) -> bool {
                #is_idle
            }
        }
    }
}

fn output(module: &Module) -> TokenStream {
    let (options, echoes) = (&module.spec.options, module.program.echoes);
    let flush = options
        .interactive
        .then(|| quote!(output.flush(cursor.span())?;));
    let echo = echoes.then(|| {
        quote! {
            pub use rt::Output;
            pub fn echo(output: &mut Output<'_>, cursor: &Cursor<'_>) -> Result<(), Error> {
                output.write(cursor.text().as_ref(), cursor.span())?;
                #flush
                Ok(())
            }
        }
    });
    let trace = options.debug.then(|| {
        quote! {
            pub fn trace(rule: &str, text: &Text) {
                rt::trace(rule, text.as_ref());
            }
        }
    });
    let write_failure = echoes.then(|| quote!(.or(scanner.yy_output.failure())));
    let main = options.main.map(|_| {
        quote! {
            pub fn main() {
                let scanner = Scanner::yy_new(Cursor::new(source(rt::io::stdin())));
                rt::run_main(scanner, |scanner| {
                    let failure = scanner.yy.read_failure() #write_failure;
                    (scanner.yy.line(), scanner.yy.column(), failure)
                });
            }
        }
    });
    quote!(#echo #trace #main)
}

fn iterator(module: &Module) -> TokenStream {
    let first = module.emits().then(|| {
        quote!(if let Some(item) = self.yy_queue.pop() {
            return Some(item);
        })
    });
    let queued = module
        .emits()
        .then(|| quote!(let item = self.yy_queue.followed_by(item);));
    let flushed = module.program.echoes.then(|| {
        quote! {
            let item = item.or_else(|| Some(Err(self.yy_output.flush(self.yy.span()).err()?.into())));
        }
    });
    quote! {
        impl<'input> Scanner<'input> {
            /// Each loop over the tokens has its own copy of this, and so of the whole scanner.
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn yy_next(&mut self) -> Option<Result<YyToken<'input>, YyError<'input>>> {
                #first
                let item = self.yy_scan().transpose();
                #queued
                #flushed
                item
            }
        }
        impl<'input> Iterator for Scanner<'input> {
            type Item = Result<YyToken<'input>, YyError<'input>>;
            #[inline]
            fn next(&mut self) -> Option<Self::Item> {
                self.yy_next()
            }
            #[inline]
            fn fold<B, F: FnMut(B, Self::Item) -> B>(mut self, mut folded: B, mut fold: F) -> B {
                while let Some(item) = self.yy_next() {
                    folded = fold(folded, item);
                }
                folded
            }
        }
        impl<'input> ::core::iter::FusedIterator for Scanner<'input> {}
    }
}
