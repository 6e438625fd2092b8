//! The size of an active-space expansion, as GRASP's generator defines it.

use std::collections::{BTreeMap, BTreeSet};
use std::{io::Read, path::Path, sync::Arc};

use num_bigint::BigUint;

use super::generator;
use super::reference::Reference;
use crate::error::{invalid, too_large};
use crate::filling::{Budget, Filling, Fold};
use crate::limits::{self, Cost};
use crate::system::{Core, Subshell, active_set};
use crate::table::Quantity;
use crate::text::{self, Lines};
use crate::{Cell, Control, HalfInt, Parity, Result, Span, Table};

/// References that share an active set, an excitation number and a range of J.
#[derive(Clone, Debug)]
pub(super) struct List {
    pub references: Vec<Reference>,
    pub active: Vec<Subshell>,
    pub excitations: i64,
    pub j: Option<Span>,
}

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
    core: Option<Core>,
    lists: Vec<List>,
    at: Option<Span>,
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
        Ok(Csfs::of(
            None,
            vec![List { references, active: active_set(active)?, excitations, j: None }],
        ))
    }

    /// Reads the answers given to `rcsfgenerate`, or its log.
    ///
    /// ```
    /// let missing = jcount::Csfs::read("no such file").unwrap_err();
    /// assert_eq!(missing.kind(), jcount::ErrorKind::Io);
    /// ```
    pub fn read(path: impl AsRef<Path>) -> Result<Csfs> {
        generator::read(Lines::open(path.as_ref())?).map(|(core, lists)| Csfs::of(core, lists))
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
        generator::read(Lines::new(reader, name)?).map(|(core, lists)| Csfs::of(core, lists))
    }

    /// Keeps a core, such as `Ne`, closed.
    ///
    /// ```
    /// let expansion = jcount::Csfs::new(["3s2"], "3s,3p", 2)?.core("Ne")?.count()?;
    /// assert_eq!(expansion.total("total"), Some(&6u8.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn core(self, name: &str) -> Result<Csfs> {
        let name = name.trim().trim_start_matches('[').trim_end_matches(']');
        Ok(Csfs {
            core: Some(text::choose(name, "a core", &Core::ALL.map(|core| (core.name(), core)))?),
            ..self
        })
    }

    /// Keeps one J, or a range.
    ///
    /// ```
    /// assert_eq!(jcount::Csfs::new(["1s2"], "3s,3p", 2)?.at(0).count()?.len(), 1);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn at(self, j: impl Into<Span>) -> Csfs {
        Csfs { at: Some(j.into()), ..self }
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
    ///
    /// ```
    /// assert!(jcount::Csfs::new(["1s2", "1s2 2s1"], "3s", 1)?.count().is_err());
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn count(&self) -> Result<Table> {
        let (lists, electrons) = self.checked()?;
        let mut table = Table::new(self.describe(&lists), vec!["parity", "J", "count"]);
        let notes: BTreeSet<_> = lists
            .iter()
            .flat_map(|list| &list.references)
            .flat_map(|reference| &reference.notes)
            .collect();
        table.notes.extend(notes.into_iter().cloned());
        // `csfs 3s2 3p2` is likely to have lost its quotes.
        if let [List { references, j: None, .. }] = &self.lists[..]
            && references.len() > 1
            && references.iter().all(|reference| reference.subshells().count() == 1)
        {
            let count = references.len();
            table.notes.push(format!(
                "these are {count} references of one subshell each: quote them together if \
                 they are one configuration"
            ));
        }
        let segments = self.segments(&lists, electrons % 2 == 0)?;
        let (mut budget, mut folds) = (Budget::new(), BTreeMap::new());
        for parity in Parity::BOTH {
            for covering in segments.iter().map(|(_, covering)| covering).collect::<BTreeSet<_>>() {
                let lists: Vec<_> = covering.iter().map(|&index| &lists[index]).collect();
                folds.insert(
                    (parity, covering),
                    Fold::new(self.filling(&lists, parity, electrons, &mut budget)?, &mut budget)?,
                );
            }
        }
        let cost: Cost = folds.values().map(|fold| fold.cost).sum();
        cost.check("this expansion", "Take a smaller active set or fewer excitations")?;
        let meter = self.control.meter(cost);
        let mut found = BTreeMap::new();
        for (&key, fold) in &folds {
            found.insert(key, fold.run(&meter)?[key.0 as usize].take().map(Arc::new));
        }
        let mut total = BigUint::ZERO;
        for parity in Parity::BOTH {
            for (span, covering) in &segments {
                let Some(p) = &found[&(parity, covering)] else { continue };
                let span = span.map_or(Span { lo: p.min(), hi: p.max() }, |span| {
                    span.clipped(p.max(), &mut table.notes)
                });
                total += span.values().map(|j| p.levels(j)).sum::<BigUint>();
                table.push_ladder(vec![Cell::Parity(parity)], span, p.clone(), &[Quantity::Levels]);
            }
        }
        table.totals.push(("total", total));
        Ok(table)
    }

    fn of(core: Option<Core>, lists: Vec<List>) -> Csfs {
        Csfs { core, lists, at: None, control: Control::new() }
    }

    /// The lists over the core, and the electrons outside it.
    fn checked(&self) -> Result<(Vec<List>, u64)> {
        let mut lists = self.lists.clone();
        if lists.iter().map(|list| list.references.len()).sum::<usize>() > limits::REFERENCES {
            return Err(too_large!(
                "there are too many references: the limit is {}",
                limits::REFERENCES
            ));
        }
        for reference in lists.iter_mut().flat_map(|list| &mut list.references) {
            *reference = reference.over(self.core)?;
        }
        let mut all = lists.iter().flat_map(|list| &list.references);
        let first =
            all.next().ok_or_else(|| invalid!("an expansion needs a reference, like 1s2 2s2"))?;
        let electrons = first.electrons();
        if let Some(other) = all.find(|other| other.electrons() != electrons) {
            return Err(invalid!(
                "the references must hold equally many electrons, but {first} has {electrons} \
                 and {other} has {}",
                other.electrons()
            ));
        }
        Ok((lists, electrons))
    }

    /// The ranges of J over which the same lists apply, each with those lists. `None` is every J.
    fn segments(&self, lists: &[List], whole: bool) -> Result<Vec<(Option<Span>, Vec<usize>)>> {
        let spans = || lists.iter().filter_map(|list| list.j).chain(self.at);
        spans().try_for_each(|span| span.require_kind("J", whole))?;
        let ends: Vec<i128> = spans()
            .flat_map(|span| [span.lo.0, span.hi.0 + 2])
            .collect::<BTreeSet<_>>()
            .into_iter()
            .collect();
        if ends.is_empty() {
            return Ok(vec![(None, (0..lists.len()).collect())]);
        }
        let segments = ends.windows(2).map(|pair| {
            let covers = |span: Option<Span>| {
                span.is_none_or(|span| (span.lo.0..=span.hi.0).contains(&pair[0]))
            };
            let covering =
                (0..lists.len()).filter(|&index| covers(lists[index].j) && covers(self.at));
            (
                Some(Span { lo: HalfInt(pair[0]), hi: HalfInt(pair[1] - 2) }),
                covering.collect::<Vec<_>>(),
            )
        });
        Ok(segments.filter(|(_, covering)| !covering.is_empty()).collect())
    }

    fn filling(
        &self,
        lists: &[&List],
        parity: Parity,
        electrons: u64,
        budget: &mut Budget,
    ) -> Result<Filling> {
        let references = || {
            let all = lists
                .iter()
                .flat_map(|list| list.references.iter().map(move |reference| (reference, list)));
            all.filter(|(reference, _)| reference.parity() == parity)
        };
        // The references differ only in the subshells that they name. With those first, the rest is shared.
        let named: BTreeSet<Subshell> =
            references().flat_map(|(reference, _)| reference.subshells()).collect();
        let mut others = BTreeSet::new();
        for top in lists
            .iter()
            .flat_map(|list| &list.active)
            .filter(|_| !named.is_empty() || electrons == 0)
        {
            let (n, l) = (top.n.unwrap_or(0), top.l.unwrap_or(0));
            budget.spend(20 * n)?;
            others.extend(
                (l + 1..=n)
                    .map(|n| Subshell::whole(n, l))
                    .filter(|subshell| !named.contains(subshell)),
            );
        }
        others.retain(|&other| !self.core.is_some_and(|core| core.holds(other)));
        let orbits: Vec<Subshell> = named.into_iter().chain(others).collect();
        let mut choices = Vec::new();
        for (reference, list) in references() {
            budget.spend(
                (orbits.len() * (8 + (reference.subshells().count() + list.active.len()) / 4))
                    as u64,
            )?;
            choices.push(reference.choice(&orbits, &list.active, list.excitations));
        }
        Ok(Filling {
            orbits: orbits.into_iter().map(Subshell::orbit).collect(),
            particles: vec![electrons],
            choices,
        })
    }

    fn describe(&self, lists: &[List]) -> String {
        let list = |list: &List| {
            let references: Vec<_> =
                list.references.iter().map(|reference| format!("\"{reference}\"")).collect();
            let active: Vec<_> = list.active.iter().map(Subshell::to_string).collect();
            let j = list.j.map_or(String::new(), |j| format!(" -J {j}"));
            format!(
                "{} --active {} --excitations {}{j}",
                references.join(" "),
                active.join(","),
                list.excitations
            )
        };
        let core = self.core.map_or(String::new(), |core| format!(" --core {core}"));
        lists.iter().map(list).collect::<Vec<_>>().join(" and ") + &core
    }
}
