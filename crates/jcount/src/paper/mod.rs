//! The results of M. Poirier and J.-C. Pain, Phys. Rev. C 104, 064324 (2021), for `n` fermions in
//! one shell `j`.
//!
//! P(M) is the number of states whose projections add up to M, and Q(J) = P(J) - P(J+1) is the
//! number of levels of spin J. The paper gives both in closed form for three and four fermions, and
//! their total for five. From those it derives sum rules for 6j and 9j symbols.
//!
//! ```
//! use jcount::paper;
//! let j = "999999999/2".parse()?;
//! assert_eq!(paper::levels(j, 4, 0.into())?, 166666667u32.into());
//! assert!(paper::levels(j, 6, 0.into()).is_err());
//! # Ok::<(), jcount::Error>(())
//! ```
//!
//! Each function takes j up to 10^15, works in integers and gives 0 outside the physical range.
//! `n` holes count as `n` particles, and `n` bosons of spin l as `n` fermions with j = l + (n-1)/2.
//! [`System`](crate::System) applies these symmetries by itself, and goes on to any `n`.
//!
//! # Where each equation is computed
//!
//! The source has a file for each section, with the equations in the paper's order. Each is one
//! function, whose comment gives its number. Equations are numbered section by section.
//!
//! | Equations | Result | File | Function |
//! |---|---|---|---|
//! | 1.1 | The largest J | `section1_any_n.rs` | [`j_max`] |
//! | 1.3, 6.1, A1 | Recurrences in j | `section1_any_n.rs` | `talmi`, `half_step` |
//! | 1.4 | The total from P | `count.rs` | [`total_levels`] |
//! | 2.2 | P and Q for two | `section2_three_fermions.rs` | `p2`, `q2` |
//! | 2.5 | The total for three | `section2_three_fermions.rs` | `total3` |
//! | 2.11 to 2.21, Table IV | P for three, piece by piece | `section2_three_fermions.rs` | `p3_high` to `p3_small_m` |
//! | 2.23 | **P for three** | `section2_three_fermions.rs` | `p3` |
//! | 2.24, 2.25 | Q for three, piece by piece | `section2_three_fermions.rs` | `q3_high`, `q3_low` |
//! | 2.26 | **Q for three** | `section2_three_fermions.rs` | `q3` |
//! | 3.9 to 3.49 | P for four, piece by piece | `section3_four_fermions.rs` | `p4_high_even` to `p4_odd` |
//! | 3.51 | **P for four** | `section3_four_fermions.rs` | `p4` |
//! | 3.53, 3.54 | The total for four | `section3_four_fermions.rs` | `total4_from_p4_odd`, `total4` |
//! | 3.59 | **Q for four** | `section3_four_fermions.rs` | `q4` |
//! | 3.52, 3.60 | The smooth forms of 3.51 and 3.59 | `section3_smooth_forms.rs` | [`smooth_states`], [`smooth_levels`] |
//! | Figures 1 to 4 | Those forms beside the counts | `figures.rs` | `extend` |
//! | 4.11 | The total for five | `section4_five_fermions.rs` | `total5` |
//! | 5.1 to 5.5 | Sums of 6j symbols | `section5_sum_rules.rs` | `sixj_sum` to `sixj_modular`, [`ginocchio_haxton`] |
//! | 5.6 to 5.12 | Sums of 9j symbols | `section5_sum_rules.rs` | `ninej_sum` to `dunlap_judd_total` |
//! | 6.4 | Particular values of Q | `section6_particular_values.rs` | [`particular_levels`] |
//! | Section 6, for any N | The J that never occur | `section6_missing_j.rs` | `MissingJ::of` |
//!
//! No closed form vanishes by itself outside the physical range. `count.rs` guards them, and chooses
//! among them for [`states`], [`levels`] and [`total_levels`]. `verify/` checks every equation against
//! an independent count, for [`Verify`](crate::Verify).

pub(crate) mod count;
pub(crate) mod figures;
mod section1_any_n;
mod section2_three_fermions;
mod section3_four_fermions;
mod section3_smooth_forms;
mod section4_five_fermions;
mod section5_sum_rules;
pub(crate) mod section6_missing_j;
mod section6_particular_values;
mod shorthand;
pub(crate) mod verify;

pub use count::{levels, states, total_levels};
pub use section1_any_n::j_max;
pub use section3_smooth_forms::{smooth_levels, smooth_states};
pub use section5_sum_rules::ginocchio_haxton;
pub use section6_particular_values::particular_levels;
