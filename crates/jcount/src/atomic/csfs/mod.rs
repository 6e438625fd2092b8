//! The size of an active-space expansion, as GRASP's generator defines it.

mod departures;
mod doubts;
mod expansion;
mod generator;
mod reference;
mod script;

use std::{io::Read, path::Path};

use departures::Comparison;
use expansion::{Answers, Expansion, List, total};
use reference::Reference;

use crate::filling::Budget;
use crate::polynomial::Quantity;
use crate::system::{Core, active_set};
use crate::table::{Quantum, Title, Weight};
use crate::text::LineReader;
use crate::work::{Cost, invalid, limits, too_large};
use crate::{
    Caption, Cell, Column, Content, Control, Filter, Kind, Result, Role, Span, Table, Total, text,
};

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
    runs: Vec<(String, Answers)>,
    /// The file that they came from.
    file: Option<String>,
    notes: Vec<String>,
    filter: Filter,
    control: Control,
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
        let references = references.into_iter().take(limits::REFERENCES + 1);
        let references =
            references.map(|text| Reference::parse(text.as_ref())).collect::<Result<_>>()?;
        let lists = vec![List { references, active: active_set(active)?, excitations, j: None }];
        Ok(Csfs::of(vec![(String::new(), Answers { lists, ..Answers::default() })]))
    }

    /// Reads the answers given to `rcsfgenerate`, its log, or a shell script that holds them.
    ///
    /// ```
    /// let missing = jcount::Csfs::read("no such file").unwrap_err();
    /// assert_eq!(missing.kind(), jcount::ErrorKind::Io);
    /// ```
    pub fn read(path: impl AsRef<Path>) -> Result<Csfs> {
        Csfs::from_lines(LineReader::open(path.as_ref())?)
    }

    /// As [`Csfs::read`], from any reader. Errors call it `name`.
    ///
    /// ```
    /// let answers = "*\n0\n1s(2,*)2s(2,*)\n\n4s,4p,4d,4f\n0,0\n2\nn\n";
    /// let expansion = jcount::Csfs::from_reader(answers.as_bytes(), "answers")?.count()?;
    /// assert_eq!(expansion.total("total"), Some(&104u8.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn from_reader(reader: impl Read, name: &str) -> Result<Csfs> {
        Csfs::from_lines(LineReader::new(reader, name)?)
    }

    /// Keeps a core, such as `Ne`, closed.
    ///
    /// ```
    /// let expansion = jcount::Csfs::new(["3s2"], "3s,3p", 2)?.core("Ne")?.count()?;
    /// assert_eq!(expansion.total("total"), Some(&6u8.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn core(mut self, name: &str) -> Result<Csfs> {
        let name = name.trim().trim_start_matches('[').trim_end_matches(']');
        let core = text::choose(name, "a core", &Core::ALL.map(|core| (core.name(), core)))?;
        self.runs.iter_mut().for_each(|(_, answers)| answers.core = Some(core));
        Ok(self)
    }

    /// Keeps one J, or a range.
    ///
    /// ```
    /// assert_eq!(jcount::Csfs::new(["1s2"], "3s,3p", 2)?.at(0).count()?.len(), 1);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn at(self, j: impl Into<Span>) -> Csfs {
        let filter = self.filter.j(j.into());
        self.filter(filter)
    }

    /// Keeps some of the rows, or gives only their totals.
    ///
    /// ```
    /// let odd = jcount::Filter::new().parity(jcount::Parity::Odd);
    /// assert!(jcount::Csfs::new(["1s2"], "3s,3p", 2)?.filter(odd).count()?.is_empty());
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn filter(self, filter: Filter) -> Csfs {
        Csfs { filter, ..self }
    }

    /// Sets the threads and the progress callback.
    ///
    /// ```
    /// let stop = jcount::Control::new().progress(|_| false);
    /// assert!(jcount::Csfs::new(["1s2"], "9s,9p", 2)?.control(stop).count().is_err());
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn control(self, control: Control) -> Csfs {
        Csfs { control, ..self }
    }

    /// Counts. The columns are `parity`, `J` and `count`, and `total` is the sum of the rows.
    /// A script of several runs has the columns `run` and `name` in front, and no total.
    ///
    /// ```
    /// assert!(jcount::Csfs::new(["1s2", "1s2 2s1"], "3s", 1)?.count().is_err());
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn count(&self) -> Result<Table> {
        let several = self.runs.len() > 1;
        let label = |index: usize| format!("run {} ({})", index + 1, self.runs[index].0);
        let (mut budget, mut planned) = (Budget::new(), Vec::new());
        for (index, (_, answers)) in self.runs.iter().enumerate() {
            let plan = self.expansion(answers).and_then(|expansion| {
                let folds = expansion.folds(&mut budget, &|_, _| ())?;
                Ok((expansion, folds))
            });
            planned.push(
                plan.map_err(|error| if several { error.within(label(index)) } else { error })?,
            );
        }
        let mut cost: Cost = planned.iter().map(|(_, folds)| folds.cost()).sum();
        cost.check("this expansion", "Take a smaller active set or fewer excitations")?;
        let (mut budget, mut comparisons) = (Budget::new(), Vec::new());
        for (expansion, _) in &planned {
            let comparison = Comparison::new(expansion, cost, &mut budget);
            cost = cost + comparison.cost();
            comparisons.push(comparison);
        }
        let mut table = self.table(&planned[0].0);
        self.filter.fit(&mut table, &self.control)?;
        // Beyond the ranges of the lists, nothing has been counted.
        let ranges = planned.iter().flat_map(|(expansion, _)| &expansion.lists).map(|list| list.j);
        let hull = |a: Option<Span>, b: Option<Span>| {
            a.zip(b).map(|(a, b)| Span { lo: a.lo.min(b.lo), hi: a.hi.max(b.hi) })
        };
        if let (Some(Some(hull)), Some(axis)) = (ranges.reduce(hull), table.column_of(Quantum::J)) {
            let asked = table.layout[axis].kept.unwrap_or(hull);
            table.layout[axis].kept =
                Some(Span { lo: asked.lo.max(hull.lo), hi: asked.hi.min(hull.hi) });
        }
        let (meter, mut summary) = (self.control.meter(cost), Vec::new());
        for (index, (expansion, folds)) in planned.iter().enumerate() {
            let (blocks, (name, answers)) = (folds.run(&meter)?, &self.runs[index]);
            let (total, mut notes) = (total(&blocks), answers.notes.clone());
            notes.extend(doubts::notes(expansion));
            notes.extend(comparisons[index].note(&total, &meter)?);
            for block in blocks {
                let run = [Cell::whole(index as u64 + 1), Cell::Text(name.clone())];
                let labels =
                    run.into_iter().filter(|_| several).chain([Cell::Parity(block.parity)]);
                let span = block.span.clipped(block.states.max(), &mut notes);
                table.push_ladder(labels.collect(), span, block.states, &[Quantity::Levels]);
            }
            if several {
                summary.push(format!("{}: {total} CSFs from {expansion}", label(index)));
                table.notes.extend(notes.iter().map(|note| format!("{}: {note}", label(index))));
            } else {
                table.set_totals([(Total::Csfs, total)]);
                table.notes.extend(notes);
            }
        }
        table.about.extend(several.then(|| ("runs", Cell::Text(summary.join("\n")))));
        // The lists have kept to the range of J, which only the totals name.
        let range = self.filter.span(Quantum::J).filter(|_| self.filter.total);
        Ok(table.filtered(&self.filter.with(Quantum::J, range)))
    }

    /// The table, still without rows.
    fn table(&self, first: &Expansion) -> Table {
        let mut layout =
            vec![Column::parity(), Column::axis(Quantity::Levels), Column::count("CSFs")];
        let (system, title) = match &self.file {
            Some(file) if self.runs.len() > 1 => {
                let run = Column::new("run", Role::Label, Content::Whole);
                layout.splice(
                    ..0,
                    [run, Column::detail("name", Content::Text)].map(Column::separating),
                );
                (format!("{} runs in {file}", self.runs.len()), Caption::text(file))
            }
            _ => (first.to_string(), Caption::new(first.markup())),
        };
        let mut table = Table::new(system, Kind::Distribution, layout);
        (table.title, table.notes) = (Title::Given(title), self.notes.clone());
        table.sums = &[(Total::Csfs, Weight::One)];
        table
    }

    fn of(runs: Vec<(String, Answers)>) -> Csfs {
        Csfs { runs, file: None, notes: Vec::new(), filter: Filter::new(), control: Control::new() }
    }

    fn from_lines(mut lines: LineReader) -> Result<Csfs> {
        let (file, mut all, mut bytes) = (lines.name().to_string(), Vec::new(), 0);
        while let Some(line) = lines.verbatim()? {
            bytes += line.data.len() + line.comment.len() + 1;
            if bytes > limits::SCRIPT {
                return Err(too_large!(
                    "{file} is too long: the limit is {} bytes",
                    limits::SCRIPT
                ));
            }
            all.push(line);
        }
        let script::Script { mut runs, elsewhere } = script::read(&all, &file)?;
        let lost = |line: &u64| {
            format!(
                "the run on line {line} of {file} takes its answers from elsewhere: give those to count it"
            )
        };
        if runs.is_empty() {
            elsewhere.first().map_or(Ok(()), |line| Err(invalid!("{}", lost(line))))?;
            let answers = all.into_iter().map(|line| (line.number, line.data)).collect();
            runs.push(script::Run { name: String::new(), answers });
        }
        let read = |run: script::Run| {
            Ok((run.name, generator::read(LineReader::replay(run.answers, &file))?))
        };
        let runs = runs.into_iter().map(read).collect::<Result<_>>()?;
        Ok(Csfs { notes: elsewhere.iter().map(lost).collect(), file: Some(file), ..Csfs::of(runs) })
    }

    fn expansion(&self, answers: &Answers) -> Result<Expansion> {
        // The generator ignores a hole in the core. Typed as an argument, it is surely meant.
        if let (Some(core), None) = (answers.core, &self.file) {
            let mut references = answers.lists.iter().flat_map(|list| &list.references);
            references.try_for_each(|reference| reference.check_core(core))?;
        }
        Expansion::new(answers, self.filter.span(Quantum::J))
    }
}
