//! Finds the two spins in a file of spin orbitals whose header does not mention them.
//!
//! In an open shell the two spins have different orbitals, so none has an exact partner. But the
//! pair ij of an integral h(ij) or (ij|kl) always has one spin, so the orbitals fall into two
//! classes that no pair joins. Spatial orbitals can do that too, and are told apart as follows.
//!
//! | Spatial orbitals | Differ from two spins in that |
//! |---|---|
//! | Of two irreps | Exchange joins them. If it lies past the sample, the classes share no label |
//! | Of two distant fragments | The classes lie in different places, so they repel each other weakly |
//! | Of a lattice model | There is no exchange even within a class, which leaves the matter in doubt |

use std::collections::{BTreeMap, BTreeSet};

use super::integrals::Sample;

/// Two spins in one place repel each other about as strongly as each orbital repels itself. Fragments
/// that are too far apart for any exchange stay well below this ratio.
const SAME_PLACE: f64 = 0.75;

/// Two classes of orbitals that look like the two spins.
pub struct Classes {
    /// The places in the file, from 0, of the orbitals of each.
    pub places: [Vec<usize>; 2],
    /// False where spatial orbitals could well give the same sample.
    pub are_spins: bool,
}

impl Classes {
    /// Looks among `norb` orbitals, whose `labels` are empty if the file has no ORBSYM.
    pub fn find(sample: &Sample, norb: usize, labels: &[i64]) -> Option<Classes> {
        if sample.largest_index() > norb as u64 {
            return None;
        }
        let mut places: [Vec<usize>; 2] = joined(sample, norb).try_into().ok()?;
        let mut class = vec![None; norb];
        for (own, places) in places.iter().enumerate() {
            places.iter().for_each(|&place| class[place] = Some(own));
        }
        let label = |place: usize| labels.get(place);
        let [first, second] = &places;
        let labels_of = |places: &[usize]| BTreeSet::from_iter(places.iter().copied().map(label));
        if (sample.is_whole() && class.contains(&None))
            || labels_of(first).is_disjoint(&labels_of(second))
            || !are_in_one_place(sample, &class)
        {
            return None;
        }
        // A file that is sorted by irrep may put the exchange of two irreps past the sample. Spins
        // either alternate, more or less, or have half of the file each.
        let is_in_order_of_spins = first.last() > second.first() || first.len() * 2 == norb;
        let are_spins = sample.has_exchange() && (sample.is_whole() || is_in_order_of_spins);
        // An orbital that the sample does not reach goes to the spin that has fewer of its label.
        let mut excess = BTreeMap::new();
        for (place, own) in class.iter().enumerate() {
            *excess.entry(label(place)).or_insert(0) += own.map_or(0, |own| [1, -1][own]);
        }
        for place in (0..norb).filter(|&place| class[place].is_none()) {
            let excess = excess.entry(label(place)).or_insert(0);
            let own = usize::from(*excess > 0);
            *excess += [1, -1][own];
            places[own].push(place);
        }
        places.iter_mut().for_each(|places| places.sort_unstable());
        Some(Classes { places, are_spins })
    }
}

/// The sets of two or more orbitals that the pairs of the integrals join, in the order of the file.
fn joined(sample: &Sample, norb: usize) -> Vec<Vec<usize>> {
    // Each orbital points to an earlier one of its set, and the first of a set to itself.
    let mut earlier: Vec<_> = (0..norb).collect();
    let first_of = |earlier: &mut [usize], mut place: usize| {
        while earlier[place] != place {
            earlier[place] = earlier[earlier[place]];
            place = earlier[place];
        }
        place
    };
    for pair in sample.pairs() {
        let [i, j] = pair.map(|place| first_of(&mut earlier, place));
        earlier[i.max(j)] = i.min(j);
    }
    let mut sets = vec![Vec::new(); norb];
    (0..norb).for_each(|place| sets[first_of(&mut earlier, place)].push(place));
    sets.retain(|set| set.len() > 1);
    sets
}

/// Compares each orbital's repulsion of itself, (ii|ii), with its largest (ii|jj) in the other class.
fn are_in_one_place(sample: &Sample, class: &[Option<usize>]) -> bool {
    let (mut own, mut across) = (vec![None; class.len()], vec![0f64; class.len()]);
    for ([i, j], value) in sample.coulomb() {
        if i == j {
            own[i] = Some(value);
        } else if class[i].zip(class[j]).is_some_and(|(a, b)| a != b) {
            across[i] = across[i].max(value);
            across[j] = across[j].max(value);
        }
    }
    let both = own.into_iter().zip(across).filter_map(|(own, across)| Some((own?, across)));
    let (own, across) = both.fold((0.0, 0.0), |sums, each| (sums.0 + each.0, sums.1 + each.1));
    across > SAME_PLACE * own
}
