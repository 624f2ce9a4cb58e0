//! Two sets of bytes, in the forms in which processors can test a block for them.

/// How many bytes are sorted at once: one for each bit of a mask.
pub(crate) const BLOCK: usize = 64;

/// A bit for each byte of a block that is in the first set, in the second, and a newline.
pub(crate) type Masks = [u64; 3];

pub(crate) struct ByteSets {
    /// For each set, two shuffles by the low half of a byte: for ASCII, and for the rest. Bit `n`
    /// of the result is for the byte whose high half is `n` or `n + 8`.
    #[allow(dead_code, reason = "only vector code reads it")]
    pub(super) shuffles: [[[u8; 16]; 2]; 2],
    /// For each byte, bit 0, 16 or 32 for each of the [`Masks`] that it belongs in.
    #[allow(dead_code, reason = "only portable code reads it")]
    pub(super) lanes: [u64; 256],
}

/// What is done with a block's masks. It is compiled once for each way of finding them, and so
/// gains from the same instructions.
pub(crate) trait BlockWork {
    /// Does it. `block` may be longer than what was sorted.
    fn run<const N: usize>(self, masks: Masks, block: &[u8; N]);
}

/// The shuffle by the high half of a byte that picks its bit.
#[allow(dead_code, reason = "only vector code reads it")]
pub(super) const BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];

impl ByteSets {
    /// Each set is the bytes whose entry in `kinds` has one of `bits`.
    pub const fn new(kinds: &[u8; 256], bits: [u8; 2]) -> Self {
        let mut shuffles = [[[0; 16]; 2]; 2];
        let mut lanes = [0; 256];
        lanes[b'\n' as usize] = 1 << 32;
        let mut index = 0;
        while index < 2 * 256 {
            let set = index / 256;
            let byte = index % 256;
            if kinds[byte] & bits[set] != 0 {
                shuffles[set][byte / 128][byte % 16] |= BITS[byte / 16];
                lanes[byte] |= 1 << (16 * set);
            }
            index += 1;
        }
        Self { shuffles, lanes }
    }
}
