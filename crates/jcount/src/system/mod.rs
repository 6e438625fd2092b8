//! Shells, configurations, parent terms and lists.

mod configuration;
mod list;
mod markup;
mod parent;
mod subshell;
mod union;

pub use configuration::{System, check_occupation};
pub use parent::{Genealogy, Parent, Tag, Term, coupled, open_names, outermost, symbol};
pub use subshell::{Condition, Core, Species, Subshell, SubshellGroup};
pub use union::{Place, placed, union, whole};
