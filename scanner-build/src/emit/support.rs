//! What rewritten actions call. All of this is inside `mod yy`.

use proc_macro2::TokenStream;
use quote::quote;

use super::copies::fields_lifetime;
use super::module::Module;
use super::printer::{Printer, number};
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
        streaming(module)
    } else {
        in_memory(module)
    };
    let output = output(module);
    quote! {
        use ::core::ops::Range;
        use super::{Scanner, Start, YyError, YyToken};
        use ::scanner_rt::{Error, internal as rt};
        pub use ::core::{option::Option::{None, Some}, result::Result::Ok};

        pub use rt::{Failure, looked_up};

        /// The names that the spec's own may hide.
        pub mod names {
            /// What `spanned` gives.
            pub type Spanned<'YyAll> = ::scanner_rt::Spanned<super::Scanner<'YyAll>>;
        }

        pub type Text = #text;
        pub type Unit = #unit;
        pub type Action = usize;
        pub type Step<'YyAll> = Result<Option<YyToken<'YyAll>>, YyError<'YyAll>>;
        pub type Queue<'YyAll> = rt::Queue<YyToken<'YyAll>, YyError<'YyAll>>;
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
    }
}

fn streaming(module: &Module) -> TokenStream {
    let send = module.is_sent().then(|| quote!(+ Send));
    let (feed, via) = match (module.is_pushed(), module.reads()) {
        (true, true) => (quote!(rt::Pushed<rt::Sent<'input>>), quote!(((),))),
        (true, false) => (quote!(rt::Pushed), quote!()),
        (false, _) if module.is_sent() => (quote!(rt::Sent<'input>), quote!(())),
        (false, _) => (quote!(rt::Local<'input>), quote!(())),
    };
    let reader = module.reads().then(|| {
        quote! {
            pub use rt::io::Read;
            pub fn reader<'input>(reader: impl Read #send + 'input) -> Source<'input> {
                source::<#via>(reader)
            }
        }
    });
    let pushed = module.is_pushed().then(|| {
        quote! {
            pub fn pushed<'input>() -> Source<'input> {
                source::<Feed<'input>>(<Feed<'input>>::open())
            }
        }
    });
    quote! {
        pub type Feed<'input> = #feed;
        pub type Source<'input> = rt::Stream<Text, Feed<'input>>;
        pub type Cursor<'input> = rt::Cursor<Source<'input>>;
        pub fn source<'input, Via>(source: impl rt::IntoFeed<Feed<'input>, Via>) -> Source<'input> {
            rt::Stream::new(source)
        }
        #reader
        #pushed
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
        pub use rt::set_aside;
        pub trait Peek: Iterator {
            fn yy_peek(&mut self) -> Option<Self::Item>;
        }
        pub trait HasFields<F> {
            fn yy_get(&self) -> F;
            fn yy_set(&mut self, fields: F);
        }
        impl<'YyAll> ::scanner_rt::Rescan<'input> for Scanner<'YyAll>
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
    let kind = if module.is_sent() {
        quote!(SentOutput)
    } else {
        quote!(LocalOutput)
    };
    let echo = echoes.then(|| {
        quote! {
            pub use rt::#kind as Output;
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
                let scanner = Scanner::yy_new(Cursor::new(reader(rt::io::stdin()), &MACHINE));
                rt::run_main(scanner, |scanner| {
                    let failure = scanner.yy.read_failure() #write_failure;
                    (scanner.yy.line(), scanner.yy.column(), failure)
                });
            }
        }
    });
    quote!(#echo #trace #main)
}
