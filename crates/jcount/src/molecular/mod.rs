//! Counts the configuration-interaction (CI) space of a molecule, by total spin S and irrep.
//!
//! A space is N electrons in some orbitals, perhaps with bounds on the electrons in each set of
//! orbitals. Each orbital has an irrep of D2h or of a subgroup, and under an operation g of the
//! group a determinant is either even or odd. The determinants of the irrep Γ with the projection
//! M, and the configuration state functions (CSFs) of spin S, are
//!
//! ```text
//! D(Γ, M) = (1/|G|) Σ_g χ_Γ(g) (even_g(M) - odd_g(M))
//! CSFs(Γ, S) = D(Γ, S) - D(Γ, S + 1)
//! ```
//!
//! The even and the odd determinants are counted by [`crate::filling`]. In a linear molecule it
//! also adds up their Lz, which with g or u and a reflection gives the terms Σ+, Σ-, Π, Δ and so on.
//!
//! Open [`count`] first, which follows a question from start to end. [`question`] gathers it,
//! [`checked`] validates it, and [`plan`] chooses how it is counted. The orbitals come from
//! [`notation`], or from an FCIDUMP through [`files`], [`orbsym`] and [`active`].
//!
//! | File | Job |
//! |---|---|
//! | [`subspace`] | The nouns: a symmetry, and a set of orbitals |
//! | [`complete`], [`folded`] | The formula above, for a space without bounds and for any space |
//! | [`point_group`], [`linear`] | The groups, and the names of their irreps |
//! | [`naming`], [`wanted`] | How the irreps of one question are written, and the one that it asks for |
//! | [`heading`] | Describes the space above the rows |

mod active;
mod checked;
mod complete;
mod count;
mod files;
mod folded;
mod heading;
mod linear;
mod naming;
mod notation;
mod orbsym;
mod plan;
mod point_group;
mod question;
mod subspace;
mod wanted;

pub use point_group::{IrrepOrder, PointGroup};
pub use question::Ci;
