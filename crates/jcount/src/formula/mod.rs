//! Closed forms: those of the paper, and those derived for any N.

mod closed_form;
mod derived;
mod gaussian;
mod quasi;
mod render;
pub mod series;

pub use closed_form::Formula;
pub use derived::Derived;
pub use gaussian::Gaussian;
