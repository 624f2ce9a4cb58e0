//! Counting bytes, in a form that the compiler turns into vector code on any processor.

/// How many of `bytes` pass `test`.
#[inline(always)]
pub(crate) fn count(bytes: &[u8], test: impl Fn(u8) -> bool) -> usize {
    // Bytes summed in `u8` vectorise; 224 of them cannot overflow it.
    let sum = |chunk: &[u8]| usize::from(chunk.iter().fold(0, |n, &byte| n + u8::from(test(byte))));
    let (chunks, rest) = bytes.as_chunks::<224>();
    chunks.iter().map(|chunk| sum(chunk)).sum::<usize>() + sum(rest)
}
