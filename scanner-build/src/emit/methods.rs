//! The scanner's methods, each a thin layer over the runtime's cursor.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

use super::iterator::unwatched;
use super::module::Module;
use crate::action::Form;

pub(super) fn items(module: &Module) -> TokenStream {
    let program = module.program;
    let mut methods = common(module);
    methods.extend(places(module));
    methods.extend(if program.streams {
        streaming(module)
    } else {
        in_memory()
    });
    methods.extend(optional(module));
    // A method of the spec's own takes the place of ours.
    methods.retain(|method| {
        let is_own = |name| program.methods.iter().any(|own| name == own.as_str());
        program.methods.is_empty() || !name_of(method).is_some_and(is_own)
    });
    quote!(impl<'YyAll> Scanner<'YyAll> { #(#[inline] #methods)* })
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

fn common(module: &Module) -> Vec<TokenStream> {
    let unwatched = unwatched(module);
    methods! {
        /// The next token, or `None` at the end.
        fn yylex(&mut self) -> Result<Option<YyToken<'YyAll>>, YyError<'YyAll>> { Iterator::next(self).transpose() }
        /// Each token between its start and its end, as LALRPOP takes them.
        fn spanned(self) -> ::scanner_rt::Spanned<Self> { ::scanner_rt::Spanned::of(self) }
        /// Tokens with their spans, for a parser that looks ahead and goes back.
        fn lookahead(self) -> ::scanner_rt::Lookahead<Self> { ::scanner_rt::Lookahead::of(self) }
        /// Appends tokens with their spans, up to the end or the first error. A further call goes on.
        fn scan_into(&mut self, tokens: &mut rt::Vec<(YyToken<'YyAll>, Range<usize>)>) -> Result<(), YyError<'YyAll>> {
            while let Some(item) = self.yy_next(#unwatched) {
                tokens.push((item?, rt::Scan::yy_span(self)));
            }
            Ok(())
        }
        /// The bytes of the last match or error.
        fn span(&self) -> Range<usize> { rt::Scan::yy_span(self) }
        /// The bytes of a capture, or of any other slice of the match.
        fn span_of(&self, part: &Text) -> Range<usize> { self.yy.span_of(part) }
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
        /// `yybump`: adds the next `len` bytes to the match.
        fn bump(&mut self, len: usize) -> Result<(), Error> { self.yy.bump(len) }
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

/// Where the last item is. A token from `yyemit_at` has a place of its own.
fn places(module: &Module) -> Vec<TokenStream> {
    let (text, lend, lend_at) = match module.program.streams {
        true => (quote!(&Text), quote!(text), quote!(text_at(span))),
        false => (quote!(&'input Text), quote!(lend), quote!(lend_part(span))),
    };
    let either = |own: TokenStream, of_match: TokenStream| match module.effects.uses(Form::EmitAt) {
        true => {
            quote!(match self.yy_queue.span() { Some(span) => self.yy.#own, None => self.yy.#of_match() })
        }
        false => quote!(self.yy.#of_match()),
    };
    let lend = either(lend_at, lend);
    let line = either(quote!(line_at(span.start)), quote!(line));
    let column = either(quote!(column_at(span.start)), quote!(column));
    let column_utf16 = either(quote!(column_utf16_at(span.start)), quote!(column_utf16));
    let mut methods = methods! {
        /// The line on which the last match starts, from 1.
        fn line(&self) -> usize { #line }
        /// The column in which the last match starts, from 1.
        fn column(&self) -> usize { #column }
        /// That column as editors count it: in UTF-16 code units, from 1.
        fn column_utf16(&self) -> usize { #column_utf16 }
    };
    methods.push(quote! {
        /// The text of the last match or error.
        pub fn text(&self) -> #text { #lend }
    });
    methods
}

fn in_memory() -> Vec<TokenStream> {
    methods! {
        /// The newest part of a match that `yymore` has joined.
        fn piece(&self) -> &'input Text { self.yy.lend_piece() }
        /// The input after the match.
        fn remainder(&self) -> &'input Text { self.yy.remainder() }
        /// All of the input.
        fn source(&self) -> &'input Text { self.yy.all() }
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
        /// The next item, without moving on. Its actions run on copies of the fields that they name.
        fn peek(&mut self) -> Option<Result<YyToken<'YyAll>, YyError<'YyAll>>> where [for<'yy> Self: Peek<Item = Result<YyToken<'YyAll>, YyError<'YyAll>>>] {
            self.yy_peek()
        }
    }
}

fn streaming(module: &Module) -> Vec<TokenStream> {
    let mut methods = methods! {
        /// The newest part of a match that `yymore` has joined.
        fn piece(&self) -> &Text { self.yy.piece() }
        /// `unput`: makes `unit` the next input.
        fn unput(&mut self, unit: Unit) -> Result<(), Error> { self.yy.unput(unit) }
        /// Like `input`, but gives a failure to read at once rather than as the next item.
        fn try_input(&mut self) -> Result<Option<Unit>, Error> { self.yy.try_input() }
        /// Sets how many bytes a token may have. The default is 64 MB.
        fn set_token_limit(&mut self, bytes: usize) { self.yy.set_token_limit(bytes); }
    };
    methods.push(quote! {
        /// `yypush_buffer`: scans a reader, a string or some bytes, and then goes on here.
        pub fn push_buffer<Via>(&mut self, buffer: impl rt::IntoFeed<Feed<'input>, Via>) -> Result<(), Error> {
            self.yy.push_buffer(source(buffer))
        }
    });
    if module.is_pushed() {
        methods.extend(methods! {
            /// Adds to the input. A piece may end anywhere, even inside a character.
            fn feed(&mut self, bytes: &[u8]) { self.yy.feed(bytes); }
            /// Ends the input.
            fn finish(&mut self) { self.yy.finish(); }
            /// The next item, or `Pending` if that takes more input.
            fn poll(&mut self) -> ::core::task::Poll<Option<Result<YyToken<'YyAll>, YyError<'YyAll>>>> { self.yy_poll() }
        });
    }
    methods
}

/// The methods that would cost something in a spec that does not use them.
fn optional(module: &Module) -> Vec<TokenStream> {
    let mut methods = Vec::new();
    if module.program.echoes {
        let send = module.is_sent().then(|| quote!(+ Send));
        methods.extend(methods! {
            /// `ECHO`: writes the match.
            fn echo(&mut self) -> Result<(), Error> { echo(&mut self.yy_output, &self.yy) }
            /// Sets where `ECHO` writes. The default is standard output.
            fn set_output(&mut self, output: impl rt::io::Write #send + 'input) { self.yy_output.set(output); }
        });
    }
    if module.emits() {
        methods.extend(methods! {
            /// `yyemit`: queues a token.
            fn emit(&mut self, token: YyToken<'YyAll>) { self.yy_queue.push(token); }
        });
    }
    if module.effects.uses(Form::EmitAt) {
        methods.extend(methods! {
            /// `yyemit_at`: queues a token with a span of its own.
            fn emit_at(&mut self, token: YyToken<'YyAll>, span: Range<usize>) { self.yy_queue.push_at((token, span)); }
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
