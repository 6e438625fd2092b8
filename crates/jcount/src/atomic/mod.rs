//! Questions that only atoms raise: LS terms, lines and active spaces.

mod csfs;
mod lines;
mod spins;
mod terms;

pub use csfs::Csfs;
pub use lines::Lines;
pub use terms::Terms;
