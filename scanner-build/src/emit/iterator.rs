//! The scanner as an iterator, and its other traits that name none of the spec's types.

use proc_macro2::TokenStream;
use quote::quote;

use super::module::Module;
use crate::action::Form;

pub(super) fn items(module: &Module) -> TokenStream {
    [iterator(module), traits(module)].into_iter().collect()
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
    let (watcher, watch) = module
        .is_watched()
        .then(|| {
            (
                quote!(, watch: impl FnMut(&mut Self, Action)),
                quote!(watch),
            )
        })
        .unzip();
    let item = quote!(Option<Result<YyToken<'YyAll>, YyError<'YyAll>>>);
    let (next, fused) = match module.is_pushed() {
        true => {
            let first = module.emits().then(|| {
                quote!(if let Some(item) = self.yy_queue.pop() {
                    return Poll::Ready(Some(item));
                })
            });
            let waiting = match module.emits() {
                true => quote!(
                    self.yy_queue
                        .pop()
                        .map_or(Poll::Pending, |item| Poll::Ready(Some(item)))
                ),
                false => quote!(Poll::Pending),
            };
            let next = quote! {
                match self.yy_poll() {
                    Poll::Ready(item) => item,
                    Poll::Pending => None,
                }
            };
            (
                next,
                quote! {
                    use ::core::task::Poll;
                    impl<'YyAll> Scanner<'YyAll> {
                        fn yy_poll(&mut self) -> Poll<#item> {
                            #first
                            let item = rt::item(self.yy_scan());
                            if matches!(item, Some(Err(_))) && self.yy.take_starved() {
                                return #waiting;
                            }
                            #queued
                            #flushed
                            Poll::Ready(item)
                        }
                    }
                },
            )
        }
        false => (
            quote!(#first let item = rt::item(self.yy_scan(#watch)); #queued #flushed item),
            quote!(
                impl<'YyAll> ::core::iter::FusedIterator for Scanner<'YyAll> {}
            ),
        ),
    };
    let unwatched = unwatched(module);
    quote! {
        impl<'YyAll> Scanner<'YyAll> {
            /// Each loop over the tokens has its own copy of this, and so of the whole scanner.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub(super) fn yy_next(&mut self #watcher) -> #item {
                #next
            }
        }
        impl<'YyAll> Iterator for Scanner<'YyAll> {
            type Item = Result<YyToken<'YyAll>, YyError<'YyAll>>;
            #[inline]
            fn next(&mut self) -> Option<Self::Item> {
                self.yy_next(#unwatched)
            }
            #[inline]
            fn fold<B, F: FnMut(B, Self::Item) -> B>(mut self, mut folded: B, mut fold: F) -> B {
                while let Some(item) = self.yy_next(#unwatched) {
                    folded = fold(folded, item);
                }
                folded
            }
        }
        #fused
    }
}

/// The argument of `yy_next` where nothing need be told of the actions. It is a named function so
/// that all such calls share one copy of the scanner in a debug build.
pub(super) fn unwatched(module: &Module) -> Option<TokenStream> {
    module.is_watched().then(|| quote!(rt::unwatched))
}

/// `Debug`, and what `Spanned` and `Lookahead` ask.
fn traits(module: &Module) -> TokenStream {
    let span = match module.effects.uses(Form::EmitAt) {
        true => quote!(self.yy_queue.span().unwrap_or_else(|| self.yy.span())),
        false => quote!(self.yy.span()),
    };
    let debug = (!module.program.traits.iter().any(|own| own == "Debug")).then(|| {
        quote! {
            impl<'YyAll> ::core::fmt::Debug for Scanner<'YyAll> {
                fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    f.debug_struct("Scanner")
                        .field("span", &rt::Scan::yy_span(self))
                        .field("start", &start(self.yy.condition()))
                        .finish_non_exhaustive()
                }
            }
        }
    });
    quote! {
        impl<'YyAll> rt::Scan for Scanner<'YyAll> {
            #[inline(always)]
            fn yy_span(&self) -> Range<usize> {
                #span
            }
        }
        #debug
    }
}
