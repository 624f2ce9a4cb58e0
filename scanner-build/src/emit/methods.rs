//! The scanner's methods, each a thin layer over the runtime's cursor.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

use super::module::Module;
use crate::action::Form;

pub(super) fn items(module: &Module) -> TokenStream {
    let program = module.program;
    let mut methods = common();
    methods.extend(if program.streams {
        streaming()
    } else {
        in_memory()
    });
    methods.extend(optional(module));
    // A method of the spec's own takes the place of ours.
    methods.retain(|method| {
        let is_own = |name| program.methods.iter().any(|own| name == own.as_str());
        program.methods.is_empty() || !name_of(method).is_some_and(is_own)
    });
    quote!(impl<'input> Scanner<'input> { #(#[inline] #methods)* })
}

fn name_of(method: &TokenStream) -> Option<proc_macro2::Ident> {
    let word = |tree| {
        if let TokenTree::Ident(word) = tree {
            Some(word)
        } else {
            None
        }
    };
    method
        .clone()
        .into_iter()
        .filter_map(word)
        .skip_while(|word| word != "fn")
        .nth(1)
}

macro_rules! methods {
    ($($(#[$doc:meta])* fn $name:ident $parameters:tt $(-> $result:ty)? $(where [$($bound:tt)*])? { $($body:tt)* })*) => {
        vec![$(quote!($(#[$doc])* pub fn $name $parameters $(-> $result)? $(where $($bound)*)? { $($body)* })),*]
    };
}

fn common() -> Vec<TokenStream> {
    methods! {
        /// The next token, or `None` at the end.
        fn yylex(&mut self) -> Result<Option<YyToken<'input>>, YyError<'input>> { Iterator::next(self).transpose() }
        /// Each token between its start and its end, as LALRPOP takes them.
        fn spanned(mut self) -> impl Iterator<Item = Result<(usize, YyToken<'input>, usize), YyError<'input>>> + use<'input> {
            ::core::iter::from_fn(move || {
                let (item, span) = (Iterator::next(&mut self)?, self.yy.span());
                Some(item.map(|token| (span.start, token, span.end)))
            })
        }
        /// Appends tokens with their spans, up to the end or the first error. A further call goes on.
        fn scan_into(&mut self, tokens: &mut rt::Vec<(YyToken<'input>, ::core::ops::Range<usize>)>) -> Result<(), YyError<'input>> {
            while let Some(item) = self.yy_next() {
                tokens.push((item?, self.yy.span()));
            }
            Ok(())
        }
        /// The bytes of the last match or error.
        fn span(&self) -> ::core::ops::Range<usize> { self.yy.span() }
        /// The line on which the last match starts, from 1.
        fn line(&self) -> usize { self.yy.line() }
        /// The column in which the last match starts, from 1.
        fn column(&self) -> usize { self.yy.column() }
        /// `yylineno`: the line on which the next match starts.
        fn lineno(&self) -> usize { self.yy.lineno() }
        /// Assigns to `yylineno`.
        fn set_lineno(&mut self, line: usize) { *self.yy.lineno_mut() = line; }
        /// `YY_START`: the start condition.
        fn start(&self) -> Start { start(self.yy.condition()) }
        /// `BEGIN`: enters a start condition.
        fn begin(&mut self, start: Start) { self.yy.begin(number(start)); }
        /// `yy_push_state`: saves the start condition, and enters another.
        fn push_state(&mut self, start: Start) -> Result<(), Error> { self.yy.push_state(number(start)) }
        /// `yy_pop_state`: returns to the start condition that was saved last.
        fn pop_state(&mut self) -> Result<(), Error> { self.yy.pop_state() }
        /// `yy_top_state`: the start condition that was saved last.
        fn top_state(&self) -> Result<Start, Error> { self.yy.top_state().map(start) }
        /// `yyless`: keeps `len` bytes of the match, and scans the rest again.
        fn less(&mut self, len: usize) -> Result<(), Error> { self.yy.less(len) }
        /// `yymore`: adds the next match to this one.
        fn more(&mut self) { self.yy.more(&MACHINE); }
        /// `input`: reads on after the match.
        fn input(&mut self) -> Option<Unit> { self.yy.input() }
        /// `yyterminate`: ends the scan.
        fn terminate(&mut self) { self.yy.terminate(); }
        /// `YY_AT_BOL`: whether `^` rules apply to the next match.
        fn at_bol(&self) -> bool { self.yy.at_bol() }
        /// `yy_set_bol`: decides whether `^` rules apply to the next match.
        fn set_bol(&mut self, at_bol: bool) { self.yy.set_bol(at_bol); }
        /// The error that `yyerror` would yield.
        fn error(&self, message: impl ::core::fmt::Display) -> Error { self.yy.message(message) }
        /// `yypop_buffer`: leaves a pushed buffer before its end.
        fn pop_buffer(&mut self) -> Result<(), Error> { self.yy.pop_buffer() }
        /// How many buffers have been pushed and not yet left.
        fn buffer_depth(&self) -> usize { self.yy.buffer_depth() }
    }
}

fn in_memory() -> Vec<TokenStream> {
    methods! {
        /// The text of the last match or error.
        fn text(&self) -> &'input Text { self.yy.lend() }
        /// `yypush_buffer`: scans `source`, and then goes on here.
        fn push_buffer(&mut self, source: &'input Text) -> Result<(), Error> { self.yy.push_buffer(source) }
        /// Makes the next match start at the byte `offset`.
        fn seek(&mut self, offset: usize) -> Result<(), Error> { self.yy.seek(offset) }
        /// Saves the position, the conditions and the fields.
        fn checkpoint(&self) -> ::scanner_rt::Checkpoint<Self> where [for<'yy> Self: Clone] {
            ::scanner_rt::Checkpoint::of(Clone::clone(self))
        }
        /// Goes back, or forward, to a checkpoint.
        fn restore(&mut self, checkpoint: &::scanner_rt::Checkpoint<Self>) where [for<'yy> Self: Clone] {
            let mut left = ::core::mem::replace(self, Clone::clone(checkpoint.scanner()));
            self.yy.inherit(&mut left.yy);
        }
        /// The next item, without moving on. Its actions run on a copy of the scanner.
        fn peek(&mut self) -> Option<Result<YyToken<'input>, YyError<'input>>> where [for<'yy> Self: Clone] {
            let mut ahead = Clone::clone(&*self);
            ahead.yy.inherit(&mut self.yy);
            let item = Iterator::next(&mut ahead);
            self.yy.inherit(&mut ahead.yy);
            item
        }
    }
}

fn streaming() -> Vec<TokenStream> {
    let mut methods = methods! {
        /// The text of the last match or error.
        fn text(&self) -> &Text { self.yy.text() }
        /// `unput`: makes `unit` the next input.
        fn unput(&mut self, unit: Unit) -> Result<(), Error> { self.yy.unput(unit) }
        /// Like `input`, but gives a failure to read at once rather than as the next item.
        fn try_input(&mut self) -> Result<Option<Unit>, Error> { self.yy.try_input() }
        /// Sets how many bytes a token may have. The default is 64 MB.
        fn set_token_limit(&mut self, bytes: usize) { self.yy.set_token_limit(bytes); }
    };
    methods.push(quote! {
        /// `yypush_buffer`: scans a reader, a string or some bytes, and then goes on here.
        pub fn push_buffer<Via>(&mut self, buffer: impl rt::IntoReader<'input, Via>) -> Result<(), Error> {
            self.yy.push_buffer(source(buffer))
        }
    });
    methods
}

/// The methods that would cost something in a spec that does not use them.
fn optional(module: &Module) -> Vec<TokenStream> {
    let mut methods = Vec::new();
    if module.program.echoes {
        methods.extend(methods! {
            /// `ECHO`: writes the match.
            fn echo(&mut self) -> Result<(), Error> { echo(&mut self.yy_output, &self.yy) }
            /// Sets where `ECHO` writes. The default is standard output.
            fn set_output(&mut self, output: impl rt::io::Write + 'input) { self.yy_output.set(output); }
        });
    }
    if module.emits() {
        methods.extend(methods! {
            /// `yyemit`: queues a token.
            fn emit(&mut self, token: YyToken<'input>) { self.yy_queue.push(token); }
        });
    }
    if module.effects.uses(Form::Reject) {
        methods.extend(methods! {
            /// `REJECT`: once this action ends, the next best match for the same input is taken.
            fn reject(&mut self) { self.yy.reject(); }
        });
    }
    methods
}
