//! The builder of the question `csfs`.

use std::{io::Read, path::Path};

use super::expansion::{Answers, List, Parities};
use super::files::{self, Input, Neighbours, Reducer, Splitter};
use super::interacting::Hamiltonian;
use super::notation::{active_set, core};
use super::order::OrbitalOrder;
use super::reference::Reference;
use crate::system::Subshell;
use crate::work::{limits, too_large};
use crate::{Control, Filter, Folder, Message, Result, Span};

/// A question about the number of configuration state functions in an active-space expansion.
///
/// Each reference yields the configurations of its own parity that lie within the excitation number.
/// Several references give their union, each configuration counted once.
///
/// ```
/// let expansion = jcount::Csfs::new(["1s2 2s2"], "4s,4p,4d,4f", 2)?.count()?;
/// assert_eq!(expansion.get(0), Some(104u8.into()));
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "nothing is counted until `count` is called"]
pub struct Csfs {
    /// Each with its name, which matters only in a script of several.
    pub(super) runs: Vec<(String, Answers)>,
    /// The runs of `rcsfinteract` in a script.
    pub(super) reducers: Vec<Reducer>,
    /// Those of `rcsfsplit`.
    pub(super) splitters: Vec<Splitter>,
    /// The file that they came from, and the notes on reading it.
    pub(super) file: Option<String>,
    pub(super) notes: Vec<Message>,
    /// Active sets that take the place of the run's own.
    pub(super) layers: Vec<Vec<Subshell>>,
    pub(super) parities: Parities,
    pub(super) hamiltonian: Option<Hamiltonian>,
    /// The order that takes the place of each run's own.
    pub(super) order: Option<OrbitalOrder>,
    pub(super) by_configuration: bool,
    pub(super) filter: Filter,
    pub(super) control: Control,
}

impl Csfs {
    /// References like `1s(2,i)2s(2,*)` or `1s2 2s2`, the highest n for each l, and the number of
    /// excitations. If that is negative, subshells outside a reference hold pairs only.
    ///
    /// ```
    /// let expansion = jcount::Csfs::new(["1s(2,*)2s(2,*)"], "4s,4p,4d,4f", -2)?.count()?;
    /// assert_eq!(expansion.get(0), Some(49u8.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn new(
        references: impl IntoIterator<Item = impl AsRef<str>>,
        active: &str,
        excitations: i64,
    ) -> Result<Csfs> {
        let references = Reference::parse_all(references)?;
        let lists = vec![List { references, active: active_set(active)?, excitations, j: None }];
        Ok(Csfs::of(vec![(String::new(), Answers { lists, ..Answers::default() })]))
    }

    /// Reads the answers given to `rcsfgenerate`, its log, or a shell script that holds them.
    /// A script is not run. The files that it reads, as in `rcsfgenerate < answers`, are found from
    /// its own folder.
    pub fn read(path: impl AsRef<Path>) -> Result<Csfs> {
        let (path, disk) = (path.as_ref(), Folder::default());
        Csfs::from_reader_in(disk.open(path)?, &path.to_string_lossy(), &disk)
    }

    /// As [`Csfs::read`], from any reader. Errors call it `name`. No other file is opened.
    ///
    /// ```
    /// let answers = "*\n0\n1s(2,*)2s(2,*)\n\n4s,4p,4d,4f\n0,0\n2\nn\n";
    /// let expansion = jcount::Csfs::from_reader(answers.as_bytes(), "answers")?.count()?;
    /// assert_eq!(expansion.total("total"), Some(&104u8.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn from_reader(reader: impl Read, name: &str) -> Result<Csfs> {
        Csfs::from_file(reader, name, Neighbours::None)
    }

    /// As [`Csfs::from_reader`], for a script that may read other files. Those come from `folder`,
    /// beside the path `name`. A name without a folder, such as `standard input`, is in the current one.
    ///
    /// ```
    /// let answers = "*\n0\n1s(2,*)2s(2,*)\n\n4s,4p,4d,4f\n0,0\n2\nn\n";
    /// let folder = jcount::Folder::new(move |_| Ok(Box::new(answers.as_bytes())));
    /// let script = "rcsfgenerate < answers".as_bytes();
    /// let expansion = jcount::Csfs::from_reader_in(script, "run.sh", &folder)?.count()?;
    /// assert_eq!(expansion.total("total"), Some(&104u8.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn from_reader_in(reader: impl Read, name: &str, folder: &Folder) -> Result<Csfs> {
        let beside = Path::new(name).parent().unwrap_or(Path::new(""));
        Csfs::from_file(reader, name, Neighbours::In(folder.clone(), beside.into()))
    }

    /// Keeps a core, such as `Ne`, closed.
    ///
    /// ```
    /// let expansion = jcount::Csfs::new(["3s2"], "3s,3p", 2)?.core("Ne")?.count()?;
    /// assert_eq!(expansion.total("total"), Some(&6u8.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn core(mut self, name: &str) -> Result<Csfs> {
        let core = core(name)?;
        self.runs.iter_mut().for_each(|(_, answers)| answers.core = Some(core));
        Ok(self)
    }

    /// Takes each of these active sets in turn, in place of the one that was given or read.
    ///
    /// ```
    /// let layers = jcount::Csfs::new(["1s2"], "2s", 2)?.layers(["2s", "3s"])?.count()?;
    /// assert_eq!(layers.columns()[..2], ["layer", "active"]);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn layers(mut self, sets: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Csfs> {
        let sets = sets.into_iter().take(limits::RUNS + 1);
        self.layers = sets.map(|set| active_set(set.as_ref())).collect::<Result<_>>()?;
        if self.layers.len() > limits::RUNS {
            return Err(too_large!("there are too many layers: the limit is {}", limits::RUNS));
        }
        Ok(self)
    }

    /// Lets each reference yield both parities, as in AMBiT and pCI.
    pub fn any_parity(mut self) -> Csfs {
        self.parities = Parities::Both;
        self
    }

    /// Counts only the CSFs that GRASP's `rcsfinteract` keeps, with the references as its
    /// multireference. That is more than truly interact. The column `before` and the total
    /// `total_before` give the size without the reduction.
    ///
    /// ```
    /// let beryllium = jcount::Csfs::new(["1s2 2s2"], "4s,4p,4d,4f", 2)?.at(0);
    /// let table = beryllium.interacting(jcount::Hamiltonian::Coulomb).count()?;
    /// assert_eq!(table.totals(), [("total", 97u8.into()), ("total_before", 104u8.into())]);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn interacting(self, hamiltonian: Hamiltonian) -> Csfs {
        Csfs { hamiltonian: Some(hamiltonian), ..self }
    }

    /// Sets the generator's orbital order, in place of any that was read. Only a reduction depends
    /// on it, and without one it is refused.
    ///
    /// ```
    /// use jcount::{Csfs, Hamiltonian, OrbitalOrder};
    /// let oxygen = Csfs::new(["1s2 2s2 2p4"], "4s,4p,4d", 2)?.at(2).interacting(Hamiltonian::Coulomb);
    /// assert_eq!(oxygen.count()?.get(2), Some(1886u32.into()));
    /// assert_eq!(oxygen.order(OrbitalOrder::Reverse).count()?.get(2), Some(1316u32.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn order(self, order: OrbitalOrder) -> Csfs {
        Csfs { order: Some(order), ..self }
    }

    /// Splits the count by nl configuration, in a column `configuration`. With a total, each has one row.
    ///
    /// ```
    /// let table = jcount::Csfs::new(["1s2"], "2s", 2)?.by_configuration().count()?;
    /// assert_eq!(table.cell(1, 0).unwrap().to_string(), "1s1 2s1");
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn by_configuration(mut self) -> Csfs {
        self.by_configuration = true;
        self
    }

    /// Keeps one J, or a range.
    pub fn at(self, j: impl Into<Span>) -> Csfs {
        self.filter(Filter::new().j(j.into()))
    }

    /// Keeps some of the rows, or gives only their totals. An L or an S asks for LS coupling.
    pub fn filter(self, filter: Filter) -> Csfs {
        Csfs { filter: self.filter.and(filter), ..self }
    }

    /// Sets the threads and the progress callback.
    pub fn control(self, control: Control) -> Csfs {
        Csfs { control, ..self }
    }

    fn of(runs: Vec<(String, Answers)>) -> Csfs {
        let (file, notes, layers, by_configuration, filter, control) = Default::default();
        let (reducers, parities, hamiltonian, order) = (Vec::new(), Parities::Own, None, None);
        Csfs {
            runs,
            reducers,
            splitters: Vec::new(),
            file,
            notes,
            layers,
            parities,
            hamiltonian,
            order,
            by_configuration,
            filter,
            control,
        }
    }

    fn from_file(reader: impl Read, name: &str, neighbours: Neighbours) -> Result<Csfs> {
        let Input { file, runs, reducers, splitters, notes } =
            files::read(reader, name, neighbours)?;
        Ok(Csfs { reducers, splitters, notes, file: Some(file), ..Csfs::of(runs) })
    }
}
