//! Keywords that have left the automaton, found by a perfect hash of the word just scanned.

/// The longest keyword that a table can hold.
const WIDTH: usize = 16;

/// Keywords in `SLOTS` slots, a power of two.
///
/// A word's hash picks a displacement, and the two together pick the one slot that can hold it.
pub struct Keywords<const SLOTS: usize> {
    /// The hash's multiplier.
    pub seed: u64,
    /// Two bytes for each bucket.
    pub displacements: &'static [u8],
    /// Each keyword in lower case where case is ignored, padded with zeros to 16 bytes.
    pub words: &'static [u8],
    /// Like `words`, with 0x20 for each letter whose case is ignored. Empty if there is none.
    pub folds: &'static [u8],
    /// Four bytes for each slot: the keyword's length, then its action.
    pub actions: &'static [u8],
}

const MASKS: [u128; WIDTH + 1] = {
    let mut masks = [0; WIDTH + 1];
    let mut len = 1;
    while len <= WIDTH {
        masks[len] = u128::MAX >> (8 * (WIDTH - len));
        len += 1;
    }
    masks
};

impl<const SLOTS: usize> Keywords<SLOTS> {
    /// The action of the keyword `bytes[start..end]`, or `otherwise` if it is none.
    #[inline(always)]
    pub fn action(&self, bytes: &[u8], start: usize, end: usize, otherwise: usize) -> usize {
        let len = end - start;
        let mut word = load(bytes, start) & MASKS[len.min(WIDTH)];
        let folds = !self.folds.is_empty();
        let key = if folds {
            word | u128::from_le_bytes([0x20; WIDTH])
        } else {
            word
        };
        let high = ((key >> 64) as u64).wrapping_mul(self.seed).rotate_left(32);
        let hash = (key as u64 ^ high).wrapping_mul(self.seed);
        let bits = SLOTS.trailing_zeros();
        let bucket = (hash >> (64 - bits)) as usize;
        let displacement = u16::from_le_bytes(self.displacements.as_chunks().0[bucket]);
        let slot = ((hash >> (64 - 2 * bits)) as usize ^ usize::from(displacement)) % SLOTS;
        if folds {
            word |= u128::from_le_bytes(self.folds.as_chunks().0[slot]);
        }
        let entry = u32::from_le_bytes(self.actions.as_chunks().0[slot]) as usize;
        let found =
            (word == u128::from_le_bytes(self.words.as_chunks().0[slot])) & (entry & 0xFF == len);
        // Whether a word is a keyword is as good as random, so a branch here would often be missed.
        core::hint::select_unpredictable(found, entry >> 8, otherwise)
    }
}

/// The 16 bytes from `start`, with zeros past the end.
#[inline(always)]
fn load(bytes: &[u8], start: usize) -> u128 {
    let rest = &bytes[start..];
    match (rest.first_chunk(), bytes.last_chunk()) {
        (Some(&chunk), _) => u128::from_le_bytes(chunk),
        (None, Some(&last)) => u128::from_le_bytes(last) >> (8 * (WIDTH - rest.len()) % 128),
        (None, None) => rest
            .iter()
            .rfold(0, |word, &byte| word << 8 | u128::from(byte)),
    }
}
