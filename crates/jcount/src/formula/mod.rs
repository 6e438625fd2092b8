//! Closed forms for any number of particles in one shell, in the shape that `paper/` has for three and four.
//!
//! P(Jmax - t) is the coefficient of q^t in a Gaussian binomial. The q-binomial theorem makes that an
//! alternating sum, where m is 2j + 1 - N for fermions and 2j for bosons:
//!
//! ```text
//! P(Jmax - t) = Σ_k (-1)^k d_k(t - km - k(k+1)/2)
//! ```
//!
//! Here d_k(x) is the coefficient of q^x in 1 / [(1-q)...(1-q^k) (1-q)...(1-q^(N-k))]. It is 0 for a
//! negative x, which gives the Heaviside steps. From 0 on it is a quasi-polynomial, that is, a
//! polynomial whose coefficients are periodic in x. docs/formulas.md has the derivation and its proof.
//!
//! | File | Job |
//! |---|---|
//! | `derived.rs` | Derives each d_k, and proves it. **Open this first** |
//! | `quasi.rs` | The arithmetic of quasi-polynomials |
//! | `closed_form.rs`, `render/` | The public [`Formula`], and its text, LaTeX and Python |
//! | `series.rs` | One value of the same sum, for an N whose closed form would be too long |
//! | `gaussian.rs` | The Gaussian binomial, by which every count knows a shell |

mod closed_form;
mod derived;
mod gaussian;
mod quasi;
mod render;
pub mod series;

pub use closed_form::Formula;
pub use derived::Derived;
pub use gaussian::Gaussian;
