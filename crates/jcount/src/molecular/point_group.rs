//! D2h and its subgroups. An irrep is its place in Cotton's order, and a product of two is an XOR.

use std::{fmt, str::FromStr};

use crate::text::{choose, plain, quoted, subscript};
use crate::work::invalid;
use crate::{Error, Result};

/// The irreps of D2h, the largest of the groups.
pub const IRREPS: usize = 8;

/// The orbitals of each irrep.
pub type ByIrrep = [u64; IRREPS];

/// D2h or one of its subgroups. It parses from its name, in any case.
///
/// ```
/// assert_eq!("c2v".parse::<jcount::PointGroup>()?.to_string(), "C2v");
/// assert!("D6h".parse::<jcount::PointGroup>().is_err());
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PointGroup {
    name: &'static str,
    irreps: &'static [&'static str],
    /// The irreps in Molpro's order.
    molpro: &'static [usize],
}

const GROUPS: [PointGroup; 8] = [
    PointGroup {
        name: "D2h",
        irreps: &["Ag", "B1g", "B2g", "B3g", "Au", "B1u", "B2u", "B3u"],
        molpro: &[0, 7, 6, 1, 5, 2, 3, 4],
    },
    PointGroup { name: "C2v", irreps: &["A1", "A2", "B1", "B2"], molpro: &[0, 2, 3, 1] },
    PointGroup { name: "C2h", irreps: &["Ag", "Bg", "Au", "Bu"], molpro: &[0, 2, 3, 1] },
    PointGroup { name: "D2", irreps: &["A", "B1", "B2", "B3"], molpro: &[0, 3, 2, 1] },
    PointGroup { name: "Cs", irreps: &["A'", "A''"], molpro: &[0, 1] },
    PointGroup { name: "Ci", irreps: &["Ag", "Au"], molpro: &[0, 1] },
    PointGroup { name: "C2", irreps: &["A", "B"], molpro: &[0, 1] },
    PointGroup { name: "C1", irreps: &["A"], molpro: &[0] },
];

/// The order in which a program lists the irreps of a [`PointGroup`].
///
/// ```
/// assert_eq!("molpro".parse::<jcount::IrrepOrder>()?, jcount::IrrepOrder::Molpro);
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum IrrepOrder {
    /// That of Psi4 and PySCF: A1 A2 B1 B2.
    Cotton,
    /// That of Molpro and of FCIDUMP files: A1 B1 B2 A2.
    Molpro,
}

/// A name without the ways to typeset it.
fn unadorned(text: &str) -> String {
    let text = plain(text).replace(['"', '″', '”'], "''").replace(['′', '’'], "'");
    let kept = text.chars().filter(|c| !" _{}".contains(*c));
    kept.map(|c| subscript(c).unwrap_or(c)).map(|c| if c == 'ᵤ' { 'u' } else { c }).collect()
}

impl PointGroup {
    pub(super) fn size(self) -> usize {
        self.irreps.len()
    }

    pub(super) fn irrep_name(self, irrep: usize) -> &'static str {
        self.irreps[irrep]
    }

    /// The irrep at a place of a list.
    pub(super) fn irrep_at(self, place: usize, order: IrrepOrder) -> usize {
        if order == IrrepOrder::Molpro { self.molpro[place] } else { place }
    }

    /// The order of a list, which must have been given if it matters.
    pub(super) fn order(self, given: Option<IrrepOrder>, list: &str) -> Result<IrrepOrder> {
        given.or(self.molpro.is_sorted().then_some(IrrepOrder::Cotton)).ok_or_else(|| {
            invalid!(
                "{list} depends on the order of the irreps: give --order cotton for {}, as in Psi4 \
                 and PySCF, or --order molpro for {}",
                self.listing(IrrepOrder::Cotton),
                self.listing(IrrepOrder::Molpro)
            )
        })
    }

    pub(super) fn listing(self, order: IrrepOrder) -> String {
        let names = (0..self.size()).map(|place| self.irreps[self.irrep_at(place, order)]);
        names.collect::<Vec<_>>().join(" ")
    }

    pub(super) fn irrep(self, text: &str) -> Result<usize> {
        let place = |group: &PointGroup, name: &str| {
            group.irreps.iter().position(|known| known.eq_ignore_ascii_case(name))
        };
        // Psi4 writes the primes of Cs as letters.
        let find = |group: &PointGroup| {
            place(group, text).or_else(|| place(group, &unadorned(text).replace(['p', 'P'], "'")))
        };
        find(&self).ok_or_else(|| {
            let others: Vec<_> = GROUPS
                .iter()
                .filter(|group| find(group).is_some())
                .map(|group| group.name)
                .collect();
            invalid!(
                "{} is not an irrep of {self}{}: choose from {}",
                quoted(text),
                if others.is_empty() {
                    String::new()
                } else {
                    format!(", but of {}", others.join(" or "))
                },
                self.irreps.join(", ")
            )
        })
    }

    /// The name, as markup.
    pub(super) fn markup(self) -> String {
        format!("*{}*_{{{}}}", &self.name[..1], &self.name[1..])
    }
}

impl FromStr for PointGroup {
    type Err = Error;

    fn from_str(text: &str) -> Result<PointGroup> {
        let name = unadorned(text).replace('ₕ', "h").replace('ᵥ', "v").replace('ₛ', "s");
        choose(&name, "D2h or one of its subgroups", &GROUPS.map(|group| (group.name, group)))
    }
}

impl fmt::Display for PointGroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name)
    }
}

impl FromStr for IrrepOrder {
    type Err = Error;

    fn from_str(text: &str) -> Result<IrrepOrder> {
        let orders = [("cotton", IrrepOrder::Cotton), ("molpro", IrrepOrder::Molpro)];
        choose(text, "an order of irreps", &orders)
    }
}
