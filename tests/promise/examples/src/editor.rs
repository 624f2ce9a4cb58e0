//! An editor's buffer, which knows after each edit what to paint again.

use std::ops::Range;

use scanner_rt::{Error, ErrorKind, TokenList};

scanner_rt::lex_mod!(highlight);

use highlight::Scanner;
pub use highlight::Style;

pub struct Buffer {
    text: String,
    tokens: TokenList<Style>,
}

fn style(item: Result<Style, Error>) -> Style {
    item.unwrap_or(Style::Invalid)
}

impl Buffer {
    pub fn new(text: String) -> Self {
        let tokens = TokenList::new(Scanner::new(&text), style);
        Self { text, tokens }
    }

    /// Replaces the bytes `range`, and gives the tokens that must be painted again.
    pub fn replace(&mut self, range: Range<usize>, new: &str) -> Result<Vec<(Style, &str)>, Error> {
        if self.text.get(range.clone()).is_none() {
            return Err(Error::new(ErrorKind::BadOffset, range));
        }
        self.text.replace_range(range.clone(), new);
        let change = self.tokens.edit(Scanner::new(&self.text), range, style)?;
        Ok(self
            .tokens
            .range(change.new)
            .map(|(&style, span)| (style, &self.text[span]))
            .collect())
    }

    /// The style of the byte at `offset`, unless it is a blank.
    pub fn style_at(&self, offset: usize) -> Option<Style> {
        let (&style, span) = self.tokens.get(self.tokens.index_at(offset))?;
        span.contains(&offset).then_some(style)
    }
}
