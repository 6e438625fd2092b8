//! The options of `space` that truncate it.

use std::path::PathBuf;

use super::files::InputFile;
use super::model::truncation::{Measure, Truncation};
use super::space::Space;
use crate::work::{limits, too_large};
use crate::{Bounds, Folder, Result};

impl Space {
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
    /// species, `p:0f7/2=6..8` for one, or `pf=2..` for a shell. It may be called up to 100 times.
    ///
    /// ```
    /// let nickel = jcount::Space::named("pf")?.nucleus("56Ni".parse()?).occupy("f7/2=12..16")?;
    /// assert_eq!(nickel.count()?.total("total_levels"), Some(&497805u32.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn occupy(self, limit: &str) -> Result<Space> {
        if self.question.truncations.iter().filter(|known| known.option() == "occupy").count()
            >= limits::OCCUPATION_LIMITS
        {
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
    ///
    /// ```
    /// let space = jcount::Space::nmax(2)?.valence(2, 0).max_weight_protons(0);
    /// assert_eq!(space.count()?.len(), 1);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn max_weight_protons(self, most: i64) -> Space {
        self.with(Truncation::at_most(Measure::Weight(Some(0)), most))
    }

    /// As [`Space::max_weight`], for the neutrons alone.
    ///
    /// ```
    /// let space = jcount::Space::nmax(2)?.valence(0, 2).max_weight_neutrons(0);
    /// assert_eq!(space.count()?.len(), 1);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn max_weight_neutrons(self, most: i64) -> Space {
        self.with(Truncation::at_most(Measure::Weight(Some(1)), most))
    }

    /// Keeps exactly the partitions of a KSHELL `.ptn` file, which also gives the nucleus and the parity.
    ///
    /// ```
    /// assert!(jcount::Space::named("sd")?.partitions("absent.ptn").count().is_err());
    /// # Ok::<(), jcount::Error>(())
    /// ```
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
        self.question.partitions = Some(InputFile::new(&path.into(), folder).into());
        self
    }

    /// Adds a truncation. Any but an occupation limit replaces an earlier one of its kind.
    fn with(mut self, truncation: Truncation) -> Space {
        self.question
            .truncations
            .retain(|known| known.measure != truncation.measure || known.option() == "occupy");
        self.question.truncations.push(truncation);
        self
    }
}
