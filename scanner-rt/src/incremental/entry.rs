//! What is kept of one call of a scanner's `next`, and the recorder that makes such calls.

use alloc::boxed::Box;
use alloc::sync::Arc;
use core::any::Any;

use super::Rescan;
use crate::Error;
use crate::cursor::Standing;

/// With `n` conditions on the stack, a state is saved only once in `n / STACK_PER_TOKEN` tokens.
/// Saving it at each token would take quadratic time and memory on `((((…`.
const STACK_PER_TOKEN: usize = 64;

#[derive(Clone)]
pub(super) struct Entry<K> {
    pub kind: K,
    pub offsets: Offsets,
    /// The scanner after this token, if it can be put back there. Equal neighbours share one.
    pub state: Option<Arc<State>>,
    pub at_bol: bool,
    /// False if the token came without a new match, and so may depend on the one before it.
    pub matched: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Offsets {
    pub start: usize,
    pub end: usize,
    /// Where the next match starts.
    pub next: usize,
    /// The end of what the call looked at. The end of the input counts as one more byte.
    pub reach: usize,
}

impl Offsets {
    /// `shift` wraps around to move left.
    pub fn shifted(self, shift: usize) -> Self {
        let [start, end, next, reach] =
            [self.start, self.end, self.next, self.reach].map(|at| at.wrapping_add(shift));
        Self {
            start,
            end,
            next,
            reach,
        }
    }
}

/// A scanner's conditions and fields. The type is erased so that users can name a `TokenList`.
pub(super) struct State {
    standing: Standing,
    fields: Box<dyn Any + Send + Sync>,
}

/// Runs a scanner, and makes an entry of each item.
pub(super) struct Recorder<S, F> {
    scanner: S,
    kind: F,
    /// The position in the outermost buffer after the last item that came from it.
    position: usize,
    last_saved: Option<Arc<State>>,
    /// Tokens since a state was saved.
    unsaved: usize,
}

impl<'input, S, F> Recorder<S, F>
where
    S: Rescan<'input, Fields: Send + Sync + 'static>,
{
    pub fn new(mut scanner: S, kind: F) -> Self {
        let cursor = scanner.yy_cursor();
        cursor.take_reach();
        let position = cursor.position();
        Self {
            scanner,
            kind,
            position,
            last_saved: None,
            unsaved: 0,
        }
    }

    /// An entry for the place where the scanner stands, before any token.
    pub fn origin(&mut self) -> Entry<()> {
        self.record((), 0)
    }

    pub fn next<K>(&mut self) -> Option<Entry<K>>
    where
        F: FnMut(S::Item) -> K,
    {
        let kind = (self.kind)(self.scanner.next()?);
        let reach = self.scanner.yy_cursor().take_reach();
        Some(self.record(kind, reach))
    }

    /// Whether the scanner is as it was after `entry`, but for its position.
    pub fn agrees_with<K>(&mut self, entry: &Entry<K>) -> bool {
        entry.state.as_ref().is_some_and(|state| {
            self.is_resumable()
                && self.scanner.yy_cursor().at_bol() == entry.at_bol
                && self.is_in(state)
        })
    }

    /// Makes the scanner as it was after `entry`, at `position`.
    pub fn resume<K>(&mut self, entry: &Entry<K>, position: usize) -> Result<(), Error> {
        if let Some(state) = &entry.state
            && let Some(fields) = state.fields.downcast_ref()
        {
            self.scanner
                .yy_cursor()
                .resume(&state.standing, position, entry.at_bol)?;
            self.scanner.yy_load(fields);
            (self.position, self.last_saved) = (position, Some(state.clone()));
        }
        Ok(())
    }

    fn record<K>(&mut self, kind: K, reach: usize) -> Entry<K> {
        let own = self.scanner.yy_span();
        let cursor = self.scanner.yy_cursor();
        // The offsets of an included buffer mean nothing in the text that is edited.
        let mut span = self.position..self.position;
        if cursor.is_in_outermost() {
            // A span from `yyemit_at` is kept only as far as it lies in the match.
            let whole = cursor.span();
            let start = own.start.clamp(whole.start, whole.end);
            span = start..own.end.clamp(start, whole.end);
            self.position = cursor.position();
        }
        let next = self.position;
        let offsets = Offsets {
            start: span.start,
            end: span.end,
            next,
            reach: reach.max(next),
        };
        Entry {
            kind,
            offsets,
            at_bol: cursor.at_bol(),
            matched: reach > 0,
            state: self.save(),
        }
    }

    fn save(&mut self) -> Option<Arc<State>> {
        self.unsaved += 1;
        let depth = self.scanner.yy_cursor().stack_depth();
        if !self.is_resumable() || depth / STACK_PER_TOKEN >= self.unsaved {
            return None;
        }
        self.unsaved = 0;
        let unchanged = self.last_saved.take().filter(|state| self.is_in(state));
        let state = unchanged.unwrap_or_else(|| {
            let standing = self.scanner.yy_cursor().standing();
            Arc::new(State {
                standing,
                fields: Box::new(self.scanner.yy_save()),
            })
        });
        Some(self.last_saved.insert(state).clone())
    }

    fn is_resumable(&mut self) -> bool {
        self.scanner.yy_is_idle() && self.scanner.yy_cursor().is_resumable()
    }

    fn is_in(&mut self, state: &State) -> bool {
        self.scanner.yy_cursor().stands_as(&state.standing)
            && state.fields.downcast_ref() == Some(&self.scanner.yy_save())
    }
}
