//! Parsing the spec's code with syn: to report syntax errors at their place in the spec, and to
//! find what tokens alone cannot tell, such as which `return`s leave the action.

use std::ops::Range;

use quote::ToTokens;
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::visit::{self, Visit};

use super::code::Code;
use super::{dropped, hints};
use scanner_core::diagnostic::{Diagnostic, Span};
use scanner_core::syntax::rust::Kind;

/// syn recurses for each operator of a chain such as `!!!x`, and this many fit on its stack.
const LONGEST_CHAIN: usize = 2_000;

/// The places that matter in some statements, as bytes of their text.
#[derive(Default)]
pub(super) struct Shape<'a> {
    /// Each `return` that leaves the action, and its value.
    pub returns: Vec<(Range<usize>, Option<Range<usize>>)>,
    /// Each `break` that is in no loop of the action's own.
    pub breaks: Vec<Range<usize>>,
    /// Closures, where `?` would not leave the action.
    pub closures: Vec<Range<usize>>,
    /// Each `?` that leaves the action.
    pub tries: Vec<Range<usize>>,
    /// The values that it ends in, each with the function that makes it, if that may do more.
    pub dropped: Vec<(Range<usize>, Option<String>)>,
    loops: usize,
    text: &'a str,
}

/// Parses statements. `text` is the code with its lex forms masked, byte for byte.
pub(super) fn statements<'a>(code: &Code, text: &'a str) -> Result<Shape<'a>, Diagnostic> {
    let mut shape = Shape {
        text,
        ..Shape::default()
    };
    let statements = parse(code, text, "action", syn::Block::parse_within)?;
    statements.iter().for_each(|each| shape.visit_stmt(each));
    let mut values = Vec::new();
    dropped::find(&statements, &mut values);
    let places = values.into_iter().map(|own| (extent(own.0, text), own.1));
    shape.dropped = places.collect();
    Ok(shape)
}

pub(super) fn is_statements(text: &str) -> bool {
    syn::Block::parse_within.parse_str(text).is_ok()
}

/// What some items add to `Scanner`.
#[derive(Default)]
pub(super) struct Additions {
    pub methods: Vec<String>,
    pub traits: Vec<String>,
    /// The bytes of each `impl` block.
    pub blocks: Vec<Range<usize>>,
}

pub(super) fn items(code: &Code) -> Result<Additions, Diagnostic> {
    let file: syn::File = parse(code, code.text, "code", |input| input.parse())?;
    if let Some(attribute) = file.attrs.first() {
        return Err(
            Diagnostic::error("a scanner's code cannot have inner attributes")
                .label(
                    place(code, extent(attribute, code.text)),
                    "`include!` does not allow this",
                )
                .help("put it on the `mod` that includes the scanner"),
        );
    }
    let mut added = Additions::default();
    for item in &file.items {
        if let syn::Item::Impl(block) = item
            && let syn::Type::Path(ty) = &*block.self_ty
            && ty
                .path
                .segments
                .last()
                .is_some_and(|last| last.ident == "Scanner")
        {
            added.blocks.push(extent(block, code.text));
            if let Some((path, _)) = &block.trait_ {
                added
                    .traits
                    .extend(path.segments.last().map(|last| last.ident.to_string()));
                continue;
            }
            added
                .methods
                .extend(block.items.iter().filter_map(|item| match item {
                    syn::ImplItem::Fn(method) => Some(method.sig.ident.to_string()),
                    _ => None,
                }));
        }
    }
    Ok(added)
}

/// Checks that the code is one `T`, which the message calls `what`.
pub(super) fn single<T: syn::parse::Parse>(code: &Code, what: &str) -> Result<(), Diagnostic> {
    parse(code, code.text, what, |input| input.parse::<T>()).map(drop)
}

fn parse<T>(
    code: &Code,
    text: &str,
    what: &str,
    parser: fn(ParseStream) -> syn::Result<T>,
) -> Result<T, Diagnostic> {
    check_chains(code)?;
    // The braces give an error at the end of the code a place.
    let braced = |input: ParseStream| {
        let inside;
        syn::braced!(inside in input);
        parser(&inside)
    };
    braced.parse_str(&format!("{{{text}\n}}")).map_err(|error| {
        let label = match error.to_string() {
            cause if cause.contains("cannot parse string") || cause == "lex error" => {
                "this is not a Rust token, or its bracket has no partner".to_owned()
            }
            cause => cause,
        };
        let error = Diagnostic::error(format!("this {what} is not valid Rust"))
            .label(place(code, bytes(error.span(), text)), label);
        match hints::c_syntax(code) {
            Some(hint) => error
                .note("it looks like C, but the code in a spec is Rust")
                .help(hint),
            None => error,
        }
    })
}

fn check_chains(code: &Code) -> Result<(), Diagnostic> {
    let (mut outer, mut chain) = (Vec::new(), 0);
    for at in 0..code.len() {
        chain += 1;
        match code.word(at) {
            _ if code.is(at, Kind::Open) => outer.push(chain),
            _ if code.is(at, Kind::Close) => chain = outer.pop().unwrap_or(0),
            _ => {}
        }
        let goes_on = code.word(at + 1) == "else" || code.is(at + 1, Kind::Punct);
        if matches!(code.word(at), ";" | ",") || code.word(at) == "}" && !goes_on {
            chain = outer.last().copied().unwrap_or(0);
        }
        if chain > LONGEST_CHAIN {
            let message = format!("an expression here has more than {LONGEST_CHAIN} parts");
            return Err(Diagnostic::error(message)
                .label(code.span(at..at + 1), "the limit is reached here")
                .help("split it into several statements"));
        }
    }
    Ok(())
}

/// The bytes of `text` that a span of it in braces covers.
fn bytes(span: proc_macro2::Span, text: &str) -> Range<usize> {
    let range = span.byte_range();
    if range.end > 0 {
        return range.start.saturating_sub(1)..range.end - 1;
    }
    // Built for a fuzzer, proc-macro2 only tells of places through `Debug`, in characters from 1.
    let shown = format!("{span:?}");
    let numbers = shown
        .split(|c: char| !c.is_ascii_digit())
        .filter_map(|digits| digits.parse::<usize>().ok());
    let mut offsets = numbers.map(|n| {
        text.char_indices()
            .nth(n.saturating_sub(2))
            .map_or(text.len(), |found| found.0)
    });
    offsets.next().unwrap_or(0)..offsets.next().unwrap_or(0)
}

fn extent(node: &dyn ToTokens, text: &str) -> Range<usize> {
    let mut tokens = node.to_token_stream().into_iter().map(|token| token.span());
    let first = tokens.next().map_or(0..0, |first| bytes(first, text));
    first.start
        ..tokens
            .last()
            .map_or(first.end, |last| bytes(last, text).end)
}

fn place(code: &Code, range: Range<usize>) -> Span {
    let last = code.bytes(0..code.len()).end;
    let at = |index: usize| code.offset + code.text.floor_char_boundary(index.min(last));
    Span::new(at(range.start), at(range.end))
}

impl<'ast> Visit<'ast> for Shape<'_> {
    fn visit_expr(&mut self, expr: &'ast syn::Expr) {
        use syn::Expr;
        let is_loop = matches!(expr, Expr::Loop(_) | Expr::While(_) | Expr::ForLoop(_));
        match expr {
            Expr::Closure(_) | Expr::Async(_) => {
                return self.closures.push(extent(expr, self.text));
            }
            Expr::Return(found) => {
                let value = found.expr.as_ref().map(|value| extent(value, self.text));
                self.returns
                    .push((bytes(found.return_token.span, self.text), value));
            }
            Expr::Try(found) => self.tries.push(bytes(found.question_token.span, self.text)),
            Expr::Break(found) if self.loops == 0 && found.label.is_none() => {
                self.breaks.push(bytes(found.break_token.span, self.text));
            }
            _ => {}
        }
        self.loops += usize::from(is_loop);
        visit::visit_expr(self, expr);
        self.loops -= usize::from(is_loop);
    }

    fn visit_item(&mut self, _: &'ast syn::Item) {}

    fn visit_macro(&mut self, call: &'ast syn::Macro) {
        let arguments = Punctuated::<syn::Expr, syn::Token![,]>::parse_terminated;
        if let Ok(arguments) = call.parse_body_with(arguments) {
            arguments
                .iter()
                .for_each(|argument| self.visit_expr(argument));
        } else if let Ok(statements) = call.parse_body_with(syn::Block::parse_within) {
            statements
                .iter()
                .for_each(|statement| self.visit_stmt(statement));
        }
    }
}
