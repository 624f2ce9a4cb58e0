//! Keeping a text's tokens current as it is edited.
//!
//! `entry` records each call of a scanner: its token, how far it looked, and its state afterwards.
//! `chunks` stores the entries, `edit` replaces those that an edit affects, and `list` is the face
//! of all three. They share states through `Arc`, so they need a target with atomics.

#[cfg(target_has_atomic = "ptr")]
mod chunks;
#[cfg(target_has_atomic = "ptr")]
mod edit;
#[cfg(target_has_atomic = "ptr")]
mod entry;
#[cfg(target_has_atomic = "ptr")]
mod list;

#[cfg(target_has_atomic = "ptr")]
pub use list::{Change, TokenList};

use crate::cursor::Cursor;
use crate::spanned::Scan;
use crate::text::Text;

/// A scanner that a [`TokenList`] can stop and resume. Generated scanners implement it if they do
/// not stream, and their fields are `Clone + PartialEq`.
///
/// ```
/// use scanner_rt::{Rescan, TokenList};
///
/// /// Marks the errors of any language.
/// fn errors<'input, S, T, E>(scanner: S) -> TokenList<bool>
/// where
///     S: Rescan<'input, Item = Result<T, E>, Fields: Send + Sync + 'static>,
/// {
///     TokenList::new(scanner, |item| item.is_err())
/// }
/// ```
pub trait Rescan<'input>: Scan {
    #[doc(hidden)]
    type Text: Text + ?Sized;
    /// The spec's `%field`s and `%param`s, together.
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
