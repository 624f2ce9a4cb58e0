//! The start condition and its stack.

use super::Cursor;
use crate::source::Source;
use crate::{Error, ErrorKind};

/// Deeper than any real nesting, yet only 2 MB when hostile input gets there.
const STACK_LIMIT: usize = 1_000_000;

impl<S: Source> Cursor<S> {
    /// The number of the current condition.
    #[inline(always)]
    pub fn condition(&self) -> usize {
        self.condition
    }

    /// `BEGIN`. The lane cache checks the condition itself, so this need not interrupt.
    #[inline(always)]
    pub fn begin(&mut self, condition: usize) {
        self.condition = condition;
    }

    /// `yy_push_state`.
    #[inline]
    pub fn push_state(&mut self, condition: usize) -> Result<(), Error> {
        if self.stack.len() == STACK_LIMIT {
            return Err(self.error(ErrorKind::StateStackFull { limit: STACK_LIMIT }));
        }
        self.stack.push(self.condition as u16);
        self.begin(condition);
        Ok(())
    }

    /// `yy_pop_state`.
    #[inline]
    pub fn pop_state(&mut self) -> Result<(), Error> {
        self.begin(self.top_state()?);
        self.stack.pop();
        Ok(())
    }

    /// `yy_top_state`.
    #[inline]
    pub fn top_state(&self) -> Result<usize, Error> {
        let top = self
            .stack
            .last()
            .ok_or_else(|| self.error(ErrorKind::EmptyStateStack))?;
        Ok(usize::from(*top))
    }
}
