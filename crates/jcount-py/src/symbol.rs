//! The kinds of Wigner symbol, by name.

use jcount::HalfInt;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::arguments::Momentum;
use crate::work::{Error, raise};

#[derive(Clone, Copy)]
pub enum Symbol {
    ThreeJ,
    SixJ,
    NineJ,
    ClebschGordan,
    DunlapJudd,
}

const SYMBOLS: [(Symbol, &str, usize); 5] = [
    (Symbol::ThreeJ, "3j", 6),
    (Symbol::SixJ, "6j", 6),
    (Symbol::NineJ, "9j", 9),
    (Symbol::ClebschGordan, "cg", 6),
    (Symbol::DunlapJudd, "dunlap-judd", 3),
];

impl Symbol {
    pub fn named(name: &str) -> PyResult<Symbol> {
        SYMBOLS.iter().find(|known| known.1 == name).map(|known| known.0).ok_or_else(|| {
            let names = SYMBOLS.map(|known| known.1).join(", ");
            Error::new_err(format!("{name:?} is not a symbol: choose from {names}"))
        })
    }

    pub fn name(self) -> &'static str {
        SYMBOLS[self as usize].1
    }

    pub fn require(self, given: usize) -> PyResult<()> {
        let (_, name, needed) = SYMBOLS[self as usize];
        if given != needed {
            return Err(Error::new_err(format!("{name} needs {needed} numbers, and has {given}")));
        }
        Ok(())
    }

    /// Of as many numbers as it [requires](Symbol::require).
    #[inline(always)]
    pub fn of(self, numbers: &[HalfInt]) -> jcount::Result<jcount::SignedRoot> {
        let at = |place: usize| numbers[place];
        match self {
            Symbol::ThreeJ => jcount::wigner_3j(std::array::from_fn(at)),
            Symbol::SixJ => jcount::wigner_6j(std::array::from_fn(at)),
            Symbol::NineJ => jcount::wigner_9j(std::array::from_fn(at)),
            Symbol::ClebschGordan => jcount::clebsch_gordan(std::array::from_fn(at)),
            Symbol::DunlapJudd => jcount::dunlap_judd(at(0), at(1), at(2)),
        }
    }

    /// Whether it may take more than some microseconds, if no doubled argument is larger.
    #[inline]
    pub fn is_slow(self, largest: i64) -> bool {
        largest > if matches!(self, Symbol::NineJ) { 100 } else { 400 }
    }

    pub fn of_scalars(self, given: &Bound<'_, PyTuple>) -> PyResult<jcount::SignedRoot> {
        let numbers: Vec<Momentum> = given.extract()?;
        self.require(numbers.len())?;
        let numbers: Vec<_> = numbers.iter().map(|number| number.0).collect();
        given.py().detach(|| self.of(&numbers)).map_err(raise)
    }
}
