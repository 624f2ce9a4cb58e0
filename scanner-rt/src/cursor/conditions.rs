//! The start condition and its stack.

use super::exceptions::Summary;
use super::state::Cursor;
use crate::source::Source;
use crate::{Error, ErrorKind};

/// Deeper than any real nesting, yet only 2 MB when hostile input gets there.
const STACK_LIMIT: usize = 1_000_000;

impl<S: Source> Cursor<S> {
    /// The number of the current condition.
    #[inline(always)]
    pub fn condition(&self) -> usize {
        self.conditions.current
    }

    /// `BEGIN`.
    #[inline(always)]
    pub fn begin(&mut self, condition: usize) {
        self.gate
            .marks
            .pause_if(condition != self.conditions.current);
        self.conditions.current = condition;
    }

    /// `yy_push_state`.
    #[inline]
    pub fn push_state(&mut self, condition: usize) -> Result<(), Error> {
        if self.conditions.stack.len() == STACK_LIMIT {
            return Err(self.error(ErrorKind::StateStackFull { limit: STACK_LIMIT }));
        }
        self.conditions.stack.push(self.conditions.current as u16);
        self.begin(condition);
        Ok(())
    }

    /// `yy_pop_state`.
    #[inline]
    pub fn pop_state(&mut self) -> Result<(), Error> {
        self.begin(self.top_state()?);
        self.conditions.stack.pop();
        Ok(())
    }

    /// `yy_top_state`.
    #[inline]
    pub fn top_state(&self) -> Result<usize, Error> {
        let top = self
            .conditions
            .stack
            .last()
            .ok_or_else(|| self.error(ErrorKind::EmptyStateStack))?;
        Ok(usize::from(*top))
    }

    pub(super) fn summary(&self) -> Summary {
        Summary {
            current: self.conditions.current as u16,
            depth: self.conditions.stack.len() as u32,
            top: self.conditions.stack.last().copied(),
        }
    }
}
