//! The stack of buffers, for include files.
//!
//! A push or pop takes effect when input is next needed, so the action that asked for it still
//! has its own match and place.

use core::mem::{replace, take};

use super::exceptions::Frame;
use super::state::Cursor;
use crate::source::Source;
use crate::{Error, ErrorKind};

/// Far more than real includes need, and fewer than the files that a process may open.
const DEPTH_LIMIT: usize = 200;

impl<S: Source> Cursor<S> {
    /// How many buffers have been pushed and not yet left.
    pub fn buffer_depth(&self) -> usize {
        let buffers = self
            .gate
            .exceptions()
            .rare
            .as_ref()
            .map(|rare| &rare.buffers);
        buffers.map_or(0, |buffers| {
            buffers.outer.len() - buffers.pops + buffers.pushes.len()
        })
    }

    /// `yypush_buffer`.
    pub fn push_buffer(&mut self, source: S) -> Result<(), Error> {
        if self.buffer_depth() == DEPTH_LIMIT {
            return Err(self.error(ErrorKind::BufferStackFull { limit: DEPTH_LIMIT }));
        }
        self.gate.close().rare().buffers.pushes.push(source);
        Ok(())
    }

    /// `yypop_buffer`.
    pub fn pop_buffer(&mut self) -> Result<(), Error> {
        if self.buffer_depth() == 0 {
            return Err(self.error(ErrorKind::EmptyBufferStack));
        }
        let buffers = &mut self.gate.close().rare().buffers;
        if buffers.pushes.pop().is_none() {
            buffers.pops += 1;
        }
        Ok(())
    }

    /// The source that the scanner was made with.
    pub(super) fn outermost(&mut self) -> &mut S {
        if self.gate.exceptions().is_in_outermost() {
            return &mut self.source;
        }
        &mut self.gate.close().rare().buffers.outer[0].source
    }

    /// Carries out the pushes and pops that are due.
    #[inline]
    pub(super) fn switch_buffers(&mut self) {
        if self.gate.exceptions().is_switching() {
            self.switch_now();
        }
    }

    #[cold]
    fn switch_now(&mut self) {
        self.source.take_detached();
        for _ in 0..take(&mut self.gate.close().rare().buffers.pops) {
            if let Some(frame) = self.gate.close().rare().buffers.outer.pop() {
                self.enter(frame);
            }
        }
        for mut source in take(&mut self.gate.close().rare().buffers.pushes) {
            let outer = self.enter(Frame {
                place: Self::first_place(&mut source, self.place.style),
                source,
                position: S::ORIGIN,
                bol: None,
            });
            self.gate.close().rare().buffers.outer.push(outer);
        }
    }

    /// Makes `frame` the current buffer, and gives the one that was.
    fn enter(&mut self, frame: Frame<S>) -> Frame<S> {
        let position = self.position();
        self.more = false;
        let exceptions = self.gate.close();
        exceptions.rejected = false;
        exceptions.ended_in = None;
        exceptions.floor = 0;
        let bol = replace(&mut exceptions.bol, frame.bol);
        let rare = exceptions.rare();
        rare.unfinished = None;
        rare.used_bol = None;
        rare.attempt = None;
        let left = Frame {
            source: replace(&mut self.source, frame.source),
            position,
            bol,
            place: replace(&mut self.place, frame.place),
        };
        self.move_to(frame.position);
        self.heed_failures();
        left
    }
}
