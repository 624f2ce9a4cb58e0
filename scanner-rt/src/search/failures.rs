//! What keeps scanning linear: a record of searches that found nothing.
//!
//! With `ab|(ab)*c` on `abab…`, each search reads to the end and backs up to two bytes. Once one
//! has, we know that its state at each position leads nowhere, and a later search that arrives in
//! the same state can stop (Reps, 1998). Only every 32nd position is kept, which costs a later
//! search at most 32 more steps. Where such a *sample* falls inside a character, every search looks
//! at the character's end. Nothing is recorded until a second search backs up far over the same input.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::ops::Range;

const SPACING: usize = 32;

/// How far any matcher may back up without a record. That bounds the waste for each token.
pub(crate) const SHORT_BACK_UP: usize = 2 * SPACING;

/// Pairs of a state and a position from which no match can be reached.
#[derive(Default)]
pub(crate) struct Failures {
    /// Layer `n` has the `n`th failed state of each sample from `first` on, or 0.
    layers: Vec<VecDeque<u32>>,
    first: usize,
    horizon: usize,
}

impl Failures {
    /// The first sampled position after `position`.
    #[inline]
    pub fn sample_after(position: usize) -> usize {
        (position / SPACING + 1) * SPACING
    }

    /// The end of what the recorded searches looked at.
    #[inline]
    pub fn horizon(&self) -> usize {
        self.horizon
    }

    pub fn contains(&self, state: usize, sample: usize) -> bool {
        let index = (sample / SPACING).wrapping_sub(self.first);
        let states = self.layers.iter().map_while(|layer| layer.get(index));
        states
            .take_while(|&&failed| failed != 0)
            .any(|&failed| failed as usize == state)
    }

    /// Prepares for the failures of a search that looked at these positions.
    pub fn cover(&mut self, forgets: Option<usize>, positions: Range<usize>) {
        if let Some(position) = forgets.or(self.layers.is_empty().then_some(positions.start)) {
            self.forget_before(position);
        }
        self.horizon = self.horizon.max(positions.end);
    }

    /// Drops what is known of earlier positions, which are done with or about to change.
    pub fn forget_before(&mut self, position: usize) {
        let first = position.div_ceil(SPACING);
        let gone = first.saturating_sub(self.first);
        for layer in &mut self.layers {
            layer.drain(..gone.min(layer.len()));
        }
        self.layers.retain(|layer| !layer.is_empty());
        if gone > 0 || self.layers.is_empty() {
            self.first = first;
        }
    }

    pub fn insert(&mut self, state: usize, sample: usize) {
        let sample = sample / SPACING;
        // Only a search of a clone, or one that `seek` or `unput` moved backwards, starts before the record does.
        while sample < self.first {
            self.layers.iter_mut().for_each(|layer| layer.push_front(0));
            self.first -= 1;
        }
        let index = sample - self.first;
        let is_free = |layer: &VecDeque<u32>| layer.get(index).is_none_or(|&failed| failed == 0);
        let depth = self.layers.iter().position(is_free).unwrap_or_else(|| {
            self.layers.push(VecDeque::new());
            self.layers.len() - 1
        });
        let layer = &mut self.layers[depth];
        layer.resize(layer.len().max(index + 1), 0);
        layer[index] = state as u32;
    }
}
