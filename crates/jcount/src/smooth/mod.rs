//! Describes the distribution P(M) of any system by a few numbers, and estimates counts from those.
//!
//! The paper's smooth forms are for four fermions. These hold for any system, and are what plasma
//! and level-density codes use in place of counts. No exact count ever depends on them.
//!
//! | File | Holds |
//! |---|---|
//! | `cumulants.rs` | The exact moments and cumulants of P(M). Open it first |
//! | `estimates.rs` | Bethe's formula and the Edgeworth series, which are built on the cumulants |
//! | `tables.rs` | The table of moments, and the columns and curves of the estimates |

mod cumulants;
mod estimates;
mod tables;

pub use cumulants::Cumulants;
pub use tables::{add_estimates, estimate_columns, moment_columns, push_moments};
