//! The values of C's literals.

use super::Int;

/// An integer, with the type that C gives it.
pub fn number(text: &str) -> Option<(i128, Int)> {
    if let Some(rest) = text.strip_prefix('-') {
        let signed = number(rest.trim_start()).filter(|own| own.1.is_signed());
        return signed.map(|(value, ty)| (-value, ty));
    }
    let text = text.to_ascii_lowercase();
    let digits = text.trim_end_matches(['u', 'l']);
    let suffix = &text[digits.len()..];
    let (digits, radix) = match digits.strip_prefix("0x") {
        Some(rest) => (rest, 16),
        None => (digits, if digits.starts_with('0') { 8 } else { 10 }),
    };
    let value = u64::from_str_radix(digits, radix).ok()?.into();
    let fits = |ty: &Int| {
        let has_sign = if ty.is_signed() {
            !suffix.contains('u')
        } else {
            suffix.contains('u') || radix != 10
        };
        has_sign && (ty.bits() == 64 || !suffix.contains('l')) && ty.wrap(value) == value
    };
    [Int::I32, Int::U32, Int::I64, Int::U64]
        .into_iter()
        .find(fits)
        .map(|ty| (value, ty))
}

/// The bytes of a string or a character that has no prefix.
pub fn bytes(text: &str) -> Option<Vec<u8>> {
    let mut rest = text
        .strip_prefix(['"', '\''])?
        .strip_suffix(['"', '\''])?
        .as_bytes();
    let mut bytes = Vec::new();
    while let [first, after @ ..] = rest {
        let digits = |from: &[u8], radix: u32, most: usize| {
            let len = from
                .iter()
                .take(most)
                .take_while(|&&byte| char::from(byte).is_digit(radix))
                .count();
            Some((
                u8::from_str_radix(str::from_utf8(&from[..len]).ok()?, radix).ok()?,
                len,
            ))
        };
        let (byte, len) = match (first, after) {
            (b'\\', [b'x', from @ ..]) => {
                digits(from, 16, usize::MAX).map(|(byte, len)| (byte, len + 1))?
            }
            (b'\\', [b'0'..=b'7', ..]) => digits(after, 8, 3)?,
            (b'\\', [letter, ..]) => {
                let index = b"abfnrtv\\'\"?".iter().position(|own| own == letter)?;
                (b"\x07\x08\x0c\n\r\t\x0b\\'\"?"[index], 1)
            }
            _ => (*first, 0),
        };
        bytes.push(byte);
        rest = &after[len..];
    }
    Some(bytes)
}
