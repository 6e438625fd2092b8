//! The calls that answer a question. Each checks it, and hands it to the code that makes its table.

use std::io::Write;

use super::checked::CheckedSpace;
use super::partitions::write_partitions;
use super::question::Space;
use super::tables::{chart, dimensions, notes, resources, scan};
use super::view::View;
use crate::{Result, Table};

impl Space {
    /// The J-scheme dimension (`count`) and the number of states with M = J (`m_scheme`), by `parity` and `J`.
    ///
    /// The totals are `total_levels`, which is the dimension at the lowest M, and `lanczos_bytes`,
    /// the size of one vector of doubles at that M in the larger parity.
    ///
    /// ```
    /// assert_eq!(jcount::Space::named("sd")?.valence(4, 4).count()?.get(0), Some(1161u32.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn count(&self) -> Result<Table> {
        let is_run = self.plans_a_run();
        self.answer(View::Levels, if is_run { resources::of_whole_space } else { dimensions::by_j })
    }

    /// The levels by `parity`, `T` and `J`, without the zeros. It is an error where the orbits or a
    /// truncation treat protons and neutrons differently.
    ///
    /// ```
    /// let silicon = jcount::Space::named("sd")?.nucleus("28Si".parse()?).isospin()?;
    /// assert_eq!(silicon.cell(0, 3).unwrap().to_string(), "839");
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn isospin(&self) -> Result<Table> {
        self.answer(View::Isospin, dimensions::by_isospin)
    }

    /// The dimension at the lowest M for each `step` of the first truncation, the others held fixed.
    /// With none, it steps through the oscillator quanta.
    ///
    /// ```
    /// let steps = jcount::Space::nmax(4)?.nucleus("4He".parse()?).scan()?;
    /// assert_eq!(steps.rows().map(|row| row[2].to_string()).collect::<Vec<_>>(), ["1", "59", "952"]);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn scan(&self) -> Result<Table> {
        self.answer(View::Scan, scan::scan)
    }

    /// As [`Space::scan`], with each dimension split by isospin in a column `T`.
    ///
    /// ```
    /// let steps = jcount::Space::nmax(2)?.nucleus("4He".parse()?).scan_by_isospin()?;
    /// assert_eq!(steps.rows().map(|row| row[3].to_string()).collect::<Vec<_>>(), ["1", "27", "27", "5"]);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn scan_by_isospin(&self) -> Result<Table> {
        self.answer(View::ScanByIsospin, scan::scan)
    }

    /// The dimension at the lowest M for every nucleus of the space, a row for each parity that has states.
    ///
    /// ```
    /// assert_eq!(jcount::Space::named("sd")?.chart()?.len(), 13 * 13);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn chart(&self) -> Result<Table> {
        self.answer(View::Chart, chart::chart)
    }

    /// The exact `moment` and `cumulant` of P(M), for each `parity` and each `order` 2, 4, 6 and 8.
    ///
    /// ```
    /// let table = jcount::Space::named("sd")?.nucleus("24Mg".parse()?).moments()?;
    /// assert_eq!(table.cell(0, 3).unwrap().to_string(), "368/33");
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn moments(&self) -> Result<Table> {
        self.answer(View::Moments, dimensions::moments)
    }

    /// As [`Space::count`], with two smooth estimates of each count, `bethe` and `edgeworth`.
    ///
    /// ```
    /// let table = jcount::Space::named("sd")?.nucleus("24Mg".parse()?).statistical()?;
    /// assert_eq!(table.columns()[4..], ["bethe", "edgeworth"]);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn statistical(&self) -> Result<Table> {
        self.answer(View::Estimates, dimensions::by_j)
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
        write_partitions(&CheckedSpace::new(self, View::PartitionFile)?, &mut out)
    }

    fn answer(&self, view: View, make: fn(&CheckedSpace) -> Result<Table>) -> Result<Table> {
        let mut table = make(&CheckedSpace::new(self, view)?)?;
        notes::note_unused_precision(self, &mut table);
        Ok(table)
    }
}
