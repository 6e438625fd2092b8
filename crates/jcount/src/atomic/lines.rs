//! The lines of a transition array.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use crate::filling::{Budget, Filling, Fold, SumBounds};
use crate::polynomial::BySector;
use crate::system::{Species, Subshell, SubshellGroup};
use crate::table::{Quantum, Title, Weight};
use crate::text::{plain, quoted};
use crate::work::{Cost, invalid};
use crate::{
    Caption, Cell, Column, Content, Control, Filter, HalfInt, Kind, Method, Parity, Result, Role,
    System, Table, Total,
};

/// A question about the pairs of levels, one from each configuration, that J and parity let a multipole join.
///
/// A pair of levels that both lie in both configurations is one line, and no level pairs with itself.
///
/// ```
/// let lines = jcount::Lines::between(&"3d4".parse()?, &"3d3 4p".parse()?).count()?;
/// assert_eq!(lines.total("lines"), Some(&1718u32.into()));
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "nothing is counted until `count` is called"]
pub struct Lines {
    ends: [System; 2],
    magnetic: bool,
    rank: u32,
    filter: Filter,
    control: Control,
}

impl Lines {
    /// The E1 lines between two configurations of equally many electrons.
    ///
    /// ```
    /// assert!(jcount::Lines::between(&"3d4".parse()?, &"3d3 4p2".parse()?).count().is_err());
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn between(first: &System, second: &System) -> Lines {
        Lines {
            ends: [first.clone(), second.clone()],
            magnetic: false,
            rank: 1,
            filter: Filter::new(),
            control: Control::new(),
        }
    }

    /// Takes another multipole, such as `M1` or `E2`.
    ///
    /// ```
    /// let p2 = "2p2".parse()?;
    /// let lines = jcount::Lines::between(&p2, &p2).multipole("M1")?.count()?;
    /// assert_eq!(lines.total("lines"), Some(&5u8.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn multipole(self, name: &str) -> Result<Lines> {
        let text = plain(name).trim().to_ascii_uppercase();
        let rank = text.strip_prefix(['E', 'M']).and_then(|rank| rank.parse().ok());
        match (text.starts_with('M'), rank) {
            (magnetic, Some(rank)) if rank > 0 || !magnetic => Ok(Lines { magnetic, rank, ..self }),
            _ => Err(invalid!(
                "{} is not a multipole: write E0, E1, M1, E2, M2 and so on",
                quoted(name)
            )),
        }
    }

    /// Keeps some of the rows, or gives only their totals.
    ///
    /// ```
    /// let array = jcount::Lines::between(&"2p2".parse()?, &"2p 3s".parse()?);
    /// assert_eq!(array.filter(jcount::Filter::new().j(0)).count()?.len(), 1);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn filter(self, filter: Filter) -> Lines {
        Lines { filter, ..self }
    }

    /// Sets the threads and the progress callback.
    ///
    /// ```
    /// let lines = jcount::Lines::between(&"4f7".parse()?, &"4f6 5d".parse()?);
    /// assert!(lines.control(jcount::Control::new().progress(|_| false)).count().is_err());
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn control(self, control: Control) -> Lines {
        Lines { control, ..self }
    }

    /// Counts. The columns are `J1` and `J2`, in the first and the second configuration, and `count`;
    /// zeros are left out. The total is `lines`.
    ///
    /// ```
    /// assert_eq!(jcount::Lines::between(&"2p6".parse()?, &"2p5 3d".parse()?).count()?.len(), 1);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn count(&self) -> Result<Table> {
        let [first, second] = &self.ends;
        if let Some(system) = self.ends.iter().find(|system| !system.has_parity() || system.bosons)
        {
            return Err(invalid!(
                "lines need fermions with a parity, and {} is not that: give each orbit its l, \
                 like (g9/2)^4",
                system.name()
            ));
        }
        let [one, other] = self.ends.each_ref().map(System::name);
        let groups = self.ends.each_ref().map(System::all_groups);
        let [a, b] =
            groups.each_ref().map(|groups| groups.iter().map(|group| group.particles).sum::<u64>());
        if a != b {
            return Err(invalid!(
                "{one} has {a} electrons and {other} has {b}: a line keeps their number, so \
                 write the same subshells and cores in both"
            ));
        }
        let protons = groups.each_ref().map(|groups| {
            groups
                .iter()
                .filter(|group| group.species == Some(Species::Proton))
                .map(|group| group.particles)
                .sum::<u64>()
        });
        if protons[0] != protons[1] {
            return Err(invalid!(
                "{one} and {other} have different numbers of protons, which no photon changes"
            ));
        }
        let layout = vec![
            Column::new("J1", Role::Axis, Content::Momentum)
                .headed("*J*_{1}")
                .captioned(Caption::marked("*J* in the first configuration"))
                .picked_by(Quantum::J),
            Column::new("J2", Role::Label, Content::Momentum)
                .headed("*J*_{2}")
                .captioned(Caption::marked("Δ*J*")),
            Column::count("lines"),
        ];
        let mut table = Table::new(format!("{one} -> {other}"), Kind::Transitions, layout);
        let multipole = format!("{}{}", if self.magnetic { 'M' } else { 'E' }, self.rank);
        table.title = Title::Given(Caption::new(format!(
            "{} → {}, {multipole}",
            first.markup(),
            second.markup()
        )));
        table.about.push(("multipole", Cell::Text(multipole)));
        table.sums = &[(Total::Lines, Weight::One)];
        self.filter.fit(&mut table, &self.control)?;
        self.filter.require_kind(Quantum::J, first.is_whole())?;
        let mut budget = Budget::new();
        let ends =
            [first.product(Method::Auto, &mut budget)?, second.product(Method::Auto, &mut budget)?];
        // What both ends have is counted as it is, or else as what their union lacks of their sum.
        let (mut common, mut either, mut matched) = (None, None, Vec::new());
        if first.is_plain() && second.is_plain() {
            let named;
            (named, matched) = with_missing_n(&groups);
            common = Some(Fold::new(intersection(&named, a, &mut budget)?, &mut budget)?);
        } else {
            let members = [first.members(), second.members()].concat().into_iter();
            let members = members.map(|member| System { notes: Vec::new(), ..member }).collect();
            let both =
                System::either(members, &|_, message| message.within("between the two ends"))?;
            either = Some(both.product(Method::Auto, &mut budget)?);
            both.notes.into_iter().for_each(|note| table.note(note));
        }
        let [short, long] = ends.each_ref().map(|end| end.size.top / 2.0 + 1.0);
        let rows = short.min(long) * short.max(long).min(2.0 * f64::from(self.rank) + 1.0);
        let cost = ends[0].cost
            + ends[1].cost
            + common.iter().map(|own| own.cost).chain(either.iter().map(|own| own.cost)).sum()
            + Cost::rows(2.0 * rows, ends[0].size.times(ends[1].size).words());
        cost.check(
            format_args!("the array {}", table.system()),
            "Take fewer electrons or a lower multipole",
        )?;
        let meter = self.control.meter(cost);
        let levels = [ends[0].run(&meter)?, ends[1].run(&meter)?];
        let mut lines = self.ordered_pairs(&levels[0], &levels[1]);
        // Among the levels that both ends have, each pair has come twice and each level with itself.
        let common = match (common, either) {
            (Some(common), _) => common.run(&meter)?,
            (None, either) => BySector::sum(&levels, &meter)?
                .without(either.map(|own| own.run(&meter)).transpose()?.as_ref()),
        };
        let repeated = self.ordered_pairs(&common, &common);
        let matters = repeated.values().any(|pairs| *pairs != BigUint::ZERO);
        for ((j1, j2), pairs) in repeated.into_iter().filter(|((j1, j2), _)| j1 >= j2) {
            let selves: BigUint = common
                .values()
                .filter(|_| self.change() == Parity::Even)
                .map(|p| p.levels(j1))
                .sum();
            lines.entry((j1, j2)).and_modify(|count| {
                *count -= if j1 == j2 { (pairs + selves) / 2u8 } else { pairs }
            });
        }
        table.set_totals([(Total::Lines, lines.values().sum())]);
        first.notes.iter().chain(&second.notes).for_each(|note| table.note(note.clone()));
        first.describe(&mut table, "first_parents", &self.control)?;
        second.describe(&mut table, "second_parents", &self.control)?;
        table.notes.extend(matched.iter().filter(|_| matters).map(|subshell| {
            format!(
                "{} is taken to be the {subshell} of the other end: give it an n if it is another \
                 subshell",
                Subshell { n: None, ..*subshell }
            )
        }));
        for ((j1, j2), count) in lines.into_iter().filter(|(_, count)| *count != BigUint::ZERO) {
            table.push_row(vec![Cell::Label(j1), Cell::Label(j2), Cell::Count(count)]);
        }
        Ok(table.filtered(&self.filter))
    }

    /// The parity that the photon carries.
    fn change(&self) -> Parity {
        Parity::of(u64::from(self.rank) + u64::from(self.magnetic))
    }

    fn ordered_pairs(
        &self,
        first: &BySector,
        second: &BySector,
    ) -> BTreeMap<(HalfInt, HalfInt), BigUint> {
        let (mut pairs, rank) = (BTreeMap::<_, BigUint>::new(), 2 * i128::from(self.rank));
        for (parity, from) in first.iter() {
            let Some(to) = second.get(parity.times(self.change())) else { continue };
            for (j1, levels) in from.all_levels() {
                for j2 in
                    ((j1.0 - rank).abs()..=to.max().0.min(j1.0 + rank)).step_by(2).map(HalfInt)
                {
                    *pairs.entry((j1, j2)).or_default() += &levels * to.levels(j2);
                }
            }
        }
        pairs
    }
}

/// The ends, with an n for each subshell that lacks one where the other end has its own; and the
/// subshells so named. The outermost are matched first.
fn with_missing_n(ends: &[Vec<SubshellGroup>; 2]) -> ([Vec<SubshellGroup>; 2], Vec<Subshell>) {
    // For each species and l: how often it has no n, and each n that it has.
    let survey = |groups: &Vec<SubshellGroup>| {
        let mut seen = BTreeMap::<_, (usize, BTreeSet<u64>)>::new();
        for group in groups {
            for member in &group.members {
                let (without, ns) = seen.entry((group.species, member.l)).or_default();
                *without += usize::from(member.n.is_none());
                ns.extend(member.n);
            }
        }
        seen
    };
    let (seen, mut named, mut matched) =
        (ends.each_ref().map(survey), ends.clone(), BTreeSet::new());
    for end in [0, 1] {
        for (&(species, l), (without, own)) in &seen[end] {
            let Some((shared, other)) = seen[1 - end].get(&(species, l)) else { continue };
            let mut spare: Vec<u64> = other.difference(own).copied().collect();
            spare.drain(..spare.len().saturating_sub(without.saturating_sub(*shared)));
            // Two values of j are two halves of one subshell, and take one n.
            let mut given = FxHashMap::<Option<u64>, usize>::default();
            for group in named[end].iter_mut().filter(|group| group.species == species).rev() {
                for member in group
                    .members
                    .iter_mut()
                    .filter(|member| (member.n, member.l) == (None, l))
                    .rev()
                {
                    let earlier = given.entry(member.twice_j).or_default();
                    let before = *member;
                    member.n = spare.iter().rev().nth(*earlier).copied();
                    *earlier += 1;
                    let own = group
                        .conditions
                        .iter_mut()
                        .filter(|condition| before.contains(condition.subshell));
                    own.for_each(|condition| condition.subshell.n = member.n);
                    matched.extend(member.n.map(|_| *member));
                }
            }
        }
    }
    (named, matched.into_iter().collect())
}

/// The states that lie in both configurations: a filling under the conditions of both.
fn intersection(
    ends: &[Vec<SubshellGroup>; 2],
    particles: u64,
    budget: &mut Budget,
) -> Result<Filling> {
    // For each nlj subshell, the group that holds it at each end. Those without n go by their order.
    let mut owners = BTreeMap::<(Option<Species>, Subshell, usize), [Option<usize>; 2]>::new();
    for (end, groups) in ends.iter().enumerate() {
        let mut seen = FxHashMap::<_, usize>::default();
        for (index, group) in groups.iter().enumerate() {
            for part in group.members.iter().flat_map(|member| member.split()) {
                budget.spend(30)?;
                let repeat =
                    *seen.entry((group.species, part)).and_modify(|times| *times += 1).or_default();
                owners.entry((group.species, part, repeat)).or_default()[end] = Some(index);
            }
        }
    }
    owners.retain(|_, owners| owners.iter().all(Option::is_some));
    let mut limits = Vec::new();
    for (end, groups) in ends.iter().enumerate() {
        for (index, group) in groups.iter().enumerate() {
            budget.spend((owners.len() * (1 + group.conditions.len())) as u64)?;
            let own: Vec<_> = owners
                .iter()
                .map(|(key, owners)| (owners[end] == Some(index)).then_some(key.1))
                .collect();
            limits.push(SumBounds::weighted(
                own.iter().map(|part| part.is_some().into()),
                group.particles as i64,
                group.particles as i64,
            ));
            limits.extend(group.limits(&own));
        }
    }
    Ok(Filling::limited(owners.keys().map(|key| key.1.orbit()).collect(), vec![particles], limits))
}
