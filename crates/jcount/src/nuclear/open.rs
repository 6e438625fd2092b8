//! Where a question gets its orbits: from a name, a file or a typed list, or from the oscillator.

use std::io::Read;
use std::path::{Path, PathBuf};

use super::files::{InputFile, NamedSnt, read_model};
use super::model::{Measure, Model, Origin, Truncation, named};
use super::notation::{Nuclide, orbit_list, orbit_names};
use super::question::Space;
use crate::table::Draft;
use crate::text::{Folder, LineReader, quoted};
use crate::work::setting::{CORE, HW, LIST, NMAX, NUCLEUS, ORBITS};
use crate::work::{Remedy, invalid, limits, too_large};
use crate::{Cell, Column, Content, Error, Result, Suggestion, Table};

impl Space {
    /// One of the spaces that [`Space::list`] shows, such as `sd`, `pf` or `jj44`. It may end in
    /// `-shell` or `pn`. A well-known interaction, such as `usdb`, stands for its space, with a note.
    ///
    /// ```
    /// assert!(jcount::Space::named("pfg").unwrap_err().to_string().contains("jj44"));
    /// ```
    pub fn named(name: &str) -> Result<Space> {
        if let Some(model) = named::find_loosely(name) {
            return Ok(Space::of(Some(model)));
        }
        let model = named::of_interaction(name).ok_or_else(|| no_such_space(name))?;
        Ok(Space { interaction_name: Some(name.into()), ..Space::of(Some(model)) })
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
        let opened = match path.to_str() {
            Some(name) if named::find(name).is_some() => return Space::named(name),
            _ if folder.has(path) => return Space::read_in(path, folder),
            Some(name) if !name.contains(['.', '/', '\\']) => Space::named(name),
            _ => Space::read_in(path, folder),
        };
        opened.map_err(|error| in_place_of(path, folder).into_iter().fold(error, Error::suggesting))
    }

    /// What to [open](Space::open_in) for a `.ptn` file: the `.snt` that it names if that is found,
    /// or else the named space of KSHELL's own file of that name. A pipe is not looked into.
    #[doc(hidden)]
    pub fn named_in_partitions(path: &Path, folder: &Folder) -> Option<PathBuf> {
        let mut lines = folder.has_file(path).then(|| LineReader::open_in(path, folder))?.ok()?;
        let snt = NamedSnt::read(&mut lines, path, folder).ok()??;
        snt.found.or_else(|| Some(snt.known?.space?.into()))
    }

    /// As [`Space::read`], from any reader. Errors and the table call it `name`.
    ///
    /// ```
    /// let space = jcount::Space::from_reader("iso\n1\n0 3 3.5 0\n".as_bytes(), "f7.sps")?;
    /// assert_eq!(space.valence(1, 1).count()?.len(), 8);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn from_reader(reader: impl Read, name: &str) -> Result<Space> {
        Ok(Space::of(Some(read_model(LineReader::new(reader, name)?)?)))
    }

    /// A space that is typed out. An orbit is for both species, unless `p:` or `n:` gives it to one.
    /// It has no core until [`Space::core`] gives it one.
    ///
    /// ```
    /// let zbm = jcount::Space::of_orbits("0p1/2,0d5/2,1s1/2")?.core("12C".parse()?)?;
    /// let oxygen = zbm.nucleus("16O".parse()?).count()?;
    /// assert_eq!(oxygen.count_at(jcount::Parity::Even, 0), Some(19u8.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn of_orbits(orbits: &str) -> Result<Space> {
        Ok(Space::of(Some(orbit_list::read(orbits)?)))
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
        Ok(Space::of(Some(Model::shells(emax))))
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
        if let Some(model) = &mut self.model
            && (*model.core.get_or_insert([0, 0]) != [0, 0] || !model.starts_at_bottom())
        {
            let name = &model.name;
            let has_hw = self.truncations.iter().any(|own| own.measure == Measure::Quanta);
            let instead = Remedy::Give(HW.to(format!("0..{nmax}")), "the same bound above a core");
            let error =
                invalid!([NMAX, " is for a space without a core, and {name} lies above one"]);
            return Err(if has_hw { error } else { error.advising(&[instead]) });
        }
        let truncations = &mut self.truncations;
        truncations.retain(|known| known.measure != Measure::Nmax);
        truncations.insert(0, Truncation::at_most(Measure::Nmax, nmax as i64));
        Ok(self)
    }

    /// Gives a core to typed orbits or to a file that has none, so that it can place a nucleus.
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
        let has_nmax = self.given_nmax().is_some();
        let model = self.model.as_mut().filter(|_| !has_nmax);
        let model =
            model.ok_or_else(|| invalid!([NMAX, " has no core, and cannot go with ", CORE]))?;
        // A core of zero, below orbits that do not start at 0s, is one that the file left out.
        let is_open =
            model.false_core.is_some() || (model.core == Some([0, 0]) && !model.starts_at_bottom());
        if let Some([z, n]) = model.core.filter(|own| *own != given && !is_open) {
            let error =
                invalid!("{} has the core Z = {z}, N = {n}, which is not {core}", model.name);
            return Err(error.advising(&[Remedy::LeaveOut(CORE)]));
        }
        self.restates_core = model.core == Some(given) && !is_open;
        (model.core, model.false_core, self.core) = (Some(given), None, Some(core));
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
        let mut table = Draft::listing("named spaces".into(), layout.into());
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
        table.finish()
    }

    fn read_in(path: &Path, folder: &Folder) -> Result<Space> {
        let mut file = InputFile::new(path, folder);
        let model = file.header(read_model)?;
        let snt_file = (model.origin == Origin::Snt).then(|| file.into());
        Ok(Space { snt_file, ..Space::of(Some(model)) })
    }
}

/// The error for a word that names no space, with what the user may have meant by it.
fn no_such_space(name: &str) -> Error {
    let (shown, readings) = (quoted(name), named::readings_of(name));
    if !readings.is_empty() {
        let error = invalid!("{shown} is used both without 0f7/2 (jj44) and with it (fpg9)");
        let each = readings.iter().map(|reading| Suggestion::amended().argument(reading));
        return each.fold(error, Error::suggesting);
    }
    if let Ok(nucleus) = name.parse::<Nuclide>() {
        let given = NUCLEUS.to(nucleus);
        let valence = nucleus.usual_space().map(|space| Suggestion::amended().argument(space));
        // No-core calculations are usual up to oxygen.
        let no_core = (nucleus.mass() <= 16).then(|| Suggestion::of("space").with(NMAX.to(4)));
        let error = invalid!([
            "{shown} is a nucleus, which goes in ",
            NUCLEUS,
            " beside the name of a space"
        ]);
        let each = valence.into_iter().chain(no_core).map(|space| space.with(given.clone()));
        return each.fold(error, Error::suggesting);
    }
    let names = named::all().flat_map(|(names, _)| names).copied().collect::<Vec<_>>().join(", ");
    invalid!("{shown} is neither a file nor a named space: choose from {names}")
        .advising(&[Remedy::Give(NMAX, "a no-core space, which needs no name")])
}

/// What the user may have meant by a name or a file that is not there.
fn in_place_of(path: &Path, folder: &Folder) -> Vec<Suggestion> {
    let mut files = ["snt", "sps", "sp"].into_iter().map(|ending| path.with_extension(ending));
    if let Some(file) = files.find(|file| folder.has_file(file)) {
        return vec![Suggestion::amended().argument(file.display())];
    }
    if let Some(j) = path.to_str().and_then(orbit_names::j_of) {
        let typed = Suggestion::of("space").with(ORBITS.to(path.display()));
        return vec![Suggestion::of("levels").argument(format!("({j})^2")), typed];
    }
    if path == Path::new("list") {
        return vec![Suggestion::of("space").with(LIST)];
    }
    let model = path.file_stem().and_then(|stem| Space::named(stem.to_str()?).ok()?.model);
    Vec::from_iter(model.map(|model| Suggestion::amended().argument(model.name)))
}
