//! The inputs that both programs scan.

use std::fmt;

#[derive(Clone)]
pub struct Input {
    pub condition: usize,
    pub at_bol: bool,
    pub text: Vec<u8>,
}

/// For each input its condition, `at_bol` and length as native 32-bit words, and then its text.
pub fn encode(inputs: &[Input]) -> Vec<u8> {
    let mut bytes = Vec::new();
    for input in inputs {
        for word in [input.condition, input.at_bol.into(), input.text.len()] {
            bytes.extend((word as u32).to_ne_bytes());
        }
        bytes.extend(&input.text);
    }
    bytes
}

impl fmt::Display for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shown = &self.text[..self.text.len().min(200)];
        let cut = if shown.len() < self.text.len() {
            "…"
        } else {
            ""
        };
        let place = if self.at_bol {
            "at the start of"
        } else {
            "inside"
        };
        let (shown, condition) = (shown.escape_ascii(), self.condition);
        write!(
            f,
            "\"{shown}\"{cut} in condition {condition}, {place} a line"
        )
    }
}
