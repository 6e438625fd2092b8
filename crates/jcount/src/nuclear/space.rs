//! The question `space`.

use std::io::Read;
use std::path::Path;

use super::checked::CheckedSpace;
use super::files;
use super::model::named;
use super::model::orbits::{Model, Origin};
use super::model::truncation::{Measure, Truncation};
use super::notation::nuclide::Nuclide;
use super::question::{Nucleons, Question};
use super::tables::chart;
use super::tables::dimensions;
use super::tables::resources;
use super::tables::scan;
use crate::text::{Folder, LineReader, quoted};
use crate::work::{invalid, limits, too_large};
use crate::{Cell, Column, Content, Control, Filter, Kind, Parity, Result, Table};

/// A question about the dimensions of a nuclear shell-model space.
///
/// Truncations may be combined, and all must hold. If no state meets them, the table is empty.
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
    pub(super) question: Question,
}

impl Space {
    /// One of the spaces that [`Space::list`] shows, such as `sd`, `pf` or `jj44`. It may end in
    /// `-shell` or `pn`.
    ///
    /// ```
    /// assert!(jcount::Space::named("pfg").unwrap_err().to_string().contains("jj44"));
    /// ```
    pub fn named(name: &str) -> Result<Space> {
        named::find(name)
            .or_else(|| named::find_alias(name))
            .map(|model| Space::of(Some(model)))
            .ok_or_else(|| {
                let names: Vec<_> = named::all().flat_map(|(names, _)| names).copied().collect();
                invalid!(
                    "{} is neither a file nor a named space: choose from {}",
                    quoted(name),
                    names.join(", ")
                )
            })
    }

    /// Reads a KSHELL `.snt`, a BIGSTICK `.sps`, a NuShellX `.sp`, or the orbits of
    /// ANTOINE, TAURUS or MFDn, told apart by their content.
    ///
    /// ```
    /// assert_eq!(jcount::Space::read("absent.snt").unwrap_err().kind(), jcount::ErrorKind::Io);
    /// ```
    pub fn read(path: impl AsRef<Path>) -> Result<Space> {
        Space::read_in(path.as_ref(), &Folder::default())
    }

    /// A named space if there is one of this name, and otherwise a file.
    ///
    /// ```
    /// assert!(jcount::Space::open("sd").is_ok());
    /// ```
    pub fn open(name_or_path: impl AsRef<Path>) -> Result<Space> {
        Space::open_in(name_or_path, &Folder::default())
    }

    /// As [`Space::open`], with any file taken from `folder`.
    ///
    /// ```
    /// let space = jcount::Space::open_in("sd", &jcount::Folder::default())?;
    /// assert_eq!(space.valence(0, 2).count()?.get(0), Some(3u8.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn open_in(name_or_path: impl AsRef<Path>, folder: &Folder) -> Result<Space> {
        let path = name_or_path.as_ref();
        match path.to_str() {
            Some(name)
                if named::find(name).is_some()
                    || !(name.contains(['.', '/', '\\']) || folder.has(path)) =>
            {
                Space::named(name)
            }
            _ => Space::read_in(path, folder),
        }
    }

    /// As [`Space::read`], from any reader. Errors and the table call it `name`.
    ///
    /// ```
    /// let space = jcount::Space::from_reader("iso\n1\n0 3 3.5 0\n".as_bytes(), "f7.sps")?;
    /// assert_eq!(space.valence(1, 1).count()?.len(), 8);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn from_reader(reader: impl Read, name: &str) -> Result<Space> {
        Ok(Space::of(Some(files::read_model(LineReader::new(reader, name)?)?)))
    }

    /// No core: every oscillator state up to `nmax` quanta above the least. The parity is that of
    /// the states at `nmax`, unless another is asked for.
    ///
    /// ```
    /// let helium = jcount::Space::nmax(4)?.nucleus("4He".parse()?).count()?;
    /// assert_eq!(helium.total("total_levels"), Some(&952u32.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn nmax(nmax: u64) -> Result<Space> {
        Space::of(None).within_nmax(nmax)
    }

    /// No core: every oscillator orbit whose 2n + l is at most `emax`.
    ///
    /// ```
    /// let helium = jcount::Space::emax(1)?.nucleus("4He".parse()?).count()?;
    /// assert_eq!(helium.m_scheme(Some(jcount::Parity::Even), 0), Some(98u8.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn emax(emax: u64) -> Result<Space> {
        if emax > limits::NMAX {
            return Err(too_large!("emax = {emax} is too large: the limit is {}", limits::NMAX));
        }
        Ok(Space::of(Some(Model { name: format!("--emax {emax}"), ..Model::shells(emax) })))
    }

    /// As [`Space::nmax`], within the orbits of a space that has no core.
    ///
    /// ```
    /// let carbon = jcount::Space::named("spsdpf")?.within_nmax(4)?.nucleus("12C".parse()?);
    /// assert_eq!(carbon.count()?.m_scheme(None, 0), Some(1055242u32.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn within_nmax(mut self, nmax: u64) -> Result<Space> {
        if nmax > limits::NMAX {
            return Err(too_large!("Nmax = {nmax} is too large: the limit is {}", limits::NMAX));
        }
        if let Some(model) = &mut self.question.model
            && (*model.core.get_or_insert([0, 0]) != [0, 0] || !model.starts_at_bottom())
        {
            return Err(invalid!(
                "--nmax is for a space without a core, and {} lies above one: give --hw 0..{nmax}",
                model.name
            ));
        }
        let truncations = &mut self.question.truncations;
        truncations.retain(|known| known.measure != Measure::Nmax);
        truncations.insert(0, Truncation::at_most(Measure::Nmax, nmax as i64));
        Ok(self)
    }

    /// Gives a core to a file that has none, so that it can place a nucleus.
    ///
    /// ```
    /// let space = jcount::Space::from_reader("iso\n1\n0 3 3.5 0\n".as_bytes(), "f7.sps")?;
    /// assert_eq!(space.core("40Ca".parse()?)?.nucleus("42Sc".parse()?).count()?.len(), 8);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn core(mut self, core: Nuclide) -> Result<Space> {
        let given = core.nucleons.map(|count| count as i64);
        if given.iter().any(|&count| count > limits::CORE) {
            return Err(too_large!("the core {core} is too large: the limit is {}", limits::CORE));
        }
        let is_coreless = self.question.truncations.iter().any(|own| own.measure == Measure::Nmax);
        let model = self.question.model.as_mut().filter(|_| !is_coreless);
        let model =
            model.ok_or_else(|| invalid!("--nmax has no core, and cannot go with --core"))?;
        // Zeros stand for a core that was left out, where the lowest orbits are missing.
        let is_open =
            model.doubt.is_some() || (model.core == Some([0, 0]) && !model.starts_at_bottom());
        if let Some([z, n]) = model.core.filter(|own| *own != given && !is_open) {
            return Err(invalid!(
                "{} has the core Z = {z}, N = {n}, which is not {core}: leave out --core",
                model.name
            ));
        }
        (model.core, model.doubt, self.question.core) = (Some(given), None, Some(core));
        Ok(self)
    }

    /// The named spaces, with their cores and orbits.
    ///
    /// ```
    /// assert_eq!(jcount::Space::list().columns()[0], "name");
    /// ```
    pub fn list() -> Table {
        let layout = [
            ("name", Content::Text),
            ("Z", Content::Whole),
            ("N", Content::Whole),
            ("proton_orbits", Content::Text),
            ("neutron_orbits", Content::Text),
        ];
        let layout = layout.map(|(name, content)| Column::detail(name, content));
        let mut table = Table::new("named spaces".into(), Kind::Listing, layout.into());
        for (names, model) in named::all() {
            let [z, n] =
                model.core.unwrap_or_default().map(|core| Cell::whole(core.unsigned_abs()));
            table.push_row(vec![
                Cell::Text(names.join(" ")),
                z,
                n,
                Cell::Text(model.listing(0)),
                Cell::Text(model.listing(1)),
            ]);
        }
        table
    }

    /// Fills the space with a nucleus. The space must have a core.
    ///
    /// ```
    /// assert!(jcount::Space::named("sd")?.nucleus("56Ni".parse()?).count().is_err());
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn nucleus(mut self, nucleus: Nuclide) -> Space {
        self.question.nucleons = Some(Nucleons::Nucleus(nucleus));
        self
    }

    /// Fills the space with valence protons and neutrons. A negative number counts holes.
    ///
    /// ```
    /// assert_eq!(jcount::Space::named("sd")?.valence(-2, 0).count()?.get(2), Some(5u8.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn valence(mut self, protons: i64, neutrons: i64) -> Space {
        self.question.nucleons = Some(Nucleons::Valence([protons, neutrons]));
        self
    }

    /// Keeps one parity, or with `None` both.
    ///
    /// ```
    /// let odd = jcount::Space::named("sd")?.valence(4, 4).parity(Some(jcount::Parity::Odd));
    /// assert!(odd.count()?.is_empty());
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn parity(mut self, parity: Option<Parity>) -> Space {
        self.question.parity = Some(parity);
        self
    }

    /// Keeps some of the rows, or gives only their totals. With an M, the rows are `parity`, `M` and
    /// `m_scheme`. A scan gives the dimension at that J or M, in place of that at the lowest M.
    ///
    /// ```
    /// let nickel = jcount::Space::named("pf")?.nucleus("56Ni".parse()?);
    /// assert_eq!(nickel.filter(jcount::Filter::new().j(0)).count()?.get(0), Some(15443684u32.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn filter(mut self, filter: Filter) -> Space {
        self.question.filter = filter;
        self
    }

    /// Sets the threads and the progress callback.
    ///
    /// ```
    /// let stop = jcount::Control::new().progress(|_| false);
    /// assert!(jcount::Space::named("jj56")?.control(stop).chart().is_err());
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn control(mut self, control: Control) -> Space {
        self.question.control = control;
        self
    }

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
        let checked = self.checked(false, None)?;
        if self.question.elements { resources::whole(&checked) } else { dimensions::by_j(&checked) }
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
        dimensions::by_isospin(&self.checked(false, Some("--isospin"))?)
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
        scan::scan(self.checked(true, None)?, false)
    }

    /// As [`Space::scan`], with each dimension split by isospin in a column `T`.
    ///
    /// ```
    /// let steps = jcount::Space::nmax(2)?.nucleus("4He".parse()?).scan_by_isospin()?;
    /// assert_eq!(steps.rows().map(|row| row[3].to_string()).collect::<Vec<_>>(), ["1", "27", "27", "5"]);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn scan_by_isospin(&self) -> Result<Table> {
        scan::scan(self.checked(true, Some("--isospin"))?, true)
    }

    /// The dimension at the lowest M for every nucleus of the space, a row for each parity that has states.
    ///
    /// ```
    /// assert_eq!(jcount::Space::named("sd")?.chart()?.len(), 13 * 13);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn chart(&self) -> Result<Table> {
        chart::chart(&self.checked(false, Some("--chart"))?)
    }

    fn checked(&self, is_scan: bool, other_view: Option<&str>) -> Result<CheckedSpace<'_>> {
        resources::check(&self.question, is_scan, other_view)?;
        CheckedSpace::new(&self.question)
    }

    fn read_in(path: &Path, folder: &Folder) -> Result<Space> {
        let mut file = files::InputFile::new(path, folder);
        let model = file.header(files::read_model)?;
        let snt_file = (model.origin == Origin::Snt).then(|| file.into());
        let mut space = Space::of(Some(model));
        space.question.snt_file = snt_file;
        Ok(space)
    }

    fn of(model: Option<Model>) -> Space {
        Space { question: Question { model, ..Question::default() } }
    }
}
