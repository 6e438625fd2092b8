//! The public builder of a CI space. It only gathers what is asked.

use std::io::Read;
use std::path::Path;

use super::files::Fcidump;
use super::point_group::{IrrepOrder, PointGroup};
use crate::text::LineReader;
use crate::work::invalid;
use crate::work::setting::FIRST_IRREP;
use crate::{Control, Filter, Result};

/// The CSFs and determinants of a configuration-interaction space, by total spin and irrep.
///
/// The columns are `irrep`, where there is a group or a file, then `S`, `count` (the CSFs) and
/// `determinants` (those of M = S). The totals are `total`, and `vector_bytes` for the longest
/// vector of doubles over the determinants of one row. A linear molecule also has the column `term`,
/// and a count for Λ > 0 is that of one of the two components.
///
/// ```
/// let water = jcount::Ci::new(["3a1+b1+b2", "4a1+b1+3b2=0..2"]).electrons(10);
/// let cisd = water.group("C2v".parse()?).irrep("A1").count()?;
/// assert_eq!(cisd.m_scheme(None, 0), Some(679u32.into()));
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "nothing is counted until `count` is called"]
pub struct Ci {
    /// As they were typed, since their reading depends on the group.
    pub(super) spaces: Vec<String>,
    pub(super) file: Option<Fcidump>,
    pub(super) electrons: Option<u64>,
    pub(super) frozen: Option<u64>,
    pub(super) lz: bool,
    pub(super) group: Option<PointGroup>,
    pub(super) order: Option<IrrepOrder>,
    pub(super) first_irrep: Option<u64>,
    pub(super) cumulative: bool,
    /// The most holes in the first space, and electrons in the third.
    pub(super) ras: Option<[u64; 2]>,
    pub(super) irrep: Option<String>,
    pub(super) filter: Filter,
    pub(super) control: Control,
}

impl Ci {
    /// One `CAS(6,8)`, or spaces written `ORBITALS` or `ORBITALS=LO..HI`, with bounds on their electrons.
    ///
    /// ORBITALS is a number or, with a [group](Ci::group), like `3a1+b1+2b2` or `3,0,1,2`. For a
    /// linear molecule it is shells, like `2sg+2su+pu+pg` or `3s+2p+d`.
    ///
    /// ```
    /// assert_eq!(jcount::Ci::new(["CAS(6,8)"]).count()?.get(0), Some(1176u32.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn new(spaces: impl IntoIterator<Item = impl AsRef<str>>) -> Ci {
        Ci::of(spaces.into_iter().map(|text| text.as_ref().into()).collect(), None)
    }

    /// The full CI space of an FCIDUMP file. Only its header and its first megabyte of integrals
    /// are read.
    pub fn read(path: impl AsRef<Path>) -> Result<Ci> {
        Ok(Ci::of(Vec::new(), Some(Fcidump::read(LineReader::open(path.as_ref())?)?)))
    }

    /// As [`Ci::read`], from any source. Messages call it `name`.
    ///
    /// ```
    /// let header = "&FCI NORB=3, NELEC=2, ORBSYM=1,1,2 /";
    /// assert_eq!(jcount::Ci::from_reader(header.as_bytes(), "H2")?.count()?.get(0), Some(6u8.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn from_reader(reader: impl Read, name: &str) -> Result<Ci> {
        Ok(Ci::of(Vec::new(), Some(Fcidump::read(LineReader::new(reader, name)?)?)))
    }

    /// Replaces the spaces. Those of a file take its orbitals in order: a number takes so many,
    /// `3a1+b1` the next of each irrep, and `rest` all that are left. Orbitals that no space takes
    /// stay empty, and `CAS(6,8)` also freezes as many as it must.
    ///
    /// ```
    /// let file = jcount::Ci::from_reader("&FCI NORB=5, NELEC=4 /".as_bytes(), "LiH")?;
    /// assert_eq!(file.spaces(["2", "rest=0..1"]).count()?.get(0), Some(7u8.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn spaces(mut self, spaces: impl IntoIterator<Item = impl AsRef<str>>) -> Ci {
        self.spaces = spaces.into_iter().map(|text| text.as_ref().into()).collect();
        self
    }

    /// Fills the first `orbitals` of a file, and drops them with their electrons.
    pub fn frozen(mut self, orbitals: u64) -> Ci {
        self.frozen = Some(orbitals);
        self
    }

    /// Adds a column `Lz`, from a file's SYMLZ, its KSYM, or Dice's labels in its ORBSYM.
    ///
    /// ```
    /// let file = jcount::Ci::from_reader("&FCI NORB=2, NELEC=1, SYMLZ=1,-1 /".as_bytes(), "OH")?;
    /// assert_eq!(file.lz().count()?.cell(0, 1).unwrap().to_string(), "-1");
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn lz(mut self) -> Ci {
        self.lz = true;
        self
    }

    /// The electrons in all the spaces together. They replace a file's NELEC, and then include the
    /// frozen ones.
    pub fn electrons(mut self, electrons: u64) -> Ci {
        self.electrons = Some(electrons);
        self
    }

    /// The point group, which names the irreps.
    pub fn group(mut self, group: PointGroup) -> Ci {
        self.group = Some(group);
        self
    }

    /// The order of the irreps in a list of numbers, in a file's labels, and in the rows.
    ///
    /// ```
    /// let ci = jcount::Ci::new(["2,0,1,1"]).electrons(4).group("C2v".parse()?);
    /// let table = ci.order(jcount::IrrepOrder::Cotton).count()?;
    /// assert_eq!(table.system(), "-N 4 2a1+b1+b2 --group C2v");
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn order(mut self, order: IrrepOrder) -> Ci {
        self.order = Some(order);
        self
    }

    /// Says whether a file's ORBSYM numbers the irreps from 0, as PySCF may, or from 1.
    ///
    /// ```
    /// let ci = jcount::Ci::from_reader("&FCI NORB=2, NELEC=2, ORBSYM=0,5 /".as_bytes(), "H2")?;
    /// assert_eq!(ci.clone().first_irrep(0)?.irrep("5").count()?.get(1), Some(1u8.into()));
    /// // This header does not tell how its labels are meant.
    /// assert!(ci.count().is_err());
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn first_irrep(mut self, label: u64) -> Result<Ci> {
        if label > 1 {
            return Err(invalid!([FIRST_IRREP, " is 0 or 1, not {label}"]));
        }
        self.first_irrep = Some(label);
        Ok(self)
    }

    /// Makes each bound one on the electrons of its space and all before it, as in the GAS of OpenMolcas.
    ///
    /// ```
    /// let gas = jcount::Ci::new(["2=2..2", "2=4..4"]).electrons(4).cumulative();
    /// assert_eq!(gas.count()?.get(0), Some(10u8.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn cumulative(mut self) -> Ci {
        self.cumulative = true;
        self
    }

    /// Of three spaces, the first has at most so many holes, and the last so many electrons.
    ///
    /// ```
    /// let cis = jcount::Ci::new(["2", "0", "3"]).electrons(4).ras(1, 1);
    /// assert_eq!(cis.count()?.get(0), Some(7u8.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn ras(mut self, holes: u64, electrons: u64) -> Ci {
        self.ras = Some([holes, electrons]);
        self
    }

    /// Keeps one irrep, given by its name or by its number. The numbers are those of the file, or
    /// else count from 1 in the [order](Ci::order) of the irreps. A term such as `3B1u` or `1Σg+`
    /// also keeps one spin.
    ///
    /// ```
    /// let ci = jcount::Ci::new(["ag+b1u"]).electrons(2).group("D2h".parse()?).irrep("B1u");
    /// assert_eq!(ci.count()?.get(1), Some(1u8.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn irrep(mut self, irrep: &str) -> Ci {
        self.irrep = Some(irrep.into());
        self
    }

    /// Keeps some S, or the totals.
    pub fn filter(mut self, filter: Filter) -> Ci {
        self.filter = self.filter.and(filter);
        self
    }

    /// Sets the threads, and who hears of the progress.
    pub fn control(mut self, control: Control) -> Ci {
        self.control = control;
        self
    }

    fn of(spaces: Vec<String>, file: Option<Fcidump>) -> Ci {
        Ci {
            spaces,
            file,
            electrons: None,
            frozen: None,
            lz: false,
            group: None,
            order: None,
            first_irrep: None,
            cumulative: false,
            ras: None,
            irrep: None,
            filter: Filter::new(),
            control: Control::new(),
        }
    }
}
