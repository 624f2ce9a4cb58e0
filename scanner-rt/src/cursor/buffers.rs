//! The stack of buffers, for include files.
//!
//! A push or pop takes effect when input is next needed, so the action that asked for it still
//! has its own match and place.

use alloc::vec::Vec;
use core::mem::{replace, take};

use super::Cursor;
use crate::place::Place;
use crate::source::Source;
use crate::table::Failures;
use crate::{Error, ErrorKind};

/// Far more than real includes need, and fewer than the files that a process may open.
const DEPTH_LIMIT: usize = 200;

#[derive(Clone)]
pub(crate) struct Buffers<S> {
    outer: Vec<Frame<S>>,
    /// Pops that are yet to take effect, and the pushes that came after them.
    pops: usize,
    pushes: Vec<S>,
}

/// A buffer that waits for an inner one to end.
#[derive(Clone)]
struct Frame<S> {
    source: S,
    position: usize,
    bol: Option<bool>,
    place: Place,
    failures: Failures,
}

impl<S> Default for Buffers<S> {
    fn default() -> Self {
        Self {
            outer: Vec::new(),
            pops: 0,
            pushes: Vec::new(),
        }
    }
}

impl<S> Buffers<S> {
    pub fn is_switching(&self) -> bool {
        self.pops > 0 || !self.pushes.is_empty()
    }

    pub fn is_outermost(&self) -> bool {
        self.outer.is_empty()
    }
}

impl<S: Source> Cursor<S> {
    /// How many buffers have been pushed and not yet left.
    pub fn buffer_depth(&self) -> usize {
        let buffers = self.rare.as_ref().map(|rare| &rare.buffers);
        buffers.map_or(0, |buffers| {
            buffers.outer.len() - buffers.pops + buffers.pushes.len()
        })
    }

    /// `yypush_buffer`.
    pub fn push_buffer(&mut self, source: S) -> Result<(), Error> {
        if self.buffer_depth() == DEPTH_LIMIT {
            return Err(self.error(ErrorKind::BufferStackFull { limit: DEPTH_LIMIT }));
        }
        self.rare().buffers.pushes.push(source);
        self.interrupt();
        Ok(())
    }

    /// `yypop_buffer`.
    pub fn pop_buffer(&mut self) -> Result<(), Error> {
        if self.buffer_depth() == 0 {
            return Err(self.error(ErrorKind::EmptyBufferStack));
        }
        let buffers = &mut self.rare().buffers;
        if buffers.pushes.pop().is_none() {
            buffers.pops += 1;
        }
        self.interrupt();
        Ok(())
    }

    #[inline]
    pub(super) fn is_switching(&self) -> bool {
        self.rare
            .as_ref()
            .is_some_and(|rare| rare.buffers.is_switching())
    }

    /// Carries out the pushes and pops that are due.
    #[inline]
    pub(crate) fn switch_buffers(&mut self) {
        if self.is_switching() {
            self.switch_now();
        }
    }

    #[cold]
    fn switch_now(&mut self) {
        // Nothing is put back, so this cannot fail.
        let _ = S::reattach(self, false);
        for _ in 0..take(&mut self.rare().buffers.pops) {
            if let Some(frame) = self.rare().buffers.outer.pop() {
                self.enter(frame);
            }
        }
        for source in take(&mut self.rare().buffers.pushes) {
            let (position, place) = (S::ORIGIN, Place::new(S::ORIGIN));
            let failures = Failures::default();
            let outer = self.enter(Frame {
                source,
                position,
                bol: None,
                place,
                failures,
            });
            self.rare().buffers.outer.push(outer);
        }
    }

    /// Makes `frame` the current buffer, and gives the one that was.
    fn enter(&mut self, frame: Frame<S>) -> Frame<S> {
        let rare = self.rare();
        (rare.suspended, rare.overlong, rare.used_bol, rare.attempt) = (None, None, None, None);
        let left = Frame {
            failures: replace(&mut rare.failures, frame.failures),
            position: self.position(),
            source: replace(&mut self.source, frame.source),
            bol: replace(&mut self.pending.bol, frame.bol),
            place: replace(&mut self.place, frame.place),
        };
        self.move_to(frame.position);
        self.cache.restart(frame.position);
        (
            self.pending.more,
            self.pending.rejected,
            self.pending.ended_in,
        ) = (false, false, None);
        left
    }
}
