//! Reads text as people type, paste and save it, so that no parser need know of encodings.
//!
//! Open [`reader`] first, which decodes every file and cuts it into lines. [`folder`] says where files
//! come from. [`characters`] turns typographic signs into plain ones, [`typed`] has what the readers
//! of short texts share, and [`elements`] has the chemical symbols.

mod characters;
mod elements;
mod folder;
mod reader;
mod typed;

pub use characters::{
    ATOMIC_LETTERS, NUCLEAR_LETTERS, choose, l_letter, plain, plain_char, printable, quoted,
    subscript, superscript,
};
pub use elements::{atomic_number, element};
pub use folder::Folder;
pub use reader::{Line, LineReader};
pub use typed::{check_length, leading_digits, natural, pieces};
