//! D2h and its subgroups, whose irreps all have one dimension, and the two groups of linear molecules.
//!
//! An irrep is held as its place in Cotton's order, from 0. The product of two irreps is then the XOR
//! of their numbers, and the irrep Γ is odd under the operation g if Γ AND g has an odd number of bits.
//! A linear group has only g and u here. The rest of its irreps' names is in [`super::linear`].

use std::{fmt, str::FromStr};

use super::subspace::Subspace;
use crate::text::{choose, plain, quoted, subscript};
use crate::work::invalid;
use crate::work::setting::ORDER;
use crate::{Error, Parity, Result};

/// The irreps of D2h, the largest of the groups.
pub const IRREPS: usize = 8;

/// D2h, one of its subgroups, D∞h or C∞v. It parses from its name, in any case.
///
/// ```
/// assert_eq!("c2v".parse::<jcount::PointGroup>()?.to_string(), "C2v");
/// assert_eq!("D∞h".parse::<jcount::PointGroup>()?, "Dooh".parse()?);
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

/// From the largest to the smallest.
pub const GROUPS: [PointGroup; 8] = [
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

pub const LINEAR_GROUPS: [PointGroup; 2] = [
    PointGroup { name: "Dinfh", irreps: &["g", "u"], molpro: &[0, 1] },
    PointGroup { name: "Cinfv", irreps: &[""], molpro: &[0] },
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

/// Whether an irrep is even or odd under an operation.
pub fn parity(operation: usize, irrep: usize) -> Parity {
    Parity::of((operation & irrep).count_ones().into())
}

/// The order of the smallest group that has the irreps of all these orbitals.
pub fn group_order(spaces: &[Subspace]) -> usize {
    let irreps = spaces.iter().flat_map(|space| space.orbitals.keys().map(|own| own.irrep));
    (irreps.max().unwrap_or(0) + 1).next_power_of_two()
}

/// A name without its subscripts, braces and typographic primes.
pub fn unadorned(text: &str) -> String {
    let text = plain(text).replace(['"', '″', '”'], "''").replace(['′', '’'], "'");
    let kept = text.chars().filter(|c| !" _{}".contains(*c));
    kept.map(|c| subscript(c).unwrap_or(c)).map(|c| if c == 'ᵤ' { 'u' } else { c }).collect()
}

impl PointGroup {
    pub(super) fn is_linear(self) -> bool {
        LINEAR_GROUPS.contains(&self)
    }

    /// Whether the inversion is among its operations, so that its irreps are g or u.
    pub(super) fn has_centre(self) -> bool {
        self.irreps[0].ends_with('g')
    }

    pub(super) fn size(self) -> usize {
        self.irreps.len()
    }

    pub(super) fn irrep_name(self, irrep: usize) -> &'static str {
        self.irreps[irrep]
    }

    /// The irreps as a program lists them.
    pub(super) fn irreps(self, order: IrrepOrder) -> impl Iterator<Item = usize> {
        let irrep =
            move |place| if order == IrrepOrder::Molpro { self.molpro[place] } else { place };
        (0..self.size()).map(irrep)
    }

    pub(super) fn has_two_orders(self) -> bool {
        !self.molpro.is_sorted()
    }

    /// Where an order lists the irrep that has the fewest orbitals in most molecules, if there is one.
    pub(super) fn place_of_rarest(self, order: IrrepOrder) -> Option<usize> {
        // These are A2 of C2v, Bg of C2h and Au of D2h. An atom at the centre has no s or p in them.
        let rarest = ["A2", "Bg", "Au"].into_iter().find_map(|name| self.find(name))?;
        self.irreps(order).position(|irrep| irrep == rarest)
    }

    /// The order in which to read `what`. It must have been given if it matters.
    pub(super) fn order(self, given: Option<IrrepOrder>, what: &str) -> Result<IrrepOrder> {
        given.or((!self.has_two_orders()).then_some(IrrepOrder::Cotton)).ok_or_else(|| {
            let [cotton, molpro] =
                [IrrepOrder::Cotton, IrrepOrder::Molpro].map(|o| self.listing(o));
            invalid!([
                "{what} depends on the order of the irreps: give ",
                ORDER.to("cotton"),
                " for {cotton}, as in Psi4 and PySCF, or ",
                ORDER.to("molpro"),
                " for {molpro}"
            ])
        })
    }

    pub(super) fn listing(self, order: IrrepOrder) -> String {
        self.irreps(order).map(|irrep| self.irreps[irrep]).collect::<Vec<_>>().join(" ")
    }

    /// The irrep of this name, if the group has one.
    pub(super) fn find(self, text: &str) -> Option<usize> {
        // Psi4 writes the primes of Cs as letters.
        let name = unadorned(text).replace(['p', 'P'], "'");
        self.irreps.iter().position(|known| known.eq_ignore_ascii_case(&name))
    }

    pub(super) fn irrep(self, text: &str) -> Result<usize> {
        self.find(text).ok_or_else(|| {
            let others = GROUPS.iter().filter(|group| group.find(text).is_some());
            let others = others.map(|group| group.name).collect::<Vec<_>>().join(" or ");
            let but = if others.is_empty() { "" } else { ", but of " };
            let (text, own) = (quoted(text), self.irreps.join(", "));
            invalid!("{text} is not an irrep of {self}{but}{others}: choose from {own}")
        })
    }

    /// The name, as markup.
    pub(super) fn markup(self) -> String {
        format!("*{}*_{{{}}}", &self.name[..1], self.name[1..].replace("inf", "∞"))
    }
}

impl FromStr for PointGroup {
    type Err = Error;

    fn from_str(text: &str) -> Result<PointGroup> {
        let name = unadorned(text).replace('ₕ', "h").replace('ᵥ', "v").replace('ₛ', "s");
        let infinities = ["∞", "\\infty", "infinity", "infty", "oo", "00", "*"];
        let lower = name.to_lowercase().replace('-', "");
        let linear = infinities.iter().fold(lower, |name, sign| name.replace(sign, "inf"));
        let groups = GROUPS.into_iter().chain(LINEAR_GROUPS).map(|group| (group.name, group));
        let name = if linear.contains("inf") { linear } else { name };
        choose(&name, "D2h, a subgroup of it, or a linear group", &groups.collect::<Vec<_>>())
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
