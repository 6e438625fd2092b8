//! Counts the states of N identical particles in one j shell, and of several such shells coupled.
//!
//! Let m = 2j + 1 - N for fermions and m = 2j for bosons, so that Jmax = Nm/2. The number of states
//! with M = Jmax - t is the coefficient of q^t in the Gaussian binomial
//!
//! ```text
//! G(q) = Π (1 - q^(m+i)) / (1 - q^i),   i = 1..N
//! ```
//!
//! and shells with fixed occupations are coupled by multiplying their G. We call t the *depth*.
//!
//! Open [`plan`] first, which chooses how a whole table is counted, and then [`kernel`], which
//! multiplies out the product and is nearly always the choice.
//!
//! | File | Job |
//! |---|---|
//! | [`single`], [`method`] | The shell itself, and the names of the methods |
//! | [`values`] | Chooses how to get a few values without their table |
//! | [`sweep`] | One count for each of many shells of rising j |
//! | [`factor`], [`words`], [`residues`], [`recombine`] | The parts of the kernel |
//! | [`recurrence`], [`enumerate`] | Two slower methods, which check the kernel |

mod enumerate;
mod factor;
mod kernel;
mod method;
mod plan;
mod recombine;
mod recurrence;
mod residues;
mod single;
mod sweep;
#[cfg(test)]
mod tests;
mod values;
mod words;

pub use method::Method;
pub use plan::{ShellPlan, total_states};
pub use single::{Shell, open_shells};
pub use sweep::ShellRun;
pub use values::ValuePlan;
