//! The one or two states that a determinant can give up, and the ways to exchange them for others.

use std::collections::BTreeMap;

use smallvec::SmallVec;

use super::kinds::Kinds;

/// A set A or B, given by the kinds of its one or two states.
pub struct Set {
    pub kinds: SmallVec<[usize; 2]>,
    pub weights: SmallVec<[i64; 2]>,
}

/// The sets that have one M and parity, which the force can turn into each other. The heaviest is first.
pub struct Channel {
    pub m: i64,
    pub parity: usize,
    pub sets: Vec<Set>,
}

/// The sets of so many protons and neutrons that leave room for the rest.
pub fn channels(kinds: &Kinds, taken: [usize; 2]) -> Vec<Channel> {
    let of = |species| (0..kinds.all.len()).filter(move |&kind| kinds.all[kind].species == species);
    let (mut found, rooms) = (BTreeMap::<_, Vec<Set>>::new(), &kinds.rooms[taken[0]][taken[1]]);
    let mut push = |members: &[usize]| {
        let each = || members.iter().map(|&kind| &kinds.all[kind]);
        let weights = (0..rooms.len()).map(|axis| each().map(|kind| kind.weights[axis]).sum());
        if weights.clone().zip(rooms).all(|(weight, room): (i64, _)| weight <= *room) {
            let key =
                (each().map(|kind| kind.m).sum(), each().fold(0, |all, kind| all ^ kind.parity));
            found
                .entry(key)
                .or_default()
                .push(Set { kinds: members.into(), weights: weights.collect() });
        }
    };
    for first in of(usize::from(taken[0] == 0)) {
        if taken[0] + taken[1] == 1 {
            push(&[first]);
            continue;
        }
        let least = first + usize::from(kinds.all[first].twice_js.len() < 2);
        of(usize::from(taken[1] > 0))
            .filter(|&second| second >= least)
            .for_each(|second| push(&[first, second]));
    }
    let channels = found.into_iter().map(|((m, parity), mut sets)| {
        sets.sort_by_key(|set| set.weights.first().map(|weight| -weight));
        Channel { m, parity, sets }
    });
    channels.collect()
}

/// The choices of states for a set, by the range |ja - jb| ..= ja + jb of their J.
pub struct Choices {
    count: u64,
    /// The least upper end, and the choices that have each upper end from there on.
    first_top: usize,
    by_top: Vec<u64>,
    /// For each J, the choices whose range lies above it.
    above: Vec<u64>,
}

impl Choices {
    pub fn new(kinds: &Kinds, set: &Set) -> Choices {
        let (mut by_top, mut above) = (Vec::new(), Vec::new());
        let [a, b] = set.kinds[..] else {
            let count = kinds.all[set.kinds[0]].twice_js.len() as u64;
            return Choices { count, first_top: 0, by_top, above };
        };
        let count = |tally: &mut Vec<u64>, at: usize| {
            tally.resize(tally.len().max(at + 1), 0);
            tally[at] += 1;
        };
        for (place, ja) in kinds.all[a].twice_js.iter().enumerate() {
            for jb in &kinds.all[b].twice_js[if a == b { place + 1 } else { 0 }..] {
                count(&mut by_top, (ja + jb) as usize / 2);
                (ja.abs_diff(*jb) as usize / 2)
                    .checked_sub(1)
                    .into_iter()
                    .for_each(|j| count(&mut above, j));
            }
        }
        (1..above.len()).rev().for_each(|j| above[j - 1] += above[j]);
        let first_top = by_top.iter().position(|&count| count > 0).unwrap_or(0);
        Choices {
            count: by_top.iter().sum(),
            first_top,
            by_top: by_top.split_off(first_top),
            above,
        }
    }

    /// The pairs of choices in which this one's range lies wholly below the other's.
    #[inline]
    fn below(&self, other: &Choices) -> u64 {
        let above = other.above.get(self.first_top..).unwrap_or(&[]);
        self.by_top.iter().zip(above).map(|(own, others)| own * others).sum()
    }
}

/// The ordered pairs of choices that share no state, and whose ranges of J overlap.
#[inline]
pub fn ways(
    kinds: &Kinds,
    (a, of_a): (&[usize], &Choices),
    (b, of_b): (&[usize], &Choices),
) -> u64 {
    let overlapping = of_a.count * of_b.count - of_a.below(of_b) - of_b.below(of_a);
    let (&[a1, a2], &[b1, b2]) = (a, b) else {
        return overlapping - if a == b { of_a.count } else { 0 };
    };
    if a1 != b1 && a1 != b2 && a2 != b1 && a2 != b2 {
        return overlapping;
    }
    let shared =
        [a1, a2].into_iter().take(if a1 == a2 { 1 } else { 2 }).filter(|kind| b.contains(kind));
    let sharing: u64 =
        shared.map(|kind| sharing(kinds, kind, [a1 + a2 - kind, b1 + b2 - kind])).sum();
    // A choice and itself share two states.
    overlapping + if a == b { of_a.count } else { 0 } - sharing
}

/// For each state of a kind, the pairs of partners whose ranges of J with it overlap.
fn sharing(kinds: &Kinds, kind: usize, partners: [usize; 2]) -> u64 {
    let each = kinds.all[kind].twice_js.iter().enumerate().map(|(own, &j)| {
        let ranges = |partner: usize| {
            let all = kinds.all[partner].twice_js.iter().enumerate();
            all.filter(move |&(place, _)| (partner, place) != (kind, own))
                .map(move |(_, &other)| (j.abs_diff(other), j + other))
        };
        let meeting = |(lo, hi): (u64, u64)| {
            ranges(partners[1]).filter(|other| other.0 <= hi && lo <= other.1).count() as u64
        };
        ranges(partners[0]).map(meeting).sum::<u64>()
    });
    each.sum()
}
