//! The builder of the question `terms`.

use crate::work::invalid;
use crate::{Control, Filter, HalfInt, Result, System};

/// What the terms are of.
#[derive(Clone, Debug)]
pub enum Source {
    Configuration(System),
    Shell { twice_l: u64, n: u64 },
}

/// A question about LS terms and their multiplicities.
///
/// ```
/// let terms = jcount::Terms::of(&"2p3".parse()?).count()?;
/// let symbols: Vec<_> = terms.rows().map(|row| row[3].to_string()).collect();
/// assert_eq!(symbols, ["2P", "2D", "4S"]);
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "nothing is counted until `count` is called"]
pub struct Terms {
    pub(super) source: Source,
    pub(super) seniority: bool,
    pub(super) levels: bool,
    pub(super) filter: Filter,
    pub(super) control: Control,
}

impl Terms {
    /// The terms of a configuration of whole nl subshells or supershells.
    pub fn of(configuration: &System) -> Terms {
        Terms::new(Source::Configuration(configuration.clone()))
    }

    /// The terms of `n` fermions of spin 1/2 in an orbit `l`, which may be a half-integer: the
    /// quantum Hall sphere, or one j shell with isospin.
    ///
    /// ```
    /// let terms = jcount::Terms::shell("7/2".parse()?, 2)?.count()?;
    /// assert_eq!(terms.total("total_terms"), Some(&8u8.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn shell(l: HalfInt, n: u64) -> Result<Terms> {
        let twice_l = l.as_spin().map_err(|error| error.within("l"))?;
        if n > 2 * (twice_l + 1) {
            return Err(invalid!(
                "cannot put {n} fermions of spin 1/2 in l = {l}: it holds at most {}",
                2 * (twice_l + 1)
            ));
        }
        Ok(Terms::new(Source::Shell { twice_l, n }))
    }

    /// Splits the terms of one open subshell by seniority, in a column `v`.
    pub fn seniority(self) -> Terms {
        Terms { seniority: true, ..self }
    }

    /// Splits each term by `J`, and names each level as NIST does in a column `level`: `3P*<2>`.
    ///
    /// ```
    /// let table = jcount::Terms::of(&"2s 2p".parse()?).levels().count()?;
    /// assert_eq!(table.cell(3, 5).unwrap().to_string(), "3P*<2>");
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn levels(self) -> Terms {
        Terms { levels: true, ..self }
    }

    /// Keeps some of the rows, or gives only their totals.
    pub fn filter(self, filter: Filter) -> Terms {
        Terms { filter: self.filter.and(filter), ..self }
    }

    /// Sets the threads and the progress callback.
    pub fn control(self, control: Control) -> Terms {
        Terms { control, ..self }
    }

    fn new(source: Source) -> Terms {
        Terms {
            source,
            seniority: false,
            levels: false,
            filter: Filter::new(),
            control: Control::new(),
        }
    }
}
