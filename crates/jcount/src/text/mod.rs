//! Text as people type, paste and save it.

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
pub use typed::{check_length, natural, pieces};
