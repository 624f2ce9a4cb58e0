//! Keeping a text's tokens current as it is edited.

use crate::cursor::Cursor;
use crate::text::Text;

/// A scanner that can be stopped and resumed. Generated scanners implement it if they do not
/// stream, and their fields are `Clone + PartialEq`.
pub trait Rescan<'input>: Iterator {
    #[doc(hidden)]
    type Text: Text + ?Sized;
    #[doc(hidden)]
    type Fields: Clone + PartialEq;
    #[doc(hidden)]
    const DEPENDS: Depends;
    #[doc(hidden)]
    fn yy_cursor(&mut self) -> &mut Cursor<&'input Self::Text>;
    #[doc(hidden)]
    fn yy_save(&self) -> Self::Fields;
    #[doc(hidden)]
    fn yy_load(&mut self, fields: &Self::Fields);
    #[doc(hidden)]
    fn yy_is_idle(&self) -> bool;
}

/// What a spec's actions know of where they are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Depends {
    /// Only the text around them.
    Nothing,
    /// Their column.
    Column,
    /// Their line or offset.
    Position,
}
