//! The list of tokens that users hold.

use core::fmt;
use core::ops::Range;

use super::Rescan;
use super::chunks::Chunks;
use super::edit::Edit;
use super::entry::{Entry, Offsets, Recorder};
use crate::Error;
use crate::text::Text;

/// The tokens of a text, kept current as it is edited by scanning only around each edit.
///
/// A token is a kind `K` and a span. A closure makes the kind from each item of the scanner,
/// errors included. The kind is owned, so the list outlives the text, and it should hold no
/// offsets, since tokens behind an edit move without being scanned again.
///
/// ```no_run
#[doc = include_str!("stand_in.txt")]
/// let mut text = String::from("width 12");
/// let mut tokens = TokenList::new(Scanner::new(&text), Result::ok);
///
/// text.replace_range(6..7, "x");
/// let change = tokens.edit(Scanner::new(&text), 6..7, Result::ok)?;
/// for (kind, span) in tokens.range(change.new) {
///     println!("repaint {span:?} as {kind:?}");
/// }
/// # Ok::<(), Error>(())
/// ```
///
/// The list always equals a full scan, provided that actions depend only on the input and on the
/// scanner's conditions and fields.
///
/// - Fields must be `Clone + PartialEq + Send + Sync + 'static`. They are cloned and compared at
///   every token, so keep them small. One that counts tokens never agrees with the old run again.
/// - If the spec reads columns, an edit is scanned to the end of its line. If it reads lines or
///   offsets, it is scanned to the end of the text.
/// - A token from an included buffer has an empty span, behind the last token of the text itself.
#[derive(Clone)]
pub struct TokenList<K> {
    entries: Chunks<K>,
    origin: Entry<()>,
    text_len: usize,
}

/// The tokens that an edit changed: those at the indices `old` gave way to those at `new`.
///
/// Both ranges start at the same index. Tokens before them are as they were, and tokens after
/// them have only moved. A token whose text was edited counts as changed, whatever its kind.
///
/// ```
/// /// Keeps a value for each token in step with the list.
/// fn forget(widths: &mut Vec<Option<f32>>, change: scanner_rt::Change) {
///     widths.splice(change.old, change.new.map(|_| None));
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Change {
    /// Indices in the list before the edit.
    pub old: Range<usize>,
    /// Indices in the list after it.
    pub new: Range<usize>,
}

impl<K> TokenList<K> {
    /// Runs `scanner` to its end, and keeps the `kind` and span of each item.
    ///
    /// ```no_run
    #[doc = include_str!("stand_in.txt")]
    /// let is_valid = TokenList::new(Scanner::new("width 12"), |item| item.is_ok());
    /// ```
    pub fn new<'input, S>(mut scanner: S, kind: impl FnMut(S::Item) -> K) -> Self
    where
        S: Rescan<'input, Fields: Send + Sync + 'static>,
    {
        let text_len = scanner.yy_cursor().source.raw().len();
        let mut recorder = Recorder::new(scanner, kind);
        let (origin, mut entries) = (recorder.origin(), Chunks::new());
        entries.splice(0..0, core::iter::from_fn(|| recorder.next()), 0);
        Self {
            entries,
            origin,
            text_len,
        }
    }

    /// Follows an edit. `scanner` is a new one for the whole new text, and `replaced` is the
    /// range of the old text that is gone. `kind` must answer as it did before.
    ///
    /// If `scanner` starts with other parameters or in another condition than the last one,
    /// scanning starts from the top.
    ///
    /// # Errors
    ///
    /// [`BadOffset`](crate::ErrorKind::BadOffset), if `replaced` does not fit the two texts'
    /// lengths or splits a character of the new one. The list then stays as it was.
    ///
    /// ```no_run
    #[doc = include_str!("stand_in.txt")]
    /// let mut tokens = TokenList::new(Scanner::new("a b"), Result::ok);
    /// let inserted = tokens.edit(Scanner::new("a 1 b"), 2..2, Result::ok)?;
    /// let deleted = tokens.edit(Scanner::new("1 b"), 0..2, Result::ok)?;
    /// # Ok::<(), Error>(())
    /// ```
    pub fn edit<'input, S>(
        &mut self,
        mut scanner: S,
        replaced: Range<usize>,
        kind: impl FnMut(S::Item) -> K,
    ) -> Result<Change, Error>
    where
        S: Rescan<'input, Fields: Send + Sync + 'static>,
        K: PartialEq,
    {
        let text = scanner.yy_cursor().source;
        let edit = Edit::new(replaced, self.text_len, text, S::DEPENDS)?;
        let change = edit.apply(
            &mut self.entries,
            &mut self.origin,
            Recorder::new(scanner, kind),
        )?;
        self.text_len = text.raw().len();
        Ok(change)
    }

    /// The number of tokens.
    ///
    /// ```
    /// fn last(tokens: &scanner_rt::TokenList<u8>) -> Option<usize> {
    ///     tokens.len().checked_sub(1)
    /// }
    /// ```
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Whether there are no tokens.
    ///
    /// ```
    /// fn status(tokens: &scanner_rt::TokenList<u8>) -> &str {
    ///     if tokens.is_empty() { "blank" } else { "code" }
    /// }
    /// ```
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The kind and span of the token at `index`.
    ///
    /// ```
    /// fn first_word<'a>(tokens: &scanner_rt::TokenList<u8>, text: &'a str) -> Option<&'a str> {
    ///     tokens.get(0).map(|(_, span)| &text[span])
    /// }
    /// ```
    pub fn get(&self, index: usize) -> Option<(&K, Range<usize>)> {
        self.entries.get(index).map(token)
    }

    /// The kind and span of every token, in order.
    ///
    /// ```
    /// fn errors(tokens: &scanner_rt::TokenList<Option<u8>>) -> usize {
    ///     tokens.iter().filter(|(kind, _)| kind.is_none()).count()
    /// }
    /// ```
    pub fn iter(&self) -> impl Iterator<Item = (&K, Range<usize>)> {
        self.entries.iter_from(0).map(token)
    }

    /// The tokens at `indices`, as far as there are any.
    ///
    /// ```
    /// fn repaint(tokens: &scanner_rt::TokenList<u8>, change: scanner_rt::Change) {
    ///     for (colour, span) in tokens.range(change.new) {
    ///         println!("{span:?}: {colour}");
    ///     }
    /// }
    /// ```
    pub fn range(&self, indices: Range<usize>) -> impl Iterator<Item = (&K, Range<usize>)> {
        self.entries
            .iter_from(indices.start)
            .take(indices.len())
            .map(token)
    }

    /// The index of the token that holds the byte at `offset`, or else of the next token, or
    /// else the length of the list.
    ///
    /// ```
    /// fn under_cursor(tokens: &scanner_rt::TokenList<u8>, offset: usize) -> Option<u8> {
    ///     let (kind, span) = tokens.get(tokens.index_at(offset))?;
    ///     span.contains(&offset).then_some(*kind)
    /// }
    /// ```
    pub fn index_at(&self, offset: usize) -> usize {
        let span = |index| self.get(index).map_or(0..0, |(_, span)| span);
        let (mut low, mut high) = (0, self.len());
        while low < high {
            let middle = low.midpoint(high);
            match span(middle).start <= offset {
                true => low = middle + 1,
                false => high = middle,
            }
        }
        // Tokens share bytes after `yyemit` and `yymore`.
        (0..low)
            .rev()
            .take_while(|&index| span(index).end > offset)
            .last()
            .unwrap_or(low)
    }
}

impl<K: fmt::Debug> fmt::Debug for TokenList<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

fn token<K>((entry, at): (&Entry<K>, Offsets)) -> (&K, Range<usize>) {
    (&entry.kind, at.start..at.end)
}
