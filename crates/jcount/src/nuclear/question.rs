//! The builder [`Space`], which only gathers a question. It is made in `open.rs`, and answered in
//! `count.rs`.

use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use super::files::{InputFile, Interaction, PartitionFile};
use super::model::{Measure, Model, Truncation};
use super::notation::{Memory, Nuclide, Precision};
use crate::work::setting::MONOPOLE;
use crate::work::{invalid, limits, too_large};
use crate::{Bounds, Control, Filter, Folder, Parity, Result};

/// A question about the dimensions of a nuclear shell-model space.
///
/// Truncations may be combined, and all must hold. If no state meets them, the table is empty.
/// An interaction or a list of partitions is read when it is first needed, and is then kept for this
/// question and its clones, so a file may be a pipe.
///
/// ```
/// let table = jcount::Space::named("pf")?.nucleus("56Ni".parse()?).count()?;
/// assert_eq!(table.columns(), ["parity", "J", "count", "m_scheme"]);
/// assert_eq!(table.cell(0, 3).unwrap().to_string(), "1087455228");
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "nothing is counted until `count`, `isospin`, `scan` or `chart` is called"]
pub struct Space {
    /// `None` for a no-core space, whose orbits depend on the nucleus.
    pub(super) model: Option<Model>,
    /// The `.snt` file that the model came from, whose interaction may be needed.
    pub(super) snt_file: Option<Arc<InputFile<Interaction>>>,
    /// The name of an interaction, where that was given in place of the name of its space.
    pub(super) interaction_name: Option<String>,
    /// The core that the user gave. The model has it too.
    pub(super) core: Option<Nuclide>,
    /// Whether the model had that core already.
    pub(super) restates_core: bool,
    pub(super) nucleons: Option<Nucleons>,
    /// `Some(None)` asks for both.
    pub(super) parity: Option<Option<Parity>>,
    /// Any Nmax comes first. A scan steps through the first.
    pub(super) truncations: Vec<Truncation>,
    pub(super) partitions: Option<Arc<InputFile<PartitionFile>>>,
    /// In MeV.
    pub(super) monopole: Option<f64>,
    pub(super) intrinsic: bool,
    pub(super) elements: bool,
    pub(super) fits: Option<Memory>,
    pub(super) vectors: Option<u64>,
    pub(super) precision: Option<Precision>,
    pub(super) filter: Filter,
    pub(super) control: Control,
    pub(super) order: Option<Arc<PartitionOrder>>,
}

#[derive(Clone, Copy, Debug)]
pub enum Nucleons {
    Nucleus(Nuclide),
    /// A negative number counts holes.
    Valence([i64; 2]),
}

/// What passes between a door's question and the writer of a `.ptn`, whichever host lies between them.
#[derive(Debug)]
pub struct PartitionOrder {
    /// The words that ask for the space again, for the file's first line.
    pub command: String,
    /// The pairs of partitions, once they are written.
    pub pairs: OnceLock<u64>,
}

impl Space {
    /// Fills the space with a nucleus. The space must have a core.
    pub fn nucleus(mut self, nucleus: Nuclide) -> Space {
        self.nucleons = Some(Nucleons::Nucleus(nucleus));
        self
    }

    /// Fills the space with valence protons and neutrons. A negative number counts holes.
    ///
    /// ```
    /// assert_eq!(jcount::Space::named("sd")?.valence(-2, 0).count()?.get(2), Some(5u8.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn valence(mut self, protons: i64, neutrons: i64) -> Space {
        self.nucleons = Some(Nucleons::Valence([protons, neutrons]));
        self
    }

    /// Keeps one parity, or with `None` both.
    pub fn parity(mut self, parity: Option<Parity>) -> Space {
        self.parity = Some(parity);
        self
    }

    /// Keeps some of the rows, or gives only their totals. With an M, the rows are `parity`, `M` and
    /// `m_scheme`. A scan gives the dimension at that J or M, in place of that at the lowest M.
    pub fn filter(mut self, filter: Filter) -> Space {
        self.filter = self.filter.and(filter);
        self
    }

    /// Sets the threads and the progress callback.
    pub fn control(mut self, control: Control) -> Space {
        self.control = control;
        self
    }

    /// Bounds the oscillator quanta 2n + l above the least that the nucleus can have.
    ///
    /// ```
    /// let closed = jcount::Space::named("psd")?.nucleus("16O".parse()?).hw("0..0".parse()?);
    /// assert_eq!(closed.count()?.total("total_levels"), Some(&1u8.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn hw(self, bounds: Bounds) -> Space {
        self.with(Truncation { measure: Measure::Quanta, bounds })
    }

    /// Bounds the summed occupation of some orbits: `1,5=12..16` by number, `f7/2=12..16` for both
    /// species, `p:0f7/2=6..8` for one, or `pf=2..` for a shell. A comparison such as `f7/2>=12` gives
    /// one end. It may be called up to 100 times.
    ///
    /// ```
    /// let nickel = jcount::Space::named("pf")?.nucleus("56Ni".parse()?).occupy("f7/2=12..16")?;
    /// assert_eq!(nickel.count()?.total("total_levels"), Some(&497805u32.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn occupy(self, limit: &str) -> Result<Space> {
        let occupations = self.truncations.iter().filter_map(|known| known.measure.orbit_names());
        if occupations.count() >= limits::OCCUPATION_LIMITS {
            return Err(too_large!(
                "there are too many occupation limits: the limit is {}",
                limits::OCCUPATION_LIMITS
            ));
        }
        Ok(self.with(Truncation::occupation(limit)?))
    }

    /// Bounds the sum of the `.sps` weights above its least. As in BIGSTICK, a negative bound is none.
    ///
    /// ```
    /// let space = jcount::Space::from_reader("iso\n2\n0 0 0.5 0\n0 1 0.5 1\n".as_bytes(), "sp")?;
    /// assert_eq!(space.valence(2, 2).max_weight(0).count()?.len(), 1);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn max_weight(self, most: i64) -> Space {
        self.with(Truncation::at_most(Measure::Weight(None), most))
    }

    /// As [`Space::max_weight`], for the protons alone.
    pub fn max_weight_protons(self, most: i64) -> Space {
        self.with(Truncation::at_most(Measure::Weight(Some(0)), most))
    }

    /// As [`Space::max_weight`], for the neutrons alone.
    pub fn max_weight_neutrons(self, most: i64) -> Space {
        self.with(Truncation::at_most(Measure::Weight(Some(1)), most))
    }

    /// Keeps exactly the partitions of a KSHELL `.ptn` file, which also gives the nucleus and the parity.
    pub fn partitions(self, path: impl Into<PathBuf>) -> Space {
        self.partitions_in(path, &Folder::default())
    }

    /// As [`Space::partitions`], with the file taken from `folder`.
    ///
    /// ```
    /// let folder = jcount::Folder::new(|_| Ok(Box::new("0 2 1\n1 1\n1 0 0\n1 0 2\n1\n1 1\n".as_bytes())));
    /// assert!(!jcount::Space::named("p")?.partitions_in("he6.ptn", &folder).count()?.is_empty());
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn partitions_in(mut self, path: impl Into<PathBuf>, folder: &Folder) -> Space {
        self.partitions = Some(InputFile::new(&path.into(), folder).into());
        self
    }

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
        self.elements = true;
        self
    }

    /// Marks the runs, or the steps of a scan, whose Lanczos vectors fit, or with [`Space::elements`]
    /// whose matrix does.
    /// A note says what this leaves out, and how many vectors would fit.
    ///
    /// ```
    /// let steps = jcount::Space::nmax(12)?.nucleus("12C".parse()?).fits("256GB".parse()?).scan()?;
    /// let (name, step) = steps.about().last().unwrap();
    /// assert_eq!((*name, step.to_string().as_str()), ("last_step_that_fits", "10"));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn fits(mut self, memory: Memory) -> Space {
        self.fits = Some(memory);
        self
    }

    /// The Lanczos vectors that must fit: by default 2, or none beside a stored matrix.
    pub fn vectors(mut self, vectors: u64) -> Space {
        self.vectors = Some(vectors);
        self
    }

    /// The precision of what is stored. By default vectors are double, and a matrix is single.
    pub fn precision(mut self, precision: Precision) -> Space {
        self.precision = Some(precision);
        self
    }

    /// Keeps the partitions whose monopole energy is within so many MeV of the lowest of their parity.
    /// The space must be a `.snt` file, whose interaction is then read. A scan goes in whole MeV.
    ///
    /// ```
    /// // Two neutrons in 0d5/2 and in 1s1/2, which lies 0.7 MeV higher.
    /// let snt = "0 2 8 8\n1 0 2 5 1\n2 1 0 1 1\n2 0\n1 1 -3.9\n2 2 -3.2\n0 0\n";
    /// let folder = jcount::Folder::new(move |_| Ok(Box::new(snt.as_bytes())));
    /// let oxygen = jcount::Space::open_in("ds.snt", &folder)?.valence(0, 2);
    /// assert_eq!(oxygen.monopole(1.0)?.count()?.total("total_levels"), Some(&5u8.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn monopole(mut self, mev: f64) -> Result<Space> {
        if mev.is_nan() || mev < 0.0 {
            return Err(invalid!([
                MONOPOLE,
                " takes an energy above the lowest, in MeV, that is 0 or more: found {mev}"
            ]));
        }
        self.monopole = Some(mev.abs());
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
        self.intrinsic = true;
        self
    }

    /// Ties the `.ptn` that is to be written to the question of a door.
    #[doc(hidden)]
    pub fn on_order(mut self, order: Arc<PartitionOrder>) -> Space {
        self.order = Some(order);
        self
    }

    /// A question about these orbits, with nothing else set.
    pub(super) fn of(model: Option<Model>) -> Space {
        Space {
            model,
            snt_file: None,
            interaction_name: None,
            core: None,
            restates_core: false,
            nucleons: None,
            parity: None,
            truncations: Vec::new(),
            partitions: None,
            monopole: None,
            intrinsic: false,
            elements: false,
            fits: None,
            vectors: None,
            precision: None,
            filter: Filter::new(),
            control: Control::default(),
            order: None,
        }
    }

    pub(super) fn given_nmax(&self) -> Option<i64> {
        let first = self.truncations.first();
        first.filter(|own| own.measure == Measure::Nmax).map(|nmax| nmax.bounds.hi)
    }

    /// Whether the needs of a diagonalisation are asked for, in place of the dimensions.
    pub(super) fn plans_a_run(&self) -> bool {
        self.elements || self.fits.is_some()
    }

    pub(super) fn vector_precision(&self) -> Precision {
        self.precision.unwrap_or(Precision::Double)
    }

    /// Adds a truncation. Any but an occupation limit replaces an earlier one of its kind.
    fn with(mut self, truncation: Truncation) -> Space {
        self.truncations.retain(|known| {
            known.measure != truncation.measure || known.measure.orbit_names().is_some()
        });
        self.truncations.push(truncation);
        self
    }
}
