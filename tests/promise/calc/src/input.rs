//! Standard input as lines of text, however the file behind it was saved.

use std::io::{self, BufRead, Cursor, Read};

/// The lines, without their ends. Bytes that are not text become U+FFFD, which no token has.
pub fn lines() -> io::Result<impl Iterator<Item = io::Result<String>>> {
    let mut stdin = io::stdin().lock();
    let utf8: Box<dyn BufRead> = match stdin.fill_buf()? {
        [0xFF, 0xFE, ..] => Box::new(from_utf16(stdin, u16::from_le_bytes)?),
        [0xFE, 0xFF, ..] => Box::new(from_utf16(stdin, u16::from_be_bytes)?),
        // A terminal would wait for a second end of input.
        [] => Box::new(io::empty()),
        _ => Box::new(stdin),
    };
    Ok(utf8.split(b'\n').flat_map(|line| match line {
        Ok(bytes) => {
            let text = String::from_utf8_lossy(&bytes);
            let text = text.trim_start_matches('\u{FEFF}').trim_end_matches('\r');
            text.split('\r').map(|line| Ok(line.to_owned())).collect()
        }
        Err(error) => vec![Err(error)],
    }))
}

/// Windows PowerShell writes files so.
fn from_utf16(mut input: impl Read, unit: fn([u8; 2]) -> u16) -> io::Result<Cursor<String>> {
    let mut bytes = Vec::new();
    input.read_to_end(&mut bytes)?;
    let units = bytes
        .chunks(2)
        .map(|pair| pair.try_into().map_or(0xFFFD, unit));
    Ok(Cursor::new(String::from_utf16_lossy(
        &units.collect::<Vec<_>>(),
    )))
}
