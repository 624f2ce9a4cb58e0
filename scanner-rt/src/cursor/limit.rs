//! The limit on a token in a stream, which bounds the scanner's memory.
//!
//! A search that passes the limit has not yet found a token that is too long: `/*` may turn out
//! never to close. So it goes on for a while, and only what is known to be too long is skipped.

use super::exceptions::Unfinished;
use super::state::Cursor;
use crate::search::Walk;
use crate::source::Source;
use crate::table::Table;
use crate::text::Text;
use crate::{Error, ErrorKind};

/// A search may pass the limit by the limit again, or by so many bytes if that is more.
const LEAST_PATIENCE: usize = 1 << 20;

impl<S: Source> Cursor<S> {
    #[inline]
    pub(super) fn patience(&self) -> usize {
        self.token_limit().max(LEAST_PATIENCE)
    }

    /// Reports a match that ends after `last`. The next call skips the rest of it.
    #[cold]
    pub(super) fn refuse_overlong(&mut self, walk: &Walk, last: usize) -> Error {
        self.consume_pending(walk.from);
        self.set_end(self.floor_boundary(last.max(walk.from) + 1));
        self.gate.close().rare().unfinished = Some(Unfinished::Overlong(*walk));
        self.error(self.too_long())
    }

    /// Reports a search that has come to no end. The next call takes the best match so far.
    #[cold]
    pub(super) fn abandon(&mut self, mut walk: Walk, last: usize) -> Error {
        walk.state = 0;
        // A search that starts after this may yet find a token within the limit.
        walk.position = (walk.position - self.token_limit()).max(walk.end);
        self.gate.close().rare().unfinished = Some(Unfinished::Suspended(walk));
        let span = [self.start(), self.floor_boundary(last + 1)];
        let [start, end] = span.map(|position| position.saturating_sub(S::ORIGIN));
        Error::new(self.too_long(), start..end)
    }

    pub(super) fn skip_overlong(&mut self, table: &Table) -> Result<(), Error> {
        while S::STREAMS
            && let Some(rare) = &mut self.gate.close().rare
            && let Some(Unfinished::Overlong(mut walk)) = rare.unfinished
        {
            rare.unfinished = None;
            let last = walk.end.saturating_add(self.patience());
            let until = self.source.horizon().min(last);
            walk.advance(table, self.source.view(), until, None);
            walk.from = walk.end;
            self.move_to(walk.end.max(self.position()));
            let is_patient = walk.position - walk.end < self.patience();
            if walk.state != 0 && table.can_grow(walk.state) && is_patient {
                self.gate.close().rare().unfinished = Some(Unfinished::Overlong(walk));
                if walk.position < self.source.horizon() || self.extend()? {
                    continue;
                }
                self.gate.close().rare().unfinished = None;
            }
            if walk.state == 0 {
                self.record_failure(table, &walk);
            }
        }
        Ok(())
    }

    pub(super) fn too_long(&self) -> ErrorKind {
        ErrorKind::TokenTooLong {
            limit: self.token_limit(),
        }
    }

    fn floor_boundary(&self, position: usize) -> usize {
        let base = self.source.base();
        base + self.source.window().floor_boundary(position - base)
    }
}
