//! The slow twin of a reduction. It lists every CSF, and tests each pair by the rule of `rcsfinteract`.
//!
//! Every angular momentum is doubled.

use std::collections::BTreeMap;

use crate::determinants::{self, peel};

/// An nlj subshell, by its l and 2j.
pub type Subshell = (i64, i64);

/// For each subshell in the order of coupling: its electrons, which of their levels it is in, the J
/// of that level, and the running spin.
#[derive(Clone, PartialEq)]
pub struct Csf(Vec<[i64; 4]>);

impl Csf {
    pub fn spin(&self) -> i64 {
        self.0.last().map_or(0, |own| own[3])
    }
}

fn triangle(a: i64, b: i64, c: i64) -> bool {
    (a + b + c) % 2 == 0 && a <= b + c && b <= a + c && c <= a + b
}

/// The J of each level of j^w.
fn levels(j: i64, w: i64) -> Vec<i64> {
    let states: Vec<_> = determinants::multiplet(0, 0, j, &[]).collect();
    let multiplets = peel(determinants::count(&states, w as usize, |_, _| true), 1);
    multiplets.into_iter().flat_map(|(key, copies)| vec![key[1]; copies as usize]).collect()
}

/// The nlj subshells of nl subshells that have these l.
pub fn subshells(ls: &[i64]) -> Vec<Subshell> {
    ls.iter().flat_map(|&l| [(l, 2 * l - 1), (l, 2 * l + 1)]).filter(|own| own.1 > 0).collect()
}

/// Every CSF of a configuration, which has so many electrons in nl subshells of these l.
pub fn csfs(ls: &[i64], electrons: &[i64]) -> Vec<Csf> {
    let couple = |all: &[Csf], j: i64, w: i64| {
        let mut longer = Vec::new();
        for (level, spin) in (0..).zip(levels(j, w)) {
            for csf in all {
                for x in (0..=csf.spin() + spin).filter(|&x| triangle(csf.spin(), spin, x)) {
                    longer.push(Csf([&csf.0[..], &[[w, level, spin, x]]].concat()));
                }
            }
        }
        longer
    };
    ls.iter().zip(electrons).fold(vec![Csf(Vec::new())], |all, (&l, &w)| match l {
        0 => couple(&all, 1, w),
        _ => {
            let each = |lower| couple(&couple(&all, 2 * l - 1, lower), 2 * l + 1, w - lower);
            (0..=w).flat_map(each).collect()
        }
    })
}

/// Whether an operator with these ranks on some subshells passes, with any running ranks.
fn couples(csf: &Csf, other: &Csf, ranks: &[(usize, i64)]) -> bool {
    let (ranks, mut running) = (BTreeMap::from_iter(ranks.iter().copied()), vec![0]);
    for (place, (a, b)) in csf.0.iter().zip(&other.0).enumerate() {
        let t = ranks.get(&place).copied();
        if !t.map_or(a[..3] == b[..3], |t| triangle(a[2], b[2], t)) {
            return false;
        }
        let follows = |k: i64| running.iter().any(|&before| triangle(before, t.unwrap_or(0), k));
        running = (0..=a[3] + b[3]).filter(|&k| triangle(a[3], b[3], k) && follows(k)).collect();
    }
    running.contains(&0)
}

/// Whether two CSFs of one parity and of different nl configurations pass the test.
pub fn passes(subshells: &[Subshell], csf: &Csf, other: &Csf, is_breit: bool) -> bool {
    let moved = |sign: i64| {
        let more = |place: usize| (sign * (csf.0[place][0] - other.0[place][0])).max(0);
        (0..subshells.len()).flat_map(|place| vec![place; more(place) as usize]).collect::<Vec<_>>()
    };
    let (l, j) = (|place: usize| subshells[place].0, |place: usize| subshells[place].1);
    let highest = subshells.iter().map(|own| own.1).max().unwrap_or(0);
    let any_rank =
        |step: usize, holds: &dyn Fn(i64) -> bool| (0..=2 * highest).step_by(step).any(holds);
    let both = |a, b, c, d, k| triangle(j(a), j(b), k) && triangle(j(c), j(d), k);
    let multipole = |a, b, c, d| {
        let direct =
            |c, d, k: i64| both(a, c, b, d, k) && (is_breit || (l(a) + l(c) + k / 2) % 2 == 0);
        any_rank(2, &|k| direct(c, d, k) || direct(d, c, k))
    };
    let with_third = |a, b, c, step| {
        any_rank(step, &|k| {
            both(a, b, c, c, k) && couples(csf, other, &[(a, j(a)), (b, j(b)), (c, k)])
        })
    };
    if csf.spin() != other.spin() {
        return false;
    }
    match (&moved(-1)[..], &moved(1)[..]) {
        (&[a], &[b]) => {
            let on_both = |t| couples(csf, other, &[(a, t), (b, t)]);
            let beside = |a, b: usize| {
                csf.0[b][0].min(other.0[b][0]) > 0
                    && any_rank(4, &|k| both(a, b, b, b, k))
                    && on_both(j(a))
            };
            let third = |c: usize| {
                let is_open = c != a && c != b && 0 < csf.0[c][0] && csf.0[c][0] <= j(c);
                is_open && multipole(a, c, b, c) && with_third(a, b, c, 2)
            };
            (j(a) == j(b) && on_both(j(a)))
                || beside(a, b)
                || beside(b, a)
                || (0..subshells.len()).any(third)
        }
        (&[a, b], &[c, d]) if a == b && c == d => {
            any_rank(2, &|k| both(a, a, c, c, k) && couples(csf, other, &[(a, k), (c, k)]))
        }
        (&[c, d], &[a, b]) | (&[a, b], &[c, d]) if c == d => with_third(a, b, c, 4),
        (&[a, b], &[c, d]) => {
            multipole(a, b, c, d) && couples(csf, other, &[a, b, c, d].map(|own| (own, j(own))))
        }
        _ => false,
    }
}
