//! The nouns that every count of shells and atoms starts from. Nothing here reads text or makes a table.
//!
//! A [`System`] is a core and some *groups*. A group is a number of particles in one subshell, like
//! `3d6`, or shared in every way among several, like `(3s 3p)^2`; the second kind is a *supershell*.
//! Groups share no particles, so the polynomial P(M) of a configuration is the product of theirs.
//!
//! | File | Holds |
//! |---|---|
//! | `configuration.rs` | [`System`] itself. Open this first |
//! | `subshell.rs` | Subshells, groups and cores |
//! | `term.rs`, `parent.rs` | Labels such as the 4F of `3d7 (4F) 4s`, and the levels that they keep |
//! | `genealogy.rs` | The search for the subshells that such a label belongs to |
//! | `list.rs`, `labels.rs`, `union.rs` | Lists such as `3*2 \| 3d2`, whose shared levels must count once |
//! | `markup.rs` | The title of a system in a plot or in LaTeX |

mod configuration;
mod genealogy;
mod labels;
mod list;
mod markup;
mod parent;
mod subshell;
mod term;
mod union;

pub use configuration::System;
pub use genealogy::{Ancestry, Genealogy};
pub use subshell::{Condition, Core, Relation, Species, Subshell, SubshellGroup, word_in_mixture};
pub use term::{Coupling, Tag, Term, coupled, symbol};
pub use union::{SubshellKey, keyed_groups, nl_key, union};
