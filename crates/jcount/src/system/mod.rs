//! Shells, configurations, parent terms and lists.

mod configuration;
mod genealogy;
mod list;
mod markup;
mod parent;
mod subshell;
mod term;
mod union;

pub use configuration::{System, check_occupation};
pub use genealogy::{Ancestry, Genealogy};
pub use subshell::{Condition, Core, Species, Subshell, SubshellGroup};
pub use term::{Coupling, Tag, Term, coupled, symbol};
pub use union::{Place, placed, union, whole};
