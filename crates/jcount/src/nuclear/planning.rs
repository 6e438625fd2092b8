//! The options of `space` that plan a run.

use std::io::Write;

use super::checked::CheckedSpace;
use super::notation::memory::{Memory, Precision};
use super::partitions::write_partitions;
use super::space::Space;
use crate::Result;
use crate::work::invalid;

impl Space {
    /// Asks [`Space::count`] or [`Space::scan`] for `nonzeros`: the non-zero elements in one triangle of
    /// a two-body Hamiltonian, with the diagonal, as MFDn counts them. They are those at the lowest M,
    /// unless the filter has an M.
    ///
    /// ```
    /// let matrix = jcount::Space::nmax(2)?.nucleus("6Li".parse()?).elements().count()?;
    /// assert_eq!(matrix.get(0), Some(33476u32.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn elements(mut self) -> Space {
        self.question.elements = true;
        self
    }

    /// Marks the steps of a scan whose Lanczos vectors fit, or with [`Space::elements`] whose matrix does.
    ///
    /// ```
    /// let steps = jcount::Space::nmax(12)?.nucleus("12C".parse()?).fits("256GB".parse()?).scan()?;
    /// let (name, step) = steps.about().last().unwrap();
    /// assert_eq!((*name, step.to_string().as_str()), ("last_step_that_fits", "10"));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn fits(mut self, memory: Memory) -> Space {
        self.question.fits = Some(memory);
        self
    }

    /// The Lanczos vectors that must fit: by default 2, or none beside a stored matrix.
    ///
    /// ```
    /// let helium = jcount::Space::nmax(0)?.nucleus("4He".parse()?).fits("1kB".parse()?);
    /// assert_eq!(helium.vectors(100).scan()?.cell(0, 4).unwrap().to_string(), "800");
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn vectors(mut self, vectors: u64) -> Space {
        self.question.vectors = Some(vectors);
        self
    }

    /// The precision of what is stored. By default vectors are double, and a matrix is single.
    ///
    /// ```
    /// let helium = jcount::Space::nmax(4)?.nucleus("4He".parse()?).precision(jcount::Precision::Single);
    /// assert_eq!(helium.count()?.total("lanczos_bytes"), Some(&3808u32.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn precision(mut self, precision: Precision) -> Space {
        self.question.precision = Some(precision);
        self
    }

    /// Keeps the partitions whose monopole energy is within so many MeV of the lowest of their parity.
    /// The space must be a `.snt` file, whose interaction is then read. A scan goes in whole MeV.
    ///
    /// ```
    /// assert!(jcount::Space::named("sd")?.valence(4, 4).monopole(10.0)?.count().is_err());
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn monopole(mut self, mev: f64) -> Result<Space> {
        if mev.is_nan() || mev < 0.0 {
            return Err(invalid!(
                "--monopole takes an energy above the lowest, in MeV, that is 0 or more: found {mev}"
            ));
        }
        self.question.monopole = Some(mev.abs());
        Ok(self)
    }

    /// Keeps only the states that are free of centre-of-mass motion. It needs a complete Nmax space.
    ///
    /// ```
    /// let lithium = jcount::Space::nmax(2)?.nucleus("6Li".parse()?).intrinsic().count()?;
    /// assert_eq!(lithium.get(1), Some(132u8.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn intrinsic(mut self) -> Space {
        self.question.intrinsic = true;
        self
    }

    /// Writes the space as a `.ptn` file for KSHELL, and returns its number of pairs. It needs a `.snt`
    /// and one parity. A refusal comes before the first byte.
    ///
    /// ```
    /// let space = jcount::Space::from_reader("1 1 20 20\n1 0 3 7 -1\n2 0 3 7 1".as_bytes(), "f7.snt")?;
    /// let mut file = Vec::new();
    /// assert_eq!(space.valence(2, 2).write_partitions(&mut file)?, 1);
    /// assert!(file.ends_with(b"1     1\n"));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn write_partitions(&self, mut out: impl Write) -> Result<u64> {
        write_partitions(&CheckedSpace::new(&self.question)?, &mut out)
    }
}
