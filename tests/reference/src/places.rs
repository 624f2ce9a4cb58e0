//! Lines and columns, counted one symbol at a time.

use crate::pattern::Mode;
use crate::spec::Layout;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub line: usize,
    pub column: usize,
    pub column_utf16: usize,
}

/// The offset of the first byte that is scanned.
pub fn first_offset(layout: Layout, input: &[u8]) -> usize {
    if layout.bom && input.starts_with(b"\xEF\xBB\xBF") {
        3
    } else {
        0
    }
}

/// Whether a line ends with the byte before `offset`.
pub fn ends_line(layout: Layout, input: &[u8], offset: usize) -> bool {
    let is_lone_return = input[offset - 1] == b'\r' && input.get(offset) != Some(&b'\n');
    input[offset - 1] == b'\n' || layout.any_newline && is_lone_return
}

/// The position of every offset in `input`, its end included.
pub fn positions(mode: Mode, layout: Layout, input: &[u8]) -> Vec<Position> {
    let mut at = Position {
        line: 1,
        column: 1,
        column_utf16: 1,
    };
    let mut positions = vec![at; first_offset(layout, input)];
    while let Some((symbol, width)) = mode.decode(&input[positions.len()..]) {
        positions.resize(positions.len() + width, at);
        at.column += 1;
        while symbol == '\t' && !(at.column - 1).is_multiple_of(layout.tab_width.unwrap_or(1)) {
            at.column += 1;
        }
        at.column_utf16 += match (mode, symbol) {
            (Mode::Text, _) => symbol.len_utf16(),
            (Mode::Bytes, '\u{80}'..'\u{C0}') => 0,
            (Mode::Bytes, '\u{F0}'..) => 2,
            (Mode::Bytes, _) => 1,
        };
        if ends_line(layout, input, positions.len()) {
            at = Position {
                line: at.line + 1,
                column: 1,
                column_utf16: 1,
            };
        }
    }
    positions.push(at);
    positions
}
