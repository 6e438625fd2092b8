//! The terms of the Hamiltonian that `rcsfinteract` tries between two jj configurations.
//!
//! Write (x y z) for a triangle with a whole sum. The ranks K and k are whole numbers.
//!
//! | Electrons that move | Ranks | Condition |
//! |---|---|---|
//! | a → b | ja on both | ja = jb |
//! | a → b, with b occupied in both | ja on both | Some even K has (ja jb K) and (jb jb K); likewise for a |
//! | a → b, beside an open c | ja, jb, and K on c | (ja jb K), (jc jc K) and M(a, c; b, c) |
//! | a a → b b | K on both | (ja ja K) and (jb jb K) |
//! | c c → a b, or back | ja, jb, and K on c | K is even, (ja jb K) and (jc jc K) |
//! | a b → c d | each one's own j | M(a, b; c, d); any running rank after the second |
//!
//! M(a, b; c, d) holds if some multipole k has (ja jc k) and (jb jd k), or has that with c and d
//! swapped. The Coulomb interaction also needs la + lc + k to be even. Breit's does not.

use std::{fmt, str::FromStr};

use super::momenta::Run;
use crate::text::choose;
use crate::{Error, Result};

/// The Hamiltonian by which GRASP's `rcsfinteract` decides what to keep.
///
/// ```
/// assert_eq!("breit".parse::<jcount::Hamiltonian>()?, jcount::Hamiltonian::Breit);
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Hamiltonian {
    /// Dirac-Coulomb, the program's answer 1.
    Coulomb,
    /// Dirac-Coulomb-Breit, its answer 2.
    Breit,
}

const NAMES: [(&str, Hamiltonian); 2] =
    [("coulomb", Hamiltonian::Coulomb), ("breit", Hamiltonian::Breit)];

impl FromStr for Hamiltonian {
    type Err = Error;

    fn from_str(text: &str) -> Result<Hamiltonian> {
        match text.trim() {
            "1" => Ok(Hamiltonian::Coulomb),
            "2" => Ok(Hamiltonian::Breit),
            name => choose(name, "a Hamiltonian of rcsfinteract", &NAMES),
        }
    }
}

impl fmt::Display for Hamiltonian {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(NAMES[*self as usize].0)
    }
}

/// An nlj subshell of a jj configuration.
#[derive(Clone, Copy)]
pub struct Part {
    pub l: i32,
    pub twice_j: i32,
    pub w: i32,
}

/// The index of a part, and how many more electrons it has than in the multireference.
pub type Change = (usize, i32);

/// What a term does to one part. The ranks are doubled.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Action {
    pub part: usize,
    /// The electrons that the part has in the multireference.
    pub w: i32,
    pub rank: i32,
    /// The running rank of the parts before this one.
    pub running: i32,
}

impl Hamiltonian {
    /// The name in a title.
    pub(crate) fn title(self) -> &'static str {
        ["Dirac-Coulomb", "Dirac-Coulomb-Breit"][self as usize]
    }

    /// The condition M(a, b; c, d).
    fn has_multipole(self, a: Part, b: Part, c: Part, d: Part) -> bool {
        [(c, d), (d, c)].into_iter().any(|(c, d)| {
            let both =
                Run::triangle(a.twice_j, c.twice_j).within(Run::triangle(b.twice_j, d.twice_j));
            both.is_some_and(|k| {
                self == Hamiltonian::Breit || k.lo < k.hi || (a.l + c.l + k.lo / 2) % 2 == 0
            })
        })
    }

    /// Hands over each term that makes these changes, as its actions in the order of coupling.
    /// The changes are in that order too, and move one electron or two.
    pub(super) fn terms(
        self,
        parts: &[Part],
        changes: &[Change],
        take: &mut impl FnMut(&[Action]),
    ) {
        let j = |(part, _): Change| parts[part].twice_j;
        let action = |(part, more): Change, rank, running| Action {
            part,
            w: parts[part].w - more,
            rank,
            running,
        };
        let two = |a, b, rank| [action(a, rank, 0), action(b, rank, rank)];
        let three = |a, b, c, k| {
            let mut all = [(a, j(a)), (b, j(b)), (c, k)];
            all.sort_unstable();
            let [(a, first), (b, second), (c, third)] = all;
            [action(a, first, 0), action(b, second, first), action(c, third, third)]
        };
        // The K that have (ja jb K) and (jc jc K).
        let ranks = |a, b, c| {
            let both = Run::triangle(j(a), j(b)).within(Run::triangle(j(c), j(c)));
            both.into_iter().flat_map(Run::values)
        };
        let is_even = |twice: &i32| twice % 4 == 0;
        match *changes {
            [a, b] if a.1.abs() == 1 => {
                let stays_occupied = |(part, more): Change| parts[part].w - more.max(0) > 0;
                for (a_or_b, other) in [(a, b), (b, a)] {
                    let is_direct =
                        stays_occupied(other) && ranks(a, b, other).any(|k| is_even(&k));
                    if j(a) == j(b) || is_direct {
                        take(&two(a, b, j(a_or_b)));
                    }
                }
                for (index, &own) in parts.iter().enumerate() {
                    let (c, is_open) = ((index, 0), (1..=own.twice_j).contains(&own.w));
                    if is_open
                        && ![a.0, b.0].contains(&index)
                        && self.has_multipole(parts[a.0], own, parts[b.0], own)
                    {
                        // The rank 0 leaves c as it is, which is the first row of the table.
                        ranks(a, b, c).filter(|&k| k > 0).for_each(|k| take(&three(a, b, c, k)));
                    }
                }
            }
            [a, b] => ranks(a, a, b).for_each(|k| take(&two(a, b, k))),
            [c, a, b] | [a, c, b] | [a, b, c] if c.1.abs() == 2 => {
                ranks(a, b, c).filter(is_even).for_each(|k| take(&three(a, b, c, k)));
            }
            [a, b, c, d] => {
                let mut by_sign = [a, b, c, d];
                by_sign.sort_unstable_by_key(|change| change.1);
                let [p, q, r, s] = by_sign.map(|(part, _)| parts[part]);
                let middle = Run::triangle(j(a), j(b)).within(Run::triangle(j(c), j(d)));
                let middle = middle.filter(|_| self.has_multipole(p, q, r, s));
                for k in middle.into_iter().flat_map(Run::values) {
                    let all = [(a, 0), (b, j(a)), (c, k), (d, j(d))];
                    take(&all.map(|(own, running)| action(own, j(own), running)));
                }
            }
            _ => {}
        }
    }
}
